//! Conditional rules, and why their conditions hold.

use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Regime, Rule};

use super::document::{Phrase, Sign, phrase, related};
use super::page::Page;

/// What stands between the sides of a condition.
pub fn relation(kind: ConditionType) -> Sign {
    match kind {
        ConditionType::Oriented => Sign::AnySteps,
        ConditionType::Join => Sign::Joins,
        ConditionType::SemiEquational => Sign::Converts,
    }
}

pub fn conditions(kind: ConditionType, conditions: &[Rule]) -> Phrase {
    let each = conditions.iter().map(|condition| related(&condition.lhs, relation(kind), &condition.rhs));
    Phrase::joined(each, ", ")
}

pub fn rule_of_type(kind: ConditionType, own: &ConditionalRule) -> Phrase {
    let unconditional = related(&own.rule.lhs, Sign::Step, &own.rule.rhs);
    if own.conditions.is_empty() {
        return unconditional;
    }
    phrase![unconditional, "  |  ", conditions(kind, &own.conditions)]
}

/// All of its terms on one line.
pub fn fulfilment(fulfilment: &Fulfilment) -> Phrase {
    if fulfilment.steps().next().is_none() {
        return phrase![fulfilment.sides()[0], " needs no step"];
    }
    match fulfilment {
        Fulfilment::Reduction(reduction) => chain(reduction, Sign::Step),
        Fulfilment::Conversion(conversion) => chain(conversion, Sign::EitherStep),
        Fulfilment::Join([left, right]) => {
            chain(left, Sign::Step).and(links(&right.reversed(), Sign::BackStep))
        }
    }
}

/// A sentence that gives the conditions of its rule, and the steps that fulfil them.
pub fn why(kind: ConditionType, instance: &Instance) -> Phrase {
    let reasons = Phrase::joined(instance.fulfilments.iter().map(fulfilment), "; ");
    phrase!["It needs ", conditions(kind, &instance.rule.conditions), ", and ", reasons, "."]
}

fn chain(sequence: &Conversion, sign: Sign) -> Phrase {
    phrase![&sequence.start, links(sequence, sign)]
}

fn links(sequence: &Conversion, sign: Sign) -> Phrase {
    sequence.steps.iter().fold(Phrase::default(), |line, step| phrase![line, sign.spaced(), &step.result])
}

impl Page {
    pub fn conditional_rules(&mut self, system: &ConditionalSystem) {
        self.list(system.rules().iter().map(|own| rule_of_type(system.kind(), own)).collect());
    }

    /// Shows the oriented rules that a step works with, unless the rules are oriented already.
    pub fn joins_as_oriented(&mut self, regime: &Regime) {
        let Some(system) = regime.conditional_system() else { return };
        match system.kind() {
            ConditionType::Oriented => return,
            ConditionType::Join => {
                self.say("Two terms join if they rewrite to the same, so the rules can be oriented:")
            }
            ConditionType::SemiEquational => self.say("Each step of these oriented rules is one of theirs:"),
        }
        self.conditional_rules(&system.oriented());
    }

    /// The steps that later sequences may use. It says nothing if there are none.
    pub fn instances(&mut self, kind: ConditionType, instances: &[Instance]) {
        if !instances.is_empty() {
            self.say("These steps follow from the rules, since their conditions hold:");
        }
        for instance in instances {
            let step = instance.step();
            let sides = related(&step.lhs, Sign::Step, &step.rhs);
            self.item(phrase![sides, "    by ", rule_of_type(kind, &instance.rule)]);
            for each in &instance.fulfilments {
                self.detail(phrase!["since ", fulfilment(each)]);
            }
        }
    }
}
