//! Proofs of non-termination, written and read.

use dwindle_kernel::termination::{Disproof, Loop};
use dwindle_syntax::xml::{Element, Writer};
use dwindle_terms::{Rule, Symbol, System};

use super::Dialect;
use super::languages::read_regular_language;
use super::patterns::read_string_patterns;
use super::read_terms::{CpfReader, join_steps};
use super::write_terms::CpfWriter;
use crate::unreadable::{Read, Unreadable, require, unsupported};

impl CpfWriter<'_> {
    pub fn disproof(&mut self, disproof: &Disproof, system: &System) {
        if system.weak().is_empty() {
            return self.element("trsNonterminationProof", |w| w.disproof_step(disproof, system));
        }
        self.element("relativeNonterminationProof", |w| match disproof {
            // The search's subsystems have no weak rules.
            Disproof::Subsystem { .. } => {
                let strict_part = |w: &mut Self| w.disproof(disproof, &System::plain(system.strict()));
                match w.dialect {
                    Dialect::Cpf2 => strict_part(w),
                    Dialect::Cpf3 => w.element("ignoreRelativePart", strict_part),
                }
            }
            _ => w.disproof_step(disproof, system),
        });
    }

    fn disproof_step(&mut self, disproof: &Disproof, system: &System) {
        match disproof {
            Disproof::Loop(found) => self.element("loop", |w| {
                w.rewrite_sequence(&found.start, &found.steps, |rule| !system.strict().contains(rule));
                w.substitution(&found.substitution);
                w.context(found.end(), &found.position);
            }),
            Disproof::StringPatterns(deductions) => {
                self.element("nonterminatingSRS", |w| w.string_patterns(deductions))
            }
            Disproof::TermPatterns(found) => self.element("nonLoop", |w| w.self_embedding(found)),
            Disproof::RegularLanguage(language) => {
                self.element("notWNTreeAutomaton", |w| w.regular_language(language))
            }
            Disproof::IllFormedRule(_) => self.empty("variableConditionViolated"),
            Disproof::FullRewriting { join_steps, disproof } => self.element("switchFullStrategy", |w| {
                w.joins(*join_steps);
                w.disproof(disproof, &system.without_strategy());
            }),
            Disproof::DependencyPairs { pairs, disproof } => self.element("dpTrans", |w| {
                w.dependency_pairs(pairs);
                w.element("dpNonterminationProof", |w| w.disproof_step(disproof, &system.with_strict(pairs)));
            }),
            Disproof::ThroughConditions { .. }
            | Disproof::OfInstances { .. }
            | Disproof::EncodedLoop { .. }
            | Disproof::FirstOrder
            | Disproof::Unshadowed { .. }
            | Disproof::RecurrentPair(_) => self.assume_nontermination(disproof, system),
            Disproof::Subsystem { removed, disproof }
                if system.strict().restricted_to(removed).is_empty() =>
            {
                self.disproof_step(disproof, system)
            }
            Disproof::Subsystem { removed, disproof } => self.element("ruleRemoval", |w| {
                w.removal("trs", system.strict(), removed);
                w.disproof(disproof, &system.without(removed));
            }),
        }
    }
}

impl CpfReader<'_> {
    /// Within a pair problem, `system` holds the pairs too.
    pub fn disproof(&mut self, wrapper: &Element, system: &System) -> Read<Disproof> {
        let element = wrapper.only()?;
        let rest = |reader: &mut Self, system: &System| {
            let inner =
                element.children.last().ok_or_else(|| element.mistake("the rest of the proof is missing"))?;
            reader.disproof(inner, system).map(Box::new)
        };
        match element.name.as_str() {
            "loop" => self.found_loop(element).map(Disproof::Loop),
            "nonterminatingSRS" => read_string_patterns(element).map(Disproof::StringPatterns),
            "nonLoop" => self.self_embedding(element).map(Box::new).map(Disproof::TermPatterns),
            "notWNTreeAutomaton" => read_regular_language(element).map(Disproof::RegularLanguage),
            "switchFullStrategy" => Ok(Disproof::FullRewriting {
                join_steps: join_steps(element)?,
                disproof: rest(self, system)?,
            }),
            "variableConditionViolated" => {
                let rule = system
                    .rules()
                    .filter(|rule| !rule.is_well_formed())
                    .min_by_key(|rule| !system.strict().contains(rule) && rule.extra_variable().is_none());
                rule.cloned()
                    .map(Disproof::IllFormedRule)
                    .ok_or(Unreadable::Invalid("No rule violates the variable condition.".to_owned()))
            }
            "ruleRemoval" | "dpRuleRemoval" => {
                let is_pair = |rule: &&Rule| rule.lhs.root().is_some_and(Symbol::is_marked);
                let mut removed = Vec::new();
                for (list, of_pairs) in [("dps", true), ("trs", false)] {
                    if element.find(list).is_some() {
                        let rules = system.rules().filter(|rule| is_pair(rule) == of_pairs);
                        removed.extend(self.removed(element, list, rules)?);
                    }
                }
                Ok(Disproof::Subsystem { disproof: rest(self, &system.without(&removed))?, removed })
            }
            "dpTrans" => {
                let pairs = self.dependency_pairs(element)?;
                Ok(Disproof::DependencyPairs { disproof: rest(self, &system.with_strict(&pairs))?, pairs })
            }
            "ignoreRelativePart" => self.without_weak_rules(element.only()?, system),
            "trsNonterminationProof" => self.without_weak_rules(element, system),
            other => unsupported(format!("{other} in a proof of non-termination")),
        }
    }

    fn without_weak_rules(&mut self, proof: &Element, system: &System) -> Read<Disproof> {
        let removed = system.weak().without(system.strict()).to_vec();
        Ok(Disproof::Subsystem {
            disproof: Box::new(self.disproof(proof, &system.without(&removed))?),
            removed,
        })
    }

    fn found_loop(&mut self, element: &Element) -> Read<Loop> {
        let (start, steps) = self.rewrite_sequence(element.child("rewriteSequence")?)?;
        let substitution = self.substitution(element.child("substitution")?)?;
        let (end, position) = self.context(element.nth(2)?, substitution.apply(&start))?;
        let found = Loop { start, steps, position, substitution };
        require(
            *found.end() == end,
            "The loop does not end in the stated context around the stated instance.",
        )?;
        Ok(found)
    }
}
