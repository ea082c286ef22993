//! Prints System F: terms, free theorems, and ordinary Agda.
