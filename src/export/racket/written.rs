//! Prints a labelled term as its author would write it: with their names, and with calls of several operands.

use super::constant::operation;
use super::layout::{Doc, Layout, Page};
use super::names::Names;
use super::printer::BYTES_PER_NODE;
use crate::kernel::{Con, Limit, Metered, Store, Tag, Term};
use crate::source::labelled::Node;
use crate::source::{Arity, Name, OriginNode, Origins, Sugar, public_name, write};
use indexmap::IndexMap;

/// A labelled term, with the name of each free index.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub term: Term,
    pub free: &'a [Name],
    /// Whether a function of the library takes just the arguments that Racket's does, and so needs no definition.
    pub is_exact: bool,
    /// A position in the erased term, and the texts to put before and after the subterm there.
    pub marked: Option<(&'a [u32], [&'a str; 2])>,
}

/// One term, for reading: a definition that is in place stands by its name.
pub fn expression(store: &mut Store, origins: &Origins, written: Written, width: usize) -> Metered<String> {
    let arena = pretty::Arena::new();
    let doc = Printer::new(Layout(&arena), origins, &[written]).whole(store, written)?;
    let mut page = Page { text: String::new(), room: store.limits().output };
    page.render(doc, width).map(|()| page.text)
}

/// A module that Racket runs, with the definitions that the terms use. `None` if a call or a function has come
/// apart between two of its operands, which Racket cannot say.
pub fn module(store: &mut Store, origins: &Origins, terms: &[Written]) -> Metered<Option<String>> {
    let arena = pretty::Arena::new();
    let mut printer = Printer::new(Layout(&arena), origins, terms);
    let expressions = terms.iter().map(|&term| printer.whole(store, term)).collect::<Metered<Vec<_>>>()?;
    let mut definitions = Vec::new();
    while let Some((&value, name)) = printer.definitions.get_index(definitions.len()) {
        definitions.push((value, printer.definition(store, value, name.clone())?));
    }
    // A term is younger than its parts, so this puts each definition after those that it uses.
    definitions.sort_by_key(|&(value, _)| value);
    let header =
        if printer.uses_control { "#lang racket\n(require racket/control)\n" } else { "#lang racket\n" };
    let mut page = Page { text: header.to_owned(), room: store.limits().output };
    for form in definitions.into_iter().map(|(_, form)| form).chain(expressions) {
        page.render(printer.layout.text("\n"), super::WIDTH)?;
        page.render(form.append("\n"), super::WIDTH)?;
    }
    Ok((!printer.came_apart).then_some(page.text))
}

/// A subterm, and the rest of the marked position if that leads through it.
#[derive(Clone, Copy)]
struct Place<'a> {
    term: Term,
    mark: Option<&'a [u32]>,
}

struct Printer<'a> {
    layout: Layout<'a>,
    origins: &'a Origins,
    names: Names,
    free: &'a [Name],
    is_exact: bool,
    markers: [&'a str; 2],
    definitions: IndexMap<Term, String>,
    /// The name of the `rec` that is being printed as a definition.
    defining: Option<String>,
    uses_control: bool,
    came_apart: bool,
    bytes: u64,
}

impl<'a> Printer<'a> {
    fn new(layout: Layout<'a>, origins: &'a Origins, terms: &[Written]) -> Printer<'a> {
        let free = terms.iter().flat_map(|term| term.free).map(|name| &**name);
        let names = Names::new(Con::ALL.iter().map(|&con| operation(con)).chain(free));
        let (free, markers, definitions, defining, uses_control, came_apart, bytes) = Default::default();
        Printer {
            layout,
            origins,
            names,
            free,
            is_exact: terms.iter().all(|term| term.is_exact),
            markers,
            definitions,
            defining,
            uses_control,
            came_apart,
            bytes,
        }
    }

    fn whole(&mut self, store: &mut Store, written: Written<'a>) -> Metered<Doc<'a>> {
        self.names.restart();
        (self.free, self.markers) =
            (written.free, written.marked.map(|(_, markers)| markers).unwrap_or_default());
        self.term(store, Place { term: written.term, mark: written.marked.map(|(path, _)| path) })
    }

    fn origin(&self, store: &Store, place: Place) -> Option<&'a OriginNode> {
        Node::of(store, place.term).origin(store, self.origins)
    }

    fn arity(&self, store: &Store, place: Place) -> Arity {
        self.origin(store, place).map_or(Arity::Whole, |origin| origin.arity)
    }

    fn view(store: &Store, place: Place<'a>) -> (Tag, Vec<Place<'a>>) {
        let (tag, children) = store.view(Node::of(store, place.term).bare);
        let child = |(&term, index): (&Term, u32)| Place {
            term,
            mark: place.mark.and_then(|path| path.strip_prefix(&[index])),
        };
        (tag, children.iter().zip(0..).map(child).collect())
    }

    fn text(&mut self, text: String) -> Doc<'a> {
        self.bytes += text.len() as u64;
        self.layout.text(text)
    }

    fn all(&mut self, store: &mut Store, places: &[Place<'a>]) -> Metered<Vec<Doc<'a>>> {
        places.iter().map(|&place| self.term(store, place)).collect()
    }

    /// Puts the markers around what was printed for a place, if the mark is there or on one of `merged`.
    fn mark(&self, doc: Doc<'a>, merged: &[Place]) -> Doc<'a> {
        let is_marked = merged.iter().any(|place| place.mark.is_some_and(<[u32]>::is_empty));
        if is_marked { self.layout.text(self.markers[0]).append(doc).append(self.markers[1]) } else { doc }
    }

    fn term(&mut self, store: &mut Store, place: Place<'a>) -> Metered<Doc<'a>> {
        self.bytes += 1;
        if self.bytes > store.limits().output || self.bytes / 4 * BYTES_PER_NODE > store.limits().memory {
            return Err(Limit::Output);
        }
        let is_whole = store.bound(place.term) == 0 && place.mark.is_none_or(<[u32]>::is_empty);
        let name = self.origin(store, place).and_then(|origin| match &origin.sugar {
            Sugar::Group(_) => Some("group"),
            _ => origin.definition.as_deref(),
        });
        let is_racket =
            self.is_exact && self.origin(store, place).is_some_and(|origin| origin.span.is_none());
        let doc = match name.filter(|_| is_whole) {
            Some(name) if is_racket => self.text(public_name(name).to_owned()),
            Some(name) => {
                let name =
                    self.definitions.entry(place.term).or_insert_with(|| self.names.global(name)).clone();
                self.text(name)
            }
            None => store.nested(|store| self.compound(store, place))?,
        };
        Ok(self.mark(doc, &[place]))
    }

    fn definition(&mut self, store: &mut Store, value: Term, name: String) -> Metered<Doc<'a>> {
        self.names.restart();
        self.defining = Some(name.clone());
        let (layout, place) = (self.layout, Place { term: value, mark: None });
        if !matches!(Self::view(store, place).0, Tag::Lam | Tag::Rec) {
            return Ok(layout.block("define", layout.text(name), self.compound(store, place)?));
        }
        let (mut parameters, body) = self.function(store, place)?;
        parameters.insert(0, name);
        Ok(layout.block("define", layout.text(format!("({})", parameters.join(" "))), body))
    }

    /// The last child of a binder, and the name of its variable if that is used.
    fn under(&mut self, store: &mut Store, binder: Place<'a>) -> Metered<(Option<String>, Doc<'a>)> {
        let children = Self::view(store, binder).1;
        self.names.enter(self.origin(store, binder).and_then(|origin| origin.name.as_ref()));
        let body = self.term(store, children[children.len() - 1])?;
        Ok((self.names.leave(), body))
    }

    /// The parameters of a function, and its body.
    fn function(&mut self, store: &mut Store, mut place: Place<'a>) -> Metered<(Vec<String>, Doc<'a>)> {
        let (is_thunk, mut binders) = (self.arity(store, place) == Arity::Nullary, Vec::new());
        loop {
            let origin = self.origin(store, place);
            self.names.enter(origin.and_then(|origin| origin.name.as_ref()));
            // Named at once, so that an unused parameter keeps its name, and no two are alike.
            binders.push(if is_thunk { None } else { self.names.variable(0).ok() });
            let more = self.arity(store, place) == Arity::Partial;
            place = Self::view(store, place).1[0];
            if !(more && Self::view(store, place).0 == Tag::Lam) {
                self.came_apart |= more;
                break;
            }
        }
        let body = self.term(store, place)?;
        binders.iter().for_each(|_| drop(self.names.leave()));
        Ok((binders.into_iter().flatten().collect(), body))
    }

    fn compound(&mut self, store: &mut Store, place: Place<'a>) -> Metered<Doc<'a>> {
        let (layout, (tag, children)) = (self.layout, Self::view(store, place));
        if let Some(index) = store.as_var(place.term) {
            let name = self.names.variable(index as usize).unwrap_or_else(|position| {
                let free = self.free.get(position).map(|name| write::symbol(name));
                self.defining.clone().or(free).unwrap_or_else(|| format!("#%free{position}"))
            });
            return Ok(self.text(name));
        }
        Ok(match (tag, &children[..]) {
            (Tag::Lam, _) => {
                let (parameters, body) = self.function(store, place)?;
                layout.lambda(&parameters.join(" "), body)
            }
            (Tag::Rec, _) => {
                self.names.enter(Some(
                    self.origin(store, place)
                        .and_then(|origin| origin.function.as_ref())
                        .unwrap_or(&"loop".into()),
                ));
                let (parameters, body) = self.function(store, place)?;
                let function = layout.lambda(&parameters.join(" "), body);
                match self.names.leave() {
                    Some(name) => layout.binding("letrec", &name, function, layout.text(&name)),
                    None => function,
                }
            }
            (Tag::Let, &[bound, _]) => match (self.term(store, bound)?, self.under(store, place)?) {
                // At the top of a module, Racket would print the value of each part of a `begin`.
                // And a `begin` takes any number of values, where a `let` or an operand takes one.
                (bound, (None, body))
                    if !self.names.is_outermost()
                        && self.origin(store, place).is_some_and(|origin| origin.name.is_none()) =>
                {
                    layout.call("begin", [bound, body])
                }
                (bound, (name, body)) => layout.binding("let", name.as_deref().unwrap_or("_"), bound, body),
            },
            (Tag::Reset, &[body]) => {
                self.uses_control = true;
                layout.call("reset", [self.term(store, body)?])
            }
            (Tag::Shift, _) => {
                self.uses_control = true;
                layout.text("(lambda (f) (shift k (f k)))")
            }
            (Tag::App, _) => self.call(store, place)?,
            (Tag::Con(Con::Cons), [_, _]) => self.pairs(store, place)?,
            (Tag::Con(con), held) if con.arity() > 0 => self.primitive(store, con, held)?,
            (Tag::Con(Con::Unit), _) => layout.text("(void)"),
            _ => {
                let quote =
                    if tag == Tag::Con(Con::Nil) || store.as_symbol(place.term).is_some() { "'" } else { "" };
                self.text(format!("{quote}{}", write::atom(store, place.term).unwrap_or_default()))
            }
        })
    }

    fn call(&mut self, store: &mut Store, place: Place<'a>) -> Metered<Doc<'a>> {
        let (layout, arity) = (self.layout, self.arity(store, place));
        self.came_apart |= arity == Arity::Partial;
        // The applications that were written as one call, from the outermost.
        let (mut operator, mut operands, mut merged) = (place, Vec::new(), Vec::new());
        while let (Tag::App, parts) = Self::view(store, operator)
            && (operands.is_empty() || self.arity(store, operator) == Arity::Partial)
        {
            merged.extend((!operands.is_empty()).then_some(operator));
            operands.insert(0, parts[1]);
            operator = parts[0];
        }
        let (tag, parts) = Self::view(store, operator);
        let doc = match (tag, &parts[..], &operands[..]) {
            (Tag::Shift, _, &[receiver]) if Self::view(store, receiver).0 == Tag::Lam => {
                self.uses_control = true;
                let (name, body) = self.under(store, receiver)?;
                layout.block("shift", layout.text(name.unwrap_or_else(|| "_".to_owned())), body)
            }
            (Tag::App, &[choice, test], _)
                if (arity == Arity::Nullary || store.tag(operands[0].term) == Tag::Con(Con::Unit))
                    && Self::view(store, choice).0 == Tag::Con(Con::If) =>
            {
                merged.push(operator);
                let mut parts = vec![self.term(store, test)?];
                for branch in Self::view(store, choice).1 {
                    let is_thunk = Self::view(store, branch).0 == Tag::Lam;
                    parts.push(if is_thunk {
                        self.under(store, branch)?.1
                    } else {
                        layout.apply([self.term(store, branch)?])
                    });
                }
                layout.call("if", parts)
            }
            (Tag::Con(con), held, _) if held.len() + operands.len() == con.arity() => {
                self.primitive(store, con, &[held, &operands].concat())?
            }
            _ if arity == Arity::Nullary => layout.apply([self.term(store, operator)?]),
            _ => layout.apply(self.all(store, &[&[operator], &operands[..]].concat())?),
        };
        Ok(self.mark(doc, &merged))
    }

    /// A constant with some operands: the operation if it has them all, and otherwise a function of the rest.
    fn primitive(&mut self, store: &mut Store, con: Con, operands: &[Place<'a>]) -> Metered<Doc<'a>> {
        let negates = |tags: &[Tag]| tags.starts_with(&[Tag::Con(Con::False), Tag::Con(Con::True)]);
        let (name, operands) = match con {
            Con::If
                if negates(&operands.iter().map(|operand| store.tag(operand.term)).collect::<Vec<_>>()) =>
            {
                ("not", &operands[2..])
            }
            _ => (operation(con), operands),
        };
        let missing = if name == "not" { 1 } else { con.arity() } - operands.len();
        if operands.is_empty() && name != "if" {
            return Ok(self.layout.text(name));
        }
        let mut parts = self.all(store, operands)?;
        (0..missing).for_each(|_| self.names.enter(None));
        let parameters: Vec<_> =
            (0..missing).rev().filter_map(|index| self.names.variable(index).ok()).collect();
        (0..missing).for_each(|_| drop(self.names.leave()));
        parts.extend(parameters.iter().map(|parameter| self.layout.text(parameter)));
        parts.rotate_right(usize::from(name == "if"));
        let call = self.layout.call(name, parts);
        Ok(if missing == 0 { call } else { self.layout.lambda(&parameters.join(" "), call) })
    }

    /// A chain of pairs: quoted, if it is a list of atoms.
    fn pairs(&mut self, store: &mut Store, mut place: Place<'a>) -> Metered<Doc<'a>> {
        let mut items = Vec::new();
        while let (Tag::Con(Con::Cons), parts) = Self::view(store, place)
            && let [first, rest] = parts[..]
        {
            store.spend(1)?;
            items.push(first);
            place = rest;
        }
        if store.tag(place.term) != Tag::Con(Con::Nil) {
            let constructor = if items.len() == 1 { "cons" } else { "list*" };
            items.push(place);
            return Ok(self.layout.call(constructor, self.all(store, &items)?));
        }
        let atom = |item: &Place| {
            write::atom(store, item.term).filter(|_| store.tag(item.term) != Tag::Con(Con::Unit))
        };
        match items.iter().map(atom).collect::<Option<Vec<_>>>() {
            Some(atoms) => Ok(self
                .layout
                .text("'")
                .append(self.layout.fill(atoms.into_iter().map(|atom| self.text(atom)).collect()))),
            None => Ok(self.layout.call("list", self.all(store, &items)?)),
        }
    }
}
