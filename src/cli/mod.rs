//! The command line: arguments, files, diagnostics and exit codes.

mod against;
mod agda;
mod batch;
mod certify;
mod check;
mod diagnostics;
mod files;
mod limits;
mod output;
mod program;
mod proving;
mod report;
mod residual;
mod run;
mod show;
mod system_f;
mod types;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// How a command ended. Of several files, the greatest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// Everything asked for was done, and holds.
    #[default]
    Success = 0,
    /// A claim is false or unproved, a certificate is stale, a check fails, or a program is stuck.
    Failed = 1,
    /// The input could not be used.
    Unusable = 2,
}

/// Certifies theorems about continuations for programs with shift and reset.
#[derive(Parser)]
#[command(name = "cpscert", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    limits: limits::Args,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Certify(certify::Args),
    Check(check::Args),
    Agda(agda::Args),
    Show(show::Args),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let limits = cli.limits.limits();
    let status = match cli.command {
        Command::Run(args) => run::main(&args, limits),
        Command::Certify(args) => certify::main(&args, limits),
        Command::Check(args) => check::main(&args, limits),
        Command::Agda(args) => agda::main(&args, limits),
        Command::Show(args) => show::main(&args, limits),
    };
    ExitCode::from(output::finish(status) as u8)
}
