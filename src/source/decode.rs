//! Turns the bytes of a file into text with `\n` line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::diagnostic::{Diagnostic, Span};

/// The text as far as it could be decoded, and what stopped the decoding there.
pub fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    if is_utf32(bytes) {
        return stop("", "this file is in UTF-32".to_owned());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let Some(room) = room.filter(|&room| room < Span::LIBRARY) else {
        let problem = Diagnostic::unusable(None, "this file is too large to be read as a program");
        return (String::new(), Some(problem));
    };
    let mut text = String::with_capacity(room);
    let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if let Some(zero) = text.find('\0') {
        return stop(&text[..zero], "this file holds a zero byte, so it is not text".to_owned());
    }
    match result {
        DecoderResult::Malformed(length, after) => {
            let byte = bytes[read.saturating_sub(usize::from(length + after))];
            let cause = if encoding == UTF_8 {
                "it may be in a legacy encoding such as Latin-1 or Shift JIS"
            } else {
                "it may have been cut short"
            };
            let name = encoding.name();
            stop(&text, format!("this file is not valid {name} (byte 0x{byte:02X}); {cause}"))
        }
        _ => (unify_line_ends(&text), None),
    }
}

fn stop(before: &str, message: String) -> (String, Option<Diagnostic>) {
    let mut text = unify_line_ends(before);
    let start = text.len();
    text.push(char::REPLACEMENT_CHARACTER);
    let problem = Diagnostic::unusable(Span::new(start, text.len()), message);
    (text, Some(problem.with_help("save the program with the UTF-8 or UTF-16 encoding")))
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn is_utf32(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..]
    )
}

/// Programs are rich in ASCII, which UTF-16 pads with a zero byte on one side.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros = |side: usize| bytes.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    if first.max(second) * 16 <= bytes.len() {
        UTF_8
    } else if first > second {
        UTF_16BE
    } else {
        UTF_16LE
    }
}
