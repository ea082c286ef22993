//! The width of markup in LaTeX.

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
