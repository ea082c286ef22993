//! pdflatex compiles what `--syntax latex` prints, and it fits the page.

use crate::{AWKWARD, examples, installed, printed, text};
use std::process::Command;

/// Compiles the bodies of some documents as one, and gives the number of its pages.
fn compile(documents: &[String]) -> Option<usize> {
    let split = |document: &'_ String| {
        let (preamble, rest) = document.split_once("\\begin{document}\n").unwrap();
        (preamble.to_owned(), rest.strip_suffix("\\end{document}\n").unwrap().to_owned())
    };
    let (preambles, bodies): (Vec<_>, String) = documents.iter().map(split).unzip();
    assert!(preambles.iter().all(|preamble| *preamble == preambles[0]) && bodies.is_ascii());
    let (pdflatex, scratch) = (installed(&["pdflatex"])?, tempfile::tempdir().unwrap());
    let whole = format!("{}\\begin{{document}}\n{bodies}\\end{{document}}\n", preambles[0]);
    std::fs::write(scratch.path().join("a.tex"), whole).unwrap();
    let mut command = Command::new(pdflatex);
    command.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"]);
    let output = command.current_dir(scratch.path()).output().unwrap();
    let log = String::from_utf8_lossy(&std::fs::read(scratch.path().join("a.log")).unwrap()).into_owned();
    assert!(
        output.status.success() && !log.contains("Overfull") && !log.contains("Missing character"),
        "{log}"
    );
    log.split_once("Output written on a.pdf (")
        .unwrap()
        .1
        .split(' ')
        .next()
        .map(|pages| pages.parse().unwrap())
}

fn show(file: &str, form: &str, input: &str) -> String {
    printed(&["show", file, "--as", form, "--syntax", "latex"], input)
}

#[test]
fn any_name_or_string_compiles() {
    let ascii: String =
        (' '..='~').map(|c| if matches!(c, '"' | '\\') { format!("\\{c}") } else { c.into() }).collect();
    let program = format!(
        "{AWKWARD} (lambda (x1 α2 |1| a′) (list \"{}\" \"{}\" -5 x1))",
        ascii.repeat(9),
        "語".repeat(99)
    );
    let mut documents = ["ds", "anf", "cps", "onepass"].map(|form| show("-", form, &program)).to_vec();
    documents.push(printed(
        &["show", "-", "--open", "--as", "type", "--syntax", "latex"],
        "(cons (名_% 1) (shift k 'a))",
    ));
    documents.push(printed(&["explain", "-", "--syntax", "latex"], &program));
    assert!(documents[0].contains("U+540D") && documents[5].contains("\\boxed"));
    compile(&documents);
}

#[test]
fn a_long_chain_breaks_across_pages() {
    let chains = ["certificates/early-exit.rkt", "certificates/factorial.cert"];
    let pages = compile(&chains.map(|file| printed(&["explain", file, "--syntax", "latex"], "")));
    assert!(pages.is_none_or(|pages| pages > 5));
}

#[test]
fn system_f_compiles() {
    let scratch = tempfile::tempdir().unwrap();
    let awkward = scratch.path().join("awkward.sysf");
    std::fs::write(&awkward, r"(define |\end{%}_| (Lambda (Тип) (lambda ([値 Тип]) 値)))").unwrap();
    let mut documents = Vec::new();
    for file in examples("sysf").into_iter().chain([awkward]) {
        documents.extend(["ds", "cps", "type", "free-theorem"].map(|form| show(text(&file), form, "")));
        documents
            .push(printed(&["show", text(&file), "--as", "free-theorem", "--cps", "--syntax", "latex"], ""));
    }
    compile(&documents);
}
