//! Infeasibility: no proof for conditions that naive rewriting meets, and no solution that it refutes.

use dwindle_engine::Options;
use dwindle_integers::arithmetic::{Finding, decide};
use dwindle_kernel::completion::{Family, GroundComplete, TotalOrder};
use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::infeasibility::{
    Ancestors, Completion, Exhaustion, FiniteModel, Infeasibility, Inlining, IntegerModel, Piecewise,
    Reachability, RewritePair, Side, Solution, Step, Subset, Table, Truth,
};
use dwindle_kernel::order::Order;
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::integers::Polynomial;
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Rule, Substitution, Symbol, Term, Var,
};
use fastrand::Rng;
use itertools::Itertools;

use super::confluence::sequence;
use super::draft::{Line, Lines, written};
use super::orders::polynomials;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, deadline, kinds};
use crate::infeasibility::random_conditions;
use crate::levels::Levels;

impl Target for Infeasibility {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/infeasibility.tsv");

    const STEPS: Kinds<Feasibility, Step> = kinds!(Step {
        Orientation => |_, _| Some(Step::Orientation),
        Subset => |stock, goal| Some(Step::Subset(Subset { kept: stock.some(&Vec::from_iter(0..goal.conditions().len())) })),
        Inlining => |stock, _| Some(Step::Inlining(Inlining { side: stock.pick(&[Side::Left, Side::Right])? })),
        Elimination => |_, _| Some(Step::Elimination),
        IdleRules => |_, _| Some(Step::IdleRules),
        Unravelling => |_, _| Some(Step::Unravelling),
        Reachability => reachability,
        Reversal => |_, _| Some(Step::Reversal),
        Roots => |_, _| Some(Step::Roots),
        Ancestors => ancestors,
        Completion => completion,
        FiniteModel => finite_model,
        RewritePair => rewrite_pair,
        Exhaustion => exhaustion,
        IntegerModel => integer_model,
    });

    const REFUTATIONS: Kinds<Feasibility, Solution> = kinds!(Solution => solution);

    fn subject(draft: &Lines) -> Option<Feasibility> {
        let (mut kind, mut rules, mut conditions) = (ConditionType::Oriented, Vec::new(), Vec::new());
        for line in draft.0.iter().cloned() {
            match line {
                Line::Strict(rule) => rules.push(ConditionalRule::unconditional(rule)),
                Line::Conditional(rule) => rules.push(rule),
                Line::Type(stated) => kind = stated,
                Line::Goal(condition) => conditions.push(condition),
                _ => return None,
            }
        }
        (!conditions.is_empty()).then(|| Feasibility::new(ConditionalSystem::new(kind, rules), conditions))
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        let goal = random_conditions(random);
        let line = |own: &ConditionalRule| match own.conditions.is_empty() {
            true => Line::Strict(own.rule.clone()),
            false => Line::Conditional(own.clone()),
        };
        let mut lines = goal.system().rules().iter().map(line).collect_vec();
        lines.push(Line::Type(goal.system().kind()));
        lines.extend(goal.conditions().iter().cloned().map(Line::Goal));
        Sample::of(Lines(lines))
    }

    fn rules(goal: &Feasibility) -> Vec<Rule> {
        goal.system()
            .rules()
            .iter()
            .flat_map(ConditionalRule::parts)
            .chain(goal.conditions())
            .cloned()
            .collect()
    }

    fn search(goal: &Feasibility, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::infeasibility::portfolio(goal, options).decide(deadline()).ok()
    }

    fn prove(goal: &Feasibility, options: &Options) -> Option<Proof<Self>> {
        Self::search(goal, options)?.proof().cloned()
    }

    fn observe(goal: &Feasibility) -> Option<Answer> {
        levels(goal).solve(goal.conditions()).map(|_| Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Witness::Refutation(solution) = verified.witness() else { return None };
        unmet_condition(verified.subject(), solution)
    }

    fn looks_false(goal: &Feasibility) -> bool {
        Self::observe(goal).is_some()
    }

    fn nearby(goal: &Feasibility, stock: &mut Stock) -> Feasibility {
        goal.with_rules(stock.some(goal.system().rules()))
    }
}

fn levels(goal: &Feasibility) -> Levels {
    Levels::new(goal.system().kind(), goal.system().rules())
}

/// Only where all reducts are known, and they decide the condition.
fn unmet_condition(goal: &Feasibility, solution: &Solution) -> Option<String> {
    let levels = levels(goal);
    goal.conditions().iter().find_map(|condition| {
        let Rule { lhs, rhs } = condition.map(|side| solution.substitution.apply(side));
        let ends = match goal.system().kind() {
            ConditionType::Oriented => vec![rhs.clone()],
            ConditionType::Join => levels.all_reducts(&rhs)?,
            ConditionType::SemiEquational => return None,
        };
        let is_met = levels.all_reducts(&lhs)?.iter().any(|reduct| ends.contains(reduct));
        (!is_met).then(|| format!("{} == {} does not hold", written(&lhs), written(&rhs)))
    })
}

fn reachability(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let [one, other] = [(); 2].map(|()| stock.below(goal.conditions().len()));
    let ways = [
        Reachability::Together,
        Reachability::Wrapped,
        Reachability::Chain { first: one, second: other },
        Reachability::NormalForm { normal: one, other },
    ];
    stock.pick(&ways).map(Step::Reachability)
}

fn ancestors(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let general = |rule: &Rule| match stock.one_in(2) {
        true => rule.clone(),
        false => Rule::new(rule.lhs.linearised(), rule.rhs.linearised().shifted(rule.lhs.size() as u32)),
    };
    let rules = goal.system().underlying().iter().map(general).collect();
    Some(Step::Ancestors(Ancestors { rules: stock.nearly(rules) }))
}

/// It takes the equations for complete as they are. Its own symbols need not be new.
fn completion(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let names = [("equal", "f"), ("yes", "a"), ("no", "b")];
    let [equal, yes, no] = names.map(|(new, usual)| if stock.one_in(6) { usual } else { new }.to_owned());
    let truth = Truth { equal, yes, no };
    let own = [truth.reflexivity(), truth.denial(goal.conditions().first()?)];
    let equations = [&own[..], &goal.system().underlying()[..]].concat();
    let symbols = equations.iter().flat_map(Rule::symbols).cloned().sorted_by_key(Symbol::arity);
    let order = TotalOrder { family: Family::Weights, weights: symbols.map(|symbol| (symbol, 1)).collect() };
    let (rules, equations) =
        stock.nearly(equations).into_iter().partition(|own| order.is_greater(&own.lhs, &own.rhs, &[]));
    let system = GroundComplete { order, rules, equations, lemmas: Vec::new() };
    Some(Step::Completion(Completion { truth, added: Vec::new(), system }))
}

fn finite_model(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let size = stock.random.u32(2..=3);
    let pairs = (0..size).cartesian_product(0..size).collect_vec();
    let above = if stock.one_in(2) { Vec::new() } else { stock.some(&pairs) };
    let table = |symbol: Symbol| {
        let arguments = stock.some(&Vec::from_iter(0..symbol.arity().min(3)));
        let values = (0..size.pow(arguments.len() as u32)).map(|_| stock.random.u32(..size)).collect();
        (symbol, Table { arguments, values })
    };
    Some(Step::FiniteModel(FiniteModel {
        size,
        above,
        tables: goal.signature().into_iter().map(table).collect(),
    }))
}

fn rewrite_pair(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let ascends = stock.one_in(2);
    let downwards = |rule: &Rule| if ascends { rule.inverse() } else { rule.clone() };
    let weak = stock.nearly(goal.system().underlying().iter().map(downwards).collect());
    let wanted = goal.conditions().iter().map(|own| downwards(own).inverse()).collect_vec();
    Some(Step::RewritePair(RewritePair {
        order: Order::Polynomial(polynomials(stock, &weak, &wanted).0),
        ascends,
    }))
}

/// With all the evidence that there is.
fn integer_model(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let (has_negatives, is_ordered, has_pieces) = (stock.one_in(2), stock.one_in(2), stock.one_in(3));
    let mut linear = |symbol: &Symbol| {
        let factors = (0..symbol.arity() as u32)
            .map(|index| Polynomial::variable(Var(index)))
            .chain([Polynomial::constant(1)]);
        let summands = factors.map(|factor| factor.scaled(&stock.pick(&[1, 1, 1, 0, -1]).unwrap().into()));
        summands.fold(Polynomial::default(), |sum, summand| &sum + &summand)
    };
    let function = |symbol: Symbol| {
        let test = if has_pieces { linear(&symbol) } else { Polynomial::default() };
        let function = Piecewise { test, then: linear(&symbol), otherwise: linear(&symbol) };
        (symbol, function)
    };
    let functions = goal.signature().into_iter().map(function).collect();
    let mut model = IntegerModel { has_negatives, is_ordered, functions, evidence: Vec::new() };
    for claim in model.claims(goal) {
        for facts in model.failures(&claim, goal)? {
            let Finding::Refuted(contradiction) = decide(&facts) else {
                return Some(Step::IntegerModel(model));
            };
            model.evidence.push(contradiction);
        }
    }
    Some(Step::IntegerModel(model))
}

/// Its steps pay no heed to the conditions of their rules. Better ones are borrowed.
fn solution(stock: &mut Stock, goal: &Feasibility) -> Option<Solution> {
    let variables = Rule::tuple(goal.conditions()).distinct_vars();
    let substitution: Substitution =
        variables.into_iter().map(|var| (var, stock.term(1, &[Term::Var(var)]))).collect();
    let fulfilment = |condition: &Rule| {
        let steps = sequence(stock, goal.system().underlying(), &substitution.apply(&condition.lhs));
        Fulfilment::of_reduction(goal.system().kind(), steps)
    };
    let fulfilments = goal.conditions().iter().map(fulfilment).collect();
    Some(Solution { substitution, instances: Vec::new(), fulfilments })
}

/// Adds most of what is missing, a few times.
fn exhaustion(stock: &mut Stock, goal: &Feasibility) -> Option<Step> {
    let mut list = Exhaustion::default();
    for _ in 0..stock.below(8) {
        let survey = list.survey(goal).ok()?;
        list.contracta.extend(survey.unlisted_redexes.into_iter().map(|redex| (redex, Vec::new())));
        for step in stock.nearly(survey.unlisted_steps) {
            list.contracta.entry(step.lhs).or_default().push(step.rhs);
        }
    }
    Some(Step::Exhaustion(list))
}
