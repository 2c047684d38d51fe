//! Terms have no common reduct if some of their ground instances have none. For each of those only its usable rules
//! matter: those that may apply within it, or within the right side of another usable one.
//!
//! The automata follow Zankl, Felgenhauer and Middeldorp ("CSI - a confluence tool", 2011), and the algebras and orders
//! Aoto ("Disproving confluence of term rewriting systems by interpretation and ordering", 2013).

use dwindle_terms::automata::{Automaton, Budget, Indexed};
use dwindle_terms::{Rule, RuleSet, Set, Substitution, Symbol, Term};
use itertools::Itertools;

use crate::order::{Comparer, Order};
use crate::termination::{QuasiModel, includes};
use crate::{Cap, Checked, Condition, Culprit, Premises, require, require_all};

pub(super) const PREMISES: Premises = Premises::PLAIN;

/// Some seconds.
const MAX_EFFORT: usize = 50_000_000;

#[derive(Clone, Debug)]
pub struct Separation {
    pub grounding: Substitution,
    pub separator: Separator,
}

#[derive(Clone, Debug)]
pub enum Separator {
    /// Each accepts one of the terms with all its reducts, and no term is accepted by both.
    Automata([Automaton; 2]),
    /// No step adds a state, and no value lies within those of both terms.
    QuasiModel(QuasiModel),
    /// The first term is greater than the second. Its steps never lead down, and those of the second never up.
    Order(Order),
}

/// Two ground terms, each with its usable rules.
#[derive(Clone)]
pub struct Instances {
    pub terms: [Term; 2],
    pub rules: [RuleSet; 2],
}

/// Those that may apply to some reduct of `term`, if all are well-formed.
pub(crate) fn usable_rules(rules: &RuleSet, term: &Term) -> RuleSet {
    let mut cap = Cap::full(rules, rules.iter().map(Rule::var_bound).max().unwrap_or(0));
    let mut usable: Set<usize> = Set::default();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        for call in term.subterms().filter(|part| part.root().is_some_and(|root| rules.defines(root))) {
            let capped = call.with_args(call.args().iter().map(|arg| cap.apply(arg)));
            pending.extend(
                cap.applicable(&capped)
                    .filter(|number| usable.insert(*number))
                    .map(|number| &rules[number].rhs),
            );
        }
    }
    usable.into_iter().sorted().map(|number| rules[number].clone()).collect()
}

/// The automaton accepts the ground term, and all that the well-formed `rules` make of it.
pub fn check_has_reducts(automaton: &Automaton, term: &Term, rules: &[Rule], budget: &mut Budget) -> Checked {
    for step in &automaton.transitions {
        require(step.args.len() == step.symbol.arity(), Condition::Malformed, &step.symbol)?;
    }
    let indexed = Indexed::new(automaton.clone());
    require(indexed.accepts(term), Condition::NotAccepted, term)?;
    for obligation in indexed.obligations(rules, budget)? {
        require(indexed.meets(&obligation), Condition::LeavesLanguage, obligation.term)?;
    }
    Ok(())
}

impl Instances {
    pub fn new(rules: &RuleSet, terms: [&Term; 2], grounding: &Substitution) -> Checked<Self> {
        Self::under([rules; 2], terms, grounding)
    }

    /// Each term goes on by its own `rules`.
    pub fn under(rules: [&RuleSet; 2], terms: [&Term; 2], grounding: &Substitution) -> Checked<Self> {
        rules.into_iter().try_for_each(|own| PREMISES.check(own))?;
        let terms = terms.map(|term| grounding.apply(term));
        require_all(&terms, |term| term.var_bound() == 0, Condition::NotGround)?;
        Ok(Self { rules: [0, 1].map(|side| usable_rules(rules[side], &terms[side])), terms })
    }

    pub fn all_rules(&self) -> Vec<Rule> {
        self.rules.iter().flat_map(|rules| rules.iter()).unique().cloned().collect()
    }

    pub fn signature(&self) -> Set<Symbol> {
        let in_rules = self.rules.iter().flat_map(|rules| rules.iter()).flat_map(Rule::symbols);
        self.terms.iter().flat_map(Term::symbols).chain(in_rules).cloned().collect()
    }

    /// What must not increase in an order, and what must decrease.
    pub fn descents(&self) -> (Vec<Rule>, Rule) {
        let ([first, second], [rising, falling]) = (self.terms.clone(), &self.rules);
        (rising.iter().map(Rule::inverse).chain(falling.iter().cloned()).collect(), Rule::new(first, second))
    }

    fn check_automata(&self, automata: &[Automaton; 2]) -> Checked {
        let budget = &mut Budget::new(MAX_EFFORT as u64);
        for ((automaton, term), rules) in automata.iter().zip(&self.terms).zip(&self.rules) {
            check_has_reducts(automaton, term, rules, budget)?;
        }
        require(automata[0].is_disjoint_from(&automata[1], budget)?, Condition::MayJoin, &self.terms[0])
    }

    fn check_model(&self, model: &QuasiModel) -> Checked {
        let rules = self.all_rules();
        require(model.effort(&rules) <= MAX_EFFORT, Condition::TooLarge, Culprit::Step)?;
        model.check(&self.signature(), &rules)?;
        let [first, second] = self.terms.each_ref().map(|term| model.value(term, &Default::default()));
        let may_meet = model.values.iter().any(|value| includes(first & second, *value));
        require(!may_meet, Condition::MayJoin, &self.terms[0])
    }
}

impl Separation {
    pub(super) fn check(&self, rules: [&RuleSet; 2], terms: [&Term; 2]) -> Checked {
        let instances = Instances::under(rules, terms, &self.grounding)?;
        match &self.separator {
            Separator::Automata(automata) => instances.check_automata(automata),
            Separator::QuasiModel(model) => instances.check_model(model),
            Separator::Order(order) => {
                require(matches!(order, Order::Polynomial(_)), Condition::Malformed, Culprit::Step)?;
                let (weak, strict) = instances.descents();
                Comparer::new(order)?.orient(weak.iter().chain([&strict]), [&strict])
            }
        }
    }
}
