//! All questions, in the order in which the page offers them.

use dwindle_kernel::commutation::Commutation;
use dwindle_kernel::completion::{Completion, OrderedCompletion};
use dwindle_kernel::complexity::Complexity;
use dwindle_kernel::conditional_confluence::ConditionalConfluence;
use dwindle_kernel::confluence::Confluence;
use dwindle_kernel::equality::Equality;
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::one_term::{Reachability, TermTermination};
use dwindle_kernel::properties::Properties;
use dwindle_kernel::solvability::Solvability;
use dwindle_kernel::termination::Termination;
use dwindle_terms::{Problem, StartTerms};
use dwindle_witness::WitnessText;
use dwindle_witness::json::Recorded;

use super::{
    analysis, bounds, bounds_witness, commutation, comparison, completion, conditional_confluence,
    confluence, diagnosis, graph, infeasibility, one_term, ordered, property, ruling, satisfiability,
    termination, word_problem,
};
use crate::api::judgement::Judged;
use crate::api::question::Parameter::*;
use crate::api::question::{Ask, Judge, Parameter, Question};

static TABLE: &[Question] = &[
    row("termination", termination::ask)
        .stored::<Termination>()
        .taking(&[Strategy, FirstMatch])
        .on_page("Do they terminate?"),
    row("diagnosis", |problem, _, options| diagnosis::diagnose(problem, options))
        .taking(&[Strategy, FirstMatch])
        .on_page("Which rules are to blame?"),
    row("polynomials", termination::ask_for_polynomials)
        .stored::<Termination>()
        .on_page("Find polynomials, and show how"),
    row("term-termination", one_term::ask_termination)
        .judged::<TermTermination>(one_term::judge_termination)
        .taking(&[Strategy, FirstMatch, Term])
        .on_page("Does one term terminate?"),
    row("reachability", one_term::ask_reachability)
        .judged::<Reachability>(one_term::judge_reachability)
        .taking(&[Strategy, FirstMatch, Terms])
        .on_page("Does one term rewrite to another?"),
    row("graph", graph::ask)
        .taking(&[Strategy, FirstMatch, Term, Size])
        .on_page("Draw the reduction graph of a term"),
    row("decreasing", |problem, _, options| {
        Ok(termination::prove(&problem.clone().decreasing(true), options))
    })
    .stored::<Termination>()
    .in_command("Decide whether conditional rules are decreasing")
    .on_page("Are the conditional rules decreasing?"),
    row("complexity", |problem, _, options| Ok(bounds::complexity(problem, options).into()))
        .stored::<Complexity>()
        .taking(&[Strategy, Patience]),
    row("runtime", |problem, _, options| bounds::ask_from(StartTerms::Basic, problem, options))
        .stored::<Complexity>()
        .taking(&[Strategy, Patience])
        .on_page("How many steps from a basic term?"),
    row("derivational", |problem, _, options| bounds::ask_from(StartTerms::All, problem, options))
        .stored::<Complexity>()
        .taking(&[Strategy, Patience])
        .on_page("How many steps from any term?"),
    row("confluence", |problem, _, options| Ok(confluence::confluence(problem, options).into()))
        .judged::<Confluence>(confluence::judge)
        .in_command("Decide whether the rules are confluent")
        .on_page("Are they confluent?"),
    row("commute", |problem, _, options| Ok(commutation::commute(problem, options).into()))
        .judged::<Commutation>(commutation::judge)
        .in_command("Decide whether the two systems of a file commute")
        .on_page("Do the two systems commute?"),
    row("infeasible", |problem, _, options| Ok(infeasibility::infeasible(problem, options).into()))
        .judged::<Infeasibility>(infeasibility::judge)
        .in_command("Decide whether no substitution meets the file's conditions")
        .on_page("Are the conditions infeasible?"),
    row("completion", completion::ask)
        .judged::<Completion>(completion::judge)
        .taking(&[Order])
        .on_page("Complete them"),
    row("ordered-completion", ordered::ask).judged::<OrderedCompletion>(ordered::judge).taking(&[Order]),
    row("equality", |problem, inquiry, options| satisfiability::ask(problem, inquiry, None, options))
        .judged::<Equality>(satisfiability::judge)
        .taking(&[Terms, Order])
        .on_page("Are two terms equal?"),
    row("solvability", |problem, inquiry, options| {
        satisfiability::ask(problem, inquiry, Some(inquiry.solutions), options)
    })
    .judged::<Solvability>(word_problem::judge_solvability)
    .taking(&[Terms, Order, Solutions]),
    row(
        "formula",
        |problem, inquiry, options| Ok(ruling::decide(problem, &inquiry.formula, options)?.into()),
    )
    .judged::<Properties>(property::judge)
    .taking(&[Formula])
    .on_page("Does a formula hold?"),
    row("analysis", |problem, _, options| Ok(analysis::analyse(problem, options)?.into()))
        .on_page("What kind of system is it?"),
    row("comparison", comparison::ask).taking(&[Terms, Order]).on_page("Is one term above the other?"),
    row("unification", |problem, inquiry, options| ruling::ask(ruling::unify, problem, inquiry, options))
        .taking(&[Terms]),
    row("matching", |problem, inquiry, options| ruling::ask(ruling::match_terms, problem, inquiry, options))
        .taking(&[Terms]),
];

const fn row(name: &'static str, ask: Ask) -> Question {
    Question { name, prompt: None, command: None, parameters: &[], stored_as: None, ask, judge: None }
}

impl Question {
    /// All that there are.
    pub fn all() -> &'static [Self] {
        TABLE
    }

    /// The one with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<&'static Self> {
        TABLE.iter().find(|question| question.name == name)
    }

    const fn stored<Q: Recorded>(self) -> Self {
        Self { stored_as: Some(Q::NAME), ..self }
    }

    const fn judged<Q: Recorded>(self, judge: Judge) -> Self {
        Self { judge: Some(judge), ..self.stored::<Q>() }
    }

    const fn taking(self, parameters: &'static [Parameter]) -> Self {
        Self { parameters, ..self }
    }

    const fn on_page(self, prompt: &'static str) -> Self {
        Self { prompt: Some(prompt), ..self }
    }

    const fn in_command(self, help: &'static str) -> Self {
        Self { command: Some(help), ..self }
    }
}

/// A JSON proof names its question. Any other witness is for the one that the file asks.
pub fn judge_for(witness: &WitnessText) -> Judge {
    let stated = witness.question();
    // The row for confluence has two kinds of proof.
    if stated.as_deref() == Some(ConditionalConfluence::NAME) {
        return conditional_confluence::judge;
    }
    let mut rows = TABLE.iter().filter(|question| question.stored_as == stated.as_deref());
    rows.find_map(|question| question.judge).unwrap_or(judge_as_the_file_asks)
}

fn judge_as_the_file_asks(problem: &Problem, witness: &WitnessText) -> Judged {
    bounds_witness::judge(problem, witness).unwrap_or_else(|| termination::judge(problem, witness))
}
