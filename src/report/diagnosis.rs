//! Which rules to mend: the loops, the rules that are left open, and the rest.

use dwindle_kernel::guards::{Disproof, GuardedTermination};
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::Problem;

use super::document::{Document, SectionKind, phrase};
use super::identity::USES;
use super::page::Page;
use super::preface::Preface;
use super::reading::written_rule;
use super::{guards, nontermination};

/// Rules are given by their places in the problem.
pub struct DiagnosedLoop<'a> {
    pub rules: &'a [usize],
    pub blamed: usize,
    pub steps: Option<usize>,
    pub is_latent: bool,
    pub refuted: Refuted<'a>,
    /// That of the rules which are refuted. For a latent loop they are fewer than the problem's.
    pub preface: &'a Preface,
}

pub enum Refuted<'a> {
    Plain(&'a Verified<Termination>),
    Guarded(&'a Verified<GuardedTermination>),
}

pub struct DiagnosedGroup<'a> {
    pub rules: &'a [usize],
    pub is_open_alone: bool,
}

pub fn diagnosis(
    problem: &Problem,
    answer: &str,
    loops: &[DiagnosedLoop],
    groups: &[DiagnosedGroup],
) -> Document {
    let preface = Preface::of(problem);
    let mut page = Page::new(&preface.names);
    let all = problem.rule_count();
    let open: usize = groups.iter().map(|group| group.rules.len()).sum();
    page.say(format!("Of {}:", counted(all, "rule")));
    page.item(format!("to blame for a loop: {}", loops.len()));
    page.item(format!("neither proved nor refuted: {open}"));
    page.item(format!("terminating without those: {}", all - loops.len() - open));
    page.open(&preface);

    for (number, own) in (1..).zip(loops) {
        page.section(SectionKind::Case, |page| show_loop(page, problem, number, own));
    }
    if !loops.is_empty() {
        page.section(SectionKind::Case, |page| show_blamed(page, problem, loops));
    }
    for (number, group) in (1..).zip(groups) {
        page.section(SectionKind::Case, |page| show_group(page, problem, number, group));
    }
    let subject = if loops.len() + open == 0 { "All rules" } else { "The other rules" };
    page.say(match all - loops.len() - open {
        0 if all > 0 => "No other rule is shown to terminate.".to_owned(),
        _ => format!("{subject} terminate{}.", proviso(problem)),
    });
    page.finish(answer)
}

/// What a file of the rules does not say, or is easily overlooked.
fn proviso(problem: &Problem) -> &'static str {
    if problem.query.first_match {
        " where the first rule that fits applies"
    } else if problem.rules().iter().any(|input| input.weak) {
        ", if weak steps do not count"
    } else {
        ""
    }
}

fn show_loop(page: &mut Page, problem: &Problem, number: usize, own: &DiagnosedLoop) {
    let kind =
        own.steps.map_or("an infinite run".to_owned(), |steps| format!("of {}", counted(steps, "step")));
    let proviso = if own.is_latent { ", once other rules to blame are gone" } else { "" };
    page.title(format!("Loop {number}, {kind}{proviso}"));
    match own.refuted {
        Refuted::Plain(verified) => {
            if let Witness::Refutation(disproof) = verified.witness() {
                nontermination::disproof(page, disproof, verified.subject());
            }
            page.say(USES);
            list(page, problem, own.rules);
        }
        Refuted::Guarded(verified) => match verified.witness() {
            Witness::Refutation(Disproof::Loop(found)) => {
                let whole = std::mem::replace(&mut page.roster, own.preface.roster.clone());
                guards::show_loop(page, found, verified.subject());
                page.roster = whole;
            }
            _ => {
                page.say("Calls with values go on for ever, as the answer for these rules alone shows:");
                list(page, problem, own.rules);
            }
        },
    }
}

fn show_blamed(page: &mut Page, problem: &Problem, loops: &[DiagnosedLoop]) {
    page.title("The rules to blame");
    page.say("Without these, no loop is left that was found:");
    let mut blamed = Vec::from_iter(loops.iter().map(|own| own.blamed));
    blamed.sort_unstable();
    list(page, problem, &blamed);
}

fn show_group(page: &mut Page, problem: &Problem, number: usize, group: &DiagnosedGroup) {
    page.title(format!("Open group {number}, of {}", counted(group.rules.len(), "rule")));
    page.say(if group.is_open_alone {
        "These are neither proved nor refuted, even by themselves:"
    } else {
        "These are not proved together with the rest:"
    });
    list(page, problem, group.rules);
}

fn list(page: &mut Page, problem: &Problem, places: &[usize]) {
    for place in places {
        page.item(phrase![written_rule(page, problem, *place), page.cite(*place)]);
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
