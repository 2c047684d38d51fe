//! Problems and steps under other regimes than the plain one.

use dwindle_kernel::termination::{
    Goal, MonotonePair, ReductionPair, RuleRemoval, Step, Subterm, TheoryPairs, Unravelling,
};
use dwindle_syntax::xml::{Element, Writer};
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Regime, Replacing, Rule, RuleSet, Set, Substitution,
    Symbol, System, Term, Theories, Theory,
};
use itertools::Itertools;

use super::Dialect;
use super::read_terms::{CpfReader, entry_symbol, index, name};
use super::write_terms::CpfWriter;
use crate::unreadable::{Read, check_same_problem, require, unsupported};

type HasLaw = fn(Theory) -> bool;

/// The lists of the symbols that have a law.
const LAWS: [(&str, HasLaw); 2] =
    [("Asymbols", Theory::is_associative), ("Csymbols", Theory::is_commutative)];

impl CpfWriter<'_> {
    pub fn input(&mut self, system: &System) {
        match system.regime() {
            Regime::Modulo(theories) => self.element("acRewriteSystem", |w| {
                w.rules("trs", system.strict().iter());
                for (list, has_law) in LAWS {
                    let symbols = theories.0.iter().filter(|(_, theory)| has_law(**theory));
                    w.list(list, symbols, |w, (symbol, _)| w.name(symbol.name()));
                }
            }),
            Regime::Conditional(own) => self.element("ctrsInput", |w| {
                let rules = own.system.rules();
                let listed =
                    |w: &mut Self| w.list("rules", rules.iter(), |w, r| w.conditional_rule("rule", r));
                if w.dialect == Dialect::Cpf2 {
                    return listed(w);
                }
                w.element("ctrs", |w| {
                    w.element("conditionType", |w| w.empty("oriented"));
                    listed(w);
                });
            }),
            regime => self.element("trsInput", |w| {
                w.rules("trs", system.strict().iter());
                if let Regime::Replacing(map) = regime {
                    w.element("strategy", |w| w.replacement_map(map));
                } else if !system.strategy_rules().is_empty() || !regime.is_plain() {
                    w.element("strategy", |w| {
                        w.empty(if regime.is_plain() { "innermost" } else { "outermost" })
                    });
                }
                if !system.weak().is_empty() {
                    w.rules("relativeRules", system.weak().iter());
                }
            }),
        }
    }

    fn replacement_map(&mut self, map: &Replacing) {
        self.list("contextSensitive", &map.0, |w, (symbol, replacing)| {
            w.entry("replacementMapEntry", symbol, |w| {
                replacing.iter().for_each(|i| w.leaf("position", i + 1))
            });
        });
    }

    pub fn conditional_rule(&mut self, name: &str, ConditionalRule { rule, conditions }: &ConditionalRule) {
        self.newline();
        self.element(name, |w| {
            w.sides(rule);
            if !conditions.is_empty() {
                w.list("conditions", conditions, |w, condition| {
                    w.element("condition", |w| w.sides(condition))
                });
            }
        });
    }

    pub fn unravelling(&mut self, step: &Unravelling, rules: &[ConditionalRule]) {
        self.list("unravelingInformation", rules.iter().enumerate(), |w, (number, rule)| {
            w.element("unravelingEntry", |w| {
                w.conditional_rule("conditionalRule", rule);
                step.rules_for(number, rule).iter().for_each(|rule| w.rule(rule));
            });
        });
    }

    /// Modulo theories, both dialects list what is removed.
    pub fn parameters_modulo(&mut self, step: &Step, goal: &Goal, theories: &Theories, subgoals: &[Goal]) {
        let leading = goal.leading_rules();
        let others = goal.other_rules();
        let gone = |part: fn(&Goal) -> &RuleSet| part(goal).without(part(&subgoals[0]));
        match step {
            Step::RegimePairs => self.pairs_modulo(theories, leading),
            Step::RuleRemoval(RuleRemoval { order, .. }) => {
                self.order(order);
                self.rules("trs", gone(Goal::leading_rules).iter());
            }
            Step::Subterm(Subterm { projection, .. }) => {
                self.list("multisetArgumentFilter", projection, |w, (symbol, index)| {
                    w.entry("multisetArgumentFilterEntry", symbol, |w| w.positions("status", &[*index]));
                });
                self.rules("dps", gone(Goal::leading_rules).iter());
            }
            Step::ReductionPair(ReductionPair { order, usable, .. })
            | Step::MonotonePair(MonotonePair { order, usable, .. }) => {
                self.order(order);
                self.rules("dps", gone(Goal::leading_rules).iter());
                if matches!(step, Step::MonotonePair(_)) {
                    self.rules("trs", gone(Goal::other_rules).iter());
                }
                self.usable(goal, Some(usable.as_ref().unwrap_or(&others.to_vec())));
            }
            _ => {}
        }
    }

    fn pairs_modulo(&mut self, theories: &Theories, rules: &RuleSet) {
        let system = System::modulo(rules, theories.clone());
        self.rules("equations", system.weak().iter());
        self.rules("dpEquations", &TheoryPairs::pairs(system.weak(), &system));
        self.rules("dps", &TheoryPairs::pairs(rules, &system));
        self.rules("extensions", &TheoryPairs::extensions(theories, rules));
    }
}

impl CpfReader<'_> {
    pub fn check_input(&mut self, input: &Element, system: &System) -> Read<()> {
        let strategy = input.find("strategy").map(Element::only).transpose()?;
        let (strict, regime) = match (input.name.as_str(), strategy.map(|strategy| strategy.name.as_str())) {
            _ if input.find("equations").is_some() => return unsupported("equations"),
            ("trsInput", None | Some("innermost")) => (self.rules(input, "trs")?, Regime::Plain),
            ("trsInput", Some("outermost")) => (self.rules(input, "trs")?, Regime::Outermost),
            ("trsInput", Some("contextSensitive")) => {
                let map = replacement_map(input.child("strategy")?.only()?)?;
                (self.rules(input, "trs")?, Regime::Replacing(map.into()))
            }
            ("acRewriteSystem", None) => (self.rules(input, "trs")?, Regime::Modulo(theories(input)?.into())),
            ("ctrsInput", None) => {
                let ctrs = input.find("ctrs").unwrap_or(input);
                let is_oriented = ctrs.all("conditionType").all(|kind| kind.find("oriented").is_some());
                require(is_oriented, "The witness is about conditions that are not oriented.")?;
                let listed = ctrs.child("rules")?.children.iter();
                let rules: Vec<_> = listed.map(|rule| self.conditional_rule(rule)).try_collect()?;
                let stated = ConditionalSystem::new(ConditionType::Oriented, rules);
                (stated.underlying().to_vec(), stated.regime(false))
            }
            _ => return unsupported(&strategy.unwrap_or(input).name),
        };
        let weak = match &regime {
            Regime::Modulo(theories) => theories.equations().to_vec(),
            _ => self.optional_rules(input, "relativeRules")?.unwrap_or_default(),
        };
        check_same_problem(system, &strict, &weak, strategy.is_some_and(|s| s.name == "innermost"), &regime)
    }

    fn conditional_rule(&mut self, element: &Element) -> Read<ConditionalRule> {
        let mut sides =
            |pair: &Element| Read::Ok(Rule::new(self.term(pair.nth(0)?)?, self.term(pair.nth(1)?)?));
        let conditions = element.all("conditions").flat_map(|list| &list.children);
        Ok(ConditionalRule { rule: sides(element)?, conditions: conditions.map(sides).try_collect()? })
    }

    /// The entries may come in any order, and name their variables as they like.
    pub fn unravelling(&mut self, element: &Element, rules: &[ConditionalRule]) -> Read<Unravelling> {
        let mut entries = Vec::new();
        for entry in &element.child("unravelingInformation")?.children {
            let unravelled: Vec<Rule> = entry.children.iter().skip(1).map(|r| self.rule(r)).try_collect()?;
            entries.push((self.conditional_rule(entry.nth(0)?)?, unravelled));
        }
        let frames = rules.iter().map(|rule| {
            let Some((stated, unravelled)) = entries.iter().find(|(stated, _)| stated == rule) else {
                return Vec::new();
            };
            let [from, to] =
                [stated, rule].map(|rule| rule.packed()).map(|all| Term::tuple([all.lhs, all.rhs]));
            let renaming = Substitution::matching(&from, &to).unwrap_or_default();
            unravelled.iter().skip(1).map(|rule| renaming.apply(&rule.lhs)).collect()
        });
        let step = Unravelling { frames: frames.collect(), frozen: false, infeasible: Vec::new() };
        let listed = entries.into_iter().flat_map(|(_, unravelled)| unravelled).collect_vec();
        require(
            step.system(rules).strict().without(&listed).is_empty(),
            "An unravelling lacks some of its rules.",
        )?;
        Ok(step)
    }

    /// The checker computes the pairs itself, so it knows only proofs that list the same ones.
    pub fn pairs_modulo(&mut self, element: &Element, goal: &Goal) -> Read<Step> {
        let (Goal::System(system), Regime::Modulo(theories)) = (goal, goal.regime()) else {
            return unsupported(&element.name);
        };
        let expected = [
            ("equations", system.weak().to_vec()),
            ("dpEquations", TheoryPairs::pairs(system.weak(), system)),
            ("dps", TheoryPairs::pairs(system.strict(), system)),
            ("extensions", TheoryPairs::extensions(theories, system.strict())),
        ];
        for (list, ours) in expected {
            let differs = Set::from_iter(self.rules(element, list)?) != Set::from_iter(ours);
            if differs || element.all("acDPTerminationProof").count() != 2 {
                return unsupported(&element.name);
            }
        }
        Ok(Step::RegimePairs)
    }
}

fn replacement_map(element: &Element) -> Read<Replacing> {
    let entry = |entry: &Element| {
        let replacing: Vec<usize> = entry.all("position").map(index).try_collect()?;
        Ok((entry_symbol(entry)?, replacing.into_iter().sorted().dedup().collect()))
    };
    element.children.iter().map(entry).collect::<Read<_>>().map(Replacing)
}

fn theories(input: &Element) -> Read<Theories> {
    let mut theories = Theories(Default::default());
    for ((list, _), law) in LAWS.into_iter().zip([Theory::A, Theory::C]) {
        for symbol in &input.child(list)?.children {
            let theory = theories.0.entry(Symbol::new(name(symbol)?, 2)).or_insert(law);
            *theory = if *theory == law { law } else { Theory::AC };
        }
    }
    Ok(theories)
}
