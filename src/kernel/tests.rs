//! What certificates cannot reach directly: collection, and the count of work.

use super::{Limit, Limits, Store, Tag, Term};

/// Terms over `old`, of which some are found through an old child, some through a young one, and some by hash.
fn family(store: &mut Store, old: &[Term], name: &str) -> Vec<Term> {
    let text = store.string(name).unwrap();
    let mut terms = vec![text];
    for &child in old {
        for tag in [Tag::Lam, Tag::Rec, Tag::Reset, Tag::Bind, Tag::Cont, Tag::Gen] {
            let parent = store.make(tag, &[child]);
            terms.extend([parent, store.app(parent, text)]);
        }
    }
    terms
}

#[test]
fn collection_keeps_equal_terms_equal_and_others_apart() {
    let mut store = Store::new(Limits::default());
    let old = [store.int(0), store.int(1), store.string("old").unwrap(), store.int(2)];
    let kept = store.lam(old[1]);
    let (mark, count, memory) = (store.mark(), store.count(), store.memory());

    family(&mut store, &old, "dropped");
    store.collect(mark, &mut []);
    assert_eq!((store.count(), store.memory()), (count, memory));

    family(&mut store, &old, "dropped");
    let mut roots = family(&mut store, &old[1..], "live");
    store.collect(mark, &mut roots);
    let count = store.count();
    assert_eq!((family(&mut store, &old[1..], "live"), store.count()), (roots.clone(), count));
    assert_eq!((store.lam(old[1]), store.as_string(roots[0])), (kept, Some("live")));

    let mut again = family(&mut store, &old, "dropped");
    assert_eq!(store.view(again[2]), (Tag::App, &[again[1], again[0]][..]));
    again.sort();
    assert!(again.windows(2).all(|pair| pair[0] != pair[1]) && !again.contains(&roots[0]));
}

#[test]
fn work_is_counted_exactly_and_can_be_given_back() {
    let mut store = Store::new(Limits { work: 10, memory: 0, ..Limits::default() });
    assert_eq!((store.spend(10), store.spend(1)), (Ok(()), Err(Limit::Work)));
    store.refund(4);
    assert_eq!((store.spend(3), store.spend(1)), (Ok(()), Err(Limit::Work)));
    store.renew_work();
    assert_eq!(store.spend(10), Ok(()));
}
