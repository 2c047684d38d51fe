//! Weights under which as many rules as possible fall. They tell where to look first, and prove nothing.

use dwindle_engine::LinearForm;
use dwindle_terms::Rule;

use super::weights::balances;

const MAX_WEIGHT: i64 = 16;
const MAX_ROUNDS: usize = 8;

/// What a step with a rule does to the weight of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tendency {
    Falls,
    Stays,
    /// Or it may, since the rule duplicates a variable.
    Rises,
}

impl Tendency {
    fn of(balances: &[LinearForm], weights: &[i64]) -> Self {
        let value = |form: &LinearForm| form.summands().map(|(symbol, count)| count * weights[symbol]).sum();
        match balances.iter().map(value).min().unwrap_or(1) {
            1.. => Tendency::Falls,
            0 => Tendency::Stays,
            _ => Tendency::Rises,
        }
    }

    /// A rule that stays may yet fall in a further order.
    fn merit(self) -> usize {
        match self {
            Tendency::Falls => 3,
            Tendency::Stays => 2,
            Tendency::Rises => 0,
        }
    }
}

/// The tendency of each group is the worst of its rules.
pub fn tendencies(groups: &[&[Rule]]) -> Vec<Tendency> {
    let can_fall = |rules: &&[Rule]| !rules.iter().any(Rule::is_duplicating);
    let (symbols, listed) = balances(groups.iter().copied().filter(can_fall)).expect("none is duplicating");
    // To begin with, a term weighs about its size.
    let mut weights = Vec::from_iter(symbols.iter().map(|symbol| 2 * symbol.arity() as i64));
    improve(&mut weights, &listed.groups);
    let mut weighed = listed.groups.iter().map(|balances| Tendency::of(balances, &weights));
    let tendency = |rules| if can_fall(rules) { weighed.next() } else { Some(Tendency::Rises) };
    groups.iter().filter_map(tendency).collect()
}

/// Changes one weight at a time, while that gains anything.
fn improve(weights: &mut [i64], groups: &[Vec<LinearForm>]) {
    let mut concerned = vec![Vec::new(); weights.len()];
    for (number, balances) in groups.iter().enumerate() {
        for (symbol, _) in balances.iter().flat_map(LinearForm::summands) {
            if concerned[symbol].last() != Some(&number) {
                concerned[symbol].push(number);
            }
        }
    }
    for _ in 0..MAX_ROUNDS {
        let before = weights.to_vec();
        for (symbol, numbers) in concerned.iter().enumerate() {
            let merit = |weight: &i64| {
                weights[symbol] = *weight;
                numbers.iter().map(|number| Tendency::of(&groups[*number], weights).merit()).sum::<usize>()
            };
            // Of equally good ones, the last is taken.
            let best = (0..=MAX_WEIGHT).chain([before[symbol]]).max_by_key(merit);
            weights[symbol] = best.unwrap_or_default();
        }
        if before == weights {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use dwindle_testing::rules;

    use super::Tendency::*;
    use super::*;

    #[test]
    fn weights_follow_the_majority() {
        let given = rules(
            "f(x) -> g(g(x)); h(f(x)) -> h(g(g(x))); g(x) -> f(x); p(x, y) -> p(y, x); d(x) -> p(x, x)",
        );
        let groups = Vec::from_iter(given.iter().map(std::slice::from_ref));
        assert_eq!(tendencies(&groups), [Falls, Falls, Rises, Stays, Rises]);
    }
}
