//! Why two terms are equal, or are not.

use dwindle_kernel::{Verified, equality as live};
use dwindle_terms::Names;

use super::completion::CompleteSystem;
use super::confluence::ConfluenceProof;
use super::fork::Apartness;
use super::ground_complete::GroundComplete;
use super::witness::{StatedProblem, Witness, only_variant};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::recorded::Recorded;
use crate::json::stored::{Entries, twins};
use crate::json::term::{Conversion, Substitution, Symbol, Term, Var};

impl Recorded for live::Equality {
    const NAME: &str = "equality";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Step, Distinction>;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(subject, variables)
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_equality(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, dialect: Dialect) -> Vec<Part<'_>> {
        cpf::equality_parts(verified, dialect)
    }
}

only_variant!(Step::Convertible, live::Convertible);

twins! {
    pub struct Convertible = live::Convertible { lemmas: Vec<Conversion>, conversion: Conversion }

    pub enum Distinction = live::Distinction {
        NormalForms(rule: NormalForms),
        Classes(rule: Classes),
        ConfluentRules(rule: ConfluentRules),
        GroundNormalForms(rule: GroundNormalForms),
        Algebra(rule: Algebra),
    }

    pub struct NormalForms = live::NormalForms { system: CompleteSystem }
    pub struct Classes = live::Classes { classes: Vec<Vec<Term>> }
    pub struct GroundNormalForms = live::GroundNormalForms { system: GroundComplete, grounding: Substitution }

    pub struct ConfluentRules = live::ConfluentRules {
        confluence: ConfluenceProof,
        sides: [Conversion; 2],
        reason: Apartness,
    }

    pub struct Algebra = live::Algebra {
        size: u32,
        tables: Entries<Symbol, Vec<u32>>,
        assignment: Entries<Var, u32>,
    }
}
