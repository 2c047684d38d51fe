//! The kind `verdict`.

use dwindle_engine::positivity::{Grade, GradedStage};
use dwindle_kernel::order::Relation;
use dwindle_report::{Blame, GradeLine, Phrase};
use dwindle_terms::with_deep_stack;
use serde_json::{Value, json};

use super::object::Data;
use super::values::{self, bindings, cited, give_up};
use crate::api::judgement::{Judgement, Validity};
use crate::api::order::Order;
use crate::api::proposal::Proposal;

impl Judgement {
    /// The verdict, what is at fault, and each rule under each order that the witness starts with. For a witness that
    /// is not valid, the rules are compared again for this, which may take as long as the check did.
    pub fn data(&self) -> Data {
        let (verdict, reason) = self.validity().in_words();
        let shows = match self.validity() {
            Validity::Valid(answer) if answer.holds() == Some(true) => Some("termination".to_owned()),
            Validity::Valid(_) => Some("non-termination".to_owned()),
            Validity::Shows(claim) => Some(claim.to_string()),
            Validity::Invalid(_) | Validity::Unsupported(_) => None,
        };
        Data::new("verdict")
            .with("verdict", verdict)
            .with("reason", reason)
            .with("shows", shows)
            .with("gave_up", self.gave_up().map(give_up))
            .with("meets_requirement", self.meets_requirement())
            .with("fault", self.blame.as_ref().map(fault))
            .with("reduction", self.reduction.as_deref().cloned())
            .with("stages", with_deep_stack(|| self.proposal.as_deref().map(stages).unwrap_or_default()))
    }
}

fn fault(blame: &Blame) -> Value {
    json!({
        "stage": blame.stage,
        "rule": blame.rule,
        "symbol": blame.symbol,
        "counter_assignment": blame.assignment.as_ref().map(bindings),
    })
}

fn stages(proposal: &Proposal) -> Vec<Value> {
    let stage = |stage: &GradedStage| {
        let sheet = dwindle_report::grade_sheet(stage, &proposal.system, &proposal.names);
        let plain = |phrase: &Phrase| phrase.plain_text(&sheet.names);
        let rule = |(grade, line): (&Grade, &GradeLine)| {
            let rejection = grade.verdict.as_ref().err().filter(|_| line.holds == Some(false));
            let blame = rejection
                .map(|rejection| Blame::of(rejection, Some(&stage.order), &proposal.system, &sheet.names));
            json!({
                "rule": plain(&line.rule),
                "sources": cited(&proposal.roster.sources(&grade.rule), proposal.roster.identities()),
                "decrease": if grade.claim == Relation::Strict { "strict" } else { "weak" },
                "holds": line.holds,
                "inequality": line.inequality.as_ref().map(plain),
                "reason": line.remark.as_ref().filter(|_| grade.verdict.is_err()).map(plain),
                "counter_assignment": blame.and_then(|blame| blame.assignment).as_ref().map(bindings),
            })
        };
        json!({
            "order": values::order(&Order::of(&stage.order, &proposal.names)),
            "rules": Vec::from_iter(stage.grades.iter().zip(&sheet.lines).map(rule)),
        })
    };
    proposal.graded().iter().map(stage).collect()
}
