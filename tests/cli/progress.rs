//! Work that goes on shows progress on a terminal.

use crate::Folder;
use std::io::Read;
use std::process::{Command, Stdio};

/// Each command waits on a named pipe, which is fed only once the command has shown that it is at work.
#[test]
fn every_command_shows_that_it_is_at_work() {
    let certificate = "(certificate 1 (claim evaluates (from (int 7)) (to (int 7)) (steps)))";
    for (command, input, sign, result) in [
        ("run pipe", "(+ 40 2)", "running", "42"),
        ("certify pipe", "(+ 40 2)", "proving pipe", "runs to 42"),
        ("check pipe", certificate, "checking", "the result of 1 expression"),
        ("agda pipe -o agda", certificate, "exporting", "agda"),
        ("show pipe --as cps", "(+ 40 2)", "translating", "40"),
        ("explain pipe", "(+ 40 2)", "explaining", "delta"),
        ("equiv pipe p.rkt", "(+ 40 2)", "comparing", "equivalent"),
        ("optimize pipe", "(+ 40 2)", "optimizing", "42"),
    ] {
        let folder = Folder::with(&[("p.rkt", "42")]);
        let line = format!("mkfifo pipe; stty cols 100; timeout --foreground 60 \"$CPSCERT\" {command}");
        let mut terminal = Command::new("script");
        terminal.args(["--quiet", "--return", "--command", &line, "/dev/null"]).current_dir(folder.path(""));
        terminal.envs([("CPSCERT", env!("CARGO_BIN_EXE_cpscert")), ("TERM", "xterm"), ("SHELL", "/bin/sh")]);
        let mut terminal = terminal.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut screen, mut shown, mut chunk) = (terminal.stdout.take().unwrap(), Vec::new(), [0; 256]);
        while !String::from_utf8_lossy(&shown).contains(sign) {
            let read = screen.read(&mut chunk).unwrap();
            assert!(read > 0, "`{command}` showed no progress: {}", String::from_utf8_lossy(&shown));
            shown.extend(&chunk[..read]);
        }
        folder.write("pipe", input);
        screen.read_to_end(&mut shown).unwrap();
        let shown = String::from_utf8_lossy(&shown);
        assert!(terminal.wait().unwrap().success() && shown.contains(result), "{command}: {shown}");
    }
}
