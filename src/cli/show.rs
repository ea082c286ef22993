//! The `show` command.

use std::path::PathBuf;

use super::diagnostics::{self, Renderer};
use super::{Status, files, output, program, system_f, types};
use crate::export::racket::{self, Hints, Printed};
use crate::kernel::{Kappa, Limits, Metered, Notation, Store, Tag, Term};
use crate::source::{Diagnostic, Program};

/// Print a program in direct style, in A-normal form or in continuation-passing style
#[derive(clap::Args)]
pub struct Args {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// The form to print
    #[arg(long = "as", value_name = "FORM")]
    pub form: Form,
    /// The notation to print it in
    #[arg(long, default_value = "racket")]
    pub syntax: Syntax,
    /// With `--as free-theorem`: the theorem about the call-by-value CPS meaning
    #[arg(long)]
    pub cps: bool,
    #[command(flatten)]
    language: program::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Form {
    /// Direct style: the term that the program is encoded as
    Ds,
    /// A-normal form
    Anf,
    /// Continuation-passing style, without control operators
    Cps,
    /// The one-pass CPS translation
    Onepass,
    /// The type, with answer types
    Type,
    /// For System F: the theorem that the type gives
    FreeTheorem,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Syntax {
    /// A module that Racket runs
    Racket,
}

impl Form {
    fn term(self, store: &mut Store, term: Term) -> Metered<Term> {
        match self {
            Form::Ds | Form::Type | Form::FreeTheorem => Ok(term),
            Form::Onepass => {
                let identity = Kappa::Static(store.var(0)?);
                store.onepass(term, identity)
            }
            Form::Anf => {
                let hole = store.make(Tag::HoleId, &[]);
                store.colon(Notation::Anf, term, hole).and_then(|term| store.embed(term))
            }
            Form::Cps => {
                let identity = store.make(Tag::Id, &[]);
                store.colon(Notation::Cps, term, identity)
            }
        }
    }

    fn hints(self, store: &mut Store, hints: Hints) -> Metered<Hints> {
        match self {
            Form::Ds | Form::Type | Form::FreeTheorem => Ok(hints),
            Form::Onepass => hints.translate(store, Store::onepass_value),
            Form::Anf => hints.translate(store, |store, value| self.term(store, value)),
            Form::Cps => hints.translate(store, |store, value| store.colon_value(Notation::Cps, value)),
        }
    }
}

pub fn main(args: &Args, limits: Limits) -> Status {
    if files::has_extension(&args.file, files::SYSTEM_F) {
        return system_f::show(args, limits);
    }
    if args.cps || matches!(args.form, Form::FreeTheorem) {
        return output::unusable("only a .sysf file has free theorems");
    }
    let mut store = Store::new(limits);
    let program = program::load(&mut store, &args.file, args.language);
    let mut found = program.diagnostics.clone();
    if let Form::Type = args.form {
        found.extend(
            program
                .expressions
                .iter()
                .filter_map(|expression| types::show(&mut store, &program, expression).err()),
        );
    } else if !program.expressions.is_empty() {
        match text(&mut store, &program, args) {
            Ok(text) => {
                output::result(text);
                found.extend(
                    program
                        .expressions
                        .iter()
                        .filter_map(|expression| program::doubt(&mut store, expression)),
                );
            }
            Err(limit) => found.push(Diagnostic::limit(None, limit)),
        }
    }
    output::diagnostic(Renderer::new(&program).render(&found));
    diagnostics::status(&found)
}

fn text(store: &mut Store, program: &Program, args: &Args) -> Metered<String> {
    let hints = args.form.hints(store, Hints::new(program))?;
    let mut programs = Vec::new();
    for expression in &program.expressions {
        programs.push(Printed { term: args.form.term(store, expression.term)?, free: &expression.free });
    }
    match args.syntax {
        Syntax::Racket if matches!(args.form, Form::Onepass) => {
            racket::onepass_module(store, programs, hints)
        }
        Syntax::Racket => racket::module(store, &programs, &hints),
    }
}
