//! The datum reader: Racket's S-expressions, with places, and without recursion.

mod character;
mod datum;
mod number;
mod string;
mod token;

pub use datum::{Container, Datum, Document, Forest, Name, Shape};
pub use number::kind_of_number;
pub use string::ESCAPES;
pub use token::{TYPOGRAPHIC_QUOTES, is_delimiter};

use super::diagnostic::{Diagnostic, Span};
use crate::kernel::{Limit, Limits};
use crate::source::meter::Bounds;
use token::{Prefix, Token, Tokens};

/// A form whose end has not been read yet.
enum Pending {
    /// Each dot is kept with the number of items before it.
    List {
        bracket: char,
        items: Vec<Datum>,
        dots: Vec<(usize, Span)>,
    },
    Prefix(Prefix),
}

/// Reads every datum of `text`, whose places start at `offset`. Nothing after a mistake can be trusted, so only
/// the first is reported.
pub fn read(forest: &mut Forest, text: &str, offset: usize, limits: &Limits) -> Result<Document, Diagnostic> {
    let mut reader = Reader { forest, document: Document::default(), pending: Vec::new() };
    let mut tokens = Tokens::new(text, limits);
    let moved = |span: Span| Span::new(span.start() + offset, span.end() + offset);
    let placed = |problem: Diagnostic| Diagnostic { span: problem.span.map(moved), ..problem };
    while let Some((token, span)) = tokens.next_token().map_err(placed)? {
        let span = moved(span);
        reader.accept(token, span)?;
        limits
            .check(Limit::Nesting, reader.pending.len() as u64)
            .and_then(|()| limits.check(Limit::Memory, reader.forest.bytes()))
            .map_err(|exceeded| Diagnostic::limit(span, exceeded))?;
    }
    match reader.pending.pop() {
        None => Ok(reader.document),
        Some((Pending::Prefix(_), span)) => Err(nothing_follows(span)),
        Some((Pending::List { bracket, .. }, span)) => {
            let message = format!("this `{bracket}` is never closed by a `{}`", closing(bracket));
            Err(Diagnostic::unusable(span, message))
        }
    }
}

fn closing(bracket: char) -> char {
    match bracket {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

fn nothing_follows(span: Span) -> Diagnostic {
    Diagnostic::unusable(span, "a datum must follow this mark")
}

fn misplaced_dot(span: Span) -> Diagnostic {
    Diagnostic::unusable(span, "a `.` belongs before the last item of a list")
}

struct Reader<'a> {
    forest: &'a mut Forest,
    document: Document,
    pending: Vec<(Pending, Span)>,
}

impl Reader<'_> {
    fn accept(&mut self, token: Token, span: Span) -> Result<(), Diagnostic> {
        match token {
            Token::Open(bracket) => {
                let list = Pending::List { bracket, items: Vec::new(), dots: Vec::new() };
                self.pending.push((list, span));
            }
            Token::Prefix(prefix) => self.pending.push((Pending::Prefix(prefix), span)),
            Token::Atom(shape) => self.finish(shape, span),
            Token::Close(bracket) => self.close(bracket, span)?,
            Token::Dot => match self.pending.last_mut() {
                Some((Pending::List { items, dots, .. }, _)) => dots.push((items.len(), span)),
                _ => return Err(misplaced_dot(span)),
            },
            Token::Language(name) => {
                self.document.language.get_or_insert((name, span));
            }
        }
        Ok(())
    }

    fn close(&mut self, found: char, span: Span) -> Result<(), Diagnostic> {
        let (bracket, mut items, dots, start) = match self.pending.pop() {
            Some((Pending::List { bracket, items, dots }, start)) => (bracket, items, dots, start),
            Some((Pending::Prefix(_), mark)) => return Err(nothing_follows(mark)),
            None => return Err(Diagnostic::unusable(span, format!("this `{found}` closes nothing"))),
        };
        if found != closing(bracket) {
            let message = format!("expected `{}` to close `{bracket}`, found `{found}`", closing(bracket));
            return Err(Diagnostic::unusable(span, message));
        }
        let tail = match dots[..] {
            [] => None,
            [(before, _)] if before > 0 && before + 1 == items.len() => items.pop(),
            // Racket's infix notation: `(a . < . b)` is `(< a b)`.
            [(before, _), (after, _)] if before > 0 && before + 1 == after && after < items.len() => {
                items[..after].rotate_right(1);
                None
            }
            [.., (_, dot)] => return Err(misplaced_dot(dot)),
        };
        self.finish(Shape::List(items, tail), Span::new(start.start(), span.end()));
        Ok(())
    }

    /// Hands a complete datum to whatever waits for one.
    fn finish(&mut self, mut shape: Shape, mut span: Span) {
        loop {
            let datum = self.forest.add(shape, span);
            let (prefix, mark) = match self.pending.last_mut() {
                None => return self.document.roots.push(datum),
                Some((Pending::List { items, .. }, _)) => return items.push(datum),
                Some((Pending::Prefix(prefix), mark)) => (*prefix, *mark),
            };
            self.pending.pop();
            span = Span::new(mark.start(), span.end());
            shape = match prefix {
                Prefix::Comment => return,
                Prefix::Container(kind) => Shape::Container(kind, datum),
                Prefix::Unsupported(kind) => Shape::Unsupported(kind),
                Prefix::Abbreviation(keyword) => {
                    let keyword = self.forest.add(Shape::Symbol(keyword.into()), mark);
                    Shape::List(vec![keyword, datum], None)
                }
            };
        }
    }
}
