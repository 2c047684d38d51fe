//! Whether conditional rules make two ground terms equal. Rewriting settles most that are, and the rest is a question
//! of feasibility.

use dwindle_engine::Decision;
use dwindle_engine::conditional::Rewriter;
use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_kernel::conditional_equality::{Apart, Comparison, ConditionalEquality, Convertible};
use dwindle_kernel::infeasibility::{Infeasibility, Solution};
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_terms::{ConditionType, Feasibility, Rule, Term};

const EFFORT: usize = 20_000;
const MAX_STEPS: usize = 2_000;

/// No conversion was found, though the rules give one if they are read as conditional equations.
pub struct OnlyAsEquations;

/// The `comparison` has no variables in its goal. `decide` asks a question for as long as there is time.
pub fn search(
    comparison: &Comparison,
    decide: impl Fn(&Feasibility) -> Decision<Infeasibility>,
) -> Result<Decision<ConditionalEquality>, OnlyAsEquations> {
    if let Some(verified) = by_normal_forms(comparison) {
        return Ok(Ok(verified));
    }
    for question in [comparison.as_equations(), as_join(comparison)] {
        let found = match decide(&question) {
            Ok(verified) => of_feasibility(comparison, verified.witness()),
            Err(reason) => return Ok(Err(reason)),
        };
        if let Some(verified) = found {
            return Ok(Ok(verified));
        }
    }
    Err(OnlyAsEquations)
}

fn by_normal_forms(comparison: &Comparison) -> Option<Verified<ConditionalEquality>> {
    let mut rewriter = Rewriter::new(&comparison.system, EFFORT);
    let [left, right] = comparison.goal.sides().map(|side| rewriter.normalise(side, MAX_STEPS).0);
    let conversion = joined(left, right)?;
    convertible(comparison, rewriter.instances(&conversion.steps), conversion)
}

/// Up to the first term that both reductions have.
fn joined(mut left: Conversion, mut right: Conversion) -> Option<Conversion> {
    let terms = |own: &Conversion| {
        Vec::from_iter(
            std::iter::once(own.start.clone()).chain(own.steps.iter().map(|step| step.result.clone())),
        )
    };
    let on_right = terms(&right);
    let mut meetings = terms(&left).into_iter().enumerate();
    let (own, other) =
        meetings.find_map(|(own, term)| Some((own, on_right.iter().position(|it| *it == term)?)))?;
    left.steps.truncate(own);
    right.steps.truncate(other);
    Some(left.then(right.reversed()))
}

/// For the rules as they stand.
fn as_join(Comparison { system, goal }: &Comparison) -> Feasibility {
    let conditions = match system.kind() {
        ConditionType::Oriented => goal.sides().map(|side| Rule::new(side.clone(), Term::var(0))).into(),
        ConditionType::Join | ConditionType::SemiEquational => vec![goal.clone()],
    };
    Feasibility::new(system.clone(), conditions)
}

/// The kernel takes only what holds for the comparison.
fn of_feasibility(
    comparison: &Comparison,
    witness: &Witness<Infeasibility>,
) -> Option<Verified<ConditionalEquality>> {
    match witness {
        Witness::Proof(proof) => Verified::refuted(comparison, Apart { proof: proof.clone() }).ok(),
        Witness::Refutation(Solution { instances, fulfilments, .. }) => {
            let conversion = match &Vec::from_iter(fulfilments.iter().flat_map(Fulfilment::sequences))[..] {
                [only] => (*only).clone(),
                [left, right] => (*left).clone().then(right.reversed()),
                _ => return None,
            };
            convertible(comparison, instances.clone(), conversion)
        }
    }
}

fn convertible(
    comparison: &Comparison,
    instances: Vec<Instance>,
    conversion: Conversion,
) -> Option<Verified<ConditionalEquality>> {
    let proof = Proof::new(Convertible { instances, conversion }, Vec::new());
    Verified::new(comparison, Witness::Proof(proof)).ok()
}
