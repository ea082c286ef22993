//! Renders located diagnostics.
