//! Dwindle answers only what is not in doubt: the answer must hold for every plausible reading of the file.

use super::doubt::{Doubt, Topic};
use super::input::Problem;
use super::query::Strategy;
use crate::with_deep_stack;

/// What a question needs of the file.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Rules,
    /// It does not matter whether they are meant as rules.
    Equations,
}

/// What the result for one reading says.
#[derive(PartialEq)]
pub enum Stance {
    /// This, of that reading alone.
    Says(String),
    /// Something that stays true if steps are taken away, as termination does.
    HoldsWithFewerSteps,
    /// Something that stays true if steps are added, as a loop does.
    HoldsWithMoreSteps,
    /// Nothing, as of a witness for another reading.
    Silent,
}

impl Stance {
    /// `holds` is nothing for MAYBE.
    pub fn of_termination(holds: Option<bool>) -> Self {
        match holds {
            Some(true) => Self::HoldsWithFewerSteps,
            Some(false) => Self::HoldsWithMoreSteps,
            None => Self::saying("MAYBE"),
        }
    }

    /// More steps make more terms equal.
    pub fn of_equality(holds: Option<bool>) -> Self {
        Self::of_termination(holds.map(|are_equal| !are_equal))
    }

    pub fn saying(answer: impl ToString) -> Self {
        Self::Says(answer.to_string())
    }

    fn carries_over(&self, from: &Problem, to: &Problem) -> bool {
        match self {
            Self::HoldsWithFewerSteps => has_all_steps(from, to),
            Self::HoldsWithMoreSteps => has_all_steps(to, from),
            Self::Says(_) | Self::Silent => false,
        }
    }
}

/// Whether each rule of `special` is an instance of its counterpart, as where a variable is read as a constant.
/// Under a strategy or an order, a more general rule also forbids steps.
fn has_all_steps(general: &Problem, special: &Problem) -> bool {
    let is_plain = |problem: &Problem| {
        problem.query.strategy == Strategy::Full && !problem.query.first_match && !problem.has_conditions()
    };
    let arrows = |problem: &Problem| Vec::from_iter(problem.rules.iter().map(|input| input.weak));
    let [general_rules, special_rules] = [general, special].map(|problem| problem.as_equations());
    let mut pairs = general_rules.iter().zip(&special_rules);
    is_plain(general)
        && is_plain(special)
        && general.features() == special.features()
        && !general.has_replacement_map()
        && arrows(general) == arrows(special)
        && general_rules.len() == special_rules.len()
        && with_deep_stack(|| pairs.all(|(general, special)| special.is_instance_of(general)))
}

impl Problem {
    pub fn doubt_about(&self, subject: Subject) -> Option<&Doubt> {
        self.file.doubts.iter().find(|doubt| subject == Subject::Rules || doubt.topic != Topic::Direction)
    }

    /// Puts a question to each of the `readings`, of which the likeliest is first; `ask` is told how many are left.
    /// Gives the result for the likeliest that has the common answer, or else the doubt.
    pub fn weigh<T>(
        &self,
        subject: Subject,
        readings: impl FnOnce() -> Option<Vec<Problem>>,
        mut ask: impl FnMut(&Problem, usize) -> T,
        stance_of: impl Fn(&T) -> Stance,
    ) -> Result<T, &Doubt> {
        let Some(doubt) = self.doubt_about(subject) else { return Ok(ask(self, 1)) };
        if subject == Subject::Rules && self.file.doubts.iter().any(|doubt| doubt.topic == Topic::Direction) {
            return Err(doubt);
        }
        let readings = readings().ok_or(doubt)?;
        let mut found: Vec<(Stance, T)> = Vec::new();
        for (index, reading) in readings.iter().enumerate() {
            let result = ask(reading, readings.len() - index);
            let stance = stance_of(&result);
            if readings.iter().all(|other| stance.carries_over(reading, other)) {
                return Ok(found
                    .into_iter()
                    .find(|(earlier, _)| *earlier == stance)
                    .map_or(result, |(_, earlier)| earlier));
            }
            found.push((stance, result));
        }
        let speaker = found.iter().position(|(stance, _)| *stance != Stance::Silent).unwrap_or(0);
        let is_agreed =
            found.iter().all(|(stance, _)| *stance == found[speaker].0 || *stance == Stance::Silent);
        if is_agreed { Ok(found.swap_remove(speaker).1) } else { Err(doubt) }
    }
}
