//! The commands on `.sysf` files.

use super::{Status, diagnostics, files, output, report, show};
use crate::kernel::{Limits, Store};
use crate::prove::parametricity::Prover;
use crate::prove::{Failure, Ledger};
use crate::source::system_f::{self, Definition, Module};
use crate::source::{Diagnostic, Program};
use std::path::Path;

fn load(store: &mut Store, path: &Path) -> Module {
    let name = path.display().to_string();
    match files::read(path, store.limits()) {
        Ok(bytes) => system_f::load(store, &name, &bytes),
        Err(error) => {
            let diagnostics = vec![Diagnostic::unusable(None, format!("cannot read this file: {error}"))];
            Module { program: Program { name, diagnostics, ..Program::default() }, ..Module::default() }
        }
    }
}

/// Adds the claims about a file to the ledger. Gives the file's name, text and diagnostics, and a summary.
pub fn certify(store: &mut Store, path: &Path, ledger: &mut Ledger) -> (Program, Vec<String>) {
    let Module { mut program, definitions, .. } = load(store, path);
    if diagnostics::status(&program.diagnostics) != Status::Success {
        return (program, Vec::new());
    }
    let mut prover = Prover::default();
    for definition in &definitions {
        if let Err(failure) = prover.certify(store, ledger, &definition.name, definition.term, definition.of)
        {
            program.diagnostics.push(given_up(definition, failure));
            return (program, Vec::new());
        }
    }
    (program, vec![format!("has {}", report::counted(definitions.len() as u64, "well-typed definition"))])
}

fn given_up(definition: &Definition, failure: Failure) -> Diagnostic {
    match failure {
        Failure::Limit(limit) => Diagnostic::limit(definition.span, limit),
        Failure::Misstep => Diagnostic::failure(definition.span, failure),
    }
}

pub fn show(_args: &show::Args, _limits: Limits) -> Status {
    output::unusable("System F is not supported")
}
