//! Tells numbers from symbols by Racket's grammar, in which `1+` and `nan` are symbols and `+i` is not.

/// Whether `token` is an optional sign and then digits.
pub fn is_integer(token: &str, radix: u32) -> bool {
    let digits = token.strip_prefix(['+', '-']).unwrap_or(token);
    !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))
}

/// The kind of number that Racket reads from `token`, if it reads one.
pub fn kind_of_number(token: &str) -> Option<&'static str> {
    if !token.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
        return None;
    }
    let token = token.to_ascii_lowercase();
    let imaginary =
        |text: &str| text.starts_with(['+', '-']) && (&text[1..] == "i" || after_real(text) == Some("i"));
    match after_real(&token) {
        Some("") if is_integer(&token, 10) => Some("integers"),
        Some("") => Some("floats"),
        Some(rest) if imaginary(rest) || rest.strip_prefix('@').and_then(after_real) == Some("") => {
            Some("complex numbers")
        }
        _ => imaginary(&token).then_some("complex numbers"),
    }
}

/// What follows the real number with which `text` starts.
fn after_real(text: &str) -> Option<&str> {
    let Some(unsigned) = text.strip_prefix(['+', '-']) else {
        return after_magnitude(text);
    };
    let special = unsigned.strip_prefix("inf.").or_else(|| unsigned.strip_prefix("nan."));
    special.and_then(|rest| rest.strip_prefix(['0', 'f', 't'])).or_else(|| after_magnitude(unsigned))
}

fn after_magnitude(text: &str) -> Option<&str> {
    let rest = match after_digits(text) {
        None => after_digits(text.strip_prefix('.')?)?,
        Some(rest) => match rest.split_at_checked(1) {
            Some(("/", denominator)) => after_digits(denominator)?,
            Some((".", decimals)) => after_digits(decimals).unwrap_or(decimals.trim_start_matches('#')),
            _ => rest,
        },
    };
    let exponent = rest.strip_prefix(['e', 'd', 'f', 's', 'l', 't']);
    let exponent = exponent.map(|text| text.strip_prefix(['+', '-']).unwrap_or(text));
    Some(exponent.and_then(after_digits).unwrap_or(rest))
}

/// Racket lets `#` stand for a trailing digit.
fn after_digits(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < text.len()).then(|| rest.trim_start_matches('#'))
}
