//! Each constant, and each case in which δ is undefined.

use crate::{fires, stuck};

const PAIR: &str = "(con cons (int 1) (var 0))";
const PROCEDURES: [&str; 7] = [
    "(var 0)",
    "(lam (var 0))",
    "(rec (var 0))",
    "shift",
    "(con car)",
    "(con cons (int 1))",
    "(con if (int 1) (int 2))",
];

fn gives(constant: &str, argument: &str, result: &str) {
    fires("ds", "delta", &format!("(app (con {constant}) {argument})"), result);
}

fn undefined(constant: &str, argument: &str) {
    stuck("ds", "delta", &format!("(app (con {constant}) {argument})"));
}

fn int(number: i128) -> String {
    format!("(int \"{number}\")")
}

#[test]
fn arithmetic_agrees_with_wider_integers() {
    let (least, most) = (i128::from(i64::MIN), i128::from(i64::MAX));
    let numbers = [least - 1, least, -7, -1, 0, 1, 2, 1 << 32, most, most + 1];
    for left in numbers {
        for right in numbers {
            let check =
                |name: &str, result: String| gives(&format!("{name} {}", int(left)), &int(right), &result);
            check("add", int(left + right));
            check("sub", int(left - right));
            check("mul", int(left * right));
            check("less", format!("(con {})", left < right));
            check("num-eq", format!("(con {})", left == right));
            check("atom-eq", format!("(con {})", left == right));
            if right != 0 {
                check("quot", int(left / right));
                check("rem", int(left % right));
            }
        }
        undefined(&format!("quot {}", int(left)), "(int 0)");
        undefined(&format!("rem {}", int(left)), "(int 0)");
    }
}

#[test]
fn each_test_knows_its_own_kind_of_data() {
    let data = [
        ("is-nil", "(con nil)"),
        ("is-pair", PAIR),
        ("is-int", "(int 0)"),
        ("is-int", "(int \"99999999999999999999\")"),
        ("is-str", "(str \"a\")"),
        ("is-sym", "(sym \"a\")"),
        ("is-bool", "(con true)"),
        ("is-bool", "(con false)"),
        ("", "(con unit)"),
    ];
    for (kind, datum) in data {
        for test in ["is-nil", "is-pair", "is-int", "is-str", "is-sym", "is-bool"] {
            gives(test, datum, &format!("(con {})", test == kind));
        }
        gives("if (var 1) (var 2)", datum, if datum == "(con false)" { "(var 2)" } else { "(var 1)" });
        for (_, other) in data.iter().filter(|&&(_, other)| (datum, other) != (PAIR, PAIR)) {
            gives(&format!("atom-eq {datum}"), other, &format!("(con {})", datum == *other));
        }
    }
    undefined(&format!("atom-eq {PAIR}"), PAIR);
}

#[test]
fn pairs_and_strings() {
    gives("car", PAIR, "(int 1)");
    gives("cdr", PAIR, "(var 0)");
    gives("int-to-str", "(int -12)", "(str \"-12\")");
    gives("int-to-str", &int(1 << 70), "(str \"1180591620717411303424\")");
    gives("sym-to-str", "(sym \"a b\")", "(str \"a b\")");
    gives("str-length", "(str \"é継😀\" 10)", "(int 4)");
    gives("str-append (str \"a\")", "(str \"b\")", "(str \"a\" \"b\")");
}

#[test]
fn arguments_are_gathered_without_being_inspected() {
    for procedure in PROCEDURES {
        for constant in ["cons", "cons (int 1)", "if", "if (int 1)", "add", "atom-eq"] {
            gives(constant, procedure, &format!("(con {constant} {procedure})"));
        }
    }
}

#[test]
fn no_variable_or_procedure_is_inspected() {
    for procedure in PROCEDURES {
        for constant in ["car", "cdr", "is-nil", "is-pair", "is-int", "is-str", "is-sym", "is-bool"] {
            undefined(constant, procedure);
        }
        undefined("if (int 1) (int 2)", procedure);
        undefined("atom-eq (int 1)", procedure);
        undefined(&format!("atom-eq {procedure}"), "(int 1)");
        undefined(&format!("atom-eq {procedure}"), procedure);
    }
}

#[test]
fn an_argument_of_the_wrong_kind_is_stuck() {
    for name in ["add", "sub", "mul", "quot", "rem", "less", "num-eq"] {
        undefined(&format!("{name} (int 1)"), "(str \"1\")");
        undefined(&format!("{name} (con true)"), "(int 1)");
    }
    for (constant, argument) in [
        ("car", "(con nil)"),
        ("cdr", "(int 1)"),
        ("int-to-str", "(str \"1\")"),
        ("sym-to-str", "(str \"a\")"),
        ("str-length", "(sym \"a\")"),
        ("str-append (str \"a\")", "(sym \"b\")"),
        ("str-append (sym \"a\")", "(str \"b\")"),
        ("true", "(int 1)"),
        ("nil", "(int 1)"),
        ("cons (int 1) (int 2)", "(int 3)"),
    ] {
        undefined(constant, argument);
    }
}
