//! Proofs of non-termination.

use dwindle_kernel::termination as live;
use serde::{Deserialize, Serialize};

use super::systems::CompleteEncoding;
use crate::json::conditional::{ConditionalRule, Instance};
use crate::json::stored::{same_variants, twins};
use crate::json::term::{Position, RewriteStep, Rule, Substitution, Symbol, Term, Var};

twins! {
    pub enum Disproof = live::Disproof {
        Loop(found: Loop),
        IllFormedRule(rule: Rule),
        StringPatterns(deductions: Vec<Deduction>),
        TermPatterns(found: Box<SelfEmbedding>),
        RegularLanguage(language: RegularLanguage),
        RecurrentPair(found: Box<RecurrentPair>),
        FirstOrder,
        FullRewriting { join_steps: usize, disproof: Box<Disproof> },
        Subsystem { removed: Vec<Rule>, disproof: Box<Disproof> },
        DependencyPairs { pairs: Vec<Rule>, disproof: Box<Disproof> },
        ThroughConditions { consequences: Vec<Consequence>, found: Loop },
        OfInstances { instances: Vec<Instance>, found: Loop },
        EncodedLoop { encoding: Box<CompleteEncoding>, found: Loop },
        Unshadowed { disproof: Box<Disproof> },
    }

    pub struct Loop = live::Loop {
        start: Term,
        steps: Vec<RewriteStep>,
        position: Position,
        substitution: Substitution,
    }

    pub struct RecurrentPair = live::RecurrentPair {
        frame: Term,
        counter: Var,
        base: Term,
        context: Term,
        legs: [Leg; 2],
    }

    struct Leg = live::Leg { steps: Vec<RewriteStep>, position: Position }

    pub struct Consequence = live::Consequence {
        instance: ConditionalRule,
        fulfilments: Vec<Vec<RewriteStep>>,
    }

    pub enum Deduction = live::Deduction {
        Rule(left: Vec<Symbol>, right: Vec<Symbol>),
        Join { first: usize, left: Vec<Symbol>, right: Vec<Symbol>, second: usize, place: Place },
        Pump { premise: usize, length: usize, leftwards: bool },
        Lift(premise: usize),
        Regroup(premise: usize, derivation: Derivation),
    }

    pub struct Derivation = live::Derivation { from: Pattern, to: Pattern }

    struct Pattern = live::Pattern {
        prefix: Vec<Symbol>,
        block: Vec<Symbol>,
        factor: u16,
        offset: u16,
        suffix: Vec<Symbol>,
    }

    pub enum Place = live::Place {
        Prefix(offset: usize),
        Block(offset: usize),
        Suffix(offset: usize),
        Across,
    }

    pub struct SelfEmbedding = live::SelfEmbedding {
        steps: Vec<PatternStep>,
        pumping: Substitution,
        closing: Substitution,
        factor: u8,
        offset: u8,
        position: Position,
    }

    enum PatternStep = live::PatternStep {
        Rule(rule: Rule),
        Pump { premise: usize, left: Substitution, right: Substitution },
        PumpContext { premise: usize, pumping: Substitution, position: Position, hole: Var },
        Equivalent { premise: usize, is_left: bool, equivalence: Equivalence },
        Narrow { first: usize, second: usize, position: Position },
        Instantiate { premise: usize, part: Part<()>, by: Substitution },
        Shift { premise: usize, by: u8 },
        Rewrite { premise: usize, part: Part<Var>, steps: Vec<RewriteStep> },
    }

    enum Equivalence = live::Equivalence {
        Renaming(renaming: Substitution),
        Irrelevant { pumping: Substitution, closing: Substitution },
        Simplification { early: Substitution, rest: Substitution },
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Part<V> {
    Base,
    Pumping(V),
    Closing(V),
}

same_variants!(Part<()>, live::Part<()>, { Base, Pumping(unit), Closing(unit) });
same_variants!(Part<Var>, live::Part<dwindle_terms::Var>, { Base, Pumping(var), Closing(var) });

twins! {
    pub struct RegularLanguage = live::RegularLanguage { finals: Vec<u32>, productions: Vec<Production> }
    pub struct Production = live::Production { symbol: Symbol, args: Vec<u32>, target: u32 }
}
