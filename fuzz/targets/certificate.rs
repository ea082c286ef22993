//! Any bytes get a verdict, and a well-formed certificate keeps its verdict when it is written again.
#![no_main]

mod limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let verdict = |bytes: &[u8]| cpscert::check(bytes, limits::small()).map_err(|error| error.is_invalid());
    let first = verdict(bytes);
    match cpscert::Certificate::read(bytes, limits::small()) {
        Ok(certificate) => {
            let second = verdict(certificate.to_text().as_bytes());
            // Sharing is written in another way, so only one of the two may meet a limit.
            assert!(first == second || first == Err(false) || second == Err(false));
        }
        Err(_) => assert_eq!(first, Err(false)),
    }
});
