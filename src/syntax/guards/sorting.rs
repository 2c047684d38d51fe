//! Sorts for rules that declare none: Booleans where the rules ask for them, and integers elsewhere.

use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::Sort;
use dwindle_terms::{Map, Problem, Profile, Set, Sorts, Symbol, Term, Var, reachable};

/// Something that has a sort.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Slot {
    Integer,
    Boolean,
    Argument(Symbol, usize),
    Result(Symbol),
    /// With the place of its rule.
    Variable(usize, Var),
}

/// Those that must have the same sort.
#[derive(Default)]
struct Links(Map<Slot, Vec<Slot>>);

/// `None` if something would have to be both an integer and a Boolean.
pub fn inferred_sorts(system: &ConstrainedSystem) -> Option<Sorts> {
    let mut links = Links::default();
    let mut symbols = Set::default();
    for (place, rule) in system.rules().iter().enumerate() {
        let slot = |term: &Term| match term {
            Term::Var(var) => Slot::Variable(place, *var),
            Term::App(app) => match system.builtin(&app.symbol) {
                Some(builtin) => Slot::of(builtin.result_sort()),
                None => Slot::Result(app.symbol.clone()),
            },
        };
        links.add(slot(&rule.rule.lhs), slot(&rule.rule.rhs));
        rule.guard.iter().for_each(|guard| links.add(slot(guard), Slot::Boolean));
        for part in rule.terms().flat_map(Term::subterms) {
            let Some(symbol) = part.root() else { continue };
            let builtin = system.builtin(symbol);
            symbols.extend(builtin.is_none().then_some(symbol));
            for (index, argument) in part.args().iter().enumerate() {
                let own = Slot::Argument(symbol.clone(), index);
                let expected = builtin.as_ref().map_or(own, |builtin| Slot::of(builtin.argument_sort(index)));
                links.add(expected, slot(argument));
            }
        }
    }

    let booleans = reachable([Slot::Boolean], |slot| links.0.get(&slot).cloned().unwrap_or_default());
    let name = |slot: Slot| if booleans.contains(&slot) { Sort::Bool } else { Sort::Int }.name().to_owned();
    let profile = |symbol: &Symbol| Profile {
        args: (0..symbol.arity()).map(|index| name(Slot::Argument(symbol.clone(), index))).collect(),
        result: name(Slot::Result(symbol.clone())),
    };
    let sorts = Sorts(symbols.into_iter().map(|symbol| (symbol.clone(), profile(symbol))).collect());
    (!booleans.contains(&Slot::Integer)).then_some(sorts)
}

/// Whether it has guards, and declares other sorts than its rules suggest.
pub fn has_own_sorts(problem: &Problem) -> bool {
    let (Some(system), Some(declared)) = (problem.written_guards(), &problem.query.runs.sorts) else {
        return false;
    };
    let agrees =
        |inferred: Sorts| inferred.0.iter().all(|(symbol, profile)| declared.0.get(symbol) == Some(profile));
    !inferred_sorts(system).is_some_and(agrees)
}

impl Slot {
    fn of(sort: Sort) -> Self {
        if sort == Sort::Int { Slot::Integer } else { Slot::Boolean }
    }
}

impl Links {
    fn add(&mut self, one: Slot, other: Slot) {
        self.0.entry(one.clone()).or_default().push(other.clone());
        self.0.entry(other).or_default().push(one);
    }
}
