//! Under first-match, a rule makes no step from a term that an earlier left side matches. So it is enough that the
//! other instances of the rules terminate, in any order.
//!
//! A variable is split into a case for each symbol. One new symbol stands for the variables and the symbols that terms
//! may have beyond those of the rules.
//!
//! Proof: docs/arguments/termination.md, "Shadowed rules".

use dwindle_terms::{RegimeKind, Rule, RuleSet, Set, Substitution, Symbol, System, Term, Var, checkpoint};

use crate::termination::goal::Goal;
use crate::{Checked, Condition, Mints, Premises, ProofRule, check_includes, require};

/// For one rule, with those that are dropped or split further.
const MAX_CASES: usize = 2_000;

#[derive(Clone, Debug)]
pub struct Shadowing {
    /// The other rules stay whole, unless they are wholly shadowed.
    pub split: Vec<Rule>,
}

impl ProofRule<System> for Shadowing {
    const PREMISES: Premises = Premises::under(&[RegimeKind::FirstMatch]).any_strategy();

    fn check(&self, system: &System) -> Checked {
        check_includes(system.strict().iter(), &self.split, Condition::Foreign)
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let split = Set::from_iter(&self.split);
        let symbols = Self::symbols(system);
        let mut rules = Vec::new();
        for (place, rule) in system.strict().iter().enumerate() {
            if split.contains(rule) {
                rules.extend(Self::cases(system, place, &symbols)?);
            } else if !is_shadowed(system.strict(), place, &rule.lhs) {
                rules.push(rule.clone());
            }
        }
        Ok(vec![Goal::System(System::plain(&rules.into()).with_strategy(system.strategy_rules().clone()))])
    }
}

impl Shadowing {
    /// The symbol that stands for all others.
    pub fn other(system: &System) -> Symbol {
        system.mint().named("other", 2)
    }

    pub fn symbols(system: &System) -> Vec<Symbol> {
        system.all_symbols().into_iter().chain([Self::other(system)]).collect()
    }

    /// Instances of the rule at `place` that make all its steps, on terms that have only these `symbols`.
    pub fn cases(system: &System, place: usize, symbols: &[Symbol]) -> Checked<Vec<Rule>> {
        let rules = system.strict();
        let mut cases = Vec::new();
        let mut pending = vec![rules[place].clone()];
        let mut count = 1;
        while let Some(case) = pending.pop() {
            checkpoint();
            if is_shadowed(rules, place, &case.lhs) || !system.strategy_rules().are_normal(case.lhs.args()) {
                continue;
            }
            let Some(var) = deciding_variable(rules, place, &case.lhs) else {
                cases.push(case);
                continue;
            };
            count += symbols.len();
            require(count <= MAX_CASES, Condition::TooLarge, &rules[place])?;
            for symbol in symbols.iter().rev() {
                let shape = Substitution::from_iter([(var, Term::generic(symbol).shifted(case.var_bound()))]);
                pending.push(case.map(|side| shape.apply(side)).renumbered());
            }
        }
        Ok(cases)
    }
}

/// Whether a rule before that at `place` matches the `term`.
pub fn is_shadowed(rules: &RuleSet, place: usize, term: &Term) -> bool {
    rules.first_match(term).is_some_and(|(first, _)| first < place)
}

/// One where an earlier left side has a symbol. No cases can say that two terms differ, so that side is linear.
fn deciding_variable(rules: &RuleSet, place: usize, term: &Term) -> Option<Var> {
    let mut earlier = rules.candidates(term).filter(|(other, rule)| *other < place && rule.lhs.is_linear());
    earlier.find_map(|(_, rule)| variable_under_symbol(term, &rule.lhs))
}

fn variable_under_symbol(term: &Term, pattern: &Term) -> Option<Var> {
    match term {
        _ if pattern.is_var() => None,
        Term::Var(var) => Some(*var),
        Term::App(app) => {
            app.args.iter().zip(pattern.args()).find_map(|(arg, part)| variable_under_symbol(arg, part))
        }
    }
}
