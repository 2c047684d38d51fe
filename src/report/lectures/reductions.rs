//! A reduction that was written by hand: its steps, its descendants, and whether it is standard.

use dwindle_kernel::{Chain, Conversion, Link, RewriteStep};
use dwindle_lectures::reductions::{Fault, Gap, Lesson, Marks, Offence, Standardised, Study, Walk};
use dwindle_syntax::notation::{Show, span_in_text};
use dwindle_terms::{Names, RuleSet, Term};
use itertools::Itertools;

use crate::document::{Document, Inline, Phrase, Sign, code, phrase};
use crate::page::Page;
use crate::preface::Preface;
use crate::variables::terms_of;

/// Leaves a blank after the arrow.
const ARROW_WIDTH: usize = 4;
/// So many reducts are offered in the place of a wrong one.
const MAX_OFFERED: usize = 5;

pub fn lesson(Lesson { walk, study }: &Lesson, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.open(preface);
    page.say("The steps, which say nothing about termination:");
    steps(&mut page, walk);
    if let Some(study) = study {
        descendants(&mut page, &walk.conversion, &study.descendants);
        standardness(&mut page, &walk.conversion, study);
    }
    page.finish("VALID")
}

fn steps(page: &mut Page, Walk { conversion, goes_back }: &Walk) {
    let reason = |(step, goes_back): (&RewriteStep, &bool)| match goes_back {
        true => (Sign::BackStep, page.rule(&step.rule.inverse())),
        false => (Sign::Step, page.rule(&step.rule)),
    };
    let reasons = conversion.steps.iter().zip(goes_back).map(reason).collect();
    page.sequence_by(&conversion.start, &conversion.steps, None, reasons);
}

fn descendants(page: &mut Page, reduction: &Conversion, descendants: &[Marks]) {
    page.say("The rules are orthogonal. Braces mark the redexes of the first term, and their descendants:");
    for (index, (term, marks)) in terms_of(&reduction.start, &reduction.steps).zip(descendants).enumerate() {
        let margin = Inline::Margin { sign: (index > 0).then_some(Sign::Step), width: ARROW_WIDTH };
        page.item(phrase![margin, code(in_braces(term, marks, &page.names))]);
    }
    page.say("A redex is secured once it has no descendant left:");
    for number in descendants[0].values() {
        page.item(format!("{number}: {}", fate(*number, reduction, descendants)));
    }
}

/// `{1: I({2: I(a)})}`
fn in_braces(term: &Term, marks: &Marks, names: &Names) -> String {
    let text = term.show(names).to_string();
    let spans =
        marks.iter().map(|(position, number)| (span_in_text(names, term, position), number)).collect_vec();
    let closings = spans.iter().map(|(span, _)| (span.end, "}".to_owned()));
    let openings = spans.iter().map(|(span, number)| (span.start, format!("{{{number}: ")));
    let mut marked = String::new();
    let mut copied = 0;
    // The sorting is stable, so an outer redex opens before an inner one that starts with it.
    for (place, brace) in closings.chain(openings).sorted_by_key(|(place, _)| *place) {
        marked.extend([&text[copied..place], &brace]);
        copied = place;
    }
    marked + &text[copied..]
}

fn fate(number: usize, reduction: &Conversion, descendants: &[Marks]) -> String {
    let steps = reduction.steps.iter().zip(descendants);
    let contracting = steps.positions(|(step, marks)| marks.get(&step.position) == Some(&number));
    let contraction = match &contracting.map(|index| index + 1).collect_vec()[..] {
        [] => "never contracted".to_owned(),
        [only] => format!("contracted in step {only}"),
        several => format!("contracted in the steps {}", several.iter().format(", ")),
    };
    match descendants.iter().position(|marks| !marks.values().contains(&number)) {
        Some(step) => format!("{contraction}, and secured after step {step}"),
        None => format!("{contraction}, and not secured"),
    }
}

fn standardness(page: &mut Page, reduction: &Conversion, study: &Study) {
    let Some((Offence { step, marking_step }, standardised)) = &study.flaw else {
        return page.say("The reduction is standard.");
    };
    let term = terms_of(&reduction.start, &reduction.steps).nth(*step);
    let redex = term.and_then(|term| term.at(&reduction.steps[*step].position)).expect("the step is checked");
    page.say(phrase![
        format!("The reduction is not standard. Step {} contracts ", step + 1),
        redex,
        format!(",\nwhich descends from a redex above or to the left of that of step {}.", marking_step + 1),
    ]);
    match standardised {
        Standardised::Found(standard) => {
            page.say("This one is standard, and has the same ends:");
            page.sequence(&standard.start, &standard.steps, None, |_| Sign::Step);
        }
        Standardised::Impossible => {
            page.say("No standard reduction has the same ends. The rules are not left-normal.")
        }
        Standardised::TooLarge => {
            page.say("No standard reduction with the same ends was found within the limits.")
        }
    }
}

/// Why a link of the `chain` has no steps.
pub fn gap_in_words(Gap { index, fault }: &Gap, chain: &Chain, rules: &RuleSet, names: &Names) -> String {
    let Link { source, arrow, target } = &chain.links[*index];
    let (from, to) = if arrow.may_go_forward() { (source, target) } else { (target, source) };
    let is_either_way = arrow.may_go_forward() && arrow.may_go_back();
    let page = Page::new(names);
    let number = index + 1;
    let no_step = match is_either_way {
        true => {
            phrase![format!("Step {number} is none: no rule rewrites "), from, " to ", to, ", or back.\n"]
        }
        false => phrase![format!("Step {number} is none: no rule rewrites "), from, " to ", to, ".\n"],
    };
    let sentences: Phrase = match fault {
        Fault::OtherWay => no_step.and("There is a step the other way."),
        Fault::StepCount(0) => no_step.and("The terms are the same."),
        Fault::StepCount(count) => no_step.and(format!("It takes {count} steps, for which there is `->*`.")),
        Fault::NoStep => no_step.and(reducts_in_words(from, rules)),
        Fault::NoReduct(1) => {
            phrase![format!("Step {number} is none: "), from, " rewrites to no other term."]
        }
        Fault::NoReduct(count) => {
            phrase![
                format!("Step {number} is none: "),
                to,
                format!(" is not among the {count} reducts of "),
                from,
                "."
            ]
        }
        Fault::NotFound => {
            phrase![
                format!("For step {number}, no reduction was found from "),
                from,
                " to ",
                to,
                ". Write out more of it."
            ]
        }
    };
    sentences.plain_text(&page.names)
}

fn reducts_in_words(term: &Term, rules: &RuleSet) -> Phrase {
    let reducts = rules.steps(term).map(|(.., reduct)| reduct).unique().take(MAX_OFFERED + 1).collect_vec();
    if reducts.is_empty() {
        return phrase![term, " is a normal form."];
    }
    let more = if reducts.len() > MAX_OFFERED { "\n    and more" } else { "" };
    phrase![
        term,
        " rewrites in one step to:\n    ",
        Phrase::joined(reducts.iter().take(MAX_OFFERED), "\n    "),
        more
    ]
}
