//! Short notation for tests. The variables are x, y, z, u, v and w, and a name that ends in `#` is marked.

use dwindle_kernel::complexity::Counting;
use dwindle_kernel::termination::{Goal, PairProblem};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::{
    ConditionType, ConditionalSystem, Name, Outcome, Problem, RandomRule, RandomSystem, Rule, RuleSet,
    StartTerms, Symbol, System, Term,
};

const VARIABLES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

pub fn problem(rules: &str) -> Problem {
    let source =
        Source { name: "test".to_owned(), text: format!("(VAR {}) (RULES {rules})", VARIABLES.join(" ")) };
    let mut problem = read_problem(&source, None).unwrap().problem;
    problem.file.take_as_written();
    problem
}

pub fn symbol(name: &str, arity: usize) -> Symbol {
    name.strip_suffix('#').map_or(Symbol::plain(name, arity), |name| Symbol::plain(name, arity).marked())
}

/// The same term with fixed numbers for its variables, and with marks.
fn standardised(term: &Term, problem: &Problem) -> Term {
    match term {
        Term::Var(var) => {
            Term::var(VARIABLES.iter().position(|name| *name == problem.names.of(*var)).unwrap() as u32)
        }
        Term::App(app) => {
            let Name::Plain(name) = app.symbol.name() else { unreachable!("the reader makes plain names") };
            Term::app(symbol(name, app.args.len()), app.args.iter().map(|arg| standardised(arg, problem)))
        }
    }
}

fn rules_of(text: &str, select: fn(&Problem) -> RuleSet) -> RuleSet {
    let problem = problem(text);
    select(&problem).iter().map(|rule| rule.map(|side| standardised(side, &problem))).collect()
}

pub fn rules(text: &str) -> Vec<Rule> {
    rules_of(text, Problem::strict_rules).to_vec()
}

pub fn rule(text: &str) -> Rule {
    rules(text).remove(0)
}

pub fn term(text: &str) -> Term {
    rule(&format!("{text} -> x")).lhs
}

pub fn system(text: &str) -> System {
    System::relative(rules_of(text, Problem::strict_rules), rules_of(text, Problem::weak_rules))
}

pub fn innermost_system(text: &str) -> System {
    system(text).with_strategy(rules_of(text, Problem::strict_rules))
}

/// Two blanks separate the rules, as in `f(x) -> a | g(x) == y, y == b  g(x) -> x`.
pub fn conditional_system(kind: ConditionType, text: &str) -> ConditionalSystem {
    let problem = problem(text);
    let rules =
        problem.rules().iter().map(|input| input.conditional().map(|side| standardised(side, &problem)));
    ConditionalSystem::new(kind, rules.collect())
}

pub fn pairs(pair_text: &str, rule_text: &str) -> Goal {
    Goal::Pairs(
        PairProblem::new(rules(pair_text).into(), rules(rule_text).into(), RuleSet::default()).unwrap(),
    )
}

pub fn innermost_pairs(pair_text: &str, rule_text: &str) -> Goal {
    Goal::Pairs(
        PairProblem::new(rules(pair_text).into(), rules(rule_text).into(), rules(rule_text).into()).unwrap(),
    )
}

pub fn counting(text: &str, kind: StartTerms) -> Counting {
    Counting::new(system(text), kind)
}

pub fn innermost_counting(text: &str, kind: StartTerms) -> Counting {
    let system = system(text);
    Counting::new(system.with_strategy(system.union()), kind)
}

/// Two blanks separate the rules, and `|` their outcomes, which are equally likely.
pub fn random_system(text: &str) -> RandomSystem {
    let random_rule = |text: &str| {
        let (lhs, outcomes) = text.split_once(" -> ")?;
        let outcomes = outcomes.split(" | ").map(|rhs| Outcome { weight: 1, rhs: term(rhs) }).collect();
        Some(RandomRule { lhs: term(lhs), outcomes })
    };
    RandomSystem::new(text.split("  ").filter_map(random_rule).collect(), false)
}
