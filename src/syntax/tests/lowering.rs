//! The transitions of a random rule have exactly the steps that a naive evaluator finds in its text.

use std::collections::BTreeSet;
use std::fmt;

use dwindle_syntax::{Format, Source, read_problem, write_problem};
use dwindle_terms::integers::{Polynomial, Transition};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

/// Each variable that a rule chooses is kept among these by its guard.
const SMALL: [i64; 5] = [-2, -1, 0, 1, 2];
/// A state is left out if a quotient is larger, since the locals of a transition are sought only so far.
const MAX_LOCAL: i64 = 6;
const INTEGERS: [&str; 3] = ["x", "y", "k"];
const BOOLEANS: [&str; 2] = ["b", "c"];

/// Two integers and a Boolean.
type State = [i64; 3];

#[derive(Clone)]
enum Tree {
    Number(i64),
    Name(&'static str),
    Apply(&'static str, Vec<Tree>),
    Let(Vec<(&'static str, Tree)>, Box<Tree>),
    /// Over the small values.
    Exists(&'static str, Box<Tree>),
}

struct Rule {
    lhs: Vec<Tree>,
    rhs: Vec<Tree>,
    guard: Tree,
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => write!(f, "{name}"),
            Self::Apply(operator, operands) => write!(f, "({operator} {})", operands.iter().format(" ")),
            Self::Let(definitions, body) => {
                let pairs = definitions.iter().map(|(name, value)| format!("({name} {value})"));
                write!(f, "(let ({}) {body})", pairs.format(" "))
            }
            Self::Exists(name, body) if BOOLEANS.contains(name) => {
                write!(f, "(exists (({name} Bool)) {body})")
            }
            Self::Exists(name, body) => write!(f, "(exists (({name} Int)) (and (<= (- 2) {name} 2) {body}))"),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [lhs, rhs] = [&self.lhs, &self.rhs].map(|side| side.iter().join(" "));
        writeln!(f, "(format LCTRS) (theory Ints) (fun f (-> Int Int Bool Int)) (entrypoint f)")?;
        let ranges = INTEGERS.map(|name| format!("(<= -2 {name} 2)")).join(" ");
        write!(f, "(rule (f {lhs}) (f {rhs}) :guard (and {ranges} {}) :var ((b Bool) (c Bool)))", self.guard)
    }
}

struct Maker(Rng);

impl Maker {
    fn pick(&mut self, names: &[&'static str]) -> &'static str {
        names[self.0.usize(..names.len())]
    }

    /// With two operands or three.
    fn chain(&mut self, operators: &[&'static str], depth: u32, operand: fn(&mut Self, u32) -> Tree) -> Tree {
        let count = if self.0.u8(..4) == 0 { 3 } else { 2 };
        Tree::Apply(self.pick(operators), (0..count).map(|_| operand(self, depth)).collect())
    }

    fn either_sort(&mut self, depth: u32, body: fn(&mut Self, u32) -> Tree) -> Tree {
        if self.0.bool() {
            return Tree::Apply("ite", vec![self.formula(depth), body(self, depth), body(self, depth)]);
        }
        let definitions =
            vec![(self.pick(&INTEGERS), self.integer(depth)), (self.pick(&BOOLEANS), self.formula(depth))];
        Tree::Let(definitions, Box::new(body(self, depth)))
    }

    fn integer(&mut self, depth: u32) -> Tree {
        let below = depth.saturating_sub(1);
        match self.0.u8(..if depth == 0 { 3 } else { 10 }) {
            0 => Tree::Number(self.0.i64(-2..=3)),
            1..=2 => Tree::Name(self.pick(&INTEGERS)),
            3..=4 => self.chain(&["+", "-", "*"], below, Self::integer),
            5 => Tree::Apply(self.pick(&["-", "abs"]), vec![self.integer(below)]),
            6 => Tree::Apply(self.pick(&["div", "mod"]), vec![self.integer(below), self.integer(0)]),
            7 => Tree::Apply("div", vec![self.integer(below), Tree::Number(-2), self.integer(0)]),
            _ => self.either_sort(below, Self::integer),
        }
    }

    fn formula(&mut self, depth: u32) -> Tree {
        let below = depth.saturating_sub(1);
        match self.0.u8(..if depth == 0 { 4 } else { 12 }) {
            0 => Tree::Name(self.pick(&["b", "c", "b", "c", "true", "false"])),
            1..=3 => self.chain(&["<", "<=", ">", ">=", "=", "distinct"], below, Self::integer),
            4..=6 => self.chain(&["and", "or", "or", "=>", "xor", "=", "distinct"], below, Self::formula),
            7 => Tree::Apply("not", vec![self.formula(below)]),
            8 => Tree::Apply("(_ divisible 3)", vec![self.integer(below)]),
            9 => Tree::Exists(self.pick(&["x", "k", "b"]), Box::new(self.formula(below))),
            _ => self.either_sort(below, Self::formula),
        }
    }

    fn rule(&mut self) -> Rule {
        let mut lhs = Vec::from(["x", "y", "b"].map(Tree::Name));
        match self.0.u8(..6) {
            0 => lhs[0] = self.integer(1),
            1 => lhs[1] = Tree::Name("x"),
            2 => lhs[2] = self.formula(0),
            _ => {}
        }
        let copy = Tree::Apply("=", vec![Tree::Name(self.pick(&INTEGERS)), Tree::Name(self.pick(&INTEGERS))]);
        let nonzero = Tree::Apply("distinct", vec![Tree::Name("y"), Tree::Number(0)]);
        let mut conjuncts = vec![self.formula(3)];
        conjuncts.extend([copy, nonzero].into_iter().filter(|_| self.0.u8(..4) == 0));
        Rule {
            lhs,
            rhs: vec![self.integer(1), self.integer(0), self.formula(0)],
            guard: Tree::Apply("and", conjuncts),
        }
    }
}

/// True is 1, and false is 0.
struct Evaluator {
    /// The innermost is last.
    values: Vec<(&'static str, i64)>,
    by_zero: i64,
    largest_quotient: i64,
}

impl Evaluator {
    fn with(&mut self, values: Vec<(&'static str, i64)>, body: &Tree) -> i64 {
        let outer = self.values.len();
        self.values.extend(values);
        let value = self.value(body);
        self.values.truncate(outer);
        value
    }

    fn value(&mut self, tree: &Tree) -> i64 {
        match tree {
            Tree::Number(number) => *number,
            Tree::Name(name @ ("true" | "false")) => i64::from(*name == "true"),
            Tree::Name(name) => self.values.iter().rfind(|(own, _)| own == name).unwrap().1,
            Tree::Let(definitions, body) => {
                let values = definitions.iter().map(|(name, value)| (*name, self.value(value))).collect();
                self.with(values, body)
            }
            Tree::Exists(name, body) => {
                let range = if BOOLEANS.contains(name) { &[0, 1][..] } else { &SMALL };
                range.iter().map(|value| self.with(vec![(name, *value)], body)).max().unwrap()
            }
            Tree::Apply(operator, operands) => {
                let values = operands.iter().map(|operand| self.value(operand)).collect_vec();
                self.applied(operator, &values)
            }
        }
    }

    fn applied(&mut self, operator: &str, values: &[i64]) -> i64 {
        let all = |holds: fn(&i64, &i64) -> bool| i64::from(values.is_sorted_by(holds));
        let (first, others) = (values[0], &values[1..]);
        match operator {
            "+" => values.iter().sum(),
            "-" if others.is_empty() => -first,
            "-" => first - others.iter().sum::<i64>(),
            "*" | "and" => values.iter().product(),
            "abs" => first.abs(),
            "div" => others.iter().fold(first, |dividend, divisor| self.divided(dividend, *divisor).0),
            "mod" => self.divided(first, values[1]).1,
            "(_ divisible 3)" => i64::from(self.divided(first, 3).1 == 0),
            "<" => all(i64::lt),
            "<=" => all(i64::le),
            ">" => all(i64::gt),
            ">=" => all(i64::ge),
            "=" => all(i64::eq),
            "distinct" => i64::from(values.iter().all_unique()),
            "not" => 1 - first,
            "or" => i64::from(values.contains(&1)),
            "=>" => values.iter().copied().rev().reduce(|then, premise| i64::from(premise <= then)).unwrap(),
            "xor" => values.iter().sum::<i64>() % 2,
            "ite" => values[2 - first as usize],
            _ => panic!("{operator}"),
        }
    }

    fn divided(&mut self, dividend: i64, divisor: i64) -> (i64, i64) {
        let Some(quotient) = dividend.checked_div_euclid(divisor) else {
            return (self.by_zero, self.by_zero);
        };
        self.largest_quotient = self.largest_quotient.max(quotient.abs());
        (quotient, dividend.rem_euclid(divisor))
    }
}

/// All steps, if a division by 0 gives `by_zero`. `None` if a quotient is too large.
fn naive_steps(rule: &Rule, by_zero: i64) -> Option<BTreeSet<(State, State)>> {
    let mut evaluator = Evaluator { values: Vec::new(), by_zero, largest_quotient: 0 };
    let mut steps = BTreeSet::new();
    for (x, y, k, b, c) in iproduct!(SMALL, SMALL, SMALL, 0..2, 0..2) {
        evaluator.values = vec![("x", x), ("y", y), ("k", k), ("b", b), ("c", c)];
        let [from, to] =
            [&rule.lhs, &rule.rhs].map(|side| [0, 1, 2].map(|place| evaluator.value(&side[place])));
        if evaluator.value(&rule.guard) == 1 && SMALL.contains(&from[0]) {
            steps.insert((from, to));
        }
    }
    (evaluator.largest_quotient <= MAX_LOCAL).then_some(steps)
}

/// `None` if a variable has no value so far.
fn value(polynomial: &Polynomial, values: &[Option<i64>]) -> Option<i64> {
    let terms = polynomial.terms().iter().map(|(monomial, factor)| {
        let product: Option<i64> = monomial.vars().iter().map(|var| values[var.0 as usize]).product();
        Some(product? * i64::try_from(factor).unwrap())
    });
    terms.sum()
}

/// Tries all values for the `locals`.
fn add_successors(
    transition: &Transition,
    locals: &[usize],
    values: &mut [Option<i64>],
    found: &mut BTreeSet<State>,
) {
    if transition
        .guard()
        .iter()
        .any(|constraint| value(constraint.polynomial(), values).is_some_and(i64::is_negative))
    {
        return;
    }
    let Some((local, others)) = locals.split_first() else {
        let [x, y, b] = [0, 1, 2].map(|place| value(&transition.update()[place], values).unwrap());
        found.insert([x, y, i64::from(b > 0)]);
        return;
    };
    for tried in -MAX_LOCAL..=MAX_LOCAL {
        values[*local] = Some(tried);
        add_successors(transition, others, values, found);
    }
    values[*local] = None;
}

fn locals(transition: &Transition) -> Vec<usize> {
    transition
        .vars()
        .filter(|var| transition.is_local(*var))
        .map(|var| var.0 as usize)
        .sorted()
        .dedup()
        .collect()
}

/// The Boolean argument is given as one of these two integers.
fn lowered_steps(transitions: &[Transition], truths: [i64; 2]) -> BTreeSet<(State, State)> {
    let mut steps = BTreeSet::new();
    for transition in transitions {
        let locals = locals(transition);
        for (x, y, b) in iproduct!(SMALL, SMALL, 0..2) {
            let mut values = vec![Some(x), Some(y), Some(truths[b as usize])];
            values.resize(transition.width() as usize, None);
            let mut found = BTreeSet::new();
            add_successors(transition, &locals, &mut values, &mut found);
            steps.extend(found.into_iter().map(|next| ([x, y, b], next)));
        }
    }
    steps
}

#[test]
fn random_rules_keep_their_steps_and_can_be_converted() {
    let (mut with_steps, mut refused) = (0, 0);
    for seed in 0..500 {
        let rule = Maker(Rng::with_seed(seed)).rule();
        let source = Source { name: "random".to_owned(), text: rule.to_string() };
        let problem = match read_problem(&source, None) {
            Ok(reading) => reading.problem,
            Err(error) => {
                let causes = ["may divide by 0", "on all values", "too many cases"];
                assert!(causes.iter().any(|cause| error.to_string().contains(cause)), "{rule}\n{error}");
                refused += 1;
                continue;
            }
        };
        write_problem(&problem, Format::Ari).unwrap_or_else(|reason| panic!("{rule}\n{reason}"));
        write_problem(&problem, Format::Plain).unwrap_or_else(|reason| panic!("{rule}\n{reason}"));

        let transitions = problem.program().unwrap().transitions();
        let is_affordable = transitions.len() <= 60 && transitions.iter().all(|own| locals(own).len() <= 4);
        let Some(expected) = naive_steps(&rule, 0).filter(|_| is_affordable) else { continue };
        let truths = if seed % 2 == 0 { [0, 1] } else { [-3, 2] };
        assert_eq!(lowered_steps(transitions, truths), expected, "{rule}");
        assert!(naive_steps(&rule, 1).is_none_or(|steps| steps == expected), "{rule}");
        with_steps += usize::from(!expected.is_empty());
    }
    assert!(with_steps > 170 && refused > 35, "{with_steps} have steps, and {refused} are refused");
}
