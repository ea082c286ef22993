//! Every command answers every input of the `hostile` benchmark, or names a limit. The limits are low, to be quick.

#[path = "../../benches/hostile/inputs.rs"]
mod inputs;

use crate::Folder;

const LOW_LIMITS: &str = "--max-work 2M --max-steps 20K --max-nesting 20K --max-output 1M --max-string 1M";

#[test]
fn each_command_answers_or_names_a_limit() {
    let folder = Folder::with(&[("some.rkt", "1")]);
    folder.run(&["certify", "some.rkt", "-o", "."], 0);
    for input in inputs::all(1000) {
        folder.write(input.name, &input.text);
        for arguments in input.commands() {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cpscert"));
            command.current_dir(folder.path("")).args(arguments.split(' ').chain(LOW_LIMITS.split(' ')));
            let output = command.output().unwrap();
            let outcome = inputs::outcome(output.status.code(), &String::from_utf8_lossy(&output.stderr));
            assert!(outcome.is_ok(), "{arguments}: {outcome:?}");
        }
    }
}
