//! Disproofs of confluence.

use dwindle_kernel::confluence as live;
use dwindle_terms::automata;

use crate::json::order::Order;
use crate::json::stored::twins;
use crate::json::term::{Conversion, Substitution};
use crate::json::termination::{Production, QuasiModel};

twins! {
    pub enum Refutation = live::Refutation { Fork(fork: Fork), FirstOrder }
    pub struct Fork = live::Fork { sides: [Conversion; 2], reason: Apartness }
    pub enum Apartness = live::Apartness { NormalForms, Caps, Separation(separation: Box<Separation>) }
    pub struct Separation = live::Separation { grounding: Substitution, separator: Separator }

    pub enum Separator = live::Separator {
        Automata(automata: [Automaton; 2]),
        QuasiModel(model: QuasiModel),
        Order(order: Order),
    }

    pub struct Automaton = automata::Automaton {
        transitions: Vec<Production>,
        epsilons: Vec<(u32, u32)>,
        finals: Vec<u32>,
    }
}
