//! The five steps from an abstract interpretation to the one that was found, spelled out.
//!
//! The search keeps its constraints as a circuit, so they are derived again here in expanded form, for the
//! smallest template that contains the solution: all linear monomials, and those others that it uses.

use itertools::Itertools;

use super::orders::head;
use super::page::Page;
use super::symbolic::{Symbolic, Symbolics};
use crate::algebra::{
    Evaluator, Function, Interpreter, Monomial, Notation, Number, Polynomial, argument_name,
};
use crate::proof::{Carrier, Polynomials};
use crate::term::{Map, Rule, Show, Symbol, Var};

type Abstract = Polynomial<Symbolic>;

struct Template {
    ring: Symbolics,
    functions: Map<Symbol, Function<Symbolic>>,
    /// Each unknown with its value in the solution.
    model: Vec<(String, Number)>,
}

impl Interpreter for Template {
    type Ring = Symbolics;

    const LIMITS: (usize, usize) = (1_000, 1);

    fn function(&mut self, symbol: &Symbol) -> (&mut Symbolics, &Function<Symbolic>) {
        (&mut self.ring, &self.functions[symbol])
    }

    fn ring(&mut self) -> &mut Symbolics {
        &mut self.ring
    }
}

impl Template {
    fn around(solution: &Polynomials, variables: &[&str]) -> Self {
        let letters = ('a'..='w').map(String::from).filter(|letter| !variables.contains(&letter.as_str()));
        let mut names = letters.chain((1..).map(|number| format!("c{number}")));
        let mut template = Self { ring: Symbolics::default(), functions: Map::default(), model: Vec::new() };
        for (symbol, function) in solution.functions.0.iter().sorted_by_key(|(symbol, _)| symbol.arity()) {
            let linear = (0..symbol.arity()).map(Monomial::argument).chain([Monomial::default()]);
            let monomials = function[0]
                .terms()
                .iter()
                .map(|(monomial, _)| monomial.clone())
                .chain(linear)
                .sorted()
                .dedup();
            let terms = monomials.zip(&mut names).map(|(monomial, name)| {
                template
                    .model
                    .push((name.clone(), function[0].coefficient(&monomial).cloned().unwrap_or_default()));
                (monomial, Symbolic::unknown(name))
            });
            template.functions.insert(symbol.clone(), vec![Polynomial::sum(&mut template.ring, terms)]);
        }
        template
    }

    fn minus(&mut self, left: &Abstract, right: &Abstract) -> Abstract {
        let negated = right.map(&mut self.ring, Symbolic::negated);
        left.plus(&mut self.ring, &negated)
    }

    fn translate(&mut self, polynomial: &Abstract, amount: Number, moved: impl Fn(Var) -> bool) -> Abstract {
        polynomial.translate(&mut self.ring, &Symbolic::number(amount), moved)
    }

    /// The conditions under which the function stays in the carrier and grows with each argument.
    fn algebra_conditions(&mut self, symbol: &Symbol, carrier: &Carrier, monotone: bool) -> Vec<String> {
        let f = self.functions[symbol][0].clone();
        let f = self.translate(&f, carrier.least(), |_| true);
        let mut conditions = Vec::new();
        for argument in (0..symbol.arity() as u32).map(Var) {
            let gain = match carrier {
                Carrier::Naturals { .. } => {
                    let next = self.translate(&f, 1.into(), |var| var == argument);
                    self.minus(&next, &f)
                }
                // Over the rationals no coefficient is negative, and the linear one keeps the gap.
                Carrier::Rationals { .. } => {
                    let containing =
                        f.terms().iter().filter(|(monomial, _)| monomial.vars().contains(&argument));
                    let lowered = containing.map(|(m, c)| {
                        (if m.degree() == 1 { Monomial::default() } else { m.clone() }, c.clone())
                    });
                    Polynomial::sum(&mut self.ring, lowered)
                }
            };
            conditions.extend(coefficient_conditions(&gain, if monotone { ">= 1" } else { ">= 0" }));
        }
        conditions.push(format!("{} >= {}", constant_text(&f), carrier.least()));
        conditions.into_iter().unique().collect()
    }
}

fn constant_text(polynomial: &Abstract) -> String {
    polynomial.constant_part().cloned().unwrap_or_default().before("")
}

/// Absolute positiveness: no coefficient is negative, and the constant part meets `demand`.
fn coefficient_conditions(polynomial: &Abstract, demand: &str) -> Vec<String> {
    let coefficients =
        polynomial.variable_part().iter().map(|(_, coefficient)| format!("{} >= 0", coefficient.before("")));
    coefficients.chain([format!("{} {demand}", constant_text(polynomial))]).collect()
}

impl Page {
    pub fn explain(&mut self, solution: &Polynomials, rules: &[&Rule], strict: &[Rule], monotone: bool) {
        if solution.cut_at_zero || solution.functions.has_max() {
            return;
        }
        let names = self.names.clone();
        let sorted = rules.iter().map(|rule| self.alphabetical(rule)).collect_vec();
        let mut template = Template::around(solution, &names.declared().collect_vec());
        let mut evaluator = Evaluator::default();
        let sides = sorted.iter().map(|(rule, _)| {
            Some([
                evaluator.value(&mut template, &rule.lhs).ok()?,
                evaluator.value(&mut template, &rule.rhs).ok()?,
            ])
        });
        let Some(sides) = sides.collect::<Option<Vec<_>>>().filter(|_| !template.ring.overflowed) else {
            return self.say("The constraints of the next step are too large to spell out.");
        };

        self.say("Step 1. Give each symbol a polynomial with unknown coefficients:");
        for (symbol, function) in &template.functions {
            self.item(format_args!(
                "{} = {}",
                head(symbol),
                function[0].written(&argument_name(symbol.arity()))
            ));
        }

        let least = solution.carrier.least();
        self.say(format_args!(
            "Step 2. Turn each rule into an inequality, for all values from {least} upwards:"
        ));
        let mut differences = Vec::new();
        for (rule, (_, name), [left, right]) in itertools::izip!(rules, &sorted, &sides) {
            let relation = if strict.contains(rule) { ">" } else { ">=" };
            let difference = template.minus(&left[0], &right[0]);
            self.item(rule.show(&names));
            self.item(format_args!("    {} {relation} {}", left[0].written(name), right[0].written(name)));
            self.item(format_args!("    {} {relation} 0", difference.written(name)));
            differences.push((template.translate(&difference, least.clone(), |_| true), relation));
        }

        let growth = if monotone { "grow with" } else { "not fall in" };
        self.say(format_args!("Step 3. Each function must {growth} each argument, and stay in the carrier:"));
        for symbol in template.functions.keys().cloned().collect_vec() {
            self.item(format_args!(
                "{symbol}: {}",
                template.algebra_conditions(&symbol, &solution.carrier, monotone).join(", ")
            ));
        }

        let shift =
            if least.is_zero() { String::new() } else { format!(", after putting x + {least} for each x") };
        self.say(format_args!("Step 4. Remove the variables by absolute positiveness{shift}:"));
        for (difference, relation) in differences {
            coefficient_conditions(&difference, &format!("{relation} 0"))
                .into_iter()
                .for_each(|condition| self.item(condition));
        }

        self.say("Step 5. Solve the diophantine constraints of steps 3 and 4:");
        self.item(template.model.iter().map(|(name, value)| format!("{name} = {value}")).format(", "));
    }
}
