//! Critical pairs and joinability.

use super::{Position, Rule, RuleSet, Set, Substitution, Term};

/// A most general term that two rules rewrite, one at the root and one at `position`.
pub struct Overlap {
    pub position: Position,
    pub outer_reduct: Term,
    pub inner_reduct: Term,
}

impl Overlap {
    pub fn is_trivial(&self) -> bool {
        self.outer_reduct == self.inner_reduct
    }
}

/// The overlaps of the `inner` rules into the left side of `outer`, at positions of function symbols.
pub fn overlaps<'a>(outer: &'a Rule, inner: &'a RuleSet) -> impl Iterator<Item = Overlap> {
    outer.lhs.positions().filter(|(_, subterm)| !subterm.is_var()).flat_map(move |(position, subterm)| {
        inner.candidates(subterm).filter_map(move |(_, rule)| {
            let rule = rule.shifted(outer.var_bound());
            let unifier = Substitution::unifier(subterm, &rule.lhs)?;
            Some(Overlap {
                outer_reduct: unifier.apply(&outer.rhs),
                inner_reduct: unifier.apply(&outer.lhs.replace(&position, rule.rhs)),
                position: position.clone(),
            })
        })
    })
}

/// Whether both terms reach a common one in at most `steps` steps each. Gives up, with `false`, once
/// the terms that either side has reached have a total size above `max_size`.
pub fn joinable(rules: &RuleSet, terms: [&Term; 2], steps: usize, max_size: usize) -> bool {
    let mut reached = terms.map(|term| Set::from_iter([term.clone()]));
    let mut expanded = [0, 0];
    for _ in 0..steps {
        if !reached[0].is_disjoint(&reached[1]) {
            return true;
        }
        if expanded == [reached[0].len(), reached[1].len()] {
            return false;
        }
        for (reached, expanded) in reached.iter_mut().zip(&mut expanded) {
            let mut size: usize = reached.iter().map(Term::size).sum();
            for i in std::mem::replace(expanded, reached.len())..reached.len() {
                for (_, _, reduct) in rules.steps(&reached[i].clone()) {
                    size += reduct.size();
                    if size > max_size {
                        return false;
                    }
                    reached.insert(reduct);
                }
            }
        }
    }
    !reached[0].is_disjoint(&reached[1])
}
