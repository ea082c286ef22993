//! Splits a text into tokens, passing over blanks and comments.

use num_bigint::BigInt;
use num_integer::Integer;

use super::datum::{Container, Name, Shape};
use super::{character, number, string};
use crate::kernel::{Limit, Limits};
use crate::source::diagnostic::{Diagnostic, Span, abbreviate};
use crate::source::meter::Bounds;

pub const TYPOGRAPHIC_QUOTES: [char; 8] = ['‘', '’', '‚', '“', '”', '„', '´', '＂'];

pub enum Token {
    Open(char),
    Close(char),
    Dot,
    /// Acts on the next datum.
    Prefix(Prefix),
    Atom(Shape),
    Language(Name),
}

#[derive(Clone, Copy)]
pub enum Prefix {
    /// `'x` for `(quote x)`, and the like.
    Abbreviation(&'static str),
    Comment,
    Container(Container),
    Unsupported(&'static str),
}

const PREFIXES: [(&str, Prefix); 10] = [
    ("'", Prefix::Abbreviation("quote")),
    ("`", Prefix::Abbreviation("quasiquote")),
    (",@", Prefix::Abbreviation("unquote-splicing")),
    (",", Prefix::Abbreviation("unquote")),
    ("#;", Prefix::Comment),
    ("#'", Prefix::Abbreviation("syntax")),
    ("#`", Prefix::Abbreviation("quasisyntax")),
    ("#,@", Prefix::Abbreviation("unsyntax-splicing")),
    ("#,", Prefix::Abbreviation("unsyntax")),
    ("#&", Prefix::Container(Container::Box)),
];

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

pub fn is_delimiter(c: char) -> bool {
    is_blank(c) || "()[]{}\",'`;".contains(c)
}

pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
    limits: &'a Limits,
    scheme_escapes: bool,
    folds_case: bool,
    /// Whether `@` starts a piece of text, as under `#lang at-exp`.
    at_expressions: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Tokens { text, at: 0, limits, scheme_escapes: false, folds_case: false, at_expressions: false }
    }

    pub fn next_token(&mut self) -> Result<Option<(Token, Span)>, Diagnostic> {
        self.skip_comments()?;
        let start = self.at;
        let Some(first) = self.rest().chars().next() else { return Ok(None) };
        let token = match first {
            '(' | '[' | '{' => self.take(1, Token::Open(first)),
            ')' | ']' | '}' => self.take(1, Token::Close(first)),
            '"' => {
                let (contents, end) = string::read(self.text, start, self.scheme_escapes)?;
                self.at = end;
                self.within(Limit::String, contents.len(), start)?;
                Token::Atom(Shape::String(contents.into()))
            }
            '\'' | '`' | ',' | '#' if !self.rest().starts_with("#%") => self.marked()?,
            '@' if self.at_expressions => {
                self.at += 1;
                return Err(self.error(start, "the `@` syntax of `at-exp` is not supported"));
            }
            _ => self.word()?,
        };
        Ok(Some((token, Span::new(start, self.at))))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take<T>(&mut self, length: usize, token: T) -> T {
        self.at += length;
        token
    }

    fn take_until(&mut self, end: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(end).unwrap_or(rest.len());
        self.take(length, &rest[..length])
    }

    fn error(&self, start: usize, message: impl ToString) -> Diagnostic {
        Diagnostic::unusable(Span::new(start, self.at), message)
    }

    fn within(&self, limit: Limit, amount: usize, start: usize) -> Result<(), Diagnostic> {
        self.limits
            .check(limit, amount as u64)
            .map_err(|exceeded| Diagnostic::limit(Span::new(start, self.at), exceeded))
    }

    fn skip_comments(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.take_until(|c| !is_blank(c));
            let rest = self.rest();
            let script = rest.starts_with("#!/") || rest.starts_with("#! ");
            if script
                && self.at == 0
                && let Some(end) = rest.find("\n!#")
            {
                // Guile's script header.
                self.at += end + "\n!#".len();
            } else if script || rest.starts_with(';') {
                self.take_until(|c| c == '\n');
            } else if rest.starts_with("#|") {
                self.skip_block_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<(), Diagnostic> {
        let start = self.at;
        let mut depth = 0usize;
        loop {
            match self.text.as_bytes()[self.at..] {
                [b'#', b'|', ..] => depth += self.take(2, 1),
                [b'|', b'#', ..] => depth -= self.take(2, 1),
                [_, ..] => self.at += 1,
                [] => {
                    let span = Span::new(start, start + 2);
                    return Err(Diagnostic::unusable(span, "this comment is never closed by `|#`"));
                }
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// A token that starts with a quotation mark or `#`.
    fn marked(&mut self) -> Result<Token, Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        if let Some(&(mark, prefix)) = PREFIXES.iter().find(|(mark, _)| rest.starts_with(mark)) {
            return Ok(self.take(mark.len(), Token::Prefix(prefix)));
        }
        if let Some(spelling) = rest.strip_prefix("#\\") {
            let (character, length) = character::read(spelling, self.scheme_escapes);
            self.at += 2 + length;
            let unknown = || self.error(start, "this is not the name of a character");
            return character.map(|character| Token::Atom(Shape::Character(character))).ok_or_else(unknown);
        }
        if rest.starts_with("#:") {
            self.at += 2;
            return Ok(Token::Atom(Shape::Keyword(self.name()?.into())));
        }
        if rest.starts_with("#<<") {
            return self.here_string();
        }
        if rest.starts_with("#reader") {
            self.at += "#reader".len();
            return Err(self.other_reader(start));
        }
        let word = &self.take_until(is_delimiter)[1..];
        let unsupported = |kind| Token::Atom(Shape::Unsupported(kind));
        let before = |kind| Token::Prefix(Prefix::Unsupported(kind));
        let container = |kind| Token::Prefix(Prefix::Container(kind));
        let next = self.rest().chars().next();
        Ok(match word {
            "t" | "T" | "true" => Token::Atom(Shape::Boolean(true)),
            "f" | "F" | "false" => Token::Atom(Shape::Boolean(false)),
            "lang" => {
                let mut name = self.next_word();
                while name == "s-exp" || name == "at-exp" {
                    self.at_expressions |= name == "at-exp";
                    name = self.next_word();
                }
                self.language(name)
            }
            "!r6rs" | "!r7rs" | "!racket" | "!racket/base" | "!chezscheme" => self.language(&word[1..]),
            "" if next == Some('"') => before("byte strings"),
            "rx" | "px" | "rx#" | "px#" => before("regular expressions"),
            "hash" => container(Container::Hash("make-immutable-hash")),
            "hasheq" => container(Container::Hash("make-immutable-hasheq")),
            "hasheqv" => container(Container::Hash("make-immutable-hasheqv")),
            "" if matches!(next, Some('(' | '[' | '{')) => container(Container::Vector),
            "s" => before("literals of prefab structures"),
            _ if word.starts_with('!') => unsupported("`#!` constants and directives"),
            _ if matches!(next, Some('(' | '[' | '{'))
                && (word.ends_with("u8") || word.bytes().all(|b| b.is_ascii_digit())) =>
            {
                before("byte vectors, and vector literals with a length,")
            }
            _ => match self.prefixed_number(word, start)? {
                Some(shape) => Token::Atom(shape),
                None => return Err(self.error(start, format!("cannot read `#{}`", abbreviate(word)))),
            },
        })
    }

    fn next_word(&mut self) -> &'a str {
        self.take_until(|c| c == '\n' || !is_blank(c));
        self.take_until(is_delimiter)
    }

    fn language(&mut self, name: &str) -> Token {
        self.scheme_escapes = matches!(name, "r6rs" | "r7rs" | "chezscheme");
        self.folds_case = name == "r5rs";
        Token::Language(name.into())
    }

    /// `#<<END`, the lines of the string, and `END` on a line of its own.
    fn here_string(&mut self) -> Result<Token, Diagnostic> {
        let start = self.at;
        let end = format!("\n{}", &self.take_until(|c| c == '\n')["#<<".len()..]);
        let rest = self.rest();
        let ends_line = |&at: &usize| matches!(rest.as_bytes().get(at + end.len()), None | Some(b'\n'));
        let Some(length) = rest.match_indices(&end).map(|(at, _)| at).find(ends_line) else {
            return Err(self.error(start, "this string is never closed"));
        };
        self.at += length + end.len();
        self.within(Limit::String, length, start)?;
        Ok(Token::Atom(Shape::String(rest[length.min(1)..length].into())))
    }

    fn other_reader(&self, start: usize) -> Diagnostic {
        let line = self.rest().lines().next().unwrap_or_default();
        if line.contains("wxme") {
            self.error(start, "this file is in DrRacket's editor format, which is not supported")
                .with_help("save it as text: File, Save Other, Save Definitions As Text")
        } else if line.contains("htdp") {
            self.error(start, "this file is in a teaching language of DrRacket, which is not supported")
                .with_help("if it means the same in Racket, replace this line by `#lang racket`")
        } else {
            self.error(start, "`#reader` is not supported: it changes how the text is read")
        }
    }

    fn prefixed_number(&self, word: &str, start: usize) -> Result<Option<Shape>, Diagnostic> {
        let Some((letter, digits)) = word.split_at_checked(1) else { return Ok(None) };
        let radix = match letter {
            "x" | "X" => 16,
            "o" | "O" => 8,
            "b" | "B" => 2,
            "d" | "D" | "e" | "E" => 10,
            "i" | "I" => return Ok(number::kind_of_number(digits).map(|_| Shape::Unsupported("floats"))),
            _ => return Ok(None),
        };
        self.number(digits, radix, start)
    }

    fn number(&self, digits: &str, radix: u32, start: usize) -> Result<Option<Shape>, Diagnostic> {
        if let Some((above, below)) = digits.split_once('/')
            && !below.starts_with(['+', '-'])
            && number::is_integer(above, radix)
            && number::is_integer(below, radix)
            && let Some(Shape::Integer(above)) = self.number(above, radix, start)?
            && let Some(Shape::Integer(below)) = self.number(below, radix, start)?
        {
            if below == BigInt::ZERO {
                return Err(self.error(start, "this fraction divides by zero"));
            }
            let common = above.gcd(&below);
            let (above, below) = (above / &common, below / common);
            let is_whole = below == BigInt::from(1);
            return Ok(Some(if is_whole {
                Shape::Integer(above)
            } else {
                Shape::Ratio((above, below).into())
            }));
        }
        if !number::is_integer(digits, radix) {
            let kind = number::kind_of_number(digits).filter(|&kind| kind != "integers");
            return Ok(kind.map(Shape::Unsupported));
        }
        // Conversion takes quadratic time, so a lower bound on the size is checked first.
        let significant = digits.trim_start_matches(['+', '-', '0']).len();
        self.within(Limit::Integer, significant.saturating_sub(1) * radix.ilog2() as usize, start)?;
        let Some(integer) = BigInt::parse_bytes(digits.as_bytes(), radix) else { return Ok(None) };
        self.within(Limit::Integer, integer.bits() as usize, start)?;
        Ok(Some(Shape::Integer(integer)))
    }

    /// The characters of a symbol, without what quotes them.
    fn name(&mut self) -> Result<String, Diagnostic> {
        let mut name = String::new();
        loop {
            let plain = self.take_until(|c| is_delimiter(c) || c == '|' || c == '\\');
            if self.folds_case {
                name.push_str(&plain.to_lowercase())
            } else {
                name.push_str(plain)
            }
            let mut rest = self.rest().chars();
            match (rest.next(), rest.next()) {
                (Some('\\'), Some(escaped)) => name.push(self.take(1 + escaped.len_utf8(), escaped)),
                (Some(mark @ ('\\' | '|')), _) => {
                    let opening = Span::new(self.at, self.at + 1);
                    self.at += 1;
                    name.push_str(self.take_until(|c| c == '|'));
                    if self.rest().is_empty() {
                        let message = format!("the file ends inside the symbol that this `{mark}` quotes");
                        return Err(Diagnostic::unusable(opening, message));
                    }
                    self.at += 1;
                }
                _ => return Ok(name),
            }
        }
    }

    /// A symbol, a number or a dot.
    fn word(&mut self) -> Result<Token, Diagnostic> {
        let start = self.at;
        let name = self.name()?;
        let written = &self.text[start..self.at];
        if written == "." {
            return Ok(Token::Dot);
        }
        if let Some(quote) = written.chars().next().filter(|c| TYPOGRAPHIC_QUOTES.contains(c)) {
            let span = Span::new(start, start + quote.len_utf8());
            return Err(Diagnostic::unusable(span, format!("`{quote}` is a typographic quote")).with_help(
                "text pasted from a PDF or a word processor has these; type a plain `'` or `\"`",
            ));
        }
        if let Some(control) = written.chars().find(|&c| c.is_control() && !is_blank(c)) {
            let message = format!("this name holds the control character U+{:04X}", u32::from(control));
            return Err(self
                .error(start, message)
                .with_help("text copied from a terminal may hold colour codes"));
        }
        self.within(Limit::String, name.len(), start)?;
        Ok(Token::Atom(self.number(written, 10, start)?.unwrap_or_else(|| Shape::Symbol(name.into()))))
    }
}
