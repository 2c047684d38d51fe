//! Sets of tuples of terms. An automaton reads the terms of a tuple laid over each other, each on its own track.
//!
//! Proof: docs/arguments/equations.md, "The first-order theory" and "Infinitely many terms".

use dwindle_terms::automata::{Automaton, Budget, State, TooLarge, Transition, Wanted};
use dwindle_terms::{Set, Symbol, Term};
use itertools::Itertools;
use smallvec::SmallVec;

use super::formula::Variable;

/// For each track the number of its symbol, or `None` where its term has no such position.
pub type Column = SmallVec<[Option<u32>; 3]>;

#[derive(Clone)]
pub struct Relation<'a> {
    pub signature: &'a Set<Symbol>,
    /// One for each track.
    pub variables: Vec<Variable>,
    /// It is trimmed. Without variables it accepts the empty column, or nothing.
    pub automaton: Automaton<Column>,
}

pub fn greatest_arity(signature: &Set<Symbol>) -> usize {
    signature.iter().map(Symbol::arity).max().unwrap_or(0)
}

impl<'a> Relation<'a> {
    pub fn truth(signature: &'a Set<Symbol>, holds: bool) -> Self {
        let leaf = Transition { symbol: Column::new(), args: Vec::new(), target: 0 };
        let automaton = Automaton {
            transitions: vec![leaf],
            epsilons: Vec::new(),
            finals: Vec::from_iter(holds.then_some(0)),
        };
        Self { signature, variables: Vec::new(), automaton: automaton.trimmed() }
    }

    /// The tuples in which all terms are the same.
    pub fn diagonal(signature: &'a Set<Symbol>, variables: &[Variable]) -> Self {
        let mut automaton = Automaton { finals: vec![0], ..Automaton::default() };
        for (number, symbol) in (0..).zip(signature) {
            automaton.add(variables.iter().map(|_| Some(number)).collect(), vec![0; symbol.arity()], 0);
        }
        Self { signature, variables: variables.to_vec(), automaton }
    }

    /// Just this `term`, if it is a ground term of the signature. Each of its parts has a state.
    pub fn singleton(signature: &'a Set<Symbol>, variable: Variable, term: &Term) -> Self {
        let parts: Set<&Term> = term.subterms().collect();
        let state = |part: &Term| parts.get_index_of(part).expect("it is a part") as State;
        let mut automaton = Automaton { finals: vec![state(term)], ..Automaton::default() };
        for part in &parts {
            if let Some(number) = part.root().and_then(|root| signature.get_index_of(root)) {
                let column = Column::from_elem(Some(number as u32), 1);
                automaton.add(column, part.args().iter().map(state).collect(), state(part));
            }
        }
        Self { signature, variables: vec![variable], automaton: automaton.trimmed() }
    }

    fn with(&self, variables: Vec<Variable>, automaton: Automaton<Column>) -> Self {
        Self { signature: self.signature, variables, automaton: automaton.trimmed() }
    }

    fn track(&self, variable: &Variable) -> Option<usize> {
        self.variables.iter().position(|own| own == variable)
    }

    fn tracks(&self, variables: &[Variable]) -> Vec<usize> {
        variables.iter().map(|variable| self.track(variable).expect("the variable has a track")).collect()
    }

    pub fn covers(&self, other: &Self) -> bool {
        other.variables.iter().all(|variable| self.variables.contains(variable))
    }

    /// The part of a column on some `tracks` with its number of arguments, unless no term has that position.
    fn part(&self, column: &Column, tracks: &[usize]) -> Option<(Column, usize)> {
        let part: Column = tracks.iter().map(|track| column[*track]).collect();
        let arity = part.iter().flatten().map(|number| self.signature[*number as usize].arity()).max()?;
        Some((part, arity))
    }

    /// Over the variables of both.
    pub fn and(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        let shared = other.variables.iter().map(|variable| self.track(variable)).collect_vec();
        let combine = |left: Option<&Column>, right: Option<&Column>| {
            let mut column = left.cloned().unwrap_or_else(|| Column::from_elem(None, self.variables.len()));
            for (index, track) in shared.iter().enumerate() {
                let entry = right.and_then(|right| right[index]);
                match track {
                    Some(track) if column[*track] != entry => return None,
                    Some(_) => {}
                    None => column.push(entry),
                }
            }
            Some(column)
        };
        let variables = self.variables.iter().chain(&other.variables).copied().unique().collect_vec();
        budget.expect_transitions(variables.len(), greatest_arity(self.signature));
        let roots = self.automaton.final_pairs(&other.automaton);
        let automaton = self.automaton.product(&other.automaton, roots, combine, budget)?;
        Ok(self.with(variables, automaton))
    }

    /// It must cover the `other`.
    pub fn without(&self, other: &Self, wanted: Wanted, budget: &mut Budget) -> Result<Self, TooLarge> {
        let tracks = self.tracks(&other.variables);
        budget.expect_transitions(self.variables.len(), greatest_arity(self.signature));
        let view = |column: &Column| tracks.iter().map(|track| column[*track]).collect::<Column>();
        Ok(self.with(self.variables.clone(), self.automaton.without(&other.automaton, view, wanted, budget)?))
    }

    pub fn or(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        let own = self.widened(&other.variables, budget)?;
        let other = other.widened(&own.variables, budget)?.restricted_to(&own.variables);
        budget.check_size(own.automaton.size() + other.automaton.size())?;
        Ok(Self { automaton: own.automaton.union(&other.automaton), ..other })
    }

    /// With any term for each of the `variables` that it lacks.
    pub fn widened(&self, variables: &[Variable], budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut missing = variables.iter().filter(|variable| !self.variables.contains(variable));
        missing
            .try_fold(self.clone(), |wider, new| wider.and(&Self::diagonal(self.signature, &[*new]), budget))
    }

    /// With only the tracks of these `variables`, in their order. The others get any terms that fit.
    pub fn restricted_to(&self, variables: &[Variable]) -> Self {
        if variables.is_empty() {
            return Self::truth(self.signature, !self.automaton.is_empty());
        }
        let tracks = self.tracks(variables);
        self.with(variables.to_vec(), self.automaton.projected(|column| self.part(column, &tracks)))
    }

    /// A binary relation between these two variables, which may be the same.
    pub fn between(&self, [left, right]: [Variable; 2]) -> Self {
        if left != right {
            return Self { variables: vec![left, right], ..self.clone() };
        }
        let merged = |column: &Column| self.part(column, &[0]).filter(|_| column[0] == column[1]);
        self.with(vec![left], self.automaton.projected(merged))
    }

    pub fn variables_but(&self, bound: &[Variable]) -> Vec<Variable> {
        self.variables.iter().copied().filter(|variable| !bound.contains(variable)).collect()
    }

    /// The tuples of the other variables that go with infinitely many terms for this one. Such a term sticks out from
    /// under the others somewhere, in a state of infinitely many terms. Each state gets a twin for runs that have
    /// passed such a place.
    pub fn infinite_in(&self, variable: Variable) -> Self {
        let others = self.variables_but(&[variable]);
        let infinite = self.automaton.infinite_states();
        if others.is_empty() {
            return Self::truth(
                self.signature,
                self.automaton.finals.iter().any(|state| infinite.contains(state)),
            );
        }
        let (tracks, offset) = (self.tracks(&others), self.automaton.state_bound());
        let twin = |state: &State| state + offset;
        let mut automaton = self.automaton.projected(|column| self.part(column, &tracks));
        automaton.finals = automaton.finals.iter().map(twin).collect();
        automaton.epsilons.extend(self.automaton.epsilons.iter().map(|(from, to)| (twin(from), twin(to))));
        for Transition { symbol, args, target } in &self.automaton.transitions {
            let Some((column, arity)) = self.part(symbol, &tracks) else { continue };
            let (kept, sticking_out) = args.split_at(arity);
            if sticking_out.iter().any(|state| infinite.contains(state)) {
                automaton.add(column.clone(), kept.to_vec(), twin(target));
            }
            for index in 0..arity {
                let mut args = kept.to_vec();
                args[index] = twin(&args[index]);
                automaton.add(column.clone(), args, twin(target));
            }
        }
        self.with(others, automaton)
    }

    /// A term for each variable.
    pub fn example(&self) -> Option<Vec<Term>> {
        let apply = |column: &Column, args: Vec<Vec<Option<Term>>>| {
            let term = |(track, number): (usize, &Option<u32>)| {
                let symbol = &self.signature[(*number)? as usize];
                Some(Term::app(symbol.clone(), args.iter().filter_map(|tuple| tuple[track].clone())))
            };
            column.iter().enumerate().map(term).collect_vec()
        };
        self.automaton.example(apply)?.into_iter().collect()
    }
}
