//! A term with the system that rewrites it, and the steps that this allows.

use dwindle_terms::{Position, RegimeKind, Rule, RuleSet, Substitution, System, Term, checkpoint};

use crate::{AnyGoal, Checked, Condition, Features, Premises, RewriteStep, check_sequence, require};

/// The systems whose steps [`Origin::allows`] knows. Modulo theories, an equation makes a weak step.
pub(super) const KNOWN_STEPS: Premises = Premises::under(&[
    RegimeKind::Plain,
    RegimeKind::Modulo,
    RegimeKind::Replacing,
    RegimeKind::Outermost,
    RegimeKind::FirstMatch,
])
.any_strategy()
.weak_rules();

#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    system: System,
    /// The strict and the weak ones.
    rules: RuleSet,
    term: Term,
}

/// An origin, and a term to get to.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub origin: Origin,
    pub target: Term,
}

impl Origin {
    pub fn new(system: System, term: Term) -> Self {
        Self { rules: system.union(), system, term }
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn rules(&self) -> &RuleSet {
        &self.rules
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    pub fn is_strict(&self, rule: &Rule) -> bool {
        self.system.weak().is_empty() || self.system.strict().contains(rule)
    }

    /// Whether the strategy and the regime let the `rule` contract a redex that `term` has at `position`.
    pub fn allows(&self, term: &Term, position: &[usize], rule: &Rule) -> bool {
        let Some(redex) = term.at(position) else { return false };
        let regime = self.system.regime();
        let strategy_rules = self.system.strategy_rules();
        let is_first = || self.rules.first_match(redex).is_some_and(|(_, first)| first == rule);
        regime.admits(&self.rules, term, position)
            && (strategy_rules.is_empty() || strategy_rules.are_normal(redex.args()))
            && (!regime.is_first_match() || is_first())
    }

    /// The places and rules of all steps from `term`, the leftmost outermost first.
    pub fn redexes<'a>(&'a self, term: &'a Term) -> impl Iterator<Item = (Position, &'a Rule)> {
        let matching = move |(position, redex): (Position, &'a Term)| {
            checkpoint();
            let rules = self.rules.with_root(redex).map(|(_, rule)| rule);
            let matches = move |rule: &&Rule| Substitution::matching(&rule.lhs, redex).is_some();
            rules.filter(matches).map(move |rule| (position.clone(), rule))
        };
        let redexes = term.positions_where(|part| self.rules.is_redex(part)).flat_map(matching);
        redexes.filter(move |(position, rule)| self.allows(term, position, rule))
    }

    /// The step with one of the [`redexes`](Self::redexes) of `term`.
    pub fn contract(term: &Term, position: Position, rule: &Rule) -> RewriteStep {
        let contractum = term.at(&position).and_then(|redex| rule.rewrite(redex)).expect("it is a redex");
        RewriteStep { result: term.replace(&position, contractum), position, rule: rule.clone() }
    }

    /// The `steps` lead on from the term, and are allowed. Gives the term that they end in.
    pub(super) fn check_run<'a>(&'a self, steps: &'a [RewriteStep]) -> Checked<&'a Term> {
        let end = check_sequence(&self.term, steps, self.rules.iter())?;
        let sources = std::iter::once(&self.term).chain(steps.iter().map(|step| &step.result));
        for (source, step) in sources.zip(steps) {
            checkpoint();
            require(self.allows(source, &step.position, &step.rule), Condition::Forbidden, &step.result)?;
        }
        Ok(end)
    }
}

impl AnyGoal for Origin {
    type Subgoal = Origin;

    fn features(&self) -> Features {
        self.system.features()
    }
}

impl AnyGoal for Route {
    type Subgoal = Route;

    fn features(&self) -> Features {
        self.origin.features()
    }
}
