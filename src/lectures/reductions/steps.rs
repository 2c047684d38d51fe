//! Finds the rules and positions behind the arrows of a chain.

use dwindle_kernel::{Chain, Conversion, Link, RewriteStep};
use dwindle_terms::{Position, Reducts, RuleSet, Term, checkpoint};
use itertools::Itertools;

/// The most symbols of all reducts among which the end of `->*` is sought.
const MAX_SEARCHED: usize = 2_000_000;
/// The same, to tell that a single arrow stands for several steps.
const MAX_SEARCHED_FOR_ADVICE: usize = 20_000;

/// All steps of a chain.
pub struct Walk {
    /// A step that goes back has the inverse of its rule.
    pub conversion: Conversion,
    /// For each step.
    pub goes_back: Vec<bool>,
}

/// The first link of a chain that has no steps.
pub struct Gap {
    /// Counted from 0.
    pub index: usize,
    pub fault: Fault,
}

pub enum Fault {
    /// There is a step, but against the arrow.
    OtherWay,
    /// It takes so many steps, and not one.
    StepCount(usize),
    NoStep,
    /// All reducts have been seen, and they are so many.
    NoReduct(usize),
    /// The search has reached its limit, so the link may be right.
    NotFound,
}

impl Walk {
    /// The kernel confirms the steps of each link.
    pub fn along(chain: &Chain, rules: &RuleSet) -> Result<Self, Gap> {
        let mut conversion = Conversion::at(&chain.start);
        let mut goes_back = Vec::new();
        for (index, link) in chain.links.iter().enumerate() {
            let reduction = reduction_for(link, rules).map_err(|fault| Gap { index, fault })?;
            assert!(link.is_shown_by(&reduction, rules), "the kernel refuses steps that were found");
            let is_back = !link.arrow.may_go_forward() || reduction.start != link.source;
            goes_back.extend(reduction.steps.iter().map(|_| is_back));
            conversion = conversion.then(if is_back { reduction.reversed() } else { reduction });
        }
        Ok(Self { conversion, goes_back })
    }
}

fn reduction_for(link: &Link, rules: &RuleSet) -> Result<Conversion, Fault> {
    let Link { source, arrow, target } = link;
    let (from, to) = if arrow.may_go_forward() { (source, target) } else { (target, source) };
    if !arrow.is_one_step() {
        return shortest_reduction(from, to, rules, MAX_SEARCHED);
    }
    let one_step = |from: &Term, to: &Term| {
        let step = steps_between(from, to, rules).next()?;
        Some(Conversion { start: from.clone(), steps: vec![step] })
    };
    if let Some(step) = one_step(from, to) {
        return Ok(step);
    }
    let is_either_way = arrow.may_go_forward() && arrow.may_go_back();
    match one_step(to, from) {
        Some(step) if is_either_way => Ok(step),
        Some(_) => Err(Fault::OtherWay),
        None => Err(shortest_reduction(from, to, rules, MAX_SEARCHED_FOR_ADVICE)
            .map_or(Fault::NoStep, |several| Fault::StepCount(several.steps.len()))),
    }
}

/// Each step from the one term to the other, the leftmost first. There may be several, as from I(I(x)) to I(x).
pub(super) fn steps_between<'a>(
    from: &'a Term,
    to: &'a Term,
    rules: &'a RuleSet,
) -> impl Iterator<Item = RewriteStep> + 'a {
    places_of_step(from, to).flat_map(move |position| {
        checkpoint();
        let redex = from.at(&position).expect("it is a position of this term");
        let candidates = rules.candidates(redex).map(|(_, rule)| rule.clone());
        let steps =
            candidates.map(|rule| RewriteStep { position: position.clone(), rule, result: to.clone() });
        steps.filter(|step| step.starts_from(from)).collect_vec()
    })
}

/// A step lies at or above all places where its terms differ.
fn places_of_step<'a>(from: &'a Term, to: &Term) -> Box<dyn Iterator<Item = Position> + 'a> {
    if from == to {
        return Box::new(from.positions().map(|(position, _)| position));
    }
    let mut lowest = Position::new();
    let (mut left, mut right) = (from, to);
    while left.root() == right.root() {
        let differing = left.args().iter().zip(right.args()).positions(|(one, other)| one != other);
        let Ok(index) = differing.exactly_one() else { break };
        lowest.push(index);
        (left, right) = (&left.args()[index], &right.args()[index]);
    }
    Box::new((0..=lowest.len()).map(move |depth| lowest[..depth].to_vec()))
}

fn shortest_reduction(from: &Term, to: &Term, rules: &RuleSet, room: usize) -> Result<Conversion, Fault> {
    let mut reducts = Reducts::new(rules, from, room);
    let end = Reducts::new(rules, to, 0);
    while end.common(&reducts).is_none() {
        if !reducts.grow() {
            // A variable that only a right side has may become any term.
            let has_all = !reducts.is_cut_short() && rules.iter().all(|rule| rule.extra_variable().is_none());
            return Err(if has_all { Fault::NoReduct(reducts.terms().len()) } else { Fault::NotFound });
        }
    }
    Ok(Conversion::at(from).rewritten(reducts.path(to)))
}
