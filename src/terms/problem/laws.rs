//! Equations for commutativity and associativity, which beside rules are the theories C and AC.

use super::{Kind, Problem, Theories, Theory};
use crate::{Map, RuleSet, Symbol};

impl Problem {
    /// Gives these symbols their theories, beside those that others have.
    pub fn add_theories(&mut self, added: &Map<Symbol, Theory>) {
        if added.is_empty() {
            return;
        }
        let theory = |symbol: &Symbol| added.get(symbol).copied().or(self.theory_of(symbol));
        let theories = self.signature.iter().filter_map(|symbol| Some((symbol.clone(), theory(symbol)?)));
        self.kind.add(Kind::Modulo(Theories(theories.collect())));
    }

    /// Turns the equations into theories, if there are rules and that leaves none.
    pub fn adopt_laws(&mut self) {
        let Some(theories) = self.stated_theories().filter(|_| !self.rules.is_empty()) else { return };
        self.add_theories(&theories);
        self.equations.clear();
    }

    fn stated_theories(&self) -> Option<Map<Symbol, Theory>> {
        let mut theories: Map<Symbol, Theory> = Map::default();
        for equation in &self.equations {
            let symbol = equation.lhs.root().filter(|root| root.arity() == 2)?;
            let law =
                [Theory::A, Theory::C].into_iter().find(|law| law.equations(symbol).contains(equation))?;
            let theory = theories.entry(symbol.clone()).or_insert(law);
            if *theory != law {
                *theory = Theory::AC;
            }
        }
        let is_new = |symbol: &Symbol| self.theory_of(symbol).is_none();
        theories.iter().all(|(symbol, theory)| theory.is_commutative() && is_new(symbol)).then_some(theories)
    }

    /// For confluence. The laws of theories count as rules, by which each term reaches all that are equal to it. So
    /// these are confluent just if the problem's rules are so on the classes of equal terms.
    pub fn rules_and_laws(&self) -> Result<RuleSet, &'static str> {
        let mut without_theories = self.clone();
        without_theories.kind.remove_theories();
        without_theories.plain_rules()?;
        Ok(self.as_equations().into())
    }

    /// The same problem with equations in the place of the theories C and AC.
    pub fn with_laws_stated(mut self) -> Self {
        let Some(Theories(theories)) = self.kind.theories().cloned() else { return self };
        let (stated, kept): (Map<_, _>, _) =
            theories.into_iter().partition(|(_, theory)| theory.is_commutative());
        self.equations.extend(stated.iter().flat_map(|(symbol, theory)| theory.equations(symbol)));
        self.kind.remove_theories();
        self.add_theories(&kept);
        self
    }
}
