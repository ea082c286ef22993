//! The constructors of every calculus: their names, children and binders.

macro_rules! constants {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        /// A constant, which all calculi share.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Con { $($variant,)* }

        impl Con {
            pub const ALL: &[Con] = &[$(Con::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Con::$variant => $name,)* }
            }

            pub fn arity(self) -> usize {
                match self { $(Con::$variant => $arity,)* }
            }

            pub fn named(name: &str) -> Option<Con> {
                match name { $($name => Some(Con::$variant),)* _ => None }
            }
        }
    };
}

constants! {
    True "true" 0, False "false" 0, Nil "nil" 0, Unit "unit" 0,
    Car "car" 1, Cdr "cdr" 1,
    IsNil "is-nil" 1, IsPair "is-pair" 1, IsInt "is-int" 1,
    IsStr "is-str" 1, IsSym "is-sym" 1, IsBool "is-bool" 1,
    IntToStr "int-to-str" 1, SymToStr "sym-to-str" 1, StrLength "str-length" 1,
    Cons "cons" 2, Add "add" 2, Sub "sub" 2, Mul "mul" 2, Quot "quot" 2, Rem "rem" 2,
    Less "less" 2, NumEq "num-eq" 2, AtomEq "atom-eq" 2, StrAppend "str-append" 2,
    If "if" 3,
}

impl Con {
    /// How many values the constant can hold and still be a value.
    pub fn capacity(self) -> usize {
        match self {
            Con::Cons => 2,
            _ => self.arity().saturating_sub(1),
        }
    }
}

macro_rules! constructors {
    ($($variant:ident $name:literal [$($binds:literal),*],)*) => {
        /// The constructor at the root of a term.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Tag {
            Var,
            /// An integer that fits 64 bits, held in the node.
            Int,
            /// Any other integer, a string or a symbol, held in the store's table.
            Literal,
            Con(Con),
            $($variant,)*
        }

        impl Tag {
            /// For each child, the number of variables that the constructor binds in it.
            #[inline]
            pub fn binders(self) -> &'static [u32] {
                match self {
                    Tag::Var | Tag::Int | Tag::Literal => &[],
                    Tag::Con(_) => &[0, 0],
                    $(Tag::$variant => &[$($binds),*],)*
                }
            }

            /// A number to hash. It need not tell all tags apart.
            #[inline]
            pub(super) fn code(self) -> u8 {
                enum Order { $($variant,)* }
                match self {
                    Tag::Var | Tag::Literal => 254,
                    Tag::Int => 255,
                    Tag::Con(con) => 128 + con as u8,
                    $(Tag::$variant => Order::$variant as u8,)*
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    Tag::Var => "var",
                    Tag::Int => "int",
                    Tag::Literal => "literal",
                    Tag::Con(_) => "con",
                    $(Tag::$variant => $name,)*
                }
            }

            /// The constructor of this name, among those that have only terms as arguments.
            pub fn named(name: &str) -> Option<Tag> {
                match name { $($name => Some(Tag::$variant),)* _ => None }
            }
        }
    };
}

constructors! {
    // ds, and the hole of its pure contexts
    Lam "lam" [1], Rec "rec" [2], Shift "shift" [],
    App "app" [0, 0], Let "let" [0, 1], Reset "reset" [0], Hole "hole" [],
    // anf, which shares the values of ds
    Ret "ret" [0, 0], Call "call" [0, 0, 0], Delimit "delimit" [0, 0],
    HoleK "hole-k" [], HoleId "hole-id" [], Bind "bind" [1],
    // cps
    LamK "lamk" [1], RecK "reck" [2], ShiftK "shiftk" [],
    Pass "pass" [0, 0], AppK "appk" [0, 0, 0], Compose "compose" [0, 0],
    K "k" [], Id "id" [], Cont "cont" [1],
    // types
    IntType "int" [], Bool "bool" [], String "string" [], Symbol "symbol" [], Unit "unit" [],
    Answer "answer" [], Opaque "opaque" [0], Pair "pair" [0, 0], List "list" [0],
    Arrow "->" [0, 0], Effect "effect" [0, 0, 0], Forall "forall" [1],
    // annotations, and the terms of System F
    The "the" [0, 0], AppEffect "app!" [0, 0], Gen "gen" [1], Inst "inst" [0, 0], Fn "fn" [0, 1],
    // lists, and the entries of a context that are not types
    More "more" [0, 0], Done "done" [],
    TypeVariable "type-variable" [], Relation "relation" [], Hypothesis "hypothesis" [0],
    // formulas about System F, and their proofs
    Holds "holds" [0, 0, 0], ForTerms "for-terms" [0, 0, 2], Implies "implies" [0, 0], ForTypes "for-types" [3],
    IntroTerms "intro-terms" [0, 0, 2], Assume "assume" [0, 1],
    ElimTerms "elim-terms" [0, 0, 0], Terms "terms" [0, 0],
    IntroTypes "intro-types" [3], ElimTypes "elim-types" [0, 0],
    Convert "convert" [0, 0, 0], Meet "meet" [0, 0], ByBeta "by-beta" [0], ByBetaType "by-beta-type" [0],
}

impl Tag {
    /// Whether a well-formed term with this root is a value. Annotations stand only around values.
    #[inline]
    pub fn is_value(self) -> bool {
        use Tag::*;
        matches!(
            self,
            Var | Int | Literal | Con(_) | Lam | Rec | Shift | LamK | RecK | ShiftK | The | Gen | Inst
        )
    }
}
