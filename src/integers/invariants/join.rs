//! What two sets of linear facts have in common.
//!
//! The convex hull can be huge. So only the linear forms that either side has are bounded, and the combinations of two
//! whose bounds change in opposite ways (Sankaranarayanan, Colón, Sipma and Manna 2006). That finds `x = y` from
//! `x = 0, y = 0` and `x = 1, y = 1`.

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, tidy};
use dwindle_terms::{Map, Set, Var};
use itertools::Itertools;

use crate::arithmetic::Relaxation;

/// Of the forms whose bound rises, and of those whose bound falls, so many are combined.
const MAX_COMBINED: usize = 14;
const MAX_COMBINATIONS: usize = 20;
const MAX_RELATIONS: usize = 60;
/// Between the same variables. Each branch of a long loop would add a corner to their polygon.
const MAX_ALIKE: usize = 6;
const MAX_VARIABLES: usize = 4;

/// Lower bounds under some facts.
pub struct Bounds<'a> {
    facts: &'a [Constraint],
    stated: Map<Polynomial, BigInt>,
    /// It is made when it is first needed.
    relaxation: Option<Option<Relaxation>>,
}

/// A form with its lower bounds on the two sides.
struct Sides {
    form: Polynomial,
    left: BigInt,
    right: BigInt,
}

/// A constraint as a form without a constant, and its lower bound.
pub fn split(constraint: &Constraint) -> (Polynomial, BigInt) {
    let bound = -constraint.polynomial().offset();
    (constraint.polynomial().plus_constant(bound.clone()), bound)
}

pub fn bounded(form: &Polynomial, bound: &BigInt) -> Constraint {
    Constraint::non_negative(form.plus_constant(-bound))
}

impl<'a> Bounds<'a> {
    pub fn new(facts: &'a [Constraint]) -> Self {
        spend(1 + facts.len() as Work / 4);
        Self { facts, stated: facts.iter().map(split).collect(), relaxation: None }
    }

    pub fn of(&mut self, form: &Polynomial) -> Option<BigInt> {
        let relaxation = self.relaxation.get_or_insert_with(|| Relaxation::of(self.facts).ok());
        relaxation.as_mut()?.lower_bound(form)
    }

    pub fn implies(&mut self, claim: &Constraint) -> bool {
        let (form, bound) = split(claim);
        self.stated.get(&form).is_some_and(|stated| *stated >= bound)
            || self.of(&form).is_some_and(|least| least >= bound)
    }
}

/// Facts that follow from either side. The forms of the `hints` are tried too.
pub fn join(left: &[Constraint], right: &[Constraint], hints: &[Constraint]) -> Vec<Constraint> {
    let on_right = Set::from_iter(right);
    let mut joined = left.iter().filter(|fact| on_right.contains(fact)).cloned().collect_vec();
    let common = Set::from_iter(joined.iter().cloned());
    let differing = left.iter().chain(right).filter(|fact| !common.contains(*fact)).collect_vec();
    if differing.is_empty() {
        return joined;
    }

    let variables =
        differing.iter().flat_map(|fact| fact.vars()).unique().map(Polynomial::variable).collect_vec();
    let intervals = variables.iter().flat_map(|variable| [variable.clone(), -variable]);
    let forms = Set::from_iter(intervals.chain(differing.into_iter().chain(hints).map(|fact| split(fact).0)));
    let (mut left, mut right) = (Bounds::new(left), Bounds::new(right));
    let on_both_sides =
        |form: Polynomial| Some(Sides { left: left.of(&form)?, right: right.of(&form)?, form });
    let sides = forms.into_iter().filter_map(on_both_sides).collect_vec();
    joined.extend(sides.iter().map(|Sides { form, left, right }| bounded(form, left.min(right))));

    let mut known = Bounds::new(&joined);
    let news = combinations(&sides).filter(|fact| !known.implies(fact)).take(MAX_COMBINATIONS).collect_vec();
    lean([joined, news].concat())
}

/// The simplest come first.
fn combinations(sides: &[Sides]) -> impl Iterator<Item = Constraint> {
    let shortest = |is_wanted: fn(&&Sides) -> bool| {
        sides
            .iter()
            .filter(is_wanted)
            .sorted_by_key(|sides| sides.form.terms().len())
            .take(MAX_COMBINED)
            .collect_vec()
    };
    let rising = shortest(|sides| sides.left < sides.right);
    let falling = shortest(|sides| sides.left > sides.right);
    spend((rising.len() * falling.len()) as Work);
    let combined = rising.into_iter().cartesian_product(falling).map(|(rising, falling)| {
        let [first, second] = [rising, falling].map(|sides| sides.form.plus_constant(-&sides.left));
        let (rise, fall) = (&rising.right - &rising.left, &falling.left - &falling.right);
        Constraint::non_negative(&first.scaled(&fall) + &second.scaled(&rise))
    });
    combined.filter(|fact| fact.vars().count() > 1).unique().sorted_by_cached_key(intricacy)
}

fn intricacy(fact: &Constraint) -> u64 {
    fact.polynomial().variable_part().iter().map(|(_, factor)| 1 + factor.bits()).sum()
}

/// Without the relations that are long, or that follow from the intervals.
pub fn lean(facts: Vec<Constraint>) -> Vec<Constraint> {
    let (mut kept, relations): (Vec<_>, Vec<_>) =
        tidy(facts).into_iter().partition(|fact| fact.vars().count() <= 1);
    let all = Set::from_iter(&relations);
    let is_equation = |fact: &Constraint| all.contains(&fact.opposite());
    let mut intervals = Bounds::new(&kept);
    let telling =
        relations.iter().filter(|fact| fact.vars().count() <= MAX_VARIABLES && !intervals.implies(fact));
    let simplest = telling.sorted_by_cached_key(|fact| (!is_equation(fact), intricacy(fact)));
    let mut counts: Map<Vec<Var>, usize> = Map::default();
    let has_room = |fact: &&Constraint| {
        let alike = counts.entry(fact.vars().collect()).or_default();
        *alike += 1;
        *alike <= MAX_ALIKE
    };
    kept.extend(simplest.filter(has_room).take(MAX_RELATIONS).cloned().collect_vec());
    kept
}
