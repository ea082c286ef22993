//! A rough forecast of the time that Agda's type checker needs for a module.

use super::Entry;
use crate::format::Side;
use crate::kernel::{Shape, Store};
use std::time::Duration;

/// Agda walks a claim's unfolded inputs once, and again for each square.
const MICROSECONDS_A_NODE: u64 = 20;
const MICROSECONDS_A_STEP: u64 = 100;

pub fn forecast(store: &Store, entries: &[Entry]) -> Duration {
    let microseconds = entries.iter().map(|entry| {
        let (mut steps, mut walks) = (0, 1);
        for (side, _) in entry.steps.iter() {
            steps += 1;
            walks +=
                u64::from(side == Side::Source && matches!(entry.claim.kind.shape(), Shape::Squares(..)));
        }
        let nodes = entry.claim.terms().map(|term| u64::from(store.size(term))).max().unwrap_or(0);
        (nodes * MICROSECONDS_A_NODE).saturating_mul(walks).saturating_add(steps * MICROSECONDS_A_STEP)
    });
    Duration::from_micros(microseconds.fold(0, u64::saturating_add))
}
