//! What must be known about a certificate before its first byte is written.

use super::{Course, Run, Selection, subterms};
use crate::format::Since;
use crate::kernel::{Kind, Store, Tag, Version};

/// Programs that unfold to fewer nodes than this have their steps spelled out, however much they share.
const SMALLEST_CITING: u64 = 20_000;

#[derive(Clone, Copy)]
pub struct Plan {
    pub wanted: Selection,
    pub version: Version,
    /// Whether reflection 1 cites what it has proved of a closed value, and so does not follow its unfolding.
    pub cites: bool,
    /// Whether each program needs a run, even if `evaluates` is not wanted, because a later one states cells.
    pub ties_cells: bool,
}

impl Plan {
    /// With all that version 2 offers.
    pub fn second_version(wanted: Selection) -> Plan {
        Plan { wanted, version: Version::Two, cites: true, ties_cells: true }
    }

    /// The least that these runs need.
    pub fn for_runs(store: &Store, wanted: Selection, runs: &[&Run]) -> Plan {
        let programs: Vec<_> = runs.iter().map(|run| run.program).collect();
        let (mut nodes, mut version) = (0, Version::One);
        for term in subterms(store, &programs) {
            nodes += 1;
            if let Tag::Con(con) = store.tag(term) {
                version = version.max(con.since());
            }
        }
        let unfolded: u64 = programs.iter().map(|&program| u64::from(store.size(program))).sum();
        let cites = unfolded > SMALLEST_CITING.max(4 * nodes)
            && wanted.has_any(&[Kind::Reflect1, Kind::AnfReflect1, Kind::GeneralisedAssoc]);
        let is_cut = runs.iter().any(|run| matches!(run.course, Course::Cut(_)));
        let states_worlds =
            is_cut || Kind::ALL.iter().any(|&kind| wanted.has(kind) && kind.world_calculus().is_some());
        let ties_cells =
            states_worlds && runs.iter().flat_map(|run| run.legs()).any(|leg| leg.world.is_some());
        Plan { wanted, version: if cites || is_cut { Version::Two } else { version }, cites, ties_cells }
    }
}
