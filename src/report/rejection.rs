//! Why the checker has refused a witness, in words.

use std::fmt;

use itertools::Itertools;

use super::document::Layout;
use crate::kernel::{Condition, Culprit, Quantity, Rejection, Shortfall, Tuples};
use crate::notation::{Show, argument_name};
use crate::term::{Names, Var};

impl Show for Rejection {
    fn write(&self, names: &Names, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let culprit = match &self.culprit {
            Culprit::Step => "A step".to_owned(),
            Culprit::Rule(rule) => format!("The rule {}", rule.show(names)),
            Culprit::Symbol(symbol) => format!("The symbol {symbol}"),
            Culprit::Term(term) => format!("The term {}", term.show(names)),
        };
        let name = |var: Var| match &self.culprit {
            // By how much a step exceeds the gap.
            Culprit::Symbol(symbol) if var == Var(symbol.arity() as u32) => "h".to_owned(),
            Culprit::Symbol(symbol) => argument_name(symbol.arity())(var),
            _ => names.of(var).into_owned(),
        };
        let is_plain =
            self.is_certain || matches!(self.condition, Condition::TooLarge | Condition::OtherRegime);
        let doubt = if is_plain { "" } else { ", as far as the checker can tell" };
        write!(f, "{culprit} {}{doubt}.", failure(self.condition))?;
        if let Some(shortfall) = &self.shortfall {
            write_shortfall(shortfall, &name, f)?;
        }
        if let Some(tuples) = &self.tuples {
            return write_tuples(tuples, &name, f);
        }
        match self.counterexample.as_deref() {
            Some([]) => f.write_str("\nIt fails for every assignment."),
            Some(values) => {
                let values = values.iter().map(|(var, value)| format!("{} = {value}", name(*var)));
                write!(f, "\nIt fails for {}.", values.format(", "))
            }
            None if !self.open.is_empty() => f.write_str(
                "\nThe inequality may be true, but neither a proof of it nor a counter-assignment was found.",
            ),
            None if self.shortfall.is_some() => f.write_str(
                "\nNo small counter-assignment exists: the inequality may be true, \
                 but absolute positiveness cannot confirm it.",
            ),
            None => Ok(()),
        }
    }
}

fn write_tuples(tuples: &Tuples, name: &impl Fn(Var) -> String, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if tuples.is_empty() {
        return f.write_str("\nIt fails for every assignment.");
    }
    let values = tuples.iter().map(|(var, components)| {
        let layouts = components.iter().map(|component| Layout::plain(component, name));
        format!("{} = {}", name(*var), Layout::tuple(layouts.collect()))
    });
    write!(f, "\nIt fails for {}.", values.format(", "))
}

fn write_shortfall(
    shortfall: &Shortfall,
    name: &impl Fn(Var) -> String,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let Shortfall { quantity, difference, least, monomial, needed } = shortfall;
    let subject = match quantity {
        Quantity::Decrease => "The left side minus the right side".to_owned(),
        Quantity::Value => "Its value minus the least element of the carrier".to_owned(),
        Quantity::Slope(argument) => format!("Its derivative in {}", name(*argument)),
        Quantity::Gain { argument, step } => {
            format!("Its gain when {} grows by {}", name(*argument), step.written(name))
        }
    };
    write!(f, "\n{subject} is {}", difference.written(name))?;
    if !least.is_zero() {
        write!(f, ", with every variable counted from {least}")?;
    }
    let found = difference.coefficient(monomial).cloned().unwrap_or_default();
    let part = match monomial.is_constant() {
        true => "constant part".to_owned(),
        false => format!("coefficient of {}", monomial.written(name)),
    };
    // Other terms can make up for a negative one, unless all are linear.
    if monomial.is_constant() || difference.degree() <= 1 {
        write!(f, ".\nThe {part} is {found}, but must be at least {needed}.")
    } else {
        write!(f, ".\nThe {part} is {found}, where absolute positiveness needs at least {needed}.")
    }
}

/// It continues a sentence about the culprit.
fn failure(condition: Condition) -> &'static str {
    match condition {
        Condition::WrongKindOfGoal => "is for another kind of problem",
        Condition::OtherRegime => "is not known to hold for this kind of rewriting",
        Condition::WrongSubproofs => "does not have one proof for each problem that it leaves",
        Condition::Remains => "is left over",
        Condition::Foreign => "is not part of the problem",
        Condition::Missing => "is missing from the step",
        Condition::IllFormed => "has a variable as its left side or an extra variable on its right",
        Condition::DefinedRoot => "has a root that the rules define",
        Condition::Relative => "does not apply to relative problems",
        Condition::NotInnermost => "needs innermost rewriting",
        Condition::HasStrategy => "needs rewriting without a strategy",
        Condition::NotStrict => "does not decrease strictly",
        Condition::NotWeak => "does not decrease weakly",
        Condition::Uninterpreted => "is not covered by the order",
        Condition::Malformed => "has a definition that does not fit its arity or the order's dimension",
        Condition::LeavesCarrier => "has values outside the carrier",
        Condition::NotWeaklyMonotone => "is not weakly monotone",
        Condition::NotMonotone => "is not strictly monotone",
        Condition::BadCarrier => "has a carrier or dimension without a well-founded order",
        Condition::TooLarge => "has a value that is too large to work out",
        Condition::Inadmissible => "has a weight that the Knuth-Bendix order does not admit",
        Condition::NotSimple => "can be smaller than an argument that the path order compares",
        Condition::BelowArgument => "can be smaller than one of its arguments",
        Condition::UnknownOperation => "uses an operation that the algebra does not have",
        Condition::Overlap => "overlaps with a rule",
        Condition::NotJoinable => "has a critical pair that does not join",
        Condition::AppliedVariable => "applies a variable on its left side",
        Condition::NotString => "is not a string rule",
        Condition::NoContext => "needs a symbol with an argument",
        Condition::NotAModel => "does not hold in the model",
        Condition::Tiled => "has a left side that can be made of the tiles",
        Condition::Duplicating => "duplicates a variable",
        Condition::SeveralCalls => "is weak, and has several calls that can lead to a strict step",
        Condition::UnknownState => "names a state that the automaton does not have",
        Condition::ReachesBound => "is removed, but the automaton reads its left side at the greatest height",
        Condition::NotAccepted => "is not accepted by the automaton at the height and state that it must be",
        Condition::BackEdge => {
            "can be followed by a pair of an earlier component, or lies on a cycle that has no proof"
        }
        Condition::NoDescent => "has a cycle of pairs along which no argument descends",
        Condition::Usable => "is usable but not listed as usable",
        Condition::OnCycle => "may lead back to arguments of the same shapes",
        Condition::OtherStart => "is not proved for these start terms, or at this stage of a proof",
        Condition::GrowsFast => "lets the values of start terms grow faster than the bound allows",
        Condition::Reachable => "may be used in a run from a start term",
        Condition::NotCounted => "may follow, or lead to, a rule whose steps are not yet counted",
        Condition::Branches => "has several calls that lead to the loop",
        Condition::CopiesCall => "may copy a term that is not normal",
        Condition::NotStart => "is not a start term",
        Condition::WeakerBound => "shows less than it claims",
        Condition::NotMultilinear => {
            "has a power, a maximum or a cut at zero, which do not keep expected values"
        }
        Condition::Random => "has several outcomes",
        Condition::NotAlien => {
            "has a side that is a variable, or whose root occurs in the pairs or the other rules"
        }
        Condition::NoStacks => "does not work on two stacks of letters that no rule defines",
        Condition::CallInPattern => "has a defined symbol below the root of its left side",
        Condition::NoInduction => "has a case that no lemma covers",
        Condition::MayStayEven => "lies on a path that no lemma rules out",
        Condition::MayFollow => "may follow the pair before it, as far as the model tells",
        Condition::NotMinimal => "needs minimal chains",
        Condition::BadPosition => "has no such position, or one that rewriting above it can change",
        Condition::NotLinear => "repeats a variable on a side that must be linear",
        Condition::ReachedWithoutStep => "can be reached without a step at the narrowed position",
        Condition::NotAnInstance => "is not an instance of the pair that it replaces",
        Condition::BadReason => "heads a conditional constraint to which the stated reason does not apply",
        Condition::DoesNotImply => "heads a conditional constraint that does not imply what is left to show",
        Condition::BadRewriteStep => "is not the result of the stated rewrite step",
        Condition::BadDeduction => "does not follow from the derivations of patterns before it",
        Condition::NoStrictStep => "has no step with a strict rule",
        Condition::NoTower => "is no context around the counter alone",
        Condition::DoesNotLoop => "does not contain the stated instance of the start term",
        Condition::BreaksStrategy => "breaks the strategy in some round of the loop",
        Condition::NestedMark => "has a marked symbol below the root",
        Condition::Harmless => "does not cause non-termination by its variables alone",
        Condition::IllSorted => "is not well-sorted",
        Condition::EmptyLanguage => "has an automaton that accepts no term",
        Condition::LeavesLanguage => "can take a term out of a state of the automaton",
        Condition::HeadsNormalForm => "is the root of a normal form that the automaton accepts",
        Condition::Frozen => "descends into a frozen argument",
        Condition::BadMarker => "is not unary, or has two roles",
        Condition::NotEncoding => "is no rule of the encoding",
        Condition::NoConstant => "needs a constant in the signature",
        Condition::WakesFrozen => "allows steps in a frozen argument",
        Condition::NotFresh => "has a root that is not new",
        Condition::Feasible => "has conditions that may hold",
        Condition::Unfulfilled => "is a condition that the stated steps do not fulfil",
        Condition::Escapes => "goes on outside the condition that the loop has entered",
        Condition::NotAStep => "only enters a condition, which is no rewrite step",
        Condition::NotClosed => "has a critical pair that does not close as the criterion asks",
        Condition::NoFork => "has two sequences that start from different terms",
        Condition::MayJoin => "is not shown to be apart from the other term",
        Condition::SharesVariable => "has a variable on both sides",
        Condition::DecidedOtherwise => "claims the opposite of what the decision procedure finds",
        Condition::NotDecreasing => "has a critical peak without a decreasing diagram",
        Condition::NotReversible => "cannot be undone by the reversible rules",
        Condition::NotGround => "has a variable",
        Condition::NotCongruent => "lies in another class than a term with the same root and equal arguments",
        Condition::Unsolved => "is not solved by the stated conversion or substitutions",
    }
}
