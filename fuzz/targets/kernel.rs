//! Edits that leave a certificate readable, so that nearly every input reaches the kernel.
//!
//! An input is an unsealed certificate, a zero byte, and edits of four bytes each. An edit copies one subterm or step
//! over another with the same kind of parent. The kernel must not panic, and must give the same verdict when
//! it meets each claim a second time, with all that it remembers of the first.
#![no_main]

mod limits;

use std::ops::Range;

/// Each list, with the first letters of the list around it.
fn lists(text: &[u8]) -> Vec<(Range<usize>, &[u8])> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (place, &byte) in text.iter().enumerate() {
        if byte == b'(' {
            open.push(place);
        } else if let (b')', Some(start)) = (byte, open.pop_if(|_| byte == b')')) {
            found.extend(
                open.last().and_then(|&parent| Some((start..place + 1, text.get(parent..parent + 3)?))),
            );
        }
    }
    found
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let (mut text, edits) = (parts.next().unwrap_or_default().to_vec(), parts.next().unwrap_or_default());
    for edit in edits.chunks_exact(4).take(4) {
        let pick =
            |at: usize, count: usize| usize::from(u16::from_le_bytes([edit[at], edit[at + 1]])) % count;
        let lists = lists(&text);
        let Some((target, parent)) = lists.get(pick(0, lists.len().max(1))).cloned() else { return };
        let alike: Vec<_> = lists.iter().filter(|list| list.1 == parent).collect();
        let replacement = text[alike[pick(2, alike.len())].0.clone()].to_vec();
        text.splice(target, replacement);
    }
    let verdict = |text: &[u8]| cpscert::check(text, limits::small()).map_err(|error| error.is_invalid());
    if let Ok(once) = verdict(&text)
        && let Ok(text) = str::from_utf8(&text)
        && let Some(claims) =
            text.find("(claim ").and_then(|start| text[start..].trim_end().strip_suffix(')'))
        && !text.contains("(program")
    {
        let twice =
            verdict(format!("{}\n{claims})", &text.trim_end()[..text.trim_end().len() - 1]).as_bytes());
        assert!(twice.map_or_else(
            |invalid| !invalid || text.contains([';', '"']),
            |twice| twice.steps() >= once.steps()
        ));
    }
});
