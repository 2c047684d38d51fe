//! The reasons for the critical pairs. CeTA looks for an overlap at the root in both orders.

use dwindle_kernel::conditional::Instance;
use dwindle_kernel::conditional_confluence::{Basis, CriticalPair, Evaluation, Reason, Supposition};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::{Conversion, Proof};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{ConditionalSystem, Feasibility, Rule, Substitution, Term, Var};

use crate::cpf::write_terms::CpfWriter;

/// A pair with its reason, as it is or mirrored.
struct Listed<'a> {
    system: &'a ConditionalSystem,
    pair: CriticalPair,
    reason: &'a Reason,
    is_mirrored: bool,
}

impl Listed<'_> {
    /// Puts what is given for the outer and the inner rule in its own order.
    fn ordered<T>(&self, mut both: [T; 2]) -> [T; 2] {
        if self.is_mirrored {
            both.reverse();
        }
        both
    }

    fn conditions(&self) -> [&[Rule]; 2] {
        self.ordered(self.pair.conditions(self.system))
    }

    fn supposition(&self) -> Supposition {
        Supposition::new(self.system, &self.pair.equation)
    }
}

fn listed<'a>(system: &'a ConditionalSystem, basis: Basis, reasons: &'a [Reason]) -> Vec<Listed<'a>> {
    let mut all = Vec::new();
    for (pair, reason) in basis.pairs(system).into_iter().zip(reasons) {
        if pair.is_overlay() {
            all.push(Listed { system, pair: pair.clone(), reason, is_mirrored: true });
        }
        all.push(Listed { system, pair, reason, is_mirrored: false });
    }
    all
}

impl CpfWriter<'_> {
    pub(super) fn almost_orthogonal(&mut self, system: &ConditionalSystem, reasons: &[Reason]) {
        let mut pairs = listed(system, Basis::Orthogonal, reasons);
        pairs.retain(|listed| !matches!(listed.reason, Reason::Trivial));
        if pairs.is_empty() {
            return self.empty("almostOrthogonal");
        }
        self.element("almostOrthogonalModuloInfeasibility", |w| {
            w.list("aoInfeasibleConditions", &pairs, |w, listed| {
                w.newline();
                w.element("aoInfeasibleCondition", |w| {
                    listed.conditions().into_iter().for_each(|own| w.conditions("conditions", own));
                    w.element("aoInfeasibilityProof", |w| match listed.reason {
                        Reason::Infeasible(proof) => w.infeasible_pair(listed, proof),
                        Reason::Rivals(numbers) => w.rivals(listed, *numbers),
                        _ => unreachable!("orthogonality admits no others"),
                    });
                });
            });
        });
    }

    fn rivals(&mut self, listed: &Listed, numbers: [usize; 2]) {
        let (conditions, numbers) = (listed.conditions(), listed.ordered(numbers));
        let [first, second] = [0, 1].map(|side| &conditions[side][numbers[side]]);
        self.element("aoLhssEqual", |w| {
            [&first.lhs, &first.rhs, &second.rhs].into_iter().for_each(|term| w.term(term));
            w.element("nonjoinabilityProof", |w| w.empty("nonjoinableTcap"));
        });
    }

    fn infeasible_pair(&mut self, listed: &Listed, proof: &Proof<Infeasibility>) {
        let goal = Feasibility::new(listed.system.clone(), listed.pair.equation.conditions.clone());
        if !listed.is_mirrored {
            return self.infeasibility_proof(proof, &goal);
        }
        // The proof is for the conditions in their own order.
        self.element("infeasibilityProof", |w| {
            w.element("infeasibleSubset", |w| {
                w.list("rules", goal.conditions(), Self::rule);
                w.infeasibility_proof(proof, &goal);
            });
        });
    }

    /// For decreasing rules.
    pub(super) fn settled_pairs(&mut self, system: &ConditionalSystem, reasons: &[Reason]) {
        let pairs = listed(system, Basis::Decreasing, reasons);
        self.list("contextJoinableCCPs", &pairs, |w, listed| match listed.reason {
            Reason::Trivial => {
                w.joinable_pair(listed, &[], listed.pair.equation.rule.sides().map(Conversion::at))
            }
            Reason::Joins(joining) => w.joinable_pair(listed, &joining.instances, joining.sides.clone()),
            _ => {}
        });
        self.list("infeasibleConditions", &pairs, |w, listed| {
            if let Reason::Infeasible(proof) = listed.reason {
                w.element("infeasibleCondition", |w| {
                    w.conditions("conditions", listed.conditions().into_iter().flatten());
                    w.infeasible_pair(listed, proof);
                });
            }
        });
        self.list("unfeasibleCCPs", &pairs, |w, listed| {
            if let Reason::Evaluates(evaluation) = listed.reason {
                w.element("unfeasibleCCP", |w| w.unfeasible_pair(listed, evaluation));
            }
        });
    }

    fn joinable_pair(&mut self, listed: &Listed, instances: &[Instance], sides: [Conversion; 2]) {
        let supposed = listed.supposition();
        self.newline();
        self.element("contextJoinableCCP", |w| {
            listed.ordered(listed.pair.equation.rule.sides()).into_iter().for_each(|reduct| w.term(reduct));
            w.conditions("conditions", listed.conditions().into_iter().flatten());
            w.element("contextJoinabilityProof", |w| {
                w.term(sides[0].end());
                for side in listed.ordered(sides.each_ref()) {
                    w.conditional_sequence(&supposed.system, instances, side);
                }
                w.constants(&supposed);
            });
        });
    }

    fn unfeasible_pair(&mut self, listed: &Listed, evaluation: &Evaluation) {
        let Listed { system, pair, .. } = listed;
        let [outer, inner] = pair.rules.map(|number| &system.rules()[number]);
        // The two rules need one substitution, and so variables of their own.
        let offset = outer.var_bound();
        let shifted = pair.values[1].bindings().map(|(var, value)| (Var(var.0 + offset), value));
        let unifier: Substitution =
            pair.values[0].bindings().chain(shifted).map(|(var, value)| (var, value.clone())).collect();
        let rules = listed.ordered([outer.clone(), inner.map(|term| term.shifted(offset))]);

        let supposed = listed.supposition();
        let condition = &supposed.ground.conditions[evaluation.condition];
        let mut granted = Conversion::at(&condition.lhs);
        granted.push(Vec::new(), condition.clone(), condition.rhs.clone());
        self.substitution(&unifier);
        self.element("unfeasibilityProof", |w| {
            let terms: [&Term; 3] = [&condition.lhs, &condition.rhs, evaluation.reduction.end()];
            w.list("terms", terms, Self::term);
            for reduction in [&granted, &evaluation.reduction] {
                w.conditional_sequence(&supposed.system, &evaluation.instances, reduction);
            }
            w.list("rules", &rules, |w, rule| w.conditional_rule("rule", rule));
            w.constants(&supposed);
        });
    }

    fn constants(&mut self, supposed: &Supposition) {
        let constants =
            supposed.constants.bindings().filter_map(|(var, constant)| Some((var, constant.root()?)));
        self.list("constMap", constants, |w, (var, constant)| {
            w.element("entry", |w| {
                w.element("symbol", |w| w.name(constant.name()));
                w.leaf("const", w.names.of(var));
            });
        });
    }

    fn conditions<'r>(&mut self, name: &str, conditions: impl IntoIterator<Item = &'r Rule>) {
        self.list(name, conditions, |w, condition| w.element("condition", |w| w.sides(condition)));
    }
}
