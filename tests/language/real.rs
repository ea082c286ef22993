//! Programs as people write them, each beside what Racket prints for it (`.out`).

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::racket::{printed_by_racket, racket_is_installed};
use crate::{cpscert, programs, read, run_file};

fn samples() -> Vec<PathBuf> {
    [programs("racket/data"), programs("racket/control")].concat()
}

/// The faults that Racket has a result for, the tests of the library, and the samples.
fn recorded() -> Vec<PathBuf> {
    let mut paths = [programs("racket/faults"), programs("racket/library"), samples()].concat();
    paths.retain(|path| path.with_extension("out").exists());
    paths
}

#[test]
fn each_prints_what_racket_does() {
    recorded().par_iter().for_each(|path| {
        let ran = run_file("run --racket", path);
        assert_eq!((ran.code, ran.stdout), (0, read(path.with_extension("out"))), "{path:?}: {}", ran.stderr);
    });
}

/// Has Racket run a version of each program, and compares with the record.
fn confirm(paths: &[PathBuf], version: impl Fn(&Path) -> String + Sync) {
    if !racket_is_installed() {
        return;
    }
    let scratch = tempfile::tempdir().unwrap();
    let copy = |(index, path): (usize, &PathBuf)| {
        let copy = scratch.path().join(format!("{index}.rkt"));
        std::fs::write(&copy, version(path)).unwrap();
        copy
    };
    let copies: Vec<_> = paths.par_iter().enumerate().map(copy).collect();
    for (path, printed) in paths.iter().zip(printed_by_racket(&copies)) {
        assert_eq!(printed, read(path.with_extension("out")), "{path:?}");
    }
}

#[test]
fn the_records_of_the_library_are_rackets() {
    confirm(&programs("racket/library"), |path| read(path));
}

#[test]
fn what_show_prints_has_the_same_output_in_racket() {
    for (offset, form) in ["ds", "anf", "cps", "onepass"].into_iter().enumerate() {
        let share: Vec<_> = samples().into_iter().skip(offset).step_by(4).collect();
        confirm(&share, |path| run_file(&format!("show --as {form}"), path).stdout);
    }
}

#[test]
fn the_samples_get_every_claim_and_pass_against_their_sources() {
    let scratch = tempfile::tempdir().unwrap();
    for folder in ["data", "control"] {
        let (sources, proofs) = (Path::new("tests/racket").join(folder), scratch.path().join(folder));
        let ran = run_file(&format!("certify -o {}", proofs.display()), &sources);
        assert_eq!(ran.code, 0, "{}", ran.stderr);
        let ran = run_file(&format!("check {} --against", proofs.display()), &sources);
        assert_eq!(ran.code, 0, "{}", ran.stderr);
    }
}

#[test]
fn every_name_of_the_library_is_compared_with_racket() {
    // Racket has no such names, or prints a report of its own for them.
    const FOREIGN: [&str; 7] =
        ["square", "fold-left", "eof-object", "vector-for-each", "exact-rational?", "check-expect", "test"];
    let words = |text: &str| -> Vec<String> {
        text.split(|c: char| c.is_whitespace() || "()[]'".contains(c))
            .filter(|it| !it.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let compared = [recorded(), programs("language/values")].concat();
    let used: HashSet<_> = compared.iter().flat_map(|path| words(&read(path))).collect();
    let files =
        walkdir::WalkDir::new("src/source/library").into_iter().map(|entry| entry.unwrap().into_path());
    let mut missing = Vec::new();
    for file in files.filter(|path| path.extension().is_some_and(|it| it == "scm")) {
        for line in read(file).lines().filter(|line| line.starts_with("(define")) {
            let name = words(line).swap_remove(1);
            let is_arity = |suffix: &str| suffix == "*" || suffix.parse::<u8>().is_ok();
            let name = name
                .rsplit_once('/')
                .filter(|&(_, suffix)| is_arity(suffix))
                .map_or(&*name, |(name, _)| name);
            let is_private = name.starts_with('%') || name.starts_with("struct:");
            missing.extend(
                (!is_private && !used.contains(name) && !FOREIGN.contains(&name)).then(|| name.to_owned()),
            );
        }
    }
    assert!(used.len() > 900 && missing.is_empty(), "{missing:?}");
}

#[test]
fn what_racket_would_read_otherwise_is_refused_by_name() {
    for (file, code, reason) in [
        ("at-exp", 2, "`@` syntax of `at-exp`"),
        ("drracket-editor-format", 2, "DrRacket's editor format"),
        ("drracket-teaching", 2, "teaching language"),
        ("duplicate-define", 2, "`x` is defined twice"),
        ("module-language", 2, "the language `lazy`"),
        ("test-begin-dropped", 1, "check failed"),
    ] {
        let ran = run_file("run", Path::new(&format!("tests/racket/faults/{file}.rkt")));
        assert!(ran.code == code && ran.stderr.contains(reason), "{file}: {}", ran.stderr);
    }
}

#[test]
fn a_result_that_racket_leaves_open_is_refused() {
    for (program, reason) in [
        ("(hash-keys (hash 'a 1 'b 2))", "the order of a hash table"),
        ("(for ([x (set 1 2)]) (display x))", "the order of a hash table"),
        (
            "(prompt (dynamic-wind void (λ () (let/cc k (k (control c (+ 1 (c 0)))))) void))",
            "a composable continuation has entered again",
        ),
        ("(sqrt 2)", "floats are not supported"),
        (r#"(string->number "1.5")"#, "floats are not supported"),
        (r#"(string-upcase "ß")"#, "Unicode properties"),
        ("(with-handlers ([void exn-message]) (cadr '(1)))", "words it in its own way"),
        ("(with-handlers ([void void]) (+ 1 (values 1 2)))", "catching that is not supported"),
        ("(define-syntax (m stx) #'1) (m (a b))", "procedural macros"),
        ("(regexp-match? \"a\" \"a\")", "no regular expressions"),
        ("(with-continuation-mark 1 2 unknown)", "no continuation marks"),
    ] {
        let ran = cpscert("run --racket", format!("#lang racket\n{program}"));
        assert_eq!(
            (ran.code, ran.stdout.as_str(), ran.stderr.matches("error").count()),
            (2, "", 1),
            "{program}: {}",
            ran.stderr
        );
        assert!(ran.stderr.contains(reason), "{program}: {}", ran.stderr);
    }
}

#[test]
fn an_uncaught_exception_keeps_the_output_and_names_its_place_and_value() {
    let program = "#lang racket\n(display \"so far\")\n(define (fail) (raise (list 'bad 1)))\n\
                   (dynamic-wind void (λ () (with-handlers ([string? void]) (fail))) (λ () (display \", unwound\")))\n'never";
    let ran = cpscert("run --racket", program);
    assert_eq!((ran.code, ran.stdout.as_str()), (1, "so far, unwound"));
    assert_eq!(ran.diagnostics(), "3:16: error: uncaught exception: '(bad 1)\n");
}

#[test]
fn plain_run_writes_each_value_on_a_line_among_the_output() {
    let program =
        "#lang racket (define n 1) (display 'a) (begin0 (vector n \"s\") (set! n 2)) (values) (values n #\\b)
                   (module+ test (printf \"~a~n\" n))";
    assert_eq!(cpscert("run", program).stdout, "a\n#(1 \"s\")\n2\n#\\b\n2\n#<void>\n");
}

#[test]
fn a_program_pays_only_for_what_it_uses() {
    let shown = |program: &str| cpscert("show --as ds --syntax paper", program).stdout;
    for (program, lacks, has) in [
        ("(let ([x 1] [y 2]) (set! x y) x)", "tagged", "new"),
        ("(define (f . all) all) (map (λ (g) (g 1)) (list f add1))", "tagged", "map"),
        ("(+ 1 (call/cc (λ (k) (k 1))))", "general", "direct"),
        ("(+ 1 (let/ec k (k 1)))", "general", "direct"),
        ("(struct p (x)) (p-x (p 1))", "new", "tagged"),
        ("(with-handlers ([void void]) (raise 1))", "direct", "general"),
    ] {
        let text = shown(program);
        assert!(!text.contains(lacks) && text.contains(has), "{program}: {text}");
    }
    assert_eq!(shown("(let ([x 1] [y 2]) (set! x y) x)").matches("new").count(), 1);
}
