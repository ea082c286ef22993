//! Words `rel T (t, t′)`, with relations or specialised to functions.

use super::names;
use super::notation::{Form, Phrase};
use super::printer::{LEFT, Link, Printer, RIGHT, last_child};
use crate::kernel::{Metered, Store, Tag, Term};

/// What a quantifier over relations is written as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Relations,
    /// Over functions. The formula is a conclusion, so this only weakens it.
    Functions,
    /// Over relations, in a premise of a formula about functions: fewer would make the theorem say more than was proved.
    Premise,
}

impl Reading {
    fn of_premise(self) -> Reading {
        match self {
            Reading::Relations => Reading::Relations,
            Reading::Functions => Reading::Premise,
            Reading::Premise => Reading::Functions,
        }
    }
}

/// The quantifiers of a formula so far, and the two terms that they have been applied to.
pub struct Statement {
    reading: Reading,
    /// Binders, and the premise about them.
    clauses: Vec<(Vec<Phrase>, Option<Phrase>)>,
    pub heads: [Phrase; 2],
    arguments: Vec<(Form, [Phrase; 2])>,
}

impl Statement {
    pub fn new(reading: Reading, heads: [Phrase; 2]) -> Statement {
        Statement { reading, clauses: Vec::new(), heads, arguments: Vec::new() }
    }
}

impl Printer<'_> {
    pub fn relation(
        &mut self,
        store: &mut Store,
        of: Term,
        reading: Reading,
        sides: [Phrase; 2],
    ) -> Metered<Phrase> {
        if let Some(atom) = self.atom(store, of, sides)? {
            return Ok(atom);
        }
        if let (Tag::Arrow, &[from, to]) = store.view(of)
            && let (Some(before), Some(after)) = (self.function(store, from), self.function(store, to))
        {
            let left = self.notation.form(Form::Compose, &[&[after], &[sides[LEFT]]])?;
            let right = self.notation.form(Form::Compose, &[&[sides[RIGHT]], &[before]])?;
            return self.notation.form(Form::Equal, &[&[left], &[right]]);
        }
        store.nested(|store| self.unfolded_relation(store, of, Statement::new(reading, sides), &[]))
    }

    /// Finishes a statement with the relation of a type whose root is written out. `hints` name its first quantifiers.
    pub fn unfolded_relation(
        &mut self,
        store: &mut Store,
        mut of: Term,
        mut statement: Statement,
        hints: &[&str],
    ) -> Metered<Phrase> {
        let (depth, mut hints, mut terms) = (self.depth(), hints.iter(), Vec::new());
        while store.tag(of) != Tag::Var {
            store.spend(1)?;
            let choices = hints.next().map_or_else(|| self.choices(store, of), |&hint| vec![hint]);
            match *store.children(of) {
                [from, _] => {
                    terms.push(self.names.fresh(&choices));
                    self.quantify_terms(store, from, &terms[terms.len() - 1], &mut statement)?;
                }
                _ => self.quantify_types(&choices, None, &mut statement)?,
            }
            of = last_child(store, of);
            if self.abbreviation(store, of)?.is_some() {
                break;
            }
        }
        let sides = self.applied(&mut statement)?;
        let conclusion = self.atom(store, of, sides)?.expect("the type is a variable or has a name");
        terms.iter().for_each(|name| self.names.release(name));
        self.leave_to(depth);
        statement.clauses.iter().try_rfold(conclusion, |rest, (binders, premise)| match *premise {
            Some(premise) => self.notation.form(Form::Given, &[binders, &[premise], &[rest]]),
            None => self.notation.form(Form::All, &[binders, &[rest]]),
        })
    }

    /// Enters X, X′ and what ties them, which gets one of `link_names` if they are given.
    pub fn quantify_types(
        &mut self,
        choices: &[&str],
        link_names: Option<&[&str]>,
        statement: &mut Statement,
    ) -> Metered<()> {
        let [left, right] = self.enter(choices)?.sides;
        let link = if statement.reading == Reading::Functions {
            let function = self.link(link_names.unwrap_or(self.function_names), Link::Function)?;
            let of = self.notation.form(Form::Arrow, &[&[left], &[right]])?;
            self.notation.form(Form::TermBinder, &[&[function], &[of]])?
        } else {
            let relation = self.link(link_names.unwrap_or(names::RELATIONS), Link::Relation)?;
            self.notation.form(Form::RelationBinder, &[&[relation], &[left], &[right]])?
        };
        let mut binder = |name| self.notation.form(Form::TypeBinder, &[&[name]]);
        statement.clauses.push((vec![binder(left)?, binder(right)?, link], None));
        statement.arguments.push((Form::Inst, [left, right]));
        Ok(())
    }

    fn quantify_terms(
        &mut self,
        store: &mut Store,
        of: Term,
        name: &str,
        statement: &mut Statement,
    ) -> Metered<()> {
        let mut sides = [self.notation.name(name)?, self.notation.name(&names::primed(name))?];
        let mut binder = |printer: &mut Self, side: usize| {
            let of = printer.of_type(store, of, side)?;
            printer.notation.form(Form::TermBinder, &[&[sides[side]], &[of]])
        };
        let (left, right) = (binder(self, LEFT)?, binder(self, RIGHT)?);
        if let Some(function) = self.function(store, of) {
            // The premise f x = x′ leaves no choice of x′.
            sides[RIGHT] = self.call(Form::Apply, function, &[sides[LEFT]])?;
            match (statement.clauses.last_mut(), statement.arguments.last()) {
                (Some((binders, None)), Some((Form::Apply, _))) => binders.push(left),
                _ => statement.clauses.push((vec![left], None)),
            }
        } else {
            let premise = self.relation(store, of, statement.reading.of_premise(), sides)?;
            statement.clauses.push((vec![left, right], Some(premise)));
        }
        statement.arguments.push((Form::Apply, sides));
        Ok(())
    }

    /// The heads of a statement with the arguments so far, which it then no longer has.
    pub fn applied(&mut self, statement: &mut Statement) -> Metered<[Phrase; 2]> {
        let mut sides = statement.heads;
        for run in std::mem::take(&mut statement.arguments).chunk_by(|first, second| first.0 == second.0) {
            for side in [LEFT, RIGHT] {
                let arguments: Vec<_> = run.iter().map(|(_, sides)| sides[side]).collect();
                sides[side] = self.call(run[0].0, sides[side], &arguments)?;
            }
        }
        Ok(sides)
    }

    /// The formula for a type that is a variable or has a name.
    fn atom(&mut self, store: &mut Store, of: Term, sides: [Phrase; 2]) -> Metered<Option<Phrase>> {
        if let Some(function) = self.function(store, of) {
            let image = self.call(Form::Apply, function, &[sides[LEFT]])?;
            return self.notation.form(Form::Equal, &[&[image], &[sides[RIGHT]]]).map(Some);
        }
        let relation = match (store.as_var(of), self.abbreviation(store, of)?) {
            (Some(index), _) => self.link_of(index),
            (_, Some((name, arguments))) => {
                let links: Vec<_> = arguments.iter().map(|&index| self.link_of(index)).collect();
                self.call(Form::Related, name, &links)?
            }
            _ => return Ok(None),
        };
        self.call(Form::Related, relation, &sides).map(Some)
    }

    pub fn link_of(&self, index: u32) -> Phrase {
        let link = self.variable(index).link.expect("each variable of a related type is linked");
        let (Link::Relation(phrase) | Link::Function(phrase)) = link;
        phrase
    }

    /// The function whose graph is the relation of a type, if the type is a variable that has one.
    fn function(&self, store: &Store, of: Term) -> Option<Phrase> {
        match self.variable(store.as_var(of)?).link? {
            Link::Function(function) => Some(function),
            Link::Relation(_) => None,
        }
    }
}
