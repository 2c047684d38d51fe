//! Why one term is above another, or is not.

use dwindle_engine::positivity::GradedStage;
use dwindle_kernel::order::{Order, PathKind, Relation};
use dwindle_lectures::comparison::{Derivation, Embedding, Line, Marking, Move, Reason};
use dwindle_terms::{Rule, RuleSet, Set, System, Term};
use itertools::Itertools;

use crate::document::{Document, Inline, Phrase, SectionKind, Sign, code, phrase, related};
use crate::page::Page;
use crate::preface::Preface;
use crate::termination::{grade_sheet, orders};
use crate::values::Valuer;

/// Of the comparisons in a derivation, and of the subterms with their values.
const MAX_LINES: usize = 200;
/// Leaves a blank after the arrow.
const ARROW_WIDTH: usize = 3;

/// What has come of a comparison in a path order or by embedding.
pub struct Comparison<'a> {
    pub goal: &'a Rule,
    pub measure: Measure<'a>,
    pub relation: Relation,
    /// Of the right side with the left.
    pub converse: Relation,
    pub derivation: Option<Derivation>,
    pub marking: Option<Marking>,
}

#[derive(Clone, Copy)]
pub enum Measure<'a> {
    PathOrder(&'a Order),
    /// RPO on trees, whose labels are their precedence.
    TreeOrder,
    Embedding(Embedding),
}

pub fn comparison(comparison: &Comparison, preface: &Preface) -> Document {
    let Comparison { goal, measure, relation, converse, derivation, marking } = comparison;
    let mut page = Page::new(&preface.names);
    page.open(preface);
    match measure {
        Measure::PathOrder(order) => orders::introduce(&mut page, "Compare by", order),
        Measure::TreeOrder => page.say("Compare by the recursive path order on trees, where a greater label is above a smaller."),
        Measure::Embedding(Embedding::OfTerms) => page.say("Compare by embedding: s >= t says that t is embedded in s."),
        Measure::Embedding(Embedding::OfTrees) => {
            page.say("Compare by the embedding of trees, in which labels may grow: s >= t says that t is embedded in s.")
        }
    }
    page.say(match (relation, converse) {
        (Relation::Strict, _) => "The first term is above the second:",
        (_, Relation::Strict) => "The first term is not above the second, but below it:",
        (Relation::Weak, _) => "The first term is at least the second, but not above it:",
        _ => "Neither term is above the other:",
    });
    match derivation {
        Some(derivation) => lines(&mut page, derivation, *measure),
        None => {
            page.item(statement([&goal.lhs, &goal.rhs], *relation, Sign::Greater));
            page.say("A derivation is shown for small terms, in LPO, RPO or KBO without a filter or a least constant.");
        }
    }
    if let Some(marking) = marking {
        page.section(SectionKind::Step, |page| with_markers(page, marking));
    }
    page.finish(if *relation == Relation::Strict { "YES" } else { "NO" })
}

/// If the terms are unrelated, it denies the sign that was `wanted`.
fn statement([left, right]: [&Term; 2], relation: Relation, wanted: Sign) -> Phrase {
    match relation {
        Relation::Strict => related(left, Sign::Greater, right),
        Relation::Weak => related(left, Sign::AtLeast, right),
        Relation::Unrelated => phrase!["not ", related(left, wanted, right)],
    }
}

fn lines(page: &mut Page, derivation: &Derivation, measure: Measure) {
    let needed = derivation.needed();
    for (number, &index) in (1..).zip(needed.iter().take(MAX_LINES)) {
        let (sides, line) = (derivation.sides(index), derivation.line(index));
        page.item(phrase![format!("{number}. "), statement(sides, line.relation, Sign::AtLeast)]);
        let mut reason = Phrase::default();
        if !line.failed_arguments.is_empty() {
            let failures = citation(&line.failed_arguments, &needed);
            reason.push(format!("no left argument is at least the right side{failures}, and "));
        } else if has_equal_weights(&line.reason, measure) {
            reason.push("the weights are equal, and ");
        }
        page.detail(phrase![reason, clause(sides, line, measure), citation(&line.premises, &needed)]);
    }
    if needed.len() > MAX_LINES {
        page.item(format!("and {} more", needed.len() - MAX_LINES));
    }
}

fn has_weights(measure: Measure) -> bool {
    matches!(measure, Measure::PathOrder(Order::Path(order)) if matches!(order.kind, PathKind::KnuthBendix(_)))
}

fn has_equal_weights(reason: &Reason, measure: Measure) -> bool {
    let comes_before =
        matches!(reason, Reason::Same | Reason::Variable | Reason::RightVariable(_) | Reason::Weights(_));
    has_weights(measure) && !comes_before
}

/// ` (2, 5)`
fn citation(indices: &[usize], needed: &Set<usize>) -> String {
    let numbers =
        indices.iter().filter_map(|index| Some(needed.get_index_of(index)? + 1)).unique().join(", ");
    if numbers.is_empty() { numbers } else { format!(" ({numbers})") }
}

fn clause([left, right]: [&Term; 2], line: &Line, measure: Measure) -> Phrase {
    let holds = line.relation != Relation::Unrelated;
    let roots = || Phrase::joined(left.root().into_iter().chain(right.root()), Sign::Greater.spaced());
    match &line.reason {
        Reason::Same => "the terms are the same".into(),
        Reason::Variable => "a variable is above no other term".into(),
        Reason::RightVariable(var) if has_weights(measure) => {
            phrase![*var, " occurs more often on the right"]
        }
        Reason::RightVariable(var) => phrase![*var, " occurs only on the right"],
        Reason::Argument(index) if left.args()[*index] == *right => {
            format!("argument {} is the right side", index + 1).into()
        }
        Reason::Argument(index) => format!("argument {} is at least the right side", index + 1).into(),
        Reason::Precedence if line.premises.is_empty() => roots(),
        Reason::Precedence => phrase![roots(), ", and the left side is above each right argument"],
        Reason::NoPrecedence => phrase!["the precedence lacks ", roots()],
        Reason::Lexicographic { decisive, later } => {
            in_turn(line.relation, *decisive, !later.is_empty() && !has_weights(measure)).into()
        }
        Reason::Multiset(_) => match line.relation {
            Relation::Strict => "the arguments are greater as a multiset".into(),
            Relation::Weak => "the arguments are equivalent as multisets".into(),
            Relation::Unrelated => {
                "a right argument is neither cancelled nor below a left one that remains".into()
            }
        },
        Reason::RightArgument => "the left side is not above a right argument".into(),
        Reason::Weights([high, low]) => format!("the weights are {high} and {low}").into(),
        Reason::Tower => phrase!["the left side is ", right, " below symbols of weight 0"],
        Reason::Roots if holds && right.args().is_empty() => "the roots fit".into(),
        Reason::Roots if holds => "the roots fit, and each right argument is embedded in a left one".into(),
        Reason::Roots => "the right arguments are not embedded in the left ones, one in each".into(),
        Reason::OtherRoots => "the roots do not fit".into(),
    }
}

fn in_turn(relation: Relation, decisive: Option<usize>, compares_later: bool) -> String {
    let Some(index) = decisive else {
        return match relation {
            Relation::Strict => "the right arguments run out before any differ",
            Relation::Weak => "the arguments are equivalent",
            Relation::Unrelated => "the left arguments run out before any differ",
        }
        .to_owned();
    };
    let ending = match relation {
        Relation::Strict if compares_later => "falls, and the left side is above the later right ones",
        Relation::Strict => "falls",
        _ => "does not fall",
    };
    format!("argument {}, the first that differs, {ending}", index + 1)
}

fn with_markers(page: &mut Page, Marking { start, steps }: &Marking) {
    // A marked symbol is no operator, and the number of its arguments may change.
    let mut names = page.names.standard();
    // Nobody has given the end of a word its name.
    let is_word = page.names.shows_words() && start.vars().all_equal();
    let end = (is_word && names.is_declared("x")).then(|| names.intern("x"));
    let line = |sign: Option<Sign>, term: &Term| {
        let term = term.map_vars(&mut |var| Term::Var(end.unwrap_or(var)));
        phrase![Inline::Margin { sign, width: ARROW_WIDTH }, code(Phrase::from(&term).plain_text(&names))]
    };
    page.title("With markers");
    page.say("The same with markers, where a term with a star stands for any that is smaller:");
    page.item(line(None, start));
    for (made, term) in steps {
        let name = match made {
            Move::Place => "place a marker",
            Move::Copy => "make copies below a lesser top",
            Move::PushDown => "push the marker down",
            Move::Select => "select an argument",
            Move::SimplifyLeft => "simplify the left argument",
        };
        page.item(phrase![line(Some(Sign::Tries), term), "    ", name]);
    }
}

/// A comparison under an interpretation. The `stage` has it as its one rule.
pub fn comparison_of_values(stage: &GradedStage, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.open(preface);
    orders::introduce(&mut page, "Compare by", &stage.order);
    if let Some(mut valuer) = Valuer::new(&stage.order) {
        page.say("The values of the subterms:");
        let subterms = stage.grades[0].rule.sides().into_iter().flat_map(Term::subterms);
        let shown = subterms.filter(|term| !term.is_var()).unique().take(MAX_LINES);
        for term in shown.sorted_by_key(|term| term.size()) {
            let value = valuer.formula(term, &page.names).unwrap_or_else(|| "(too large to show)".into());
            page.item(related(phrase!["[", term, "]"], Sign::Equals, value));
        }
    }
    let line = grade_sheet(stage, &System::plain(&RuleSet::default()), &preface.names).lines.remove(0);
    let (answer, sentence) = match line.holds {
        Some(true) => ("YES", "This holds for all values of the variables:"),
        Some(false) => ("NO", "This does not hold for all values of the variables:"),
        None => ("MAYBE", "The checker cannot tell whether this holds for all values of the variables:"),
    };
    page.say(sentence);
    page.item(line.inequality.unwrap_or_else(|| page.sides(&stage.grades[0].rule, Sign::Greater)));
    if let Some(remark) = line.remark {
        page.say(remark);
    }
    page.finish(answer)
}
