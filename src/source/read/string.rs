//! Reads a string literal, with Racket's escapes.

use crate::source::diagnostic::{Diagnostic, Span};

/// The escapes that stand for one fixed character.
pub const ESCAPES: [(char, char); 10] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0B'),
    ('f', '\x0C'),
    ('r', '\r'),
    ('e', '\x1B'),
    ('"', '"'),
    ('\\', '\\'),
];

/// The contents of the string whose opening quote is at `start`, and the offset after it.
/// `semicolon` says that `\x41;` ends in one, as in Scheme.
pub fn read(text: &str, start: usize, semicolon: bool) -> Result<(String, usize), Diagnostic> {
    let mut contents = String::new();
    let mut at = start + 1;
    while let Some(plain) = text[at..].find(['"', '\\']) {
        contents.push_str(&text[at..at + plain]);
        at += plain + 1;
        if text[..at].ends_with('"') {
            return Ok((contents, at));
        }
        let Some(letter) = text[at..].chars().next() else { break };
        let Some((character, length)) = escape(&text[at..], semicolon) else {
            let span = Span::new(at - 1, at + letter.len_utf8());
            return Err(Diagnostic::unusable(span, format!("bad escape `\\{letter}` in a string"))
                .with_help("a backslash itself is written `\\\\`"));
        };
        contents.extend(character);
        at += length;
    }
    let unclosed = Diagnostic::unusable(Span::new(start, start + 1), "this string is never closed");
    Err(match text[start..].contains(['“', '”']) {
        true => unclosed.with_help("a typographic quote does not close it; type a plain `\"`"),
        false => unclosed,
    })
}

/// What the text after a backslash stands for, and how many of its bytes belong to the escape.
fn escape(text: &str, semicolon: bool) -> Option<(Option<char>, usize)> {
    let letter = text.chars().next()?;
    if let Some(&(_, character)) = ESCAPES.iter().find(|(name, _)| *name == letter) {
        return Some((Some(character), 1));
    }
    let (code, length) = match letter {
        '\n' => return Some((None, 1)),
        '\'' => return Some((Some(letter), 1)),
        '0'..='7' => code(text, 0, 8, 3).filter(|&(code, _)| code < 256)?,
        'x' => match code(text, 1, 16, 6)? {
            (code, length) if semicolon && text[length..].starts_with(';') => (code, length + 1),
            _ => code(text, 1, 16, 2)?,
        },
        'u' => surrogate_pair(text).or_else(|| code(text, 1, 16, 4))?,
        'U' => code(text, 1, 16, 8)?,
        _ => return None,
    };
    Some((Some(char::from_u32(code)?), length))
}

/// The number made of up to `most` digits from offset `from`, and the offset after them.
fn code(text: &str, from: usize, radix: u32, most: usize) -> Option<(u32, usize)> {
    let end = from + text[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    Some((u32::from_str_radix(&text[from..end], radix).ok()?, end))
}

fn surrogate_pair(text: &str) -> Option<(u32, usize)> {
    let (high, middle) = code(text, 1, 16, 4)?;
    let (low, length) = code(text[middle..].strip_prefix("\\u")?, 0, 16, 4)?;
    ((0xD800..0xDC00).contains(&high) && (0xDC00..0xE000).contains(&low))
        .then(|| (0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00), middle + 2 + length))
}
