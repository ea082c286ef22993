//! Streams a certificate through the kernel.

use super::reader::{Heading, Reader};
use super::{Error, rejection};
use crate::kernel::{Checker, Claim, Limits, Store, Term, Valid};
use std::io::Read;

/// Checks the certificate that `input` holds, without keeping its steps.
pub fn check(input: impl Read, limits: Limits) -> Result<Valid, Error> {
    check_with(&mut Store::new(limits), input, |_| {}, |_| {})
}

/// The same, in a given store, and showing each program's term and each claim to the caller.
pub fn check_with(
    store: &mut Store,
    input: impl Read,
    mut on_program: impl FnMut(Term),
    mut on_claim: impl FnMut(Claim),
) -> Result<Valid, Error> {
    let mut reader = Reader::new(input, store.limits())?;
    let mut checker = Checker::default();
    // After a false claim the rest is still read, because a malformed file is never called just invalid.
    let mut invalid = None;
    while let Some(heading) = reader.next(store)? {
        match heading {
            Heading::Program { term, .. } => {
                checker
                    .program(store, term)
                    .map_err(|error| rejection::explain(store, None, &reader.progress, error))?;
                on_program(term);
            }
            Heading::Definition(_) => {}
            Heading::Claim(claim) => {
                let outcome = match invalid {
                    None => checker.claim(store, &claim, &mut reader),
                    Some(_) => claim.well_formed(store),
                };
                let outcome = outcome
                    .map_err(|error| rejection::explain(store, Some(claim.kind), &reader.progress, error));
                reader.end_claim()?;
                match outcome {
                    Ok(()) => on_claim(claim),
                    Err(error) if error.is_invalid() => invalid = Some(error),
                    Err(error) => return Err(error),
                }
            }
        }
    }
    checker
        .finish()
        .ok_or_else(|| invalid.unwrap_or_else(|| Error::unusable(None, "the certificate has no claim")))
}
