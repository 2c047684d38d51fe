//! The text that is being read, and the symbols that it may name.

use std::iter::once;

use dwindle_syntax::source::span_of;
use dwindle_syntax::{Mistake, Parsed};
use dwindle_terms::{Map, Set, Symbol};

/// Signs that print alike, where a problem has the one and a slide the other.
const LOOKALIKES: [&[&str]; 3] = [&["*", "×", "·", "⋅", "∗", "\\times", "\\cdot"], &["-", "−"], &["/", "÷"]];
const BRACKETS: [(&str, &str); 5] = [("|", "|"), ("\"", "\""), ("[", "]"), ("⟦", "⟧"), ("[[", "]]")];
/// What an interpretation is called in `POL(f(x))`, `I(f)(x)` and `P_f(x)`.
const INTERPRETATIONS: [&str; 7] = ["POL", "Pol", "pol", "P", "p", "I", "τ"];

pub struct Context<'a> {
    pub text: &'a str,
    pub signature: &'a Set<Symbol>,
    /// A name may have several arities.
    by_name: Map<String, Vec<&'a Symbol>>,
}

impl<'a> Context<'a> {
    pub fn new(text: &'a str, signature: &'a Set<Symbol>) -> Self {
        let mut by_name: Map<String, Vec<&Symbol>> = Map::default();
        for symbol in signature {
            by_name.entry(symbol.to_string()).or_default().push(symbol);
        }
        Self { text, signature, by_name }
    }

    /// `part` is a slice of the text.
    pub fn mistake(&self, part: &str, message: impl Into<String>) -> Mistake {
        Mistake::new(span_of(part, self.text), message)
    }

    /// Refuses a `part` that is not wrong, but beyond a limit. `what` is a noun phrase.
    pub fn unsupported(&self, part: &str, what: &'static str) -> Mistake {
        self.mistake(part, format!("{what} is not supported")).beyond_limit(what)
    }

    /// If so, the sign cannot serve as punctuation.
    pub fn is_in_a_name(&self, sign: &str) -> bool {
        self.by_name.keys().any(|name| name.contains(sign))
    }

    pub fn is_name(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The symbols that `spelling` stands for, as in `s`, `s_A`, `[s]` and `P_s`. An exact name comes first.
    pub fn symbols(&self, spelling: &str) -> &[&'a Symbol] {
        let names = [Some(spelling), without_algebra(spelling), as_subscript(spelling)].into_iter().flatten();
        let names = names.flat_map(|name| once(name).chain(self.unwrapped(name)));
        let mut candidates = names.clone().chain(names.flat_map(lookalikes));
        candidates.find_map(|name| self.by_name.get(name)).map_or(&[], Vec::as_slice)
    }

    /// What may be meant by `[f(x)]`, `[f(x)]_A` or `POL(f(x))`: here `f(x)`.
    pub fn unwrapped<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut insides = Vec::new();
        for text in once(text).chain(without_algebra(text)) {
            let bracketed =
                BRACKETS.iter().filter_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
            let called = INTERPRETATIONS.iter().filter(|name| !self.is_name(name));
            let arguments = called.filter_map(|name| {
                text.strip_prefix(name)?.trim_start().strip_prefix('(')?.strip_suffix(')')
            });
            insides.extend(bracketed.chain(arguments).map(str::trim));
        }
        insides
    }

    pub fn known_symbols(&self, spelling: &str) -> Parsed<&[&'a Symbol]> {
        self.known_symbols_for(spelling, 0)
    }

    /// The same where the text shows an `arity`, which only a mistake tells.
    pub fn known_symbols_for(&self, spelling: &str, arity: usize) -> Parsed<&[&'a Symbol]> {
        match self.symbols(spelling) {
            [] if spelling.is_empty() => Err(self.mistake(spelling, "expected a symbol")),
            [] => {
                let mistake = self.mistake(spelling, format!("the problem has no symbol `{spelling}`"));
                Err(mistake.about_unknown(Symbol::plain(spelling, arity)))
            }
            symbols => Ok(symbols),
        }
    }
}

/// The `s` of `P_s` and `P_{s}`, or of `Ps`, as a copy from a PDF has it.
fn as_subscript(spelling: &str) -> Option<&str> {
    let lowered = INTERPRETATIONS.iter().find_map(|name| spelling.strip_prefix(name)?.strip_prefix('_'));
    let subscript = lowered.or_else(|| spelling.strip_prefix('P'))?;
    Some(subscript.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(subscript))
}

fn lookalikes(name: &str) -> impl Iterator<Item = &str> {
    LOOKALIKES.into_iter().filter(move |signs| signs.contains(&name)).flatten().copied()
}

/// The `s` of `s_A`, `s_{\mathcal{A}}` and `s_ℕ`, or of `sA`, as a copy from a PDF has it.
fn without_algebra(spelling: &str) -> Option<&str> {
    let Some((name, subscript)) = spelling.rsplit_once('_') else {
        return spelling.strip_suffix(['A', '𝒜', 'ℕ']);
    };
    let bare = subscript.replace("\\mathcal", "").replace("\\mathbb", "").replace(['{', '}', ' '], "");
    let mut letters = bare.trim_end_matches(|c: char| c.is_ascii_digit()).chars();
    let is_one_capital = letters.next().is_some_and(char::is_uppercase) && letters.next().is_none();
    is_one_capital.then_some(name)
}
