//! Writes a checked proof as a certificate.

use super::Dialect;
use super::write_terms::CpfWriter;
use crate::format::xml::{self, Writer};
use crate::kernel::order::Arguments;
use crate::kernel::termination::{
    Component, Decomposition, DependencyPairs, ForwardInstantiation, Goal, Instantiation, MatchBounds,
    MonotonePair, Narrowing, QReduction, ReductionPair, RelativePairs, Rewriting, RuleRemoval, SizeChange,
    SizeChangeGraph, Split, Step, Subterm, SwitchToInnermost, Termination, Uncurrying, UsableRules,
    flat_contexts,
};
use crate::kernel::{Proof, Verified, Witness};
use crate::problem::{Regime, System};
use crate::term::{Names, Rule, RuleSet};

/// Writes a proof that the search made and that CPF can express. Those have none of the forms that only
/// readers produce.
pub fn write(verified: &Verified<Termination>, names: &Names, dialect: Dialect) -> String {
    let system = verified.subject();
    let witness = verified.witness();
    let claim = |w: &mut CpfWriter| w.verdict("termination", matches!(witness, Witness::Proof(_)));
    certificate(
        names,
        dialect,
        |w| w.input(system),
        claim,
        |w| match witness {
            Witness::Proof(proof) => w.proof(proof, &Goal::System(system.clone())),
            Witness::Refutation(disproof) => w.disproof(disproof, system),
        },
    )
}

/// The `input` of a certificate in CPF 3, as a document of its own.
pub fn write_input(system: &System, names: &Names) -> String {
    let mut writer = CpfWriter { text: xml::DECLARATION.to_owned(), dialect: Dialect::Cpf3, names };
    writer.element("input", |w| w.input(system));
    writer.text + "\n"
}

/// Only CPF 3 states the `claim`.
pub(super) fn certificate(
    names: &Names,
    dialect: Dialect,
    input: impl FnOnce(&mut CpfWriter),
    claim: impl FnOnce(&mut CpfWriter),
    proof: impl FnOnce(&mut CpfWriter),
) -> String {
    let mut writer = CpfWriter { text: xml::DECLARATION.to_owned(), dialect, names };
    let tool = ["dwindle", env!("CARGO_PKG_VERSION")];
    writer.element("certificationProblem", |w| match dialect {
        Dialect::Cpf2 => {
            w.element("input", input);
            w.leaf("cpfVersion", "2.1");
            w.element("proof", proof);
            let tool = |w: &mut CpfWriter| {
                ["name", "version"].iter().zip(tool).for_each(|(key, value)| w.leaf(key, value))
            };
            w.element("origin", |w| w.element("proofOrigin", |w| w.element("tool", tool)));
        }
        Dialect::Cpf3 => {
            w.leaf("cpfVersion", "3.0");
            w.empty("lookupTables");
            w.element("input", input);
            claim(w);
            w.element("proof", proof);
            w.element("metaInformation", |w| w.element("toolInfos", |w| w.leaf("toolInfo", tool.join(" "))));
        }
    });
    writer.text + "\n"
}

impl CpfWriter<'_> {
    pub(super) fn verdict(&mut self, property: &str, holds: bool) {
        self.element("property", |w| w.empty(property));
        self.element("answer", |w| w.empty(if holds { "yes" } else { "no" }));
    }

    /// CPF 2 has separate steps for relative problems.
    fn is_relative(&self, goal: &Goal) -> bool {
        let has_weak_rules = goal.as_system().is_some_and(|system| !system.weak.is_empty());
        self.dialect == Dialect::Cpf2 && goal.regime().is_plain() && has_weak_rules
    }

    pub(super) fn proof(&mut self, proof: &Proof<Termination>, goal: &Goal) {
        let kind = match (goal, goal.regime()) {
            (Goal::Pairs(_), Regime::Modulo(_)) => "acDPTerminationProof",
            (Goal::Pairs(_), _) => "dpProof",
            (_, Regime::Modulo(_)) => "acTerminationProof",
            (_, Regime::Conditional(_)) => "quasiReductiveProof",
            _ if self.is_relative(goal) => "relativeTerminationProof",
            _ => "trsTerminationProof",
        };
        let subgoals = proof.step.subgoals(goal).expect("the proof is checked");
        self.newline();
        self.element(kind, |w| {
            w.element(step_name(&proof.step, goal), |w| {
                if let Step::Graph(Decomposition { components }) = &*proof.step {
                    return w.components(components, proof.subproofs.iter().zip(&subgoals));
                }
                w.parameters(&proof.step, goal, &subgoals);
                for (subproof, subgoal) in proof.subproofs.iter().zip(&subgoals) {
                    if w.is_relative(goal) && subgoal.as_system().is_some_and(|rest| rest.weak.is_empty()) {
                        w.element(kind, |w| w.element("sIsEmpty", |w| w.proof(subproof, subgoal)));
                    } else {
                        w.proof(subproof, subgoal);
                    }
                }
            });
        });
    }

    pub(super) fn removal(&mut self, name: &str, rules: &RuleSet, removed: &[Rule]) {
        let listed =
            if self.dialect == Dialect::Cpf2 { rules.without(removed) } else { rules.restricted_to(removed) };
        self.rules(name, listed.iter());
    }

    /// Rules of a system: CPF 2 lists the strict and the weak ones of a relative problem apart.
    fn system_rules(&mut self, goal: &Goal, strict: &[Rule], weak: &[Rule]) {
        if self.is_relative(goal) {
            self.rules("trs", strict);
            self.rules("trs", weak);
        } else {
            self.rules("trs", strict.iter().chain(weak));
        }
    }

    fn resulting_rules(&mut self, goal: &Goal, subgoals: &[Goal]) {
        let strict = subgoals[0].leading_rules();
        let weak = subgoals[0].other_rules();
        self.system_rules(goal, strict, weak);
    }

    /// Lists the goal's own copies, since CeTA compares variable names.
    pub(super) fn usable(&mut self, goal: &Goal, usable: Option<&Vec<Rule>>) {
        if let Some(usable) = usable {
            self.rules("usableRules", goal.other_rules().restricted_to(usable).iter());
        }
    }

    /// All that stands between a step's name and its subproofs.
    fn parameters(&mut self, step: &Step, goal: &Goal, subgoals: &[Goal]) {
        if let Regime::Modulo(theories) = goal.regime() {
            return self.parameters_modulo(step, goal, theories, subgoals);
        }
        let leading = goal.leading_rules();
        let others = goal.other_rules();
        match step {
            Step::Unravelling(step) => self.unravelling(step, goal.regime().conditional_rules()),
            Step::Unrestricted | Step::RedexMarking(_) | Step::RegimePairs | Step::SimpleOrder(_) => {}
            Step::CompleteEncoding(_) | Step::MarkerErasure(_) | Step::Thunks | Step::RightGround => {}
            Step::Empty | Step::EqualityRemoval | Step::AsSystem | Step::Graph(_) => {}
            Step::SparseTiling(_) | Step::Untiling(_) => {}
            Step::Split(Split { removed }) => self.rules(
                "trs",
                leading.restricted_to(removed).iter().chain(others.restricted_to(removed).iter()),
            ),
            Step::Stripping | Step::ClosureBounds(_) => {}
            Step::Reversal => self.resulting_rules(goal, subgoals),
            Step::FlatContexts(_) => {
                let contexts = goal.as_system().into_iter().flat_map(flat_contexts);
                self.list("flatContexts", contexts, |w, (frame, hole)| w.context(&frame, &[hole]));
                self.resulting_rules(goal, subgoals);
            }
            Step::Labelling(model) => {
                self.model(model);
                let Goal::Pairs(labelled) = &subgoals[0] else { return self.resulting_rules(goal, subgoals) };
                self.rules("dps", labelled.pairs.iter());
                self.rules("trs", labelled.rules().iter());
                if !labelled.strategy_rules().is_empty() {
                    self.list(
                        "innermostLhss",
                        labelled.strategy_rules().iter().map(|rule| &rule.lhs),
                        Self::term,
                    );
                }
            }
            Step::MatchBounds(MatchBounds { bounds, automaton }) => self.bounds(*bounds, automaton),
            Step::RuleRemoval(RuleRemoval { order, removed }) => {
                self.order(order);
                let select =
                    self.pick::<fn(&RuleSet, &[Rule]) -> RuleSet>(RuleSet::without, RuleSet::restricted_to);
                self.system_rules(goal, &select(leading, removed), &select(others, removed));
            }
            Step::Uncurrying(uncurrying) => {
                self.uncurrying(uncurrying);
                self.rules("trs", &uncurrying.rules(leading));
            }
            Step::SwitchToInnermost(SwitchToInnermost { join_steps }) => self.joins(*join_steps),
            Step::DependencyPairs(DependencyPairs { pairs })
            | Step::RelativePairs(RelativePairs { pairs, .. }) => self.dependency_pairs(pairs),
            Step::Subterm(Subterm { projection, removed }) => {
                self.argument_filter(
                    projection.iter().map(|(symbol, index)| (symbol, Arguments::Collapse(*index))),
                );
                self.removal("dps", leading, removed);
            }
            Step::SizeChange(SizeChange { graphs }) => {
                self.empty("subtermCriterion");
                graphs.iter().for_each(|graph| self.size_change_graph(graph));
            }
            Step::ReductionPair(ReductionPair { order, usable, removed }) => {
                self.order(order);
                self.removal("dps", leading, removed);
                self.usable(goal, usable.as_ref());
            }
            Step::MonotonePair(MonotonePair { order, usable, removed }) => {
                self.order(order);
                self.removal("dps", leading, removed);
                self.removal(
                    "trs",
                    &usable.as_ref().map_or(others.clone(), |usable| others.restricted_to(usable)),
                    removed,
                );
                self.usable(goal, usable.as_ref());
            }
            Step::LexicographicPair(_)
            | Step::Separation(_)
            | Step::Induction(_)
            | Step::Tape
            | Step::AlienRules(_)
            | Step::NormalShapes(_) => {}
            Step::BoundedIncrease(step) => self.bounded_increase(step),
            Step::UsableRules(UsableRules { usable }) => self.usable(goal, Some(usable)),
            Step::QReduction(QReduction { kept }) => self.list("innermostLhss", kept, Self::term),
            Step::Narrowing(Narrowing { pair, position, replacements }) => {
                self.rule(pair);
                self.positions("positionInTerm", position);
                self.rules("narrowings", replacements);
            }
            Step::Rewriting(Rewriting { pair, position, rule, usable, replacement }) => {
                self.rule(pair);
                self.rewrite_step(
                    position,
                    rule,
                    false,
                    &rule.rewrite_at(&pair.rhs, position).expect("the proof is checked"),
                );
                self.rule(replacement);
                self.usable(goal, Some(usable));
            }
            Step::Instantiation(Instantiation { pair, replacements }) => {
                self.rule(pair);
                self.rules("instantiations", replacements);
            }
            Step::ForwardInstantiation(ForwardInstantiation { pair, usable, replacements }) => {
                self.rule(pair);
                self.rules("instantiations", replacements);
                self.usable(goal, usable.as_ref());
            }
        }
    }

    pub fn joins(&mut self, steps: usize) {
        self.element("wcrProof", |w| w.leaf(w.pick("joinableCriticalPairsBFS", "joinAutoBfs"), steps));
    }

    pub fn dependency_pairs(&mut self, pairs: &[Rule]) {
        self.rules("dps", pairs);
        if self.dialect == Dialect::Cpf2 {
            self.leaf("markedSymbols", true);
        }
    }

    fn components<'p>(
        &mut self,
        components: &[Component],
        mut subproofs: impl Iterator<Item = (&'p Proof<Termination>, &'p Goal)>,
    ) {
        for Component { pairs, cyclic } in components {
            self.element("component", |w| {
                w.rules("dps", pairs);
                if w.dialect == Dialect::Cpf2 {
                    w.leaf("realScc", cyclic);
                }
                subproofs.by_ref().take(usize::from(*cyclic)).for_each(|(proof, goal)| w.proof(proof, goal));
            });
        }
    }

    fn size_change_graph(&mut self, graph: &SizeChangeGraph) {
        self.element("sizeChangeGraph", |w| {
            w.rule(&graph.pair);
            for descent in &graph.descents {
                w.element("edge", |w| {
                    w.leaf("position", descent.from);
                    w.leaf("strict", descent.strict);
                    w.leaf("position", descent.to);
                });
            }
        });
    }

    fn uncurrying(&mut self, uncurrying: &Uncurrying) {
        self.element("uncurryInformation", |w| {
            w.name(uncurrying.application.name());
            w.list("uncurriedSymbols", &uncurrying.forms, |w, (symbol, forms)| {
                w.entry("uncurriedSymbolEntry", symbol, |w| {
                    forms.iter().for_each(|form| w.name(form.name()))
                });
            });
            w.rules("uncurryRules", &Vec::from_iter(uncurrying.absorbing_rules()));
            w.rules("etaRules", &uncurrying.eta_rules);
        });
    }
}

fn step_name(step: &Step, goal: &Goal) -> &'static str {
    let is_modulo = matches!(goal.regime(), Regime::Modulo(_));
    match (step, goal) {
        (Step::Empty, Goal::System(_)) if is_modulo => "acRIsEmpty",
        (Step::Empty, _) if is_modulo => "acTrivialProc",
        (Step::RuleRemoval(_), _) if is_modulo => "acRuleRemoval",
        (Step::Graph(_), _) if is_modulo => "acDepGraphProc",
        (Step::Subterm(_), _) if is_modulo => "acSubtermProc",
        (Step::ReductionPair(_), _) if is_modulo => "acRedPairProc",
        (Step::MonotonePair(_), _) if is_modulo => "acMonoRedPairProc",
        (Step::RegimePairs, _) => "acDependencyPairs",
        (Step::Unravelling(_), _) => "unraveling",
        (Step::Unrestricted | Step::RedexMarking(_) | Step::SimpleOrder(_), _)
        | (Step::CompleteEncoding(_) | Step::MarkerErasure(_) | Step::Thunks | Step::RightGround, _) => {
            unreachable!("CPF cannot express these")
        }
        (Step::SparseTiling(_) | Step::Untiling(_), _) => unreachable!("CPF has no sparse tiling"),
        (Step::Empty, Goal::System(_)) => "rIsEmpty",
        (Step::Empty, Goal::Pairs(_)) => "pIsEmpty",
        (Step::RuleRemoval(_), _) => "ruleRemoval",
        (Step::Uncurrying(_), _) => "uncurry",
        (Step::SwitchToInnermost(_), Goal::System(_)) => "switchInnermost",
        (Step::SwitchToInnermost(_), Goal::Pairs(_)) => "switchInnermostProc",
        (Step::EqualityRemoval, _) => "equalityRemoval",
        (Step::Split(_), _) => "split",
        (Step::Reversal, _) => "stringReversal",
        (Step::FlatContexts(_), _) => "flatContextClosure",
        (Step::Labelling(_), Goal::System(_)) => "semlab",
        (Step::Labelling(_), Goal::Pairs(_)) => "semlabProc",
        (Step::AsSystem, _) => "switchToTRS",
        (Step::MatchBounds(_), _) => "bounds",
        (Step::Stripping | Step::ClosureBounds(_), _) => unreachable!("CPF cannot express these"),
        (Step::DependencyPairs(_) | Step::RelativePairs(_), _) => "dpTrans",
        (Step::Graph(_), _) => "depGraphProc",
        (Step::Subterm(_), _) => "subtermProc",
        (Step::SizeChange(_), _) => "sizeChangeProc",
        (Step::ReductionPair(ReductionPair { usable: None, .. }), _) => "redPairProc",
        (Step::ReductionPair(_), _) => "redPairUrProc",
        (Step::MonotonePair(MonotonePair { usable: None, .. }), _) => "monoRedPairProc",
        (Step::MonotonePair(_), _) => "monoRedPairUrProc",
        (
            Step::LexicographicPair(_)
            | Step::Separation(_)
            | Step::Induction(_)
            | Step::Tape
            | Step::AlienRules(_)
            | Step::NormalShapes(_),
            _,
        ) => {
            unreachable!("CPF cannot express it")
        }
        (Step::BoundedIncrease(_), _) => "generalRedPairProc",
        (Step::UsableRules(_), _) => "usableRulesProc",
        (Step::QReduction(_), _) => "innermostLhssRemovalProc",
        (Step::Narrowing(_), _) => "narrowingProc",
        (Step::Rewriting(_), _) => "rewritingProc",
        (Step::Instantiation(_), _) => "instantiationProc",
        (Step::ForwardInstantiation(_), _) => "forwardInstantiationProc",
    }
}
