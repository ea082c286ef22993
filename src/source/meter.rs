//! The kernel's limits, for work that is done outside a store.

use crate::kernel::{Limit, Limits, Metered};

pub trait Bounds {
    /// Fails if `amount` is more than `limit` allows.
    fn check(&self, limit: Limit, amount: u64) -> Metered<()>;
}

impl Bounds for Limits {
    #[inline]
    fn check(&self, limit: Limit, amount: u64) -> Metered<()> {
        let most = match limit {
            Limit::FileSize => self.file_size,
            Limit::Nesting => self.nesting,
            Limit::Steps => self.steps,
            Limit::Work => self.work,
            Limit::Memory => self.memory,
            Limit::Integer => self.integer,
            Limit::String => self.string,
            Limit::Output => self.output,
            Limit::Index => u32::MAX.into(),
        };
        if amount <= most { Ok(()) } else { Err(limit) }
    }
}

/// Runs `body` on a stack that grows as needed, for a recursion whose depth is bounded elsewhere.
pub fn deep<T>(body: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 16 << 20, body)
}
