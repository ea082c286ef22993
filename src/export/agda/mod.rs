//! Writes certificates as an Agda project.
