//! Complete sets of unifiers modulo the laws (Stickel, "A unification algorithm for associative-commutative
//! functions", 1981).

use std::iter::repeat_n;

use itertools::Itertools;

use super::diophantine::{Counts, minimal_solutions};
use super::effort::{Effort, TooLarge};
use super::laws::{Laws, Operands, operands, sum};
use crate::{Map, Substitution, Symbol, Term, Theory, Var};

type Equation = [Term; 2];

/// Each unifier of the `sides` is, modulo the laws and on the variables below `var_bound`, an instance of one of
/// these. The sides have no other variables.
pub fn unifiers(
    laws: &Laws,
    sides: [&Term; 2],
    var_bound: u32,
    effort: &mut Effort,
) -> Result<Vec<Substitution>, TooLarge> {
    let mut unification = Unification { laws, effort, found: Vec::new() };
    let pending = vec![sides.map(Term::clone)];
    unification.solve(Branch { pending, solved: Substitution::default(), var_bound })?;
    Ok(unification.found)
}

struct Unification<'a> {
    laws: &'a Laws,
    effort: &'a mut Effort,
    found: Vec<Substitution>,
}

#[derive(Clone)]
struct Branch {
    /// The last comes first.
    pending: Vec<Equation>,
    /// No value has a variable that is bound.
    solved: Substitution,
    /// The variables from here on are unused.
    var_bound: u32,
}

/// An equation between two sums, in which what both have is cancelled.
struct Balance<'a> {
    root: &'a Symbol,
    /// The different operands, with the variables last.
    operands: Vec<&'a Term>,
    /// Each stands for a new variable, and says how often that is a part of each operand.
    basis: Vec<Counts>,
}

impl Branch {
    fn bind(&mut self, var: Var, value: &Term) {
        let binding = Substitution::from_iter([(var, value.clone())]);
        let updated = self.solved.bindings().map(|(other, old)| (other, binding.apply(old)));
        self.solved = updated.chain([(var, value.clone())]).collect();
    }

    fn equate(&mut self, left: &[Term], right: &[Term]) {
        self.pending.extend(left.iter().zip(right).map(|(s, t)| [s.clone(), t.clone()]));
    }
}

impl Unification<'_> {
    fn solve(&mut self, mut branch: Branch) -> Result<(), TooLarge> {
        while let Some(equation) = branch.pending.pop() {
            let sides = equation.map(|side| branch.solved.apply(&side));
            self.effort.spend(sides[0].size() + sides[1].size() + branch.solved.size())?;
            let [left, right] = sides.map(|side| self.laws.canonical(&side));
            match (&left, &right) {
                _ if left == right => {}
                (value, Term::Var(var)) | (Term::Var(var), value) => {
                    if value.vars().contains(var) {
                        return Ok(());
                    }
                    branch.bind(*var, value);
                }
                (Term::App(a), Term::App(b)) if a.symbol != b.symbol => return Ok(()),
                (Term::App(a), Term::App(b)) => match self.laws.theory(&a.symbol) {
                    None => branch.equate(&a.args, &b.args),
                    Some(Theory::AC) => {
                        let balance = Balance::new(&a.symbol, [&left, &right], self.effort)?;
                        return self.choose(&balance, &mut Vec::new(), &balance.basis, &branch);
                    }
                    Some(_) => {
                        let mut crosswise = branch.clone();
                        crosswise.equate(&a.args, &[b.args[1].clone(), b.args[0].clone()]);
                        self.solve(crosswise)?;
                        branch.equate(&a.args, &b.args);
                    }
                },
            }
        }
        self.found.push(branch.solved);
        Ok(())
    }

    /// Tries the `chosen` members of the basis together with each subset of the `undecided` ones.
    fn choose<'b>(
        &mut self,
        balance: &Balance,
        chosen: &mut Vec<&'b Counts>,
        undecided: &'b [Counts],
        branch: &Branch,
    ) -> Result<(), TooLarge> {
        self.effort.spend(balance.operands.len() + balance.basis.len())?;
        if !balance.may_be_met(chosen, undecided) {
            return Ok(());
        }
        let Some((next, later)) = undecided.split_first() else {
            return self.solve(balance.shared_out(chosen, branch));
        };
        self.choose(balance, chosen, later, branch)?;
        chosen.push(next);
        self.choose(balance, chosen, later, branch)?;
        chosen.pop();
        Ok(())
    }
}

impl<'a> Balance<'a> {
    fn new(root: &'a Symbol, [left, right]: [&'a Term; 2], effort: &mut Effort) -> Result<Self, TooLarge> {
        let mut surplus: Map<&Term, isize> = Map::default();
        for (side, sign) in [(left, 1), (right, -1)] {
            operands(root, side).into_iter().for_each(|operand| *surplus.entry(operand).or_default() += sign);
        }
        let uncancelled = surplus.into_iter().filter(|(_, weight)| *weight != 0);
        let (operands, weights): (Vec<&Term>, Vec<isize>) =
            uncancelled.sorted_by_key(|(operand, _)| operand.is_var()).unzip();
        // An operand that is no variable has one part, and shares it only with those that it may become equal to.
        let may_grow = |counts: &[usize], index: usize| {
            let mut sharing = operands.iter().zip(counts).filter(|(_, count)| **count > 0);
            operands[index].is_var()
                || (counts[index] == 0 && sharing.all(|(other, _)| may_unify(other, operands[index])))
        };
        let basis = minimal_solutions(&weights, may_grow, effort)?;
        Ok(Self { root, operands, basis })
    }

    /// Each operand needs a part, and only a variable can have several.
    fn may_be_met(&self, chosen: &[&Counts], undecided: &[Counts]) -> bool {
        self.operands.iter().enumerate().all(|(index, operand)| {
            match chosen.iter().map(|counts| counts[index]).sum::<usize>() {
                0 => undecided.iter().any(|counts| counts[index] > 0),
                1 => true,
                _ => operand.is_var(),
            }
        })
    }

    /// The branch in which each operand is the sum of its parts.
    fn shared_out(&self, chosen: &[&Counts], branch: &Branch) -> Branch {
        let mut next = branch.clone();
        next.var_bound += chosen.len() as u32;
        let new_vars = (branch.var_bound..next.var_bound).map(Term::var).collect_vec();
        for (index, operand) in self.operands.iter().enumerate() {
            let copies = new_vars.iter().zip(chosen).map(|(var, counts)| repeat_n(var, counts[index]));
            let parts: Operands = copies.flatten().collect();
            next.pending.push([Term::clone(operand), sum(self.root, &parts)]);
        }
        next
    }
}

/// For two different canonical terms.
fn may_unify(left: &Term, right: &Term) -> bool {
    let are_ground = left.var_bound() == 0 && right.var_bound() == 0;
    left.is_var() || right.is_var() || (left.root() == right.root() && !are_ground)
}
