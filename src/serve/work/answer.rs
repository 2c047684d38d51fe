//! Answers the question that was picked, with the proof in each form that it has.

use std::time::{Duration, Instant};

use dwindle::display::tone;
use dwindle::{Error, Format, Options, Outcome, Parameter, Problem, ProofFormat, Question};
use itertools::Itertools;

use super::streams::emit;
use crate::serve::advice::for_the_page;
use crate::serve::protocol::{Answer, Download, Event, Html, Inquiry, Strategy};

/// In bytes, for each download.
const MAX_DOWNLOAD: usize = 4 << 20;

/// For the search that tells whether a certificate is worth asking for. It delays an answer that has none.
const TRIAL_WORK: u64 = 200_000;

pub fn answer(
    problem: &Problem,
    inquiry: &Inquiry,
    options: Options,
    timeout: Duration,
) -> Result<Answer, Error> {
    let started = Instant::now();
    let question = inquiry.question.0;
    let problem = match inquiry.strategy {
        Strategy::Stated => problem.clone(),
        Strategy::Innermost => problem.clone().under_strategy(dwindle::Strategy::Innermost)?,
        Strategy::Outermost => problem.clone().under_strategy(dwindle::Strategy::Outermost)?,
    };
    let problem = problem.first_match(inquiry.first_match);
    let send_ahead = move |so_far: Outcome| {
        if so_far.bounds().is_some() || so_far.diagnosis().is_some() {
            emit(&Event::Interim(printed(&so_far)));
        }
    };
    let options = options
        .for_format(if inquiry.certifiable { ProofFormat::Cpf } else { ProofFormat::Text })
        .timeout(timeout)
        .interim(send_ahead);
    let typed = typed(inquiry);
    let outcome = question.ask(&problem, &typed, &options)?;
    let mut answer = printed(&outcome);
    answer.interpretation = typed_witness(&problem, &outcome, &options);
    if !inquiry.certifiable
        && let Some(note) = answer.note.as_mut().filter(|_| !has_certificate(&outcome))
        && finds_certificate(question, &problem, &typed, timeout.saturating_sub(started.elapsed()))
    {
        note.push_str(" A search for certifiable proofs finds another one.");
    }
    Ok(answer)
}

/// The fields that the question takes, unless they are blank. Without terms, an equation is the goal of the file.
fn typed(inquiry: &Inquiry) -> dwindle::Inquiry {
    let Inquiry { question, left, right, start, size, order, formula, .. } = inquiry;
    let takes = |parameter| question.0.parameters().contains(&parameter);
    let is_given = |text: &String| !text.trim().is_empty();
    let mut typed = dwindle::Inquiry::default().formula(formula);
    if takes(Parameter::Terms) && (is_given(left) || is_given(right)) {
        typed = typed.terms(left, right);
    }
    if takes(Parameter::Term) && is_given(start) {
        typed = typed.term(start);
    }
    if takes(Parameter::Order) && is_given(order) {
        typed = typed.order("ORDER", order.as_str());
    }
    if let Some(size) = size {
        typed = typed.size(*size);
    }
    typed
}

fn has_certificate(outcome: &Outcome) -> bool {
    is_certificate(&outcome.proof(ProofFormat::Cpf))
}

/// In the place of a certificate stands the reason why there is none.
fn is_certificate(proof: &str) -> bool {
    proof.starts_with("<?xml")
}

/// Whether a short search does. Many questions and answers can have none, and then advice to look for one would mislead.
fn finds_certificate(
    question: &Question,
    problem: &Problem,
    typed: &dwindle::Inquiry,
    time_left: Duration,
) -> bool {
    let short =
        Options::default().for_format(ProofFormat::Cpf).threads(1).work(TRIAL_WORK).timeout(time_left);
    question.ask(problem, typed, &short).is_ok_and(|outcome| has_certificate(&outcome))
}

fn printed(outcome: &Outcome) -> Answer {
    let line = outcome.to_string();
    let mut answer = Answer {
        tone: tone(&line),
        line,
        proof: Html(for_the_page(&outcome.proof(ProofFormat::Embedded))),
        downloads: Vec::new(),
        note: None,
        interpretation: None,
        frames: outcome.frames(),
    };
    offer(
        &mut answer,
        Download { label: "LaTeX", file: "proof.tex", content: outcome.proof(ProofFormat::Latex) },
    );
    let rest = outcome.diagnosis().and_then(|_| outcome.system()?.to_format_with_flags(Format::Plain).ok());
    if let Some(content) = rest {
        offer(&mut answer, Download { label: "The rules that terminate", file: "rest.trs", content });
    }
    if let Some(graph) = outcome.graph() {
        offer(
            &mut answer,
            Download { label: "Graphviz", file: "graph.dot", content: graph.dot().to_owned() },
        );
    }
    if outcome.has_stored_proof() {
        add_certificates(&mut answer, outcome);
    }
    answer
}

fn add_certificates(answer: &mut Answer, outcome: &Outcome) {
    for (format, label, file) in [
        (ProofFormat::Cpf, "Certificate for CeTA 3", "proof.cpf3.xml"),
        (ProofFormat::Cpf2, "Certificate for CeTA 2", "proof.cpf2.xml"),
    ] {
        let content = outcome.proof(format);
        if is_certificate(&content) {
            offer(answer, Download { label, file, content });
        } else {
            answer.note = Some(content.trim_end().to_owned());
        }
    }
}

fn offer(answer: &mut Answer, download: Download) {
    if download.content.len() <= MAX_DOWNLOAD {
        answer.downloads.push(download);
    } else {
        answer.note =
            Some("Some forms of this proof are too large for the page. The command writes them.".to_owned());
    }
}

/// The orders of a proof that only removes rules, if they read back as a valid witness.
fn typed_witness(problem: &Problem, outcome: &Outcome, options: &Options) -> Option<String> {
    let steps = outcome.steps();
    let removals = steps.iter().filter(|step| step.name() != "empty");
    let orders: Vec<_> =
        removals.map(|step| step.order().filter(|_| step.name() == "rule_removal")).collect::<Option<_>>()?;
    let text = Some(orders.iter().join("\nthen\n")).filter(|text| !text.is_empty())?;
    dwindle::check_within(problem, "interpretation", &text, options).ok()?.outcome().is_some().then_some(text)
}
