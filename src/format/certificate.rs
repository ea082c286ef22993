//! A whole certificate in memory.

use super::reader::{Heading, Reader};
use super::{Error, Steps, rejection};
use crate::kernel::{Calculus, Claim, Limits, Sort, Store, Term};
use std::io::{self, Read, Write};

/// A claim with its evidence.
#[derive(Clone, Debug)]
pub struct Proof {
    pub claim: Claim,
    pub steps: Steps,
    /// The line on which the claim starts; 0 if it was not read from a file.
    pub line: u64,
}

#[derive(Clone, Debug)]
pub enum Item {
    Program {
        file: String,
        term: Term,
    },
    /// `(note definition "NAME")`: the claims that follow are about this definition. It is never trusted.
    Definition(String),
    Claim(Proof),
}

/// A well-formed certificate, whose claims may or may not hold. Of its notes it keeps only the names of definitions.
pub struct Certificate {
    pub(crate) store: Store,
    pub(crate) items: Vec<Item>,
}

impl Certificate {
    /// Reads a certificate, and refuses a malformed one. No claim is checked.
    pub fn read(input: impl Read, limits: Limits) -> Result<Certificate, Error> {
        let (mut store, mut items) = (Store::new(limits), Vec::new());
        let mut reader = Reader::new(input, &limits)?;
        while let Some(heading) = reader.next(&mut store)? {
            let (kind, formed) = match &heading {
                Heading::Program { term, .. } => (None, store.expect(*term, Sort::Term(Calculus::Ds))),
                Heading::Definition(_) => (None, Ok(())),
                Heading::Claim(claim) => (Some(claim.kind), claim.well_formed(&mut store)),
            };
            formed.map_err(|error| rejection::explain(&store, kind, &reader.progress, error))?;
            items.push(match heading {
                Heading::Program { file, term } => Item::Program { file, term },
                Heading::Definition(name) => Item::Definition(name),
                Heading::Claim(claim) => {
                    let steps = Steps::record(&mut reader);
                    reader.end_claim()?;
                    Item::Claim(Proof { claim, steps, line: reader.progress.item.line })
                }
            });
        }
        Ok(Certificate { store, items })
    }

    /// Writes the certificate, sealed. The same certificate always gives the same bytes.
    pub fn write(&self, output: impl Write) -> io::Result<()> {
        super::write(&self.store, &self.items, output)
    }

    /// The text that [`write`](Self::write) writes.
    pub fn to_text(&self) -> String {
        let mut bytes = Vec::new();
        self.write(&mut bytes).expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("the writer writes UTF-8")
    }
}
