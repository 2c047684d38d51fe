//! Polynomials for the rules that are left when all bookkeeping is ignored.
//!
//! Generated systems bury a few rules under many that only rename a symbol, or move a marker through a term. Give
//! a symbol and its new name one polynomial, and the markers the identity. Then those rules hold with equality, and
//! what remains is small enough for a non-linear search. Once its rules are removed, the bookkeeping is linear.

use dwindle_engine::notebook::{Notebook, Purpose};
use dwindle_engine::order::PolynomialSpec;
use dwindle_engine::{PolynomialChoices, Progress, Start, translated};
use dwindle_kernel::order::{Functions, Order, Polynomials};
use dwindle_kernel::termination::{Goal, RuleRemoval, Step, Termination};
use dwindle_terms::{Map, Number, Polynomial, Rule, Set, Symbol, System, Term};
use petgraph::unionfind::UnionFind;

use crate::orientation::Orient;
use crate::technique::{AnyTechnique, Context, Descriptor, ForTermination, Task, Technique, Traits};

/// The skeleton is worth a search of its own if it lacks at least one rule in so many.
const ONE_IN: usize = 6;

#[derive(Debug, PartialEq)]
pub struct OrientSkeleton(pub PolynomialSpec);

impl OrientSkeleton {
    fn removal(&self) -> Orient {
        Orient { spec: self.0.into(), purpose: Purpose::Removal }
    }
}

impl Technique<ForTermination> for OrientSkeleton {
    fn descriptor(&self) -> Descriptor {
        self.removal().descriptor().with(Traits::ORDER)
    }

    /// It has its own shapes and bounds, and leaves rules that a direct proof would have to remove.
    fn under(&self, choices: PolynomialChoices) -> Option<Vec<AnyTechnique>> {
        (choices != PolynomialChoices::default()).then(Vec::new)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let skeleton = Skeleton::of(task.goal.as_system()?);
        let goal = Goal::System(skeleton.worthwhile_rules()?);
        // What fails for the skeleton says nothing of the goal.
        let scratch = Context { notebook: Notebook::default(), ..task.context.clone() };
        let Start::Running(search) = self.removal().start(Task { goal: &goal, context: &scratch, ..task })?
        else {
            return None;
        };
        let (procedure, notebook) = (task.options.backend.procedure(), task.context.notebook.clone());
        Some(translated(search, move |progress| {
            let Progress::Found(steps) = progress else { return progress };
            let Some(step) = skeleton.lift(&steps[0]) else { return Progress::Failed };
            notebook.note_origin(&step, procedure);
            Progress::Found(vec![step])
        }))
    }
}

struct Skeleton {
    system: System,
    /// For each symbol, the one that stands for all its names.
    representatives: Map<Symbol, Symbol>,
    /// The representatives that are left out.
    markers: Set<Symbol>,
}

impl Skeleton {
    fn of(system: &System) -> Self {
        let representatives = representatives(system);
        let markers = markers(system, &representatives);
        Self { system: system.clone(), representatives, markers }
    }

    fn term(&self, term: &Term) -> Term {
        let Some(root) = term.root() else { return term.clone() };
        let representative = &self.representatives[root];
        if self.markers.contains(representative) {
            return self.term(&term.args()[0]);
        }
        Term::app(representative.clone(), term.args().iter().map(|arg| self.term(arg)))
    }

    fn rule(&self, rule: &Rule) -> Rule {
        rule.map(|side| self.term(side))
    }

    /// Gives `None` if too many are left, or if no monotone order can orient them.
    fn worthwhile_rules(&self) -> Option<System> {
        let image = |rule: &Rule| Some(self.rule(rule)).filter(|image| image.lhs != image.rhs);
        let left = self.system.flat_map(|rule| Vec::from_iter(image(rule)));
        let before = self.system.rules().count();
        let dropped = before - left.rules().count();
        let is_hopeless = left.strict().is_empty() || left.rules().any(|rule| rule.lhs.is_var());
        (dropped * ONE_IN >= before && !is_hopeless).then_some(left)
    }

    /// The same step for the whole system.
    fn lift(&self, step: &Step) -> Option<Step> {
        let Step::RuleRemoval(RuleRemoval { order: Order::Polynomial(order), removed }) = step else {
            return None;
        };
        let function = |representative: &Symbol| match order.functions.0.get(representative) {
            Some(function) => function.clone(),
            None => vec![Polynomial::sum_of(Term::generic(representative).vars(), Number::default())],
        };
        let symbols = self.representatives.iter();
        let functions = symbols.map(|(symbol, representative)| (symbol.clone(), function(representative)));
        let order = Polynomials { functions: Functions(functions.collect()), ..order.clone() };
        let removed = self.system.rules().filter(|rule| removed.contains(&self.rule(rule)));
        Some(Step::RuleRemoval(RuleRemoval {
            order: Order::Polynomial(order),
            removed: removed.cloned().collect(),
        }))
    }
}

/// A rule f(x, y) → g(x, y) makes f and g names of one symbol.
fn representatives(system: &System) -> Map<Symbol, Symbol> {
    let symbols: Set<&Symbol> = system.rules().flat_map(Rule::symbols).collect();
    let number = |term: &Term| symbols.get_index_of(term.root()?);
    let mut classes = UnionFind::new(symbols.len());
    for Rule { lhs, rhs } in system.rules() {
        let renames = lhs.args() == rhs.args() && lhs.args().iter().all(Term::is_var) && lhs.is_linear();
        if renames && let Some((old, new)) = number(lhs).zip(number(rhs)) {
            classes.union(old, new);
        }
    }
    let representative = |number: usize| symbols[classes.find(number)].clone();
    symbols.iter().enumerate().map(|(number, symbol)| ((*symbol).clone(), representative(number))).collect()
}

/// The unary symbols that a rule m(x) → x drops, and those that meet most other symbols at the top of a left side.
fn markers(system: &System, representatives: &Map<Symbol, Symbol>) -> Set<Symbol> {
    let mut markers = Set::default();
    let mut neighbours: Map<&Symbol, Set<&Symbol>> = Map::default();
    for Rule { lhs, rhs } in system.rules() {
        let Some(root) = lhs.root().map(|root| &representatives[root]) else { continue };
        if rhs.is_var() && lhs.args() == std::slice::from_ref(rhs) {
            markers.insert(root.clone());
        }
        for below in lhs.args().iter().filter_map(Term::root).filter(|symbol| symbol.arity() > 0) {
            let below = &representatives[below];
            neighbours.entry(root).or_default().insert(below);
            neighbours.entry(below).or_default().insert(root);
        }
    }
    let functions: Set<&Symbol> = representatives.values().filter(|symbol| symbol.arity() > 0).collect();
    for (symbol, others) in neighbours {
        if symbol.arity() == 1 && 2 * others.len() > functions.len() {
            markers.insert(symbol.clone());
        }
    }
    markers
}

#[cfg(test)]
mod tests {
    use super::*;
    use dwindle_kernel::Question;
    use dwindle_kernel::order::Carrier;
    use dwindle_testing::system;

    const MARKED: &str = "mark(add(x, y)) -> go(mark(x), y)  mark(s(x)) -> s(mark(x))  mark(o) -> o  \
        mark(g(x)) -> g(mark(x))  mark(h(x)) -> h(mark(x))  \
        go(x, y) -> add(x, y)  go(o, y) -> mark(y)  go(s(x), y) -> s(add(x, y))";

    #[test]
    fn renaming_and_marking_are_left_out() {
        let left = Skeleton::of(&system(MARKED)).worthwhile_rules().unwrap();
        let names =
            ["go(o, y) -> y  go(s(x), y) -> s(go(x, y))", "add(o, y) -> y  add(s(x), y) -> s(add(x, y))"];
        assert!(names.map(system).contains(&left), "{left:?}");
    }

    #[test]
    fn a_system_without_bookkeeping_has_no_skeleton() {
        let plain = system("add(o, y) -> y  add(s(x), y) -> s(add(x, y))  mul(o, y) -> o");
        assert_eq!(Skeleton::of(&plain).worthwhile_rules(), None);
    }

    #[test]
    fn a_lifted_step_removes_the_rules_behind_those_of_the_skeleton() {
        let whole = system(MARKED);
        let skeleton = Skeleton::of(&whole);
        let left = skeleton.worthwhile_rules().unwrap();
        let weight =
            |symbol: &Symbol| vec![Polynomial::sum_of(Term::generic(symbol).vars(), Number::from(1))];
        let weights = left.rules().flat_map(Rule::symbols).map(|symbol| (symbol.clone(), weight(symbol)));
        let order = Order::Polynomial(Polynomials::plain(Carrier::naturals(), Functions(weights.collect())));
        let step = Step::RuleRemoval(RuleRemoval { order, removed: vec![left.strict()[0].clone()] });
        let subgoals = Termination::infer(&skeleton.lift(&step).unwrap(), &Goal::System(whole.clone()));
        assert_eq!(subgoals.unwrap(), [Goal::System(whole.without(system("go(o, y) -> mark(y)").strict()))]);
    }
}
