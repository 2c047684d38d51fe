//! The rules by which a conditional constraint is reduced to comparisons.

use dwindle_terms::{Set, Substitution, Symbol, Term, overlaps};
use itertools::Itertools;

use super::constraints::{Case, Claim, Constraint, Move, Reason, Reasoning};
use crate::termination::pair_problem::PairProblem;
use crate::{Checked, Condition, Culprit, require};

/// `inner` has the symbols that the terms in chains consist of.
pub fn check_reasoning(
    problem: &PairProblem,
    inner: &Set<Symbol>,
    Reasoning { constraint, reason }: &Reasoning,
) -> Checked {
    let judge = Judge { problem, inner, constraint };
    judge.require(constraint.bound.is_empty())?;
    judge.require(constraint.claim != Claim::Rewrites)?;
    let left = match reason {
        Reason::Final => {
            let is_alike = |premise: &Constraint| premise.is_atom() && premise.claim == constraint.claim;
            judge.require(constraint.premises.len() <= 1)?;
            return judge.require(constraint.premises.iter().all(is_alike));
        }
        Reason::Absurd(premise) => return judge.require(!judge.has_same_constructor(premise)?),
        Reason::Move(step, _) => judge.allows(step).map(|()| vec![step.result(constraint)])?,
        Reason::Induction { call, kept, cases } => {
            judge.induction(call, kept, &cases.iter().map(|(case, _)| case).collect_vec())?
        }
    };
    reason.next().into_iter().zip(left).try_for_each(|(next, left)| {
        require(next.constraint.implies(&left), Condition::DoesNotImply, &next.constraint.sides[0])?;
        check_reasoning(problem, inner, next)
    })
}

struct Judge<'a> {
    problem: &'a PairProblem,
    inner: &'a Set<Symbol>,
    constraint: &'a Constraint,
}

impl Judge<'_> {
    #[cfg_attr(debug_assertions, track_caller)]
    fn require(&self, holds: bool) -> Checked {
        require(holds, Condition::BadReason, &self.constraint.sides[0])
    }

    fn has(&self, sides: &[Term; 2]) -> bool {
        self.constraint.has(&Constraint::rewrites(sides.clone()))
    }

    fn is_constructor(&self, symbol: &Symbol) -> bool {
        !self.problem.rules().defines(symbol)
    }

    /// Rewriting keeps a constructor at the root. Tells whether the other side has the same one.
    fn has_same_constructor(&self, premise @ [from, to]: &[Term; 2]) -> Checked<bool> {
        let roots = from.root().filter(|root| self.is_constructor(root)).zip(to.root());
        self.require(self.has(premise))?;
        self.require(roots.is_some())?;
        Ok(from.root() == to.root())
    }

    fn allows(&self, step: &Move) -> Checked {
        match step {
            Move::Forget => Ok(()),
            Move::Decompose(premise) => self.require(self.has_same_constructor(premise)?),
            Move::Substitute(var, image) => {
                let is_normal = image.symbols().all(|symbol| self.is_constructor(symbol));
                let [forwards, backwards] =
                    [[Term::Var(*var), image.clone()], [image.clone(), Term::Var(*var)]];
                self.require(self.has(&forwards) || (self.has(&backwards) && is_normal))
            }
            Move::Name { premise, index, var } => {
                let is_inner = |arg: &Term| arg.symbols().all(|symbol| self.inner.contains(symbol));
                let is_new = !self.constraint.free_vars().contains(var);
                self.require(self.has(premise))?;
                self.require(is_new)?;
                self.require(premise[0].args().get(*index).is_some_and(is_inner))
            }
            Move::Apply { hypothesis, by } => {
                let is_value =
                    |term: &Term| term.symbols().all(|f| self.is_constructor(f) && self.inner.contains(f));
                let fits = by.domain().all(|var| hypothesis.bound.contains(&var) && is_value(&by.image(var)));
                let follows = hypothesis.body(by).premises.iter().all(|premise| self.constraint.has(premise));
                self.require(self.constraint.has(hypothesis))?;
                self.require(fits)?;
                self.require(follows)
            }
        }
    }

    /// The call is no normal form, so it is rewritten at the root, and its recursive calls are smaller.
    fn induction(
        &self,
        premise @ [call, result]: &[Term; 2],
        kept: &[Constraint],
        cases: &[&Case],
    ) -> Checked<Vec<Constraint>> {
        let rules = self.problem.rules();
        let is_orthogonal =
            || rules.iter().all(|rule| rule.lhs.is_linear() && overlaps(rule, rules).all(|o| o.is_trivial()));
        require(self.problem.is_minimal() || is_orthogonal(), Condition::NotMinimal, Culprit::Step)?;
        self.require(self.has(premise))?;
        self.require(kept.iter().all(|premise| self.constraint.has(premise)))?;
        self.require(!call.is_var())?;
        self.require(call.args().iter().all(Term::is_var))?;
        self.require(call.is_linear())?;
        self.require(Substitution::unifier(call, result).is_none())?;
        for (_, rule) in rules.with_root(call) {
            require(cases.iter().any(|case| case.rule == *rule), Condition::Missing, rule)?;
        }
        let rest = self.constraint.with_premises(kept.iter().cloned());
        let taken: Set<_> = rest.free_vars().into_iter().chain(premise.iter().flat_map(Term::vars)).collect();
        let check_case = |case @ Case { rule, calls }: &Case| {
            self.require(rule.lhs.root() == call.root())?;
            self.require(rule.lhs.vars().all(|var| !taken.contains(&var)))?;
            for (inner, bound) in calls {
                let has_values = inner.args().iter().flat_map(Term::symbols).all(|f| self.is_constructor(f));
                let is_apart = rule.rhs.vars().all(|var| !bound.contains(&var));
                self.require(inner.root() == call.root())?;
                self.require(rule.rhs.contains(inner))?;
                self.require(has_values)?;
                self.require(is_apart)?;
            }
            Ok(case.result(premise, &rest))
        };
        cases.iter().copied().map(check_case).collect()
    }
}
