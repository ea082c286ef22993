//! The commands, as a user runs them.

mod against;
mod certify;
mod check;
mod hostile;
mod limits;
mod long;
#[cfg(target_os = "linux")]
mod progress;
mod reports;
mod residualize;
mod rewrite;
mod scale;
mod trust;
mod types;

use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const EIGHT: &str = "(+ 1 (reset (+ 2 (shift k (k (k 3))))))";

/// A path in the repository.
fn repository(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// An empty folder in which commands run.
struct Folder(TempDir);

struct Printed {
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `cpscert`, which must exit with `code`.
    #[track_caller]
    fn run(&self, args: &[&str], code: i32) -> Printed {
        self.pipe(args, "", code)
    }

    #[track_caller]
    fn pipe(&self, args: &[&str], input: &str, code: i32) -> Printed {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cpscert"));
        let output = command.current_dir(self.0.path()).args(args).write_stdin(input).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let printed = Printed { out: text(output.stdout), err: text(output.stderr) };
        assert_eq!(output.status.code(), Some(code), "{args:?}\n{}{}", printed.out, printed.err);
        printed
    }
}

impl Printed {
    #[track_caller]
    fn complains(&self, cause: &str) -> &Printed {
        assert!(self.err.contains(cause), "wanted `{cause}` in:\n{}", self.err);
        self
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Printed {
        assert!(self.out.contains(text), "wanted `{text}` in:\n{}", self.out);
        self
    }

    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
