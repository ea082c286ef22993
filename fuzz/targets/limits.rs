//! Limits under which each input is quick.

pub fn small() -> cpscert::Limits {
    let mut limits = cpscert::Limits::default();
    (limits.steps, limits.work, limits.memory) = (300, 300_000, 32 << 20);
    (limits.integer, limits.string, limits.output) = (4096, 4096, 65_536);
    limits
}
