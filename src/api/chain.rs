//! Checking a reduction or conversion that was typed by hand. It never counts as a witness about termination.

use dwindle_kernel::{Chain, Conversion};
use dwindle_lectures::reductions::{Fault, Lesson};
use dwindle_report::Preface;
use dwindle_syntax::notation::Show;
use dwindle_terms::{Names, Problem};
use dwindle_witness::{Unreadable, WitnessText, read_chain};
use serde_json::{Value, json};

use super::answer::Answer;
use super::claim::Claim;
use super::finding::Finding;
use super::judgement::{Judged, Judgement};
use super::outcome::{Headline, Outcome};
use super::printed::Printed;
use super::term::Term;

/// Needs a deep stack.
pub fn judge(problem: &Problem, text: &WitnessText) -> Judged {
    let rules = problem.plain_rules();
    let rules =
        rules.map_err(|feature| Unreadable::Unsupported(format!("typed reductions for {feature}")))?;
    text.check_states_no_answer()?;
    let mut problem = problem.clone();
    let chain = read_chain(&text.body, &mut problem)?;
    let names = &problem.names;
    let lesson = match Lesson::of(&chain, &rules) {
        Ok(lesson) => lesson,
        Err(gap) => {
            let reason = dwindle_report::gap_in_words(&gap, &chain, &rules, names);
            let is_certain = !matches!(gap.fault, Fault::NotFound);
            let data =
                json!({ "failed_step": gap.index + 1, "steps": [], "standard": null, "standardised": null });
            return Ok(Judgement::objecting(is_certain, reason).about_reduction(data));
        }
    };
    let printed = Printed::new(dwindle_report::lesson(&lesson, &Preface::of(&problem)));
    let finding = Finding::Decided { printed, traced: None };
    let outcome = Outcome::new(None, Headline::Answer(Answer::Yes), finding, Preface::default());
    Ok(Judgement::showing(claim(&chain, names), outcome).about_reduction(data(&lesson, names)))
}

fn claim(chain: &Chain, names: &Names) -> Claim {
    let [start, end] = [&chain.start, chain.end()].map(|term| Term::of(term, names));
    let mut arrows = chain.links.iter().map(|link| link.arrow);
    if !arrows.clone().any(|arrow| arrow.may_go_back()) {
        Claim::Reduces(start, end)
    } else if !arrows.any(|arrow| arrow.may_go_forward()) {
        Claim::Reduces(end, start)
    } else {
        Claim::Equal(start, end)
    }
}

fn data(Lesson { walk, study }: &Lesson, names: &Names) -> Value {
    let steps = |conversion: &Conversion, goes_back: &[bool]| -> Value {
        let mut source = &conversion.start;
        let mut steps = Vec::new();
        for (index, step) in conversion.steps.iter().enumerate() {
            let is_backward = goes_back.get(index) == Some(&true);
            let rule = if is_backward { step.rule.inverse() } else { step.rule.clone() };
            steps.push(json!({
                "from": source.show(names).to_string(),
                "to": step.result.show(names).to_string(),
                "rule": rule.show(names).to_string(),
                "position": step.position,
                "backward": is_backward,
            }));
            source = &step.result;
        }
        steps.into()
    };
    json!({
        "failed_step": null,
        "steps": steps(&walk.conversion, &walk.goes_back),
        "standard": study.as_ref().map(|study| study.flaw.is_none()),
        "standardised": study.as_ref().and_then(|study| study.standardised()).map(|standard| steps(standard, &[])),
    })
}
