//! The type of each constant. The typing rules have their cases in `tests/cases`, which Agda is given too.

use crate::{invalid, valid};

fn typing(constant: &str, parts: &[&str]) -> String {
    let (last, arguments) = parts.split_last().unwrap();
    let of = arguments.iter().rfold(last.to_string(), |to, from| format!("(-> {from} {to})"));
    format!(
        "(claim typing poly (context done) (term (con {constant})) (type {of}) (annotated (the {of} (con {constant}))))"
    )
}

#[test]
fn each_constant_has_its_type_and_no_part_of_it_can_change() {
    const PAIR: &str = "(pair int string)";
    const LIST: &str = "(list int)";
    let signatures: &[(&str, &[&str])] = &[
        ("true false", &["bool"]),
        ("unit", &["unit"]),
        ("nil", &[LIST]),
        ("add sub mul quot rem", &["int", "int", "int"]),
        ("less num-eq", &["int", "int", "bool"]),
        ("atom-eq", &["symbol", "symbol", "bool"]),
        ("if", &["int", "int", "bool", "int"]),
        ("cons", &["int", "string", PAIR]),
        ("cons", &["int", LIST, LIST]),
        ("car", &[PAIR, "int"]),
        ("car", &[LIST, "int"]),
        ("cdr", &[PAIR, "string"]),
        ("cdr", &[LIST, LIST]),
        ("int-to-str", &["int", "string"]),
        ("sym-to-str", &["symbol", "string"]),
        ("str-length", &["string", "int"]),
        ("str-append", &["string", "string", "string"]),
    ];
    for (constants, parts) in signatures {
        for constant in constants.split(' ') {
            valid(&typing(constant, parts));
            for changed in 0..parts.len() {
                let mut parts = parts.to_vec();
                parts[changed] = "(opaque (int 0))";
                invalid(&typing(constant, &parts), "a constant must");
            }
        }
    }
    for test in ["is-nil", "is-pair", "is-int", "is-str", "is-sym", "is-bool"] {
        valid(&typing(test, &["(opaque (int 0))", "bool"]));
        invalid(&typing(test, &["int", "int"]), "a constant must");
        invalid(&typing(test, &["bool"]), "a constant must");
    }
}

#[test]
fn each_literal_has_one_type() {
    let literals = [
        ("(int 1)", "int"),
        ("(int \"99999999999999999999\")", "int"),
        ("(str \"a\")", "string"),
        ("(sym \"a\")", "symbol"),
    ];
    for (literal, own) in literals {
        for of in ["int", "string", "symbol"] {
            let claim = format!(
                "(claim typing poly (context done) (term {literal}) (type {of}) (annotated {literal}))"
            );
            if of == own { valid(&claim) } else { invalid(&claim, "not the one needed") }
        }
    }
}
