//! Makes the claims about one source file, for `certify` to write and for `check --against` to expect.

use super::residual::{self, Specialised};
use super::run::{self, Source};
use super::words::{counted, size};
use super::{files, is_clean, types};
use crate::format::Jobs;
use crate::kernel::{Kind, Limit, Store, World};
use crate::prove::parametricity::Prover;
use crate::prove::{Course, Failure, Ledger, Plan, Recording, Run, Selection, infer, stretch};
use crate::source::system_f::Definition;
use crate::source::{Diagnostic, Expression, Program, Reading, Span, abbreviate};
use std::io::{self, Write};

/// No ordinary step takes this many bytes of certificate, so a shorter run needs no forecast.
const MOST_BYTES_FOR_A_STEP: u64 = 4000;

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub wanted: Selection,
    /// Whether an expression that has no type is a failure.
    pub require_types: bool,
    /// Whether unbound names are free variables.
    pub open: bool,
    pub jobs: Jobs,
}

/// A source that has been loaded and run. Every run comes before any proof, so that a file that cannot be certified
/// fails soon.
pub struct Subject {
    /// With all diagnostics so far.
    pub program: Program,
    /// Its name in a certificate.
    file: String,
    /// One for each expression, unless something failed.
    pub ran: Vec<Ran>,
    /// Those of a System F file.
    definitions: Vec<Definition>,
}

pub struct Ran {
    pub run: Run,
    line: String,
    specialised: Option<Specialised>,
}

impl Subject {
    /// `recording` says what to keep of each expression's run, by its index.
    pub fn new(
        store: &mut Store,
        source: Source,
        open: bool,
        recording: impl Fn(usize) -> Recording,
    ) -> Subject {
        let file = run::file_name(source.path).into_owned();
        if files::has_extension(source.path, files::SYSTEM_F) {
            let module = run::load_system_f(store, source);
            return Subject {
                program: module.program,
                file,
                ran: Vec::new(),
                definitions: module.definitions,
            };
        }
        let (mut program, mut world, mut ran) =
            (run::load(store, source, open), World::default(), Vec::new());
        for (index, expression) in program.expressions.iter().enumerate() {
            match Ran::new(store, &program, expression, &mut world, recording(index)) {
                Ok(mut one) => {
                    program
                        .diagnostics
                        .extend(one.specialised.iter_mut().flat_map(|found| found.notes.drain(..)));
                    ran.push(one);
                }
                Err(diagnostic) => {
                    program.diagnostics.push(diagnostic);
                    if program.reading == Reading::Stateful {
                        break;
                    }
                }
            }
        }
        Subject { program, file, ran, definitions: Vec::new() }
    }

    pub fn is_clean(&self) -> bool {
        is_clean(&self.program.diagnostics)
    }

    /// Writes the certificate, and gives a line on each expression. It is whole only if the subject is still clean.
    pub fn write(
        &mut self,
        store: &mut Store,
        options: Options,
        output: &mut dyn Write,
    ) -> io::Result<Vec<String>> {
        if self.is_clean() {
            store.renew_work();
            self.program.diagnostics.extend(self.foresee(store, options.wanted).err());
        }
        if !self.is_clean() {
            return Ok(Vec::new());
        }
        let runs: Vec<_> = self.ran.iter().map(|ran| &ran.run).collect();
        let mut ledger = Ledger::writing(Plan::for_runs(store, options.wanted, &runs), output);
        let summary = self.prove(store, options, &mut ledger);
        if self.is_clean() && !ledger.has_claims() {
            let message = "no claim of the kinds that --only names applies to this program";
            self.program.diagnostics.push(Diagnostic::unusable(None, message));
        }
        if self.is_clean() {
            ledger.seal(store)?;
        }
        Ok(summary)
    }

    /// Adds the claims to the ledger, and any failure to the diagnostics. Gives a line on each expression.
    pub fn prove(&mut self, store: &mut Store, options: Options, ledger: &mut Ledger) -> Vec<String> {
        let (mut summary, mut found) = (Vec::new(), Vec::new());
        let outcome = match self.definitions.is_empty() {
            true => self.prove_expressions(store, options, ledger, &mut summary, &mut found),
            false => self.prove_definitions(store, ledger, &mut summary),
        };
        found.extend(outcome.err().flatten());
        self.program.diagnostics.append(&mut found);
        summary
    }

    /// The error is absent where the ledger has it.
    fn prove_expressions(
        &self,
        store: &mut Store,
        options: Options,
        ledger: &mut Ledger,
        summary: &mut Vec<String>,
        found: &mut Vec<Diagnostic>,
    ) -> Result<(), Option<Diagnostic>> {
        for (expression, Ran { run, line, specialised }) in self.program.expressions.iter().zip(&self.ran) {
            let unproved = |failure| unproved(expression.span, failure);
            summary.push(line.clone());
            let (typing, steps) =
                match ledger.certify(store, &self.file, run, options.jobs).map_err(unproved)? {
                    None if options.require_types => {
                        (Some(infer::principal_or_error(store, run.program).map_err(unproved)?), 0)
                    }
                    typing => (typing, run.evaluation.steps),
                };
            if let Some(specialised) = specialised {
                ledger.certify_residual(store, &specialised.residual).map_err(unproved)?;
            }
            match typing {
                None => {}
                Some(Ok(typing)) => summary.push(types::summary(store, typing, steps, options.wanted)),
                Some(Err(error)) => {
                    let diagnostic = types::untypable(store, &self.program, expression, &error);
                    match options.require_types {
                        true => found.push(diagnostic),
                        false => summary.push(types::in_one_line(&self.program, &diagnostic)),
                    }
                }
            }
        }
        Ok(())
    }

    fn prove_definitions(
        &self,
        store: &mut Store,
        ledger: &mut Ledger,
        summary: &mut Vec<String>,
    ) -> Result<(), Option<Diagnostic>> {
        let mut prover = Prover::default();
        // Every forecast comes before any proof, so that a file that cannot be certified fails soon.
        for &Definition { term, of, span, .. } in &self.definitions {
            prover.forecast(store, ledger, term, of).map_err(|limit| Diagnostic::limit(span, limit))?;
        }
        for definition @ Definition { name, term, of, .. } in &self.definitions {
            prover.certify(store, ledger, name, *term, *of).map_err(|failure| match failure {
                Failure::Unwritten => None,
                _ => Some(given_up(definition, failure)),
            })?;
        }
        summary.push(format!("has {}", counted(self.definitions.len() as u64, "well-typed definition")));
        Ok(())
    }

    /// Fails at once if the certificate would pass the limit on a file's size, and says what would fit.
    fn foresee(&self, store: &mut Store, wanted: Selection) -> Result<(), Diagnostic> {
        let (limit, expressions) = (store.limits().file_size, self.program.expressions.iter());
        let cut: Vec<_> =
            expressions.zip(&self.ran).filter(|(_, ran)| matches!(ran.run.course, Course::Cut(_))).collect();
        let steps: u64 = cut.iter().map(|(_, ran)| ran.run.evaluation.steps).sum();
        let longest = cut.iter().max_by_key(|(_, ran)| ran.run.evaluation.steps);
        let Some((longest, _)) = longest.filter(|_| steps * MOST_BYTES_FOR_A_STEP > limit) else {
            return Ok(());
        };
        let mut bytes = |wanted| {
            let sizes = cut.iter().map(|(_, ran)| stretch::forecast(store, &ran.run, wanted));
            // A failure here comes again in the proofs, which word it.
            sizes.sum::<Result<u64, _>>().unwrap_or_default()
        };
        let expected = bytes(wanted);
        if expected <= limit {
            return Ok(());
        }
        let fewer = [
            &[Kind::Evaluates, Kind::Reflect3, Kind::Simulate][..],
            &[Kind::Evaluates, Kind::Reflect3],
            &[Kind::Evaluates],
        ];
        let fitting = fewer.into_iter().find_map(|kinds| {
            let selection = Selection::of(kinds.iter().copied());
            let expected = bytes(selection);
            (expected + expected / 8 <= limit).then_some((selection.as_list()?, expected))
        });
        let raised = format!("--max-file-size {}M", (expected + expected / 4).div_ceil(1 << 20));
        let help = match fitting {
            Some((list, expected)) => {
                format!("--only {list} would take about {}; or give {raised}", size(expected))
            }
            None => format!("give {raised}"),
        };
        let message = format!(
            "the certificate of {} would take about {}, so {}",
            counted(steps, "step"),
            size(expected),
            Limit::FileSize
        );
        Err(Diagnostic::unusable(longest.span, message).with_help(help))
    }
}

fn first_line(program: &Program, span: Span) -> String {
    const LONGEST: usize = 48;
    let text = program.text_at(span);
    let start: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
    format!("`{start}{}`", if start.len() < text.len() { " …" } else { "" })
}

impl Ran {
    /// Runs an expression, and specialises it if it asks for that.
    fn new(
        store: &mut Store,
        program: &Program,
        expression: &Expression,
        world: &mut World,
        recording: Recording,
    ) -> Result<Ran, Diagnostic> {
        let run = run::run(store, expression, world, recording)?;
        expression.failed_checks.first().cloned().map_or(Ok(()), Err)?;
        let specialise = |request| residual::specialise(store, program, expression, request);
        let specialised = expression.request.as_ref().map(specialise).transpose()?;
        let steps = counted(run.recorded.evaluation.steps, "step");
        let line = match (&specialised, expression.describe(store)) {
            (Some(specialised), _) => format!("specialises to {}", abbreviate(&specialised.text)),
            _ if !run.is_complete => format!("runs for {steps}, as far as its free variables allow"),
            _ if expression.is_offered => {
                format!("has the definition {}", first_line(program, expression.span))
            }
            (None, Some(value)) => format!("runs to {value} in {steps}"),
            (None, None) => format!("runs {} in {steps}", first_line(program, expression.span)),
        };
        Ok(Ran { run: run.recorded, line, specialised })
    }
}

fn unproved(span: Span, failure: Failure) -> Option<Diagnostic> {
    match failure {
        Failure::Limit(limit) => Some(
            Diagnostic::unusable(span, format_args!("in the proofs about this expression, {limit}"))
                .with_help("fewer claims cost less: try --only evaluates,reflect-3"),
        ),
        Failure::Misstep => Some(Diagnostic::failure(span, failure)),
        Failure::Unwritten => None,
    }
}

pub fn given_up(definition: &Definition, failure: Failure) -> Diagnostic {
    match failure {
        Failure::Limit(limit) => Diagnostic::limit(definition.span, limit),
        _ => Diagnostic::failure(definition.span, failure),
    }
}
