//! Termination: no proof for a system that loops, and no refutation from a term that ends.

mod conditions;
pub mod disproofs;
mod minimality;
mod pairs;
mod sorted;
mod systems;

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Method, Options};
use dwindle_kernel::order::{Criteria, Order};
use dwindle_kernel::termination::{Disproof, Goal, PairProblem, Step, Termination};
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::{Regime, Rule, RuleSet, System};
use fastrand::Rng;

use super::draft::{Lines, written};
use super::explorer::{Rewriter, has_loop};
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, borrowed, deadline, kinds, tolerantly, within};

impl Target for Termination {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/termination.tsv");

    const STEPS: Kinds<Goal, Step> = kinds!(Step {
        Empty => |_, _| Some(Step::Empty),
        EqualityRemoval => |_, goal| goal.as_system().and(Some(Step::EqualityRemoval)),
        Reversal => |_, goal| goal.as_system().and(Some(Step::Reversal)),
        Stripping => |_, goal| goal.as_system().and(Some(Step::Stripping)),
        RegimePairs => |_, goal| goal.as_system().and(Some(Step::RegimePairs)),
        Unrestricted => |_, goal| goal.as_system().and(Some(Step::Unrestricted)),
        Thunks => |_, goal| goal.as_system().and(Some(Step::Thunks)),
        RightGround => |_, goal| goal.as_system().and(Some(Step::RightGround)),
        Tape => |_, goal| goal.as_pairs().and(Some(Step::Tape)),
        AsSystem => |stock, goal| seldom(stock).and(goal.as_pairs()).and(Some(Step::AsSystem)),
        SwitchToInnermost => systems::switch_to_innermost,
        Labelling => |stock, goal| systems::labelling(seldom(stock)?, goal),
        SparseTiling => systems::sparse_tiling,
        RuleRemoval => systems::rule_removal,
        SimpleOrder => borrowed,
        Split => |stock, goal| systems::split(seldom(stock)?, goal),
        DisjointSum => systems::disjoint_sum,
        FlatContexts => |stock, goal| systems::flat_contexts(seldom(stock)?, goal),
        Untiling => systems::untiling,
        MatchBounds => systems::match_bounds,
        ClosureBounds => borrowed,
        Uncurrying => systems::uncurrying,
        DependencyPairs => systems::dependency_pairs,
        RelativePairs => systems::relative_pairs,
        RedexMarking => systems::redex_marking,
        Shadowing => systems::shadowing,
        Unravelling => systems::unravelling,
        DeadRules => conditions::dead_rules,
        ConditionalCalls => conditions::conditional_calls,
        CompleteEncoding => borrowed,
        MarkerErasure => |stock, goal| systems::marker_erasure(seldom(stock)?, goal),
        Graph => pairs::graph,
        Subterm => pairs::subterm,
        SizeChange => pairs::size_change,
        ReductionPair => pairs::reduction_pair,
        MonotonePair => pairs::monotone_pair,
        LexicographicPair => pairs::lexicographic_pair,
        BoundedIncrease => borrowed,
        AlienRules => pairs::alien_rules,
        NormalShapes => pairs::normal_shapes,
        Induction => pairs::induction,
        Separation => pairs::separation,
        UsableRules => pairs::usable,
        QReduction => pairs::q_reduction,
        Narrowing => pairs::narrowing,
        Rewriting => pairs::rewriting,
        Instantiation => pairs::instantiation,
        ForwardInstantiation => pairs::forward_instantiation,
    });

    const REFUTATIONS: Kinds<System, Disproof> = disproofs::KINDS;

    fn subject(draft: &Lines) -> Option<System> {
        draft.system()
    }

    /// With only some of the methods, so that the cheapest do not hide the others.
    fn sample(random: &mut Rng) -> Sample<Lines> {
        let draft = if random.u8(..12) == 0 { sorted::draft(random) } else { Lines::random(random) };
        let all = <Method as clap::ValueEnum>::value_variants().iter().copied();
        let frame = [Method::Dp, Method::Graph, Method::Unravel];
        let methods = all.filter(|_| random.u8(..3) == 0).chain(frame).collect();
        Sample { methods: Some(methods), ..Sample::of(draft) }
    }

    fn rules(goal: &Goal) -> Vec<Rule> {
        goal.all_rules().chain(goal.strategy_rules().iter()).cloned().collect()
    }

    fn search(system: &System, options: &Options) -> Option<Verified<Self>> {
        dwindle_termination::search(system, &Notebook::default(), options, deadline()).ok()
    }

    fn prove(goal: &Goal, options: &Options) -> Option<Proof<Self>> {
        dwindle_termination::prove_goal(goal, options, deadline())
    }

    fn observe(system: &System) -> Option<Answer> {
        if system.runs().sorts.is_some() {
            return sorted::answer(system);
        }
        has_loop(system).then_some(Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Witness::Refutation(disproof) = verified.witness() else { return None };
        let start = disproofs::start(disproof)?;
        Rewriter::new(verified.subject()).ends(&start).then(|| format!("{} terminates", written(&start)))
    }

    fn objection_to_step(goal: &Goal, step: &Step, left: &[Goal]) -> Option<String> {
        // These are the steps that keep the terms of a chain, and may allow more steps within them.
        let [Goal::Pairs(after)] = left else { return None };
        let before =
            goal.as_pairs().filter(|_| matches!(step, Step::QReduction(_) | Step::UsableRules(_)))?;
        minimality::objection(before, after)
    }

    /// A chain need not be minimal here.
    fn looks_false(goal: &Goal) -> bool {
        match goal {
            Goal::System(system) => has_loop(system),
            Goal::Pairs(problem) => {
                let weak = problem.weak_pairs().iter().chain(problem.rules().iter()).cloned().collect();
                let regime = Some(problem.regime().clone()).filter(|regime| regime.replacing().is_some());
                let patterns = problem.strategy_rules().clone();
                let system = System::new(goal.strict(), weak, patterns, regime.unwrap_or_default());
                // A pattern that matches a pair's left side forbids it.
                has_loop(
                    &system.without(
                        &problem.pairs().filter(|pair| problem.strategy_rules().is_redex(&pair.lhs)),
                    ),
                )
            }
        }
    }

    fn nearby(goal: &Goal, stock: &mut Stock) -> Goal {
        let gone = Vec::from_iter(stock.random.choice(&stock.rules).cloned());
        match (goal, stock.below(3)) {
            (Goal::System(system), 0) if system.regime().is_plain() => {
                Goal::System(system.with_strategy(system.union()))
            }
            (Goal::System(system), 1) => {
                let map = Regime::Replacing(stock.replacement_map().into());
                Goal::System(System::under(map, system.strict().clone()))
            }
            (Goal::System(system), _) => Goal::System(system.without(&gone)),
            (Goal::Pairs(problem), 0) => {
                let rules = problem.rules().clone();
                PairProblem::new(goal.strict(), rules.clone(), rules).map_or(goal.clone(), Goal::Pairs)
            }
            (Goal::Pairs(problem), _) => {
                Goal::Pairs(problem.with_rules(problem.rules().without(&gone)).without_pairs(&gone))
            }
        }
    }

    fn is_idle(step: &Step) -> bool {
        matches!(step, Step::Empty)
    }

    fn within(outer: &Disproof) -> Option<&Disproof> {
        match outer {
            Disproof::FullRewriting { disproof, .. }
            | Disproof::Unshadowed { disproof }
            | Disproof::Subsystem { disproof, .. }
            | Disproof::DependencyPairs { disproof, .. } => Some(disproof),
            _ => None,
        }
    }

    fn varieties(goal: &Goal, step: Option<&Step>) -> Vec<String> {
        [unusual_goal(goal), step.and_then(unusual_data)].into_iter().flatten().collect()
    }
}

/// For the steps that are nearly always accepted, and would keep most walks from reaching pair problems.
fn seldom(stock: &mut Stock) -> Option<&mut Stock> {
    stock.one_in(4).then_some(stock)
}

fn unusual_goal(goal: &Goal) -> Option<String> {
    let patterns = goal.strategy_rules();
    let words = match goal {
        _ if !goal.regime().is_plain() => return Some(format!("under {:?}", goal.regime().kind())),
        Goal::System(system) if system.runs().sorts.is_some() => "with sorts",
        Goal::Pairs(problem) if problem.has_weak_pairs() => "with weak pairs",
        Goal::Pairs(problem) if !patterns.is_empty() && !problem.is_innermost() => "partly innermost",
        _ => return None,
    };
    Some(words.to_owned())
}

fn unusual_data(step: &Step) -> Option<String> {
    match (step, step.order()) {
        (Step::MatchBounds(rule), _) => Some(format!("{:?}", rule.bounds)),
        (_, Some(Order::Elementary(_))) => Some("elementary".to_owned()),
        (_, Some(Order::Ordinal(_))) => Some("ordinal".to_owned()),
        (_, Some(Order::Tagged(_))) => Some("on pairs".to_owned()),
        (_, Some(Order::Polynomial(order))) if order.criteria != Criteria::Absolute => {
            Some("exact".to_owned())
        }
        _ => None,
    }
}

/// For a step that holds a proof of termination. It may be for an easier system, or have just the step `Empty`.
pub fn nested_proof(stock: &mut Stock, system: Option<System>) -> Proof<Termination> {
    let search = |system: System| {
        let system = match stock.below(6) {
            0 => System::plain(system.strict()).with_strategy(system.strategy_rules().clone()),
            1 => System::plain(system.strict()).with_strategy(system.union()),
            2 => system.without(&RuleSet::from(stock.some(system.strict()))),
            _ => system,
        };
        let goal = Some(Goal::System(system)).filter(|goal| !Termination::looks_false(goal))?;
        tolerantly(|| Termination::prove(&goal, &within(5_000)))
    };
    system.and_then(search).unwrap_or_else(|| Proof::new(Step::Empty, Vec::new()))
}
