//! The `cpscert` command.

fn main() -> std::process::ExitCode {
    cpscert::cli::main()
}
