//! Conversions between the stored types and those that the program works with.

use std::hash::Hash;
use std::num::NonZero;
use std::sync::Arc;

use dwindle_terms::Map;
use serde::{Deserialize, Serialize};

/// The form in which a `Live` value is stored. Loading cannot fail, since limits are enforced while the text is
/// parsed, where a mistake has a place.
pub trait Stored {
    type Live;

    fn store(live: &Self::Live) -> Self;
    fn load(self) -> Self::Live;
}

/// Converts a struct field by field, for as long as the two types have the same fields.
macro_rules! same_fields {
    ($stored:ty, $live:ty, { $($field:ident),* $(,)? }) => {
        const _: () = {
            use $crate::json::stored::Stored;
            type Live = $live;

            impl Stored for $stored {
                type Live = Live;

                fn store(Live { $($field),* }: &Live) -> Self {
                    Self { $($field: Stored::store($field)),* }
                }

                fn load(self) -> Live {
                    Live { $($field: self.$field.load()),* }
                }
            }
        };
    };
}

/// Converts a struct with one unnamed field, for as long as the live type is such a struct too.
macro_rules! same_content {
    ($stored:ident $(<$part:ident>)?, $live:path) => {
        impl $(<$part: Stored<Live: Clone>>)? Stored for $stored $(<$part>)? {
            type Live = $live;

            fn store(live: &Self::Live) -> Self {
                Self(Stored::store(&live.0))
            }

            fn load(self) -> Self::Live {
                $live(self.0.load())
            }
        }
    };
}

/// Converts an enum variant by variant, for as long as the two types have the same variants. One that the
/// library exports as non-exhaustive needs `or _` after them.
macro_rules! same_variants {
    ($stored:ty, $live:ty, {
        $($variant:ident $(( $($item:ident),* ))? $({ $($field:ident),* })?),* $(,)?
    } $(or $other:pat)?) => {
        const _: () = {
            use $crate::json::stored::Stored;
            type Live = $live;

            impl Stored for $stored {
                type Live = Live;

                fn store(live: &Live) -> Self {
                    match live {
                        $(Live::$variant $(($($item),*))? $({$($field),*})? => {
                            Self::$variant $(($(Stored::store($item)),*))? $({$($field: Stored::store($field)),*})?
                        })*
                        $($other => unreachable!("each variant has a stored twin"),)?
                    }
                }

                fn load(self) -> Live {
                    match self {
                        $(Self::$variant $(($($item),*))? $({$($field),*})? => {
                            Live::$variant $(($($item.load()),*))? $({$($field: $field.load()),*})?
                        })*
                    }
                }
            }
        };
    };
}

/// Declares stored types, each as `Stored = Live { ... }`, with the conversions. Variants are stored in snake case,
/// and the parts of one without field names get a name here. An enum ends in `; _` if the live one is non-exhaustive.
macro_rules! twins {
    ($($(#[$attribute:meta])* $visibility:vis $kind:ident $stored:ident = $live:ty { $($body:tt)* })*) => {
        $($crate::json::stored::twin! { $(#[$attribute])* $visibility $kind $stored = $live { $($body)* } })*
    };
}

macro_rules! twin {
    ($(#[$attribute:meta])* $visibility:vis struct $stored:ident = $live:ty {
        $($(#[$field_attribute:meta])* $field_visibility:vis $field:ident: $type:ty),* $(,)?
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        $(#[$attribute])*
        $visibility struct $stored { $($(#[$field_attribute])* $field_visibility $field: $type),* }

        $crate::json::stored::same_fields!($stored, $live, { $($field),* });
    };
    ($(#[$attribute:meta])* $visibility:vis enum $stored:ident = $live:ty {
        $(
            $(#[$variant_attribute:meta])* $variant:ident
            $(($($item:ident: $item_type:ty),*))?
            $({ $($(#[$field_attribute:meta])* $field:ident: $type:ty),* $(,)? })?
        ),* $(,)? $(; $other:pat)?
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[allow(clippy::large_enum_variant, reason = "it lives only while a proof is read or written")]
        $(#[$attribute])*
        $visibility enum $stored {
            $(
                $(#[$variant_attribute])*
                $variant $(($($item_type),*))? $({ $($(#[$field_attribute])* $field: $type),* })?
            ),*
        }

        $crate::json::stored::same_variants!($stored, $live, {
            $($variant $(($($item),*))? $({ $($field),* })?),*
        } $(or $other)?);
    };
}

pub(super) use {same_content, same_fields, same_variants, twin, twins};

macro_rules! stored_as_they_are {
    ($($plain:ty),*) => {
        $(impl Stored for $plain {
            type Live = Self;

            fn store(live: &Self) -> Self {
                live.to_owned()
            }

            fn load(self) -> Self {
                self
            }
        })*
    };
}

stored_as_they_are!((), bool, u8, u16, u32, u64, usize, NonZero<u32>, String);

pub fn store_all<'a, S: Stored<Live: 'a>>(items: impl IntoIterator<Item = &'a S::Live>) -> Vec<S> {
    items.into_iter().map(S::store).collect()
}

impl<S: Stored> Stored for Vec<S> {
    type Live = Vec<S::Live>;

    fn store(live: &Self::Live) -> Self {
        store_all(live)
    }

    fn load(self) -> Self::Live {
        self.into_iter().map(S::load).collect()
    }
}

impl<S: Stored, const LENGTH: usize> Stored for [S; LENGTH] {
    type Live = [S::Live; LENGTH];

    fn store(live: &Self::Live) -> Self {
        live.each_ref().map(S::store)
    }

    fn load(self) -> Self::Live {
        self.map(S::load)
    }
}

impl<S: Stored> Stored for Option<S> {
    type Live = Option<S::Live>;

    fn store(live: &Self::Live) -> Self {
        live.as_ref().map(S::store)
    }

    fn load(self) -> Self::Live {
        self.map(S::load)
    }
}

impl<S: Stored> Stored for Box<S> {
    type Live = Box<S::Live>;

    fn store(live: &Self::Live) -> Self {
        Box::new(S::store(live))
    }

    fn load(self) -> Self::Live {
        Box::new(S::load(*self))
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    type Live = (A::Live, B::Live);

    fn store((first, second): &Self::Live) -> Self {
        (A::store(first), B::store(second))
    }

    fn load(self) -> Self::Live {
        (self.0.load(), self.1.load())
    }
}

/// A value that the program keeps in an `Arc`.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Shared<S>(Box<S>);

impl<S: Stored> Stored for Shared<S> {
    type Live = Arc<S::Live>;

    fn store(live: &Self::Live) -> Self {
        Self(Box::new(S::store(live)))
    }

    fn load(self) -> Self::Live {
        Arc::new(S::load(*self.0))
    }
}

/// A map, as the list of its entries. If a key occurs twice, the last value counts.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Entries<K, V>(Vec<(K, V)>);

impl<K: Stored<Live: Hash + Eq>, V: Stored> Stored for Entries<K, V> {
    type Live = Map<K::Live, V::Live>;

    fn store(live: &Self::Live) -> Self {
        Self(live.iter().map(|(key, value)| (K::store(key), V::store(value))).collect())
    }

    fn load(self) -> Self::Live {
        self.0.into_iter().map(Stored::load).collect()
    }
}
