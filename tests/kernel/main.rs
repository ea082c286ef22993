//! What the checker accepts and, above all, what it refuses. The files mirror the kernel's.

mod claims;
mod delta;
mod format;
mod grammar;
mod limits;
mod rules;
mod sweeping;
mod system_f;
mod types;
mod vectors;

use cpscert::{Error, Limits, Valid};

fn check(items: &str) -> Result<Valid, Error> {
    cpscert::check(format!("(certificate 1 {items})").as_bytes(), Limits::default())
}

#[track_caller]
fn valid(items: &str) {
    if let Err(error) = check(items) {
        panic!("refused: {items}\n{error}");
    }
}

#[track_caller]
fn refused(items: &str, invalid: bool, cause: &str) {
    let Err(error) = check(items) else { panic!("accepted: {items}") };
    assert!(
        error.is_invalid() == invalid && error.message().contains(cause),
        "{items}\nwanted `{cause}`: {error}"
    );
}

/// The items are well formed, and fail for this cause.
#[track_caller]
fn invalid(items: &str, cause: &str) {
    refused(items, true, cause);
}

#[track_caller]
fn malformed(items: &str, cause: &str) {
    refused(items, false, cause);
}

/// `step` takes `from` to `to`, and to nothing else.
#[track_caller]
fn fires(calculus: &str, step: &str, from: &str, to: &str) {
    valid(&format!("(claim reduces {calculus} (from {from}) (to {to}) (steps ({step})))"));
    invalid(
        &format!("(claim reduces {calculus} (from {from}) (to {from}) (steps ({step})))"),
        "another term",
    );
}

/// `step` does not fire on `from`, whatever the result might be.
#[track_caller]
fn stuck(calculus: &str, step: &str, from: &str) {
    invalid(&format!("(claim reduces {calculus} (from {from}) (to {from}) (steps ({step})))"), "finds no");
}
