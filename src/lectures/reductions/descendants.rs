//! What a step of orthogonal rules makes of the other redexes.

use std::collections::BTreeMap;

use dwindle_terms::{Position, Rule, RuleSet, Term, checkpoint};

/// Some redexes of a term, each with a number. The order of positions is that from left to right.
pub type Marks = BTreeMap<Position, usize>;

#[derive(Clone)]
pub struct Redex<'a> {
    pub position: Position,
    pub rule: &'a Rule,
}

/// From left to right, each before those within it.
pub fn redexes<'a>(term: &Term, rules: &'a RuleSet) -> Vec<Redex<'a>> {
    checkpoint();
    let redex = |(position, subterm)| Some(Redex { position, rule: rules.first_match(subterm)?.1 });
    term.positions().filter_map(redex).collect()
}

impl Redex<'_> {
    /// Where the redex at `other` is to be found after this one has been contracted.
    pub fn descendants_of(&self, other: &[usize]) -> Vec<Position> {
        let Some(within) = other.strip_prefix(&self.position[..]) else { return vec![other.to_vec()] };
        // Patterns do not overlap, so any other redex within this one lies at or below a variable.
        let is_variable = |depth: &usize| self.rule.lhs.at(&within[..*depth]).is_some_and(Term::is_var);
        let Some(depth) = (0..=within.len()).find(is_variable) else { return Vec::new() };
        let variable = self.rule.lhs.at(&within[..depth]);
        let copies = self.rule.rhs.positions_where(|part| Some(part) == variable);
        copies.map(|(copy, _)| [&self.position[..], &copy, &within[depth..]].concat()).collect()
    }

    /// The descendants have the numbers of their ancestors.
    pub fn carry(&self, marks: &Marks) -> Marks {
        let mut carried = Marks::new();
        for (position, number) in marks {
            carried.extend(self.descendants_of(position).into_iter().map(|descendant| (descendant, *number)));
        }
        carried
    }
}
