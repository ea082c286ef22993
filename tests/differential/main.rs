//! Damages real claims of every kind, and compares the kernel's verdict with those of a naive checker and of Agda's.
//!
//! `MUTANTS=100000 cargo test --test differential` makes more than the usual slice.

#[path = "../agda/checker.rs"]
mod checker;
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

/// The items of each certificate in a folder.
fn certificates(folder: &str) -> impl Iterator<Item = Vec<Tree>> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() == "cert");
    paths.sort();
    paths.into_iter().map(|path| syntax::items(&fs::read_to_string(path).unwrap(), LARGEST))
}

/// The claims of the committed certificates, the vectors and the cases, by kind, and by whether they have a world.
fn originals() -> BTreeMap<String, Vec<Tree>> {
    let mut by_kind = BTreeMap::<_, Vec<_>>::new();
    let folders = [
        "certificates",
        "tests/vectors/valid",
        "tests/vectors/false",
        "tests/cases/valid",
        "tests/cases/false",
    ];
    for claim in
        folders.into_iter().flat_map(certificates).flatten().filter(|item| item.head() == Some("claim"))
    {
        let mut words: Vec<_> = claim.items()[1..].iter().map_while(Tree::atom).collect();
        words.extend(claim.items().iter().filter_map(Tree::head).find(|&head| head == "world"));
        by_kind.entry(words.join(" ")).or_default().push(claim);
    }
    by_kind
}

fn text(items: &[Tree]) -> String {
    format!("(certificate 2 {})\n", items.iter().map(Tree::to_string).collect::<String>())
}

fn kernel(items: &[Tree]) -> Verdict {
    match cpscert::check(text(items).as_bytes(), cpscert::Limits::default()) {
        Ok(_) => Verdict::Valid,
        Err(error) if error.is_invalid() => Verdict::Invalid,
        Err(_) => Verdict::Malformed,
    }
}

fn agda_agrees(cases: &[(String, Verdict)]) {
    if checker::is_skipped() {
        return;
    }
    let texts: Vec<_> = cases.iter().map(|(text, _)| text).collect();
    let verdicts = checker::exit_codes(&texts)
        .into_iter()
        .map(|code| [Verdict::Valid, Verdict::Invalid, Verdict::Malformed][code as usize]);
    let mut differing: Vec<_> = verdicts.zip(cases).filter(|(agda, (_, kernel))| agda != kernel).collect();
    differing.sort_by_key(|(_, (text, _))| text.len());
    assert!(
        differing.is_empty(),
        "Agda differs on {}: {:#?}",
        differing.len(),
        &differing[..differing.len().min(12)]
    );
}

fn count() -> u64 {
    env::var("MUTANTS").map_or(6000, |count| count.parse().unwrap())
}

#[test]
fn the_checkers_agree_on_every_original() {
    let originals = originals();
    assert!(originals.len() > 75, "{:?}", originals.keys());
    for claim in originals.values().flatten().map(std::slice::from_ref) {
        assert_eq!(kernel(claim), reference::check(claim), "{}", text(claim));
    }
    for (folder, verdict) in [("tests/cases/valid", Verdict::Valid), ("tests/cases/false", Verdict::Invalid)]
    {
        certificates(folder)
            .for_each(|items| assert_eq!(reference::check(&items), verdict, "{}", text(&items)));
    }
}

#[test]
fn the_checkers_agree_on_damaged_ties_stretches_and_citations() {
    let has_ties =
        |items: &Vec<Tree>| ["(program", "(stretch", "(cite"].iter().any(|word| text(items).contains(word));
    let originals: Vec<_> = certificates("tests/cases/valid").filter(has_ties).collect();
    let (mut tally, mut for_agda) = (BTreeMap::<_, u64>::new(), Vec::new());
    for (seed, original) in (0..count() / 2).zip(originals.iter().cycle()) {
        let mut items = original.clone();
        mutate::damage_items(&mut items, &mut ChaCha8Rng::seed_from_u64(seed));
        let verdict = reference::check(&items);
        assert_eq!(kernel(&items), verdict, "seed {seed}: {}", text(&items));
        *tally.entry(verdict).or_default() += 1;
        for_agda.push((text(&items), verdict));
    }
    agda_agrees(&for_agda);
    println!("{tally:?}");
    assert!(tally.len() == 3 && tally.values().all(|&found| found > count() / 40), "{tally:?}");
}

#[test]
fn the_checkers_agree_on_mutants() {
    let count = count();
    let mut originals = originals();
    // A valid claim is the one that a small change can wrongly leave valid.
    originals
        .values_mut()
        .for_each(|claims| claims.retain(|claim| kernel(std::slice::from_ref(claim)) == Verdict::Valid));
    originals.retain(|_, claims| !claims.is_empty());
    let (mut tally, mut for_agda) = (BTreeMap::<_, usize>::new(), Vec::new());
    for (seed, claims) in (0..count).zip(originals.values().cycle()) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let original = claims.choose(&mut random).unwrap();
        let mut mutant = mutate::mutant(original, &mut random);
        if random.random_ratio(1, 5) {
            mutant = mutate::mutant(&mutant, &mut random);
        }
        // After its original, a mutant meets all that the kernel remembers of that.
        let items = &[original.clone(), mutant][usize::from(random.random::<bool>())..];
        let verdict = reference::check(items);
        assert_eq!(kernel(items), verdict, "seed {seed}: {}", text(items));
        *tally.entry(verdict).or_default() += 1;
        for_agda.push((text(items), verdict));
    }
    agda_agrees(&for_agda);
    println!("{tally:?}");
    assert!(tally.len() == 3 && tally.values().all(|&found| found as u64 > count / 10), "{tally:?}");
}
