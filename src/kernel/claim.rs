//! The kinds of claim: the name, inputs and evidence of each.

use super::Calculus::{self, Anf, Cps, Ds};
use super::{Notation, Sort, Term};

/// The inputs of a statement, in the order of its kind's fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub kind: Kind,
    pub inputs: Vec<Term>,
}

/// The evidence that follows a claim's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// None: the checker computes all that it needs.
    Bare,
    /// One chain of steps.
    Steps(Calculus),
    /// Source steps in the first calculus, each with its image in the second.
    Squares(Calculus, Calculus),
}

macro_rules! kinds {
    ($($variant:ident $name:literal $($word:literal)? ($($field:literal $sort:expr),*) $shape:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Kind { $($variant,)* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Kind::$variant => $name,)* }
            }

            /// The word that follows the name, where several kinds share it.
            pub fn qualifier(self) -> Option<&'static str> {
                match self { $(Kind::$variant => None$(.or(Some($word)))?,)* }
            }

            /// The name and grammar of each input.
            pub fn fields(self) -> &'static [(&'static str, Sort)] {
                match self { $(Kind::$variant => &[$(($field, $sort)),*],)* }
            }

            pub fn shape(self) -> Shape {
                use Shape::*;
                match self { $(Kind::$variant => $shape,)* }
            }
        }
    };
}

const DS: Sort = Sort::Term(Ds);
const DS_VALUE: Sort = Sort::Value(Ds);
const ANF: Sort = Sort::Term(Anf);
const ANF_VALUE: Sort = Sort::Value(Anf);
const ANF_CONT: Sort = Sort::Cont(Notation::Anf);
const ANF_BODY: Sort = Sort::Body(Notation::Anf);
const CPS: Sort = Sort::Term(Cps);
const CPS_CONT: Sort = Sort::Cont(Notation::Cps);

kinds! {
    Evaluates "evaluates" ("from" DS, "to" DS) Steps(Ds);
    ReducesDs "reduces" "ds" ("from" DS, "to" DS) Steps(Ds);
    ReducesAnf "reduces" "anf" ("from" ANF, "to" ANF) Steps(Anf);
    ReducesCps "reduces" "cps" ("from" CPS, "to" CPS) Steps(Cps);

    Reflect1 "reflect-1" ("term" DS, "cont" CPS_CONT) Steps(Ds);
    Reflect2 "reflect-2" ("term" CPS) Bare;
    Reflect3 "reflect-3" ("from" DS, "to" DS, "cont" CPS_CONT) Squares(Ds, Cps);
    Reflect4 "reflect-4" ("from" CPS, "to" CPS) Squares(Cps, Ds);
    AnfReflect1 "anf-reflect-1" ("term" DS, "cont" ANF_CONT) Steps(Ds);
    AnfReflect2 "anf-reflect-2" ("term" ANF) Bare;
    AnfReflect3 "anf-reflect-3" ("from" DS, "to" DS, "cont" ANF_CONT) Squares(Ds, Anf);
    AnfReflect4 "anf-reflect-4" ("from" ANF, "to" ANF) Squares(Anf, Ds);
    Iso1 "iso-1" ("term" ANF) Bare;
    Iso2 "iso-2" ("term" CPS) Bare;
    Iso3 "iso-3" ("from" ANF, "to" ANF) Squares(Anf, Cps);
    Iso4 "iso-4" ("from" CPS, "to" CPS) Squares(Cps, Anf);

    SubstCps "subst-cps" ("term" ANF, "value" ANF_VALUE) Bare;
    SubstAnf "subst-anf" ("term" CPS, "value" Sort::Value(Cps)) Bare;
    PlugCps "plug-cps" ("term" ANF_BODY, "cont" ANF_CONT) Bare;
    PlugAnf "plug-anf" ("term" Sort::Body(Notation::Cps), "cont" CPS_CONT) Bare;
    GeneralisedAssoc "generalised-assoc" ("term" DS, "body" DS, "cont" ANF_CONT) Steps(Ds);
    ColonFill "colon-fill" ("term" DS, "cont" ANF_CONT) Bare;
    SubstColon "subst-colon" ("term" DS, "value" DS_VALUE, "cont" ANF_CONT) Bare;
    PlugColon "plug-colon" ("term" DS, "cont" Sort::BodyCont(Notation::Anf), "outer" ANF_CONT) Bare;
    ColonCong "colon-cong" ("from" ANF_CONT, "to" ANF_CONT, "term" DS) Squares(Anf, Anf);
    Context "context"
        ("context" Sort::Context, "term" Sort::NonValue, "value" DS_VALUE, "cont" ANF_CONT, "witness" ANF_CONT)
        Steps(Anf);
    SubstIdentity "subst-identity" ("term" DS) Bare;
    SubstContext "subst-context" ("context" Sort::Context, "term" DS, "value" DS_VALUE) Bare;
    SubstEmbed "subst-embed" ("term" ANF, "value" ANF_VALUE) Bare;
    PlugEmbed "plug-embed" ("term" ANF_BODY, "cont" ANF_CONT) Steps(Ds);
    FillCong "fill-cong" ("from" ANF_CONT, "to" ANF_CONT, "term" DS) Squares(Anf, Ds);
}
