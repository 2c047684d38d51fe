//! The inference rules of completion, with their log, for every store of rules (Bachmair, Dershowitz and Hsiang,
//! "Orderings for equational proofs", 1986). Each gives `None` if some term seems to have no normal form.

use std::sync::Arc;

use dwindle_engine::inference::Inference;
use dwindle_terms::{Position, Rule};
use itertools::Itertools;

use crate::derivation::{Claim, Equation, Fact, Reduction};

/// The inferences so far, if anyone wants to know.
pub type Log = Option<Vec<Inference>>;

/// What an instance of a rule needs in order to be a step.
#[derive(Clone, Copy, PartialEq)]
pub enum Guard {
    Nothing,
    /// Its sides must differ. They do unless some variables are the least constant.
    Differs,
    Decreases,
}

/// A rule, as a store has it.
pub struct Held<'a, E: Equation> {
    pub fact: &'a Arc<Fact<E>>,
    pub sides: [&'a E::Term; 2],
    pub guard: Guard,
}

/// A term that the rule `outer` rewrites at the root, and `inner` at the `position`.
pub struct Divergence<E: Equation> {
    pub outer: usize,
    pub inner: usize,
    pub position: Position,
    pub peak: E::Term,
    /// Modulo laws, the inner redex as its rule needs it.
    pub redex: Option<E::Term>,
    /// By the inner rule, and by the outer one.
    pub reducts: [E::Term; 2],
}

/// Numbered rules, and all that depends on how their terms are held and matched.
pub trait Store<E: Equation> {
    fn held(&self, number: usize) -> Held<'_, E>;

    /// As users see it.
    fn shown(&self, sides: [&E::Term; 2]) -> Rule;

    fn log(&mut self) -> &mut Log;

    /// Takes the `reductions` on to normal forms.
    fn normalise(&mut self, reductions: &mut [Reduction<E>]) -> Option<()>;

    /// The older rules that the `new` ones may rewrite, in the order in which they are to be revised.
    fn concerned_by(&self, new: &[usize]) -> Vec<usize>;

    /// For each side of the rule `old`, whether one of the `new` rules rewrites it.
    fn reducible_sides(&mut self, old: usize, new: &[usize]) -> [bool; 2];

    /// The `fact` has the same left side as the rule.
    fn replace(&mut self, number: usize, fact: Arc<Fact<E>>);

    /// The rule goes, and its equation is pending again.
    fn demote(&mut self, number: usize);
}

fn note<E: Equation, S: Store<E>>(store: &mut S, inference: impl FnOnce(&S) -> Inference) {
    let inference = store.log().is_some().then(|| inference(store));
    store.log().iter_mut().zip(inference).for_each(|(log, inference)| log.push(inference));
}

fn rule<E: Equation>(store: &impl Store<E>, number: usize) -> Rule {
    store.shown(store.held(number).sides)
}

/// For the rules that the `store` has just been given. It composes or collapses each older one that they rewrite.
pub fn orient<E: Equation>(store: &mut impl Store<E>, new: &[usize]) -> Option<()> {
    if store.log().is_some() {
        // Both directions of an equation are one inference.
        for &number in new.iter().unique_by(|number| store.held(**number).fact.identity()).collect_vec() {
            let is_kept = store.held(number).guard == Guard::Decreases;
            let inference = if is_kept { Inference::Keep } else { Inference::Orient };
            note(store, |store| inference(rule(store, number)));
        }
    }
    for old in store.concerned_by(new) {
        match store.reducible_sides(old, new) {
            [false, false] => {}
            [false, true] if store.held(old).guard == Guard::Nothing => compose(store, old)?,
            _ => {
                note(store, |store| Inference::Collapse(rule(store, old)));
                store.demote(old);
            }
        }
    }
    Some(())
}

fn compose<E: Equation>(store: &mut impl Store<E>, number: usize) -> Option<()> {
    let Held { fact, sides, .. } = store.held(number);
    let mut claim = Claim::by(fact, sides.map(Clone::clone));
    store.normalise(&mut claim.sides[1..])?;
    note(store, |store| Inference::Compose { old: rule(store, number), new: store.shown(claim.ends()) });
    store.replace(number, claim.into_fact());
    Some(())
}

/// The pending `fact` in normal form.
pub fn simplify<E: Equation>(store: &mut impl Store<E>, fact: &Arc<Fact<E>>) -> Option<Arc<Fact<E>>> {
    let mut claim = Claim::by(fact, fact.equation.sides().map(Clone::clone));
    store.normalise(&mut claim.sides)?;
    if claim.sides.iter().all(|side| side.steps.is_empty()) {
        return Some(fact.clone());
    }
    note(store, |store| match store.shown(fact.equation.sides()) {
        old if claim.is_trivial() => Inference::Delete(old),
        old => Inference::Simplify { old, new: store.shown(claim.ends()) },
    });
    Some(claim.into_fact())
}

/// The critical pair in normal form.
pub fn deduce<E: Equation>(store: &mut impl Store<E>, divergence: Divergence<E>) -> Option<Claim<E>> {
    let Divergence { outer, inner, position, peak, redex, reducts } = divergence;
    let step = (position, store.held(inner).fact.clone());
    let mut claim = Claim::critical_pair(&peak, step, store.held(outer).fact, reducts);
    claim.sides[0].redexes.extend(redex.map(|redex| (0, redex)));
    store.normalise(&mut claim.sides)?;
    if !claim.is_trivial() {
        note(store, |store| {
            let (position, _) = claim.sides[0].steps[0].clone();
            let [outer, inner] = [outer, inner].map(|number| rule(store, number));
            Inference::Deduce { new: store.shown(claim.ends()), outer, inner, position }
        });
    }
    Some(claim)
}
