//! Encodings, line ends, and text that cannot be read.

use crate::cpscert;

const PROGRAM: &str = "#lang racket\n; café\n(define (λ継 x)\n\t(list x \"two\nlines 😀\"))\n(λ継 1)\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_to_save_a_program_gives_the_same_term() {
    let expected = cpscert("show --as ds", PROGRAM).stdout;
    assert!(expected.contains("\"two\\nlines 😀\""), "{expected}");
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}{}", PROGRAM.trim_end().replace('\n', line_end));
            for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()] {
                let ran = cpscert("show --as ds", bytes);
                assert_eq!(ran.stdout, expected, "{line_end:?} {mark:?} {}", ran.stderr);
            }
        }
    }
}

#[test]
fn unreadable_text_is_located_and_its_cause_named() {
    let cases: &[(&[u8], &str)] = &[
        (b"1\n\"caf\xE9\"", "2:5: error: this file is not valid UTF-8 (byte 0xE9)"),
        (b"\xFF\xFE1\0 \0x", "1:3: error: this file is not valid UTF-16LE"),
        (b"\xFF\xFE\0\x001\0\0\0", "1:1: error: this file is in UTF-32"),
        (b"(list 1 2 3 4 5 6 7 8 9)\0", "1:25: error: this file holds a zero byte"),
        ("(list “a”)".as_bytes(), "1:7: error: `“` is a typographic quote"),
        ("(car ’(1))".as_bytes(), "1:6: error: `’` is a typographic quote"),
        ("(list \"a”)".as_bytes(), "help: a typographic quote does not close it"),
        (b"1\r(+ 1\r  (* 2 3)", "2:1: error: this `(` is never closed by a `)`"),
        (b"(+ 1 2))", "1:8: error: this `)` closes nothing"),
        (b"(let ([x 1)) x)", "1:11: error: expected `]` to close `[`, found `)`"),
        (b"\"abc\\", "1:1: error: this string is never closed"),
        (b"\"C:\\dir\"", "1:4: error: bad escape `\\d`"),
        (b"\"\\uD800\"", "1:2: error: bad escape `\\u`"),
        (b"1 #| #| |#", "1:3: error: this comment is never closed"),
        (b"'a|b", "1:3: error: the file ends inside the symbol"),
        (b"(list ')", "1:7: error: a datum must follow"),
        (b"1 #;", "1:3: error: a datum must follow"),
        (b"'(. 1)", "1:3: error: a `.` belongs before the last item"),
        (b"'(1 . 2 3)", "1:5: error: a `.` belongs before the last item"),
        (b"#<void>", "1:1: error: cannot read `#<void>`"),
        (b"#", "1:1: error: cannot read `#`"),
        (b"'(1e3 .5 +inf.0)", "1:10: error: floats are not supported"),
        (b"'+i", "1:2: error: complex numbers are not supported"),
    ];
    for &(bytes, expected) in cases {
        let ran = cpscert("run", bytes);
        assert!(ran.diagnostics().contains(expected), "{expected}: {}", ran.stderr);
        assert_eq!((ran.code, ran.stdout.as_str()), (2, ""), "{expected}");
    }
}

#[test]
fn a_diagnostic_quotes_its_line_unless_that_is_long() {
    assert!(cpscert("run", "(list 1 oops)").stderr.contains("1 │ (list 1 oops)\n  │         ^^^^\n"));
    let ran = cpscert("run", format!("(list {}oops)", "1 ".repeat(1000)));
    assert!(ran.stderr.starts_with("<stdin>:1:2007: error: `oops` is unbound\n"), "{}", ran.stderr);
    assert!(ran.stderr.len() < 200);
}

#[test]
fn colour_codes_are_named_and_not_echoed() {
    let ran = cpscert("run", "\x1B[32m(+ 1 2)\x1B[0m");
    assert!(ran.stderr.starts_with("<stdin>:1:1: error: this name holds the control character U+001B"));
    assert_eq!((ran.code, ran.stderr.contains('\x1B')), (2, false));
}

#[test]
fn a_flood_of_diagnostics_is_cut_off() {
    let ran = cpscert("run", "(car 1)\n".repeat(1500) + "oops");
    assert_eq!((ran.code, ran.diagnostics().matches("error").count()), (2, 1000));
    assert!(ran.stderr.ends_with("only the first 1000 diagnostics are shown\n"));
}
