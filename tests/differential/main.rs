//! Damages real claims of every kind, and compares the kernel's verdict with that of a naive checker.
//!
//! `MUTANTS=100000 cargo test --test differential` makes more than the usual slice. With `MUTANTS_FOR_AGDA=DIR`, some
//! are also written to `DIR/valid` and `DIR/false`.

mod mutate;
mod reference;
mod syntax;

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use reference::Verdict;
use std::collections::BTreeMap;
use std::{env, fs};
use syntax::Tree;

/// The naive checker unfolds and copies, so it gets claims of at most this many nodes.
const LARGEST: usize = 2500;
const FOR_AGDA: usize = 300;

/// The claims of the committed certificates, the vectors and the cases, by kind.
fn originals() -> BTreeMap<String, Vec<Tree>> {
    let mut by_kind = BTreeMap::<_, Vec<_>>::new();
    for folder in [
        "certificates",
        "tests/vectors/valid",
        "tests/vectors/false",
        "tests/cases/valid",
        "tests/cases/false",
    ] {
        let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        for path in paths.iter().filter(|path| path.extension().unwrap() == "cert") {
            for claim in syntax::claims(&fs::read_to_string(path).unwrap(), LARGEST) {
                let words: Vec<_> = claim.items()[1..].iter().map_while(Tree::atom).collect();
                by_kind.entry(words.join(" ")).or_default().push(claim);
            }
        }
    }
    by_kind
}

fn kernel(claims: &str) -> Verdict {
    match cpscert::check(format!("(certificate 1 {claims})").as_bytes(), cpscert::Limits::default()) {
        Ok(_) => Verdict::Valid,
        Err(error) if error.is_invalid() => Verdict::Invalid,
        Err(_) => Verdict::Malformed,
    }
}

#[test]
fn the_checkers_agree_on_every_original() {
    let originals = originals();
    assert!(originals.len() > 65, "{:?}", originals.keys());
    for claim in originals.values().flatten() {
        assert_eq!(kernel(&claim.to_string()), reference::check(claim), "{claim}");
    }
}

#[test]
fn the_checkers_agree_on_mutants() {
    let count = env::var("MUTANTS").map_or(6000, |count| count.parse().unwrap());
    let mut originals = originals();
    // A valid claim is the one that a small change can wrongly leave valid.
    originals
        .values_mut()
        .for_each(|claims| claims.retain(|claim| kernel(&claim.to_string()) == Verdict::Valid));
    let (mut tally, mut for_agda) = (BTreeMap::<_, usize>::new(), 0);
    for (seed, claims) in (0..count).zip(originals.values().cycle()) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let original = claims.choose(&mut random).unwrap();
        let mut mutant = mutate::mutant(original, &mut random);
        if random.random_ratio(1, 5) {
            mutant = mutate::mutant(&mutant, &mut random);
        }
        let verdict = reference::check(&mutant);
        // After its original, a mutant meets all that the kernel remembers of that.
        let before = if random.random() { original.to_string() } else { String::new() };
        assert_eq!(kernel(&format!("{before}{mutant}")), verdict, "seed {seed}: {mutant}");
        *tally.entry(verdict).or_default() += 1;

        if let (Ok(folder), true) =
            (env::var("MUTANTS_FOR_AGDA"), verdict != Verdict::Malformed && for_agda < FOR_AGDA)
        {
            let folder = format!("{folder}/{}", if verdict == Verdict::Valid { "valid" } else { "false" });
            fs::create_dir_all(&folder).unwrap();
            fs::write(format!("{folder}/mutant-{seed}.cert"), format!("(certificate 1 {mutant})\n")).unwrap();
            for_agda += 1;
        }
    }
    println!("{tally:?}");
    assert!(tally.len() == 3 && tally.values().all(|&found| found as u64 > count / 10), "{tally:?}");
}
