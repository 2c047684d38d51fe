//! Conditional critical pairs (Dershowitz, Okada and Sivakumar, "Confluence of conditional rewrite systems", 1988).

use dwindle_terms::{ConditionalRule, ConditionalSystem, Position, Rule, Substitution, Term, checkpoint};

/// A most general term in which the left sides of two rules overlap: the outer at the root, and the inner at `position`.
#[derive(Clone, Debug)]
pub struct CriticalPair {
    pub peak: Term,
    pub position: Position,
    /// The numbers of the outer and of the inner rule.
    pub rules: [usize; 2],
    /// For each of them, the values of all its variables.
    pub values: [Substitution; 2],
    /// From the outer reduct to the inner one. The conditions of the outer rule come first.
    pub equation: ConditionalRule,
}

impl CriticalPair {
    pub fn is_trivial(&self) -> bool {
        self.equation.rule.lhs == self.equation.rule.rhs
    }

    pub fn is_overlay(&self) -> bool {
        self.position.is_empty()
    }

    /// Whether one rule makes both steps at the root. Its extra variables may have other values in each.
    pub fn is_improper(&self) -> bool {
        self.is_overlay() && self.rules[0] == self.rules[1]
    }

    /// Those of the outer rule, and those of the inner one.
    pub fn conditions(&self, system: &ConditionalSystem) -> [&[Rule]; 2] {
        self.equation.conditions.split_at(system.rules()[self.rules[0]].conditions.len()).into()
    }

    fn of(system: &ConditionalSystem, rules: [usize; 2], position: &Position) -> Option<Self> {
        checkpoint();
        let [outer, inner] = rules.map(|number| &system.rules()[number]);
        let offset = outer.var_bound();
        let unifier = Substitution::unifier(outer.rule.lhs.at(position)?, &inner.rule.lhs.shifted(offset))?;
        let values = [(outer, 0), (inner, offset)].map(|(own, offset)| {
            let value = |var| (var, unifier.apply(&Term::Var(var).shifted(offset)));
            Substitution::from_iter(own.vars().into_iter().map(value))
        });
        let outer = outer.map(|term| values[0].apply(term));
        let inner = inner.map(|term| values[1].apply(term));
        let peak = outer.rule.lhs;
        let equation = ConditionalRule {
            rule: Rule::new(outer.rule.rhs, peak.replace(position, inner.rule.rhs)),
            conditions: [outer.conditions, inner.conditions].concat(),
        };
        Some(Self { peak, position: position.clone(), rules, values, equation })
    }
}

/// Of two that mirror each other at the root there is one. An improper pair is left out if it is trivial.
pub fn critical_pairs(system: &ConditionalSystem) -> Vec<CriticalPair> {
    let underlying = system.underlying();
    let mut pairs = Vec::new();
    for (outer, rule) in underlying.iter().enumerate() {
        for (position, part) in rule.lhs.positions_where(|part| !part.is_var()) {
            let inner = underlying.candidates(part).map(|(inner, _)| inner);
            let unmirrored = inner.filter(|inner| !position.is_empty() || outer <= *inner);
            pairs.extend(unmirrored.filter_map(|inner| CriticalPair::of(system, [outer, inner], &position)));
        }
    }
    pairs.retain(|pair| !(pair.is_improper() && pair.is_trivial()));
    pairs
}
