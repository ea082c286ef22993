//! Racket's customary indentation.

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::kernel::{Limit, Metered};

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Indentation stops growing here, so that the text stays linear in the term.
const DEEPEST_INDENT: isize = 48;

#[derive(Clone, Copy)]
pub struct Layout<'a>(pub &'a Arena<'a>);

impl<'a> Layout<'a> {
    pub fn text(self, text: impl Into<String>) -> Doc<'a> {
        self.0.text(text.into())
    }

    /// Indents the later lines of `doc` to `offset` from the current column.
    fn hang(self, offset: isize, doc: Doc<'a>) -> Doc<'a> {
        let (arena, doc) = (self.0, doc.into_doc());
        arena.column(move |column| {
            let wanted = (column as isize + offset).min(DEEPEST_INDENT);
            arena
                .nesting(move |indent| {
                    DocBuilder(arena, doc.into()).nest(wanted - indent as isize).into_doc()
                })
                .into_doc()
        })
    }

    /// `(head operand …)`, with the operands under each other if they do not fit on a line.
    pub fn call(self, head: &str, operands: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        let operands = self.0.intersperse(operands, self.0.line());
        self.text(format!("({head} ")).append(self.hang(0, operands)).append(")").group()
    }

    /// A call whose operator may be any expression.
    pub fn apply(self, parts: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.hang(1, self.0.intersperse(parts, self.0.line()).parens()).group()
    }

    /// `(keyword header body)`
    pub fn block(self, keyword: &str, header: Doc<'a>, body: Doc<'a>) -> Doc<'a> {
        let form = self.text(format!("({keyword} ")).append(header).append(self.0.line()).append(body);
        self.hang(2, form.append(")")).group()
    }

    pub fn lambda(self, parameters: &str, body: Doc<'a>) -> Doc<'a> {
        self.block("lambda", self.text(format!("({parameters})")), body)
    }

    /// `(keyword ([name value]) body)`
    pub fn binding(self, keyword: &str, name: &str, value: Doc<'a>, body: Doc<'a>) -> Doc<'a> {
        self.block(keyword, self.text(format!("([{name} ")).append(value).append("])"), body)
    }

    /// A call whose last operand is `(lambda (parameter) body)`, with the body under the call.
    pub fn continued(self, [function, argument]: [Doc<'a>; 2], parameter: &str, body: Doc<'a>) -> Doc<'a> {
        let start = self.hang(0, function.append(self.0.line()).append(argument)).group();
        let form =
            self.text("(").append(start).append(format!(" (lambda ({parameter})")).append(self.0.line());
        self.hang(2, form.append(body).append("))")).group()
    }

    /// A list of data, with as many on each line as fit.
    pub fn fill(self, items: Vec<Doc<'a>>) -> Doc<'a> {
        self.hang(1, self.0.intersperse(items, self.0.softline()).parens())
    }
}

/// Text that refuses to grow past a number of bytes.
pub struct Page {
    pub text: String,
    pub room: u64,
}

impl Page {
    pub fn render(&mut self, doc: Doc, width: usize) -> Metered<()> {
        doc.render_fmt(width, self).map_err(|_| Limit::Output)
    }
}

impl std::fmt::Write for Page {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.room = self.room.checked_sub(text.len() as u64).ok_or(std::fmt::Error)?;
        self.text.push_str(text);
        Ok(())
    }
}
