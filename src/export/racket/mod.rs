//! Prints terms of any calculus as Racket that runs.

mod constant;
mod hints;
mod layout;
mod names;
mod onepass;
mod printer;
mod term;
pub mod written;

pub(super) use constant::operation;
pub use hints::Hints;
pub use onepass::onepass_module;

use crate::kernel::{Metered, Store, Term};
use crate::source::Name;
use layout::{Layout, Page};
use printer::Printer;

const WIDTH: usize = 100;

/// A well-formed term, with the name of each free index.
#[derive(Clone, Copy)]
pub struct Printed<'a> {
    pub term: Term,
    pub free: &'a [Name],
}

/// A module that evaluates each of `programs`, which are all of one calculus. It has only the helpers that
/// it needs, and defines each named or repeated closed value once.
pub fn module(store: &mut Store, programs: &[Printed], hints: &Hints) -> Metered<String> {
    let arena = pretty::Arena::new();
    let layout = Layout(&arena);
    let mut printer = Printer::new(layout, store, programs, hints);
    printer.survey(store, programs)?;
    let expressions =
        programs.iter().map(|program| printer.program(store, program)).collect::<Metered<Vec<_>>>()?;
    let mut definitions = Vec::new();
    while let Some((&value, name)) = printer.lifted.get_index(definitions.len()) {
        definitions.push((value, printer.definition(store, value, &name.clone())?));
    }
    // A term is younger than its parts, so this puts each definition after those that it uses.
    definitions.sort_by_key(|&(value, _)| value);

    let header =
        if printer.uses_control { "#lang racket\n(require racket/control)\n" } else { "#lang racket\n" };
    let world = printer.uses_world.then(|| constant::WORLD.to_owned());
    let helpers = printer.helpers.values().map(|(_, definition)| format!("{definition}\n"));
    let helpers: String = world.into_iter().chain(helpers).collect();
    let mut page = Page { text: String::new(), room: store.limits().output };
    page.render(layout.text([header, if helpers.is_empty() { "" } else { "\n" }, &helpers].concat()), WIDTH)?;
    for form in definitions.into_iter().map(|(_, form)| form).chain(expressions) {
        page.render(layout.text("\n"), WIDTH)?;
        page.render(form, WIDTH)?;
        page.render(layout.text("\n"), WIDTH)?;
    }
    Ok(page.text)
}

/// One term on one line, for reading: nothing is lifted out, and helpers are not defined.
pub fn one_line(store: &mut Store, term: Term, free: &[Name]) -> Metered<String> {
    one_line_with(store, term, free, &Hints::default())
}

/// The same, with names for its binders.
pub fn one_line_with(store: &mut Store, term: Term, free: &[Name], hints: &Hints) -> Metered<String> {
    let (arena, program) = (pretty::Arena::new(), Printed { term, free });
    let doc = Printer::new(Layout(&arena), store, &[program], hints).program(store, &program)?;
    let mut page = Page { text: String::new(), room: store.limits().output };
    page.render(doc, usize::MAX / 2)?;
    Ok(page.text)
}
