//! Agda's lexical syntax: string literals, lists, and module names.

use super::kinds::capitalised;
use std::collections::HashSet;
use std::fmt::Display;
use std::path::Path;

/// A string literal. Only printable ASCII, letters and digits stand for themselves, so the literal is one line,
/// and is safe in a line comment too.
pub fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    let mut after_code = false;
    for character in text.chars() {
        // A digit would run on into the code before it.
        let plain = (character == ' ' || character.is_ascii_graphic() || character.is_alphanumeric())
            && !(after_code && character.is_ascii_digit());
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            _ if plain => literal.push(character),
            _ => literal += &format!("\\{}", u32::from(character)),
        }
        after_code = !plain;
    }
    literal + "\""
}

/// A string literal for ASCII code that needs no escapes, broken into lines by string gaps.
pub fn wrapped(code: &str) -> String {
    const WIDTH: usize = 100;
    let lines: Vec<_> = code.as_bytes().chunks(WIDTH).map(String::from_utf8_lossy).collect();
    format!("\"{}\"", lines.join("\\\n  \\"))
}

/// A list that can stand as an argument.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let cells: String = items.into_iter().map(|item| format!("{item} ∷ ")).collect();
    if cells.is_empty() { "[]".to_owned() } else { format!("({cells}[])") }
}

/// The same, with a line for each item.
pub fn column(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items.into_iter().map(|item| format!("{item}\n ")))
}

/// Gives each certificate a module name of its own.
#[derive(Default)]
pub struct ModuleNames {
    taken: HashSet<String>,
}

impl ModuleNames {
    /// Only the first letter is a capital, so that names differ on file systems that ignore case too.
    pub fn fresh(&mut self, file: &Path) -> String {
        const LONGEST: usize = 80;
        let stem = file.with_extension("").to_string_lossy().to_ascii_lowercase();
        let words: Vec<_> =
            stem.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let mut base = words.join("-");
        base.truncate(LONGEST);
        if base.is_empty() {
            base = "certificate".into();
        } else if base.starts_with(|c: char| c.is_ascii_digit()) || is_reserved(&base) {
            base = format!("certificate-{base}");
        }
        let base = capitalised(base.trim_end_matches('-'));
        let (mut name, mut count) = (base.clone(), 1);
        while !self.taken.insert(name.clone()) {
            count += 1;
            name = format!("{base}-{count}");
        }
        name
    }
}

/// Agda's sorts, which are its only capitalised keywords, and the devices of Windows.
fn is_reserved(name: &str) -> bool {
    let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit());
    ["set", "prop", "con", "prn", "aux", "nul", "com", "lpt"].contains(&unnumbered)
}
