//! Writes certificates for polynomial upper bounds.

use dwindle_kernel::complexity::upper::{MatchBounds, with_tuples};
use dwindle_kernel::complexity::{Complexity, Counting, Stage, Step};
use dwindle_kernel::termination::Bounds;
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Names, Rule, Set, Symbol, System, UpperBound};

use super::Dialect;
use super::lacks::lacking_bound;
use super::write::certificate;
use super::write_terms::CpfWriter;

/// It fails with the part that CPF has no form for. The lower bound is left out.
pub fn write_upper_bound(
    verified: &Verified<Complexity>,
    names: &Names,
    dialect: Dialect,
) -> Result<String, &'static str> {
    let upper = verified.conclusion().map(|bounds| bounds.upper);
    let (Witness::Proof(sides), Some(UpperBound::Polynomial(degree))) = (verified.witness(), upper) else {
        return Err("anything but a polynomial upper bound");
    };
    let (subject, proof) = (verified.subject(), &sides.subproofs[1]);
    check_expressible(proof, subject)?;
    Ok(upper_bound_certificate(CpfWriter::new(names, dialect), proof, subject, degree))
}

pub(super) fn upper_bound_certificate(
    writer: CpfWriter,
    proof: &Proof<Complexity>,
    goal: &Counting,
    degree: usize,
) -> String {
    let input = |w: &mut CpfWriter| match w.dialect {
        Dialect::Cpf2 => w.complexity_input(goal, degree, CpfWriter::input),
        Dialect::Cpf3 => w.input(goal.system()),
    };
    let claim = |w: &mut CpfWriter| {
        w.element("property", |w| w.element("complexity", |w| w.measure(goal)));
        w.element("answer", |w| w.element("upperBound", |w| w.leaf("polynomial", degree)));
    };
    certificate(writer, input, claim, |w| w.upper_bound(proof, goal, degree))
}

pub(super) fn rest_of(proof: &Proof<Complexity>, goal: &Counting) -> Option<Counting> {
    proof.step.infer_upper(goal).expect("the proof is checked")
}

fn check_expressible(proof: &Proof<Complexity>, goal: &Counting) -> Result<(), &'static str> {
    lacking_bound(&proof.step, goal).map_or(Ok(()), Err)?;
    rest_of(proof, goal).map_or(Ok(()), |rest| check_expressible(&proof.subproofs[0], &rest))
}

impl CpfWriter<'_> {
    pub(super) fn signature(&mut self, name: &str, symbols: &Set<Symbol>) {
        self.list(name, symbols, |w, symbol| w.entry("symbol", symbol, |_| {}));
    }

    pub(super) fn complexity_input(&mut self, goal: &Counting, degree: usize, rules: fn(&mut Self, &System)) {
        self.element("complexityInput", |w| {
            rules(w, goal.system());
            w.measure(goal);
            w.leaf("polynomial", degree);
        });
    }

    fn measure(&mut self, goal: &Counting) {
        let start = goal.start();
        if start.is_basic() {
            self.element("runtimeComplexity", |w| {
                w.signature("signature", &start.constructors);
                w.signature("signature", &start.roots);
            });
        } else {
            self.element("derivationalComplexity", |w| w.signature("signature", &start.roots));
        }
    }

    pub(super) fn upper_bound(&mut self, proof: &Proof<Complexity>, goal: &Counting, degree: usize) {
        if lacking_bound(&proof.step, goal).is_some() {
            return self.element("complexityProof", |w| w.assume_upper_bound(proof, goal, degree));
        }
        let name = match &*proof.step {
            Step::Shifting(_) => "ruleShifting",
            Step::MatchBounds(_) => "relativeBounds",
            Step::Inapplicable(_) => "removeNonApplicableRules",
            Step::Unusable(_) => "usableRules",
            Step::DependencyTuples => "dtTransformation",
            Step::WeakPairs => "wdpTransformation",
            _ => "rIsEmpty",
        };
        self.newline();
        self.element("complexityProof", |w| {
            w.element(name, |w| {
                w.counting_parameters(&proof.step, goal);
                rest_of(proof, goal).iter().for_each(|rest| w.upper_bound(&proof.subproofs[0], rest, degree));
            });
        });
    }

    /// Lists the goal's own copies of rules, since CeTA compares variable names.
    fn counting_parameters(&mut self, step: &Step, goal: &Counting) {
        let all = goal.system().union();
        let own = |w: &mut Self, name, rules: &[Rule]| w.rules(name, all.restricted_to(rules).iter());
        match step {
            Step::Shifting(step) => {
                self.order(&step.order);
                own(self, "trs", &step.counted);
                step.usable.iter().for_each(|usable| own(self, "usableRules", usable));
            }
            Step::MatchBounds(MatchBounds { counted, automaton }) => {
                let (accepting, states) =
                    ([automaton.start, automaton.start ^ 1], 1 + usize::from(goal.start().is_basic()));
                self.element("bounds", |w| {
                    w.bounds_accepting(Bounds::Match, automaton, &accepting[..states])
                });
                own(self, "trs", counted);
            }
            Step::Inapplicable(removed) => own(self, "trs", removed),
            Step::Unusable(removed) => own(self, "nonUsableRules", removed),
            Step::DependencyTuples => self.tuples(goal, Stage::DependencyTuples, "DT"),
            Step::WeakPairs => self.tuples(goal, Stage::WeakPairs, "WDP"),
            _ => {}
        }
    }

    fn tuples(&mut self, goal: &Counting, stage: Stage, kind: &str) {
        let tuples = with_tuples(goal, stage);
        if stage == Stage::WeakPairs {
            let compounds = tuples.iter().filter_map(|(_, tuple)| tuple.rhs.root()).cloned().collect();
            self.signature("compoundSymbols", &compounds);
        }
        let (strict, weak) = tuples.split_at(goal.system().strict().len());
        for (part, listed) in [("strict", strict), ("weak", weak)] {
            self.list(&format!("{part}{kind}s"), listed, |w, (rule, tuple)| {
                w.list(&format!("ruleWith{kind}"), [*rule, tuple], Self::rule);
            });
        }
        let patterns = tuples.iter().filter(|_| goal.is_innermost()).map(|(_, tuple)| &tuple.lhs);
        self.list("innermostLhss", patterns, Self::term);
    }
}
