//! The commands on `.sysf` files.

use super::diagnostics::{self, Renderer};
use super::show::{self, Form, Syntax};
use super::{Status, files, output, report};
use crate::export::system_f::{self as export, Meaning, Spelling};
use crate::kernel::{Limits, Store};
use crate::prove::parametricity::{Forecast, Prover};
use crate::prove::{Failure, Ledger};
use crate::source::system_f::{self, Definition, Module};
use crate::source::{Diagnostic, Program};
use std::path::Path;

pub fn load(store: &mut Store, path: &Path) -> Module {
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
pub fn certify(store: &mut Store, module: Module, ledger: &mut Ledger) -> (Program, Vec<String>) {
    let Module { mut program, definitions, .. } = module;
    if diagnostics::status(&program.diagnostics) != Status::Success {
        return (program, Vec::new());
    }
    let mut prover = Prover::default();
    // Every forecast comes before any proof, so that a file that cannot be certified fails soon.
    for definition in &definitions {
        if let Err(limit) = prover.forecast(store, ledger, definition.term, definition.of) {
            program.diagnostics.push(Diagnostic::limit(definition.span, limit));
            return (program, Vec::new());
        }
    }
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

pub fn show(args: &show::Args, limits: Limits) -> Status {
    match args.form {
        Form::Ds | Form::Cps | Form::Type if args.cps => {
            return output::unusable(
                "--cps goes with --as free-theorem; for the translated term, use --as cps",
            );
        }
        Form::Ds | Form::Cps | Form::Type | Form::FreeTheorem => {}
        _ => return output::unusable("a .sysf file can be shown only as ds, cps, type or free-theorem"),
    }
    let mut store = Store::new(limits);
    let module = load(&mut store, &args.file);
    let mut found = module.program.diagnostics.clone();
    // Reading may have used up the work, and then there is nothing to add.
    if !module.definitions.is_empty() && found.iter().all(|diagnostic| diagnostic.limit.is_none()) {
        match text(&mut store, &module, args) {
            Ok(text) => output::result(args.syntax.medium().whole(text)),
            Err(diagnostic) => found.push(diagnostic),
        }
    }
    output::diagnostic(Renderer::new(&module.program).render(&found));
    diagnostics::status(&found)
}

fn spelling(args: &show::Args) -> Spelling {
    match (args.syntax, args.form) {
        // Theorems and types are not programs, so nothing could run them.
        (Syntax::Racket, Form::FreeTheorem | Form::Type) => Spelling::Paper,
        (Syntax::Racket, _) => Spelling::Source,
        (Syntax::Paper, _) => Spelling::Paper,
        (Syntax::Latex, _) => Spelling::Latex,
    }
}

fn text(store: &mut Store, module: &Module, args: &show::Args) -> Result<String, Diagnostic> {
    let spelling = spelling(args);
    let text = match args.form {
        Form::FreeTheorem if args.cps => export::free_theorems(store, module, Meaning::CallByValue, spelling),
        Form::FreeTheorem => export::free_theorems(store, module, Meaning::Direct, spelling),
        Form::Type => export::types(store, module, spelling),
        Form::Cps => {
            let mut forecast = Forecast::default();
            let image = |definition: &Definition| {
                forecast.translate(store, definition.term).map_err(|failure| given_up(definition, failure))
            };
            let images = module.definitions.iter().map(image).collect::<Result<Vec<_>, _>>()?;
            export::translations(store, module, &images, spelling)
        }
        _ => export::terms(store, module, spelling),
    };
    text.map_err(|limit| Diagnostic::limit(None, limit))
}
