//! System F, from the `.sysf` file to the kernel's verdict.

mod certifying;
mod limits;
mod random;
mod reading;
mod showing;

use std::fs;
use std::path::Path;
use tempfile::TempDir;

const IDENTITY: &str = "(define id (Lambda (X) (lambda ([x X]) x)))\n";

fn from_repository(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// A folder with one source, `a.sysf`.
struct Source(TempDir);

impl Source {
    fn new(text: impl AsRef<[u8]>) -> Source {
        let source = Source(TempDir::new().unwrap());
        source.edit(text);
        source
    }

    fn edit(&self, text: impl AsRef<[u8]>) {
        fs::write(self.0.path().join("a.sysf"), text).unwrap();
    }

    /// Runs `cpscert`, which must exit with `code`. Gives its standard output, then its standard error.
    #[track_caller]
    fn run(&self, arguments: &str, code: i32) -> String {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cpscert"));
        let output = command.current_dir(self.0.path()).args(arguments.split(' ')).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{arguments}\n{text:.3000}");
        text
    }

    /// The certificate, which the kernel has accepted.
    #[track_caller]
    fn certify(&self) -> String {
        self.run("certify a.sysf -o .", 0);
        fs::read_to_string(self.0.path().join("a.cert")).unwrap()
    }

    #[track_caller]
    fn show(&self, form: &str) -> String {
        self.run(&format!("show a.sysf --as {form}"), 0)
    }
}

/// Line ends and indentation count as one space.
#[track_caller]
fn assert_holds(text: &str, part: &str) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(flat.contains(part), "wanted `{part}` in:\n{text:.6000}");
}
