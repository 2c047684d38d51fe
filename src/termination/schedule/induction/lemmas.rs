//! Looks for lemmas that refute a list of facts.
//!
//! A lemma must be general to serve as its own hypothesis. So each fact is dropped without which a short search
//! still finds no evaluations that make the others hold.

use dwindle_engine::Stop;
use dwindle_kernel::termination::{Evaluation, Fact, subsumes};
use dwindle_terms::{Set, Substitution, Term, Var};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::examples::{example, open};

/// So many lists of facts are unfolded before they are taken to be contradictory.
const TRIAL_LENGTH: usize = 40;
const MAX_FACTS: usize = 10;
const MAX_FACT_SIZE: usize = 30;
/// Bounds on a branch of the proof: its lemmas, and those of them that have several cases.
const MAX_DEPTH: usize = 24;
const MAX_SPLITS: usize = 4;
/// A bound on the facts that are split into cases.
const MAX_EFFORT: usize = 8_000;

pub struct Prover<'a> {
    evaluation: &'a Evaluation<'a>,
    stop: &'a Stop,
    pub lemmas: Vec<Vec<Fact>>,
    pub effort: usize,
    satisfiable: FxHashMap<Vec<Fact>, bool>,
}

#[derive(Clone, Copy)]
struct Allowance {
    depth: usize,
    splits: usize,
}

impl<'a> Prover<'a> {
    pub fn new(evaluation: &'a Evaluation<'a>, stop: &'a Stop) -> Self {
        Self { evaluation, stop, lemmas: Vec::new(), effort: 0, satisfiable: FxHashMap::default() }
    }

    /// Whether the lemmas, with new ones, refute the `facts`.
    pub fn refutes(&mut self, facts: &[Fact]) -> bool {
        (0..=MAX_SPLITS).any(|splits| self.refutes_within(facts, Allowance { depth: MAX_DEPTH, splits }))
    }

    fn refutes_within(&mut self, facts: &[Fact], allowance: Allowance) -> bool {
        if self.lemmas.iter().any(|lemma| subsumes(lemma, facts)) {
            return true;
        }
        if allowance.depth == 0 || self.effort > MAX_EFFORT || self.stop.is_raised() {
            return false;
        }
        let Some(core) = self.core(facts) else { return false };
        let splits = open(&core).map(|index| (index, self.evaluation.cases(&core, index)));
        for (index, cases) in splits.sorted_by_key(|(_, cases)| cases.len()) {
            self.effort += 1;
            let is_forced = cases.len() <= 1;
            let Some(splits) = allowance.splits.checked_sub(usize::from(!is_forced)) else { break };
            let rest = Allowance { depth: allowance.depth - 1, splits };
            let known = self.lemmas.len();
            let mut lemma = core.clone();
            lemma[..=index].rotate_right(1);
            self.lemmas.push(lemma);
            if cases.iter().all(|case| self.refutes_within(&case.facts, rest)) {
                return true;
            }
            self.lemmas.truncate(known);
            if is_forced {
                break;
            }
        }
        false
    }

    /// A few of the `facts` that still seem contradictory. `None` if all can hold, or they are too large.
    fn core(&mut self, facts: &[Fact]) -> Option<Vec<Fact>> {
        if self.is_satisfiable(facts) {
            return None;
        }
        let mut core = facts.to_vec();
        let mut index = 0;
        while index < core.len() {
            let dropped = core.remove(index);
            if self.is_satisfiable(&core) {
                core.insert(index, dropped);
                index += 1;
            }
        }
        let is_small = core.iter().flat_map(Fact::terms).all(|term| term.size() <= MAX_FACT_SIZE);
        (is_small && core.len() <= MAX_FACTS).then(|| renumbered(&core))
    }

    fn is_satisfiable(&mut self, facts: &[Fact]) -> bool {
        let facts = renumbered(facts);
        if let Some(known) = self.satisfiable.get(&facts) {
            return *known;
        }
        let is_satisfiable = example(self.evaluation, &facts, TRIAL_LENGTH, &mut self.effort).is_some();
        self.satisfiable.insert(facts, is_satisfiable);
        is_satisfiable
    }
}

fn renumbered(facts: &[Fact]) -> Vec<Fact> {
    let vars: Set<Var> = facts.iter().flat_map(Fact::terms).flat_map(Term::vars).collect();
    let renaming: Substitution = vars.into_iter().zip((0..).map(Term::var)).collect();
    facts.iter().map(|fact| fact.under(&renaming)).collect()
}
