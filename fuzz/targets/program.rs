//! Any text is refused with a message, or else gets a certificate that the kernel accepts.

pub fn certify(name: &str, bytes: &[u8]) {
    let limits = crate::limits::small();
    let checked = cpscert::certify(name, &String::from_utf8_lossy(bytes), limits)
        .inspect_err(|error| assert!(!error.message().contains("a bug in cpscert"), "{error}"))
        .map(|certificate| cpscert::check(certificate.to_text().as_bytes(), limits));
    if let Ok(Err(error)) = checked {
        assert!(error.message().contains("limit was reached"), "{error}");
    }
}
