//! Chooses how each procedure is called.
//!
//! A procedure and a call that the run has brought together must agree, so they fall into classes. A class is
//! *plain* if it can be: its procedures are curried functions, and one that takes several numbers of arguments is cut
//! down to the one that it gets. Otherwise it is *general*, and its procedures have the tag of `wrapper`.
//!
//! Each mention of a built-in or top-level function counts as a procedure of its own, so a direct call is always plain.

use hashbrown::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use super::Lowering;
use crate::kernel::Con;
use crate::source::builtin::Builtin;
use crate::source::core::{Action, Clause, Core, Expr, ExprId, Signature, Slot};
use crate::source::profile::{Fact, Profile};

pub struct Conventions {
    classes: UnionFind<usize>,
    general: HashSet<usize>,
    /// For each source, the numbers of arguments that it got, in order.
    counts: HashMap<ExprId, Vec<usize>>,
}

impl Conventions {
    pub fn new(core: &Core, profile: &Profile) -> Conventions {
        let (mut classes, mut general) = (UnionFind::new(core.size()), Vec::new());
        let mut counts = HashMap::<_, Vec<_>>::new();
        for &fact in profile {
            match fact {
                Fact::General(id) => general.push(id),
                Fact::Called { site, source, count } => {
                    classes.union(site.index(), source.index());
                    counts.entry(source).or_default().extend(count.map(|count| count as usize));
                    general.extend(count.is_none().then_some(source));
                }
                _ => {}
            }
        }
        for (&source, counts) in &mut counts {
            counts.sort_unstable();
            counts.dedup();
            // The continuation of a `shift` takes `unit` for no argument, as a thunk does.
            general.extend(
                (counts.len() > 1 && !matches!(core[source].expr, Expr::Shift { .. })).then_some(source),
            );
        }
        let general = general.into_iter().map(|id| classes.find_mut(id.index())).collect();
        Conventions { classes, general, counts }
    }

    fn is_general(&self, id: ExprId) -> bool {
        self.classes.try_find(id.index()).is_some_and(|class| self.general.contains(&class))
    }

    fn counts(&self, source: ExprId) -> Vec<usize> {
        self.counts.get(&source).cloned().unwrap_or_default()
    }
}

impl Lowering<'_> {
    pub(super) fn convention(&mut self, id: ExprId) -> Option<Expr> {
        let is_general = self.conventions.is_general(id);
        match self.library.core[id].expr {
            Expr::Apply(action, ref operands) => self.call(id, action, &operands.clone()),
            Expr::Builtin(builtin) => Some(self.builtin(id, builtin)),
            Expr::Global(slot) => {
                let procedure = self.known(slot)?;
                let is_plain = !is_general && self.library.core.is_lambda(procedure);
                (!is_plain).then(|| self.procedure(id, |this| this.named_clauses(slot, procedure)))
            }
            Expr::Lambda { .. } if is_general => Some(self.procedure(id, |this| {
                let code = this.take(id);
                let code = this.core().add(code);
                this.core().clauses(code)
            })),
            Expr::Cases { .. } => Some(self.procedure(id, |this| this.core().clauses(id))),
            Expr::Shift { variable, body } if is_general => {
                let (name, core) = (self.library.core.name(variable).cloned(), self.core());
                let (plain, (parameters, values)) = (core.variable(name), core.parameters(1));
                let (function, values) = (core.local(plain), core.call_library("%lowered-values", &values));
                let resume = core.call(function, &[values]);
                let code = core.lambda(&parameters, resume);
                let signature = Signature { least: 0, most: None, keywords: None };
                let wrapped = self.wrap(id, &[Clause { signature, code }]);
                Some(Expr::Shift {
                    variable: plain,
                    body: self.core().bind(vec![(Some(variable), wrapped)], body),
                })
            }
            _ => None,
        }
    }

    pub(super) fn known(&mut self, slot: Slot) -> Option<ExprId> {
        let place = self.library.core.place;
        self.library.supply(slot);
        self.library.core.place = place;
        self.library.core.known(slot)
    }

    /// The clauses of a top-level function, each with a name in place of its code.
    fn named_clauses(&mut self, slot: Slot, procedure: ExprId) -> Vec<Clause> {
        let (core, mut clauses) = (&mut self.library.core, Vec::new());
        for (index, Clause { signature, code }) in core.clauses(procedure).into_iter().enumerate() {
            let own = || {
                let own = core.slot(core[slot].name.clone());
                core[own].value = Some(code);
                own
            };
            let slot =
                if code == procedure { slot } else { *self.clauses.entry((slot, index)).or_insert_with(own) };
            clauses.push(Clause { signature, code: core.add(Expr::Global(slot)) });
        }
        clauses
    }

    /// The procedure that `source` makes. One that is never called keeps all its clauses.
    fn procedure(&mut self, source: ExprId, clauses: impl FnOnce(&mut Self) -> Vec<Clause>) -> Expr {
        let clauses = clauses(self);
        let count = self.conventions.counts(source).pop().filter(|_| !self.conventions.is_general(source));
        let only =
            count.and_then(|count| Some((count, clauses.iter().find(|it| it.signature.accepts(count))?)));
        let made = match only {
            Some((count, clause)) if clause.signature == Signature::exactly(count) => clause.code,
            Some((count, clause)) => {
                let (parameters, arguments) = self.core().parameters(count);
                let call = self.call_clause(clause, None, &arguments);
                self.core().lambda(&parameters, call)
            }
            None => self.wrap(source, &clauses),
        };
        self.take(made)
    }

    fn builtin(&mut self, source: ExprId, builtin: Builtin) -> Expr {
        let mut counts = self.conventions.counts(source);
        // What it accepts depends on its general definition.
        let general = builtin.general().map(|definition| self.core().library_slot(definition));
        let general = general.and_then(|slot| Some((slot, self.known(slot)?)));
        if !self.conventions.is_general(source) {
            let count = counts.pop().unwrap_or(builtin.usual_arity());
            return Expr::Instance(builtin, self.core().instantiate(source, builtin, count));
        }
        if counts.is_empty() && general.is_none() {
            counts.push(builtin.usual_arity());
        }
        let instance = |count| Clause {
            signature: Signature::exactly(count),
            code: self.core().instantiate(source, builtin, count),
        };
        let mut clauses: Vec<_> = counts.into_iter().map(instance).collect();
        clauses.extend(general.map_or(Vec::new(), |(slot, procedure)| self.named_clauses(slot, procedure)));
        let wrapped = self.wrap(source, &clauses);
        self.take(wrapped)
    }

    fn call_clause(&mut self, clause: &Clause, keywords: Option<ExprId>, arguments: &[ExprId]) -> ExprId {
        let (core, signature) = (self.core(), &clause.signature);
        let (required, more) = arguments.split_at(signature.least);
        let keywords =
            signature.keywords.as_ref().map(|_| keywords.unwrap_or_else(|| core.constant(Con::Nil)));
        let more = signature.takes_more().then(|| core.list(more, None));
        core.call(clause.code, &[keywords.as_slice(), required, more.as_slice()].concat())
    }

    pub(super) fn call(&mut self, site: ExprId, action: Action, operands: &[ExprId]) -> Option<Expr> {
        let (function, keywords, arguments) = match (action, operands) {
            (Action::Call | Action::CallWithValues, [function, arguments @ ..]) => {
                (*function, None, arguments)
            }
            (Action::CallWithKeywords | Action::Apply, [function, keywords, rest @ ..]) => {
                (*function, Some(*keywords), rest)
            }
            _ => return None,
        };
        let is_rare = self.is_rare(site);
        if let (Expr::Global(slot), Action::Call | Action::CallWithKeywords, false) =
            (self.take(function), action, is_rare)
            && let Some(procedure) = self.known(slot)
        {
            if action == Action::Call && self.library.core.is_lambda(procedure) {
                return None;
            }
            let clauses = self.named_clauses(slot, procedure);
            let fits = |it: &&Clause| {
                it.signature.accepts(arguments.len())
                    && (keywords.is_none() || it.signature.keywords.is_some())
            };
            let call = match clauses.iter().find(fits) {
                Some(clause) => self.call_clause(clause, keywords, arguments),
                None => self.core().apply(Action::Stuck, &operands[1..]),
            };
            return Some(self.take(call));
        }
        if keywords.is_none() && !self.conventions.is_general(site) {
            return (action != Action::Call).then(|| Expr::Apply(Action::Call, operands.into()));
        }
        let core = self.core();
        let list = match action {
            Action::Apply => arguments[0],
            Action::CallWithValues if is_rare => core.call_library("%lowered-value-list", arguments),
            _ => core.list(arguments, None),
        };
        let keywords = keywords.unwrap_or_else(|| core.constant(Con::Nil));
        Some(self.call_library(
            if is_rare { "%checked-call" } else { "%lowered-call" },
            &[function, keywords, list],
        ))
    }
}
