//! Extended rules and their critical peaks (Peterson and Stickel, "Complete sets of reductions for some equational
//! theories", 1981).

use super::effort::{Effort, TooLarge};
use super::laws::Laws;
use super::matching::first_matcher;
use super::unification::unifiers;
use crate::{Position, Rule, Term};

/// To see that a rule does the work of its extension. Failing that, it gets one.
const SUBSUMPTION_EFFORT: usize = 10_000;

/// A rule, with its extension if it needs one.
#[derive(Clone, Debug)]
pub struct Extended {
    rule: Rule,
    extension: Option<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Version {
    Itself,
    /// For l → r this is l + z → r + z, which applies to a part of a longer sum.
    Extension,
}

impl Extended {
    pub fn new(laws: &Laws, rule: Rule) -> Self {
        let others = Term::var(rule.var_bound());
        let extension = laws
            .sum_root(&rule.lhs)
            .map(|root| rule.map(|side| Term::app(root.clone(), [side.clone(), others.clone()])));
        let is_instance = |extension: &Rule| {
            let [general, special] = [&rule, extension].map(|own| Term::tuple(own.sides().map(Term::clone)));
            let effort = &mut Effort::up_to(SUBSUMPTION_EFFORT);
            matches!(first_matcher(laws, &general, &laws.canonical(&special), effort), Ok(Some(_)))
        };
        let extension = extension.filter(|extension| !is_instance(extension));
        Self { rule, extension }
    }

    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    pub fn extension(&self) -> Option<&Rule> {
        self.extension.as_ref()
    }

    pub(super) fn versions(&self) -> impl Iterator<Item = (Version, &Rule)> {
        let extension = self.extension().map(|extension| (Version::Extension, extension));
        [(Version::Itself, &self.rule)].into_iter().chain(extension)
    }
}

/// A most general term that one rule rewrites at the root, and another at `position`.
pub struct Peak {
    pub outer: Version,
    pub inner: Version,
    pub position: Position,
    /// An instance of the outer left side.
    pub term: Term,
    /// An instance of the inner left side, which the laws make equal to the subterm at `position`.
    pub redex: Term,
    pub inner_reduct: Term,
    pub outer_reduct: Term,
}

/// Where an inner rule is tried. At the root, two rules need only one of their two orders.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Anywhere,
    BelowRoot,
}

/// Those of the two rules and their extensions.
pub fn peaks(
    laws: &Laws,
    [outer, inner]: [&Extended; 2],
    depth: Depth,
    effort: &mut Effort,
) -> Result<Vec<Peak>, TooLarge> {
    let mut found = Vec::new();
    for (outer_version, outer_rule) in outer.versions() {
        effort.spend(outer_rule.lhs.size())?;
        for (position, part) in outer_rule.lhs.positions_where(|part| part.root() == inner.rule.lhs.root()) {
            let is_needed = match position.split_last() {
                None => depth == Depth::Anywhere,
                // Below the root, an extension has the pairs of its rule, in a context.
                Some(_) if outer_version == Version::Extension => false,
                // A piece of a sum is covered by the whole sum, with the inner extension.
                Some((_, above)) => {
                    outer_rule.lhs.at(above).and_then(|sum| laws.sum_root(sum)) != part.root()
                }
            };
            for (inner_version, inner_rule) in inner.versions().filter(|_| is_needed) {
                let apart = inner_rule.shifted(outer_rule.var_bound());
                let var_bound = outer_rule.var_bound().max(apart.var_bound());
                for unifier in unifiers(laws, [part, &apart.lhs], var_bound, effort)? {
                    let term = unifier.apply(&outer_rule.lhs);
                    effort.spend(term.size())?;
                    found.push(Peak {
                        outer: outer_version,
                        inner: inner_version,
                        position: position.clone(),
                        redex: unifier.apply(&apart.lhs),
                        inner_reduct: term.replace(&position, unifier.apply(&apart.rhs)),
                        outer_reduct: unifier.apply(&outer_rule.rhs),
                        term,
                    });
                }
            }
        }
    }
    Ok(found)
}
