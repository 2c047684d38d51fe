//! Checking a witness against a requirement.

use dwindle_kernel::termination::Step;
use dwindle_report::Blame;
use dwindle_syntax::{Error, refusal};
use dwindle_terms::Subject;

use super::fit::{Fit, Misfit, fits_if};
use super::words::{Requirement, Stages};
use crate::api::check::judge_readings;
use crate::api::judgement::{Judgement, Validity};
use crate::api::options::Options;
use crate::api::problem::Problem;
use crate::api::proposal::{Proposal, Stage, Standing};

/// As [`check_within`](crate::check_within), where only a proof of termination of the required kind is valid. Any
/// other witness is invalid, with the reason, unless the checker cannot read it.
///
/// ```
/// use dwindle::{Options, Problem, Requirement, Validity, check_requiring};
///
/// let problem = Problem::parse("halving", "f(f(x)) -> g(x)")?;
/// let requirement: Requirement = "linear,one-stage".parse()?;
/// let check = |witness| check_requiring(&problem, "answer", witness, &requirement, &Options::default());
/// assert!(matches!(check("f(x) = x + 1; g(x) = x")?.validity(), Validity::Valid(_)));
/// assert!(matches!(check("lpo: f > g")?.validity(), Validity::Invalid(_)));
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the witness is not well-formed. Also if the problem is not about the termination of rules between terms, or has
/// a [doubt](Problem::doubts), where a witness could pick the easier reading.
pub fn check_requiring(
    problem: &Problem,
    name: &str,
    witness: impl AsRef<[u8]>,
    requirement: &Requirement,
    options: &Options,
) -> Result<Judgement, Error> {
    if problem.is_program() || problem.has_guards() || problem.asks_for_bounds() {
        return Err(Error::new(
            "a kind of witness can be required only for termination, and only of rules without integers",
        ));
    }
    if let Some(doubt) = problem.0.doubt_about(Subject::Rules) {
        return Err(refusal(&problem.0, doubt));
    }
    let judged =
        options.within(|| Ok(requirement.judge(judge_readings(&problem.0, name, witness.as_ref())?)));
    judged.unwrap_or_else(|give_up| Ok(Judgement::interrupted(give_up)))
}

/// With the stage, counted from 1, if it is about one.
type PlacedFit = Result<(), (Option<usize>, Misfit)>;

impl Requirement {
    fn judge(&self, judgement: Judgement) -> Judgement {
        let fit = match (&judgement.proposal, judgement.validity()) {
            (Some(proposal), _) => self.check(proposal),
            (None, Validity::Valid(_) | Validity::Shows(_)) => {
                of_whole(fits_if(false, "It is about another question than termination."))
            }
            (None, Validity::Invalid(_) | Validity::Unsupported(_)) => return judgement,
        };
        let Err((stage, Misfit { sentence, symbol })) = fit else { return judgement.of_required_kind() };
        let has_several = judgement.proposal.as_ref().is_some_and(|proposal| proposal.stages().len() > 1);
        let place = stage.filter(|_| has_several).map(|stage| format!("Stage {stage}: ")).unwrap_or_default();
        let otherwise = match judgement.validity() {
            Validity::Invalid(reason) => format!("It is also wrong. {reason}"),
            other => format!("Apart from that: {}", other.in_words().1),
        };
        let reason =
            format!("The witness is not of the required kind: {self}.\n{place}{sentence}\n{otherwise}");
        let blame = Blame { stage, symbol: symbol.map(|symbol| symbol.to_string()), ..Blame::default() };
        judgement.of_other_kind(blame, reason)
    }

    fn check(&self, proposal: &Proposal) -> PlacedFit {
        of_whole(fits_if(!proposal.steps.is_empty(), "It argues for non-termination."))?;
        let stages = proposal.stages();
        if let Some(other) = proposal.steps.get(stages.len()).filter(|step| !matches!(***step, Step::Empty)) {
            let name = other.kind().name();
            of_whole(fits_if(
                false,
                format!("It has the step `{name}`, and may only remove rules by orders."),
            ))?;
        }
        let is_checked = proposal.standing == Standing::Checked;
        for (number, stage) in (1..).zip(&stages) {
            let in_stage = |misfit| (Some(number), misfit);
            self.check_order(stage.order).map_err(in_stage)?;
            if is_checked {
                self.check_unrefined(stage).map_err(in_stage)?;
            }
        }
        of_whole(self.check_stage_count(&stages, is_checked))
    }

    fn check_stage_count(&self, stages: &[Stage], is_checked: bool) -> Fit {
        match self.stages {
            None => Ok(()),
            Some(Stages::One) => fits_if(stages.len() <= 1, format!("It has {} stages.", stages.len())),
            Some(Stages::Several) => {
                // An idle stage is easily added.
                let is_at_work = |stage: &&Stage| {
                    !is_checked || stage.system.rules().any(|rule| stage.removed.contains(rule))
                };
                fits_if(
                    stages.iter().filter(is_at_work).count() > 1,
                    "It has no two stages that each remove a rule.",
                )
            }
        }
    }
}

fn of_whole(fit: Fit) -> PlacedFit {
    fit.map_err(|misfit| (None, misfit))
}
