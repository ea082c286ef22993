//! Bodies: sequences with internal definitions, which see each other as in `letrec*`.

use hashbrown::HashSet;

use super::binding::Define;
use super::{Expander, Expansion, Meaning};
use crate::kernel::Con;
use crate::source::core::{Entry, Expr, ExprId, Var};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::origin::NO_BRANCH;
use crate::source::read::Datum;

/// The entries that the entry being expanded has mentioned so far.
pub type Block = Vec<usize>;

enum Step {
    Define(Define),
    Expression(Datum),
}

impl Expander {
    /// `forms` must not be empty.
    pub(super) fn body(&mut self, forms: &[Datum]) -> Expansion {
        self.scoped(|this| {
            let (variables, steps): (Vec<_>, Vec<_>) = this.declare(forms)?.into_iter().unzip();
            let mut entries = this.block(&variables, |this, index| match steps[index] {
                Step::Define(Define { name, value, .. }) => this.named(name, value),
                Step::Expression(datum) => this.expression(datum),
            });
            let Some(Step::Expression(_)) = steps.last() else {
                return Err(this.error(forms[forms.len() - 1], "a body must end in an expression"));
            };
            let defined = variables.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
            let rest: Vec<_> = entries.drain(defined..).map(|entry| entry.value).collect();
            let rest = this.sequence(&rest);
            entries
                .iter()
                .filter(|entry| entry.variable.is_none())
                .for_each(|entry| this.discard(entry.value));
            // As in Racket, a continuation that is resumed twice binds a name afresh unless it was used earlier.
            Ok(this.core.nest(entries, rest))
        })
    }

    /// Expands each form far enough to tell what it defines, and binds those names.
    fn declare(&mut self, forms: &[Datum]) -> Result<Vec<(Option<Var>, Step)>, Diagnostic> {
        let (mut steps, mut names) = (Vec::new(), HashSet::new());
        let mut waiting: Vec<_> = forms.iter().rev().copied().collect();
        while let Some(form) = waiting.pop() {
            let form = self.without_macro(form, |_, _| false)?;
            let name = match self.keyword_at(form) {
                Some("begin") if self.forest.list(form).is_some() => {
                    waiting.extend(self.forest.spine(form).0[1..].iter().rev());
                    continue;
                }
                Some("define") => {
                    let define = self.parse_define(form)?;
                    let name = define.name;
                    steps.push((Some(self.bind(name)?), Step::Define(define)));
                    name
                }
                Some("define-syntax") => {
                    let (name, meaning) = self.define_syntax(form)?;
                    self.bind_as(self.identifier(name)?, meaning);
                    name
                }
                _ => {
                    if let Some(name) = self.refused_definition(form) {
                        self.bind_as(self.identifier(name)?, Meaning::Reported);
                    }
                    steps.push((None, Step::Expression(form)));
                    continue;
                }
            };
            if let Some(twice) = names.replace(self.identifier(name)?) {
                self.report(
                    self.error(name, format!("`{}` is defined twice in this body", abbreviate(&twice.name))),
                );
            }
        }
        Ok(steps)
    }

    /// The name that `form` defines, if it is a kind of definition that the language lacks. Knowing it keeps its
    /// uses from being reported as unbound, or taken for a predefined name.
    pub(super) fn refused_definition(&self, form: Datum) -> Option<Datum> {
        let head = self.forest.head(form)?;
        let is_refused =
            self.forest.symbol(head)?.starts_with("def") && self.hides_operands(self.meaning_of(head)?);
        is_refused.then(|| self.defined_name(form)).flatten()
    }

    /// The name in `(KEYWORD name …)` or `(KEYWORD (name …) …)`.
    pub(super) fn defined_name(&self, form: Datum) -> Option<Datum> {
        let target = self.forest.spine(form).0.get(1).copied();
        let name = std::iter::successors(target, |&target| self.forest.head(target)).last();
        name.filter(|&name| self.forest.symbol(name).is_some())
    }

    /// Expands the value of each entry, noting which of `variables` it mentions.
    pub(super) fn block(
        &mut self,
        variables: &[Option<Var>],
        mut value: impl FnMut(&mut Self, usize) -> ExprId,
    ) -> Vec<Entry> {
        let depth = self.blocks.len();
        let defined =
            || variables.iter().enumerate().filter_map(|(index, &variable)| Some((variable?, index)));
        self.entries.extend(defined().map(|(variable, index)| (variable, (depth, index))));
        self.blocks.push(Block::new());
        let entry = |(index, &variable)| {
            let value = value(self, index);
            Entry { variable, value, uses: std::mem::take(&mut self.blocks[depth]) }
        };
        let entries = variables.iter().enumerate().map(entry).collect();
        self.blocks.pop();
        for (variable, _) in defined() {
            self.entries.remove(&variable);
        }
        entries
    }

    pub(super) fn note_use(&mut self, variable: Var) {
        if let Some(&(depth, index)) = self.entries.get(&variable) {
            self.blocks[depth].push(index);
        }
    }

    pub(super) fn sequence(&mut self, steps: &[ExprId]) -> ExprId {
        let Some((&last, before)) = steps.split_last() else { return self.core.constant(Con::Unit) };
        before.iter().for_each(|&step| self.discard(step));
        let sequence = self.core.bind(before.iter().map(|&step| (None, step)).collect(), last);
        self.core.written(sequence, "begin", steps)
    }

    /// Where the value of a conditional that can fall through is not used, every branch gives void, so that
    /// the branches have one type.
    fn discard(&mut self, id: ExprId) {
        let is_void = |this: &Self, id: ExprId| matches!(this.core[id].written, Some((NO_BRANCH, _)));
        let mut chain = Vec::new();
        let mut end = id;
        while let Expr::If { then, otherwise, .. } = self.core[end].expr {
            chain.push(end);
            end = if is_void(self, then) { then } else { otherwise };
        }
        if !is_void(self, end) {
            return;
        }
        for (index, &link) in chain.iter().enumerate() {
            let Expr::If { test, then, otherwise } = self.core[link].expr else { continue };
            let [then, otherwise] = [then, otherwise].map(|branch| {
                if branch == end || chain.get(index + 1) == Some(&branch) {
                    return branch;
                }
                let unit = self.core.constant(Con::Unit);
                self.core.bind(vec![(None, branch)], unit)
            });
            self.core[link].expr = Expr::If { test, then, otherwise };
        }
    }
}
