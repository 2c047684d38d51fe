//! Complexity: no bound that contradicts runs of a known length, and no lower bound from terms with short runs.

use dwindle_engine::Options;
use dwindle_kernel::complexity::lower::{
    Claim, Exponent, Families, Instance, Lemma, Lemmas, ManyRedexes, Move, Reason, blank,
};
use dwindle_kernel::complexity::upper::{
    CallGraph, Kept, Narrowing, Pruning, Shifting, Splitting, unusable_rules, whole_system,
};
use dwindle_kernel::complexity::{Complexity, Counting, Goal, Step};
use dwindle_kernel::{Proof, Verified};
use dwindle_terms::{LowerBound, Rule, StartTerms, Term, UpperBound, Var};
use fastrand::Rng;
use itertools::Itertools;

use super::draft::{Line, Lines, written};
use super::explorer::{Rewriter, promising_starts};
use super::orders::order;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, borrowed, deadline, kinds};
use super::termination::disproofs::{any_disproof, any_loop};
use super::termination::nested_proof;

impl Target for Complexity {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/complexity.tsv");

    const STEPS: Kinds<Goal, Step> = kinds!(Step {
        Sides => |_, goal| matches!(goal, Goal::Both(_)).then_some(Step::Sides),
        Unknown => |stock, _| stock.one_in(50).then_some(Step::Unknown),
        ManyRedexes => many_redexes,
        Lemmas => endless_lemma,
        Nontermination => |stock, goal| any_disproof(stock, lower(goal)?.system()).map(Step::Nontermination),
        Empty => |_, goal| upper(goal).and(Some(Step::Empty)),
        Termination => |stock, goal| Some(Step::Termination(nested_proof(stock, Some(whole_system(upper(goal)?))))),
        Shifting => shifting,
        MatchBounds => borrowed,
        Inapplicable => |stock, goal| some_rules(stock, goal).map(Step::Inapplicable),
        Unusable => |stock, goal| Some(Step::Unusable(stock.padded(unusable_rules(upper(goal)?)))),
        Unreachable => |stock, goal| some_rules(stock, goal).map(Step::Unreachable),
        ToInnermost => |_, goal| upper(goal).and(Some(Step::ToInnermost)),
        DependencyTuples => |_, goal| upper(goal).and(Some(Step::DependencyTuples)),
        WeakPairs => |_, goal| upper(goal).and(Some(Step::WeakPairs)),
        Pruning => pruning,
        Propagation => |stock, goal| some_tuples(stock, goal).map(Step::Propagation),
        Narrowing => narrowing,
        Covering => |stock, goal| some_tuples(stock, goal).map(Step::Covering),
        Chain => borrowed,
        Splitting => splitting,
    });

    /// Extra variables are left out, since their runs cannot be counted.
    fn subject(draft: &Lines) -> Option<Counting> {
        let (starts, others): (Vec<_>, _) =
            draft.0.iter().cloned().partition(|line| matches!(line, Line::AllTerms));
        let is_rule = |line: &Line| matches!(line, Line::Strict(_) | Line::Weak(_));
        let is_innermost = others.iter().any(|line| matches!(line, Line::Innermost));
        let fits = others.iter().all(|line| is_rule(line) || matches!(line, Line::Innermost));
        let system = Lines(others).system().filter(|_| fits)?;
        let system = if is_innermost { system.with_strategy(system.union()) } else { system };
        let can_be_counted = system.rules().all(|rule| rule.extra_variable().is_none());
        let kind = if starts.is_empty() { StartTerms::Basic } else { StartTerms::All };
        can_be_counted.then(|| Counting::new(system, kind))
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        if random.bool() { nested_loops(random) } else { Sample::of(Lines::random(random)) }
    }

    fn rules(goal: &Goal) -> Vec<Rule> {
        let counting = goal.counting();
        // Once more for each that is still to be counted, so that such goals differ.
        counting.system().rules().chain(counting.system().strict().iter()).cloned().collect()
    }

    fn search(counting: &Counting, options: &Options) -> Option<Verified<Self>> {
        dwindle_bounds::complexity::search(counting, options, deadline(), &|_| {}).ok()
    }

    /// The search on the subject has already given its lower bound.
    fn prove(goal: &Goal, options: &Options) -> Option<Proof<Self>> {
        match goal {
            Goal::Lower(_) => Some(Proof::new(Step::Unknown, Vec::new())),
            _ => dwindle_bounds::complexity::prove_goal(goal, options, deadline()),
        }
    }

    fn is_idle(step: &Step) -> bool {
        matches!(step, Step::Sides | Step::Unknown | Step::Empty)
    }

    fn observe(counting: &Counting) -> Option<Answer> {
        let loops = Rewriter::new(counting.system()).loops(&starts(counting));
        loops.then(|| Answer::Bounds(LowerBound::Infinite.into()))
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let counting = verified.subject();
        let is_finite = verified.conclusion()?.upper == UpperBound::Finite;
        if is_finite && Rewriter::new(&whole_system(counting)).loops(&starts(counting)) {
            return Some("a start term has a run without end".to_owned());
        }
        let Step::Lemmas(lemmas) = &*verified.proof()?.subproofs.first()?.step else { return None };
        objection_to_lemmas(counting, lemmas)
    }
}

fn starts(counting: &Counting) -> Vec<Term> {
    let rules = counting.system().union();
    let mut starts = promising_starts(&rules, &rules);
    starts.retain(|start| counting.start().includes(start));
    starts
}

/// The member of the family with all indices at `SIZE` has fewer steps than the theorem counts.
fn objection_to_lemmas(counting: &Counting, lemmas: &Lemmas) -> Option<String> {
    const SIZE: u64 = 4;
    let indices = lemmas.families.indices(&lemmas.start).into_iter();
    let indices = indices.map(|index| (index, Exponent::default().plus(SIZE as usize))).collect();
    let member = lemmas.families.instance(&lemmas.start, &Instance { indices, ..Instance::default() });
    let member = member.replace_all(&blank(), &Term::var(0));
    let promised = match lemmas.bound {
        LowerBound::Unknown => 0,
        LowerBound::Polynomial(degree) => {
            (0..degree as u64).fold(1, |ways, chosen| ways * SIZE.saturating_sub(chosen) / (chosen + 1))
        }
        LowerBound::NonPolynomial => SIZE,
        _ => u64::MAX,
    };
    let steps = Rewriter::new(counting.system()).reducts(&member, 150).longest()?;
    let is_claim = lemmas.bound != LowerBound::Polynomial(0);
    (is_claim && steps < promised).then(|| format!("{} takes {steps} steps", written(&member)))
}

/// Each loop calls the one below it in every round, so the degree is their number. If the outermost calls itself
/// twice, there is none.
fn nested_loops(random: &mut Rng) -> Sample<Lines> {
    let degree = random.usize(1..=3);
    let branches = random.u8(..5) == 0;
    let mut lines = vec!["p(s(x)) -> x".to_owned()];
    for level in 1..=degree {
        let again = format!("f{level}({}, y)", random.choice(["x", "x", "p(s(x))"]).unwrap());
        let below = format!("f{}({})", level - 1, random.choice(["x, x", "y, y", "p(s(y)), y"]).unwrap());
        let rhs = if branches && level == degree { format!("c({again}, {again})") } else { again };
        let rhs = if level > 1 { format!("c({below}, {rhs})") } else { rhs };
        let arrow = if level > 1 && random.u8(..4) == 0 { "->=" } else { "->" };
        if random.u8(..3) == 0 {
            lines.push(format!("f{level}(s(x), y) {arrow} g{level}(p(s(x)), y); g{level}(x, y) -> {rhs}"));
        } else {
            lines.push(format!("f{level}(s(x), y) {arrow} {rhs}"));
        }
    }
    lines.push("innermost".to_owned());
    let answer = match branches {
        true => "WORST_CASE(NON_POLY,FINITE)".to_owned(),
        false => format!("WORST_CASE(Omega(n^{degree}),O(n^{degree}))"),
    };
    Sample::known(&lines.join("; "), &answer)
}

fn lower(goal: &Goal) -> Option<&Counting> {
    if let Goal::Lower(counting) = goal { Some(counting) } else { None }
}

fn upper(goal: &Goal) -> Option<&Counting> {
    if let Goal::Upper(counting) = goal { Some(counting) } else { None }
}

fn some_rules(stock: &mut Stock, goal: &Goal) -> Option<Vec<Rule>> {
    Some(stock.some(&upper(goal)?.system().union()))
}

fn some_tuples(stock: &mut Stock, goal: &Goal) -> Option<Vec<Rule>> {
    let mut tuples = stock.some(&upper(goal)?.tuples().cloned().collect_vec());
    stock.random.shuffle(&mut tuples);
    Some(tuples).filter(|tuples| !tuples.is_empty())
}

fn many_redexes(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let redex = stock.pick(&lower(goal)?.system().union())?.lhs;
    let hole = Var(redex.var_bound());
    let context = stock.term(1, &[redex]);
    let context = context.replace(&stock.position(&context), Term::Var(hole));
    Some(Step::ManyRedexes(ManyRedexes { context, hole }))
}

/// From a loop of full rewriting, whatever the strategy and the start terms. Other lemmas are borrowed.
fn endless_lemma(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let found = any_loop(stock, &lower(goal)?.system().union())?;
    let at = |source: &Term, position: &[usize], reason| Move {
        source: source.clone(),
        position: position.to_vec(),
        reason,
    };
    let by_rules =
        found.sequence().map(|(term, step)| at(term, &step.position, Reason::Rule(step.rule.clone())));
    let again = Reason::Hypothesis(Instance { terms: found.substitution.clone(), ..Instance::default() });
    let step = by_rules.chain([at(found.end(), &found.position, again)]).collect();
    let lemma =
        Lemma { claim: Claim { lhs: found.start.clone(), rhs: None }, index: 0, base: Vec::new(), step };
    let moves = vec![at(&found.start, &[], Reason::Lemma(0, Instance::default()))];
    let (families, bound) = (Families::default(), LowerBound::Infinite);
    Some(Step::Lemmas(Lemmas { families, lemmas: vec![lemma], start: found.start, moves, bound }.into()))
}

fn shifting(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let counting = upper(goal)?;
    stock.symbols = Vec::from_iter(counting.signature());
    let all = counting.system().union();
    let usable = stock.one_in(3).then(|| stock.nearly(all.to_vec()));
    let (order, counted) = order(stock, usable.as_deref().unwrap_or(&all), counting.system().strict());
    let (degree, follows_flow) = (stock.pick(&[0, 1, 1, 1, 2])?, stock.one_in(2));
    Some(Step::Shifting(Shifting { order, counted, degree, usable, follows_flow }.into()))
}

fn pruning(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let counting = upper(goal)?;
    let graph = CallGraph::new(counting).ok()?;
    let strict = graph.tuples.iter().positions(|tuple| counting.system().strict().contains(tuple));
    let needed = graph.ancestors(stock.nearly(strict.collect()));
    let kept = |number: &usize| {
        let calls =
            graph.successors[*number].iter().positions(|next| next.iter().any(|own| needed.contains(own)));
        Kept { tuple: graph.tuples[*number].clone(), calls: stock.nearly(calls.collect()) }
    };
    Some(Step::Pruning(Pruning { kept: needed.iter().map(kept).collect() }))
}

fn narrowing(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let tuple = some_tuples(stock, goal)?.pop()?;
    let call = stock.below(tuple.rhs.args().len());
    let position = stock.position(tuple.rhs.args().get(call)?);
    Some(Step::Narrowing(Narrowing { tuple, call, position }))
}

fn splitting(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let counting = upper(goal)?;
    let tuples = if stock.one_in(4) { some_tuples(stock, goal)? } else { stock.some(counting.counted()) };
    let degree = counting.counted_degree().saturating_sub(usize::from(stock.one_in(4)));
    (!tuples.is_empty()).then_some(Step::Splitting(Splitting { tuples, degree }))
}
