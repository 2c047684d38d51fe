//! Rules and rewrite sequences, as the proofs of all questions show them.

use dwindle_kernel::RewriteStep;
use dwindle_syntax::notation::argument_name;
use dwindle_terms::{Fixity, Rule, Substitution, Symbol, System, Term, Var};
use itertools::Itertools;

use super::document::{Inline, Phrase, Sign, code, marked, phrase, related};
use super::page::Page;

/// Leaves a blank after the longest arrow.
const ARROW_WIDTH: usize = 4;

/// What [`Page::head`] calls the argument at `index`.
pub fn parameter(symbol: &Symbol, index: usize) -> String {
    argument_name(symbol.arity())(Var(index as u32))
}

pub fn place(position: &[usize]) -> String {
    if position.is_empty() {
        return "the root".to_owned();
    }
    format!("position {}", position.iter().map(|index| index + 1).format("."))
}

/// The arrow with which the `system` has this rule.
pub fn arrow_in(system: &System, rule: &Rule) -> Sign {
    let is_weak = system.weak().contains(rule) && !system.strict().contains(rule);
    if is_weak { Sign::WeakStep } else { Sign::Step }
}

/// First-match rewriting, as words to follow "terminate".
pub fn in_order(is_innermost: bool) -> String {
    let strategy = if is_innermost { " under innermost rewriting," } else { "" };
    format!("{strategy} if each applies only where no earlier one does")
}

/// `x := a, y := b`
pub fn bindings(substitution: &Substitution, domain: impl IntoIterator<Item = Var>) -> Phrase {
    let binding = |var| related(var, Sign::Becomes, &substitution.image(var));
    Phrase::joined(domain.into_iter().map(binding), ", ")
}

impl Page {
    /// `f(x, y)` or `x + y`, the left side of a definition.
    pub fn head(&self, symbol: &Symbol) -> Phrase {
        let parameters = (0..symbol.arity()).map(|index| parameter(symbol, index)).collect_vec();
        code(match (self.names.fixity(symbol).map(Fixity::visible), &parameters[..]) {
            (_, []) => symbol.to_string(),
            (Some(Fixity::Infix), [left, right]) => format!("{left} {symbol} {right}"),
            (Some(Fixity::Prefix), [operand]) => format!("{symbol}{operand}"),
            (Some(Fixity::Postfix), [operand]) => format!("{operand}{symbol}"),
            _ => format!("{symbol}({})", parameters.join(", ")),
        })
    }

    /// The sides of the rule, with `sign` between them.
    pub fn sides(&self, rule: &Rule, sign: Sign) -> Phrase {
        let rule = self.variables.tidy(rule);
        related(&rule.lhs, sign, &rule.rhs)
    }

    pub fn rule(&self, rule: &Rule) -> Phrase {
        self.sides(rule, Sign::Step)
    }

    pub fn equation(&self, equation: &Rule) -> Phrase {
        self.sides(equation, Sign::Equation)
    }

    pub fn rules<'a>(&mut self, rules: impl IntoIterator<Item = &'a Rule>) {
        self.list(rules.into_iter().map(|rule| self.rule(rule)).collect());
    }

    /// A line for each term, with the next step's redex marked, and in the last the subterm at `end`.
    pub fn sequence(
        &mut self,
        start: &Term,
        steps: &[RewriteStep],
        end: Option<&[usize]>,
        arrow: impl Fn(&Rule) -> Sign,
    ) {
        let reason = |step: &RewriteStep| (arrow(&step.rule), self.sides(&step.rule, arrow(&step.rule)));
        let reasons = steps.iter().map(reason).collect();
        self.sequence_by(start, steps, end, reasons);
    }

    /// The same, with the arrow of each step and what it is made by.
    pub fn sequence_by(
        &mut self,
        start: &Term,
        steps: &[RewriteStep],
        end: Option<&[usize]>,
        reasons: Vec<(Sign, Phrase)>,
    ) {
        let before_step = |index: usize, term: &Term| {
            let redex = steps.get(index).map(|step| &step.position[..]);
            redex.or(end).map_or_else(|| term.into(), |position| marked(term, position))
        };
        self.item(phrase![Inline::Margin { sign: None, width: ARROW_WIDTH }, before_step(0, start)]);
        for (index, (step, (sign, reason))) in steps.iter().zip(reasons).enumerate() {
            self.item(phrase![
                Inline::Margin { sign: Some(sign), width: ARROW_WIDTH },
                before_step(index + 1, &step.result),
                "    by ",
                reason,
                format!(" at {}", place(&step.position)),
            ]);
        }
    }
}
