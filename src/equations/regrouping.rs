//! Spells out, by steps with the laws, that two terms are equal modulo C and AC. So the checker needs no other
//! conversions than the plain ones.

use dwindle_kernel::Conversion;
use dwindle_terms::modulo::{Laws, operands};
use dwindle_terms::{Position, Rule, Symbol, Term, Theory};

/// Goes on until the subterm at `position` is the `target`, which the laws make equal to it.
pub fn regroup(laws: &Laws, conversion: &mut Conversion, position: &[usize], target: &Term) {
    Regrouping { laws, conversion, position: position.to_vec() }.reach(target);
}

struct Regrouping<'a> {
    laws: &'a Laws,
    conversion: &'a mut Conversion,
    position: Position,
}

/// Which operands of a sum are wanted on the left.
#[derive(Clone, Copy)]
enum Wanted {
    All,
    Nothing,
    /// Just those of its left argument.
    Left,
}

#[derive(Clone, Copy)]
enum Law {
    Swap,
    NestRight,
    NestLeft,
}

impl Regrouping<'_> {
    fn here(&self) -> Term {
        self.conversion.end().at(&self.position).expect("it stays within the term").clone()
    }

    fn below<T>(&mut self, index: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.position.push(index);
        let result = work(self);
        self.position.pop();
        result
    }

    fn reach(&mut self, target: &Term) {
        let term = self.here();
        let Some(root) = target.root().filter(|root| term != *target && term.root() == Some(root)) else {
            return;
        };
        match self.laws.theory(root) {
            Some(Theory::AC) => {
                let on_left = operands(root, &target.args()[0]);
                self.gather(root, &mut on_left.iter().map(|operand| self.laws.canonical(operand)).collect());
            }
            Some(_) if !self.laws.are_equal(&term.args()[0], &target.args()[0]) => self.step(root, Law::Swap),
            _ => {}
        }
        for (index, arg) in target.args().iter().enumerate() {
            self.below(index, |regrouping| regrouping.reach(arg));
        }
    }

    /// Moves the `missing` operands to the left, and crosses out those that it finds.
    fn gather(&mut self, root: &Symbol, missing: &mut Vec<Term>) -> Wanted {
        let term = self.here();
        if missing.is_empty() {
            return Wanted::Nothing;
        } else if term.root() == Some(root) {
            let [left, right] = [0, 1].map(|index| self.below(index, |own| own.gather(root, missing)));
            return self.merge(root, left, right);
        }
        let operand = self.laws.canonical(&term);
        let Some(index) = missing.iter().position(|other| *other == operand) else { return Wanted::Nothing };
        missing.swap_remove(index);
        Wanted::All
    }

    fn merge(&mut self, root: &Symbol, left: Wanted, right: Wanted) -> Wanted {
        match (left, right) {
            (Wanted::All, Wanted::All) | (Wanted::Nothing, Wanted::Nothing) => return left,
            (Wanted::All, Wanted::Nothing) => {}
            (Wanted::All, Wanted::Left) => self.step(root, Law::NestLeft),
            (Wanted::Left, Wanted::Nothing) => self.step(root, Law::NestRight),
            (Wanted::Nothing, _) | (Wanted::Left, Wanted::All) => {
                self.step(root, Law::Swap);
                self.merge(root, right, left);
            }
            (Wanted::Left, Wanted::Left) => {
                self.step(root, Law::NestRight);
                self.below(1, |own| own.merge(root, Wanted::Nothing, Wanted::Left));
                self.step(root, Law::NestLeft);
            }
        }
        Wanted::Left
    }

    fn step(&mut self, root: &Symbol, law: Law) {
        let rule: Rule = match law {
            Law::Swap => Theory::C.equations(root).remove(0),
            Law::NestRight => Theory::AC.equations(root).remove(0),
            Law::NestLeft => Theory::AC.equations(root)[0].inverse(),
        };
        let contractum = rule.rewrite(&self.here()).expect("the sum has the shape of the law");
        self.conversion.push(self.position.clone(), rule, contractum);
    }
}
