//! Reads a character literal.

const NAMES: [(&str, char); 12] = [
    ("nul", '\0'),
    ("null", '\0'),
    ("backspace", '\x08'),
    ("tab", '\t'),
    ("newline", '\n'),
    ("linefeed", '\n'),
    ("vtab", '\x0B'),
    ("page", '\x0C'),
    ("return", '\r'),
    ("space", ' '),
    ("rubout", '\x7F'),
    ("delete", '\x7F'),
];

/// The character that the text after `#\` names, and the length of its name. Only Scheme has `#\x41`.
pub fn read(text: &str, is_scheme: bool) -> (Option<char>, usize) {
    let Some(first) = text.chars().next() else { return (None, 0) };
    let run = |from: usize, most: usize, wanted: fn(char) -> bool| {
        from + text[from..].chars().take(most).take_while(|&c| wanted(c)).map(char::len_utf8).sum::<usize>()
    };
    let code = |digits: &str, radix| u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    if first == 'u' || first == 'U' || (first == 'x' && is_scheme) {
        let end = run(1, if first == 'u' { 4 } else { 8 }, |c| c.is_ascii_hexdigit());
        if end > 1 {
            return (code(&text[1..end], 16), end);
        }
    }
    if run(0, 3, |c| c.is_digit(8)) == 3 {
        return (code(&text[..3], 8), 3);
    }
    let end = run(0, usize::MAX, char::is_alphabetic);
    if end <= first.len_utf8() {
        return (Some(first), first.len_utf8());
    }
    let named = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(&text[..end]));
    (named.map(|&(_, character)| character), end)
}
