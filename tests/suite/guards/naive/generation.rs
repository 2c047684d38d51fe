//! Random rules, and mutants.

use fastrand::Rng;
use itertools::Itertools;

use super::{Rule, System, Term};

const DEFINED: [(&str, usize); 3] = [("f", 2), ("g", 1), ("h", 1)];
const CONSTRUCTORS: [(&str, usize); 3] = [("c", 1), ("d", 2), ("nil", 0)];
const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "=", "!="];
const ARITHMETIC: [&str; 8] = ["+", "+", "-", "-", "-", "*", "div", "mod"];
/// It is on no left side.
const CHOSEN: u32 = 99;

struct Generator<'a> {
    random: &'a mut Rng,
    variables: Vec<u32>,
}

impl System {
    pub fn random(random: &mut Rng) -> Self {
        let rules = (0..random.usize(1..=4)).map(|_| Generator::new(random, Vec::new()).rule()).collect();
        Self { rules, is_innermost: random.bool(), is_first_match: random.u8(..3) == 0 }
    }

    pub fn mutant(&self, random: &mut Rng) -> Self {
        loop {
            let mut mutant = self.clone();
            mutant.mutate(random);
            if !mutant.rules.is_empty() && Self::parse(&mutant.to_string()).is_some() {
                return mutant;
            }
        }
    }

    fn mutate(&mut self, random: &mut Rng) {
        let [place, other] = [(); 2].map(|()| random.usize(..self.rules.len()));
        let mut rule = self.rules[place].clone();
        let borrowed = (*random.choice(&self.rules[other].rhs.parts()).unwrap()).clone();
        let mut generator = Generator::new(random, rule.lhs.variables().collect());
        match generator.random.u8(..14) {
            0 => return self.is_innermost ^= true,
            1 => return self.is_first_match ^= true,
            2 => return self.rules.swap(place, other),
            3 => return drop(self.rules.remove(place)),
            4 => return self.rules.insert(place, Generator::new(generator.random, Vec::new()).rule()),
            5 => rule.guard = generator.guard(),
            6 => rule.guard = Term::Operation("&&".to_owned(), vec![rule.guard, generator.comparison()]),
            7 => rule.guard = generator.with_part(&rule.guard, Generator::neighbour),
            8 | 9 => rule.lhs = generator.with_part(&rule.lhs, Generator::neighbour),
            10 => rule.rhs = generator.with_part(&rule.rhs, |_, _| borrowed),
            11 => rule.rhs = generator.with_part(&rule.rhs, |generator, _| generator.term(1)),
            _ => rule.rhs = generator.with_part(&rule.rhs, Generator::neighbour),
        }
        if random.u8(..4) == 0 { self.rules.insert(other, rule) } else { self.rules[place] = rule }
    }
}

impl<'a> Generator<'a> {
    fn new(random: &'a mut Rng, variables: Vec<u32>) -> Self {
        Self { random, variables }
    }

    fn rule(mut self) -> Rule {
        let lhs = self.application(&DEFINED, |generator| generator.pattern(2));
        if self.random.u8(..10) == 0 {
            self.variables.push(CHOSEN);
        }
        let rhs = match self.random.u8(..3) {
            0 => lhs.with_arguments(lhs.arguments().iter().map(|_| self.term(1)).collect()),
            _ => self.term(2),
        };
        Rule { lhs, rhs, guard: self.guard() }
    }

    fn application(&mut self, symbols: &[(&str, usize)], argument: impl Fn(&mut Self) -> Term) -> Term {
        let (name, arity) = symbols[self.random.usize(..symbols.len())];
        Term::Applied(name.to_owned(), (0..arity).map(|_| argument(self)).collect())
    }

    fn pattern(&mut self, depth: usize) -> Term {
        match self.random.u8(..if depth == 0 { 12 } else { 16 }) {
            0 | 1 => Term::Number(self.random.i64(0..2)),
            2 => Term::Truth(self.random.bool()),
            3 | 4 if !self.variables.is_empty() => self.operand(),
            3..12 => {
                self.variables.push(self.variables.len() as u32);
                Term::Variable(self.variables.len() as u32 - 1)
            }
            12 => self.application(&DEFINED, |generator| generator.pattern(depth - 1)),
            _ => self.application(&CONSTRUCTORS, |generator| generator.pattern(depth - 1)),
        }
    }

    fn operand(&mut self) -> Term {
        let variable = self.random.choice(&self.variables).filter(|_| self.random.u8(..3) > 0);
        variable.map_or_else(|| Term::Number(self.random.i64(-1..3)), |index| Term::Variable(*index))
    }

    fn operation(&mut self, signs: &[&str], left: Term) -> Term {
        Term::Operation(signs[self.random.usize(..signs.len())].to_owned(), vec![left, self.operand()])
    }

    fn term(&mut self, depth: usize) -> Term {
        match self.random.u8(..if depth == 0 { 3 } else { 12 }) {
            0..3 => self.operand(),
            3 => self.comparison(),
            4..7 => {
                let is_call = self.random.u8(..4) == 0;
                let left = if is_call { self.application(&DEFINED, Self::operand) } else { self.operand() };
                self.operation(&ARITHMETIC, left)
            }
            7 | 8 => self.application(&CONSTRUCTORS, |generator| generator.term(depth - 1)),
            _ => self.application(&DEFINED, |generator| generator.term(depth - 1)),
        }
    }

    fn comparison(&mut self) -> Term {
        let mut left = self.operand();
        if self.random.u8(..4) == 0 {
            left = self.operation(&ARITHMETIC, left);
        }
        self.operation(&COMPARISONS, left)
    }

    fn guard(&mut self) -> Term {
        match self.random.u8(..8) {
            0..3 => Term::Truth(true),
            3 => {
                let sign = ["&&", "&&", "||", "=>", "xor"][self.random.usize(..5)];
                Term::Operation(sign.to_owned(), vec![self.comparison(), self.comparison()])
            }
            _ => self.comparison(),
        }
    }

    /// The `term` with some part of it changed.
    fn with_part(&mut self, term: &Term, change: impl FnOnce(&mut Self, &Term) -> Term) -> Term {
        let mut arguments = term.arguments().to_vec();
        if arguments.is_empty() || self.random.u8(..4) == 0 {
            return change(self, term);
        }
        let index = self.random.usize(..arguments.len());
        arguments[index] = self.with_part(&arguments[index], change);
        term.with_arguments(arguments)
    }

    /// A term that differs little.
    fn neighbour(&mut self, term: &Term) -> Term {
        match term {
            Term::Number(number) if self.random.bool() => {
                Term::Number(number.saturating_add(self.random.i64(-1..=1)))
            }
            Term::Truth(truth) => Term::Truth(!truth),
            Term::Operation(sign, operands) if operands.len() == 2 => {
                let signs = if COMPARISONS.contains(&sign.as_str()) { &COMPARISONS[..] } else { &ARITHMETIC };
                Term::Operation(signs[self.random.usize(..signs.len())].to_owned(), operands.clone())
            }
            Term::Applied(_, arguments) if !arguments.is_empty() => match self.random.bool() {
                true => term.with_arguments(arguments.iter().rev().cloned().collect_vec()),
                false => arguments[self.random.usize(..arguments.len())].clone(),
            },
            _ => self.operand(),
        }
    }
}
