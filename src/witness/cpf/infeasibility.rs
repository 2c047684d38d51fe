//! Certificates for infeasibility. CPF has them for oriented conditions, and judges those by the rules without theirs.

use dwindle_kernel::infeasibility::{
    Ancestors, Completion, Infeasibility, Inlined, Inlining, Obstacle, Reachability, RewritePair, Side, Step,
    compound, obstacle,
};
use dwindle_kernel::order::{Criteria, Order};
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::automata::Automaton;
use dwindle_terms::{ConditionType, ConditionalRule, Feasibility, Names, Rule, Set, Symbol, Term};

use super::lacks::Lack;
use super::ordered::Run;
use super::parts::Part;
use super::write::certificate;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

const CHECKED: &str = "the proof is checked";
const SOLUTION: &str = "a substitution that meets the conditions";
const OTHER_TYPE: &str = "conditions that are not oriented";

/// The proof that follows a step, with its goal. Only a step that leaves a goal is checked again.
fn rest<'a>(
    proof: &'a Proof<Infeasibility>,
    goal: &Feasibility,
) -> Option<(&'a Proof<Infeasibility>, Feasibility)> {
    let subproof = proof.subproofs.first()?;
    Some((subproof, Infeasibility::infer(&proof.step, goal).expect(CHECKED).remove(0)))
}

/// The first part of a checked proof that CPF has no form for.
pub fn lacking_infeasibility(proof: &Proof<Infeasibility>, goal: &Feasibility, dialect: Dialect) -> Lack {
    if goal.system().kind() != ConditionType::Oriented {
        return Some(OTHER_TYPE);
    }
    match (&*proof.step, rest(proof, goal)) {
        (Step::Subset(_) | Step::Inlining(_) | Step::IdleRules, Some((proof, goal))) => {
            lacking_infeasibility(proof, &goal, dialect)
        }
        (Step::Reachability(_), Some((proof, goal))) => lacking_nonreachability(proof, &goal, dialect),
        _ => lacking_nonreachability(proof, goal, dialect),
    }
}

fn lacking_nonreachability(proof: &Proof<Infeasibility>, goal: &Feasibility, dialect: Dialect) -> Lack {
    let is_single = goal.conditions().len() == 1 && !goal.system().has_conditions();
    match &*proof.step {
        Step::Roots | Step::Ancestors(_) => None,
        Step::Reversal if is_single => {
            rest(proof, goal).and_then(|(proof, goal)| lacking_nonreachability(proof, &goal, dialect))
        }
        Step::Completion(step) => run_of(step, goal).err(),
        Step::RewritePair(step) if is_single && dialect == Dialect::Cpf3 && is_expressible(&step.order) => {
            None
        }
        Step::RewritePair(_) => Some("a co-rewrite pair"),
        Step::Exhaustion(_) => Some("a list of all reducts"),
        Step::FiniteModel(_) => Some("a finite model"),
        Step::IntegerModel(_) => Some("a model over the integers"),
        Step::Unravelling => Some("conditional rules as equations"),
        Step::Elimination => Some("the inlining of the conditions that are asked about"),
        Step::Orientation => Some(OTHER_TYPE),
        Step::Subset(_) | Step::Inlining(_) | Step::IdleRules | Step::Reachability(_) | Step::Reversal => {
            Some("this order of the steps for infeasibility")
        }
    }
}

fn is_expressible(order: &Order) -> bool {
    !matches!(order, Order::Polynomial(order) if !matches!(order.criteria, Criteria::Absolute))
}

fn run_of(step: &Completion, goal: &Feasibility) -> Result<Run, &'static str> {
    Run::new(&step.equations(goal).expect(CHECKED), &step.system)
}

pub fn write_infeasibility(verified: &Verified<Infeasibility>, names: &Names, dialect: Dialect) -> Written {
    let proof = verified.proof().ok_or(SOLUTION)?;
    match lacking_infeasibility(proof, verified.subject(), dialect) {
        Some(lack) => Err(lack),
        None => Ok(document(CpfWriter::new(names, dialect), proof, verified.subject())),
    }
}

fn document(writer: CpfWriter, proof: &Proof<Infeasibility>, goal: &Feasibility) -> String {
    let claim = |w: &mut CpfWriter| w.verdict("infeasibility", true);
    certificate(writer, |w| w.infeasibility_input(goal), claim, |w| w.infeasibility_proof(proof, goal))
}

pub fn infeasibility_parts(verified: &Verified<Infeasibility>, dialect: Dialect) -> Vec<Part<'_>> {
    vec![match verified.witness() {
        Witness::Proof(proof) => infeasibility_part(proof, verified.subject(), dialect),
        Witness::Refutation(_) => Part::assumed(SOLUTION, []),
    }]
}

/// CPF cannot assume a step within such a proof. So a step is checked only together with all that follow it.
pub fn infeasibility_part<'a>(
    proof: &'a Proof<Infeasibility>,
    goal: &Feasibility,
    dialect: Dialect,
) -> Part<'a> {
    match lacking_infeasibility(proof, goal, dialect) {
        Some(lack) => Part::assumed(
            lack,
            rest(proof, goal).map(|(proof, goal)| infeasibility_part(proof, &goal, dialect)),
        ),
        None => {
            let goal = goal.clone();
            Part::checked(move |names| document(CpfWriter::partial(names), proof, &goal), [])
        }
    }
}

impl CpfWriter<'_> {
    fn infeasibility_input(&mut self, goal: &Feasibility) {
        self.element("infeasibilityInput", |w| match w.dialect {
            Dialect::Cpf2 => {
                w.rules_with_conditions(goal.system().rules());
                w.rules("probs", goal.conditions());
            }
            Dialect::Cpf3 => {
                w.element("ctrs", |w| {
                    w.element("conditionType", |w| w.empty("oriented"));
                    w.rules_with_conditions(goal.system().rules());
                });
                w.list("infeasibilityQuery", goal.conditions(), Self::rule);
            }
        });
    }

    fn rules_with_conditions(&mut self, rules: &[ConditionalRule]) {
        self.list("rules", rules, |w, rule| w.conditional_rule("rule", rule));
    }

    /// Of a proof that [`lacking_infeasibility`] has no objection to.
    pub fn infeasibility_proof(&mut self, proof: &Proof<Infeasibility>, goal: &Feasibility) {
        self.newline();
        self.element("infeasibilityProof", |w| match (&*proof.step, rest(proof, goal)) {
            (Step::Subset(_), Some((proof, rest))) => w.element("infeasibleSubset", |w| {
                w.list("rules", rest.conditions(), Self::rule);
                w.infeasibility_proof(proof, &rest);
            }),
            (Step::IdleRules, Some((proof, rest))) => w.element("ifritRules", |w| {
                w.rules_with_conditions(rest.system().rules());
                w.infeasibility_proof(proof, &rest);
            }),
            (Step::Inlining(step), Some((proof, rest))) => {
                let name =
                    if step.side == Side::Left { "leftInlineConditions" } else { "rightInlineConditions" };
                w.element(name, |w| {
                    w.inlined_conditions(step, goal.system().rules());
                    w.infeasibility_proof(proof, &rest);
                });
            }
            (Step::Reachability(step), Some((proof, rest))) => {
                w.implied_condition(*step, goal, |w| w.nonreachability(proof, &rest));
            }
            _ => w.implied_condition(Reachability::Together, goal, |w| w.nonreachability(proof, goal)),
        });
    }

    pub(super) fn inlined_conditions(&mut self, step: &Inlining, rules: &[ConditionalRule]) {
        let (rules, log) = step.applied(rules);
        self.rules_with_conditions(&rules);
        self.list("inlinedRules", &log, |w, Inlined { rule, condition }| {
            w.element("inlinedRule", |w| {
                w.conditional_rule("rule", rule);
                w.element("inlinedConditions", |w| w.element("condition", |w| w.sides(condition)));
            });
        });
    }

    fn implied_condition(&mut self, step: Reachability, goal: &Feasibility, rest: impl FnOnce(&mut Self)) {
        match (step, goal.conditions()) {
            (Reachability::Together, [only]) => self.element("infeasibleEquation", |w| {
                w.rule(only);
                rest(w);
            }),
            (Reachability::Together | Reachability::Wrapped, _) => {
                self.element("infeasibleCompoundConditions", |w| {
                    w.name(compound(goal).name());
                    rest(w);
                })
            }
            (Reachability::Chain { first, second }, all) => self.element("infeasibleTrans", |w| {
                [&all[first].lhs, &all[first].rhs, &all[second].rhs]
                    .into_iter()
                    .for_each(|term| w.term(term));
                rest(w);
            }),
            (Reachability::NormalForm { normal, other }, all) => self.element("infeasibleRhssEqual", |w| {
                [&all[normal].lhs, &all[other].lhs, &all[other].rhs]
                    .into_iter()
                    .for_each(|term| w.term(term));
                w.element("nonjoinabilityProof", |w| match w.dialect {
                    Dialect::Cpf2 => rest(w),
                    Dialect::Cpf3 => w.element("nonjoinableGroundNF", rest),
                });
            }),
        }
    }

    fn nonreachability(&mut self, proof: &Proof<Infeasibility>, goal: &Feasibility) {
        self.newline();
        self.element("nonreachabilityProof", |w| match (&*proof.step, rest(proof, goal)) {
            (Step::Reversal, Some((proof, rest))) => {
                w.element("nonreachableReverse", |w| w.nonreachability(proof, &rest))
            }
            (Step::Roots, _) => w.roots(goal),
            (Step::Ancestors(step), _) => w.under_more_general(&step.rules, |w| w.ancestors(step, goal)),
            (Step::Completion(step), _) => w.truth_apart(step, goal),
            (Step::RewritePair(step), _) => w.rewrite_pair(step),
            _ => unreachable!("CPF has no form for the others"),
        });
    }

    /// Goes on with the `rules`, of which those of the goal are instances.
    fn under_more_general<'r>(
        &mut self,
        rules: impl IntoIterator<Item = &'r Rule>,
        rest: impl FnOnce(&mut Self),
    ) {
        self.element("nonreachableSubstApprox", |w| {
            w.list("rules", rules, Self::rule);
            w.element("nonreachabilityProof", rest);
        });
    }

    /// CeTA compares the targets of a variable only if some rule has their symbols. One that does nothing will do.
    fn roots(&mut self, goal: &Feasibility) {
        let rules = goal.system().underlying();
        let Some(Obstacle::Targets(_, targets)) = obstacle(rules, &goal.conditions()[0]) else {
            return self.empty("nonreachableTcap");
        };
        let listed = Term::app(Symbol::fresh("targets", targets.len(), &goal.signature()), targets);
        let idle = Rule::new(listed.clone(), listed);
        self.under_more_general(rules.iter().chain([&idle]), |w| w.empty("nonreachableTcap"));
    }

    fn ancestors(&mut self, step: &Ancestors, goal: &Feasibility) {
        let found = step.automaton(goal).expect(CHECKED);
        let mut signature: Set<Symbol> = found.transitions.keys().cloned().collect();
        let [constant, hole] = ["constant", "hole"].map(|stem| Symbol::fresh(stem, 0, &signature));
        signature.insert(constant.clone());
        let mut automaton = Automaton { finals: vec![found.target], ..Automaton::default() };
        automaton.add(constant.clone(), Vec::new(), 0);
        for (symbol, transitions) in &found.transitions {
            transitions
                .iter()
                .for_each(|(args, target)| automaton.add(symbol.clone(), args.clone(), *target));
        }
        self.element("nonreachableEtac", |w| {
            w.list("signature", &signature, |w, symbol| w.entry("symbol", symbol, |_| {}));
            w.name(constant.name());
            w.name(hole.name());
            w.automaton(&automaton);
            w.list("stateMap", found.patterns.iter().enumerate(), |w, (state, pattern)| {
                w.element("entry", |w| {
                    w.leaf("state", state);
                    w.term(&pattern.map_vars(&mut |_| Term::app(hole.clone(), [])));
                });
            });
        });
    }

    /// CeTA adds the two equations of the truth itself, and would keep a second copy of any equation.
    fn truth_apart(&mut self, step: &Completion, goal: &Feasibility) {
        let run = run_of(step, goal).expect("CPF has this run");
        let distinct = Set::from_iter(step.equations(goal).expect(CHECKED));
        let truth = &step.truth;
        self.under_more_general(distinct.iter().skip(2), |w| {
            w.element("nonreachableFGCR", |w| {
                for (role, name) in
                    [("eqSymbol", &truth.equal), ("trueSymbol", &truth.yes), ("falseSymbol", &truth.no)]
                {
                    w.element(role, |w| w.leaf("name", name));
                }
                w.element("orderedCompletion", |w| {
                    w.ordered_result(&run);
                    w.ordered_run(&run);
                });
            });
        });
    }

    fn rewrite_pair(&mut self, step: &RewritePair) {
        let pair = |w: &mut Self| w.element("nonreachableCorewritePair", |w| w.order(&step.order));
        if step.ascends {
            self.element("nonreachableReverse", |w| w.element("nonreachabilityProof", pair));
        } else {
            pair(self);
        }
    }
}
