//! Bodies: sequences with internal definitions, which see each other as in `letrec*`.

use hashbrown::HashSet;

use super::binding::Define;
use super::{Expander, Expansion, Meaning};
use crate::kernel::Con;
use crate::source::ast::{Entry, Expr, ExprId, Var};
use crate::source::diagnostic::abbreviate;
use crate::source::origin::NO_BRANCH;
use crate::source::read::Datum;

/// The entries that the entry being expanded has mentioned so far.
pub type Block = Vec<usize>;

enum Step {
    Define(Define),
    Expression(Datum),
    /// A definition by a form that the language lacks.
    Unsupported(Datum),
}

impl Expander<'_> {
    /// `forms` must not be empty.
    pub(super) fn body(&mut self, forms: &[Datum]) -> Expansion {
        self.scoped(|this| {
            let (variables, steps): (Vec<_>, Vec<_>) = this.declare(forms).into_iter().unzip();
            let mut entries = this.block(&variables, |this, index| match &steps[index] {
                Step::Define(define) => this.defined_value(define),
                &Step::Expression(datum) | &Step::Unsupported(datum) => this.expression(datum),
            });
            let Some(Step::Expression(_)) = steps.last() else {
                return Err(this.error(forms[forms.len() - 1], "a body must end in an expression"));
            };
            let defined = variables.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
            let rest: Vec<_> = entries.drain(defined..).map(|entry| entry.value).collect();
            let rest = this.sequence(&rest);
            Ok(this.close_block(entries, rest))
        })
    }

    /// Splices each `begin`, and binds the names that are defined.
    fn declare(&mut self, forms: &[Datum]) -> Vec<(Option<Var>, Step)> {
        let (mut steps, mut names) = (Vec::new(), HashSet::new());
        let mut waiting: Vec<_> = forms.iter().rev().copied().collect();
        while let Some(form) = waiting.pop() {
            match self.forest.head(form).and_then(|head| self.meaning_of(head)) {
                Some(Meaning::Keyword("begin")) if self.forest.list(form).is_some() => {
                    waiting.extend(self.forest.spine(form).0[1..].iter().rev());
                }
                Some(Meaning::Keyword("define")) => match self.parse_define(form) {
                    Ok(define) => {
                        let name = self.forest.symbol(define.name).expect("`parse_define` checks the name");
                        if !names.insert(name) {
                            let message = format!("`{}` is defined twice in this body", abbreviate(name));
                            self.report(self.error(define.name, message));
                        }
                        steps.push((Some(self.bind(name)), Step::Define(define)));
                    }
                    Err(diagnostic) => drop(self.report(diagnostic)),
                },
                _ => match self.unsupported_definition(form) {
                    Some(defined) => {
                        for name in &defined.names {
                            self.bind_as(name, Meaning::Macro { mutates: defined.mutates });
                        }
                        steps.push((None, Step::Unsupported(form)));
                    }
                    None => steps.push((None, Step::Expression(form))),
                },
            }
        }
        steps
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

    /// `body` under the entries. As in Racket, an entry is a plain `let` unless a forward reference spans
    /// it, so that a continuation which is resumed twice binds the name afresh each time.
    pub(super) fn close_block(&mut self, mut entries: Vec<Entry>, mut body: ExprId) -> ExprId {
        let (mut starts, mut reach) = (Vec::new(), 0);
        for (index, entry) in entries.iter().enumerate() {
            if index >= reach {
                starts.push(index);
            }
            reach = entry.uses.iter().map(|used| used + 1).fold(reach, usize::max);
        }
        for start in starts.into_iter().rev() {
            let mut group = entries.split_off(start);
            for entry in &mut group {
                entry.uses = entry.uses.iter().filter_map(|used| used.checked_sub(start)).collect();
                if entry.variable.is_none() {
                    self.discard(entry.value);
                }
            }
            body = self.ast.add(match group[..] {
                [Entry { variable, value, ref uses }] if uses.is_empty() => {
                    Expr::Let { variable, value, body }
                }
                _ => Expr::Letrec { entries: group.into(), body },
            });
        }
        body
    }

    pub(super) fn sequence(&mut self, steps: &[ExprId]) -> ExprId {
        let Some((&last, before)) = steps.split_last() else { return self.ast.constant(Con::Unit) };
        before.iter().for_each(|&step| self.discard(step));
        let sequence = self.ast.bind(before.iter().map(|&step| (None, step)).collect(), last);
        self.ast.written(sequence, "begin", steps)
    }

    /// Where the value of a conditional that can fall through is not used, every branch gives void, so that
    /// the branches have one type.
    fn discard(&mut self, id: ExprId) {
        let is_void = |this: &Self, id: ExprId| matches!(this.ast[id].written, Some((NO_BRANCH, _)));
        let mut chain = Vec::new();
        let mut end = id;
        while let Expr::If { then, otherwise, .. } = self.ast[end].expr {
            chain.push(end);
            end = if is_void(self, then) { then } else { otherwise };
        }
        if !is_void(self, end) {
            return;
        }
        for (index, &link) in chain.iter().enumerate() {
            let Expr::If { test, then, otherwise } = self.ast[link].expr else { continue };
            let [then, otherwise] = [then, otherwise].map(|branch| {
                if branch == end || chain.get(index + 1) == Some(&branch) {
                    return branch;
                }
                let unit = self.ast.constant(Con::Unit);
                self.ast.bind(vec![(None, branch)], unit)
            });
            self.ast[link].expr = Expr::If { test, then, otherwise };
        }
    }
}
