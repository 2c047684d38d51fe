//! The kind `answer`.

use dwindle_engine::Undecided;
use dwindle_terms::{Identity, Theories, WorstCase, with_deep_stack};
use serde_json::{Value, json};

use super::object::Data;
use super::values::{self, bindings, cited, give_up, texts};
use crate::api::counterexample::Counterexample;
use crate::api::diagnosed::Diagnosis;
use crate::api::finding::Finding;
use crate::api::format::ProofFormat;
use crate::api::outcome::{Headline, Outcome};
use crate::api::problem::Problem;
use crate::api::reducts::ReductionGraph;
use crate::api::rule::Rule;
use crate::api::steps::{Goal, Step};

impl Outcome {
    /// The answer and all that comes with it, with the proof in this `format`. An answer that the format cannot back
    /// is withheld, as by [`backed_in`](Self::backed_in). Without a format there is no proof, and there are no steps.
    pub fn data(&self, format: Option<ProofFormat>) -> Data {
        with_deep_stack(|| {
            let Some(format) = format else { return self.data_without_proof() };
            let (backed, proof) = self.backed(format);
            let format = backed.format_for(format);
            let data = backed
                .data_without_proof()
                .with("steps", Vec::from_iter(backed.steps().iter().map(step)))
                .with("counterexample", backed.counterexample().as_ref().map(counterexample))
                .with("proof_format", name_of(format));
            match format {
                ProofFormat::Json => data.with_json("proof", proof.trim_end()),
                _ => data.with("proof", proof),
            }
        })
    }

    fn data_without_proof(&self) -> Data {
        let is_analysis = matches!(self.headline, Headline::Traits(_)) && self.graph.is_none();
        let traits = is_analysis.then(|| texts(&self.traits));
        let cited = |indices: &Vec<usize>| cited(indices, self.identities());
        Data::new("answer")
            .with("answer", self.answer().to_string())
            .with("line", self.to_string())
            .with("bounds", self.bounds().map(bounds))
            .with("gave_up", self.gave_up().map(give_up))
            .with("reason", self.reason())
            .with("remaining", self.open_goals())
            .with("open_rules", Vec::from_iter(self.open_rules().iter().map(cited)))
            .with("used_rules", cited(&self.used_rules()))
            .with("loop_length", self.loop_length())
            .with("system", self.system().as_ref().map(system))
            .with("inferences", if self.is_traced { self.inferences() } else { Vec::new() })
            .with("solutions", Vec::from_iter(self.solutions().iter().map(bindings)))
            .with("values", bindings(&self.values))
            .with("traits", traits)
            .with("diagnosis", self.diagnosis().map(|found| diagnosis(found, self.identities())))
            .with("graph", self.graph().map(graph))
            .with("steps", [(); 0])
            .with("counterexample", ())
            .with("proof_format", ())
            .with("proof", ())
    }

    /// Text stands in for a form that the outcome does not have.
    fn format_for(&self, wanted: ProofFormat) -> ProofFormat {
        let is_given = match wanted {
            ProofFormat::Json => self.stored_as.is_some() && !matches!(self.finding, Finding::Decided { .. }),
            ProofFormat::Cpf | ProofFormat::Cpf2 | ProofFormat::PartialCpf2 => {
                matches!(self.finding, Finding::Verified(_))
            }
            _ => true,
        };
        if is_given { wanted } else { ProofFormat::Text }
    }

    pub(in crate::api) fn reason(&self) -> Option<String> {
        match &self.finding {
            Finding::Unanswered { reason, .. } => {
                Some(dwindle_report::reason_in_words(reason, &self.preface.names))
            }
            Finding::Reason(reason) | Finding::Unfinished(_, reason) => Some(reason.clone()),
            _ => self.gave_up().map(|give_up| give_up.to_string()),
        }
    }

    fn open_goals(&self) -> Vec<Value> {
        let Finding::Unanswered { reason, .. } = &self.finding else { return Vec::new() };
        let names = &self.preface.names;
        let groups = match &reason.reason {
            Some(Undecided::Loops(goals)) => dwindle_report::remaining_loops(goals),
            Some(Undecided::Calls(system, roles)) => {
                vec![dwindle_report::remaining_callers(system, roles, names)]
            }
            _ => return self.remaining().iter().map(goal).collect(),
        };
        groups.into_iter().map(|rules| json!({ "rules": rules, "pairs": null })).collect()
    }
}

fn name_of(format: ProofFormat) -> &'static str {
    match format {
        ProofFormat::Text | ProofFormat::Coloured => "text",
        ProofFormat::Cpf => "cpf",
        ProofFormat::Cpf2 | ProofFormat::PartialCpf2 => "cpf2",
        ProofFormat::Json => "json",
        ProofFormat::Html | ProofFormat::Embedded => "html",
        ProofFormat::Latex => "latex",
    }
}

fn bounds(bounds: WorstCase) -> Value {
    json!({ "lower": bounds.lower.to_string(), "upper": bounds.upper.to_string() })
}

fn diagnosis(found: &Diagnosis, identities: &[Identity]) -> Value {
    let cited = |indices: &[usize]| cited(indices, identities);
    let loops = found.loops().iter().map(|own| {
        json!({ "rules": cited(own.rules()), "blamed": own.blamed(), "steps": own.steps(), "latent": own.is_latent() })
    });
    let groups = found.open_groups().iter();
    let groups =
        groups.map(|group| json!({ "rules": cited(group.rules()), "open_alone": group.is_open_alone() }));
    json!({
        "loops": Value::from_iter(loops),
        "blamed": cited(&found.blamed()),
        "open_groups": Value::from_iter(groups),
        "proved": cited(found.proved()),
    })
}

fn graph(graph: &ReductionGraph) -> Value {
    let steps = graph.steps().iter().map(|step| {
        json!({ "from": step.from, "to": step.to, "rule": step.rule.to_string(), "position": step.position })
    });
    json!({
        "terms": texts(graph.terms()),
        "steps": Value::from_iter(steps),
        "normal_forms": graph.normal_forms(),
        "cyclic": graph.cyclic(),
        "open": graph.open(),
        "dot": graph.dot(),
    })
}

fn goal(goal: &Goal) -> Value {
    json!({ "rules": texts(goal.rules()), "pairs": goal.pairs().map(texts) })
}

fn step(step: &Step) -> Value {
    json!({
        "name": step.name(),
        "method": step.method().map(|method| method.to_string()),
        "removed": texts(step.removed()),
        "order": step.order().as_ref().map(values::order),
        "subgoals": step.subgoals().len(),
    })
}

fn counterexample(found: &Counterexample) -> Value {
    json!({
        "name": found.name(),
        "terms": texts(found.terms()),
        "rules": texts(found.rules()),
        "position": found.position(),
        "substitution": bindings(found.substitution()),
    })
}

fn system(system: &Problem) -> Value {
    let equations = system.equations().into_iter().map(|(left, right)| format!("{left} == {right}"));
    let theories = system.0.kind().theories().map(Theories::equations).unwrap_or_default();
    let laws = Rule::all_of(&theories, &system.0.names);
    let laws = laws.iter().map(|law| format!("{} == {}", law.left(), law.right()));
    json!({ "rules": texts(system.rules()), "equations": texts(equations), "laws": texts(laws) })
}
