//! Why a witness may yield no proof to check.

use dwindle_kernel::{Question, Witness};
use dwindle_syntax::source::Mistake;
use dwindle_terms::{Regime, Rule, Set, System};

/// Why a witness yields no proof to check.
pub enum Unreadable {
    Malformed(Mistake),
    /// It is about another problem, or contradicts itself.
    Invalid(String),
    /// It lacks the `added` rules of the problem, and has the `deleted` ones beside the rest.
    OtherRules {
        added: Vec<Rule>,
        deleted: Vec<Rule>,
    },
    /// It has the problem's rules, but another strategy, map, theory or conditions.
    OtherRegime,
    /// It uses a step that the checker does not know, named here.
    Unsupported(String),
}

pub type Read<T> = Result<T, Unreadable>;

impl From<Mistake> for Unreadable {
    fn from(mistake: Mistake) -> Self {
        match mistake.exceeded_limit() {
            Some(what) => Unreadable::Unsupported(what.to_owned()),
            None => Unreadable::Malformed(mistake),
        }
    }
}

pub fn unsupported<T>(what: impl Into<String>) -> Read<T> {
    Err(Unreadable::Unsupported(what.into()))
}

pub fn require(holds: bool, otherwise: impl Into<String>) -> Read<()> {
    if holds { Ok(()) } else { Err(Unreadable::Invalid(otherwise.into())) }
}

/// The answer that a witness shows, if it is right.
pub fn answer_of<Q: Question>(witness: &Witness<Q>) -> &'static str {
    if matches!(witness, Witness::Proof(_)) { "YES" } else { "NO" }
}

/// Their order does not matter.
pub fn check_same_rules(ours: &[Rule], stated: &[Rule]) -> Read<()> {
    let [ours, stated] = [ours, stated].map(Set::from_iter);
    let [added, deleted] = [ours.difference(&stated), stated.difference(&ours)]
        .map(|rules| Vec::from_iter(rules.copied().cloned()));
    if added.is_empty() && deleted.is_empty() {
        Ok(())
    } else {
        Err(Unreadable::OtherRules { added, deleted })
    }
}

/// A witness that states its problem must state this one.
pub fn check_same_problem(
    system: &System,
    strict: &[Rule],
    weak: &[Rule],
    innermost: bool,
    regime: &Regime,
) -> Read<()> {
    check_same_rules(system.strict(), strict)?;
    check_same_rules(system.weak(), weak)?;
    if (innermost == system.strategy_rules().is_empty() && !system.strict().is_empty())
        || regime != system.regime()
    {
        return Err(Unreadable::OtherRegime);
    }
    Ok(())
}
