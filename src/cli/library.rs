//! What `certify` does, for callers of the library.

use super::diagnostics::Renderer;
use super::{Status, files, proving, system_f};
use crate::format::{Certificate, Error, Place};
use crate::kernel::{Limits, Store};
use crate::prove::{Ledger, Selection};
use crate::source;

/// Makes every claim that applies to a program: in System F if the file `name` ends in `.sysf`, and otherwise in Racket.
///
/// The certificate is not checked yet: give its text to [`check`](crate::check). The error is the program's worst
/// diagnostic. It is *invalid* if the program gets stuck or fails a check.
pub fn certify(name: &str, program: &str, limits: Limits) -> Result<Certificate, Error> {
    let (mut store, mut ledger) = (Store::new(limits), Ledger::new(Selection::default()));
    let (program, _) = if files::has_extension(name.as_ref(), files::SYSTEM_F) {
        let module = source::system_f::load(&mut store, name, program.as_bytes());
        system_f::certify(&mut store, module, &mut ledger)
    } else {
        let loaded = source::load(&mut store, name, program.as_bytes(), &Default::default());
        proving::certify_program(&mut store, loaded, name, &proving::Args::default(), &mut ledger)
    };
    let Some((status, worst)) = super::diagnostics::worst(&program.diagnostics) else {
        return Ok(Certificate { store, items: ledger.into_items() });
    };
    let located = Renderer::new(&program).locate(worst);
    let place =
        located.line_and_column.map(|(line, column)| Place { line: line as u64, column: column as u64 });
    Err(if status == Status::Failed {
        Error::invalid(place, located.message)
    } else {
        Error::unusable(place, located.message)
    })
}
