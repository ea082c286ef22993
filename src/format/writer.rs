//! Writes a certificate as a stream: shared terms once, nesting shallow, and the seal last.

use super::naming::Names;
use super::page::Page;
use super::spell::Tokens;
use super::{Item, Proof, VERSION};
use crate::kernel::{Evidence, Shape, Step, Store, Term};
use std::io::{self, Write};

/// Sharing is looked for among this many items at a time, so that writing can begin before the last is known.
pub const BATCH: usize = 4096;

pub fn write(store: &Store, items: &[Item], output: impl Write) -> io::Result<()> {
    let mut writer = Writer::new(output);
    writer.add(store, items)?;
    writer.seal().map(drop)
}

pub struct Writer<W> {
    page: Page<W>,
    names: Names,
}

impl<W: Write> Writer<W> {
    pub fn new(output: W) -> Writer<W> {
        let mut page = Page::new(output);
        page.open("certificate");
        page.atom(VERSION);
        Writer { page, names: Names::default() }
    }

    /// Writes the next items, whose terms must all be of one store. If each call but the last has whole batches,
    /// the bytes are those of a single call.
    pub fn add(&mut self, store: &Store, items: &[Item]) -> io::Result<()> {
        for batch in items.chunks(BATCH) {
            self.names.count_uses(store, batch.iter().flat_map(terms_of).copied());
            batch.iter().try_for_each(|item| self.item(store, item))?;
        }
        Ok(())
    }

    fn item(&mut self, store: &Store, item: &Item) -> io::Result<()> {
        let Writer { page, names } = self;
        for &term in terms_of(item) {
            names.define_parts(page, store, term)?;
        }
        page.line(1)?;
        match item {
            Item::Program { file, term } => {
                page.open("program");
                page.quoted(&file.replace(char::is_control, "?"));
                names.mention(page, store, *term);
            }
            Item::Definition(name) => {
                page.open("note");
                page.atom("definition");
                page.quoted(&name.replace(char::is_control, "?"));
            }
            Item::Claim(proof) => claim(page, store, names, proof)?,
        }
        page.close();
        Ok(())
    }

    /// Ends the certificate, and gives the output back.
    pub fn seal(self) -> io::Result<W> {
        self.page.seal()
    }
}

fn terms_of(item: &Item) -> &[Term] {
    match item {
        Item::Program { term, .. } => std::slice::from_ref(term),
        Item::Definition(_) => &[],
        Item::Claim(proof) => &proof.claim.inputs,
    }
}

fn claim<W: Write>(page: &mut Page<W>, store: &Store, names: &Names, proof: &Proof) -> io::Result<()> {
    let kind = proof.claim.kind;
    page.open("claim");
    page.atom(kind.name());
    kind.qualifier().inspect(|word| page.atom(word));
    for (&(field, _), &term) in kind.fields().iter().zip(&proof.claim.inputs) {
        page.open(field);
        names.mention(page, store, term);
        page.close();
    }
    let (mut steps, mut step) = (proof.steps.playback(), Step::default());
    match kind.shape() {
        Shape::Bare => {}
        Shape::Steps(_) => chain(page, "steps", |step| steps.source_step(step))?,
        Shape::Join(_) => {
            chain(page, "source-steps", |step| steps.source_step(step))?;
            chain(page, "residual-steps", |step| steps.image_step(step))?;
        }
        Shape::Squares(..) => {
            page.open("squares");
            while steps.source_step(&mut step) {
                page.line(2)?;
                page.open("square");
                page.step(&step);
                while steps.image_step(&mut step) {
                    page.step(&step);
                }
                page.close();
            }
            page.close();
        }
    }
    Ok(())
}

fn chain<W: Write>(
    page: &mut Page<W>,
    name: &str,
    mut next: impl FnMut(&mut Step) -> bool,
) -> io::Result<()> {
    let mut step = Step::default();
    page.open(name);
    while next(&mut step) {
        page.line(2)?;
        page.step(&step);
    }
    page.close();
    Ok(())
}
