//! The page of `explain --html`, driven in headless Chromium.

use crate::{AWKWARD, cpscert, flat, installed, printed, text};
use serde_json::{Value, json};
use std::path::Path;
use std::time::Duration;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --dump-dom";

/// Runs after the page's own script, and leaves what the steps noted in the document.
const DRIVER: &str = r#"
const seen = [];
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const note = (selector) => seen.push([...document.querySelectorAll(selector)].map((found) => found.textContent).join(""));
const slide = (value) => { byId("slider").value = value; byId("slider").dispatchEvent(new Event("input")); };
STEPS
document.documentElement.textContent = "SEEN" + encodeURIComponent(JSON.stringify(seen)) + "SEEN";
"#;

fn page(folder: &Path, program: &str) -> String {
    let file = folder.join("page.html");
    assert_eq!(printed(&["explain", "-", "--every-step", "--html", text(&file)], program), "");
    std::fs::read_to_string(file).unwrap()
}

fn is_root() -> bool {
    std::process::Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

/// What some JavaScript sees of the page of a program.
fn drive(program: &str, steps: &str) -> Option<Value> {
    let scratch = tempfile::tempdir().unwrap();
    let (page, file) = (page(scratch.path(), program), scratch.path().join("driven.html"));
    std::fs::write(&file, format!("{page}<script>{}</script>", DRIVER.replace("STEPS", steps))).unwrap();
    let mut browser =
        assert_cmd::Command::new(installed(&["chromium", "chromium-browser", "google-chrome"])?);
    browser.args(FLAGS.split_whitespace()).args(is_root().then_some("--no-sandbox"));
    browser.arg(format!("--user-data-dir={}", scratch.path().join("profile").display()));
    let output =
        browser.arg(format!("file://{}", file.display())).timeout(Duration::from_secs(300)).output().unwrap();
    let document = String::from_utf8(output.stdout).unwrap();
    let mut pieces = document.split("SEEN").nth(1).expect("the page was loaded").split('%');
    let mut bytes = pieces.next().unwrap().as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    let seen: Vec<Value> = serde_json::from_slice(&bytes).expect("the script ran to its end");
    Some(
        seen.into_iter()
            .map(|value| value.as_str().map_or(value.clone(), |text| flat(text).into()))
            .collect(),
    )
}

#[test]
fn keys_and_the_slider_move_through_a_run() {
    let steps = r##"
        note("#count"); note("#type"); press("ArrowRight"); note("#count");
        press("s"); note("#direct .rule"); note("#direct .captured"); note("#cps .captured"); note(".typing code");
        press("End"); note("#direct pre"); press("ArrowRight"); press("ArrowLeft"); note("#direct .redex");
        press("a"); note("#count"); press("Home"); press("ArrowLeft"); note("#count"); slide(5); note("#direct .words");
        const shade = () => getComputedStyle(document.body).backgroundColor, before = shade();
        press("t"); seen.push(shade() !== before);
        byId("runs").value = 1; byId("runs").dispatchEvent(new Event("change")); note("#direct pre");"##;
    let Some(seen) = drive("(+ 1 (reset (+ 2 (shift k (k (k 3)))))) 'second", steps) else { return };
    let expected = json!([
        "step 1 of 12",
        ": int",
        "step 2 of 12",
        "beta-shift",
        "(+ 2 )",
        "(λ (v) (+ 2 v (λ (v) v)))",
        "int → int @[α, α]",
        "8",
        "(+ 1 7)",
        "step 3 of 12",
        "step 1 of 12",
        "(+ 2 3) is 5",
        true,
        "'second"
    ]);
    assert_eq!(seen, expected);
}

#[test]
fn names_and_strings_stay_text() {
    let steps = r##"note("#source"); seen.push(document.title, document.scripts.length); press("End"); note("#direct pre");"##;
    let Some(seen) = drive(AWKWARD, steps) else { return };
    assert_eq!(
        [&seen[0], &seen[1], &seen[2]],
        [&json!(flat(AWKWARD)), &json!("standard input · cpscert explain"), &json!(3)]
    );
    assert!(seen[3].as_str().unwrap().contains(r#"|a\nb| "é" "</script><script>"#), "{seen}");
}

#[test]
fn a_long_run_draws_one_step_at_a_time() {
    let program = "(define (f n) (if (zero? n) 0 (+ n (f (- n 1))))) (f 1300)";
    let scratch = tempfile::tempdir().unwrap();
    assert!(page(scratch.path(), program).len() < 4 << 20);
    let steps = r##"slide(9999); note("#count"); seen.push(document.querySelectorAll("*").length < 1000);
        press("End"); note("#direct pre");"##;
    let Some(seen) = drive(program, steps) else { return };
    assert_eq!(seen, json!(["step 10000 of 10404", true, "845650"]));
}

#[test]
fn a_page_is_written_only_when_there_is_something_to_show() {
    let scratch = tempfile::tempdir().unwrap();
    let (old, file) = (page(scratch.path(), "1"), scratch.path().join("page.html"));
    assert!(!old.contains("http:") && !old.contains("https:"));
    assert_eq!(cpscert(&["explain", "-", "--html", text(&file)], "(").code, 2);
    assert_eq!(cpscert(&["explain", text(&file), "--html", text(&file)], "").code, 2);
    assert_eq!(cpscert(&["explain", "-", "--html", text(scratch.path())], "1").code, 2);
    assert_eq!(std::fs::read_to_string(file).unwrap(), old);
}
