//! Translates a derivation between terms with powers into the checker's calculus of patterns t σ^n μ.
//!
//! A power C^n[t] becomes a variable x with xσ = C[x] and xμ = t. The calculus can move parts of μ into the
//! base but not back, so a step that does not fit makes the whole attempt fail.

use dwindle_kernel::RewriteStep;
use dwindle_kernel::termination::{
    Disproof, Equivalence, Part, PatternRule, PatternStep, PatternTerm, SelfEmbedding,
};
use dwindle_terms::{Map, Rule, Set, Substitution, Symbol, Term, Var};

use super::derivation::{
    Derivation, Narrowed, Origin, enclosing_power, narrow, rewrite_context, shifted_by_one,
};
use super::matcher::Matcher;
use super::term::{Binding, Exponent, Power, has_power, instance, map_powers};

/// The variables of derivations stay below this, and those that stand for powers start here.
const FIRST_POWER: u32 = 1_000;

/// A step, and what it derives in terms with powers.
#[derive(Clone)]
struct Derived {
    step: usize,
    ends: Rule,
}

#[derive(Default)]
struct Translator {
    steps: Vec<PatternStep>,
    conclusions: Vec<PatternRule>,
    powers: u32,
}

/// The proof, if the derivation ends in an instance of its start with `exponent` for n.
pub fn disproof(derivations: &[Derivation], number: usize, exponent: Exponent) -> Option<Disproof> {
    Matcher::new(&derivations[number].ends, exponent)?;
    let mut translator = Translator::default();
    let derived = translator.derivation(derivations, number)?;
    let found = match translator.embedding(&derived, exponent) {
        Some(found) => found,
        None => {
            let closed = translator.close_with_surplus(&derived, exponent)?;
            translator.embedding(&closed, exponent)?
        }
    };
    let rules = found.steps.iter().flat_map(PatternStep::rules);
    let pairs: Set<&Rule> = rules.filter(|rule| rule.lhs.root().is_some_and(Symbol::is_marked)).collect();
    let pairs = pairs.into_iter().cloned().collect();
    Some(Disproof::DependencyPairs { pairs, disproof: Box::new(Disproof::TermPatterns(Box::new(found))) })
}

fn instance_of_ends(ends: &Rule, by: &Substitution) -> Option<Rule> {
    Some(Rule::new(instance(&ends.lhs, by)?, instance(&ends.rhs, by)?))
}

/// `pumping`, and the same for each power that is closed with one of its variables, so that the two commute.
fn through_powers(pumping: &Substitution, closing: &Substitution) -> Substitution {
    let powers = closing.bindings().filter_map(|(power, base)| {
        Some((power, pumping.get(base.as_var()?)?.replace_all(base, &Term::Var(power))))
    });
    pumping.bindings().map(|(var, image)| (var, image.clone())).chain(powers).collect()
}

impl Translator {
    fn push(&mut self, step: PatternStep) -> Option<usize> {
        self.conclusions.push(step.conclusion(&self.conclusions).ok()?);
        self.steps.push(step);
        Some(self.steps.len() - 1)
    }

    fn instantiate(&mut self, premise: usize, part: Part<()>, by: Substitution) -> Option<usize> {
        self.push(PatternStep::Instantiate { premise, part, by })
    }

    /// The terms as patterns with the same substitutions, over new variables.
    fn patterns<const N: usize>(&mut self, terms: [&Term; N]) -> [PatternTerm; N] {
        let mut names = Map::default();
        let mut pumping = Vec::new();
        let mut closing = Vec::new();
        let mut name = |term: &Term, power: Power| {
            let var = *names.entry(term.clone()).or_insert_with(|| {
                self.powers += 1;
                let var = Var(FIRST_POWER + self.powers);
                pumping.push((var, power.around(Term::Var(var))));
                closing.push((var, power.base.clone()));
                var
            });
            Some(Term::Var(var))
        };
        let bases = terms.map(|term| map_powers(term, &mut name).expect("every power gets a name"));
        let [pumping, closing] = [pumping, closing].map(Substitution::from_iter);
        bases.map(|base| PatternTerm { base, pumping: pumping.clone(), closing: closing.clone() })
    }

    /// Writes one side as `target`, whose base must be an instance of the present one.
    fn express(&mut self, mut step: usize, is_left: bool, target: &PatternTerm) -> Option<usize> {
        let present = self.conclusions[step][usize::from(!is_left)].clone();
        let early = Substitution::matching(&present.base, &target.base)?;
        let relevant = present.relevant_vars();
        let pumping = target
            .pumping
            .domain()
            .filter(|var| !relevant.contains(var))
            .map(|var| (var, target.pumping.image(var)));
        let pumping = pumping.chain(relevant.iter().map(|var| (*var, present.pumping.image(*var)))).collect();
        let detour = [
            Equivalence::Irrelevant { pumping, closing: early.then(&target.closing) },
            Equivalence::Simplification { early, rest: target.closing.clone() },
            Equivalence::Irrelevant { pumping: target.pumping.clone(), closing: target.closing.clone() },
        ];
        let needed = if present.base == target.base { usize::from(present != *target) } else { detour.len() };
        let needless = detour.len() - needed;
        for equivalence in detour.into_iter().skip(needless) {
            step = self.push(PatternStep::Equivalent { premise: step, is_left, equivalence })?;
        }
        Some(step)
    }

    fn express_both(&mut self, step: usize, [from, to]: [&PatternTerm; 2]) -> Option<usize> {
        self.express(step, true, from).and_then(|step| self.express(step, false, to))
    }

    /// Gives each power one variable, and nothing else any.
    fn tidy(&mut self, step: usize, ends: Rule) -> Option<Derived> {
        let patterns = self.patterns([&ends.lhs, &ends.rhs]);
        Some(Derived { step: self.express_both(step, patterns.each_ref())?, ends })
    }

    /// `by` has no power.
    fn substitute(&mut self, Derived { step, ends }: Derived, by: Substitution) -> Option<Derived> {
        if by.domain().count() == 0 {
            return Some(Derived { step, ends });
        }
        let ends = instance_of_ends(&ends, &by)?;
        Some(Derived { step: self.instantiate(step, Part::Base, by)?, ends })
    }

    fn bind(&mut self, derived: Derived, (var, image): &Binding) -> Option<Derived> {
        let bare = Term::Var(*var);
        if !derived.ends.lhs.contains(&bare) && !derived.ends.rhs.contains(&bare) {
            return Some(derived);
        }
        let putting = |term: Term| Substitution::from_iter([(*var, term)]);
        let Some(power) = Power::of(image) else { return self.substitute(derived, putting(image.clone())) };
        let Derived { step, ends } = self.tidy(derived.step, derived.ends)?;
        let [from, _] = &self.conclusions[step];
        let pumping = through_powers(&putting(power.around(bare)), &from.closing);
        let pumped = self.instantiate(step, Part::Pumping(()), pumping)?;
        let closed = self.instantiate(pumped, Part::Closing(()), putting(power.base.clone()))?;
        self.tidy(closed, instance_of_ends(&ends, &putting(image.clone()))?)
    }

    fn bind_all(&mut self, derived: Derived, bindings: &[Binding]) -> Option<Derived> {
        bindings.iter().try_fold(derived, |derived, binding| self.bind(derived, binding))
    }

    /// Gives the variables the names that they have in `ends`.
    fn rename(&mut self, derived: Derived, ends: &Rule) -> Option<Derived> {
        let mut renaming = Substitution::matching(&derived.ends.lhs, &ends.lhs)?;
        renaming.extend_match(&derived.ends.rhs, &ends.rhs).then_some(())?;
        self.substitute(derived, renaming)
    }

    fn derivation(&mut self, all: &[Derivation], number: usize) -> Option<Derived> {
        let Derivation { ends, origin, .. } = &all[number];
        let derived = match origin {
            Origin::Rule => Derived { step: self.push(PatternStep::Rule(ends.clone()))?, ends: ends.clone() },
            Origin::Pump(pump) => {
                let mut rule = self.push(PatternStep::Rule(pump.rule.clone()))?;
                if pump.settled.domain().count() > 0 {
                    rule = self.instantiate(rule, Part::Base, pump.settled.clone())?;
                }
                let mut pump = pump.step.clone();
                if let PatternStep::Pump { premise, .. } | PatternStep::PumpContext { premise, .. } =
                    &mut pump
                {
                    *premise = rule;
                }
                self.push(pump).and_then(|step| self.tidy(step, ends.clone()))?
            }
            Origin::Shift(earlier) => {
                let Derived { step, ends } = self.derivation(all, *earlier)?;
                let ends = shifted_by_one(&ends)?;
                Derived { step: self.push(PatternStep::Shift { premise: step, by: 1 })?, ends }
            }
            Origin::Instance(earlier, bindings) => {
                self.derivation(all, *earlier).and_then(|derived| self.bind_all(derived, bindings))?
            }
            Origin::Narrowing { first, second, position } => {
                self.narrowing(all, *first, *second, position)?
            }
            Origin::InContext { first, second, position } => {
                let before = self.derivation(all, *first)?;
                self.step_in_context(before, &all[*second].ends, position)?
            }
        };
        self.rename(derived, ends)
    }

    fn narrowing(
        &mut self,
        all: &[Derivation],
        first: usize,
        second: usize,
        position: &[usize],
    ) -> Option<Derived> {
        let used = &all[second].ends;
        let Narrowed { bindings, outer, inner, result } = narrow(&all[first].ends, used, position)?;
        let [start, middle, redex, contractum] =
            self.patterns([&outer.lhs, &outer.rhs, &inner.lhs, &inner.rhs]);
        let before = self.derivation(all, first)?;
        let before = self.bind_all(before, &bindings)?;
        let premise = self.express_both(before.step, [&start, &middle])?;

        let step = if let Some((power, rest)) = enclosing_power(&outer.rhs, position) {
            // The step lies in the power's base, which is its variable's image under the closing substitution.
            let place_of_power = &position[..position.len() - rest.len()];
            let var = middle.base.at(place_of_power)?.as_var().filter(|_| !has_power(&inner.rhs))?;
            let within_base = rest[1..].to_vec();
            let result = Power::of(power)?.base.replace(&within_base, inner.rhs);
            let steps = vec![RewriteStep { position: within_base, rule: used.clone(), result }];
            PatternStep::Rewrite { premise, part: Part::Closing(var), steps }
        } else {
            let after = self.derivation(all, second)?;
            let after = self.rename(after, &used.shifted(all[first].ends.var_bound()))?;
            let after = self.bind_all(after, &bindings)?;
            let second = self.express_both(after.step, [&redex, &contractum])?;
            PatternStep::Narrow { first: premise, second, position: position.to_vec() }
        };
        Some(Derived { step: self.push(step)?, ends: Rule::new(outer.lhs, result) })
    }

    /// The context of a power is its variable's image under the pumping substitution.
    fn step_in_context(&mut self, before: Derived, rule: &Rule, position: &[usize]) -> Option<Derived> {
        let Derived { step: premise, ends } = self.tidy(before.step, before.ends)?;
        let (_, rest) = enclosing_power(&ends.rhs, position)?;
        let [_, end] = &self.conclusions[premise];
        let var = end.base.at(&position[..position.len() - rest.len()])?.as_var()?;
        let within_context = rest[1..].to_vec();
        let result = rule.rewrite_at(&end.pumping.image(var), &within_context)?;
        let steps = vec![RewriteStep { position: within_context, rule: rule.clone(), result }];
        let step = self.push(PatternStep::Rewrite { premise, part: Part::Pumping(var), steps })?;
        Some(Derived { step, ends: Rule::new(ends.lhs, rewrite_context(&ends.rhs, rule, position)?) })
    }

    /// What the right side has to spare stays in its closing substitution, where the last step needs it.
    fn close_with_surplus(&mut self, derived: &Derived, exponent: Exponent) -> Option<Derived> {
        let surplus = Matcher::new(&derived.ends, exponent)?.surplus;
        let ends = instance_of_ends(&derived.ends, &surplus)?;
        let step = self.instantiate(derived.step, Part::Closing(()), surplus)?;
        Some(Derived { step, ends })
    }

    /// Writes the right side as the instance of the left side that it is.
    fn embedding(&mut self, derived: &Derived, exponent: Exponent) -> Option<SelfEmbedding> {
        let Exponent { factor, offset } = exponent;
        let Matcher { pumping, closing, .. } = Matcher::new(&derived.ends, exponent)?;
        let [start] = self.patterns([&derived.ends.lhs]);
        let pumping = through_powers(&pumping, &start.closing);
        let end = start.instance(factor, offset, &pumping, &closing).ok()?;
        let last = self.express_both(derived.step, [&start, &end])?;
        Some(SelfEmbedding {
            steps: self.steps[..=last].to_vec(),
            pumping,
            closing,
            factor,
            offset,
            position: Vec::new(),
        })
    }
}
