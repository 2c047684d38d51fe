//! The product's rewriter for conditions, against the kernel and against rewriting by levels.

use dwindle_engine::conditional::{Rewriter, Trial};
use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Established, Fulfilment};
use dwindle_terms::ConditionType::{self, Join, Oriented, SemiEquational};
use dwindle_terms::{ConditionalRule, ConditionalSystem, Rule, Substitution, Term, with_deep_stack};
use dwindle_testing::{conditional_system, symbol, term};
use fastrand::Rng;

use crate::levels::Levels;

const SYMBOLS: [(&str, usize); 6] = [("a", 0), ("b", 0), ("c", 0), ("f", 1), ("g", 1), ("h", 2)];
const EFFORT: usize = 3000;

pub fn random_term(random: &mut Rng, depth: usize, variables: u32) -> Term {
    if variables > 0 && random.u8(..3) == 0 {
        return Term::var(random.u32(..variables));
    }
    let (name, arity) = SYMBOLS[random.usize(..if depth == 0 { 3 } else { SYMBOLS.len() })];
    Term::app(
        symbol(name, arity),
        Vec::from_iter((0..arity).map(|_| random_term(random, depth - 1, variables))),
    )
}

/// Some of its rules have extra variables.
pub fn random_system(random: &mut Rng) -> ConditionalSystem {
    let kind = [Oriented, Join, SemiEquational][random.usize(..3)];
    let random_rule = |_| {
        let lhs = std::iter::repeat_with(|| random_term(random, 1, 1)).find(|lhs| !lhs.is_var()).unwrap();
        let variables = lhs.var_bound() + u32::from(random.u8(..5) == 0);
        let count = random.usize(..3);
        let mut side = |depth| random_term(random, depth, variables);
        let conditions = (0..count).map(|_| Rule::new(side(1), side(0))).collect();
        ConditionalRule { rule: Rule::new(lhs, side(1)), conditions }
    };
    ConditionalSystem::new(kind, (0..4).map(random_rule).collect())
}

#[test]
fn steps_are_checked_and_none_is_missed_unless_that_is_said() {
    with_deep_stack(compare_steps);
}

fn compare_steps() {
    let random = &mut Rng::with_seed(31);
    let [mut conditional_steps, mut complete] = [0, 0];
    for _ in 0..300 {
        let system = random_system(random);
        let levels = Levels::new(system.kind(), system.rules());
        let mut rewriter = Rewriter::new(&system, EFFORT);
        for own in system.rules() {
            let start = own.rule.lhs.map_vars(&mut |_| random_term(random, 1, 0));
            let found = rewriter.steps(&start);
            let instances = rewriter.instances(&found.items);
            conditional_steps += usize::from(!instances.is_empty());
            let known = Established::of(&system, &instances).unwrap();
            for step in &found.items {
                known
                    .check_reduction(&Conversion { start: start.clone(), steps: vec![step.clone()] })
                    .unwrap();
            }
            if found.is_complete {
                complete += 1;
                let is_found = |reduct: &Term| found.items.iter().any(|step| step.result == *reduct);
                assert!(levels.steps(&start).iter().all(is_found), "{start:?} in {system:?}");
            }
            if let (reduction, true) = rewriter.normalise(&start, 10) {
                assert_eq!(levels.reducts(reduction.end()).len(), 1, "{start:?} in {system:?}");
            }
        }
    }
    assert!(conditional_steps > 100 && complete > 300, "{conditional_steps}, {complete}");
}

#[test]
fn conditions_fail_only_if_no_level_fulfils_them() {
    with_deep_stack(compare_conditions);
}

fn compare_conditions() {
    let random = &mut Rng::with_seed(32);
    let [mut holding, mut failing] = [0, 0];
    for _ in 0..400 {
        let system = random_system(random);
        let conditions = [Rule::new(random_term(random, 2, 0), random_term(random, 1, 1))];
        let mut rewriter = Rewriter::new(&system, EFFORT);
        match rewriter.fulfil(&conditions, &Substitution::default()) {
            Trial::Holds((values, fulfilments)) => {
                holding += 1;
                let instances = rewriter.instances(fulfilments.iter().flat_map(Fulfilment::steps));
                let condition = conditions[0].map(|side| values.apply(side));
                Established::of(&system, &instances)
                    .unwrap()
                    .check_condition(&condition, &fulfilments[0])
                    .unwrap();
            }
            Trial::Fails => {
                failing += 1;
                let solution = Levels::new(system.kind(), system.rules()).solve(&conditions);
                assert_eq!(solution, None, "{conditions:?} in {system:?}");
            }
            Trial::Open => {}
        }
    }
    assert!(holding > 50 && failing > 50, "{holding}, {failing}");
}

#[test]
fn a_condition_that_needs_itself_fails_and_an_endless_one_stays_open() {
    let is_normal = |kind: ConditionType, rules, start| {
        let mut rewriter = Rewriter::new(&conditional_system(kind, rules), EFFORT);
        let (reduction, is_normal) = with_deep_stack(|| rewriter.normalise(&term(start), 9));
        is_normal && reduction.steps.is_empty()
    };
    assert!(is_normal(Oriented, "a -> b | a == b", "a"));
    assert!(is_normal(Join, "C(x) -> E | x == C(x)  B -> C(B)", "C(E)"));
    assert!(!is_normal(Oriented, "f(x) -> b | f(s(x)) == b", "f(a)"));
    assert!(!is_normal(SemiEquational, "f(x) -> x | x == c  a -> b  a -> c", "f(b)"));
}
