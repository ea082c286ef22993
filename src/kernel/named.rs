//! Enums whose variants have names in certificates.

macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($variant:ident $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $type { $($variant,)* }

        #[allow(dead_code, reason = "not every enum is listed or read by name")]
        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $($type::$variant => $name,)* }
            }

            /// The first variant of this name.
            pub fn named(name: &[u8]) -> Option<$type> {
                $(if name == $name.as_bytes() { return Some($type::$variant); })*
                None
            }
        }
    };
}

pub(super) use named;
