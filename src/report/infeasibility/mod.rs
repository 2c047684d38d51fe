//! Why no substitution meets some conditions, or which one does.

mod models;
mod steps;

use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::infeasibility::{Infeasibility, Solution};
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_terms::{Feasibility, Rule};

use crate::conditional::{conditions, fulfilment};
use crate::document::{SectionKind, phrase};
use crate::page::Page;
use crate::rules::bindings;
use crate::worded::Worded;

impl Worded for Infeasibility {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let goal = verified.subject();
        let asked = conditions(goal.system().kind(), goal.conditions());
        let quantity = if verified.proof().is_some() { "No" } else { "Some" };
        page.say(phrase![quantity, " substitution meets ", asked, " under these rules:"]);
        page.conditional_rules(goal.system());
        match verified.witness() {
            Witness::Proof(proof) => page.infeasibility(proof, goal),
            Witness::Refutation(solution) => {
                page.section(SectionKind::Step, |page| solved(page, solution, goal))
            }
        }
    }
}

impl Page {
    /// A section for each step of a checked proof.
    pub fn infeasibility(&mut self, proof: &Proof<Infeasibility>, goal: &Feasibility) {
        let Some(subproof) = proof.subproofs.first() else {
            return self.section(SectionKind::Step, |page| steps::word(page, &proof.step, goal, goal));
        };
        let rest = Infeasibility::infer(&proof.step, goal).expect("the proof is checked").remove(0);
        self.section(SectionKind::Step, |page| steps::word(page, &proof.step, goal, &rest));
        self.infeasibility(subproof, &rest);
    }
}

fn solved(page: &mut Page, solution: &Solution, goal: &Feasibility) {
    page.title("A solution");
    let variables = Rule::tuple(goal.conditions()).distinct_vars();
    let values = Vec::from_iter(variables.iter().map(|var| solution.substitution.image(*var)));
    let all_fulfilments =
        solution.instances.iter().flat_map(|own| &own.fulfilments).chain(&solution.fulfilments);
    let results = all_fulfilments.flat_map(Fulfilment::steps).map(|step| &step.result);
    let renaming = page.variables.renaming(values.iter().chain(results), &[]);
    let shown = solution.substitution.then(&renaming);
    let changed =
        Vec::from_iter(variables.into_iter().filter(|var| shown.image(*var).as_var() != Some(*var)));
    if !changed.is_empty() {
        page.say(phrase!["Take ", bindings(&shown, changed), "."]);
    }
    let instances = Vec::from_iter(solution.instances.iter().map(|own| own.under(&renaming)));
    page.instances(goal.system().kind(), &instances);
    page.say("Each condition holds:");
    page.list(solution.fulfilments.iter().map(|own| fulfilment(&own.under(&renaming))).collect());
}
