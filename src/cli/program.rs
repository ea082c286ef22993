//! Loads and runs programs for the commands.
