//! The claims about the legs of a long run, each in a store of its own.

use super::{Ledger, Leg, Plan, Proving, Run, Selection, Traits};
use crate::format::{InOrder, Item, Jobs, WrittenStretch};
use crate::kernel::Store;

/// The claims of a leg's stretch.
pub fn claims(store: &mut Store, leg: &Leg, traits: Traits, wanted: Selection) -> Proving<Vec<Item>> {
    let (mut ledger, steps) = (Ledger::new(Plan::second_version(wanted)), leg.steps(store)?);
    ledger.squares(store, leg, &steps, traits)?;
    ledger.chain(store, leg, steps, !traits.is_open);
    Ok(ledger.into_items())
}

/// The text of a leg's stretch, and whether it has a claim that was asked for.
fn written(whole: &Store, leg: &Leg, traits: Traits, wanted: Selection) -> Proving<(WrittenStretch, bool)> {
    let mut store = Store::new(*whole.limits());
    let leg = leg.copy(whole, &mut store)?;
    let claims = claims(&mut store, &leg, traits, wanted)?;
    let is_wanted = |item: &Item| matches!(item, Item::Claim(proof) if wanted.has(proof.claim.kind));
    Ok((WrittenStretch::new(&store, &claims), claims.iter().any(is_wanted)))
}

impl Ledger<'_> {
    /// Proves the legs side by side, and writes their stretches in order.
    pub(super) fn stretches(&mut self, store: &Store, legs: &[Leg], traits: Traits, jobs: Jobs) -> Proving {
        let wanted = self.wanted;
        std::thread::scope(|scope| {
            let mut proving = InOrder::new(scope, jobs);
            for leg in legs {
                if let Some(oldest) = proving.start(move || written(store, leg, traits, wanted)) {
                    self.add_stretch(store, oldest?)?;
                }
            }
            proving.try_for_each(|stretch| self.add_stretch(store, stretch?))
        })
    }
}

/// About how many bytes the stretches of a run will take, going by a few of them.
pub fn forecast(store: &mut Store, run: &Run, wanted: Selection) -> Proving<u64> {
    const SAMPLES: usize = 4;
    let (legs, traits) = (run.legs(), Traits::of(store, run.program)?);
    let mut bytes = 0;
    for part in legs.chunks(legs.len().div_ceil(SAMPLES).max(1)) {
        let sample = &part[part.len() / 2];
        let length: u64 = part.iter().map(|leg| leg.length).sum();
        bytes += written(store, sample, traits, wanted)?.0.bytes() * length / sample.length.max(1);
    }
    Ok(bytes)
}
