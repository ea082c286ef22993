//! The top level of a program and of the library: a sequence of definitions and expressions.

use hashbrown::HashMap;
use indexmap::IndexMap;

use super::binding::Define;
use super::statement::Statement;
use super::{Expander, Facts, Meaning, TopLevel, Wish};
use crate::kernel::Limits;
use crate::source::ast::{Ast, ExprId, Slot};
use crate::source::diagnostic::{Diagnostic, Span};
use crate::source::meter::deep;
use crate::source::read::{Datum, Forest, Name, read};

/// An expression that is evaluated under a prompt of its own.
pub struct Unit {
    pub expr: ExprId,
    pub span: Span,
    /// The top-level and library names that it mentions.
    pub uses: Vec<Slot>,
    /// It holds a form that was reported, or a name that one defines.
    pub refused: bool,
    /// One of the diagnostics lies inside it.
    pub reported: bool,
    /// It holds a free variable.
    pub open: bool,
    /// A `shift` that has no `reset` around it.
    pub bare_shift: Option<Span>,
}

pub struct Definition {
    pub slot: Slot,
    pub unit: Unit,
    /// Whether its own name means this definition, and not the one that it replaces.
    pub sees_itself: bool,
}

/// What a check wants of its expression's value.
pub enum Expectation<T> {
    Equal(T),
    /// By `eq?` or `eqv?`.
    Same(T),
    NotFalse,
}

pub enum Form {
    Define(Definition),
    Evaluate(Unit, Option<Expectation<Unit>>),
    Specialise(Unit, Wish),
}

enum Scanned {
    Define(Define),
    /// A definition that cannot be used, with the names that it binds.
    Refused(Datum, Vec<Name>),
    Other(Datum),
}

/// The forms of the library, which fill the first slots, and then those of the program.
pub fn expand(forest: &Forest, open: bool, diagnostics: &mut Vec<Diagnostic>) -> (Ast, Vec<Form>) {
    let (mut ast, mut forms) = (Ast::default(), Vec::new());
    let library = read(include_str!("../library.scm"), &Limits::default()).expect("the library can be read");
    Expander::new(&library, &mut ast, &mut forms, diagnostics).library();
    let mut expander = Expander { open, ..Expander::new(forest, &mut ast, &mut forms, diagnostics) };
    expander.check_language();
    expander.group(&forest.roots);
    (ast, forms)
}

impl<'a> Expander<'a> {
    fn new(
        forest: &'a Forest,
        ast: &'a mut Ast,
        forms: &'a mut Vec<Form>,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Expander {
            forest,
            ast,
            diagnostics,
            forms,
            open: false,
            in_library: false,
            is_module: forest.language.is_some(),
            top_level: HashMap::new(),
            stretch: 0,
            locals: HashMap::new(),
            bound: Vec::new(),
            blocks: Vec::new(),
            entries: HashMap::new(),
            lambdas: 0,
            resets: 0,
            facts: Facts::default(),
            mutable: Default::default(),
            newly_mutable: Vec::new(),
        }
    }

    fn library(&mut self) {
        self.in_library = true;
        for &form in &self.forest.roots {
            let define = self.parse_define(form).expect("the library holds only definitions");
            let name = self.forest.symbol(define.name).map_or("", |name| name);
            let (name, arity) =
                name.rsplit_once('/').map_or((name, None), |(name, arity)| (name, arity.parse().ok()));
            let slot = self.ast.slot(name.trim_start_matches('%').into());
            self.ast.library.entry(name.into()).or_default().push((arity, slot));
            let unit = self.unit(form, |this| this.defined_value(&define));
            self.forms.push(Form::Define(Definition { slot, unit, sees_itself: true }));
        }
    }

    pub(super) fn unit(&mut self, datum: Datum, expand: impl FnOnce(&mut Self) -> ExprId) -> Unit {
        self.facts = Facts::default();
        let before = self.diagnostics.len();
        let expr = expand(self);
        let reported = self.diagnostics.len() > before;
        let mut uses = std::mem::take(&mut self.ast.mentioned);
        uses.sort_unstable();
        uses.dedup();
        let Facts { refused, open, bare_shift, .. } = self.facts;
        Unit { expr, span: self.forest.span(datum), uses, refused, reported, open, bare_shift }
    }

    /// Expands top-level forms, whose definitions are forgotten afterwards.
    fn group(&mut self, forms: &[Datum]) {
        let mut outer = HashMap::new();
        let scanned = self.scan(forms, &mut outer);
        let mut submodules = IndexMap::<_, Vec<_>>::new();
        for (stretch, form) in scanned {
            self.stretch = stretch;
            match form {
                Scanned::Define(define) => self.define(&define),
                Scanned::Refused(form, names) => self.refuse_definition(form, &names),
                Scanned::Other(form) => {
                    for statement in self.statements(form) {
                        match statement {
                            Statement::Imports(libraries) => self.imports(&libraries),
                            Statement::Group(forms) => deep(|| self.group(&forms)),
                            Statement::Submodule(name, forms) => {
                                submodules.entry(self.forest.symbol(name)).or_default().extend(forms);
                            }
                            Statement::Evaluate(datum) => self.evaluation(datum, None),
                            Statement::Specialise(system, operands) => {
                                self.residualize(form, system, &operands)
                            }
                            Statement::Check { actual, expected } => self.evaluation(actual, Some(expected)),
                        }
                    }
                }
            }
            self.poison_assigned_names();
        }
        submodules.values().for_each(|forms| deep(|| self.group(forms)));
        for (name, meaning) in outer {
            match meaning {
                Some(meaning) => self.top_level.insert(name, meaning),
                None => self.top_level.remove(&name),
            };
        }
    }

    /// Splices each `begin` and declares the names that are defined, keeping what they hid in `outer`.
    fn scan(
        &mut self,
        forms: &[Datum],
        outer: &mut HashMap<Name, Option<TopLevel>>,
    ) -> Vec<(usize, Scanned)> {
        let (mut scanned, mut stretch) = (Vec::new(), self.stretch);
        let mut waiting: Vec<_> = forms.iter().rev().copied().collect();
        while let Some(form) = waiting.pop() {
            let head = self.forest.head(form).and_then(|head| self.forest.symbol(head));
            let keyword = head.filter(|&name| !self.top_level.contains_key(name)).map(|name| &**name);
            let (mut names, mut as_macro) = (Vec::new(), None);
            let entry = match keyword {
                Some("begin") if self.forest.list(form).is_some() => {
                    waiting.extend(self.forest.spine(form).0[1..].iter().rev());
                    continue;
                }
                Some("define" | "define-public") => match self.parse_define(form) {
                    Ok(define) => {
                        names.extend(self.forest.symbol(define.name).cloned());
                        Scanned::Define(define)
                    }
                    Err(_) => {
                        let target = self.forest.spine(form).0.get(1).copied();
                        let name = std::iter::successors(target, |&target| self.forest.head(target)).last();
                        names.extend(name.and_then(|name| self.forest.symbol(name)).cloned());
                        Scanned::Refused(form, names.clone())
                    }
                },
                _ => match self.unsupported_definition(form) {
                    Some(defined) => {
                        (names, as_macro) =
                            (defined.names, Some(Meaning::Macro { mutates: defined.mutates }));
                        Scanned::Refused(form, names.clone())
                    }
                    None => {
                        stretch += 1;
                        Scanned::Other(form)
                    }
                },
            };
            for name in names {
                if !outer.contains_key(&name) {
                    let meaning = Meaning::Global(self.ast.slot(name.clone()));
                    let hidden =
                        self.top_level.insert(name.clone(), TopLevel { meaning, defined: false, stretch });
                    outer.insert(name.clone(), hidden);
                }
                if let (Some(meaning), Some(top)) = (as_macro, self.top_level.get_mut(&name)) {
                    top.meaning = meaning;
                }
            }
            scanned.push((stretch, entry));
        }
        scanned
    }

    /// Notes that `name` has a definition from here on, and gives its slot unless it is a macro.
    fn defined(&mut self, name: &Name) -> Option<Slot> {
        let top = self.top_level.get_mut(name)?;
        top.defined = true;
        if let Meaning::Global(slot) = top.meaning { Some(slot) } else { None }
    }

    fn define(&mut self, define: &Define) {
        let mut unit = self.unit(define.form, |this| this.defined_value(define));
        if let Some(slot) = self.forest.symbol(define.name).and_then(|name| self.defined(name)) {
            unit.refused |= self.mutable.contains(&slot);
            let sees_itself = self.ast.is_lambda(unit.expr)
                || (unit.uses.contains(&slot) && !self.facts.read_at_once.contains(&slot));
            self.forms.push(Form::Define(Definition { slot, unit, sees_itself }));
        }
    }

    fn refuse_definition(&mut self, form: Datum, names: &[Name]) {
        let is_define = self
            .forest
            .head(form)
            .is_some_and(|head| !matches!(self.meaning_of(head), Some(Meaning::Refused(_))));
        self.unit(form, |this| match this.parse_define(form) {
            Err(diagnostic) if is_define => this.report(diagnostic),
            _ => this.expression(form),
        });
        for name in names {
            if let Some(slot) = self.defined(name) {
                self.poison(slot);
            }
        }
    }

    /// A name that a refused form may assign has no known value from there on.
    fn poison_assigned_names(&mut self) {
        while let Some(slot) = self.newly_mutable.pop() {
            self.poison(slot);
        }
    }

    fn poison(&mut self, slot: Slot) {
        let unit = self.unit(self.forest.roots[0], Self::refused);
        self.forms.push(Form::Define(Definition { slot, unit, sees_itself: false }));
    }
}

impl<T> Expectation<T> {
    pub fn value(&self) -> Option<&T> {
        match self {
            Expectation::Equal(value) | Expectation::Same(value) => Some(value),
            Expectation::NotFalse => None,
        }
    }
}
