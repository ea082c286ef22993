//! The tutorial's commands, which end with Agda's verdict.

use crate::workspace::{Workspace, in_repository};

#[test]
fn the_tutorial_works_as_it_is_written() {
    let tutorial = std::fs::read_to_string(in_repository("docs/tutorial.md")).unwrap().replace('\r', "");
    let blocks = |kind| tutorial.split("```").filter_map(move |block: &str| block.strip_prefix(kind));
    let workspace = Workspace::with_library();
    workspace.write("choose.rkt", blocks("racket\n").next().unwrap());
    let sessions: Vec<_> = blocks("console\n").flat_map(|block| block.split("$ cpscert ").skip(1)).collect();
    assert_eq!(sessions.len(), 5);
    for session in sessions {
        let (command, expected) = session.split_once('\n').unwrap();
        let ran = workspace.cpscert(command.split(' ')).output().unwrap();
        assert!(ran.status.success(), "{command}: {}", String::from_utf8_lossy(&ran.stderr));
        let printed = String::from_utf8(ran.stdout).unwrap();
        for line in expected.lines().filter(|&line| line != "…") {
            assert!(printed.lines().any(|found| found == line), "{command}: no `{line}` in {printed}");
        }
    }
}
