//! The questions about one term. The `goal` of a draft has the start and the target.

use dwindle_engine::{Only, Options, Portfolio};
use dwindle_kernel::Verified;
use dwindle_kernel::one_term::{
    AllReducts, Ending, FiniteGraph, InfiniteRun, Origin, Reachability, Reduction, Route, TermTermination,
    Unreachable,
};
use dwindle_terms::{Names, Regime, Rule, Term};
use fastrand::Rng;

use super::confluence::sequence;
use super::draft::{Line, Lines};
use super::explorer::Rewriter;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, borrowed, deadline, kinds, within};
use super::termination::disproofs::{self, any_disproof};

fn route(draft: &Lines) -> Option<Route> {
    let (goals, others) =
        draft.0.iter().cloned().partition::<Vec<_>, _>(|line| matches!(line, Line::Goal(_)));
    let [Line::Goal(goal)] = &goals[..] else { return None };
    let system = Lines(others).system()?;
    let is_asked = system.runs().sorts.is_none() && !matches!(system.regime(), Regime::Conditional(_));
    is_asked.then(|| Route { origin: Origin::new(system, goal.lhs.clone()), target: goal.rhs.clone() })
}

/// The start is an instance of a part of a rule, now and then in a context, and the target is often a free reduct.
fn with_goal(random: &mut Rng) -> Sample<Lines> {
    let mut draft = Lines::random(random);
    let stock = &mut draft.stock(random);
    let pattern = if stock.one_in(4) { stock.any_term() } else { stock.any_rule().lhs };
    let instance = pattern.map_vars(&mut |_| stock.term(2, &[Term::var(0)]));
    let start = if stock.one_in(2) { stock.term(1, &[instance]) } else { instance };
    let rules = draft.system().map(|system| system.union()).unwrap_or_default();
    let target =
        if stock.one_in(3) { stock.any_term() } else { sequence(stock, &rules, &start).end().clone() };
    draft.0.push(Line::Goal(Rule::new(start, target)));
    Sample::of(draft)
}

fn rules_and_start(origin: &Origin) -> Vec<Rule> {
    let start = Rule::new(origin.term().clone(), origin.term().clone());
    origin.rules().iter().cloned().chain([start]).collect()
}

/// Free steps, any disproof, and a place in their end that has the root of its start.
fn run_into_loop(stock: &mut Stock, origin: &Origin) -> Option<InfiniteRun> {
    let disproof = *any_disproof(stock, origin.system())?;
    let start = disproofs::start(&disproof)?;
    let mut before = sequence(stock, origin.rules(), origin.term());
    before.steps.truncate(stock.below(3));
    let places = before.end().positions_where(|part| part.root() == start.root());
    let position = stock.pick(&Vec::from_iter(places.map(|(position, _)| position)))?;
    Some(InfiniteRun { steps: before.steps, position, disproof })
}

impl Target for TermTermination {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/term-termination.tsv");
    const STEPS: Kinds<Origin, Ending> = kinds!(Ending {
        FiniteGraph => |stock, _| Some(Ending::FiniteGraph(FiniteGraph { terms: stock.below(20) })),
        UsableRules => usable_rules,
        BoundedHeights => bounded_heights,
    });
    const REFUTATIONS: Kinds<Origin, InfiniteRun> = kinds!(InfiniteRun => run_into_loop);

    fn subject(draft: &Lines) -> Option<Origin> {
        route(draft).map(|route| route.origin)
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        with_goal(random)
    }

    fn rules(origin: &Origin) -> Vec<Rule> {
        rules_and_start(origin)
    }

    fn search(origin: &Origin, options: &Options) -> Option<Verified<Self>> {
        let is_well_formed = origin.rules().iter().all(Rule::is_well_formed);
        is_well_formed.then(|| dwindle_equations::one_term::terminate(origin, options, deadline()).ok())?
    }

    fn observe(origin: &Origin) -> Option<Answer> {
        let rewriter = Rewriter::new(origin.system());
        if rewriter.loops(std::slice::from_ref(origin.term())) {
            return Some(Answer::No);
        }
        rewriter.ends(origin.term()).then_some(Answer::Yes)
    }
}

/// The graph would come first in the whole search. The proof may be for another start, or for fewer rules.
fn by_one_row(stock: &mut Stock, origin: &Origin, name: &str) -> Option<Ending> {
    origin.rules().iter().all(Rule::is_well_formed).then_some(())?;
    let start = if stock.one_in(3) { stock.any_term() } else { origin.term().clone() };
    let left_out = Vec::from_iter(stock.pick(origin.rules()).filter(|_| stock.one_in(3)));
    let nearby = Origin::new(origin.system().without(&left_out), start);
    let mut rows = dwindle_equations::one_term::terminating_schedule();
    rows.retain(|row| row.descriptor.name() == Some(name));
    let options = Options { only: Some(Only::Yes), ..within(3_000) };
    let verified = Portfolio::new(&nearby, rows, &options).decide(deadline()).ok()?;
    Some((*verified.proof()?.step).clone())
}

fn usable_rules(stock: &mut Stock, origin: &Origin) -> Option<Ending> {
    stock.one_in(10).then(|| by_one_row(stock, origin, "usable rules"))?
}

fn bounded_heights(stock: &mut Stock, origin: &Origin) -> Option<Ending> {
    stock.one_in(10).then(|| by_one_row(stock, origin, "match-bounds"))?
}

impl Target for Reachability {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/reachability.tsv");
    const STEPS: Kinds<Route, Reduction> = kinds!(Reduction => |stock, route| {
        let rules = stock.padded(route.origin.rules().to_vec()).into();
        Some(Reduction { steps: sequence(stock, &rules, route.origin.term()).steps })
    });
    const REFUTATIONS: Kinds<Route, Unreachable> = kinds!(Unreachable {
        AllReducts => |stock, _| Some(Unreachable::AllReducts(AllReducts { terms: stock.below(20) })),
        Infeasible => borrowed,
    });

    fn subject(draft: &Lines) -> Option<Route> {
        route(draft)
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        with_goal(random)
    }

    fn rules(route: &Route) -> Vec<Rule> {
        rules_and_start(&route.origin)
    }

    fn search(route: &Route, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::one_term::reach(route, &Names::default(), options, deadline()).ok()
    }

    fn observe(route: &Route) -> Option<Answer> {
        let runs = Rewriter::new(route.origin.system()).reducts(route.origin.term(), 40);
        if runs.terms.contains(&route.target) {
            return Some(Answer::Yes);
        }
        runs.is_complete().then_some(Answer::No)
    }
}
