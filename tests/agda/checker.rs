//! The verified checker as a program. It is built once for all tests, into Cargo's folder for their files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, str};

pub const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");

/// Without GHC, the tests that need it are skipped; but in CI they fail.
pub fn is_skipped() -> bool {
    let is_skipped =
        std::env::var_os("CI").is_none() && Command::new("ghc").arg("--version").output().is_err();
    if is_skipped {
        eprintln!("skipped: the compiled checker needs GHC");
    }
    is_skipped
}

pub fn program() -> &'static Path {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    PROGRAM.get_or_init(|| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cpscert"));
        command.args(["agda", "--compiled", "--print-checker"]).env("CPSCERT_CACHE", CACHE);
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        str::from_utf8(&output.stdout).unwrap().trim_end().into()
    })
}

/// For each text, the exit code that the checker's line stands for.
pub fn exit_codes(texts: &[impl AsRef<[u8]>]) -> Vec<i32> {
    let folder = tempfile::tempdir().unwrap();
    let mut codes = Vec::new();
    for batch in texts.chunks(1000) {
        let files: Vec<String> = (0..batch.len()).map(|index| index.to_string()).collect();
        files.iter().zip(batch).for_each(|(file, text)| fs::write(folder.path().join(file), text).unwrap());
        let output = Command::new(program()).args(&files).current_dir(&folder).output().unwrap();
        let code = |line: &str| {
            [": valid: ", ": invalid: ", ": unusable: "]
                .iter()
                .position(|verdict| line.contains(verdict))
                .unwrap() as i32
        };
        let found: Vec<i32> = str::from_utf8(&output.stdout).unwrap().lines().map(code).collect();
        assert_eq!((found.len(), output.status.code()), (batch.len(), found.iter().copied().max()));
        codes.extend(found);
    }
    codes
}
