use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Monomial, Var};
use fastrand::Rng;
use itertools::Itertools;

use super::{Finding, Ratio, Relaxation, decide, project};

const VARIABLES: u32 = 3;

fn random_polynomial(rng: &mut Rng, degree: usize) -> Polynomial {
    let term = |_| {
        let vars = (0..rng.usize(0..=degree)).map(|_| Var(rng.u32(0..VARIABLES))).collect_vec();
        (Monomial::of(vars), BigInt::from(rng.i32(-4..=4)))
    };
    Polynomial::sum((0..4).map(term))
}

fn random_facts(rng: &mut Rng, degree: usize) -> Vec<Constraint> {
    let mut facts = (0..5).map(|_| Constraint::non_negative(random_polynomial(rng, degree))).collect_vec();
    if rng.bool() {
        facts.push(facts[0].opposite());
    }
    facts
}

/// The small points that meet the facts.
fn points(facts: &[Constraint]) -> Vec<Vec<i32>> {
    let all = (0..VARIABLES).map(|_| -3..=3).multi_cartesian_product();
    all.filter(|point| facts.iter().all(|fact| fact.holds(|var| point[var.0 as usize].into()))).collect()
}

#[test]
fn findings_are_right_and_nearly_always_there() {
    let mut rng = Rng::with_seed(1);
    for (degree, max_unknown) in [(1, 3), (2, 60)] {
        let mut unknown = 0;
        for _ in 0..300 {
            let facts = random_facts(&mut rng, degree);
            match decide(&facts) {
                Finding::Refuted(evidence) => {
                    assert!(points(&facts).is_empty() && evidence.refutes(facts.clone()), "{facts:?}");
                }
                Finding::Satisfied(values) => {
                    assert!(
                        facts
                            .iter()
                            .all(|fact| fact.holds(|var| values.get(&var).cloned().unwrap_or_default()))
                    );
                }
                Finding::Unknown => unknown += 1,
            }
        }
        assert!(unknown <= max_unknown, "{unknown} of degree {degree}");
    }
}

#[test]
fn no_number_is_both_even_and_odd() {
    let [x, half, other_half] = [0, 1, 2].map(|index| Polynomial::variable(Var(index)));
    let even = Constraint::equal(&x, &half.scaled(&2.into()));
    let odd = Constraint::equal(&x, &other_half.scaled(&2.into()).plus_constant(1));
    let facts = [even, odd].concat();
    assert!(matches!(decide(&facts), Finding::Refuted(evidence) if evidence.refutes(facts.clone())));
}

#[test]
fn bounds_and_projections_hold_at_every_point() {
    let mut rng = Rng::with_seed(2);
    let mut bounds = 0;
    for _ in 0..300 {
        let facts = random_facts(&mut rng, 1);
        let mut consequences = project(facts.clone(), |var| var != Var(0));
        assert!(consequences.iter().flat_map(Constraint::vars).all(|var| var != Var(0)));
        let polynomial = random_polynomial(&mut rng, 1);
        if let Some(least) =
            Relaxation::of(&facts).ok().and_then(|mut solved| solved.lower_bound(&polynomial))
        {
            consequences.push(Constraint::non_negative(polynomial.plus_constant(-least)));
            bounds += 1;
        }
        assert_eq!(points(&facts), points(&[facts.clone(), consequences].concat()));
    }
    assert!(bounds > 30);
}

#[test]
fn fractions_stay_exact_past_64_bits() {
    let edges = [i64::MIN, -3, 1, 2, i64::MAX].map(|value| Ratio::from(&BigInt::from(value)));
    let fractions = edges.iter().cartesian_product(&edges).map(|(a, b)| a / b).collect_vec();
    for (a, b) in fractions.iter().cartesian_product(&fractions) {
        assert_eq!(a + b, (a.exact() + b.exact()).into());
        assert_eq!(a - b, (a.exact() - b.exact()).into());
        assert_eq!(a * b, (a.exact() * b.exact()).into());
        assert_eq!(a / b, (a.exact() / b.exact()).into());
        assert_eq!(a.cmp(b), a.exact().cmp(&b.exact()));
    }
}
