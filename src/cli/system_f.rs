//! The commands on `.sysf` files.

use super::{Status, output, show};
use crate::kernel::{Limits, Store};
use crate::prove::Ledger;
use crate::source::{Diagnostic, Program};
use std::path::Path;

/// Adds the claims about a file to the ledger. Gives the file's name, text and diagnostics, and a summary.
pub fn certify(_store: &mut Store, path: &Path, _ledger: &mut Ledger) -> (Program, Vec<String>) {
    let diagnostics = vec![Diagnostic::unusable(None, "System F is not supported")];
    (Program { name: path.display().to_string(), diagnostics, ..Program::default() }, Vec::new())
}

pub fn show(_args: &show::Args, _limits: Limits) -> Status {
    output::unusable("System F is not supported")
}
