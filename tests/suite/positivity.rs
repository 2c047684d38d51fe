//! Typed interpretations that absolute positiveness does not settle.

use dwindle::{ProofFormat, Validity, check, check_within};
use fastrand::Rng;

use crate::certificates::ceta_accepts;
use crate::common::{VALID, patient, reason, required, with_rules};

const NATURALS: &str = "carrier: naturals";
const RATIONALS: &str = "carrier: rationals";

fn judge(rules: &str, witness: &str) -> Validity {
    check(&with_rules(rules), "witness", witness).unwrap()
}

/// A witness that is valid exactly if `high` is nowhere below `low`. Neither has a negative coefficient.
fn compare(carrier: &str, high: &str, low: &str) -> Validity {
    let witness = format!("{carrier}; f(x, y, z) = {high} + x + y + z + 1; g(x, y, z) = {low} + x + y + z");
    judge("f(x, y, z) -> g(x, y, z)", &witness)
}

#[test]
fn true_inequalities_get_a_certificate() {
    let cases = [
        // Small values, and a shifted rest.
        (NATURALS, "x^2y^2 + 6y^2", "5xy^2"),
        (RATIONALS, "x^3y + 2y + y^2", "2xy"),
        // No integer lies between -1/4 and 0.
        (NATURALS, "x^2 + y^2 + y", "2xy + x"),
        // The means of three numbers, and Schur's inequality.
        (RATIONALS, "x^3 + y^3 + z^3", "3xyz"),
        (RATIONALS, "x^3 + y^3 + z^3 + 3xyz", "x^2(y + z) + y^2(x + z) + z^2(x + y)"),
        // Motzkin's polynomial is no sum of squares.
        (RATIONALS, "x^4y^2 + x^2y^4 + 1", "3x^2y^2"),
        // Squares, with roots along a curve and without.
        (RATIONALS, "x^4 + y^2", "2x^2y"),
        (RATIONALS, "x^2y^2 + 4 + z(x^4 + 4y^2)", "4xy + 4x^2yz"),
        (RATIONALS, "x^4 + y^2 + z^2 + x^2y^2 + 1", "2x^2y + 2xyz"),
        (RATIONALS, "x^4 + y^2 + x^2 + 900", "2x^2y + 60x"),
        (RATIONALS, "x^4 + 2y^2", "2√2x^2y"),
        (NATURALS, "x^4 + y^2 + y", "2x^2y + x^2"),
    ];
    for (carrier, high, low) in cases {
        assert_eq!(compare(carrier, high, low), VALID, "{carrier}: {high} >= {low}");
    }
}

#[test]
fn false_inequalities_get_a_counter_assignment() {
    let cases = [
        (NATURALS, "x^2 + 1002000", "2002x", "It fails for x = 1001."),
        (RATIONALS, "x^2", "x", "It fails for x = 1/2."),
        (RATIONALS, "x^2 + y^2 + y", "2xy + x", "It fails for x = "),
    ];
    for (carrier, high, low, expected) in cases {
        let reason = reason(compare(carrier, high, low));
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn z3_finds_the_counter_assignments_that_trying_misses() {
    // Each difference is a sum of two squares, less a little.
    let quadratic = reason(compare(NATURALS, "x^2 + y^2 + 49999", "200x + 400y"));
    assert!(quadratic.ends_with("It fails for x = 100, y = 200."), "{quadratic}");
    let quartic = reason(compare(NATURALS, "x^4 + y^2 + x^2 + 9999", "2x^2y + 200x"));
    assert!(quartic.ends_with("It fails for x = 100, y = 10000."), "{quartic}");
    for low in ["2x^2y + 2/3x + 1/1000", "2x^2y + 2/3x + √2/1000"] {
        let reason = reason(compare(RATIONALS, "x^4 + y^2 + x^2 + 1/9", low));
        let [x, y] = ["x", "y"].map(|name| stated_value(&reason, name));
        assert!((x * x - y).powi(2) + (x - 1.0 / 3.0).powi(2) < 0.0015, "{reason}");
    }
}

#[test]
fn a_failure_names_the_quantity_that_falls_short() {
    let falling = reason(judge("f(a) -> a  a ->= a", "delta: 1; a = 0; f(x) = 2x^2 - x + 1"));
    assert!(falling.contains("Its derivative in x is 4x - 1") && falling.contains("x = 0"), "{falling}");
    let flat = reason(judge("f(a) -> a", "delta: 1/3; a = 0; f(x) = 2x^2 + 1"));
    assert!(flat.contains("Its gain when x grows by 1/3"), "{flat}");
}

#[test]
fn a_linear_function_that_fails_gets_a_counter_assignment_too() {
    for witness in ["f(x) = x + 1/2", "delta: 1; f(x) = x/2 + 1"] {
        let reason = reason(judge("f(x) -> x", witness));
        assert!(reason.contains("The symbol f") && reason.contains("It fails for"), "{reason}");
    }
}

#[test]
fn the_conditions_on_functions_get_certificates_too() {
    let witness = "delta: 1; a = 0; f(x, y) = x^3 + y^3 + 3x + 3y + 1 + xy(x + y) - 2xy";
    assert_eq!(judge("f(a, a) -> a", witness), VALID);
    assert_eq!(judge("f(a, a) -> a  a ->= a", witness), VALID);
}

/// Rules and witnesses that compare coefficients only, though some are negative or the carrier is shifted.
const WITH_CPF: [(&str, &str); 5] = [
    ("f(x) -> g(x)", "f(x) = 2x^2 + 1; g(x) = 2x^2 - x"),
    ("f(x) -> g(x)", "carrier: n >= 3; f(x) = x^2; g(x) = 2x + 2"),
    ("f(x) -> g(x)", "delta: 1/2; f(x) = 3/2x + 1/2; g(x) = x"),
    ("f(x) -> g(x)", "delta: 1; f(x) = x^2 + 1; g(x) = x^2"),
    ("f(x) -> g(x)  a -> b", "f(x) = x + 1; g(x) = x; a = b = 0; then; lpo: a > b"),
];

/// One for each of the exact criteria, and for each kind of certificate.
const WITHOUT_CPF: [(&str, &str); 8] = [
    ("f(x) -> g(x)", "f(x) = x^2 + 5; g(x) = 4x"),
    ("f(x) -> g(x)", "f(x) = x(x + 1)/2 + 1; g(x) = x"),
    ("f(a) -> f(b)", "delta: 1; a = 0; b = 1/2; f(x) = 6x^2 - 5x + 2"),
    ("f(x, y) -> g(x, y)", "f(x, y) = x^2 + y^2 + x + y + 1; g(x, y) = 2xy + x + y"),
    ("f(x, y) -> g(x, y)", "f(x, y) = x^2 + y^2 + x + 2y + 1; g(x, y) = 2xy + 2x + y"),
    ("f(x, y) -> g(x, y)", "f(x, y) = x^2y^2 + 6y^2 + x + y + 1; g(x, y) = 5xy^2 + x + y"),
    ("f(x, y) -> g(x, y)", "delta: 1; f(x, y) = x^4 + 2y^2 + x + y + 1; g(x, y) = 2√2x^2y + x + y"),
    ("f(x) -> g(x)  a -> b", "f(x) = g(x) = x; a = 1; b = 0; then; f(x) = x^2 + 5; g(x) = 4x"),
];

fn written(rules: &str, witness: &str, format: ProofFormat) -> String {
    let judgement = check_within(&with_rules(rules), "witness", witness, &patient()).unwrap();
    judgement.proof(format).unwrap_or_else(|| panic!("{witness}: {:?}", judgement.validity()))
}

#[test]
fn a_proof_by_exact_criteria_has_json_but_no_cpf() {
    for (rules, witness) in WITHOUT_CPF {
        assert_eq!(judge(rules, &written(rules, witness, ProofFormat::Json)), VALID, "{witness}");
        assert!(written(rules, witness, ProofFormat::Cpf).starts_with("CPF cannot express"), "{witness}");
    }
}

#[test]
fn a_proof_by_coefficients_has_cpf() {
    for (rules, witness) in WITH_CPF {
        assert_eq!(judge(rules, &written(rules, witness, ProofFormat::Cpf)), VALID, "{witness}");
    }
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_the_typed_witnesses_that_have_cpf() {
    for (rules, witness) in WITH_CPF {
        assert!(ceta_accepts(&required("CETA"), &written(rules, witness, ProofFormat::Cpf2)), "{witness}");
    }
}

/// A polynomial in x and y: coefficients with their two exponents.
struct Sample(Vec<(i64, [u32; 2])>);

impl Sample {
    /// Pure powers lean to the positive, so that both verdicts are common.
    fn random(random: &mut Rng, degree: u32) -> Self {
        let mut terms = Vec::new();
        for of_x in 0..=degree {
            for of_y in 0..=degree - of_x {
                let is_outermost = of_x == degree || of_y == degree || of_x + of_y == 0;
                let coefficient = if is_outermost { random.i64(1..=4) } else { random.i64(-2..=4) };
                terms.push((coefficient, [of_x, of_y]));
            }
        }
        Self(terms)
    }

    /// Exact for the quarters that it is used on.
    fn at(&self, x: f64, y: f64) -> f64 {
        let term = |(coefficient, [of_x, of_y]): &(i64, [u32; 2])| {
            *coefficient as f64 * x.powi(*of_x as i32) * y.powi(*of_y as i32)
        };
        self.0.iter().map(term).sum()
    }

    /// The terms with this sign, negated if it is -1.
    fn part(&self, sign: i64) -> String {
        let terms =
            self.0.iter().map(|(factor, [of_x, of_y])| format!("{}x^{of_x}y^{of_y}", 0.max(sign * factor)));
        terms.collect::<Vec<_>>().join(" + ")
    }
}

/// The values up to 8 in steps of 1 or 1/4.
fn grid(carrier: &str) -> Vec<f64> {
    let steps = if carrier == NATURALS { 1 } else { 4 };
    (0..=8 * steps).map(|count| f64::from(count) / f64::from(steps)).collect()
}

fn on_grid(carrier: &str, holds: impl Fn(f64, f64) -> bool) -> bool {
    let values = grid(carrier);
    values.iter().all(|x| values.iter().all(|y| holds(*x, *y)))
}

/// The value of a variable in the counter-assignment that `reason` states.
fn stated_value(reason: &str, name: &str) -> f64 {
    let values = reason.rsplit_once("It fails for ").unwrap().1;
    let values = values.split([':', '.']).next().unwrap();
    let value = values.split(", ").find_map(|entry| entry.strip_prefix(name)?.strip_prefix(" = "));
    let value = value.unwrap_or("0");
    let (numerator, denominator) = value.split_once('/').unwrap_or((value, "1"));
    numerator.parse::<f64>().unwrap() / denominator.parse::<f64>().unwrap()
}

#[derive(Debug, Default)]
struct Tally {
    valid: usize,
    invalid: usize,
}

#[test]
fn verdicts_on_rules_agree_with_evaluation() {
    let mut random = Rng::with_seed(1);
    let mut tally = Tally::default();
    for round in 0..60 {
        let carrier = [NATURALS, RATIONALS][round % 2];
        let degree = random.u32(2..=4);
        let mut difference = Sample::random(&mut random, degree);
        difference.0.push((-random.i64(0..=12), [1, 1]));
        let (high, low) = (difference.part(1), difference.part(-1));
        match compare(carrier, &high, &low) {
            Validity::Valid(_) => {
                assert!(on_grid(carrier, |x, y| difference.at(x, y) >= 0.0), "{carrier}: {high} >= {low}");
                tally.valid += 1;
            }
            Validity::Invalid(reason) => {
                let [x, y] = ["x", "y"].map(|name| stated_value(&reason, name));
                assert!(x >= 0.0 && y >= 0.0 && difference.at(x, y) < 0.0, "{reason}");
                assert!(carrier == RATIONALS || (x.fract() == 0.0 && y.fract() == 0.0), "{reason}");
                tally.invalid += 1;
            }
            _ => {}
        }
    }
    assert!(tally.valid > 15 && tally.invalid > 10, "{tally:?}");
}

#[test]
fn verdicts_on_functions_agree_with_evaluation() {
    let mut random = Rng::with_seed(2);
    let mut tally = Tally::default();
    for round in 0..160 {
        let carrier = [NATURALS, RATIONALS][round % 2];
        let has_weak_rule = round % 4 < 2;
        let degree = random.u32(2..=3);
        let f = Sample::random(&mut random, degree);
        let is_kept = |step: f64, gain: f64, x: f64, y: f64| {
            f.at(x + step, y).min(f.at(x, y + step)) >= f.at(x, y) + gain
        };
        let is_right_at = |x: f64, y: f64, surplus: f64| {
            let is_weakly_monotone = !has_weak_rule || is_kept(surplus, 0.0, x, y);
            f.at(x, y) >= 0.0 && is_kept(1.0 + surplus, 1.0, x, y) && is_weakly_monotone
        };
        let rules = if has_weak_rule { "f(a, a) -> a  a ->= a" } else { "f(a, a) -> a" };
        let witness = format!("{carrier}; a = 0; f(x, y) = {} - ({})", f.part(1), f.part(-1));
        match judge(rules, &witness) {
            Validity::Valid(_) => {
                for surplus in &grid(carrier)[..4] {
                    assert!(on_grid(carrier, |x, y| is_right_at(x, y, *surplus)), "{witness}");
                }
                tally.valid += 1;
            }
            Validity::Invalid(reason) => {
                let [x, y, h] = ["x", "y", "h"].map(|name| stated_value(&reason, name));
                let surplus = if reason.contains("derivative") { 1e-6 } else { h };
                let fails = !is_right_at(x, y, surplus) || (has_weak_rule && !is_kept(1.0, 0.0, x, y));
                assert!(fails, "{witness}\n{reason}");
                tally.invalid += 1;
            }
            _ => {}
        }
    }
    assert!(tally.valid > 30 && tally.invalid > 30, "{tally:?}");
}
