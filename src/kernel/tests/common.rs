//! What the tests of the kernel share.

use dwindle_kernel::order::{Comparer, Order, Polynomials, Property};
use dwindle_kernel::termination::{
    CompleteEncoding, Disproof, Goal, Loop, ReductionPair, RuleRemoval, Step, Termination,
};
use dwindle_kernel::{
    Checked, Condition, Conversion, Inferences, Proof, Question, Rejection, RewriteStep, Verified, Witness,
};
use dwindle_syntax::Source;
use dwindle_terms::{Names, Substitution, System, Term, Var};
use dwindle_testing::{rule, rules, symbol, system, term};
use dwindle_witness::read_witness;

pub type Verdict = Result<(), Condition>;

pub trait AsVerdict {
    fn verdict(self) -> Verdict;
}

impl<T> AsVerdict for Checked<T> {
    fn verdict(self) -> Verdict {
        self.map(drop).map_err(noted)
    }
}

/// If this variable is set, `noted` prints where each rejection was made.
#[cfg(debug_assertions)]
pub const PRINT_SITES: &str = "PRINT_SITES";

/// The condition that failed. Only a rejection that passes through here counts as a test of its condition.
pub fn noted(rejection: Rejection) -> Condition {
    #[cfg(debug_assertions)]
    if std::env::var_os(PRINT_SITES).is_some() {
        eprintln!("rejected at {}", rejection.site);
    }
    rejection.condition
}

/// A rejection is certain only where the step is wrong.
#[derive(Debug, PartialEq)]
pub enum Finding {
    Accepted,
    Wrong(Condition),
    Undecided(Condition),
}

pub fn finding(goal: &Goal, step: Step) -> Finding {
    match Termination::infer(&step, goal) {
        Ok(_) => Finding::Accepted,
        Err(rejection) if rejection.is_certain => Finding::Wrong(noted(rejection)),
        Err(rejection) => Finding::Undecided(noted(rejection)),
    }
}

pub fn goal_of(text: &str) -> Goal {
    Goal::System(system(text))
}

pub fn judge(goal: &Goal, step: Step) -> Verdict {
    Termination::infer(&step, goal).verdict()
}

pub fn on_system(text: &str, step: Step) -> Verdict {
    judge(&goal_of(text), step)
}

pub fn subgoals(system: System, step: Step) -> Vec<Goal> {
    Inferences::<Termination>::new(&Goal::System(system), vec![step]).unwrap().open_goals().to_vec()
}

pub fn refute(system: &System, disproof: Disproof) -> Verdict {
    Verified::<Termination>::refuted(system, disproof).verdict()
}

/// Reads definitions, separated by `;`, of the symbols of `goal`.
pub fn polynomials(goal: &Goal, definitions: &str) -> Polynomials {
    let system = System::plain(&goal.all_rules().cloned().collect());
    let source = Source::decode("test", definitions.replace(';', "\n").as_bytes());
    let Ok(Witness::Proof(proof)) =
        read_witness(&dwindle_witness::WitnessText::of(&source), &system, &mut Names::default())
    else {
        panic!("cannot read {definitions}")
    };
    match &*proof.step {
        Step::RuleRemoval(RuleRemoval { order: Order::Polynomial(order), .. }) => order.clone(),
        _ => unreachable!("a typed witness is a rule removal"),
    }
}

pub fn by_polynomials(goal: &Goal, definitions: &str) -> Order {
    Order::Polynomial(polynomials(goal, definitions))
}

/// Makes the function of the binary `m` the maximum of what it is and of the `branch`.
pub fn add_branch(order: &mut Polynomials, goal: &Goal, branch: &str) {
    order.functions.0[&symbol("m", 2)].extend(polynomials(goal, branch).functions.0[0].clone());
}

/// Removes all strict rules of a system with a monotone order, or all pairs with a reduction pair.
pub fn removal(goal: &Goal, order: Order) -> Step {
    let removed = goal.leading_rules().to_vec();
    match goal {
        Goal::System(_) => Step::RuleRemoval(RuleRemoval { order, removed }),
        Goal::Pairs(_) => Step::ReductionPair(ReductionPair { order, usable: None, removed }),
    }
}

pub fn orient_all(goal: &Goal, order: Order) -> Verdict {
    judge(goal, removal(goal, order))
}

pub fn with_polynomials(goal: &Goal, definitions: &str) -> Verdict {
    orient_all(goal, by_polynomials(goal, definitions))
}

pub fn empty_proof() -> Proof<Termination> {
    Proof::new(Step::Empty, Vec::new())
}

/// Removes the `strict` rules, with functions for the symbols of `all`.
pub fn relative_termination(all: &str, strict: &str, definitions: &str) -> Proof<Termination> {
    let order = by_polynomials(&goal_of(all), definitions);
    Proof::new(Step::RuleRemoval(RuleRemoval { order, removed: rules(strict) }), vec![empty_proof()])
}

pub fn termination(text: &str, definitions: &str) -> Proof<Termination> {
    relative_termination(text, text, definitions)
}

pub fn rewrite_step(position: &[usize], used: &str, result: &str) -> RewriteStep {
    RewriteStep { position: position.to_vec(), rule: rule(used), result: term(result) }
}

/// Steps at the root, each by a rule and to a result.
pub fn conversion(start: &str, steps: &[(&str, &str)]) -> Conversion {
    let steps = steps.iter().map(|(used, result)| rewrite_step(&[], used, result));
    Conversion { start: term(start), steps: steps.collect() }
}

/// The images are those of x, y, ...
pub fn substitution(images: &[&str]) -> Substitution {
    (0..).map(Var).zip(images.iter().map(|image| term(image))).collect()
}

/// A loop of one step at the root, by `used`.
pub fn one_step(start: &str, used: &str, result: &str, position: &[usize], images: &[&str]) -> Disproof {
    Disproof::Loop(Loop {
        start: term(start),
        steps: vec![rewrite_step(&[], used, result)],
        position: position.to_vec(),
        substitution: substitution(images),
    })
}

pub fn encoding() -> CompleteEncoding {
    let [active, mark, proper, ok, top] =
        ["active", "mark", "proper", "ok", "top"].map(|name| symbol(name, 1));
    CompleteEncoding { active, mark, proper, ok, top }
}

/// A tree of the binary `f` with 2^(`depth` + 1) - 1 symbols, which shares its subterms.
pub fn tree(depth: usize, leaf: &str) -> Term {
    (0..depth).fold(term(leaf), |below, _| Term::app(symbol("f", 2), [below.clone(), below]))
}

/// Whether the order may be used by itself, as one that puts each term above its arguments.
pub fn as_simple(order: &Order) -> Verdict {
    Comparer::offering(order, [Property::Simple]).verdict()
}
