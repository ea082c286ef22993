//! The exact terms and origins that programs get. What they evaluate to is tested through the commands.

use super::*;
use crate::kernel::{Limits, Store, Tag, Term};

fn load_open(text: &str) -> (Store, Program) {
    let mut store = Store::new(Limits::default());
    let program = load(&mut store, "test", text.as_bytes(), &Options { open: true, ..Options::default() });
    (store, program)
}

fn spell(store: &Store, term: Term) -> String {
    let children: String =
        store.children(term).iter().map(|&child| format!(" {}", spell(store, child))).collect();
    match store.tag(term) {
        Tag::Var => format!("#{}", store.as_var(term).unwrap()),
        Tag::Int | Tag::Literal => write::atom(store, term).unwrap(),
        Tag::Con(con) => format!("[{}{children}]", con.name()),
        Tag::Shift => "shift".to_owned(),
        tag => format!("({}{children})", tag.name()),
    }
}

#[test]
fn each_form_has_its_documented_encoding() {
    for (text, expected) in [
        ("(+ 1 2)", "(app (app [add] 1) 2)"),
        ("(reset (shift k (k 3)))", "(reset (app shift (lam (app #0 3))))"),
        ("(shift k 1)", "(reset (app shift (lam 1)))"),
        ("(f ((g h) a))", "(app #0 (app (app #1 #2) #3))"),
        ("(if a 1 a)", "(app (app [if (lam 1) (lam #1)] #0) [unit])"),
        ("((lambda () 1))", "(app (lam 1) [unit])"),
        ("(lambda (a b) a)", "(lam (lam #1))"),
        ("(let ([x 1] [y 2]) x)", "(let 1 (let 2 #1))"),
        ("'(1 . a)", "[cons 1 a]"),
        (
            "(list zero? not + (> a 1))",
            "(app [cons [num-eq 0]] (app [cons [if [false] [true]]] (app [cons [add]] (app (app [cons] (app (app [less] 1) #0)) [nil]))))",
        ),
        ("(let loop ([n 1]) (loop a n))", "(app (rec (app (app #1 #2) #0)) 1)"),
        ("(define (id x) x) (define unused (id 1)) (id id)", "(app (lam #0) (lam #0))"),
        ("(define two (add1 1)) (define (get) two) get", "(let (app [add 1] 1) (let (lam #1) #0))"),
        ("(begin0 1 (when a 2))", "(let (app (app [if (lam (let 2 [unit])) (lam [unit])] #0) [unit]) 1)"),
    ] {
        let (store, program) = load_open(text);
        assert_eq!(spell(&store, program.expressions[0].term), expected, "{text}");
    }
}

#[test]
fn free_variables_are_numbered_by_first_occurrence() {
    let (_, program) = load_open("(define (h) c) (lambda (x) (b a b (h))) a");
    let names: Vec<_> = program.expressions.iter().map(|expression| expression.free.join(" ")).collect();
    assert_eq!(names, ["c b a", "a"]);
}

#[test]
fn origins_have_the_shape_of_their_terms() {
    let folders =
        ["tests/programs", "tests/language/values"].map(|folder| std::fs::read_dir(folder).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rkt")) {
        let (store, program) = load_open(&std::fs::read_to_string(&path).unwrap());
        assert!(!program.expressions.is_empty(), "{path:?}");
        for node in program.origins.nodes() {
            let children: Vec<_> = node.children.iter().map(|&child| program.origins[child].term).collect();
            assert_eq!(store.children(node.term), children, "{path:?}");
            assert!(node.definition.is_none() || store.bound(node.term) == 0, "{path:?}");
        }
    }
}

#[test]
fn origins_keep_places_names_and_sugar() {
    let (_, program) = load_open("(define (twice f x) (f (f x)))\n(> (twice abs 1) (twice sub1 2))");
    let origins = &program.origins;
    let text = |origin: Origin| origins[origin].span.map(|span| &program.text[span.start()..span.end()]);
    let Sugar::Written { head: ">", parts } = &origins[program.expressions[0].origin].sugar else {
        panic!("no `>`")
    };
    assert_eq!((text(parts[0]), &origins[parts[0]].sugar), (Some("(twice abs 1)"), &Sugar::Call(2)));

    let operator_and_operand = |call: Origin| &origins[origins[call].children[0]].children;
    let (first, second) = (operator_and_operand(parts[0]), operator_and_operand(parts[1]));
    assert_eq!(first[0], second[0], "the uses of a definition share its origin");
    let twice = &origins[first[0]];
    assert_eq!((twice.definition.as_deref(), twice.name.as_deref()), (Some("twice"), Some("f")));
    assert_eq!(twice.sugar, Sugar::Lambda(2));
    assert_eq!((origins[first[1]].definition.as_deref(), text(first[1])), (Some("abs"), None));
}
