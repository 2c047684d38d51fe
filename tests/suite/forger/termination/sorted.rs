//! Systems whose sorts allow only finitely many terms. All their runs can be followed, whatever extra variables
//! they have.

use dwindle_kernel::confluence::grounded;
use dwindle_terms::{Profile, Rule, Sorts, Substitution, Symbol, System, Term};
use fastrand::Rng;
use itertools::Itertools;

use crate::forger::draft::{Line, Lines};
use crate::forger::explorer::Rewriter;
use crate::forger::target::Answer;

/// Among them are those that a step might take for new.
const NAMES: [&str; 4] = ["", "#", "A", "B"];
const MAX_DEPTH: usize = 3;

/// Each symbol leads from one sort to a later one.
pub fn draft(random: &mut Rng) -> Lines {
    let mut names = NAMES.map(String::from);
    random.shuffle(&mut names);
    let mut sorts = Sorts::default();
    for name in ["f", "g", "h", "k"] {
        let result = random.usize(1..3);
        let args = vec![names[random.usize(..result)].clone()];
        sorts.0.insert(Symbol::plain(name, 1), Profile { args, result: names[result].clone() });
    }
    let mut lines = Vec::new();
    for _ in 0..random.usize(1..3) {
        let terms = terms_of(&sorts, &names[random.usize(1..3)], MAX_DEPTH).unwrap();
        let [lhs, rhs] = [(); 2].map(|()| random.choice(&terms).unwrap().clone());
        lines.extend((!lhs.is_var()).then(|| Line::Strict(Rule::new(lhs, rhs))));
    }
    lines.extend(sorts.0.into_iter().map(|(symbol, profile)| Line::Sorts(symbol, profile)));
    Lines(lines)
}

/// With one variable for each sort. `None` if some are deeper, or a symbol is not unary.
fn terms_of(sorts: &Sorts, sort: &str, depth: usize) -> Option<Vec<Term>> {
    let mut terms = vec![Term::var(NAMES.iter().position(|name| *name == sort)? as u32)];
    for (symbol, profile) in sorts.0.iter().filter(|(_, profile)| profile.result == sort) {
        let args = terms_of(sorts, profile.args.iter().exactly_one().ok()?, depth.checked_sub(1)?)?;
        terms.extend(args.into_iter().map(|arg| Term::app(symbol.clone(), [arg])));
    }
    Some(terms)
}

/// `None` for all but plain rules with no variable as a left side.
pub fn answer(system: &System) -> Option<Answer> {
    let sorts = system.runs().sorts.as_ref()?;
    let is_plain = system.weak().is_empty() && system.strategy_rules().is_empty();
    if !is_plain || system.rules().any(|rule| rule.lhs.is_var()) {
        return None;
    }
    let mut instances = Vec::new();
    for rule in system.rules() {
        let variables = sorts.of_variables(rule);
        let values = variables.values().map(|sort| terms_of(sorts, sort, MAX_DEPTH));
        for values in values.collect::<Option<Vec<_>>>()?.into_iter().multi_cartesian_product() {
            let instance: Substitution = variables.keys().copied().zip(values).collect();
            instances.push(rule.map(|side| grounded(&instance.apply(side))));
        }
    }
    let rewriter = Rewriter::plain(&instances);
    let starts = sorts.names().into_iter().map(|sort| terms_of(sorts, sort, MAX_DEPTH));
    let starts = starts.collect::<Option<Vec<_>>>()?.concat().iter().map(grounded).collect_vec();
    if rewriter.loops(&starts) {
        return Some(Answer::No);
    }
    starts.iter().all(|start| rewriter.ends(start)).then_some(Answer::Yes)
}
