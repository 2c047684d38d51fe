//! A comparison in RPO or LPO as a reduction of terms with markers (Bergstra and Klop 1985). A marked term stands for
//! any that is smaller.

use dwindle_kernel::order::Relation;
use dwindle_terms::{Position, Symbol, Term};
use itertools::Itertools;

use super::derivation::{Derivation, Line, Reason};

/// A longer reduction, or one with a larger term, is no help.
const MAX_STEPS: usize = 200;
const MAX_SIZE: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// f(s) becomes f*(s).
    Place,
    /// f*(s) becomes g(f*(s), ..., f*(s)), for a lower g.
    Copy,
    /// f*(s, t) becomes f(s*, ..., s*, t), with any number of copies if the arguments are a multiset.
    PushDown,
    /// f*(s, t) becomes s.
    Select,
    /// f*(s, t) becomes f(s*, f*(s, t)).
    SimplifyLeft,
}

/// A marked symbol has a star after its name. Arguments that are compared as a multiset may change places with any step.
pub struct Marking {
    pub start: Term,
    pub steps: Vec<(Move, Term)>,
}

impl Marking {
    /// The `derivation` must be in RPO or LPO, where only symbols of one name are equivalent. `None` if its left side
    /// is not above its right side, or it takes too long.
    pub fn of(derivation: &Derivation) -> Option<Self> {
        let [left, right] = derivation.sides(derivation.conclusion());
        if derivation.relation() != Relation::Strict {
            return None;
        }
        let mut marker = Marker { derivation, marking: Self { start: left.clone(), steps: Vec::new() } };
        marker.step(Move::Place, &[], marked(left))?;
        marker.lower(&[], left, right)?;
        Some(marker.marking)
    }
}

fn marked(term: &Term) -> Term {
    let root = term.root().expect("a variable is above no term");
    Term::app(Symbol::plain(&format!("{root}*"), root.arity()), term.args().iter().cloned())
}

/// The root of `term` over any number of arguments.
fn over(term: &Term, args: Vec<Term>) -> Term {
    let root = term.root().expect("a variable is above no term");
    Term::app(Symbol::new(root.name().clone(), args.len()), args)
}

fn below(position: &[usize], index: usize) -> Position {
    [position, &[index]].concat()
}

struct Marker<'a> {
    derivation: &'a Derivation,
    marking: Marking,
}

impl<'a> Marker<'a> {
    fn line(&self, left: &Term, right: &Term) -> &'a Line {
        self.derivation.line(self.derivation.index_of(left, right).expect("a premise has been compared"))
    }

    fn step(&mut self, made: Move, position: &[usize], result: Term) -> Option<()> {
        let Marking { start, steps } = &mut self.marking;
        let next = steps.last().map_or(&*start, |(_, term)| term).replace(position, result);
        (steps.len() < MAX_STEPS && next.size() <= MAX_SIZE).then(|| steps.push((made, next)))
    }

    /// Turns the marked `left` at the `position` into `right`, which is below it.
    fn lower(&mut self, position: &[usize], left: &Term, right: &Term) -> Option<()> {
        // For each right argument, the greater term that it comes from, unless it is there already.
        let origins: Vec<Option<&Term>> = match &self.line(left, right).reason {
            Reason::Argument(index) => return self.select(position, &left.args()[*index], right),
            Reason::Precedence => {
                self.spread(Move::Copy, position, right, vec![Some(left); right.args().len()])?
            }
            Reason::Lexicographic { decisive: Some(decisive), later } => {
                let origin = |index: usize| match index == *decisive {
                    true => Some(&left.args()[index]),
                    false => later.contains(&index).then_some(left),
                };
                let made = if later.is_empty() { Move::PushDown } else { Move::SimplifyLeft };
                self.spread(made, position, right, (0..right.args().len()).map(origin).collect())?
            }
            Reason::Multiset(sources) => self.push_down(position, left, right, sources)?,
            _ => return None,
        };
        for (index, (origin, arg)) in origins.into_iter().zip(right.args()).enumerate() {
            if let Some(origin) = origin {
                self.lower(&below(position, index), origin, arg)?;
            }
        }
        Some(())
    }

    fn select(&mut self, position: &[usize], arg: &Term, right: &Term) -> Option<()> {
        if self.line(arg, right).relation == Relation::Weak {
            return self.step(Move::Select, position, right.clone());
        }
        self.step(Move::Select, position, arg.clone())?;
        self.step(Move::Place, position, marked(arg))?;
        self.lower(position, arg, right)
    }

    /// Takes the step to `right` with the marked `origins` for its arguments, and gives those back.
    fn spread<'t>(
        &mut self,
        made: Move,
        position: &[usize],
        right: &Term,
        origins: Vec<Option<&'t Term>>,
    ) -> Option<Vec<Option<&'t Term>>> {
        let args =
            origins.iter().zip(right.args()).map(|(origin, arg)| origin.map_or_else(|| arg.clone(), marked));
        self.step(made, position, right.with_args(args))?;
        Some(origins)
    }

    /// Each left argument that is not cancelled takes a marker of its own, and leaves a copy for each that it is above.
    fn push_down<'t>(
        &mut self,
        position: &[usize],
        left: &'t Term,
        right: &Term,
        sources: &[usize],
    ) -> Option<Vec<Option<&'t Term>>> {
        let origin = |(source, arg): (&usize, &Term)| {
            Some(&left.args()[*source]).filter(|origin| self.line(origin, arg).relation == Relation::Strict)
        };
        let origins = sources.iter().zip(right.args()).map(origin).collect_vec();
        let is_cancelled = |index: &usize| sources.iter().zip(&origins).contains(&(index, &None));
        let pushed = (0..left.args().len()).filter(|index| !is_cancelled(index)).collect_vec();
        for done in 1..pushed.len() {
            let mut args = Vec::new();
            for (index, arg) in left.args().iter().enumerate() {
                match pushed[..done].contains(&index) {
                    true => {
                        args.extend(sources.iter().filter(|source| **source == index).map(|_| marked(arg)))
                    }
                    false => args.push(arg.clone()),
                }
            }
            let so_far = over(left, args);
            self.step(Move::PushDown, position, so_far.clone())?;
            self.step(Move::Place, position, marked(&so_far))?;
        }
        self.spread(Move::PushDown, position, right, origins)
    }
}
