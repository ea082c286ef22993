//! Wherever `equiv` says that two programs are equivalent, or `optimize` rewrites one, Racket agrees.
//!
//! `PAIRS=5000 cargo test --test equivalence` makes more than the usual slice. It needs Racket.

mod programs;

use cpscert::Limits;
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use std::fmt::Write;
use std::process::Command;

/// Runs both programs of each pair in the same contexts, and prints the number of each pair that they tell apart.
const JUDGE: &str = include_str!("judge.rkt");

fn racket(pairs: &[[String; 2]]) -> Option<Vec<usize>> {
    let folder = tempfile::tempdir().unwrap();
    let text = pairs.iter().fold(String::new(), |mut text, [left, right]| {
        writeln!(text, "(({left}) ({right}))").unwrap();
        text
    });
    std::fs::write(folder.path().join("pairs"), text).unwrap();
    std::fs::write(folder.path().join("judge.rkt"), JUDGE).unwrap();
    let Ok(output) = Command::new("racket").arg("judge.rkt").current_dir(&folder).output() else {
        assert!(std::env::var_os("CI").is_none(), "Racket is not installed");
        return None;
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8(output.stdout).unwrap().lines().map(|line| line.parse().unwrap()).collect())
}

fn count() -> u64 {
    std::env::var("PAIRS").map_or(400, |count| count.parse().unwrap())
}

/// Also asks about the pairs that are not proved, to know that the contexts can tell such pairs apart.
#[test]
fn racket_cannot_tell_apart_what_equiv_proves() {
    let (mut pairs, mut proved) = (Vec::new(), Vec::new());
    for seed in 0..count() {
        let pair = programs::near_equal(&mut ChaCha8Rng::seed_from_u64(seed));
        let outcome = cpscert::equiv(("a.rkt", &pair[0]), ("b.rkt", &pair[1]), Limits::default());
        match &outcome {
            Ok(certificate) => {
                drop(cpscert::check(certificate.to_text().as_bytes(), Limits::default()).unwrap())
            }
            Err(error) => assert!(error.message().starts_with("not proved"), "{pair:#?}\n{error}"),
        }
        pairs.push(pair);
        proved.push(outcome.is_ok());
    }
    let Some(apart) = racket(&pairs) else { return };
    let wrong: Vec<_> = apart.iter().filter(|&&index| proved[index]).map(|&index| &pairs[index]).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let proved = proved.into_iter().filter(|&is_proved| is_proved).count();
    println!("{} pairs: {proved} proved, {} told apart by Racket", pairs.len(), apart.len());
    assert!(proved > pairs.len() / 4 && apart.len() > pairs.len() / 10);
}

#[test]
fn racket_cannot_tell_a_program_from_what_optimize_prints() {
    let (mut pairs, mut rewritten) = (Vec::new(), 0);
    for seed in 0..count() {
        let [_, program] = programs::near_equal(&mut ChaCha8Rng::seed_from_u64(seed));
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cpscert"));
        let output = command.args(["optimize", "-"]).write_stdin(&*program).output().unwrap();
        assert!(output.status.success(), "{program}\n{}", String::from_utf8_lossy(&output.stderr));
        let text = String::from_utf8(output.stdout).unwrap();
        rewritten += usize::from(!text.contains("Left as it is") && !text.contains("; 0 reductions"));
        let code = text.lines().filter(|line| !line.starts_with(['#', ';']) && !line.starts_with("(require"));
        pairs.push([program, Vec::from_iter(code).join(" ")]);
    }
    let Some(apart) = racket(&pairs) else { return };
    assert!(apart.is_empty(), "{:#?}", Vec::from_iter(apart.iter().map(|&index| &pairs[index])));
    println!("{} programs: {rewritten} rewritten", pairs.len());
    assert!(rewritten > pairs.len() / 3);
}
