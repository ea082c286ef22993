//! The flags of the commands that read programs.

use crate::format::Jobs;
use crate::kernel::Store;
use crate::pipeline::certify::Options;
use crate::pipeline::run::{self, Source};
use crate::prove::Selection;
use crate::source::Program;
use std::path::Path;

/// The flags of every command that reads programs.
#[derive(clap::Args, Clone, Copy, Default)]
#[group(id = "language")]
pub struct Args {
    /// Treat unbound names as free variables, and run as far as possible
    #[arg(long)]
    pub open: bool,
}

impl Args {
    /// Loads a file, or standard input for `-`.
    pub fn load(self, store: &mut Store, path: &Path) -> Program {
        run::load(store, Source::file(path), self.open)
    }
}

/// The flags that say which claims to make, or to expect.
#[derive(clap::Args)]
#[group(id = "proving")]
pub struct Claims {
    /// Only claims of these kinds or families, such as evaluates,reflection; see `cpscert kinds` [default: every claim
    /// that applies]
    #[arg(long, value_name = "KIND,…")]
    only: Vec<Selection>,
    /// Fail on an expression that has no type
    #[arg(long)]
    require_types: bool,
    #[command(flatten)]
    language: Args,
}

impl Claims {
    pub fn options(&self, jobs: Jobs) -> Options {
        let wanted = self.only.iter().copied().collect();
        Options { wanted, require_types: self.require_types, open: self.language.open, jobs }
    }
}
