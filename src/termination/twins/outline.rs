//! What is left of a goal without the names of its symbols and variables.

use dwindle_engine::Likeness;
use dwindle_kernel::termination::{Goal, rules_to_orient};
use dwindle_terms::{Rule, Set, Symbol, Term};
use itertools::Itertools;

/// If two goals have the same `letters`, their `symbols` and their `rules` correspond one by one.
#[derive(Default)]
pub struct Outline {
    pub letters: Likeness,
    pub symbols: Set<Symbol>,
    pub rules: Vec<Rule>,
}

impl Outline {
    /// It has only the rules that are likely to bear on a proof, so that the others cost no time.
    pub fn of(goal: &Goal) -> Self {
        let mut outline = Self::default();
        outline.add_all(goal.leading_rules());
        let usable = goal.as_pairs().and_then(rules_to_orient);
        outline.add_all(usable.as_deref().unwrap_or(goal.other_rules()));
        let patterns = goal.strategy_rules().for_roots(&outline.symbols);
        outline.add_all(&patterns);
        if let Goal::Pairs(problem) = goal {
            outline.letters.extend([problem.is_minimal(), problem.is_innermost()].map(usize::from));
        }
        outline
    }

    /// They are sorted by their own letters, so that their order in the file seldom matters.
    fn add_all(&mut self, rules: &[Rule]) {
        self.letters.push(rules.len());
        for rule in rules.iter().sorted_by_cached_key(|rule| Self::letters_of(rule)) {
            self.add(rule);
        }
    }

    fn letters_of(rule: &Rule) -> Likeness {
        let mut alone = Self::default();
        alone.add(rule);
        alone.letters
    }

    /// In prefix order: 0 and the number of a variable, or the arity plus 1 and the number of a symbol.
    fn add(&mut self, rule: &Rule) {
        let mut variables = Set::default();
        for term in rule.sides().into_iter().flat_map(Term::subterms) {
            self.letters.extend(match term {
                Term::Var(var) => [0, variables.insert_full(*var).0],
                Term::App(app) => [app.args.len() + 1, self.symbols.insert_full(app.symbol.clone()).0],
            });
        }
        self.rules.push(rule.clone());
    }
}

#[cfg(test)]
mod tests {
    use dwindle_testing::{innermost_pairs, pairs};

    use super::*;

    const PAIR: &str = "f#(s(x), y) -> f#(p(s(x)), y)";

    fn is_alike(other: &Goal) -> bool {
        Outline::of(&pairs(PAIR, "p(s(x)) -> x  p(x) -> o")).letters == Outline::of(other).letters
    }

    #[test]
    fn names_the_order_of_rules_and_unusable_rules_make_no_difference() {
        assert!(is_alike(&pairs("g#(c(y), x) -> g#(q(c(y)), x)", "a -> b  q(z) -> e  q(c(z)) -> z")));
    }

    #[test]
    fn all_else_does() {
        assert!(!is_alike(&pairs(PAIR, "p(t(x)) -> x  p(x) -> o")));
        assert!(!is_alike(&pairs(PAIR, "p(s(x)) -> x")));
        assert!(!is_alike(&pairs("f#(s(x), y) -> f#(p(s(y)), x)", "p(s(x)) -> x  p(x) -> o")));
        assert!(!is_alike(&innermost_pairs(PAIR, "p(s(x)) -> x  p(x) -> o")));
    }
}
