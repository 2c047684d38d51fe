//! Derivations between string patterns, written and read. CPF names a join by where it juts out.

use dwindle_kernel::termination::{Deduction, Derivation, Pattern, Place};
use dwindle_syntax::xml::{Element, Writer};
use dwindle_terms::Symbol;
use itertools::Itertools;

use super::read_terms::{name, small};
use super::write_terms::CpfWriter;
use crate::unreadable::{Read, Unreadable, unsupported};

type Word = Vec<Symbol>;

/// The one deduction whose premises CPF lists in reverse.
const JOIN_INSIDE: &str = "OC3prime";

/// CPF's name for a join, and the words that it lists.
fn named_join<'a>(
    [first, second]: [&'a Derivation; 2],
    [left, right]: [&'a [Symbol]; 2],
    place: Place,
) -> (&'static str, Vec<&'a [Symbol]>) {
    let to = &first.to;
    let redex = &second.from.suffix[..];
    let around = |part: &'a [Symbol], at: usize| vec![&part[..at], &part[at + redex.len()..]];
    let after_left = |part: &'a [Symbol]| part.split_at(redex.len() - left.len());
    let juts = (!left.is_empty(), !right.is_empty());
    let is_word = to.as_word().is_some();
    match (place, juts) {
        (Place::Suffix(_), (true, true)) => (JOIN_INSIDE, vec![left, right]),
        (Place::Suffix(_), (true, false)) => {
            ("OC2prime", vec![after_left(&to.suffix).0, after_left(&to.suffix).1, left])
        }
        (Place::Suffix(at), (_, true)) if is_word => ("OC2", vec![&to.suffix[..at], &to.suffix[at..], right]),
        (Place::Suffix(at), (_, true)) => ("DP_OC_3_2", vec![&to.suffix[..at], right, &to.suffix[at..]]),
        (Place::Suffix(at), _) => (if is_word { "OC3" } else { "DP_OC_3_1" }, around(&to.suffix, at)),
        (Place::Prefix(_), (true, _)) => {
            ("DP_OC_1_2", vec![left, after_left(&to.prefix).1, after_left(&to.prefix).0])
        }
        (Place::Prefix(at), _) => ("DP_OC_1_1", around(&to.prefix, at)),
        (Place::Block(at), _) => ("DP_OC_2", around(&to.block, at)),
        (Place::Across, (juts_left, juts_right)) => {
            let left =
                if juts_left { left } else { &to.prefix[..to.prefix.len() - second.from.prefix.len()] };
            let right = if juts_right { right } else { &to.suffix[second.from.suffix.len()..] };
            let name = match juts {
                (false, false) => "DP_DP_1_1",
                (false, true) => "DP_DP_1_2",
                (true, false) => "DP_DP_2_1",
                (true, true) => "DP_DP_2_2",
            };
            (name, vec![left, right])
        }
    }
}

impl CpfWriter<'_> {
    /// Joins must jut out no further than their second premise needs, as those of the search do.
    pub fn string_patterns(&mut self, deductions: &[Deduction]) {
        let all = Deduction::conclusions(deductions).expect("the proof is checked");
        self.list("derivationPatterns", deductions.iter().zip(&all), |w, (deduction, conclusion)| {
            let mut premises = deduction.premises().into_iter().map(|number| &all[number]).collect_vec();
            let (name, words) = match deduction {
                Deduction::Rule(..) => ("OC1", Vec::new()),
                Deduction::Pump { leftwards, .. } => {
                    (if *leftwards { "OCintoDP1" } else { "OCintoDP2" }, Vec::new())
                }
                Deduction::Lift(_) => ("lift", Vec::new()),
                Deduction::Regroup(..) => ("equivalent", Vec::new()),
                Deduction::Join { left, right, place, .. } => {
                    named_join([premises[0], premises[1]], [left, right], *place)
                }
            };
            if name == JOIN_INSIDE {
                premises.reverse();
            }
            w.newline();
            w.element("derivationPatternProof", |w| {
                w.element(name, |w| {
                    [conclusion].into_iter().chain(premises).for_each(|derivation| w.derivation(derivation));
                    words.into_iter().for_each(|word| w.word(word));
                    if name == "OC1" {
                        w.leaf("isPair", false);
                    }
                });
            });
        });
        let last = &all[all.len() - 1];
        let (left, right) = last.self_embedding().expect("the proof is checked");
        self.element("selfEmbeddingDP", |w| {
            w.derivation(last);
            [left, right].into_iter().for_each(|word| w.word(word));
        });
    }

    fn word(&mut self, word: &[Symbol]) {
        self.list("string", word, |w, letter| w.name(letter.name()));
    }

    fn derivation(&mut self, Derivation { from, to }: &Derivation) {
        if let (Some(from), Some(to)) = (from.as_word(), to.as_word()) {
            return self.list("overlapClosureSRS", [from, to], Self::word);
        }
        self.list("derivationPattern", [from, to], |w, side| {
            w.element("wordPattern", |w| {
                w.word(&side.prefix);
                w.word(&side.block);
                w.leaf("factor", side.factor);
                w.leaf("constant", side.offset);
                w.word(&side.suffix);
            });
        });
    }
}

fn word(element: &Element) -> Read<Word> {
    element.children.iter().map(|letter| Ok(Symbol::new(name(letter)?, 1))).collect()
}

fn derivation(element: &Element) -> Read<Derivation> {
    let side = |side: &Element| -> Read<Pattern> {
        if side.name == "string" {
            return word(side).map(Pattern::word);
        }
        Ok(Pattern {
            factor: small(side.nth(2)?)?,
            offset: small(side.nth(3)?)?,
            prefix: word(side.nth(0)?)?,
            block: word(side.nth(1)?)?,
            suffix: word(side.nth(4)?)?,
        })
    };
    Ok(Derivation { from: side(element.nth(0)?)?, to: side(element.nth(1)?)? })
}

fn invalid() -> Unreadable {
    Unreadable::Invalid(
        "A derivation of string patterns does not follow from earlier ones as stated.".to_owned(),
    )
}

pub fn read_string_patterns(element: &Element) -> Read<Vec<Deduction>> {
    let mut deductions = Vec::new();
    let mut known = Vec::new();
    for wrapper in &element.child("derivationPatterns")?.children {
        let step = wrapper.only()?;
        let stated = derivation(wrapper.only()?.nth(0)?)?;
        let deduction = read_deduction(step, &stated, &known)?;
        known.push(
            deduction
                .conclusion(&known)
                .ok()
                .filter(|conclusion| *conclusion == stated)
                .ok_or_else(invalid)?,
        );
        deductions.push(deduction);
    }
    let embedding = element.nth(1)?;
    let last = match embedding.name.as_str() {
        "selfEmbeddingOC" => {
            let words: Vec<Word> = embedding.children.iter().map(word).try_collect()?;
            Derivation { from: Pattern::word(word(embedding.nth(1)?)?), to: Pattern::word(words.concat()) }
        }
        _ => derivation(embedding.nth(0)?)?,
    };
    deductions
        .push(Deduction::Regroup(known.iter().position(|other| *other == last).ok_or_else(invalid)?, last));
    Ok(deductions)
}

fn read_deduction(step: &Element, stated: &Derivation, known: &[Derivation]) -> Read<Deduction> {
    let premise = |index| {
        let wanted = derivation(step.nth(index)?)?;
        known.iter().position(|other| *other == wanted).ok_or_else(invalid)
    };
    let words: Vec<Word> = step.all("string").map(word).try_collect()?;
    let none = Word::new();
    let (left, right, place) = match (step.name.as_str(), &words[..]) {
        ("OC1", _) => return Ok(Deduction::Rule(stated.from.suffix.clone(), stated.to.suffix.clone())),
        ("OCintoDP1" | "OCintoDP2", _) => {
            let leftwards = step.name == "OCintoDP1";
            let length = if leftwards { stated.from.suffix.len() } else { stated.from.prefix.len() };
            return Ok(Deduction::Pump { premise: premise(1)?, length, leftwards });
        }
        ("lift", _) => return premise(1).map(Deduction::Lift),
        ("equivalent", _) => return Ok(Deduction::Regroup(premise(1)?, stated.clone())),
        ("OC2", [before, _, right]) | ("DP_OC_3_2", [before, right, _]) => {
            (&none, right, Place::Suffix(before.len()))
        }
        ("OC2prime", [_, _, left]) => (left, &none, Place::Suffix(0)),
        ("OC3" | "DP_OC_3_1", [before, _]) => (&none, &none, Place::Suffix(before.len())),
        ("OC3prime", [left, right]) => (left, right, Place::Suffix(0)),
        ("DP_OC_1_1", [before, _]) => (&none, &none, Place::Prefix(before.len())),
        ("DP_OC_1_2", [left, _, _]) => (left, &none, Place::Prefix(0)),
        ("DP_OC_2", [before, _]) => (&none, &none, Place::Block(before.len())),
        ("DP_DP_1_1", _) => (&none, &none, Place::Across),
        ("DP_DP_1_2", [_, right]) => (&none, right, Place::Across),
        ("DP_DP_2_1", [left, _]) => (left, &none, Place::Across),
        ("DP_DP_2_2", [left, right]) => (left, right, Place::Across),
        _ => return unsupported(&step.name),
    };
    let (first, second) =
        if step.name == JOIN_INSIDE { (premise(2)?, premise(1)?) } else { (premise(1)?, premise(2)?) };
    Ok(Deduction::Join { first, left: left.clone(), right: right.clone(), second, place })
}
