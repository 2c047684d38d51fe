//! Loops. From t ->+ C[tσ] follows tσ ->+ Cσ[tσσ], and so on for ever. Under a strategy, every round must keep
//! to it.
//!
//! What CPF lacks is argued in docs/arguments/nontermination.md, "Modulo a theory" and "Under first-match".

use dwindle_terms::{
    Map, Position, Regime, RegimeKind, RuleSet, Substitution, System, Term, Var, checkpoint,
};

use super::marks::check_unmarked;
use super::powers::{deciding_power, may_match, parts_brought_in, pattern_depth};
use super::sorts;
use crate::{Checked, Condition, Culprit, Premises, Rejection, RewriteStep, check_sequence, require};

pub(super) const PREMISES: Premises = Premises::under(&[
    RegimeKind::Plain,
    RegimeKind::Modulo,
    RegimeKind::Replacing,
    RegimeKind::Outermost,
    RegimeKind::FirstMatch,
])
.any_strategy()
.weak_rules()
.ill_formed_rules()
.sorts();

/// A rewrite sequence from `start` to a term that has the `substitution` instance of `start` at `position`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub start: Term,
    pub steps: Vec<RewriteStep>,
    pub position: Position,
    pub substitution: Substitution,
}

impl Loop {
    /// No steps yet.
    pub fn starting_at(start: Term) -> Self {
        Self { start, steps: Vec::new(), position: Position::new(), substitution: Substitution::default() }
    }

    /// The same steps between other instances of their terms.
    pub fn under(&self, substitution: &Substitution) -> Self {
        let steps = self.steps.iter().map(|step| step.under(substitution)).collect();
        Self { steps, ..Self::starting_at(substitution.apply(&self.start)) }
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.result))
    }

    /// Every variable of its terms is below this.
    pub fn var_bound(&self) -> u32 {
        self.terms().map(Term::var_bound).max().unwrap_or(0)
    }

    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.result)
    }

    /// Each step with the term that it starts from.
    pub fn sequence(&self) -> impl Iterator<Item = (&Term, &RewriteStep)> {
        self.terms().zip(&self.steps)
    }

    /// What `term` has become one round later.
    fn next_round(&self, term: &Term) -> Term {
        self.end().replace(&self.position, self.substitution.apply(term))
    }
}

pub fn check_loop(found: &Loop, system: &System) -> Checked {
    check_unmarked(&found.start, [&found.substitution])?;
    check_sequence(&found.start, &found.steps, system.rules())?;
    sorts::check_terms(&found.start, found.terms(), system)?;
    let has_strict_step = found.steps.iter().any(|step| system.strict().contains(&step.rule));
    require(has_strict_step, Condition::NoStrictStep, Culprit::Step)?;
    let instance = found.substitution.apply(&found.start);
    require(found.end().at(&found.position) == Some(&instance), Condition::DoesNotLoop, found.end())?;

    let places = found.sequence().map(|(term, step)| (term, &step.position));
    for (term, position) in places.chain([(found.end(), &found.position)]) {
        require(system.regime().admits(system.strict(), term, position), Condition::BreaksStrategy, term)?;
    }
    if system.regime().is_first_match() {
        check_stays_first(found, system.strict())?;
    }
    if *system.regime() == Regime::Outermost {
        check_stays_outermost(found, system.strict())
    } else {
        check_stays_innermost(found, system.strategy_rules())
    }
}

/// No round makes the redex of a step match an earlier rule.
fn check_stays_first(found: &Loop, rules: &RuleSet) -> Checked {
    let redexes = Vec::from_iter(found.sequence().filter_map(|(term, step)| term.at(&step.position)));
    let power = deciding_power(&redexes, &found.substitution, pattern_depth(rules).unwrap_or(0));
    for (redex, step) in redexes.into_iter().zip(&found.steps) {
        checkpoint();
        let is_first = rules.first_match(&power.apply(redex)).is_some_and(|(_, first)| *first == step.rule);
        require(is_first, Condition::Shadowed, redex)?;
    }
    Ok(())
}

/// No round puts a redex into the arguments of a step (Thiemann, Giesl and Schneider-Kamp, "Deciding innermost
/// loops", 2008).
fn check_stays_innermost(found: &Loop, strategy_rules: &RuleSet) -> Checked {
    let Some(depth) = pattern_depth(strategy_rules) else { return Ok(()) };
    let redexes = found.sequence().filter_map(|(term, step)| term.at(&step.position));
    let arguments = Vec::from_iter(redexes.flat_map(Term::args));
    let power = deciding_power(&arguments, &found.substitution, depth);
    for part in parts_brought_in(&arguments, &found.substitution) {
        checkpoint();
        require(!strategy_rules.is_redex(&power.apply(part)), Condition::BreaksStrategy, part)?;
    }
    Ok(())
}

/// No round has a redex above a step (Thiemann and Sternagel, "Loops under strategies", 2009).
///
/// In round n a term u of the loop has become C[Cσ[... uσⁿ]]. A redex above the step lies in uσⁿ or in one of
/// the contexts. Below as many contexts as a left side is deep, only an equality can depend on what follows,
/// so a wildcard stands for all later rounds.
fn check_stays_outermost(found: &Loop, rules: &RuleSet) -> Checked {
    let depth = pattern_depth(rules).unwrap_or(0);
    let wildcard = Var(found.substitution.vars().map(|var| var.0 + 1).fold(found.var_bound(), u32::max));
    let suspects = terms_above_steps(found, depth, wildcard);
    // A comparison for equality can reach from a left side's leaves down to the wildcard.
    let wildcard_depth = (depth + 1) * found.position.len();
    let power = deciding_power(&Vec::from_iter(&suspects), &found.substitution, depth + wildcard_depth);
    for suspect in &suspects {
        checkpoint();
        let subject = power.apply(suspect);
        let mut candidates = rules.candidates(&subject);
        if candidates.any(|(_, rule)| may_match(&rule.lhs, &subject, wildcard, &mut Map::default())) {
            return Err(
                Rejection::new(Condition::BreaksStrategy, suspect).certain_if(rules.is_redex(&subject))
            );
        }
    }
    Ok(())
}

/// The subterms that lie above a step in the first `depth` rounds, and above the `wildcard` in all later ones.
fn terms_above_steps(found: &Loop, depth: usize, wildcard: Var) -> Vec<Term> {
    let hole = &found.position;
    let mut above = Vec::new();
    for (term, step) in found.sequence() {
        above.extend(terms_above(term, &step.position));
        if !hole.is_empty() {
            let mut later = term.clone();
            for _ in 0..depth {
                checkpoint();
                later = found.next_round(&later);
                above.extend(terms_above(&later, hole));
            }
        }
    }
    if !hole.is_empty() {
        let contexts = (0..=depth).fold(Term::Var(wildcard), |inner, _| found.next_round(&inner));
        above.extend(terms_above(&contexts, hole));
    }
    above
}

fn terms_above(term: &Term, position: &[usize]) -> impl Iterator<Item = Term> {
    (0..position.len()).filter_map(|length| term.at(&position[..length])).cloned()
}
