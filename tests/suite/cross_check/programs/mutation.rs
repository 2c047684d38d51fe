//! Small changes to a program, such as a bound that is off by one.

use fastrand::Rng;

use super::formula::Formula::{self, Apply, Number, Variable};
use super::formula::Operator::{self, *};
use super::program::Program;

impl Program {
    /// Its guards are Boolean, its arguments are not, and it divides only by numbers other than 0.
    pub fn is_well_formed(&self) -> bool {
        let is_safe = |part: &Formula| match part {
            Apply(Div | Mod, args) => matches!(args[..], [_, Number(divisor)] if divisor != 0),
            _ => true,
        };
        self.transitions.iter().all(|transition| {
            transition.guard.iter().all(Formula::is_boolean)
                && !transition.arguments.iter().any(Formula::is_boolean)
                && transition.arguments.len() == self.arities[transition.target]
                && transition.formulas().flat_map(Formula::parts).all(is_safe)
        })
    }

    pub fn mutated(&self, random: &mut Rng) -> Program {
        loop {
            let mut mutant = self.clone();
            if mutant.mutate(random).is_some() && mutant.is_well_formed() {
                return mutant;
            }
        }
    }

    fn mutate(&mut self, random: &mut Rng) -> Option<()> {
        let index = random.usize(..self.transitions.len());
        if random.u8(..8) == 0 {
            self.transitions.push(self.transitions[index].clone());
        }
        // Now and then with one more variable, whose value is free.
        let variables = self.variable_count(&self.transitions[index]) + usize::from(random.u8(..8) == 0);
        let transition = &mut self.transitions[index];
        match random.u8(..16) {
            0 => _ = self.transitions.remove(index),
            1 => transition.target = random.usize(..self.arities.len()),
            2 => _ = transition.guard.remove(random.choice(0..transition.guard.len())?),
            3 | 4 => transition.guard.push(comparison(variables, random)),
            5 => random.shuffle(&mut transition.arguments),
            6..=10 => change(random.choice(&mut transition.arguments)?, variables, random),
            _ => change(random.choice(&mut transition.guard)?, variables, random),
        }
        (!self.transitions.is_empty()).then_some(())
    }
}

fn leaf(variables: usize, random: &mut Rng) -> Formula {
    match random.choice(0..variables).filter(|_| random.bool()) {
        Some(number) => Variable(number),
        None => Number(random.i128(-2..=3)),
    }
}

fn comparison(variables: usize, random: &mut Rng) -> Formula {
    let left = Variable(random.usize(..variables.max(1)));
    Apply(some_comparison(random), vec![left, leaf(variables, random)])
}

fn some_comparison(random: &mut Rng) -> Operator {
    Operator::COMPARISONS[random.usize(..Operator::COMPARISONS.len())]
}

/// Changes some part of the `formula` into another of its sort.
fn change(formula: &mut Formula, variables: usize, random: &mut Rng) {
    if let Apply(_, args) = formula
        && random.u8(..3) > 0
    {
        let index = random.usize(..args.len());
        return change(&mut args[index], variables, random);
    }
    let old = formula.clone();
    *formula = if old.is_boolean() {
        other_test(old, variables, random)
    } else {
        other_value(old, variables, random)
    };
}

fn other_test(old: Formula, variables: usize, random: &mut Rng) -> Formula {
    match (random.u8(..6), old) {
        (0, old) => Apply(Or, vec![old, comparison(variables, random)]),
        (1, old) => Apply(Not, vec![old]),
        (_, Apply(operator, args)) if Operator::COMPARISONS.contains(&operator) => {
            Apply(some_comparison(random), args)
        }
        _ => comparison(variables, random),
    }
}

fn other_value(old: Formula, variables: usize, random: &mut Rng) -> Formula {
    let other = leaf(variables, random);
    let divisor = Number([-2, 2, 3][random.usize(..3)]);
    match (random.u8(..20), old) {
        (0, old) => Apply([Div, Mod][random.usize(..2)], vec![old, divisor]),
        (1, old) => Apply([Abs, Minus][random.usize(..2)], vec![old]),
        (2, old) => Apply(Ite, vec![comparison(variables, random), old, other]),
        (3 | 4, old) => Apply(Times, vec![other, old]),
        (5..=9, old) => Apply([Plus, Minus][random.usize(..2)], vec![old, other]),
        (10..=16, Number(number)) => Number(number + [-1, 1][random.usize(..2)]),
        (10..=16, Apply(Plus, args)) => Apply(Minus, args),
        (10..=16, Apply(Minus, args)) if args.len() > 1 => Apply(Plus, args),
        _ => other,
    }
}
