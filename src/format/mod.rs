//! Reads, writes and seals certificates.
