//! Names, and the width of markup, in LaTeX.

const GREEK: [(&str, &str); 5] =
    [("α", r"\alpha"), ("β", r"\beta"), ("γ", r"\gamma"), ("δ", r"\delta"), ("ε", r"\varepsilon")];

/// A name for mathematics mode. No character of it can act as markup.
pub fn name(name: &str) -> String {
    let stem = name.trim_end_matches('′');
    let primes = "'".repeat(name[stem.len()..].chars().count());
    match GREEK.iter().find(|(letter, _)| *letter == stem) {
        Some((_, command)) => format!("{{{command}}}{primes}"),
        None if stem.len() == 1 && stem.as_bytes()[0].is_ascii_alphabetic() => format!("{stem}{primes}"),
        None => format!(r"\textit{{{}}}{primes}", escaped(stem)),
    }
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '′' => "'".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Roughly how many characters wide markup is when it is set: a command counts as one.
pub fn width(markup: &str) -> u64 {
    let (mut width, mut in_command) = (0, false);
    for c in markup.chars() {
        in_command &= c.is_ascii_alphabetic();
        width += u64::from(!in_command && !matches!(c, '{' | '}'));
        in_command |= c == '\\';
    }
    width
}
