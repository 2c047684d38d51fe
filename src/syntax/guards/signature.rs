//! The names that rules with guards have, which must not stand for two things.

use dwindle_terms::guards::{Builtin, Builtins};
use dwindle_terms::integers::{BigInt, Operator};
use dwindle_terms::{Fixity, Map, Names, Symbol, Term};

use crate::programs::applications::wrong_arity;
use crate::source::Span;
use crate::{Mistake, Parsed};

const EQUIVALENCE: &str = "<=>";

#[derive(Default)]
pub struct Signature {
    pub names: Names,
    pub builtins: Builtins,
    /// Those of the rules' own, each with its first place.
    symbols: Map<String, (Symbol, Span)>,
}

impl Signature {
    /// With the names of false and true.
    pub fn new(truths: [&str; 2]) -> Self {
        let values = truths.into_iter().zip([false, true]);
        let builtins = values.map(|(name, truth)| (Symbol::plain(name, 0), Builtin::Truth(truth)));
        Self { builtins: Builtins(builtins.collect()), ..Self::default() }
    }

    pub fn continuing(names: Names, builtins: Builtins) -> Self {
        Self { names, builtins, symbols: Map::default() }
    }

    pub fn symbol(&mut self, name: &str, arity: usize, span: &Span) -> Parsed<Symbol> {
        match self.symbols.get(name) {
            Some((known, _)) if known.arity() == arity => Ok(known.clone()),
            Some((known, _)) => Err(wrong_arity(name, known.arity(), arity, span.clone())),
            None => {
                let symbol = Symbol::plain(name, arity);
                self.symbols.insert(name.to_owned(), (symbol.clone(), span.clone()));
                Ok(symbol)
            }
        }
    }

    pub fn truth(&self, truth: bool) -> Term {
        self.builtins.truth(truth).expect("both have a name")
    }

    pub fn operation(&mut self, builtin: Builtin, operands: Vec<Term>) -> Term {
        let name = if let Builtin::Operator(operator) = builtin { spelling(operator) } else { EQUIVALENCE };
        let symbol = Symbol::plain(name, operands.len());
        match (operands.len(), name) {
            (1, "-" | "!") => self.names.set_fixity(symbol.clone(), Fixity::Prefix),
            (2, _) => self.names.set_fixity(symbol.clone(), Fixity::Infix),
            _ => {}
        }
        self.builtins.0.insert(symbol.clone(), builtin);
        Term::app(symbol, operands)
    }

    pub fn finish(mut self) -> Parsed<(Names, Builtins)> {
        for (name, (_, span)) in self.symbols {
            if self.names.is_declared(&name) {
                return Err(Mistake::variable_and_symbol(span, &name));
            }
            if name.parse::<BigInt>().is_ok()
                || self.builtins.0.keys().any(|symbol| symbol.to_string() == name)
            {
                return Err(
                    Mistake::new(span, format!("`{name}` is also built in")).hint("rename the symbol")
                );
            }
            self.names.reserve(name);
        }
        Ok((self.names, self.builtins))
    }
}

/// The operation that a reader writes as this symbol.
pub fn operation_spelled(symbol: &Symbol) -> Option<Builtin> {
    use Operator::*;
    #[rustfmt::skip]
    const ALL: [Operator; 21] = [
        Add, Subtract, Multiply, Div, Mod, Quotient, Remainder, Abs, Divides,
        Less, AtMost, Greater, AtLeast, Equal, Distinct, Not, And, Or, Implies, Xor, IfThenElse,
    ];
    let name = symbol.to_string();
    let operator = ALL.into_iter().find(|operator| spelling(*operator) == name).map(Builtin::Operator);
    let builtin = operator.or((name == EQUIVALENCE).then_some(Builtin::Equivalence))?;
    builtin.takes(symbol.arity()).then_some(builtin)
}

/// Where there is a sign, it leaves the word to the rules.
fn spelling(operator: Operator) -> &'static str {
    use Operator::*;
    match operator {
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Div => "div",
        Mod => "mod",
        Quotient => "/",
        Remainder => "%",
        Abs => "abs",
        Divides => "divisible",
        Less => "<",
        AtMost => "<=",
        Greater => ">",
        AtLeast => ">=",
        Equal => "=",
        Distinct => "!=",
        Not => "!",
        And => "&&",
        Or => "||",
        Implies => "=>",
        Xor => "xor",
        IfThenElse => "ite",
    }
}
