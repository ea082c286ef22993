//! Reads Racket and Scheme programs into terms.
//!
//! `decode` and `read` give data, and `expand` resolves their names and reduces them to a few forms. `link`
//! finds the definitions that each expression needs, `reference` runs the program as Racket would, and
//! `elaborate` encodes each expression as a `ds` term.

mod answer;
mod ast;
mod builtin;
mod decode;
mod diagnostic;
mod elaborate;
mod expand;
mod graph;
pub mod labelled;
mod link;
pub mod meter;
mod origin;
mod read;
mod reference;
pub mod system_f;
#[cfg(test)]
mod tests;
pub mod write;

pub use answer::Answer;
pub use diagnostic::{Diagnostic, Severity, Span, abbreviate};
pub use expand::{Expectation, Request};
pub use origin::{Arity, NO_BRANCH, Origin, OriginNode, Origins, Sugar};
pub use read::Name;
pub use reference::Outcome;

use crate::kernel::{Limit, Store, Term};
use ast::Ast;
use elaborate::Elaborator;
use expand::{Form, Unit};
use link::Links;
use meter::Bounds;
use reference::Interpreter;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Unbound names are free variables, and not errors.
    pub open: bool,
}

#[derive(Default)]
pub struct Program {
    pub name: String,
    /// The decoded text, to which spans refer.
    pub text: String,
    /// In the order of the text. What goes wrong as an expression runs is in its `outcome` instead.
    pub diagnostics: Vec<Diagnostic>,
    /// The top-level expressions that do not depend on a reported form, in order.
    pub expressions: Vec<Expression>,
    pub origins: Origins,
}

pub struct Expression {
    /// In `ds`, with the definitions that it uses.
    pub term: Term,
    pub origin: Origin,
    pub span: Span,
    /// The name of each free index, from 0. They are numbered in order of first occurrence.
    pub free: Vec<Name>,
    /// What the reference interpreter made of it. The term's value counts only if it matches this.
    pub outcome: Outcome,
    pub check: Option<Expectation<Outcome>>,
    /// Present if the expression is the operand of `residualize`.
    pub request: Option<Request>,
}

/// Reads a program. Whatever goes wrong, a limit included, is among its diagnostics.
pub fn load(store: &mut Store, name: &str, bytes: &[u8], options: &Options) -> Program {
    let mut program = Program { name: name.to_owned(), ..Program::default() };
    if let Err(fatal) = program.fill(store, bytes, options) {
        program.diagnostics.push(fatal);
    }
    if program.expressions.is_empty()
        && program.diagnostics.iter().all(|found| found.severity == Severity::Warning)
    {
        program.diagnostics.push(Diagnostic::unusable(None, "this program has no top-level expression"));
    }
    program.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    program.diagnostics.dedup();
    program
}

/// An expression that has been run, by its index among the forms.
type Ran = (usize, Outcome, Option<Expectation<Outcome>>);

impl Program {
    fn fill(&mut self, store: &mut Store, bytes: &[u8], options: &Options) -> Result<(), Diagnostic> {
        let whole_file = |limit: Limit| Diagnostic::limit(None, limit);
        store.limits().check(Limit::FileSize, bytes.len() as u64).map_err(whole_file)?;
        let undecodable;
        (self.text, undecodable) = decode::decode(bytes);
        undecodable.map_or(Ok(()), Err)?;
        let forest = read::read(&self.text, store.limits())?;
        let (mut ast, mut forms) = expand::expand(&forest, options.open, &mut self.diagnostics);
        drop(forest);
        let links = link::link(store, &ast, &forms).map_err(whole_file)?;
        let ran = self.run(Interpreter::new(&mut ast, store, options.open), &mut forms, &links);
        for id in ast.ids() {
            ast.settle(id, None);
        }
        self.elaborate(store, &ast, &forms, &links, ran)
    }

    fn run(&mut self, mut interpreter: Interpreter, forms: &mut [Form], links: &Links) -> Vec<Ran> {
        let mut ran = Vec::new();
        for (index, (form, &(_, refused))) in forms.iter_mut().zip(&links.forms).enumerate() {
            match form {
                Form::Define(definition) if refused => interpreter.forget(definition.slot),
                Form::Define(definition) => {
                    self.diagnostics.extend(interpreter.define(definition.slot, &definition.unit));
                    self.delimit(&mut interpreter, &mut definition.unit);
                }
                Form::Evaluate(unit, _) | Form::Specialise(unit, _) if unit.reported => {}
                Form::Evaluate(unit, _) | Form::Specialise(unit, _) if refused => {
                    let message =
                        "this expression is not run, because it depends on a form that has an error";
                    self.diagnostics.push(Diagnostic::warning(unit.span, message));
                }
                Form::Specialise(unit, _) => {
                    ran.push((index, interpreter.evaluate(unit), None));
                    self.delimit(&mut interpreter, unit);
                }
                Form::Evaluate(unit, expectation) => {
                    let outcome = interpreter.evaluate(unit);
                    self.delimit(&mut interpreter, unit);
                    let check = expectation.as_ref().map(|expectation| match expectation {
                        Expectation::Equal(expected) => Expectation::Equal(interpreter.evaluate(expected)),
                        Expectation::Same(expected) => Expectation::Same(interpreter.evaluate(expected)),
                        Expectation::NotFalse => Expectation::NotFalse,
                    });
                    ran.push((index, outcome, check));
                }
            }
        }
        ran
    }

    fn delimit(&mut self, interpreter: &mut Interpreter, unit: &mut Unit) {
        if let Some(shift) = interpreter.delimit(unit) {
            let warning = Diagnostic::warning(
                shift,
                "this `shift` has no `reset` around it, so it gets one at the top",
            );
            self.diagnostics.push(
                warning.with_help("Racket's REPL does the same, but a module would capture its printer too"),
            );
        }
    }

    fn elaborate(
        &mut self,
        store: &mut Store,
        ast: &Ast,
        forms: &[Form],
        links: &Links,
        ran: Vec<Ran>,
    ) -> Result<(), Diagnostic> {
        let mut elaborator = Elaborator::new(store, ast, forms, links);
        // A limit stops the whole file, since the work and the memory are shared.
        let result = ran.into_iter().try_for_each(|(index, outcome, check)| {
            let (Form::Evaluate(unit, _) | Form::Specialise(unit, _)) = &forms[index] else { return Ok(()) };
            let (origin, free) = elaborator
                .top_level(unit, &links.forms[index].0)
                .map_err(|limit| Diagnostic::limit(unit.span, limit))?;
            let term = elaborator.origins[origin].term;
            let request = match &forms[index] {
                Form::Specialise(_, wish) => Some(
                    wish.request(elaborator.store).map_err(|limit| Diagnostic::limit(unit.span, limit))?,
                ),
                _ => None,
            };
            self.expressions.push(Expression {
                term,
                origin,
                span: unit.span,
                free,
                outcome,
                check,
                request,
            });
            Ok(())
        });
        self.origins = elaborator.origins;
        result
    }
}
