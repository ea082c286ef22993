//! Numbers in messages.

/// `1 step`, or `2 steps`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The same, with commas between the thousands.
pub fn grouped(count: u64, noun: &str) -> String {
    counted(count, noun).replacen(&count.to_string(), &indicatif::HumanCount(count).to_string(), 1)
}

/// A size to expect, such as `1.4 GiB`.
pub fn size(bytes: u64) -> String {
    match bytes {
        ..0x10_0000 => format!("{} KiB", bytes.div_ceil(1 << 10)),
        0x10_0000..0x4000_0000 => format!("{} MiB", bytes >> 20),
        _ => format!("{:.1} GiB", bytes as f64 / f64::from(1 << 30)),
    }
}
