//! Confluence of conditional rules: no proof for rules with a fork, no fork whose ends join, and no change that gives a
//! term other reducts.

use dwindle_engine::Options;
use dwindle_engine::conditional::{Rewriter, Trial};
use dwindle_kernel::conditional_confluence::{
    AsSemiEquational, Basis, Change, ConditionalConfluence, CriticalPair, Decreasing, Disjointness,
    Evaluation, Evidence, Fork, FulfilledCondition, InfeasibleRule, Joining, Orthogonal, Reason,
    RedundantRule, Refutation, Step, Supposition, Terminating, Unconditional, Unravelling,
    among_normal_forms, unravelled, with_type, without_rule,
};
use dwindle_kernel::confluence::{Apartness, Confluence};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_terms::{ConditionType, ConditionalSystem, Feasibility, Rule, RuleSet, Substitution, Term};
use fastrand::Rng;

use super::draft::{Line, Lines};
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, deadline, kinds, tolerantly, within};
use super::termination::nested_proof;
use crate::conditional_rewriter::random_system;
use crate::naive_forks::{find_difference, find_fork, find_join, starts};

const EFFORT: usize = 300;

impl Target for ConditionalConfluence {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/conditional-confluence.tsv");

    const STEPS: Kinds<ConditionalSystem, Step> = kinds!(Step {
        Orthogonal => |stock, system| Some(Step::Orthogonal(Orthogonal { reasons: reasons(stock, system, Basis::Orthogonal)? })),
        Decreasing => decreasing,
        Terminating => terminating,
        Unconditional => |stock, system| Some(Step::Unconditional(Unconditional { confluence: ordinary(stock, system.underlying())? })),
        Unravelling => unravelling,
        Change => |stock, system| change(stock, system).map(Step::Change),
        Modules => |_, _| Some(Step::Modules),
        AsJoin => |_, _| Some(Step::AsJoin),
        AsSemiEquational => as_semi_equational,
    });

    const REFUTATIONS: Kinds<ConditionalSystem, Refutation> = kinds!(Refutation => fork);

    fn subject(draft: &Lines) -> Option<ConditionalSystem> {
        draft.system()?.regime().conditional_system().cloned()
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        let system = random_system(random);
        let rules = system.rules().iter().take(random.usize(2..=4)).cloned();
        let lines = rules.map(|own| {
            if own.conditions.is_empty() { Line::Strict(own.rule) } else { Line::Conditional(own) }
        });
        Sample::of(Lines(lines.chain([Line::Type(system.kind())]).collect()))
    }

    fn rules(system: &ConditionalSystem) -> Vec<Rule> {
        system.underlying().iter().chain(system.conditions()).cloned().collect()
    }

    fn search(system: &ConditionalSystem, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::conditional_confluence::search(system, options, deadline()).ok()
    }

    fn prove(system: &ConditionalSystem, options: &Options) -> Option<Proof<Self>> {
        Self::search(system, options)?.proof().cloned()
    }

    fn observe(system: &ConditionalSystem) -> Option<Answer> {
        find_fork(system).map(|_| Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Witness::Refutation(Refutation { evidence: Evidence::Fork(fork), .. }) = verified.witness()
        else {
            return None;
        };
        find_join(verified.subject(), fork.sides.each_ref().map(Conversion::end))
    }

    fn objection_to_step(
        system: &ConditionalSystem,
        step: &Step,
        left: &[ConditionalSystem],
    ) -> Option<String> {
        matches!(step, Step::Change(_)).then(|| find_difference(system, &left[0]))?
    }

    fn looks_false(system: &ConditionalSystem) -> bool {
        find_fork(system).is_some()
    }

    fn nearby(system: &ConditionalSystem, stock: &mut Stock) -> ConditionalSystem {
        match without_rule(system, stock.below(system.rules().len())) {
            Ok((others, _)) if stock.one_in(2) => others,
            _ => with_type(system, stock.pick(&ConditionType::NAMES).unwrap().1),
        }
    }

    fn varieties(_: &ConditionalSystem, step: Option<&Step>) -> Vec<String> {
        let name = |data: &dyn std::fmt::Debug| format!("{data:?}").split('(').next().unwrap().to_owned();
        match step {
            Some(Step::Change(change)) => vec![name(change)],
            Some(
                Step::Orthogonal(Orthogonal { reasons })
                | Step::Decreasing(Decreasing { reasons, .. })
                | Step::Terminating(Terminating { reasons, .. }),
            ) => reasons.iter().map(|reason| name(reason)).collect(),
            _ => Vec::new(),
        }
    }
}

/// A search is dear, so most steps that hold a proof are borrowed.
fn seldom(stock: &mut Stock) -> Option<()> {
    stock.one_in(6).then_some(())
}

fn ordinary(stock: &mut Stock, rules: &RuleSet) -> Option<Proof<Confluence>> {
    seldom(stock)?;
    tolerantly(|| Confluence::prove(rules, &within(2_000)))
}

fn unravelling(stock: &mut Stock, system: &ConditionalSystem) -> Option<Step> {
    let rules = unravelled(system).into_iter().flatten().collect();
    Some(Step::Unravelling(Unravelling { confluence: ordinary(stock, &rules)? }))
}

fn decreasing(stock: &mut Stock, system: &ConditionalSystem) -> Option<Step> {
    seldom(stock)?;
    let reasons = reasons(stock, system, Basis::Decreasing)?;
    let goal = if stock.one_in(4) { system.termination() } else { system.operational_termination() };
    Some(Step::Decreasing(Decreasing { termination: nested_proof(stock, Some(goal)), reasons }))
}

fn terminating(stock: &mut Stock, system: &ConditionalSystem) -> Option<Step> {
    seldom(stock)?;
    let reasons = reasons(stock, system, Basis::Terminating)?;
    Some(Step::Terminating(Terminating {
        termination: nested_proof(stock, Some(system.termination())),
        reasons,
    }))
}

fn as_semi_equational(stock: &mut Stock, system: &ConditionalSystem) -> Option<Step> {
    if system.kind() != ConditionType::Join {
        seldom(stock)?;
    }
    let twin = with_type(system, ConditionType::SemiEquational);
    let goal = if stock.one_in(3) { twin.termination() } else { twin.decreasingness() };
    Some(Step::AsSemiEquational(AsSemiEquational { decreasingness: nested_proof(stock, Some(goal)) }))
}

/// Now and then for other conditions, or for fewer rules.
fn infeasibility(stock: &mut Stock, goal: Feasibility) -> Option<Proof<Infeasibility>> {
    let rules = stock.nearly(goal.system().rules().to_vec());
    let system = ConditionalSystem::new(goal.system().kind(), rules);
    dwindle_infeasibility::at_once(&Feasibility::new(system, stock.padded(goal.conditions().to_vec())))
}

/// A few random steps.
fn sequence(stock: &mut Stock, rewriter: &mut Rewriter, start: &Term) -> Conversion {
    let mut sequence = Conversion::at(start);
    for _ in 0..stock.below(4) {
        let step = stock.pick(&rewriter.steps(sequence.end()).items);
        sequence.steps.extend(step);
    }
    sequence
}

/// All reasons are proposed under each theorem, also those that it does not admit.
fn reasons(stock: &mut Stock, system: &ConditionalSystem, basis: Basis) -> Option<Vec<Reason>> {
    basis.pairs(system).iter().map(|pair| reason(stock, system, pair)).collect()
}

fn reason(stock: &mut Stock, system: &ConditionalSystem, pair: &CriticalPair) -> Option<Reason> {
    let supposed = Supposition::new(system, &pair.equation);
    let rewriter = &mut Rewriter::new(&supposed.system, EFFORT);
    let conditions = &supposed.ground.conditions;
    Some(match stock.below(7) {
        _ if pair.is_trivial() => Reason::Trivial,
        0 => Reason::Rivals([stock.below(2), stock.below(2)]),
        1 => Reason::Infeasible(infeasibility(
            stock,
            Feasibility::new(system.clone(), pair.equation.conditions.clone()),
        )?),
        2 => Reason::NoNormalSolution(infeasibility(stock, among_normal_forms(system, &pair.equation))?),
        3 | 4 => {
            let condition = stock.below(conditions.len());
            let reduction = sequence(stock, rewriter, &conditions.get(condition)?.lhs);
            let (instances, then) =
                (rewriter.instances(&reduction.steps), stock.one_in(2).then_some(Reason::Trivial));
            Reason::Evaluates(Evaluation { condition, instances, reduction, then }.into())
        }
        _ => {
            let [left, right] = supposed.ground.rule.sides().map(|start| rewriter.reducts(start, 10));
            let sides = left.terms().find_map(|end| Some([left.path_to(end)?, right.path_to(end)?]))?;
            let instances = rewriter.instances(sides.iter().flat_map(|side| &side.steps));
            Reason::Joins(Joining { instances, sides }.into())
        }
    })
}

fn change(stock: &mut Stock, system: &ConditionalSystem) -> Option<Change> {
    let rule = stock.below(system.rules().len());
    let (others, own) = without_rule(system, rule).ok()?;
    Some(match stock.below(6) {
        0 => Change::Inlining,
        1 => Change::Decomposition,
        2 => Change::Orientation,
        3 => {
            let infeasibility = infeasibility(stock, Feasibility::new(others, own.conditions))?;
            Change::InfeasibleRule(InfeasibleRule { rule, infeasibility })
        }
        4 => {
            let supposed = Supposition::new(if stock.one_in(4) { system } else { &others }, &own);
            let mut rewriter = Rewriter::new(&supposed.system, EFFORT);
            let reduction =
                rewriter.reducts(&supposed.ground.rule.lhs, 10).path_to(&supposed.ground.rule.rhs)?;
            Change::RedundantRule(RedundantRule {
                rule,
                instances: rewriter.instances(&reduction.steps),
                reduction,
            })
        }
        _ => {
            let condition = stock.below(own.conditions.len());
            let identity = own.vars().into_iter().map(|var| (var, Term::Var(var)));
            let fixed = if stock.one_in(3) { Substitution::default() } else { identity.collect() };
            let mut rewriter = Rewriter::new(system, EFFORT);
            let asked = own.conditions.get(condition..=condition)?;
            let Trial::Holds((_, mut fulfilments)) = rewriter.fulfil(asked, &fixed) else { return None };
            let fulfilment = fulfilments.pop()?;
            let instances = rewriter.instances(fulfilment.steps());
            Change::FulfilledCondition(FulfilledCondition { rule, condition, instances, fulfilment })
        }
    })
}

/// Automata, and the refutations of ordinary rules, are borrowed.
fn fork(stock: &mut Stock, subject: &ConditionalSystem) -> Option<Refutation> {
    let changes = Vec::from_iter(change(stock, subject).filter(|_| stock.one_in(2)));
    let system = changes.iter().find_map(|change| change.applied_to(subject).ok()).unwrap_or(subject.clone());
    let start = stock.pick(&starts(&system))?;
    let rewriter = &mut Rewriter::new(&system, EFFORT);
    let sides = [(); 2].map(|()| sequence(stock, rewriter, &start));
    let instances = rewriter.instances(sides.iter().flat_map(|side| &side.steps));
    let reason = match stock.below(4) {
        0 => Disjointness::Underlying(Apartness::NormalForms),
        1 => Disjointness::Underlying(Apartness::Caps),
        _ => Disjointness::Reducts,
    };
    Some(Refutation { changes, evidence: Evidence::Fork(Fork { instances, sides, reason }) })
}
