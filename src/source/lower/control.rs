//! Turns every control operator into `shift` and `reset`, in the cheaper of two ways that is right for the program.

use super::Lowering;
use crate::source::core::{Action, Control, Expr, ExprId};
use crate::source::library::{self, BASE};
use crate::source::profile::Fact;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    /// `shift` and `reset` are the calculus's own, and the operators of `lowered/direct.scm` are written with them.
    Direct,
    /// `lowered/general.scm` keeps a list of prompts, winds and marks, and is alone in using the calculus's operators.
    General,
}

fn definition(encoding: Encoding, control: Control) -> String {
    format!("%{}-{}", if encoding == Encoding::Direct { "direct" } else { "general" }, &control.name()[1..])
}

impl Lowering<'_> {
    /// A library has no run to say that its escapes stay inside their prompts.
    pub(super) fn encode_control(&mut self, is_library: bool) -> Encoding {
        let escapes_far = is_library || self.profile.contains(&Fact::FarEscape);
        let is_direct = |&id: &ExprId| match self.library.core[id].expr {
            Expr::Apply(Action::Control(Control::Escape), _) => !escapes_far,
            Expr::Apply(Action::Control(control), _) => {
                library::find(BASE, &definition(Encoding::Direct, control)).is_some()
            }
            _ => true,
        };
        let encoding = if self.nodes.iter().all(is_direct) { Encoding::Direct } else { Encoding::General };
        for id in self.nodes.clone() {
            let core = self.core();
            core.place = core[id].span;
            let (name, operands) = match core[id].expr {
                Expr::Apply(Action::Control(control), ref operands) => {
                    (definition(encoding, control), operands.to_vec())
                }
                _ if encoding == Encoding::Direct => continue,
                Expr::Reset(body) => ("%general-reset".to_owned(), vec![core.lambda(&[], body)]),
                Expr::Shift { variable, body } => {
                    ("%general-shift".to_owned(), vec![core.lambda(&[variable], body)])
                }
                _ => continue,
            };
            let call = self.call_library(&name, &operands);
            let core = &mut self.library.core;
            core[id].form = core[id].form.or(core[id].span);
            core.replace(id, call);
            self.waiting.extend(core.parts(id));
        }
        self.rewrite();
        encoding
    }

    /// The expression of the form with this number, under the prompt that it needs.
    pub(super) fn delimited(
        &mut self,
        form: usize,
        expr: ExprId,
        has_bare_shift: bool,
        encoding: Encoding,
    ) -> ExprId {
        let needs_prompt = has_bare_shift || self.profile.contains(&Fact::Delimited(form));
        let core = self.core();
        match encoding {
            Encoding::General if !core[expr].is_value => {
                core.place = None;
                let thunk = core.lambda(&[], expr);
                let run = core.call_library("%general-run", &[thunk]);
                self.reach_all(run);
                run
            }
            Encoding::Direct if needs_prompt => core.add(Expr::Reset(expr)),
            _ => expr,
        }
    }
}
