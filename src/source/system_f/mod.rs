//! Reads and type-checks `.sysf` files.
