//! The documents for rules with guards.

use dwindle_kernel::Verified;
use dwindle_kernel::guards::{self as live, BooleanArguments, GuardedTermination};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_syntax::operation_spelled;
use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{Names, Problem, Set, Strategy};
use serde::{Deserialize, Serialize};

use super::algebra::{Constraint, Integer, Polynomial};
use super::refutation::InfiniteRun;
use super::step::Step as ProgramStep;
use crate::cpf::{Dialect, Written};
use crate::json::document::{self, Answered};
use crate::json::equational::Witness;
use crate::json::recorded::{Earlier, Proof, Recorded, names_of};
use crate::json::stored::{Entries, Stored, store_all, twins};
use crate::json::term::{Position, Rule, Symbol, Term};
use crate::json::termination::Proof as TerminationProof;
use crate::unreadable::{Read, Unreadable, answer_of, require};

type StoredWitness = Witness<GuardedTermination, Step, Refutation>;

#[derive(Serialize, Deserialize)]
pub struct StatedSystem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    rules: Vec<GuardedRule>,
    innermost: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    first_match: bool,
}

twins! {
    struct GuardedRule = ConstrainedRule { rule: Rule, guard: Option<Term> }
    pub enum Step = live::Step {
        Calls(step: Calls),
        Layers(step: Layers),
        Ordinary(step: Ordinary),
        Shadowing(step: Shadowing),
        NeverApply(step: NeverApply),
    }
    pub struct Layers = live::Layers { on_terms: Vec<OnTerms>, calls: Calls }
    struct OnTerms = live::OnTerms { symbol: Symbol, cuts: Vec<Integer>, finiteness: TerminationProof }
    pub struct Ordinary = live::Ordinary { cuts: Vec<Integer>, removed: Vec<usize>, termination: TerminationProof }
    pub struct Shadowing = live::Shadowing { shadows: Vec<Shadow> }
    struct Shadow = live::Shadow { rule: usize, by: usize, position: Position }
    pub struct NeverApply = live::NeverApply { removed: Vec<usize>, termination: Proof<IntegerTermination, ProgramStep> }
    pub struct Calls = live::Calls {
        summaries: Entries<Symbol, Vec<Piece>>,
        termination: Proof<IntegerTermination, ProgramStep>,
    }
    struct Piece = live::Piece { condition: Vec<Constraint>, facts: Vec<Constraint>, when_stuck: Vec<Polynomial> }
    pub struct ValueRun = live::ValueRun { booleans: Arguments, run: InfiniteRun }
    pub enum Refutation = live::Disproof { ValueRun(run: ValueRun), Loop(found: TermLoop) }
    pub struct TermLoop = live::TermLoop { start: Term, steps: Vec<LoopStep>, position: Position }
    struct LoopStep = live::LoopStep { position: Position, rule: Option<usize>, choices: Vec<Term>, result: Term }
}

#[derive(Serialize, Deserialize)]
struct Arguments(Vec<(Symbol, usize)>);

impl Stored for Arguments {
    type Live = BooleanArguments;

    fn store(arguments: &BooleanArguments) -> Self {
        Self(store_all(arguments))
    }

    fn load(self) -> BooleanArguments {
        self.0.load().into_iter().collect()
    }
}

impl Recorded for GuardedTermination {
    const NAME: &str = "guarded termination";
    type StoredProblem = StatedSystem;
    type StoredWitness = StoredWitness;

    fn stated(system: &ConstrainedSystem, variables: Vec<String>) -> StatedSystem {
        StatedSystem {
            variables,
            rules: store_all(system.rules()),
            innermost: system.is_innermost(),
            first_match: system.is_first_match(),
        }
    }

    fn certificate(_: &Verified<Self>, _: &Names, _: Dialect) -> Written {
        Err("rules with guards")
    }
}

/// The document must be about this `system`, with its rules in the same order. The names of variables do not matter.
pub fn read(text: &str, system: &ConstrainedSystem) -> Read<dwindle_kernel::Witness<GuardedTermination>> {
    let Answered::<StatedSystem, StoredWitness> { answer, problem, proof } =
        document::read(GuardedTermination::NAME, text)?;
    let has_same_rules = problem
        .rules
        .load()
        .iter()
        .map(ConstrainedRule::packed)
        .eq(system.rules().iter().map(ConstrainedRule::packed));
    require(
        has_same_rules,
        "The witness is about other rules than the file has, or has them in another order.",
    )?;
    require(problem.innermost == system.is_innermost(), "The witness is about another strategy.")?;
    // One that was made without the order may hold under it too, which the kernel decides.
    require(
        system.is_first_match() || !problem.first_match,
        "The witness is about first-match rewriting; give --first-match.",
    )?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(witness)
}

/// Reads a document without comparing its rules with any others. It does not say what is built in, so a symbol means
/// what it does in the `current` system, or else what its name spells.
pub fn read_earlier(text: &str, current: &ConstrainedSystem) -> Read<Earlier<GuardedTermination>> {
    let Answered::<StatedSystem, StoredWitness> { answer, problem: stated, proof } =
        document::read(GuardedTermination::NAME, text)?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;

    let rules: Vec<ConstrainedRule> = stated.rules.load();
    let mut known = symbols_of(current.rules());
    known.extend(rules.iter().filter_map(|own| own.rule.lhs.root()));
    let others = symbols_of(&rules).into_iter().filter(|symbol| !known.contains(symbol));
    let mut builtins = current.builtins().clone();
    builtins.0.extend(others.filter_map(|symbol| Some((symbol.clone(), operation_spelled(symbol)?))));

    let names = names_of(&stated.variables);
    let system = ConstrainedSystem::new(rules.clone(), builtins, &names)
        .map_err(|_| Unreadable::Invalid("The witness states a rule that no file can have.".to_owned()))?;
    let mut problem = Problem::of_guards(system, names);
    problem.query.strategy = if stated.innermost { Strategy::Innermost } else { Strategy::Full };
    problem.query.first_match = stated.first_match;
    problem.file.identities = document::citations_of(text).identities();
    Ok(Earlier { problem, witness })
}

fn symbols_of(rules: &[ConstrainedRule]) -> Set<&dwindle_terms::Symbol> {
    rules.iter().flat_map(ConstrainedRule::terms).flat_map(dwindle_terms::Term::symbols).collect()
}
