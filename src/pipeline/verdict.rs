//! Checks a certificate by itself.

use super::Problem;
use crate::format::{self, Jobs, Passed};
use crate::kernel::{Kind, Store, Valid};
use indexmap::IndexSet;
use std::io::Read;
use std::path::Path;

/// A valid certificate.
pub struct Checked {
    pub valid: Valid,
    /// The names of the programs that its `equivalent` claims relate. Only `--against` holds names to files.
    pub related: IndexSet<[String; 2]>,
}

pub type Verdict = Result<Checked, Problem>;

/// Checks the certificate at `path`, and hands each item to `passed` once the kernel has accepted it.
pub fn check(
    store: &mut Store,
    path: &Path,
    input: impl Read,
    jobs: Jobs,
    mut passed: impl FnMut(Passed),
) -> Verdict {
    let (mut names, mut related) = (<[String; 2]>::default(), IndexSet::new());
    let valid = format::check_with(store, input, jobs, |item| {
        let claims = match &item {
            Passed::Program { file, .. } => {
                names = [std::mem::take(&mut names[1]), file.clone()];
                &[]
            }
            Passed::Definition(_) => &[],
            Passed::Claim(accepted) => std::slice::from_ref(accepted),
            Passed::Stretch { claims, .. } => &claims[..],
        };
        related.extend(
            claims.iter().any(|accepted| accepted.claim.kind == Kind::Equivalent).then(|| names.clone()),
        );
        passed(item);
    });
    Ok(Checked { valid: valid.map_err(|error| Problem::of_certificate(path, &error))?, related })
}
