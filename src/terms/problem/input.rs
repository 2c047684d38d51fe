//! A problem, as a file states it.

use std::sync::Arc;

use super::kind::{CONDITIONS, EQUATIONS, FIRST_MATCH, GUARDS, INFEASIBILITY, PROGRAMS, THEORY, TWO_SYSTEMS};
use super::{
    Clauses, ConditionType, ConditionalRule, FileNotes, Kind, Objective, Outcome, Query, Regime, Replacing,
    Strategy, System, Theories, Theory,
};
use crate::{Map, Names, Rule, RuleSet, Set, Symbol, Term};

/// A rewrite system and the question asked about it.
///
/// It starts plain and without rules. Its methods keep the kind in step with the rules: it is conditional if and only
/// if some rule has conditions, and probabilistic if and only if some has outcomes.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(super) kind: Kind,
    pub(super) rules: Vec<InputRule>,
    pub signature: Set<Symbol>,
    /// The laws of the symbols' theories are not among them.
    pub equations: Vec<Rule>,
    pub query: Query,
    pub names: Names,
    pub file: FileNotes,
}

/// A rule with all that a file says of it.
#[derive(Clone, Debug)]
pub struct InputRule {
    /// Of a probabilistic rule, this has the first outcome.
    pub rule: Rule,
    pub weak: bool,
    pub conditions: Vec<(Term, Term)>,
    /// Whether it is a conditional equation. Only the question of equality takes those.
    pub is_equation: bool,
    /// Only a probabilistic rule has any.
    pub outcomes: Vec<Outcome>,
    /// Whether it belongs to the second of two systems.
    pub is_second: bool,
}

impl InputRule {
    /// A strict rule that always applies.
    pub fn new(rule: Rule) -> Self {
        Self {
            rule,
            weak: false,
            conditions: Vec::new(),
            is_equation: false,
            outcomes: Vec::new(),
            is_second: false,
        }
    }

    /// The rule itself, and one for each further outcome.
    pub fn branches(&self) -> impl Iterator<Item = Rule> {
        let further = self.outcomes.iter().skip(1).map(|outcome| outcome.rhs.clone());
        std::iter::once(self.rule.clone()).chain(further.map(|rhs| Rule::new(self.rule.lhs.clone(), rhs)))
    }

    pub fn conditional(&self) -> ConditionalRule {
        let conditions = self.conditions.iter().cloned().map(|(from, to)| Rule::new(from, to));
        ConditionalRule { rule: self.rule.clone(), conditions: conditions.collect() }
    }
}

impl Problem {
    pub fn of_rules<'a>(
        rules: &[Rule],
        symbols: impl IntoIterator<Item = &'a Symbol>,
        names: &Names,
    ) -> Self {
        Self {
            rules: rules.iter().cloned().map(InputRule::new).collect(),
            signature: symbols.into_iter().cloned().collect(),
            names: names.clone(),
            ..Self::default()
        }
    }

    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    pub fn rules(&self) -> &[InputRule] {
        &self.rules
    }

    pub fn add_rule(&mut self, input: InputRule) {
        if !input.conditions.is_empty() && !self.has_conditions() {
            self.kind.add(Kind::Conditional(self.file.condition_type.unwrap_or(ConditionType::Oriented)));
        }
        if !input.outcomes.is_empty() && !self.kind.has_outcomes() {
            self.kind.add(Kind::Probabilistic);
        }
        self.rules.push(input);
    }

    /// It also holds for the rules that are there already.
    pub fn set_condition_type(&mut self, stated: ConditionType) {
        self.file.condition_type = Some(stated);
        if self.has_conditions() {
            self.kind.add(Kind::Conditional(stated));
        }
    }

    /// A symbol that the `map` leaves out allows rewriting in all its arguments.
    pub fn set_replacing(&mut self, map: &Map<Symbol, Vec<usize>>) {
        let arguments =
            |symbol| map.get(symbol).cloned().unwrap_or_else(|| (0..Symbol::arity(symbol)).collect());
        let entries = self.signature.iter().map(|symbol| (symbol.clone(), arguments(symbol)));
        self.kind.add(Kind::ContextSensitive(Replacing(entries.collect())));
    }

    pub fn with_clauses(mut self, clauses: Clauses) -> Self {
        self.kind.add(Kind::Clauses(clauses));
        self
    }

    pub fn has_theory(&self) -> bool {
        !self.equations.is_empty() || self.kind.theories().is_some()
    }

    pub fn has_replacement_map(&self) -> bool {
        self.kind.replacing().is_some()
    }

    pub fn has_conditions(&self) -> bool {
        self.kind.condition_type().is_some()
    }

    pub fn has_two_systems(&self) -> bool {
        self.query.objective == Objective::Commutation
    }

    pub fn has_weak_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.weak)
    }

    pub fn theory_of(&self, symbol: &Symbol) -> Option<Theory> {
        self.kind.theories()?.0.get(symbol).copied()
    }

    /// The arguments, counted from 0, in which the replacement map allows rewriting, if there is one.
    pub fn replacing_of(&self, symbol: &Symbol) -> Option<&Vec<usize>> {
        self.kind.replacing()?.0.get(symbol)
    }

    /// That of the conditions, or else the one that the file states.
    pub fn condition_type(&self) -> Option<ConditionType> {
        self.kind.condition_type().or(self.file.condition_type)
    }

    pub fn clauses(&self) -> Option<&Clauses> {
        if let Kind::Clauses(clauses) = &self.kind { Some(clauses) } else { None }
    }

    pub fn strict_rules(&self) -> RuleSet {
        self.rules.iter().filter(|input| !input.weak).flat_map(InputRule::branches).collect()
    }

    pub fn weak_rules(&self) -> RuleSet {
        self.rules.iter().filter(|input| input.weak).flat_map(InputRule::branches).collect()
    }

    /// The branches of the rules, and then the equations.
    pub fn statements(&self) -> impl Iterator<Item = Rule> {
        self.rules.iter().flat_map(InputRule::branches).chain(self.equations.iter().cloned())
    }

    /// The sides of the statements, and then those of the conditions.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        let conditions = self.rules.iter().flat_map(|input| input.conditions.iter().cloned());
        let sides = self.statements().map(|rule| (rule.lhs, rule.rhs));
        let asked = self.query.conditions.iter().map(|own| (own.lhs.clone(), own.rhs.clone()));
        sides.chain(conditions).chain(asked).flat_map(|(left, right)| [left, right])
    }

    /// The statements, with the laws of the theories.
    pub fn as_equations(&self) -> Vec<Rule> {
        let laws = self.kind.theories().map(Theories::equations).unwrap_or_default();
        self.statements().chain(laws.iter().cloned()).collect()
    }

    /// What sets it apart from plain rewriting, for messages.
    pub fn features(&self) -> Vec<&'static str> {
        let features = [
            (self.asks_infeasibility(), INFEASIBILITY),
            (self.is_program(), PROGRAMS),
            (self.has_guards(), GUARDS),
            (self.kind.has_outcomes(), "probabilistic rules"),
            (self.has_conditions(), CONDITIONS),
            (self.has_conditional_equations(), EQUATIONS),
            (self.has_theory(), THEORY),
            (self.has_replacement_map(), "context-sensitive rewriting"),
            (self.query.strategy == Strategy::Outermost, "the outermost strategy"),
            (self.query.strategy == Strategy::Innermost, "the innermost strategy"),
            (self.query.first_match, FIRST_MATCH),
            (self.has_weak_rules(), "weak rules"),
            (self.has_two_systems(), TWO_SYSTEMS),
        ];
        features.into_iter().filter(|(present, _)| *present).map(|(_, feature)| feature).collect()
    }

    /// The goal whose termination answers the problem, or the feature that no goal can express.
    pub fn system(&self) -> Result<System, String> {
        self.check_asks_for_termination()?;
        if self.query.asks_for_decrease {
            let conditional = self.conditional_system()?;
            return Ok(conditional.decreasingness().with_runs(self.query.runs.clone()));
        }
        let strict = self.strict_rules();

        // A combination that is not listed is refused.
        let system = match (&self.kind, self.query.strategy, self.has_weak_rules()) {
            (Kind::Plain, Strategy::Full, false) if self.query.first_match => {
                System::under(Regime::FirstMatch, strict)
            }
            (Kind::Plain, Strategy::Innermost, false) if self.query.first_match => {
                System::under(Regime::FirstMatch, strict.clone()).with_strategy(strict)
            }
            _ if self.query.first_match => return Err(self.features().join(" together with ")),
            (Kind::Plain | Kind::Clauses(_), Strategy::Full, _) => {
                System::relative(strict, self.weak_rules())
            }
            (Kind::Plain | Kind::Clauses(_), Strategy::Innermost, false) => {
                System::plain(&strict).with_strategy(strict)
            }
            (Kind::Plain | Kind::Clauses(_), Strategy::Outermost, false) => {
                System::under(Regime::Outermost, strict)
            }
            (Kind::Modulo(theories), Strategy::Full, false) => System::modulo(&strict, theories.clone()),
            (Kind::ContextSensitive(map), Strategy::Full, false) => {
                System::under(Regime::Replacing(Arc::new(map.clone())), strict)
            }
            (Kind::Conditional(_), Strategy::Full, false) => return self.conditional_goal(),
            _ => return Err(self.features().join(" together with ")),
        };
        Ok(system.with_runs(self.query.runs.clone()))
    }

    fn check_asks_for_termination(&self) -> Result<(), &'static str> {
        match self.query.objective {
            Objective::Complexity => Err("a file that asks about complexity"),
            Objective::Probabilistic => Err("probabilistic rules"),
            Objective::CycleTermination => Err("cycle rewriting"),
            Objective::Infeasibility => Err(INFEASIBILITY),
            Objective::Commutation => Err("a file that asks whether two rewrite systems commute"),
            Objective::Confluence => Err("a file that asks about confluence"),
            Objective::Termination if !self.equations.is_empty() => Err("a theory other than A, C and AC"),
            Objective::Termination if self.has_conditional_equations() => Err(EQUATIONS),
            Objective::Termination => Ok(()),
        }
    }
}
