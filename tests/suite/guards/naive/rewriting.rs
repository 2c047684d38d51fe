//! The steps that are certain: none that rests on a division by 0, on a large number, or on a choice that is not small.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Rule, System, Term};

const CHOICES: [Term; 7] = {
    use Term::{Number, Truth};
    [Number(0), Number(1), Number(-1), Number(2), Number(-2), Truth(true), Truth(false)]
};
const MAX_CHOSEN: usize = 2;

type Images = BTreeMap<u32, Term>;

#[derive(Clone, PartialEq)]
enum Value {
    Known(Term),
    Unknown,
    /// It is no value, and has none.
    Stuck,
}

#[derive(Default)]
struct Steps {
    reducts: Vec<Term>,
    /// Whether there is a step, or may be.
    is_possible: bool,
}

impl Term {
    fn is_value(&self) -> bool {
        matches!(self, Term::Number(_) | Term::Truth(_))
    }

    fn matches(&self, term: &Term, images: &mut Images) -> bool {
        match (self, term) {
            (Term::Variable(index), _) => images.entry(*index).or_insert_with(|| term.clone()) == term,
            (Term::Applied(own, patterns), Term::Applied(name, parts)) => {
                own == name && patterns.iter().zip(parts).all(|(pattern, part)| pattern.matches(part, images))
            }
            _ => self == term,
        }
    }

    pub(super) fn instance(&self, image: &mut impl FnMut(u32) -> Term) -> Term {
        match self {
            Term::Variable(index) => image(*index),
            _ => self.with_arguments(self.arguments().iter().map(|part| part.instance(image)).collect()),
        }
    }

    fn value(&self) -> Value {
        use {Term::Truth, Value::*};
        let Term::Operation(sign, operands) = self else {
            return if self.is_value() { Known(self.clone()) } else { Stuck };
        };
        let values = operands.iter().map(Term::value).collect_vec();
        match (sign.as_str(), &values[..]) {
            _ if values.contains(&Stuck) => Stuck,
            ("&&", [Known(Truth(false)), Unknown] | [Unknown, Known(Truth(false))]) => Known(Truth(false)),
            _ if values.contains(&Unknown) => Unknown,
            _ => {
                let known = |value: &Value| if let Known(term) = value { Some(term.clone()) } else { None };
                calculated(sign, &values.iter().filter_map(known).collect_vec())
            }
        }
    }
}

fn calculated(sign: &str, operands: &[Term]) -> Value {
    use Term::{Number, Truth};
    let number = |result: Option<i64>| result.map_or(Value::Unknown, |result| Value::Known(Number(result)));
    let truth = |result| Value::Known(Truth(result));
    match (sign, operands) {
        ("+", [Number(a), Number(b)]) => number(a.checked_add(*b)),
        ("-", [Number(a), Number(b)]) => number(a.checked_sub(*b)),
        ("*", [Number(a), Number(b)]) => number(a.checked_mul(*b)),
        ("div", [Number(a), Number(b)]) => number(a.checked_div_euclid(*b)),
        ("mod", [Number(a), Number(b)]) => number(a.checked_rem_euclid(*b)),
        ("/", [Number(a), Number(b)]) => number(a.checked_div(*b)),
        ("%", [Number(a), Number(b)]) => number(a.checked_rem(*b)),
        ("-", [Number(a)]) => number(a.checked_neg()),
        ("abs", [Number(a)]) => number(a.checked_abs()),
        ("ite", [Truth(condition), Number(a), Number(b)]) => number(Some(if *condition { *a } else { *b })),
        ("<", [Number(a), Number(b)]) => truth(a < b),
        ("<=", [Number(a), Number(b)]) => truth(a <= b),
        (">", [Number(a), Number(b)]) => truth(a > b),
        (">=", [Number(a), Number(b)]) => truth(a >= b),
        ("=", [Number(a), Number(b)]) => truth(a == b),
        ("!=", [Number(a), Number(b)]) => truth(a != b),
        ("!", [Truth(a)]) => truth(!a),
        ("&&", [Truth(a), Truth(b)]) => truth(*a && *b),
        ("||", [Truth(a), Truth(b)]) => truth(*a || *b),
        ("=>", [Truth(a), Truth(b)]) => truth(!a || *b),
        ("<=>", [Truth(a), Truth(b)]) => truth(a == b),
        ("xor", [Truth(a), Truth(b)]) => truth(a != b),
        _ => Value::Stuck,
    }
}

impl Rule {
    fn steps(&self, term: &Term) -> Steps {
        let mut images = Images::new();
        if !self.lhs.matches(term, &mut images) {
            return Steps::default();
        }
        if self.guard.variables().any(|index| images.get(&index).is_some_and(|image| !image.is_value())) {
            return Steps::default();
        }
        let others = self.rhs.variables().chain(self.guard.variables());
        let chosen = others.filter(|index| !images.contains_key(index)).unique().collect_vec();
        let mut steps = Steps { reducts: Vec::new(), is_possible: !chosen.is_empty() };
        if chosen.len() > MAX_CHOSEN {
            return steps;
        }
        for values in chosen.iter().map(|_| CHOICES).multi_cartesian_product() {
            images.extend(chosen.iter().copied().zip(values));
            let instance = |term: &Term| term.instance(&mut |index| images[&index].clone());
            let holds = instance(&self.guard).value();
            if holds == Value::Known(Term::Truth(true)) {
                steps.reducts.push(instance(&self.rhs));
            }
            steps.is_possible |= holds == Value::Unknown || !steps.reducts.is_empty();
        }
        steps
    }
}

impl System {
    pub fn reducts(&self, term: &Term) -> Vec<Term> {
        self.steps(term).reducts
    }

    fn steps(&self, term: &Term) -> Steps {
        let mut found = Steps::default();
        for (index, argument) in term.arguments().iter().enumerate() {
            let inner = self.steps(argument);
            found.is_possible |= inner.is_possible;
            for reduct in inner.reducts {
                let mut arguments = term.arguments().to_vec();
                arguments[index] = reduct;
                found.reducts.push(term.with_arguments(arguments));
            }
        }
        if !(found.is_possible && self.is_innermost) {
            let own = self.steps_at_root(term);
            found.reducts.extend(own.reducts);
            found.is_possible |= own.is_possible;
        }
        found
    }

    fn steps_at_root(&self, term: &Term) -> Steps {
        if let Term::Operation(sign, operands) = term {
            return match calculated(sign, operands) {
                Value::Known(value) => Steps { reducts: vec![value], is_possible: true },
                other => Steps { reducts: Vec::new(), is_possible: other == Value::Unknown },
            };
        }
        let mut found = Steps::default();
        for rule in &self.rules {
            let own = rule.steps(term);
            found.reducts.extend(own.reducts);
            found.is_possible |= own.is_possible;
            if found.is_possible && self.is_first_match {
                break;
            }
        }
        found
    }
}
