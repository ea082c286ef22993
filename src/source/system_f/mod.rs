//! Reads and type-checks `.sysf` files.

mod describe;
mod scope;
mod terms;
mod types;

use super::meter::Bounds;
use super::read::{self, Datum, Forest};
use super::{Diagnostic, Name, Program, Span, decode};
use crate::kernel::{Limit, Store, Term};
use hashbrown::HashMap;
use scope::{Namespace, Scope};

/// The words that begin a form, unless a binder shadows them.
pub const KEYWORDS: [&str; 11] =
    ["define", "define-type", "lambda", "λ", "Lambda", "Λ", "inst", "forall", "∀", "->", "→"];

/// The name that the source gave to each binder. Equal terms share one, so it is only a hint.
pub type Binders = HashMap<Term, Name>;

pub struct Definition {
    pub name: Name,
    pub span: Span,
    /// Closed: it holds the definitions that it uses, shared.
    pub term: Term,
    pub of: Term,
    pub binders: Binders,
}

#[derive(Default)]
pub struct Module {
    /// The file's name, text and diagnostics.
    pub program: Program,
    /// The definitions that have a type, in order.
    pub definitions: Vec<Definition>,
    /// Each `define-type`, in order.
    pub types: Vec<(Name, Term)>,
    /// The hints for the binders in `types`.
    pub binders: Binders,
}

/// Reads a file. Whatever goes wrong, a limit included, is among its diagnostics.
pub fn load(store: &mut Store, name: &str, bytes: &[u8]) -> Module {
    let mut module = Module::default();
    module.program.name = name.to_owned();
    if let Err(fatal) = module.fill(store, bytes) {
        module.program.diagnostics.push(fatal);
    }
    if module.definitions.is_empty() && module.program.diagnostics.is_empty() {
        module.program.diagnostics.push(Diagnostic::unusable(None, "this file has no `define`"));
    }
    module
}

impl Module {
    fn fill(&mut self, store: &mut Store, bytes: &[u8]) -> Result<(), Diagnostic> {
        let size = store.limits().check(Limit::FileSize, bytes.len() as u64);
        size.map_err(|limit| Diagnostic::limit(None, limit))?;
        let undecodable;
        (self.program.text, undecodable) = decode::decode(bytes);
        undecodable.map_or(Ok(()), Err)?;
        let mut forest = Forest::default();
        let document = read::read(&mut forest, &self.program.text, 0, store.limits())?;
        let mut reader = Reader {
            forest: &forest,
            scope: Scope::default(),
            binders: Binders::new(),
            type_names: Binders::new(),
        };
        for &form in &document.roots {
            match reader.top_level(store, form, self) {
                Ok(()) => {}
                Err(Stop::Error(diagnostic)) => self.program.diagnostics.push(diagnostic),
                // The work and the memory are shared, so nothing more can be done.
                Err(Stop::Limit(limit)) => return Err(Diagnostic::limit(forest.span(form), limit)),
            }
        }
        Ok(())
    }
}

/// Why a form was given up.
enum Stop {
    Error(Diagnostic),
    Limit(Limit),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

type Reading<T> = Result<T, Stop>;

struct Reader<'a> {
    forest: &'a Forest,
    scope: Scope,
    /// Those of the current form.
    binders: Binders,
    /// The first name of each defined type, for messages.
    type_names: Binders,
}

impl Reader<'_> {
    fn top_level(&mut self, store: &mut Store, form: Datum, module: &mut Module) -> Reading<()> {
        let items = self.forest.list(form).unwrap_or_default();
        let (namespace, shape) = match items.first().and_then(|&head| self.forest.symbol(head)) {
            Some(head) if &**head == "define" => (Namespace::Term, "(define name term)"),
            Some(head) if &**head == "define-type" => (Namespace::Type, "(define-type Name type)"),
            _ => return self.error(form, "expected `(define name term)` or `(define-type Name type)`"),
        };
        let Some(name) = items.get(1).and_then(|&name| self.forest.symbol(name)).cloned() else {
            return self.misshapen(form, shape);
        };
        if KEYWORDS.contains(&&*name) {
            return self.error(items[1], format_args!("`{name}` is a keyword, and cannot be defined"));
        }
        let meaning = match (namespace, &items[2..]) {
            (Namespace::Term, &[body]) => self.term(store, body),
            (Namespace::Type, &[body]) => self.of_type(store, body),
            _ => self.misshapen(form, shape),
        };
        self.scope.leave_to(0);
        self.scope.define(namespace, name.clone(), meaning.as_ref().ok().copied());
        let binders = std::mem::take(&mut self.binders);
        let Typed { term, of } = meaning?;
        match namespace {
            Namespace::Term => {
                module.definitions.push(Definition { name, span: self.forest.span(form), term, of, binders })
            }
            Namespace::Type => {
                self.type_names.entry(of).or_insert(name.clone());
                module.types.push((name, of));
                module.binders.extend(binders);
            }
        }
        Ok(())
    }

    fn error<T>(&self, at: Datum, message: impl ToString) -> Reading<T> {
        Err(Stop::Error(Diagnostic::unusable(self.forest.span(at), message)))
    }

    fn misshapen<T>(&self, form: Datum, shape: &str) -> Reading<T> {
        self.error(form, format_args!("this form must have the shape `{shape}`"))
    }

    /// The keyword that begins a form, if any.
    fn keyword(&self, namespace: Namespace, items: &[Datum]) -> Option<&'static str> {
        let head = self.forest.symbol(*items.first()?)?;
        KEYWORDS.into_iter().find(|keyword| *keyword == &**head && !self.scope.binds(namespace, head))
    }
}

/// What a piece of source means: its place in the definition, and the type that it has or is.
///
/// The indices of `of` count only type binders, so that leaving a λ costs nothing. Those of `term` count all.
#[derive(Clone, Copy)]
struct Typed {
    term: Term,
    of: Term,
}
