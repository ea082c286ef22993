//! Prints terms as Racket.
