//! Whether integers can meet some constraints: by cuts, case splits and products, as far as a few cases go.

use dwindle_kernel::integers::{Contradiction, Split};
use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Map, Monomial, Var};

use super::products::refute_by_products;
use super::relaxation::Relaxation;

const MAX_CASES: usize = 48;
const MAX_DEPTH: usize = 12;
const CUTS_PER_CASE: usize = 2;

/// A variable that is not listed is 0.
pub type Values = Map<Var, BigInt>;

pub enum Finding {
    Refuted(Contradiction),
    Satisfied(Values),
    Unknown,
}

pub fn decide(facts: &[Constraint]) -> Finding {
    Cases { left: MAX_CASES }.decide(facts.to_vec(), 0)
}

/// `false` may also mean that it is not known.
pub fn is_infeasible(facts: &[Constraint]) -> bool {
    matches!(decide(facts), Finding::Refuted(_))
}

/// `false` may also mean that it is not known.
pub fn implies(facts: &[Constraint], claim: &Constraint) -> bool {
    claim.is_true()
        || facts.iter().any(|fact| fact.plainly_implies(claim))
        || is_infeasible(&[facts, &[claim.negated()]].concat())
}

struct Cases {
    left: usize,
}

impl Cases {
    fn decide(&mut self, mut facts: Vec<Constraint>, depth: usize) -> Finding {
        let mut lemmas = Vec::new();
        let relaxation = loop {
            let relaxation = match Relaxation::of(&facts) {
                Ok(relaxation) => relaxation,
                Err(sum) => {
                    lemmas.push(sum);
                    return Finding::Refuted(Contradiction { lemmas, split: None });
                }
            };
            let cut = fractions(&relaxation).find_map(|monomial| relaxation.cut(monomial));
            let Some(cut) = cut.filter(|_| lemmas.len() < CUTS_PER_CASE) else { break relaxation };
            facts.push(cut.conclusion(&facts).expect("a cut is a sum of facts"));
            lemmas.push(cut);
        };

        let values = rounded(&relaxation);
        if facts.iter().all(|fact| fact.holds(|var| values.get(&var).cloned().unwrap_or_default())) {
            return Finding::Satisfied(values);
        }
        if let Some(ending) = refute_by_products(&facts) {
            lemmas.extend(ending);
            return Finding::Refuted(Contradiction { lemmas, split: None });
        }
        let Some(constraint) = boundary(&relaxation, &facts).filter(|_| self.left > 0 && depth < MAX_DEPTH)
        else {
            return Finding::Unknown;
        };
        self.left -= 1;
        let mut case = |fact: Constraint| self.decide([facts.as_slice(), &[fact]].concat(), depth + 1);
        let if_true = case(constraint.clone());
        if matches!(if_true, Finding::Satisfied(_)) {
            return if_true;
        }
        match (if_true, case(constraint.negated())) {
            (Finding::Refuted(if_true), Finding::Refuted(if_false)) => {
                let split = Some(Box::new(Split { constraint, if_true, if_false }));
                Finding::Refuted(Contradiction { lemmas, split })
            }
            (_, Finding::Satisfied(values)) => Finding::Satisfied(values),
            _ => Finding::Unknown,
        }
    }
}

fn fractions(relaxation: &Relaxation) -> impl Iterator<Item = &Monomial> {
    relaxation.solution().filter(|(_, value)| !value.is_integer()).map(|(monomial, _)| monomial)
}

fn rounded(relaxation: &Relaxation) -> Values {
    let variables = relaxation.solution().filter(|(monomial, _)| monomial.degree() == 1);
    variables.map(|(monomial, value)| (monomial.vars()[0], value.ceiling())).collect()
}

/// Where to split: at a fraction, or else beside the value of a variable in a product whose value is wrong.
fn boundary(relaxation: &Relaxation, facts: &[Constraint]) -> Option<Constraint> {
    let values = rounded(relaxation);
    let value_of = |var: Var| values.get(&var).cloned().unwrap_or_default();
    let at_least =
        |var, bound: BigInt| Constraint::non_negative(Polynomial::variable(var).plus_constant(-bound));
    if let Some(monomial) = fractions(relaxation).find(|monomial| monomial.degree() == 1) {
        let var = monomial.vars()[0];
        return Some(at_least(var, value_of(var)));
    }
    let true_value =
        |monomial: &Monomial| monomial.vars().iter().map(|var| value_of(*var)).product::<BigInt>();
    let wrong = relaxation.solution().filter(|(monomial, value)| value.ceiling() != true_value(monomial));
    let factors = Vec::from_iter(wrong.flat_map(|(monomial, _)| monomial.vars().iter().copied()));
    let signs = factors.iter().flat_map(|var| [1, 0].map(|bound| at_least(*var, bound.into())));
    let beside = factors.iter().flat_map(|var| [0, 1].map(|gap| at_least(*var, value_of(*var) + gap)));
    let is_settled = |case: &Constraint| {
        facts.iter().any(|fact| fact.plainly_implies(case) || fact.plainly_implies(&case.negated()))
    };
    signs.chain(beside).find(|case| !is_settled(case))
}
