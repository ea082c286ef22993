//! The built-in functions, each with the rule by which a call is expanded.

use crate::kernel::Con::{self, *};
use crate::source::core::{Action, Kind};

/// An atom that a table can hold.
#[derive(Clone, Copy, Debug)]
pub enum Fixed {
    Integer(i8),
    EmptyString,
    Constant(Con),
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug)]
pub enum Binary {
    Primitive(Con),
    Library(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// A constant that already holds some atoms.
    Primitive(Con, &'static [Fixed]),
    /// Any number of operands, with the result for none if there is one.
    Fold(Binary, Option<Fixed>),
    Minus,
    Negative,
    /// Each operand against the next.
    Compare {
        con: Con,
        swap: bool,
        negate: bool,
    },
    Equal,
    /// The letters between `c` and `r`, and whether only a list will do.
    Path(&'static str, bool),
    Cons,
    List,
    ListStar,
    Void,
    Guard(Kind),
    /// The library's `error`, if the run gets there.
    Error,
    Apply,
    /// So many operands, taken as they are.
    Direct(Action, usize),
    /// The library has a definition for each arity.
    Overloaded,
}

const fn unary(con: Con) -> Rule {
    Rule::Primitive(con, &[])
}

const fn compare(con: Con, swap: bool, negate: bool) -> Rule {
    Rule::Compare { con, swap, negate }
}

pub const NEGATION: &[Fixed] = &[Fixed::Constant(False), Fixed::Constant(True)];
const ZERO: Fixed = Fixed::Integer(0);
const ONE: Fixed = Fixed::Integer(1);

pub const BUILTINS: &[(&str, Rule)] = &[
    ("+", Rule::Fold(Binary::Primitive(Add), Some(ZERO))),
    ("*", Rule::Fold(Binary::Primitive(Mul), Some(ONE))),
    ("-", Rule::Minus),
    ("quotient", Rule::Primitive(Quot, &[])),
    ("remainder", Rule::Primitive(Rem, &[])),
    ("min", Rule::Fold(Binary::Library("%min"), None)),
    ("max", Rule::Fold(Binary::Library("%max"), None)),
    ("gcd", Rule::Fold(Binary::Library("%gcd"), Some(ZERO))),
    ("lcm", Rule::Fold(Binary::Library("%lcm"), Some(ONE))),
    ("add1", Rule::Primitive(Add, &[ONE])),
    ("sub1", Rule::Primitive(Add, &[Fixed::Integer(-1)])),
    ("1+", Rule::Primitive(Add, &[ONE])),
    ("1-", Rule::Primitive(Add, &[Fixed::Integer(-1)])),
    ("zero?", Rule::Primitive(NumEq, &[ZERO])),
    ("positive?", Rule::Primitive(Less, &[ZERO])),
    ("negative?", Rule::Negative),
    ("=", compare(NumEq, false, false)),
    ("<", compare(Less, false, false)),
    (">", compare(Less, true, false)),
    ("<=", compare(Less, true, true)),
    (">=", compare(Less, false, true)),
    ("not", Rule::Primitive(If, NEGATION)),
    ("false?", Rule::Primitive(If, NEGATION)),
    ("eq?", Rule::Primitive(AtomEq, &[])),
    ("eqv?", Rule::Primitive(AtomEq, &[])),
    ("equal?", Rule::Equal),
    ("null?", unary(IsNil)),
    ("empty?", unary(IsNil)),
    ("pair?", unary(IsPair)),
    ("cons?", unary(IsPair)),
    ("number?", unary(IsInt)),
    ("integer?", unary(IsInt)),
    ("exact-integer?", unary(IsInt)),
    ("string?", unary(IsStr)),
    ("symbol?", unary(IsSym)),
    ("boolean?", unary(IsBool)),
    ("void?", Rule::Primitive(AtomEq, &[Fixed::Constant(Unit)])),
    ("void", Rule::Void),
    ("error", Rule::Error),
    ("string-append", Rule::Fold(Binary::Primitive(StrAppend), Some(Fixed::EmptyString))),
    ("string-length", unary(StrLength)),
    ("string=?", compare(AtomEq, false, false)),
    ("symbol->string", unary(SymToStr)),
    ("cons", Rule::Cons),
    ("list", Rule::List),
    ("list*", Rule::ListStar),
    ("cons*", Rule::ListStar),
    ("append", Rule::Fold(Binary::Library("%append"), Some(Fixed::Constant(Nil)))),
    ("compose", Rule::Fold(Binary::Library("%compose"), None)),
    ("compose1", Rule::Fold(Binary::Library("%compose"), None)),
    ("first", Rule::Path("a", true)),
    ("rest", Rule::Path("d", true)),
    ("second", Rule::Path("ad", true)),
    ("third", Rule::Path("add", true)),
    ("fourth", Rule::Path("addd", true)),
    ("fifth", Rule::Path("adddd", true)),
    ("apply", Rule::Apply),
    ("%atom-eq", Rule::Primitive(AtomEq, &[])),
    ("%eq?", Rule::Primitive(AtomEq, &[])),
    ("%int?", unary(IsInt)),
    ("%sym?", unary(IsSym)),
    ("%str-ref", Rule::Primitive(StrRef, &[])),
    ("%code-to-str", unary(CodeToStr)),
    ("%str-to-sym", unary(StrToSym)),
    ("%tagged", Rule::Direct(Action::Tagged, 2)),
    ("%tagged?", unary(IsTagged)),
    ("%tag-of", unary(TagOf)),
    ("%untag", unary(Untag)),
    ("%new", unary(New)),
    ("%load", unary(Load)),
    ("%save", Rule::Primitive(Save, &[])),
    ("%at", Rule::Primitive(Add, &[])),
    ("%emit", unary(Emit)),
    ("%apply", Rule::Direct(Action::Apply, 3)),
    ("%call-with-values", Rule::Direct(Action::CallWithValues, 2)),
    ("%int-to-str", unary(IntToStr)),
    ("%list", Rule::Guard(Kind::List)),
    ("%number", Rule::Guard(Kind::Number)),
];

pub const PATHS: &str = "car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr";

/// The names that stand for a constant of arity 0.
pub const CONSTANTS: [(&str, Con); 4] = [("null", Nil), ("empty", Nil), ("true", True), ("false", False)];
