//! The proofs about a definition of System F.
