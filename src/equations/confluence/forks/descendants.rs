//! An automaton for a ground term and all its reducts, and as few other terms as may be.

use dwindle_engine::growing::Growing;
use dwindle_terms::automata::{Assignment, Automaton, Budget, Obligation};
use dwindle_terms::{Rule, Symbol, Term};

/// Up to some size an automaton grows exactly, or by shortcuts. Then states are shared, so that it ends.
#[derive(Clone, Copy, Debug)]
pub enum Growth {
    Exact(usize),
    Brief(usize),
}

/// In the order in which they are worth trying.
pub const GROWTHS: [Growth; 4] = [Growth::Exact(0), Growth::Brief(60), Growth::Exact(20), Growth::Exact(120)];

const MAX_SIZE: usize = 400;

pub fn descendants(rules: &[Rule], term: &Term, growth: Growth, budget: &mut Budget) -> Option<Automaton> {
    let mut growing = Growing::<Symbol>::new(1);
    growing.meet_exactly(&Obligation { term, mark: (), assignment: Assignment::new(), target: 0 });
    let start = growing.size();
    loop {
        let known = growing.size();
        for obligation in growing.indexed.obligations(rules, budget).ok()? {
            match growth {
                _ if growing.indexed.meets(&obligation) => {}
                _ if growing.size() > start + MAX_SIZE => return None,
                Growth::Exact(size) if growing.size() < start + size => growing.meet_exactly(&obligation),
                Growth::Brief(size) if growing.size() < start + size => growing.meet_briefly(&obligation),
                _ => growing.meet_coarsely(&obligation),
            }
        }
        if growing.size() == known {
            return Some(Automaton { finals: vec![0], ..growing.indexed.automaton });
        }
    }
}
