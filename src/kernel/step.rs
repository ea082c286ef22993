//! Calculi, their rules by name, and steps.

macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($variant:ident $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $type { $($variant,)* }

        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $($type::$variant => $name,)* }
            }

            pub fn named(name: &[u8]) -> Option<$type> {
                Self::ALL.iter().copied().find(|known| known.name().as_bytes() == name)
            }
        }
    };
}

named! {
    /// A grammar of terms, with its reduction rules.
    Calculus { Ds "ds", Anf "anf", Cps "cps", }
}

named! {
    /// A reduction rule. Each calculus gives the name its own pattern.
    Rule {
        Delta "delta", BetaV "beta-v", BetaLet "beta-let", BetaRec "beta-rec",
        BetaShift "beta-shift", BetaReset "beta-reset",
        EtaV "eta-v", EtaLet "eta-let", Assoc "assoc", Let1 "let-1", Let2 "let-2",
    }
}

impl Rule {
    /// Whether evaluation may fire the rule.
    pub fn evaluates(self) -> bool {
        use Rule::*;
        matches!(self, BetaV | BetaRec | Delta | BetaLet | BetaShift | BetaReset)
    }
}

impl Calculus {
    pub fn has(self, rule: Rule) -> bool {
        match self {
            Calculus::Ds => true,
            Calculus::Anf | Calculus::Cps => !matches!(rule, Rule::Assoc | Rule::Let1 | Rule::Let2),
        }
    }
}

/// A rule, and the position at which it fires.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: Rule,
    /// Levels to go up from the chain's previous position; `None` starts from the root.
    pub up: Option<u32>,
    /// The children to enter from there.
    pub path: Vec<u32>,
}

impl Default for Step {
    fn default() -> Step {
        Step { rule: Rule::Delta, up: None, path: Vec::new() }
    }
}
