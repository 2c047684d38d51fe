//! Paths of a program, each as one guard and one update. Unlike a transition, a route remembers how to take it.

use std::rc::Rc;

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{Constraint, Polynomial, Solution, tidy};
use dwindle_terms::{Map, Monomial, Set, Var};
use itertools::Itertools;
use num_traits::{One, Signed};
use petgraph::unionfind::UnionFind;

use super::algebra::{
    factors, instances, is_plainly_infeasible, solution, substituted, value_of, variable, variables,
};
use super::script::Script;
use super::slice::Sliced;
use crate::arithmetic::Values;

/// Beyond these a route is given up, as a loop that squares a value would soon make it huge.
const MAX_BITS: u64 = 2048;
const MAX_DEGREE: usize = 6;

/// Its first variables are the live arguments of its source, and all others are local.
#[derive(Clone)]
pub struct Route {
    pub source: usize,
    pub target: usize,
    pub arity: usize,
    /// The number of its variables.
    pub width: usize,
    pub guard: Vec<Constraint>,
    /// For the live arguments of its target.
    pub update: Vec<Polynomial>,
    pub script: Rc<Script>,
}

impl Route {
    /// Leads from nothing to any values at the entry.
    pub fn start(slice: &Sliced) -> Self {
        let entry = slice.program.entry().index;
        let width = slice.live[entry].len();
        let (update, script) = (variables(0..width), Rc::new(Script::Start));
        Self { source: entry, target: entry, arity: 0, width, guard: Vec::new(), update, script }
    }

    /// `None` here and below means that it cannot be taken, or is too large.
    pub fn of_transition(slice: &Sliced, place: usize) -> Option<Self> {
        let transition = &slice.program.transitions()[place];
        let (source, target) = (transition.source().index, transition.target().index);
        let update = slice.live[target].iter().map(|argument| &transition.update()[argument.0 as usize]);
        let arity = slice.live[source].len();
        let mut vars = Set::from_iter(slice.live[source].iter().copied());
        vars.extend(transition.guard().iter().flat_map(Constraint::vars));
        vars.extend(update.clone().flat_map(|value| value.vars()));

        let image = |var| variable(vars.get_index_of(&var).expect("an argument that matters is live"));
        let guard = transition.guard().iter().map(|constraint| constraint.substitute(image));
        let guard = guard.collect::<Option<_>>()?;
        let update = update.map(|value| value.substitute(image)).collect::<Option<_>>()?;
        let locals = vars.iter().skip(arity).copied().collect();
        let script = Rc::new(Script::Step { transition: place, first_local: arity, locals });
        Self { source, target, arity, width: vars.len(), guard, update, script }.simplified(&[])
    }

    pub fn then(&self, next: &Self) -> Option<Self> {
        spend(1 + next.guard.len() as Work);
        let width = self.width + next.width - next.arity;
        let images = [self.update.clone(), variables(self.width..width)].concat();
        let later_guard = instances(&next.guard, &images)?;
        let update = substituted(&next.update, &images)?;
        let guard = [self.guard.clone(), later_guard].concat();
        let script = Rc::new(Script::Sequence(vec![self.script.clone(), next.script.instance(images)]));
        Self { target: next.target, width, guard, update, script, ..*self }.simplified(&self.guard)
    }

    pub fn is_linear(&self) -> bool {
        self.guard.iter().all(Constraint::is_linear) && self.update.iter().all(Polynomial::is_linear)
    }

    pub fn size(&self) -> usize {
        let polynomials = self.guard.iter().map(Constraint::polynomial).chain(&self.update);
        polynomials.map(|polynomial| 1 + polynomial.terms().len()).sum()
    }

    /// A constant for each variable, such that the guard holds.
    pub fn example(&self) -> Option<Vec<Polynomial>> {
        let values = solution(&self.guard)?;
        Some((0..self.width).map(|place| Polynomial::constant(value_of(&values, place))).collect())
    }

    /// It with the `values` for these of its locals.
    pub fn pinned(&self, locals: &Set<Var>, values: &Values) -> Option<Self> {
        let image = |place| match locals.contains(&Var(place as u32)) {
            true => Polynomial::constant(value_of(values, place)),
            false => variable(place),
        };
        self.instance((0..self.width).map(image).collect())?.simplified(&[])
    }

    /// Some of its steps, where no local is a factor in the guard. `None` also if none was before.
    pub fn without_local_factors(&self) -> Option<Self> {
        let locals = Set::from_iter(factors(&self.guard).filter(|var| self.is_local(*var)));
        if locals.is_empty() { None } else { self.pinned(&locals, &solution(&self.guard)?) }
    }

    /// It with fewer locals. The constraints that are `known` to have a solution are not looked at again.
    pub fn simplified(mut self, known: &[Constraint]) -> Option<Self> {
        spend(2 + self.size() as Work / 3);
        self.guard = tidy(self.guard);
        while let Some(images) = self.solved_locals().or_else(|| self.tight_locals()) {
            self = self.instance(images)?;
        }
        let is_small = |value: &Polynomial| {
            value.degree() <= MAX_DEGREE && value.terms().iter().all(|(_, factor)| factor.bits() <= MAX_BITS)
        };
        if self.guard.iter().any(Constraint::is_false) || !self.update.iter().all(is_small) {
            return None;
        }
        let settled = self.settled_locals(known)?;
        self.renumbered(&settled)
    }

    fn is_local(&self, var: Var) -> bool {
        var.0 as usize >= self.arity
    }

    /// Images of the variables, with values for the locals that equations determine.
    fn solved_locals(&self) -> Option<Vec<Polynomial>> {
        let solved = Solution::of(&self.guard, |var| self.is_local(var))?;
        variables(0..self.width).iter().map(|var| solved.apply(var)).collect()
    }

    /// The same for locals that are not passed on, and have only one bound on some side: they may as well lie on it.
    fn tight_locals(&self) -> Option<Vec<Polynomial>> {
        let mut bounds: Map<Var, [Vec<&Constraint>; 2]> = Map::default();
        let mut barred = Set::from_iter(self.update.iter().flat_map(|value| value.vars()));
        for constraint in &self.guard {
            for (monomial, factor) in constraint.polynomial().variable_part() {
                match *monomial.vars() {
                    [var] if !self.is_local(var) => {}
                    [var] => {
                        bounds.entry(var).or_default()[usize::from(factor.is_negative())].push(constraint)
                    }
                    _ => barred.extend(monomial.vars()),
                }
            }
        }
        let mut values: Map<Var, Polynomial> = Map::default();
        for (var, sides) in &bounds {
            let is_independent = |value: &Polynomial| value.vars().all(|other| !values.contains_key(&other));
            let lone = sides.iter().filter_map(|side| side.iter().exactly_one().ok());
            let value = lone.filter_map(|bound| on_boundary(bound, *var)).find(is_independent);
            if let Some(value) = value.filter(|_| !barred.contains(var)) {
                barred.extend(value.vars());
                values.insert(*var, value);
            }
        }
        let image = |place| values.get(&Var(place as u32)).cloned().unwrap_or_else(|| variable(place));
        (!values.is_empty()).then(|| (0..self.width).map(image).collect())
    }

    /// With an image for each variable.
    fn instance(&self, images: Vec<Polynomial>) -> Option<Self> {
        spend(1 + self.size() as Work / 3);
        let guard = tidy(instances(&self.guard, &images)?);
        let update = substituted(&self.update, &images)?;
        Some(Self { guard, update, script: self.script.instance(images), ..*self })
    }

    /// Values for the locals that no constraint links to an argument or to the update. It checks the others on the way.
    fn settled_locals(&self, known: &[Constraint]) -> Option<Values> {
        let mut linked = UnionFind::new(self.width);
        for constraint in &self.guard {
            constraint.vars().tuple_windows().for_each(|(one, other)| _ = linked.union(one.0, other.0));
        }
        let mut matters = vec![false; self.width];
        let passed_on = self.update.iter().flat_map(|value| value.vars()).map(|var| var.0);
        (0..self.arity as u32).chain(passed_on).for_each(|var| matters[linked.find(var) as usize] = true);
        let mut groups: Map<u32, Vec<Constraint>> = Map::default();
        for constraint in &self.guard {
            groups.entry(linked.find(constraint.vars().next()?.0)).or_default().push(constraint.clone());
        }

        let mut settled = Values::default();
        for (root, group) in groups {
            if !matters[root as usize] {
                let values = solution(&group)?;
                let vars = group.iter().flat_map(Constraint::vars);
                settled.extend(vars.map(|var| (var, value_of(&values, var.0 as usize))));
            } else if needs_look(&group, known) && is_plainly_infeasible(group) {
                return None;
            }
        }
        Some(settled)
    }

    /// Without the locals that are `settled` or do not occur.
    fn renumbered(self, settled: &Values) -> Option<Self> {
        let mut is_kept = Vec::from_iter((0..self.width).map(|place| place < self.arity));
        let polynomials = self.guard.iter().map(Constraint::polynomial).chain(&self.update);
        for var in polynomials.flat_map(|polynomial| polynomial.vars()) {
            is_kept[var.0 as usize] = !settled.contains_key(&var);
        }
        if is_kept.iter().all(|is_kept| *is_kept) {
            return Some(self);
        }
        let mut width = 0;
        let mut images = Vec::new();
        for (place, is_kept) in is_kept.into_iter().enumerate() {
            images.push(if is_kept {
                variable(width)
            } else {
                Polynomial::constant(value_of(settled, place))
            });
            width += usize::from(is_kept);
        }
        Some(Self { width, ..self.instance(images)? })
    }
}

/// Tidy bounds on single variables have a solution.
fn needs_look(group: &[Constraint], known: &[Constraint]) -> bool {
    let is_bound = |constraint: &Constraint| constraint.vars().count() == 1;
    !group.iter().all(is_bound) && !group.iter().all(|constraint| known.contains(constraint))
}

/// The value of `var` at which the `bound` just holds, if it has the factor 1 or -1.
fn on_boundary(bound: &Constraint, var: Var) -> Option<Polynomial> {
    let factor =
        bound.polynomial().coefficient(&Monomial::of([var])).filter(|factor| factor.abs().is_one())?;
    Some(&Polynomial::variable(var) - &bound.polynomial().scaled(factor))
}
