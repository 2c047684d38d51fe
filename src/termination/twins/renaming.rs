//! Steps for one goal, in the names of its twin.

use dwindle_kernel::order::{Functions, Linear, Order, PathKind, PathOrder, Polynomials};
use dwindle_kernel::termination::*;
use dwindle_terms::{Map, Name, Rule, Substitution, Symbol, Term};

use super::outline::Outline;

pub struct Renaming {
    symbols: Map<Symbol, Symbol>,
    /// A rule of the goal becomes the twin's own copy, since CeTA compares the names of variables.
    rules: Map<Rule, Rule>,
}

impl Renaming {
    pub fn between(from: Outline, to: Outline) -> Self {
        Self {
            symbols: from.symbols.into_iter().zip(to.symbols).collect(),
            rules: from.rules.into_iter().zip(to.rules).collect(),
        }
    }

    /// `None` for the steps that are too rare to be worth it.
    pub fn step(&self, step: &Step) -> Option<Step> {
        let mut step = step.clone();
        match &mut step {
            Step::Empty | Step::SwitchToInnermost(_) | Step::AsSystem | Step::Tape | Step::RightGround => {}
            Step::Labelling(step) => step.rename(self),
            Step::RuleRemoval(step) => step.rename(self),
            Step::DependencyPairs(step) => step.rename(self),
            Step::Graph(step) => step.rename(self),
            Step::Subterm(step) => step.rename(self),
            Step::SizeChange(step) => step.rename(self),
            Step::ReductionPair(step) => step.rename(self),
            Step::MonotonePair(step) => step.rename(self),
            Step::LexicographicPair(step) => step.rename(self),
            Step::BoundedIncrease(step) => step.rename(self),
            Step::AlienRules(step) => step.rename(self),
            Step::NormalShapes(step) => step.rename(self),
            Step::Induction(step) => step.rename(self),
            Step::UsableRules(step) => step.rename(self),
            Step::QReduction(step) => step.rename(self),
            Step::Narrowing(step) => step.rename(self),
            Step::Rewriting(step) => step.rename(self),
            Step::Instantiation(step) => step.rename(self),
            Step::ForwardInstantiation(step) => step.rename(self),
            _ => return None,
        }
        Some(step)
    }

    /// A symbol that a step has derived follows the one that it stems from.
    fn symbol(&self, symbol: &Symbol) -> Symbol {
        if let Some(image) = self.symbols.get(symbol) {
            return image.clone();
        }
        let image_of = |stem: &Name| self.symbol(&Symbol::new(stem.clone(), symbol.arity()));
        match symbol.name() {
            Name::Marked { marked } => image_of(marked).marked(),
            Name::Labelled { labelled, label } => image_of(labelled).labelled(label.clone(), symbol.arity()),
            Name::Plain(_) | Name::Primed { .. } | Name::Internal { .. } => symbol.clone(),
        }
    }

    fn term(&self, term: &Term) -> Term {
        let Some(root) = term.root() else { return term.clone() };
        Term::app(self.symbol(root), term.args().iter().map(|arg| self.term(arg)))
    }

    fn keeping_variables(&self, rule: &Rule) -> Rule {
        rule.map(|side| self.term(side))
    }
}

trait Rename {
    fn rename(&mut self, renaming: &Renaming);
}

/// For types whose symbols are all in the listed fields.
macro_rules! rename_fields {
    ($($kind:ty: $($field:ident),+;)*) => {
        $(impl Rename for $kind {
            fn rename(&mut self, renaming: &Renaming) {
                $(self.$field.rename(renaming);)+
            }
        })*
    };
}

rename_fields! {
    FiniteModel: functions;
    RuleRemoval: order, removed;
    DependencyPairs: pairs;
    Decomposition: components;
    Component: pairs;
    Subterm: projection, removed;
    SizeChange: graphs;
    SizeChangeGraph: pair;
    ReductionPair: order, usable, removed;
    MonotonePair: order, usable, removed;
    LexicographicPair: counter, spent, order, removed;
    AlienRules: removed;
    NormalShapes: removed;
    Induction: order, spent, lemmas, removed;
    Fact: call, value;
    UsableRules: usable;
    QReduction: kept;
    Narrowing: pair, replacements;
    Rewriting: pair, rule, usable, replacement;
    Instantiation: pair, replacements;
    ForwardInstantiation: pair, usable, replacements;
    Reasoning: constraint, reason;
    Constraint: premises, sides;
    Polynomials: functions;
}

impl Rename for Term {
    fn rename(&mut self, renaming: &Renaming) {
        *self = renaming.term(self);
    }
}

impl Rename for Rule {
    fn rename(&mut self, renaming: &Renaming) {
        *self = renaming.rules.get(self).cloned().unwrap_or_else(|| renaming.keeping_variables(self));
    }
}

impl Rename for Substitution {
    fn rename(&mut self, renaming: &Renaming) {
        *self = self.map(|image| renaming.term(image));
    }
}

impl<T: Rename> Rename for [T] {
    fn rename(&mut self, renaming: &Renaming) {
        self.iter_mut().for_each(|item| item.rename(renaming));
    }
}

impl<T: Rename> Rename for Vec<T> {
    fn rename(&mut self, renaming: &Renaming) {
        self[..].rename(renaming);
    }
}

impl<T: Rename> Rename for Option<T> {
    fn rename(&mut self, renaming: &Renaming) {
        self.as_mut_slice().rename(renaming);
    }
}

/// The values have no symbols.
impl<T> Rename for Map<Symbol, T> {
    fn rename(&mut self, renaming: &Renaming) {
        *self = self.drain(..).map(|(symbol, value)| (renaming.symbol(&symbol), value)).collect();
    }
}

impl<C> Rename for Functions<C> {
    fn rename(&mut self, renaming: &Renaming) {
        self.0.rename(renaming);
    }
}

impl Rename for Order {
    fn rename(&mut self, renaming: &Renaming) {
        match self {
            Order::Polynomial(order) => order.rename(renaming),
            Order::Matrix(Linear { functions, .. }) => functions.rename(renaming),
            Order::Arctic(Linear { functions, .. }) => functions.rename(renaming),
            Order::Path(PathOrder { kind, entries, .. }) => {
                entries.rename(renaming);
                if let PathKind::KnuthBendix(weights) | PathKind::Weighted(weights) = kind {
                    weights.rename(renaming);
                }
            }
            Order::Elementary(order) => order.functions.rename(renaming),
            Order::Ordinal(order) => order.functions.rename(renaming),
            Order::Tagged(order) => order.functions.rename(renaming),
            Order::Tiles(order) => {
                order.alphabet = order.alphabet.iter().map(|letter| renaming.symbol(letter)).collect();
            }
        }
    }
}

impl Rename for BoundedIncrease {
    fn rename(&mut self, renaming: &Renaming) {
        self.order.rename(renaming);
        self.floor = renaming.symbol(&self.floor);
        self.strict.rename(renaming);
        self.bounded.rename(renaming);
        for (chain, reasoning) in &mut self.chains {
            *chain = chain.iter().map(|pair| renaming.keeping_variables(pair)).collect();
            reasoning.rename(renaming);
        }
    }
}

impl Rename for Reason<Reasoning> {
    fn rename(&mut self, renaming: &Renaming) {
        match self {
            Reason::Final => {}
            Reason::Absurd(premise) => premise.rename(renaming),
            Reason::Move(step, next) => {
                step.rename(renaming);
                next.rename(renaming);
            }
            Reason::Induction { call, kept, cases } => {
                call.rename(renaming);
                kept.rename(renaming);
                for (Case { rule, calls }, next) in cases {
                    *rule = renaming.keeping_variables(rule);
                    calls.iter_mut().for_each(|(call, _)| call.rename(renaming));
                    next.rename(renaming);
                }
            }
        }
    }
}

impl Rename for Move {
    fn rename(&mut self, renaming: &Renaming) {
        match self {
            Move::Forget => {}
            Move::Decompose(premise) | Move::Name { premise, .. } => premise.rename(renaming),
            Move::Substitute(_, image) => image.rename(renaming),
            Move::Apply { hypothesis, by } => {
                hypothesis.rename(renaming);
                by.rename(renaming);
            }
        }
    }
}
