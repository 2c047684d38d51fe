//! The type of a file's conditions: how it is stated, checked and written, and the doubt if it is not stated.

use dwindle_terms::{Choice, ConditionType, Doubt, Problem, Term, Topic};

use super::builder::Builder;
use super::doubts::Dialect;
use super::notation::Show;
use super::source::Span;
use super::{Mistake, Parsed, name_of, named};

/// The word for oriented conditions that end in ground normal forms.
pub const NORMAL: &str = "normal";
/// Of the plain notation.
pub const CONDITIONS_HEADER: &str = "conditions";

impl Builder {
    /// By its name.
    pub fn set_condition_type(&mut self, word: &str, span: &Span) -> Parsed<()> {
        let is_normal = word.eq_ignore_ascii_case(NORMAL);
        let unknown = Mistake::new(span.clone(), format!("unknown condition type `{word}`"))
            .hint("use oriented, normal, join or semi-equational");
        let kind = named(&ConditionType::NAMES, word).or(is_normal.then_some(ConditionType::Oriented));
        self.problem.set_condition_type(kind.ok_or(unknown)?);
        self.problem.file.says_normal = is_normal;
        Ok(())
    }

    /// As the `sign` of a condition does.
    pub fn state_condition_type(&mut self, kind: ConditionType, sign: &Span) -> Parsed<()> {
        match self.problem.file.condition_type {
            None => self.problem.set_condition_type(kind),
            Some(earlier) if earlier != kind => {
                let [earlier, own] = [earlier, kind].map(|kind| name_of(&ConditionType::NAMES, kind));
                let message =
                    format!("the conditions mix two types: this one is {own}, and the file's are {earlier}");
                return Err(Mistake::new(sign.clone(), message).hint("use one type in the whole file"));
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// The `sign` of this condition leaves its type to the rest of the file.
    pub fn note_untyped_condition(&mut self, sign: &Span) {
        self.untyped_condition.get_or_insert_with(|| sign.clone());
    }

    /// Once all is read. The conditions of equations are conversions, unless the file says otherwise.
    pub fn settle_condition_type(&mut self, dialect: Dialect) -> Option<Doubt> {
        if self.problem.file.condition_type.is_some() {
            return None;
        }
        if self.problem.has_conditional_equations() {
            self.problem.set_condition_type(ConditionType::SemiEquational);
            return None;
        }
        // For rules without conditions, COPS states no type, and asks about reachability.
        let is_asked = dialect == Dialect::Plain && self.problem.asks_infeasibility();
        let sign = self.untyped_condition.clone().filter(|_| self.problem.has_conditions() || is_asked)?;
        let choice = |meaning, kind| {
            let name = name_of(&ConditionType::NAMES, kind);
            let line = match dialect {
                Dialect::Wst => format!("(CONDITIONTYPE {})", name.to_uppercase()),
                Dialect::Plain => format!("{CONDITIONS_HEADER} {name}"),
            };
            Choice::by_line(meaning, line)
        };
        let mut doubt = Doubt::new(
            sign,
            "the type of this condition is not stated",
            choice("steps from left to right", ConditionType::Oriented),
            choice("a common reduct", ConditionType::Join),
        );
        doubt.choices.push(choice("a conversion", ConditionType::SemiEquational));
        Some(doubt.about(Topic::Conditions))
    }
}

/// A file that calls its conditions normal must be right.
pub fn check_normal(problem: &Problem) -> Parsed<()> {
    if !problem.file.says_normal {
        return Ok(());
    }
    let system = problem.rules_with_conditions();
    let is_abnormal = |end: &&Term| end.var_bound() > 0 || !system.underlying().is_normal(end);
    if let Some(end) = problem.query.conditions.iter().map(|asked| &asked.rhs).find(is_abnormal) {
        let message =
            format!("the question is not normal: `{}` is no ground normal form", end.show(&problem.names));
        return Err(
            Mistake::new(0..0, message).hint("call the conditions oriented, and write them with `->*`")
        );
    }
    let Some((number, condition)) = system.abnormal_condition() else { return Ok(()) };
    let flaw =
        if condition.rhs.var_bound() > 0 { "has a variable" } else { "contains the left side of a rule" };
    let end = condition.rhs.show(&problem.names);
    let start = problem.file.rule_starts.get(number).map_or(0, |start| start.offset);
    Err(Mistake::new(start..start, format!("the conditions are not normal: one of this rule ends in `{end}`, which {flaw}"))
        .hint("a normal condition ends in a ground normal form of the rules without conditions; otherwise call them oriented"))
}

/// The word for the type, if the problem has one.
pub fn type_name(problem: &Problem) -> Option<&'static str> {
    let is_normal = problem.file.says_normal && !problem.query.is_operational;
    problem.condition_type().map(|kind| if is_normal { NORMAL } else { name_of(&ConditionType::NAMES, kind) })
}
