//! Probabilistic termination: no bound that contradicts the drift of a walk, or the chance that a run survives.

use dwindle_engine::Options;
use dwindle_kernel::order::{Order, Relation};
use dwindle_kernel::probabilistic::{
    AnnotatedProblem, Call, Cases, Components, Fall, Goal, Inequalities, Measure, Occurrence, Probabilistic,
    Ranking, Rewriting, Step, Tree, Walk, activations, arrivals, as_plain_system,
};
use dwindle_kernel::{Proof, Verified};
use dwindle_terms::{LowerBound, Outcome, RandomRule, RandomSystem, Rule, Set, Substitution, System, Term};
use fastrand::Rng;
use itertools::Itertools;

use super::draft::{Line, Lines, written};
use super::explorer::{Rewriter, promising_starts};
use super::orders::Linear;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, deadline, kinds};
use super::termination::nested_proof;

impl Target for Probabilistic {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/probabilistic.tsv");

    const STEPS: Kinds<Goal, Step> = kinds!(Step {
        Sides => |_, goal| matches!(goal, Goal::Both(_)).then_some(Step::Sides),
        Unknown => |stock, _| stock.one_in(50).then_some(Step::Unknown),
        Walk => walk,
        Empty => |_, _| Some(Step::Empty),
        Termination => |stock, goal| Some(Step::Termination(nested_proof(stock, Some(as_plain_system(goal)?)))),
        Ranking => ranking,
        ToInnermost => |_, _| Some(Step::ToInnermost),
        ToPairs => |_, _| Some(Step::ToPairs),
        Components => components,
        Cases => cases,
        Rewriting => rewriting,
    });

    fn subject(draft: &Lines) -> Option<RandomSystem> {
        let (mut rules, mut is_innermost) = (Vec::new(), false);
        for line in draft.0.iter().cloned() {
            match line {
                Line::Strict(Rule { lhs, rhs }) => {
                    rules.push(RandomRule { lhs, outcomes: vec![Outcome { weight: 1, rhs }] })
                }
                Line::Random(rule) => rules.push(rule),
                Line::Innermost => is_innermost = true,
                _ => return None,
            }
        }
        let system = RandomSystem::new(rules, is_innermost);
        system.branches().iter().all(|rule| rule.extra_variable().is_none()).then_some(system)
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        if random.bool() { drifting_walk(random) } else { Sample::of(Lines::random(random)) }
    }

    fn rules(goal: &Goal) -> Vec<Rule> {
        match goal {
            Goal::Both(system) | Goal::Lower(system) => system.branches().to_vec(),
            Goal::Rules(_) | Goal::Pairs(_) => as_plain_system(goal).unwrap().union().to_vec(),
        }
    }

    fn search(system: &RandomSystem, options: &Options) -> Option<Verified<Self>> {
        dwindle_bounds::probabilistic::search(system, options, deadline(), &|_| {}).ok()
    }

    /// The search on the subject has already given its lower bound.
    fn prove(goal: &Goal, options: &Options) -> Option<Proof<Self>> {
        match goal {
            Goal::Lower(_) => Some(Proof::new(Step::Unknown, Vec::new())),
            _ => dwindle_bounds::probabilistic::prove_goal(goal, options, deadline()),
        }
    }

    fn is_idle(step: &Step) -> bool {
        matches!(step, Step::Sides | Step::Unknown | Step::Empty)
    }

    fn observe(system: &RandomSystem) -> Option<Answer> {
        let branches = system.branches();
        let game = Game::new(system, promising_starts(&branches, &branches));
        game.may_go_on_for_ever().then(|| Answer::Bounds(LowerBound::NotAst.into()))
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Step::Walk(walk) = &*verified.proof()?.subproofs.first()?.step else { return None };
        let start = walk.pattern_at(walk.height).ok()?;
        Game::new(verified.subject(), vec![start.clone()])
            .ends_soon()
            .then(|| format!("all runs from {} end soon", written(&start)))
    }
}

/// The outcomes of a step, each with its probability and the number of its term.
type Choice = Vec<(f64, usize)>;

/// The first terms of some runs, and their subterms.
struct Game {
    terms: Set<Term>,
    /// For each term, the steps among which the adversary chooses. `None` if they were not looked at.
    choices: Vec<Option<Vec<Choice>>>,
}

impl Game {
    const MAX_TERMS: usize = 60;
    const MAX_SIZE: usize = 14;
    const ROUNDS: usize = 60;

    fn new(system: &RandomSystem, starts: Vec<Term>) -> Self {
        let strategy =
            Rewriter::new(&System::plain(&system.branches()).with_strategy(system.strategy_rules().clone()));
        let mut game = Self { terms: Set::from_iter(starts), choices: Vec::new() };
        while let Some(term) = game.terms.get_index(game.choices.len()).cloned() {
            game.terms.extend(term.args().iter().cloned());
            let is_small = game.choices.len() < Self::MAX_TERMS && term.size() <= Self::MAX_SIZE;
            let choices = is_small.then(|| game.choices_at(&term, system, &strategy));
            game.choices.push(choices);
        }
        game
    }

    fn choices_at(&mut self, term: &Term, system: &RandomSystem, strategy: &Rewriter) -> Vec<Choice> {
        let mut choices = Vec::new();
        for (position, redex) in term.positions() {
            for rule in system.rules() {
                let Some(matcher) = Substitution::matching(&rule.lhs, redex) else { continue };
                let outcome = |outcome: &Outcome| {
                    let reduct = term.replace(&position, matcher.apply(&outcome.rhs));
                    (f64::from(outcome.weight) / rule.total_weight() as f64, self.terms.insert_full(reduct).0)
                };
                if redex.args().iter().all(|arg| strategy.is_normal(arg)) {
                    choices.push(rule.outcomes.iter().map(outcome).collect());
                }
            }
        }
        choices
    }

    /// The least chance to end is the least fixed point of `improved`: the adversary takes the worst step, or works on
    /// all arguments in turn. So any estimate that `improved` does not raise is an upper bound for it.
    fn may_go_on_for_ever(&self) -> bool {
        let number_of = |arg: &Term| self.terms.get_index_of(arg).unwrap();
        let args =
            self.terms.iter().map(|term| term.args().iter().map(number_of).collect_vec()).collect_vec();
        let improved = |chances: &[f64], number: usize| {
            let by_args: f64 = args[number].iter().map(|arg| chances[*arg]).product();
            let average = |choice: &Choice| choice.iter().map(|(chance, next)| chance * chances[*next]).sum();
            self.choices[number].iter().flatten().map(average).fold(by_args, f64::min)
        };
        let mut chances = vec![0.0; self.terms.len()];
        for number in (0..self.terms.len()).rev().cycle().take(Self::ROUNDS * self.terms.len()) {
            chances[number] = (improved(&chances, number) * 1.002).min(1.0);
        }
        let is_bound = (0..chances.len()).all(|number| improved(&chances, number) <= chances[number]);
        is_bound && chances.iter().any(|chance| *chance < 0.99)
    }

    /// The terms are finitely many, and the adversary cannot stay among some of them whatever chance picks. Then
    /// the expected number of steps is finite.
    fn ends_soon(&self) -> bool {
        let Some(choices) = self.choices.iter().map(Option::as_ref).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let mut trap: Set<usize> = (0..choices.len()).collect();
        let can_stay = |trap: &Set<usize>, number: usize| {
            choices[number].iter().any(|choice| choice.iter().all(|(_, next)| trap.contains(next)))
        };
        while let Some(leaving) = trap.iter().position(|number| !can_stay(&trap, *number)) {
            trap.swap_remove_index(leaving);
        }
        trap.is_empty()
    }
}

/// A counter, a population or a stack that changes by -1, 0, 1 or 2. Its drift decides.
fn drifting_walk(random: &mut Rng) -> Sample<Lines> {
    let walks = [
        ("h(s(x))", ["h(x)", "h(s(x))", "h(s(s(x)))", "h(s(s(s(x))))"], ""),
        ("h(s(x))", ["h(p(s(x)))", "k(x)", "k(s(x))", "k(s(s(x)))"], "p(s(x)) -> x; k(x) -> h(s(x))"),
        ("g", ["o", "c(g, o)", "c(g, g)", "c(g, c(g, g))"], ""),
        ("g", ["o", "d(o)", "c(g, d(o))", "c(d(g), g)"], "d(x) -> c(x, g)"),
        ("r(x)", ["x", "r(x)", "r(r(x))", "r(r(r(x)))"], ""),
    ];
    let (lhs, sides, helpers) = random.choice(walks).unwrap();
    let weights = [random.i32(1..5), random.i32(0..2), random.i32(0..3), random.i32(0..2)];
    let outcomes = weights.iter().zip(sides).filter(|(weight, _)| **weight > 0);
    let outcomes = outcomes.map(|(weight, rhs)| format!("{weight}: {rhs}")).join(" | ");
    let answer = match weights.iter().zip(-1..).map(|(weight, change)| weight * change).sum::<i32>() {
        ..0 => "SAST",
        0 => "WORST_CASE(Non-SAST,AST)",
        _ => "Non-AST",
    };
    let strategy = if random.bool() { "innermost" } else { "" };
    Sample::known(&format!("{lhs} ~> {outcomes}; {helpers}; {strategy}"), answer)
}

/// It ignores the strategy. A pump is borrowed.
fn walk(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let Goal::Lower(system) = goal else { return None };
    let pattern = stock.pick(system.rules())?.lhs;
    let depth = stock.random.usize(1..=3);
    let round = round(stock, system, &pattern, &pattern, depth);
    let bound = stock.pick(&[LowerBound::NotSast, LowerBound::NotAst])?;
    Some(Step::Walk(Walk { pattern, pump: None, height: 0, round, bound }.into()))
}

fn round(stock: &mut Stock, system: &RandomSystem, pattern: &Term, term: &Term, depth: usize) -> Tree {
    let matches = |pattern: &Term, part: &Term| Substitution::matching(pattern, part).is_some();
    let steps = term.positions().collect_vec().into_iter().cartesian_product(0..system.rules().len());
    let steps = steps.filter(|((_, part), rule)| depth > 0 && matches(&system.rules()[*rule].lhs, part));
    let Some(((position, _), rule)) = stock.pick(&steps.collect_vec()) else {
        let found = term.positions_where(|part| matches(pattern, part));
        return Tree::End(
            stock.nearly(found.map(|(position, _)| Occurrence { position, height: 0 }).collect()),
        );
    };
    let reducts = system.rules()[rule].branches().filter_map(|branch| branch.rewrite_at(term, &position));
    let outcomes = reducts.map(|reduct| round(stock, system, pattern, &reduct, depth - 1)).collect();
    Tree::Step { position, rule, outcomes }
}

fn ranking(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let measure = stock.pick(&[Measure::Value, Measure::Calls, Measure::Calls])?;
    let fall = stock.pick(&[Fall::OnAverage, Fall::ForSomeOutcome])?;
    let Inequalities { sums, weak, ways } = Inequalities::new(goal, measure, fall).ok()?;
    let wanted = ways.iter().flatten().map(|way| way.strict.clone()).collect_vec();
    let weak = stock.nearly(weak);
    let linear = Linear::nearly_orienting(stock, &weak, &wanted, &sums);
    let strict =
        ways.iter().positions(|ways| ways.iter().any(|way| linear.relation(&way.strict) == Relation::Strict));
    let order = Order::Polynomial(linear.polynomials(&sums));
    Some(Step::Ranking(Ranking { order, measure, fall, strict: strict.collect() }.into()))
}

fn pairs(goal: &Goal) -> Option<&AnnotatedProblem> {
    if let Goal::Pairs(problem) = goal { Some(problem) } else { None }
}

fn components(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let mut parts = stock.nearly(Components::of(pairs(goal)?).parts);
    if let Some(part) = parts.first_mut() {
        part.rules = stock.nearly(part.rules.clone());
        part.rules.extend(stock.one_in(4).then(|| stock.below(4)));
        part.calls.extend(stock.one_in(4).then(|| stock.below(4)));
    }
    Some(Step::Components(Components { parts }))
}

fn cases(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = pairs(goal)?;
    let number = stock.below(problem.pairs().len());
    let pair = problem.pairs().get(number)?;
    let estimate = stock.pick(&[activations, arrivals])?;
    let needed = pair.calls.iter().flat_map(|call| estimate(&problem.as_plain(), &pair.plain(call)));
    let cases = needed.map(|marked| pair.rule.lhs.with_args(marked.args().to_vec())).unique().collect();
    let kept = (0..pair.calls.len()).filter(|_| stock.one_in(4)).collect();
    Some(Step::Cases(Cases { pair: number, cases: stock.nearly(cases), kept }))
}

fn rewriting(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = pairs(goal)?;
    let branches = problem.system().branches();
    let mut steps = Vec::new();
    for (pair, own) in problem.pairs().iter().enumerate() {
        for (outcome, Outcome { rhs, .. }) in own.rule.outcomes.iter().enumerate() {
            for (position, rule, _) in branches.steps(rhs) {
                steps.push(Rewriting { pair, redex: Call { outcome, position }, rule: rule.clone() });
            }
        }
    }
    stock.pick(&steps).map(Step::Rewriting)
}
