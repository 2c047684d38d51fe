//! Certificates for confluence.

use dwindle_kernel::confluence::{
    Apartness, Confluence, Criterion, Fork, Instances, Redundant, Refutation, RuleLabelling, Separation,
    Separator, Sorting, copying_system,
};
use dwindle_kernel::termination::{Goal, QuasiModel, includes};
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_syntax::xml::Writer;
use dwindle_terms::automata::Automaton;
use dwindle_terms::{Map, Names, Rule, RuleSet, Term};
use itertools::Itertools;

use super::equational::check_expressible;
use super::lacks::{FIRST_ORDER, lacking_criterion};
use super::write::certificate;
use super::write_terms::CpfWriter;
use super::{Dialect, Written};

pub fn write_confluence(verified: &Verified<Confluence>, names: &Names, dialect: Dialect) -> Written {
    let rules = verified.subject();
    let writer = CpfWriter::new(names, dialect);
    match verified.witness() {
        Witness::Proof(proof) => {
            check_criteria(proof, dialect).map(|()| confluence_certificate(writer, rules, proof))
        }
        Witness::Refutation(Refutation::Fork(fork)) => Ok(fork_certificate(writer, rules, fork)),
        Witness::Refutation(Refutation::FirstOrder) => Err(FIRST_ORDER),
    }
}

pub(super) fn confluence_certificate(
    writer: CpfWriter,
    rules: &RuleSet,
    proof: &Proof<Confluence>,
) -> String {
    let claim = |w: &mut CpfWriter| w.verdict("confluence", true);
    certificate(writer, |w| w.confluence_input(rules), claim, |w| w.confluent(rules, proof))
}

pub(super) fn fork_certificate(writer: CpfWriter, rules: &RuleSet, fork: &Fork) -> String {
    let claim = |w: &mut CpfWriter| w.verdict("confluence", false);
    let disproof = |w: &mut CpfWriter| w.element("crDisproof", |w| w.fork([rules; 2], fork));
    certificate(writer, |w| w.confluence_input(rules), claim, disproof)
}

pub(super) fn check_criteria(proof: &Proof<Confluence>, dialect: Dialect) -> Result<(), &'static str> {
    lacking_criterion(&proof.step, dialect).map_or(Ok(()), Err)?;
    let check_termination = |termination| check_expressible(termination, dialect);
    match &*proof.step {
        Criterion::Newman(step) => check_termination(&step.termination)?,
        Criterion::ClosingSystem(step) => check_termination(&step.termination)?,
        Criterion::RuleLabelling(step) => step.termination.iter().try_for_each(check_termination)?,
        _ => {}
    }
    proof.subproofs.iter().try_for_each(|subproof| check_criteria(subproof, dialect))
}

impl CpfWriter<'_> {
    fn confluence_input(&mut self, rules: &RuleSet) {
        match self.dialect {
            Dialect::Cpf2 => self.element("trsInput", |w| w.rules("trs", rules.iter())),
            Dialect::Cpf3 => self.element("trsWithSignature", |w| {
                w.signature("signature", &rules.iter().flat_map(Rule::symbols).cloned().collect());
                w.rules("trs", rules.iter());
            }),
        }
    }

    pub(super) fn confluent(&mut self, rules: &RuleSet, proof: &Proof<Confluence>) {
        self.element("crProof", |w| match &*proof.step {
            Criterion::WeaklyOrthogonal => w.empty("orthogonal"),
            Criterion::StronglyClosed(step) => w.closed_pairs("stronglyClosed", step.steps),
            Criterion::ParallelClosed(step) => w.closed_pairs("parallelClosed", step.steps),
            Criterion::DevelopmentClosed(step) => w.closed_pairs("developmentClosed", step.steps),
            Criterion::ParallelPairsClosed(step) => w.element("pcpClosed", |w| {
                w.closed_pairs("ordinaryCriticalPairs", step.steps);
                w.closed_pairs("parallelCriticalPairs", step.steps);
            }),
            Criterion::JoiningSystem(step) => w.element("compositionalPcp", |w| {
                let kept = rules.restricted_to(&step.rules);
                w.rules("trs", kept.iter());
                w.leaf("joinAutoBfs", step.steps);
                w.confluent(&kept, &proof.subproofs[0]);
            }),
            Criterion::Newman(step) => w.element("wcrAndSN", |w| w.complete_system(rules, &step.termination)),
            Criterion::ClosingSystem(step) => w.element("criticalPairClosingSystem", |w| {
                w.rules("trs", &step.rules);
                w.proof(&step.termination, &Goal::System(step.system()));
                w.leaf(w.pick("nrSteps", "joinAutoBfs"), step.steps);
            }),
            Criterion::RuleLabelling(step) => {
                w.element("decreasingDiagrams", |w| w.rule_labelling(rules, step))
            }
            Criterion::Redundant(step) => {
                w.element("redundantRules", |w| w.redundant(rules, step, &proof.subproofs[0]))
            }
            Criterion::Persistence => w.element("persistentDecomposition", |w| w.decomposition(rules, proof)),
            _ => unreachable!("CPF cannot express the others"),
        });
    }

    pub(super) fn closed_pairs(&mut self, name: &'static str, steps: usize) {
        match self.dialect {
            Dialect::Cpf2 => self.leaf(name, steps),
            Dialect::Cpf3 => self.element(name, |w| w.leaf("joinAutoBfs", steps)),
        }
    }

    fn rule_labelling(&mut self, rules: &RuleSet, step: &RuleLabelling) {
        step.termination.iter().for_each(|proof| self.proof(proof, &Goal::System(copying_system(rules))));
        self.element("ruleLabeling", |w| {
            w.list("ruleLabelingFunction", rules.iter(), |w, rule| {
                w.element("ruleLabelingFunctionEntry", |w| {
                    w.rule(rule);
                    w.leaf("label", step.label(rule));
                });
            });
            w.list(w.pick("joinableCriticalPairs", "joinSequences"), &step.joins, Self::join);
        });
    }

    fn join(&mut self, sides @ [left, right]: &[Conversion; 2]) {
        self.newline();
        if self.dialect == Dialect::Cpf2 {
            return self.list("joinableCriticalPair", sides, |w, side| {
                w.rewrite_sequence(&side.start, &side.steps, |_| false)
            });
        }
        self.element("critPairInfo", |w| {
            w.element("left", |w| w.term(&left.start));
            w.element("right", |w| w.term(&right.start));
            let valley = left.clone().then(right.reversed()).steps;
            w.list("intermediateTerms", valley.iter().dropping_back(1), |w, step| w.term(&step.result));
        });
    }

    fn redundant(&mut self, rules: &RuleSet, step: &Redundant, rest: &Proof<Confluence>) {
        let changed = step.applied_to(rules);
        self.rules("trs", changed.iter());
        self.leaf("nrSteps", step.added.iter().map(|sequence| sequence.steps.len()).max().unwrap_or(0));
        let known = changed.iter().cloned().collect();
        self.list("conversions", &step.removed, |w, conversion| {
            w.element("conversion", |w| w.conversion(conversion, &known))
        });
        self.confluent(&changed, rest);
    }

    fn decomposition(&mut self, rules: &RuleSet, proof: &Proof<Confluence>) {
        self.list("manySortedSignature", &Sorting::of(rules).0, |w, (symbol, sorts)| {
            let (args, result) = sorts.split_at(symbol.arity());
            w.element("manySortedFunction", |w| {
                w.name(symbol.name());
                w.list("args", args, |w, sort| w.leaf("sort", sort));
                w.list("result", result, |w, sort| w.leaf("sort", sort));
            });
        });
        for (component, proof) in
            proof.step.infer(rules).expect("the proof is checked").iter().zip(&proof.subproofs)
        {
            self.element("component", |w| {
                w.rules("trs", component.iter());
                w.confluent(component, proof);
            });
        }
    }

    /// Each end goes on by its own `rules`.
    pub(super) fn fork(&mut self, rules: [&RuleSet; 2], Fork { sides, reason }: &Fork) {
        self.element("nonJoinableFork", |w| {
            sides.iter().for_each(|side| w.rewrite_sequence(&side.start, &side.steps, |_| false));
            w.apartness(rules, sides.each_ref().map(Conversion::end), reason);
        });
    }

    pub(super) fn apartness(&mut self, rules: [&RuleSet; 2], ends: [&Term; 2], reason: &Apartness) {
        match reason {
            Apartness::NormalForms => self.empty("distinctNormalForms"),
            Apartness::Caps => self.empty("capNotUnif"),
            Apartness::Separation(separation) => self.separation(rules, ends, separation),
        }
    }

    fn separation(
        &mut self,
        rules: [&RuleSet; 2],
        ends: [&Term; 2],
        Separation { grounding, separator }: &Separation,
    ) {
        let instances = Instances::under(rules, ends, grounding).expect("the fork is checked");
        self.element("grounding", |w| {
            w.substitution(grounding);
            w.element("usableRulesNonJoin", |w| match separator {
                Separator::Automata(automata) => w.disjoint_automata(automata, &instances),
                Separator::QuasiModel(model) => {
                    w.disjoint_automata(
                        &instances.terms.each_ref().map(|term| below(model, term, &instances)),
                        &instances,
                    );
                }
                Separator::Order(order) => w.element("strictDecrease", |w| w.order(order)),
            });
        });
    }

    /// CeTA has to make an automaton deterministic for rules that are not left-linear.
    fn disjoint_automata(&mut self, automata: &[Automaton; 2], instances: &Instances) {
        self.element("emptyTreeAutomataIntersection", |w| {
            for (side, name) in ["firstAutomaton", "secondAutomaton"].into_iter().enumerate() {
                let is_left_linear = instances.rules[side].iter().all(|rule| rule.lhs.is_linear());
                w.element(name, |w| {
                    w.automaton(&automata[side]);
                    w.element("criterion", |w| {
                        w.empty(if is_left_linear { "compatibility" } else { "decisionProcedure" })
                    });
                });
            }
        });
    }
}

/// A term is in the state of each value that includes its own. The final state is that of the `term`.
fn below(model: &QuasiModel, term: &Term, instances: &Instances) -> Automaton {
    let numbered = || (0..).zip(model.values.iter().copied());
    let states: Map<_, u32> = numbered().map(|(state, value)| (value, state)).collect();
    let mut automaton =
        Automaton { finals: vec![states[&model.value(term, &Map::default())]], ..Automaton::default() };
    for symbol in instances.signature() {
        let generic = Term::generic(&symbol);
        for valuation in model.valuations(&generic) {
            let args = model.arguments(&generic, &valuation).iter().map(|value| states[value]).collect();
            automaton.add(symbol.clone(), args, states[&model.value(&generic, &valuation)]);
        }
    }
    let inclusions = numbered()
        .cartesian_product(numbered())
        .filter(|((p, smaller), (q, larger))| p != q && includes(*larger, *smaller));
    automaton.epsilons.extend(inclusions.map(|((p, _), (q, _))| (p, q)));
    automaton
}
