//! String rules that keep the length are confluent if they are so on the short words, which are finitely many, and on the
//! long ones. On those, each rule may be replaced by itself in all contexts that bring it to some length.
//!
//! Proof: docs/arguments/confluence.md, "Long words".

use dwindle_terms::{Rule, RuleSet, Set, Symbol, Term, checkpoint, reachable};
use itertools::Itertools;

use crate::{Checked, Condition, Culprit, Premises, ProofRule, require, require_all};

const MAX_LENGTH: usize = 12;
/// Of one length. The check of the short words takes the square of this.
const MAX_WORDS: usize = 1_024;

#[derive(Clone, Copy, Debug)]
pub struct LongWords {
    /// The least that a long word has.
    pub length: usize,
}

fn words(rules: &RuleSet, length: usize) -> Vec<Vec<&Symbol>> {
    let letters = rules.iter().flat_map(Rule::symbols).unique().collect_vec();
    std::iter::repeat_n(letters, length).multi_cartesian_product().collect()
}

fn spelt(letters: &[&Symbol], end: Term) -> Term {
    Term::word(letters.iter().copied(), end)
}

/// A reduct with the fewest reducts of its own is a common one of all, if any is.
fn check_words_of(rules: &RuleSet, length: usize) -> Checked {
    let terms: Set<Term> = words(rules, length).iter().map(|word| spelt(word, Term::var(0))).collect();
    let number = |term: &Term| terms.get_index_of(term).expect("a step keeps the length");
    let next = terms
        .iter()
        .map(|term| rules.steps(term).map(|(.., reduct)| number(&reduct)).collect_vec())
        .collect_vec();
    let reducts_of = |word: usize| {
        checkpoint();
        reachable([word], |from| next[from].iter().copied())
    };
    let reducts = (0..terms.len()).map(reducts_of).collect_vec();
    for (word, own) in terms.iter().zip(&reducts) {
        checkpoint();
        let last = own.iter().min_by_key(|reduct| reducts[**reduct].len()).expect("a word is its own reduct");
        require(own.iter().all(|reduct| reducts[*reduct].contains(last)), Condition::ShortFork, word)?;
    }
    Ok(())
}

impl LongWords {
    pub fn check_shape(self, rules: &RuleSet) -> Checked {
        Self::PREMISES.check(rules)?;
        require_all(rules.iter(), Rule::is_string, Condition::NotString)?;
        require_all(rules.iter(), |rule| rule.lhs.size() == rule.rhs.size(), Condition::ChangesLength)?;
        let letters = rules.iter().flat_map(Rule::symbols).unique().count();
        let are_few = self.length <= MAX_LENGTH && letters.saturating_pow(self.length as u32) <= MAX_WORDS;
        require(are_few, Condition::TooLarge, Culprit::Step)
    }

    /// For rules of that shape.
    pub fn lengthened(self, rules: &RuleSet) -> RuleSet {
        let mut long = Set::default();
        for rule in rules.iter() {
            checkpoint();
            let missing = self.length.saturating_sub(rule.lhs.symbols().count());
            for (context, place) in words(rules, missing).iter().cartesian_product(0..=missing) {
                let (before, after) = context.split_at(place);
                long.insert(
                    rule.map(|side| spelt(before, side.map_vars(&mut |var| spelt(after, Term::Var(var))))),
                );
            }
        }
        long.into_iter().collect()
    }
}

impl ProofRule<RuleSet> for LongWords {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        self.check_shape(rules)?;
        (1..self.length).try_for_each(|length| check_words_of(rules, length))
    }

    fn subgoals(&self, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        Ok(vec![self.lengthened(rules)])
    }
}
