//! The symbols that `[x, y]` and `[x | y]` stand for.

use crate::builder::Builder;

pub const CONS_NAMES: [&str; 4] = ["::", ":", "cons", "Cons"];
pub const NIL_NAMES: [&str; 3] = ["[]", "nil", "Nil"];

#[derive(Clone, Copy)]
pub struct ListSymbols {
    pub cons: &'static str,
    pub nil: &'static str,
}

impl ListSymbols {
    /// Those that the problem or the `text` has, and else `:` and `[]`.
    pub fn of(builder: &Builder, text: &str) -> Self {
        let has = |name: &str, spelt: &str| {
            let stands_alone = |(at, _): (usize, &str)| {
                let touches = |c: char| c.is_alphanumeric() && name.starts_with(char::is_alphabetic);
                !text[..at].ends_with(touches) && !text[at + name.len()..].starts_with(touches)
            };
            builder.lookup(name).is_some() || text.match_indices(spelt).any(stands_alone)
        };
        let mut cons = CONS_NAMES.into_iter().zip(["::", " : ", "cons(", "Cons("]);
        Self {
            cons: cons.find(|(name, spelt)| has(name, spelt)).map_or(":", |(name, _)| name),
            nil: NIL_NAMES.into_iter().find(|name| has(name, name)).unwrap_or("[]"),
        }
    }
}
