//! All solutions of some conditions, by going through the reducts of their sides. Whatever is left out is noted in the
//! table as a gap.

use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::{Conversion, RewriteStep, may_join, may_reach};
use dwindle_terms::{ConditionType, ConditionalRule, Rule, Set, Substitution, Term, Var};

use super::reach::Reach;
use super::rewriter::{MAX_SIZE, Rewriter, extended, is_bound, meeting};

/// For a variable that no matching binds.
const MAX_GUESSES: usize = 12;

type Solution = (Substitution, Vec<Fulfilment>);

/// Values so far, and the fulfilments of the conditions that they satisfy, each in its place.
#[derive(Clone)]
struct Partial {
    bound: Substitution,
    fulfilments: Vec<Option<Fulfilment>>,
}

impl Rewriter {
    /// Those that bind the variables of its right side too.
    pub(super) fn solve_rule(&mut self, own: &ConditionalRule, matcher: &Substitution) -> Vec<Solution> {
        let gaps = self.table.gaps;
        let mut solutions = self.solve(&own.conditions, matcher);
        if !solutions.is_empty() && is_bound(&own.rule.rhs, matcher) {
            // All others give the same step.
            self.table.gaps = gaps;
            solutions.truncate(1);
        }
        for var in own.rule.rhs.vars() {
            let mut guessed = Vec::new();
            for (bound, fulfilments) in solutions {
                guessed.extend(
                    self.with_guesses(&bound, var).into_iter().map(|more| (more, fulfilments.clone())),
                );
            }
            solutions = self.at_most_width(guessed);
        }
        solutions
    }

    pub(super) fn solve(&mut self, conditions: &[Rule], bound: &Substitution) -> Vec<Solution> {
        if !conditions.iter().all(|condition| self.may_hold(condition, bound)) {
            return Vec::new();
        }
        let mut pending = vec![Partial { bound: bound.clone(), fulfilments: vec![None; conditions.len()] }];
        let mut solutions = Vec::new();
        while let Some(partial) = pending.pop() {
            if partial.fulfilments.iter().all(Option::is_some) {
                solutions.push((partial.bound, partial.fulfilments.into_iter().flatten().collect()));
            } else if self.is_spent() || solutions.len() >= self.table.bounds.width {
                self.table.meet_bound();
            } else {
                self.work += 1;
                pending.extend(self.advance(conditions, &partial).into_iter().rev());
            }
        }
        solutions
    }

    /// Fulfils the first condition that can be tried, or else guesses a value.
    fn advance(&mut self, conditions: &[Rule], partial: &Partial) -> Vec<Partial> {
        let Partial { bound, fulfilments } = partial;
        let is_symmetric = self.system.kind() != ConditionType::Oriented;
        let open =
            Vec::from_iter(conditions.iter().enumerate().filter(|(place, _)| fulfilments[*place].is_none()));
        let is_ready = |condition: &Rule| {
            is_bound(&condition.lhs, bound) || (is_symmetric && is_bound(&condition.rhs, bound))
        };
        let ready = open.iter().find(|(_, condition)| is_ready(condition));
        let &(place, condition) = ready.unwrap_or(&open[0]);
        let mut next = Vec::new();
        let mut is_exact = false;
        if ready.is_some() {
            let (found, are_all) = self.try_condition(condition, bound);
            is_exact = are_all || !found.is_empty();
            self.table.gaps += usize::from(!are_all);
            for (bound, fulfilment) in found {
                let mut fulfilments = fulfilments.clone();
                fulfilments[place] = Some(fulfilment);
                next.push(Partial { bound, fulfilments });
            }
        }
        let unbound = condition.distinct_vars().into_iter().find(|var| bound.get(*var).is_none());
        if let Some(var) = unbound.filter(|_| !is_exact) {
            // The value that makes both sides equal comes first.
            let equal = is_bound(&condition.rhs, bound)
                .then(|| extended(bound, &condition.lhs, &bound.apply(&condition.rhs)))
                .flatten();
            let guesses = equal.into_iter().chain(self.with_guesses(bound, var));
            next.extend(guesses.map(|bound| Partial { bound, fulfilments: fulfilments.clone() }));
        }
        next
    }

    /// For a condition with a side that is bound. Says too whether matching can find all of its solutions.
    fn try_condition(
        &mut self,
        condition: &Rule,
        bound: &Substitution,
    ) -> (Vec<(Substitution, Fulfilment)>, bool) {
        let kind = self.system.kind();
        let is_turned = !is_bound(&condition.lhs, bound);
        let [known, pattern] = if is_turned { [&condition.rhs, &condition.lhs] } else { condition.sides() };
        let start = bound.apply(known);
        if is_bound(pattern, bound) {
            let gaps = self.table.gaps;
            let sides = self.connect([start, bound.apply(pattern)]);
            if sides.is_some() {
                self.table.gaps = gaps;
            }
            return (Vec::from_iter(sides.map(|sides| (bound.clone(), meeting(kind, sides)))), true);
        }
        let outline = outline(pattern, bound);
        let reach = self.explore(&start, &outline);
        let mut found = Vec::new();
        for reduct in reach.terms() {
            if let Some(matcher) = extended(bound, pattern, reduct)
                && let Some(path) = reach.path_to(reduct)
            {
                let mut sides = [path, Conversion::at(reduct)];
                if is_turned {
                    sides.reverse();
                }
                found.push((matcher, meeting(kind, sides)));
            }
        }
        // Unless it is oriented, the pattern's instance may rewrite too.
        let may_meet = |reduct| may_reach(self.system.underlying(), &outline, reduct);
        let are_all = kind == ConditionType::Oriented || (self.is_by_joins() && !reach.terms().any(may_meet));
        (found, are_all)
    }

    /// Whether a condition holds only if its sides join.
    fn is_by_joins(&self) -> bool {
        self.system.kind() != ConditionType::SemiEquational || self.is_church_rosser
    }

    /// As far as caps tell.
    fn may_hold(&mut self, condition: &Rule, bound: &Substitution) -> bool {
        let Rule { lhs, rhs } = condition.map(|side| outline(side, bound));
        self.may_relate(&lhs, &rhs)
    }

    fn may_relate(&mut self, left: &Term, right: &Term) -> bool {
        let size = left.size() + right.size();
        self.work += size;
        let rules = self.system.underlying();
        match self.system.kind() {
            _ if size > MAX_SIZE => true,
            ConditionType::Oriented => may_reach(rules, left, right),
            _ if self.is_by_joins() => may_join(rules, [left, right]),
            _ => may_join(&self.both_ways, [left, right]),
        }
    }

    /// The reducts of `start`, but for those that follow one from which the `goal` is out of reach.
    fn explore(&mut self, start: &Term, goal: &Term) -> Reach {
        let mut reach = Reach::from(start);
        while self.extend(&mut reach, goal, false) {}
        reach
    }

    /// Steps from both sides of a condition to one term.
    fn connect(&mut self, sides: [Term; 2]) -> Option<[Conversion; 2]> {
        let joined = self.connect_by(&sides, false);
        if joined.is_some() || self.is_by_joins() {
            return joined;
        }
        self.table.gaps += usize::from(self.may_relate(&sides[0], &sides[1]));
        if self.inverses.is_empty() { None } else { self.connect_by(&sides, true) }
    }

    fn connect_by(&mut self, [left, right]: &[Term; 2], may_go_back: bool) -> Option<[Conversion; 2]> {
        let is_oriented = self.system.kind() == ConditionType::Oriented;
        let [mut from_left, mut from_right] = [left, right].map(Reach::from);
        let mut compared = [0, 0];
        loop {
            let new_on_left = from_left.terms().skip(compared[0]).find(|term| from_right.contains(term));
            let new_on_right = || from_right.terms().skip(compared[1]).find(|term| from_left.contains(term));
            if let Some(common) = new_on_left.or_else(new_on_right) {
                return Some([from_left.path_to(common)?, from_right.path_to(common)?]);
            }
            compared = [from_left.len(), from_right.len()];
            let has_left = self.extend(&mut from_left, right, may_go_back);
            let has_right = !is_oriented && self.extend(&mut from_right, left, may_go_back);
            if !has_left && !has_right {
                return None;
            }
        }
    }

    /// Visits one more term, if there is one and the bounds allow it.
    fn extend(&mut self, reach: &mut Reach, goal: &Term, may_go_back: bool) -> bool {
        let Some(term) = reach.waiting().cloned() else { return false };
        if self.is_spent() || reach.len() >= self.table.bounds.width || term.size() > MAX_SIZE {
            self.table.meet_bound();
            return false;
        }
        let mut steps = Vec::new();
        if self.may_relate(&term, goal) {
            steps = self.steps_by(&term, Self::tabled);
        }
        if may_go_back {
            let backwards = self.inverses.steps(&term);
            steps.extend(backwards.map(|(position, rule, result)| RewriteStep {
                position,
                rule: rule.clone(),
                result,
            }));
        }
        reach.visit(steps, true);
        true
    }

    /// With each of a few values for `var`, unless it has one.
    fn with_guesses(&mut self, bound: &Substitution, var: Var) -> Vec<Substitution> {
        if bound.get(var).is_some() {
            return vec![bound.clone()];
        }
        self.table.gaps += 1;
        let constants = self.system.signature().into_iter().filter(|symbol| symbol.arity() == 0);
        let parts = bound.bindings().flat_map(|(_, value)| value.subterms().take(MAX_GUESSES / 2)).cloned();
        // Any variable will do where the value does not matter.
        let any = Term::Var(var);
        let values = Set::from_iter(parts.chain(constants.map(|symbol| Term::app(symbol, []))).chain([any]));
        values.into_iter().take(MAX_GUESSES).map(|value| bound.with(var, value)).collect()
    }

    fn at_most_width<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        if items.len() > self.table.bounds.width {
            items.truncate(self.table.bounds.width);
            self.table.meet_bound();
        }
        items
    }
}

/// The `pattern` with the values that are known, and with new variables for the others.
fn outline(pattern: &Term, bound: &Substitution) -> Term {
    let fresh = bound.bindings().map(|(_, value)| value.var_bound()).fold(0, u32::max);
    pattern.map_vars(&mut |var| bound.get(var).cloned().unwrap_or(Term::var(fresh + var.0)))
}
