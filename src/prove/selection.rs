//! Which kinds of claim are wanted.

use crate::kernel::Kind;
use std::str::FromStr;

/// A set of claim kinds: all of them by default, or those in a list such as `evaluates,reflect-3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// One bit for each kind that was named; `None` if none was, and so all are wanted.
    named: Option<u128>,
}

impl Selection {
    pub const NONE: Selection = Selection { named: Some(0) };

    #[inline]
    pub fn has(self, kind: Kind) -> bool {
        self.named.is_none_or(|bits| bits >> kind as u32 & 1 == 1)
    }

    /// How many steps of a run a typing claim of this kind covers.
    pub fn typed_steps(self, kind: Kind) -> u64 {
        match self.named {
            None => super::typed::TYPED_STEPS,
            Some(_) if self.has(kind) => u64::MAX,
            Some(_) => 0,
        }
    }

    #[inline]
    pub fn has_any(self, kinds: &[Kind]) -> bool {
        kinds.iter().any(|&kind| self.has(kind))
    }
}

/// The kinds in any of the lists; all kinds, if there is no list.
impl FromIterator<Selection> for Selection {
    fn from_iter<I: IntoIterator<Item = Selection>>(lists: I) -> Selection {
        Selection { named: lists.into_iter().filter_map(|list| list.named).reduce(|bits, more| bits | more) }
    }
}

impl FromStr for Selection {
    type Err = String;

    fn from_str(list: &str) -> Result<Selection, String> {
        let mut bits = 0;
        for name in list.split(',').map(str::trim) {
            let kinds = Kind::ALL.iter().filter(|kind| kind.name() == name);
            match kinds.fold(0, |bits, &kind| bits | 1 << kind as u32) {
                0 => return Err(unknown(name)),
                named => bits |= named,
            }
        }
        Ok(Selection { named: Some(bits) })
    }
}

fn unknown(name: &str) -> String {
    let mut names: Vec<_> = Kind::ALL.iter().map(|kind| kind.name()).collect();
    names.dedup();
    format!("`{name}` is no kind of claim; the kinds are {}", names.join(", "))
}
