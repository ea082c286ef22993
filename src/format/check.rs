//! Streams a certificate through the kernel.

use super::reader::{Heading, Reader};
use super::{Error, rejection};
use crate::kernel::{Checker, Limits, Store, Valid};
use std::io::Read;

/// Checks the certificate that `input` holds, without keeping its steps.
pub fn check(input: impl Read, limits: Limits) -> Result<Valid, Error> {
    check_with(&mut Store::new(limits), input, drop)
}

/// The same, in a given store, and handing each item to the caller once it has passed.
pub fn check_with(
    store: &mut Store,
    input: impl Read,
    mut passed: impl FnMut(Heading),
) -> Result<Valid, Error> {
    let mut reader = Reader::new(input, store.limits())?;
    let mut checker = Checker::default();
    // After a false claim the rest is still read, because a malformed file is never called just invalid.
    let mut invalid = None;
    while let Some(heading) = reader.next(store)? {
        match &heading {
            Heading::Program { term, .. } => {
                checker
                    .program(store, *term)
                    .map_err(|error| rejection::explain(store, None, &reader.progress, error))?;
            }
            Heading::Definition(_) => {}
            Heading::Claim(claim) => {
                let outcome = match invalid {
                    None => checker.claim(store, claim, &mut reader),
                    Some(_) => claim.well_formed(store),
                };
                let outcome = outcome
                    .map_err(|error| rejection::explain(store, Some(claim.kind), &reader.progress, error));
                reader.end_claim()?;
                match outcome {
                    Ok(()) => {}
                    Err(error) if error.is_invalid() => invalid = Some(error),
                    Err(error) => return Err(error),
                }
            }
        }
        if invalid.is_none() {
            passed(heading);
        }
    }
    checker
        .finish()
        .ok_or_else(|| invalid.unwrap_or_else(|| Error::unusable(None, "the certificate has no claim")))
}
