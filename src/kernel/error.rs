//! Why the kernel did not accept a claim. The wording of messages is not the kernel's job.

use super::{Calculus, Limit, Rule, Sort, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// No verdict was reached.
    Limit(Limit),
    /// `term`, a part of an input, is not of `sort`.
    Malformed { term: Term, sort: Sort },
    /// The claim lacks an input or a square that its kind needs.
    Misshapen,
    /// The cells of a world are out of order, or beyond its size.
    Cells,
    /// The claim is well formed, and its evidence does not prove it.
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A position goes up past the root.
    AboveRoot,
    /// A position enters a child that `term` does not have.
    NoSuchChild {
        term: Term,
        child: u32,
    },
    /// The subterm at a step's position does not match its rule.
    NotARedex {
        calculus: Calculus,
        rule: Rule,
        term: Term,
    },
    /// The claim allows only evaluation steps here.
    NotEvaluation,
    /// The steps end in `reached`, and the statement says `wanted`.
    WrongEnd {
        reached: Term,
        wanted: Term,
    },
    /// A square's image ends in a term that holds `reached` where the translation holds `wanted`.
    OpenSquare {
        reached: Term,
        wanted: Term,
    },
    /// A square of the isomorphism has more or fewer image steps than one.
    NotOneStep,
    /// Two chains that must meet end in different terms.
    NoCommonReduct {
        left: Term,
        right: Term,
    },
    /// A `preservation` claim does not have one contractum, and no image step, for each square.
    Contracta,
    /// An annotated term erases to `erased`, and the statement is about `wanted`.
    Erasure {
        erased: Term,
        wanted: Term,
    },
    /// The two sides of an equation differ.
    Unequal {
        left: Term,
        right: Term,
    },
    /// An evaluation ends in a term that is no value.
    NotAValue(Term),
    /// `term`, which may be a type, a formula or a proof, breaks a rule.
    IllTyped {
        term: Term,
        rule: &'static str,
    },
    /// `term` has the type, or proves the formula, `found`, and not `wanted`.
    Mismatch {
        term: Term,
        found: Term,
        wanted: Term,
    },
    /// The claim does not allow this step.
    Forbidden(Rule),
    /// An `effect` stands in a claim that states no world.
    NoWorld,
    /// In `equivalent`, `eta-v` gives this value, which need not be a procedure.
    NoProcedure(Term),
    /// A step cites a claim that does not come before it in its scope.
    NoSuchClaim(u32),
    /// A step cites a claim about `cited`, at the subterm `found`.
    OtherCitation {
        found: Term,
        cited: Term,
    },
    /// The steps end in another world than the claim says.
    WrongWorld(Difference),
    /// A square's image does not perform exactly the operation that its source step does, if any.
    OtherEffect,
    Tie(Tie),
}

/// Where two worlds differ. `None` is a cell that is not known, or output that is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Cell { number: u32, reached: Option<Term>, wanted: Option<Term> },
    Output { index: usize, reached: Option<Term>, wanted: Option<Term> },
}

/// How a claim fails to belong where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// The claim is about `from`, under a `program` item that says otherwise.
    OtherProgram { from: Term, program: Term },
    /// The claim starts from `from`, and the run has `reached` another term.
    Gap { from: Term, reached: Term },
    /// The run has had its `evaluates`.
    Ended,
    /// The run stops at this term, which is closed and no value.
    Incomplete(Term),
    /// An earlier program has no complete run, so the cells are not known.
    UnknownCells,
    /// The claim starts with `stated` cells, and the runs before it leave `left`.
    OtherSize { stated: u32, left: usize },
    /// The claim starts with `stated` in a cell, and the runs before it leave `left` there.
    OtherCell { number: u32, stated: Term, left: Term },
    /// An `equivalent` claim comes after this many programs, and not after two.
    NotAPair(usize),
}

impl From<Tie> for Error {
    fn from(tie: Tie) -> Error {
        Error::Invalid(Fault::Tie(tie))
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        Error::Limit(limit)
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Error {
        Error::Invalid(fault)
    }
}

/// The result of work that can refuse a claim.
pub type Checked<T> = Result<T, Error>;
