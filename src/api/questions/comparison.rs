//! Whether one term is above another in an order.

use dwindle_engine::positivity::grade_stages;
use dwindle_kernel::order::{Arguments, Comparer, Order, PathEntry, PathKind, PathOrder, Relation};
use dwindle_kernel::{Checked, Condition, Rejection};
use dwindle_lectures::comparison::{Embedding, Marking, derive_in_path_order};
use dwindle_report::{Comparison, Document, Measure, Preface, rejection_in_words};
use dwindle_syntax::{Error, Source};
use dwindle_terms::{Rule, Set, Symbol, System, with_deep_stack};
use dwindle_witness::{read_order_for, read_tree};

use crate::api::answer::{Answer, GiveUp};
use crate::api::finding::Finding;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome};
use crate::api::printed::Printed;
use crate::api::problem::Problem;
use crate::api::question::{Inquiry, Sides};
use crate::api::term::Term;
use crate::api::weighing::check_not_in_doubt;

/// The most pairs of subterms that an embedding may have to look at.
const MAX_PAIRS: usize = 1 << 20;

/// Tells whether `left` is above `right`, and shows why. The `order` is `embedding`, or one of a typed witness, such as
/// `lpo: * > +` or `s(x) = x + 1`. It may mention symbols that the terms lack. The `problem` supplies only the notation,
/// and may be the default one.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("addition", "s(x) + y -> s(x + y)")?;
/// let [left, right] = [problem.parse_term("s(x) + y")?, problem.parse_term("s(x + y)")?];
/// let outcome = dwindle::compare(&problem, "lpo: + > s", &left, &right, &Options::default())?;
/// assert_eq!(outcome.answer(), Answer::Yes);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the order is malformed or does not cover the terms, or the problem has a [doubt](Problem::doubts).
pub fn compare(
    problem: &Problem,
    order: &str,
    left: &Term,
    right: &Term,
    options: &Options,
) -> Result<Outcome, Error> {
    ask(problem, &Inquiry::default().order("ORDER", order).built_terms(left.clone(), right.clone()), options)
}

/// Without an order, it is embedding. Without rules, x, y, z, u, v and w are variables.
pub fn ask(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    let (name, text) = inquiry.order.clone().unwrap_or_default();
    let source = Source::decode(&name, &text);
    let word = source.text.split_whitespace().collect::<String>().to_lowercase();
    with_deep_stack(|| {
        let is_about_trees = ["rpo:trees", "embedding:trees"].contains(&word.as_str());
        let (goal, preface) =
            if is_about_trees { read_trees(inquiry)? } else { read_terms(problem, inquiry)? };
        let compared = options.within(|| match word.as_str() {
            "" | "embedding" => Ok(by_embedding(Embedding::OfTerms, &goal, &preface)),
            "embedding:trees" => Ok(by_embedding(Embedding::OfTrees, &goal, &preface)),
            "rpo:trees" => {
                settled(by_paths(&tree_order(&goal), Measure::TreeOrder, &goal, &preface), &preface)
            }
            _ => by_typed_order(&source, &goal, &preface),
        });
        compared.unwrap_or_else(|give_up| Ok(Outcome::open(None, give_up, give_up.to_string(), preface)))
    })
}

fn read_terms(problem: &Problem, inquiry: &Inquiry) -> Result<(Rule, Preface), Error> {
    let mut problem = problem.clone();
    problem.0.file.has_conventional_variables |= problem.0.signature.is_empty();
    let [left, right] = inquiry.read_terms(&mut problem)?;
    check_not_in_doubt(&problem.0)?;
    let goal = Rule::new(left.stated_in(&mut problem.0)?, right.stated_in(&mut problem.0)?);
    Ok((goal, Preface::of(&problem.0)))
}

fn read_trees(inquiry: &Inquiry) -> Result<(Rule, Preface), Error> {
    let [left, right] = match &inquiry.terms {
        Some(Sides::Typed(texts)) => texts.clone(),
        Some(Sides::Built(terms)) => terms.each_ref().map(ToString::to_string),
        None => return Err(Error::new("give the trees S and T")),
    };
    let mut preface = Preface::default();
    let mut read =
        |name: &str, text: String| read_tree(&Source::decode(name, text.as_bytes()), &mut preface.names);
    let goal = Rule::new(read("S", left)?, read("T", right)?);
    Ok((goal, preface))
}

fn tree_order(goal: &Rule) -> Order {
    let entry = |symbol: &Symbol| {
        let precedence = symbol.to_string().parse().expect("the reader has made the label of a natural");
        (
            symbol.clone(),
            PathEntry { precedence, arguments: Arguments::Multiset((0..symbol.arity()).collect()) },
        )
    };
    let mut order = PathOrder::new(PathKind::Recursive, goal.symbols().map(entry).collect());
    order.restriction.has_no_least = true;
    Order::Path(order)
}

fn by_embedding(embedding: Embedding, goal: &Rule, preface: &Preface) -> Outcome {
    if goal.lhs.size().saturating_mul(goal.rhs.size()) > MAX_PAIRS {
        return Outcome::open(None, GiveUp::Exhausted, "The terms are too large.", preface.clone());
    }
    let derivation = embedding.derive(&goal.lhs, &goal.rhs);
    let [has_right, has_left] = [derivation.relation(), embedding.derive(&goal.rhs, &goal.lhs).relation()]
        .map(|relation| relation == Relation::Weak);
    let comparison = Comparison {
        goal,
        measure: Measure::Embedding(embedding),
        relation: Relation::of(has_right, !has_left),
        converse: Relation::of(has_left, !has_right),
        derivation: Some(derivation),
        marking: None,
    };
    outcome(Answer::whether(has_right && !has_left), dwindle_report::comparison(&comparison, preface))
}

fn by_typed_order(source: &Source, goal: &Rule, preface: &Preface) -> Result<Outcome, Error> {
    let symbols: Set<Symbol> = goal.symbols().cloned().collect();
    let compared = match read_order_for(source, &symbols)? {
        order @ Order::Path(_) => by_paths(&order, Measure::PathOrder(&order), goal, preface),
        order => by_values(order, goal, preface),
    };
    settled(compared, preface)
}

/// The answer is the kernel's.
fn by_paths(order: &Order, measure: Measure, goal: &Rule, preface: &Preface) -> Checked<Outcome> {
    let Order::Path(path) = order else { unreachable!("the caller has a path order") };
    let mut comparer = Comparer::new(order)?;
    let (relation, converse) = (comparer.compare(goal)?, comparer.compare(&goal.inverse())?);
    if relation != Relation::Strict
        && let Err(doubt) = comparer.orient([goal], [goal])
        && !doubt.is_certain
    {
        return Err(doubt);
    }
    let derivation = derive_in_path_order(path, &goal.lhs, &goal.rhs);
    assert!(derivation.as_ref().is_none_or(|own| own.relation() == relation), "two definitions disagree");
    let has_markers = matches!(path.kind, PathKind::Recursive)
        && path.restriction.stated.as_ref().is_none_or(|stated| stated.equivalent.is_empty());
    let marking = derivation.as_ref().filter(|_| has_markers).and_then(Marking::of);
    let comparison = Comparison { goal, measure, relation, converse, derivation, marking };
    Ok(outcome(
        Answer::whether(relation == Relation::Strict),
        dwindle_report::comparison(&comparison, preface),
    ))
}

/// The answer is the kernel's, with all evidence that `check` would look for.
fn by_values(order: Order, goal: &Rule, preface: &Preface) -> Checked<Outcome> {
    let stage = grade_stages(&System::plain(&vec![goal.clone()].into()), vec![order]).remove(0);
    let answer = match &stage.grades[0].verdict {
        Ok(()) => Answer::Yes,
        Err(rejection) if rejection.condition != Condition::NotStrict => return Err(rejection.clone()),
        Err(rejection) if rejection.is_certain => Answer::No,
        Err(_) => Answer::Maybe,
    };
    Ok(outcome(answer, dwindle_report::comparison_of_values(&stage, preface)))
}

/// An order that is certainly none is an error, and one that is beyond the checker gives MAYBE.
fn settled(compared: Checked<Outcome>, preface: &Preface) -> Result<Outcome, Error> {
    compared.or_else(|rejection: Rejection| {
        let reason = rejection_in_words(&rejection, &preface.names);
        match rejection.is_certain {
            true => Err(Error::new(format!("this is no order on these terms. {reason}"))),
            false => Ok(Outcome::open(None, GiveUp::Exhausted, reason, preface.clone())),
        }
    })
}

fn outcome(answer: Answer, document: Document) -> Outcome {
    let finding = Finding::Decided { printed: Printed::new(document), traced: None };
    let mut outcome = Outcome::new(None, Headline::Answer(answer), finding, Preface::default());
    outcome.gave_up = (answer == Answer::Maybe).then_some(GiveUp::Exhausted);
    outcome
}
