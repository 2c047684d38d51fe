//! That some rules have a property, on the terms of a signature.

use std::sync::Arc;

use dwindle_terms::automata::Budget;
use dwindle_terms::{Rule, RuleSet, Set, Symbol, Term};

use crate::first_order::{Formula, Property, Ruling, decide};
use crate::{AnyGoal, Checked, Condition, Culprit, Features, require, require_all};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    /// Those with variables too.
    AllTerms,
    GroundTerms,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assertion {
    rules: RuleSet,
    /// It has all symbols of the rules. A further one can spoil UNR and NFP, and most properties of ground terms.
    signature: Arc<Set<Symbol>>,
    property: Property,
    scope: Scope,
}

impl Assertion {
    /// Any rules will do. The terms are made of their symbols, and the `declared` ones.
    pub fn new(rules: RuleSet, declared: &Set<Symbol>, property: Property, scope: Scope) -> Self {
        let signature = Arc::new(rules.iter().flat_map(Rule::symbols).chain(declared).cloned().collect());
        Self { rules, signature, property, scope }
    }

    /// The property and the scope of a name such as `UNC`, or `GUNC` for ground terms.
    pub fn named(name: &str) -> Option<(Property, Scope)> {
        let plain = |name| Property::NAMES.into_iter().find(|(own, _)| *own == name).map(|(_, found)| found);
        let on_all_terms = plain(name).map(|property| (property, Scope::AllTerms));
        on_all_terms.or_else(|| Some((plain(name.strip_prefix('G')?)?, Scope::GroundTerms)))
    }

    pub fn name(&self) -> String {
        let found = Property::NAMES.into_iter().find(|(_, property)| *property == self.property);
        let (name, _) = found.expect("each property has a name");
        if self.is_ground() { format!("G{name}") } else { name.to_owned() }
    }

    pub fn rules(&self) -> &RuleSet {
        &self.rules
    }

    pub fn signature(&self) -> &Set<Symbol> {
        &self.signature
    }

    pub fn property(&self) -> Property {
        self.property
    }

    pub fn is_ground(&self) -> bool {
        self.scope == Scope::GroundTerms
    }

    /// Whether there is any term to speak of.
    pub fn has_terms(&self) -> bool {
        !self.is_ground() || self.signature.iter().any(|symbol| symbol.arity() == 0)
    }

    pub fn about(&self, property: Property) -> Self {
        Self { property, ..self.clone() }
    }

    /// The same of only some rules, on the same terms.
    pub fn keeping(&self, keep: impl FnMut(&Rule) -> bool) -> Self {
        Self { rules: self.rules.filter(keep), ..self.clone() }
    }

    pub fn formula(&self) -> Formula {
        if self.is_ground() { self.property.on_ground_terms() } else { self.property.on_all_terms() }
    }

    /// By the first-order theory.
    pub fn ruling(&self, budget: &mut Budget) -> Checked<Ruling> {
        decide(&self.rules, &self.symbols(), &self.formula(), budget)
    }

    pub(super) fn symbols(&self) -> Vec<Symbol> {
        self.signature.iter().cloned().collect()
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub(super) fn check_is_about(&self, properties: &[Property]) -> Checked {
        require(properties.contains(&self.property), Condition::NotImplied, Culprit::Step)
    }

    /// It is one of the terms that the property is about.
    pub(super) fn check_term(&self, term: &Term) -> Checked {
        require(!self.is_ground() || term.var_bound() == 0, Condition::NotGround, term)?;
        require_all(term.symbols(), |symbol| self.signature.contains(symbol), Condition::Foreign)
    }
}

impl AnyGoal for Assertion {
    type Subgoal = Assertion;

    fn features(&self) -> Features {
        self.rules.features()
    }
}
