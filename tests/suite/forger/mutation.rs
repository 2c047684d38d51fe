//! Random drafts, their mutants, and their smaller forms.

use dwindle_terms::{ConditionType, ConditionalRule, Outcome, RandomRule, Rule, Symbol, Term, Theory, Var};
use dwindle_testing::symbol;
use fastrand::Rng;

use super::draft::{Line, Lines};
use super::stock::Stock;
use super::target::Draft;

const SIGNATURES: [&[(&str, usize)]; 4] = [
    &[("a", 0), ("b", 0), ("g", 1), ("h", 1), ("f", 2)],
    &[("a", 0), ("b", 0), ("c", 0), ("g", 1), ("f", 2)],
    &[("a", 0), ("g", 1), ("h", 1), ("k", 1), ("f", 2), ("p", 2)],
    &[("g", 1), ("h", 1)],
];

impl Draft for Lines {
    fn parse(text: &str) -> Self {
        Self(text.split(';').map(str::trim).filter(|line| !line.is_empty()).map(Line::parse).collect())
    }

    /// It need not be one of the same question.
    fn mutant(&self, random: &mut Rng) -> Self {
        let stock = &mut self.stock(random);
        let mut lines = self.0.clone();
        let number = stock.below(lines.len());
        match stock.below(13) {
            _ if lines.is_empty() => lines.push(Line::Strict(added_rule(stock))),
            0..4 => change_term(&mut lines[number], stock),
            4 | 5 => lines.push(Line::Strict(added_rule(stock))),
            6 => lines.push(Line::Weak(added_rule(stock))),
            7 | 8 => lines[number] = of_another_kind(lines[number].clone(), stock),
            9 => drop(lines.remove(number)),
            10 if stock.one_in(2) => lines.push(rule_for_every_term(stock)),
            _ => change_semantics(&mut lines, stock),
        }
        Self(lines)
    }

    fn smaller(&self) -> Vec<Self> {
        let without = |number: usize| Self([&self.0[..number], &self.0[number + 1..]].concat());
        let mut drafts = Vec::from_iter((0..self.0.len()).map(without));
        for (number, line) in self.0.iter().enumerate() {
            for (place, term) in line.clone().terms_mut().into_iter().enumerate() {
                for (position, part) in term.positions() {
                    for arg in part.args() {
                        let mut draft = self.clone();
                        *draft.0[number].terms_mut()[place] = term.replace(&position, arg.clone());
                        drafts.push(draft);
                    }
                }
            }
        }
        drafts
    }
}

impl Lines {
    /// A few rules, now and then with a strategy, a regime or chance.
    pub fn random(random: &mut Rng) -> Self {
        let mut stock = Stock::new(random.fork(), Vec::new());
        let signature = stock.pick(&SIGNATURES).unwrap();
        stock.symbols = signature.iter().map(|(name, arity)| symbol(name, *arity)).collect();
        let mut lines = Vec::new();
        for _ in 0..stock.random.usize(1..=4) {
            let line = Line::Strict(random_rule(&mut stock));
            lines.push(if stock.one_in(6) { of_another_kind(line, &mut stock) } else { line });
        }
        if stock.one_in(2) {
            change_semantics(&mut lines, &mut stock);
        }
        Self(lines)
    }

    pub fn stock(&self, random: &mut Rng) -> Stock {
        let mut rules = Vec::new();
        for mut line in self.0.iter().filter(|line| !matches!(line, Line::Pattern(_))).cloned() {
            if let [lhs, others @ ..] = &line.terms_mut()[..] {
                rules.extend(others.iter().map(|rhs| Rule::new((*lhs).clone(), (*rhs).clone())));
            }
        }
        Stock::new(random.fork(), rules)
    }
}

fn is_for_strings(stock: &Stock) -> bool {
    stock.symbols.iter().all(|symbol| symbol.arity() == 1)
}

fn leaves(term: &Term) -> Vec<Term> {
    term.subterms().filter(|part| part.args().is_empty()).cloned().collect()
}

fn random_term(stock: &mut Stock, least_depth: usize, leaves: &[Term]) -> Term {
    if !is_for_strings(stock) {
        let depth = stock.random.usize(least_depth..=3);
        return stock.term(depth, leaves);
    }
    let length = stock.random.usize(least_depth..=4);
    let letters = Vec::from_iter((0..length).filter_map(|_| stock.random.choice(&stock.symbols).cloned()));
    Term::word(letters.iter(), leaves[0].clone())
}

fn random_rule(stock: &mut Stock) -> Rule {
    let lhs = random_term(stock, 1, &[Term::var(0), Term::var(1)]);
    let rhs = random_term(stock, 0, &leaves(&lhs));
    Rule::new(lhs, rhs)
}

/// Often one that closes a cycle, overlaps another, or permutes.
fn added_rule(stock: &mut Stock) -> Rule {
    let own = stock.random.choice(&stock.rules).cloned().unwrap_or_else(|| random_rule(stock));
    let part_of = |stock: &mut Stock, side: &Term| side.at(&stock.position(side)).unwrap().clone();
    let lhs = match stock.below(4) {
        0 => part_of(stock, &own.lhs),
        1 => part_of(stock, &own.rhs),
        2 => own.lhs.clone(),
        _ => own.rhs.clone(),
    };
    let rhs = match stock.below(9) {
        _ if lhs.is_var() && !stock.one_in(4) => return random_rule(stock),
        0 => return random_rule(stock),
        1 => return commutativity(stock).unwrap_or(own.inverse()),
        2 | 3 => own.lhs,
        4 => part_of(stock, &lhs),
        5 | 6 => swapped(&lhs, stock),
        _ => random_term(stock, 0, &leaves(&lhs)),
    };
    let rhs = without_extra_variables(&rhs, &leaves(&lhs), stock);
    Rule::new(lhs, rhs)
}

/// Its left side is a variable, so no term is normal.
fn rule_for_every_term(stock: &mut Stock) -> Line {
    let depth = stock.below(2);
    let rule = Rule::new(Term::var(0), stock.term(depth, &[Term::var(0)]));
    if stock.one_in(3) { Line::Strict(rule) } else { Line::Weak(rule) }
}

/// With the arguments of one symbol in the opposite order.
fn swapped(term: &Term, stock: &mut Stock) -> Term {
    let places = Vec::from_iter(term.positions_where(|part| part.args().len() > 1));
    let Some((position, part)) = stock.pick(&places) else { return term.clone() };
    term.replace(&position, part.with_args(part.args().iter().rev().cloned()))
}

fn binary_symbol(stock: &mut Stock) -> Option<Symbol> {
    let binary = Vec::from_iter(stock.symbols.iter().filter(|symbol| symbol.arity() == 2).cloned());
    stock.pick(&binary)
}

fn commutativity(stock: &mut Stock) -> Option<Rule> {
    Theory::C.equations(&binary_symbol(stock)?).pop()
}

/// A few are left.
fn without_extra_variables(term: &Term, allowed: &[Term], stock: &mut Stock) -> Term {
    if stock.one_in(12) {
        return term.clone();
    }
    let mut image = |var: Var| {
        if allowed.contains(&Term::Var(var)) { Term::Var(var) } else { stock.pick(allowed).unwrap() }
    };
    term.map_vars(&mut image)
}

fn change_term(line: &mut Line, stock: &mut Stock) {
    let mut terms = line.terms_mut();
    let Some(first) = terms.first().map(|lhs| (**lhs).clone()) else { return };
    let number = if stock.one_in(2) { terms.len() - 1 } else { stock.below(terms.len()) };
    let position = stock.position(terms[number]);
    let part = terms[number].at(&position).unwrap().clone();
    let changed = match stock.below(7) {
        0 => part.with_args(part.args().iter().rev().cloned()),
        1 => stock.pick(part.args()).unwrap_or(part),
        2 => stock.term(1, &[part]),
        3 if stock.one_in(3) => swapped(&first, stock),
        3 => first.at(&stock.position(&first)).unwrap().clone(),
        4 => {
            let is_alike = |symbol: &&Symbol| symbol.arity() == part.args().len() && !part.is_var();
            let alike = Vec::from_iter(stock.symbols.iter().filter(is_alike).cloned());
            stock.pick(&alike).map_or(part.clone(), |root| Term::app(root, part.args().to_vec()))
        }
        5 if number == 0 && !position.is_empty() => Term::var(stock.random.u32(..3)),
        _ => stock.term(1, &leaves(&first)),
    };
    *terms[number] = terms[number].replace(&position, changed);
    let allowed = leaves(terms[0]);
    if !matches!(line, Line::Conditional(_) | Line::Goal(_)) {
        for rhs in line.terms_mut().into_iter().skip(1) {
            *rhs = without_extra_variables(rhs, &allowed, stock);
        }
    }
}

fn of_another_kind(line: Line, stock: &mut Stock) -> Line {
    match line {
        Line::Strict(rule) => match stock.below(5) {
            0 => {
                let [from, to] = [2, 1].map(|depth| stock.term(depth, &leaves(&rule.lhs)));
                Line::Conditional(ConditionalRule { rule, conditions: vec![Rule::new(from, to)] })
            }
            1 | 2 => {
                let sides = [rule.rhs, random_term(stock, 0, &leaves(&rule.lhs))];
                let outcomes = sides.map(|rhs| Outcome { weight: stock.random.u32(1..3), rhs }).into();
                Line::Random(RandomRule { lhs: rule.lhs, outcomes })
            }
            _ => Line::Weak(rule),
        },
        Line::Weak(rule) | Line::Conditional(ConditionalRule { rule, .. }) => Line::Strict(rule),
        Line::Random(mut rule) => {
            let number = stock.below(rule.outcomes.len());
            rule.outcomes[number].weight = stock.random.u32(1..5);
            Line::Random(rule)
        }
        Line::Replacing(symbol, _) => {
            let indices = (0..symbol.arity()).filter(|_| stock.one_in(2)).collect();
            Line::Replacing(symbol, indices)
        }
        other => other,
    }
}

fn change_semantics(lines: &mut Vec<Line>, stock: &mut Stock) {
    if stock.one_in(6) {
        return lines.push(Line::AllTerms);
    }
    lines.retain_mut(|line| !line.terms_mut().is_empty() || matches!(line, Line::Sorts(..)));
    if lines.iter().any(|line| matches!(line, Line::Conditional(_))) {
        lines.extend(stock.pick(&ConditionType::NAMES).map(|(_, kind)| Line::Type(kind)));
        return lines.extend(stock.pick(&[None, Some(Line::StepsOnly), Some(Line::Decreasing)]).flatten());
    }
    match stock.below(10) {
        0..3 => lines.push(Line::Innermost),
        3 => lines.push(Line::Outermost),
        4 | 5 => {
            let map = stock.replacement_map().0.into_iter().filter(|(symbol, _)| symbol.arity() > 0);
            lines.extend(map.map(|(symbol, indices)| Line::Replacing(symbol, indices)));
        }
        6 => {
            let theory = stock.pick(&[Theory::A, Theory::C, Theory::AC]).unwrap();
            lines.extend(binary_symbol(stock).map(|symbol| Line::Theory(symbol, theory)));
        }
        7 => {
            let depth = stock.below(3);
            let pattern = stock.term(depth, &[Term::var(0), Term::var(1)]);
            let foreign = Term::app(symbol("q", 1), [pattern.clone()]);
            lines.extend(stock.pick(&[pattern, foreign]).map(Line::Pattern));
            lines.extend(stock.one_in(2).then_some(Line::Innermost));
        }
        8 => lines.extend([Line::FirstMatch].into_iter().chain(stock.one_in(2).then_some(Line::Innermost))),
        _ => {}
    }
}
