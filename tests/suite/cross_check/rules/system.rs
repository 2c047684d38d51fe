//! Rules under any regime, and their text.

use std::fmt;

use itertools::Itertools;

use super::term::Term;

/// No format can say it, so it stands in a comment.
pub const FIRST_MATCH: &str = "--first-match";
pub const STEPS_ONLY: &str = "--category=TRS_Conditional_Termination";
pub const OPERATIONAL: &str = "--category=TRS_Conditional_Operational_Termination";
pub const DECREASING: &str = "--decreasing";
pub const CONDITION_TYPES: [&str; 3] = ["oriented", "join", "semi-equational"];

#[derive(Clone, Copy, PartialEq)]
pub enum Regime {
    Full,
    Innermost,
    Outermost,
    Replacing,
    Modulo,
    Conditional,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Theory {
    A,
    C,
    Ac,
}

#[derive(Clone, PartialEq)]
pub struct Symbol {
    pub arity: usize,
    /// The indices of the arguments in which nothing is rewritten.
    pub frozen: Vec<usize>,
    pub theory: Option<Theory>,
}

#[derive(Clone, PartialEq)]
pub struct Rule {
    pub lhs: Term,
    /// The right sides with their weights. Only probabilistic rules have more than one.
    pub outcomes: Vec<(u32, Term)>,
    pub is_weak: bool,
    /// If they are oriented, the first term of each must rewrite to an instance of the second.
    pub conditions: Vec<[Term; 2]>,
}

#[derive(Clone, PartialEq)]
pub struct System {
    pub symbols: Vec<Symbol>,
    pub rules: Vec<Rule>,
    pub regime: Regime,
    pub is_probabilistic: bool,
    /// Only under full or innermost rewriting, and without weak rules.
    pub is_first_match: bool,
    /// One of the `CONDITION_TYPES`.
    pub condition_type: &'static str,
    /// What termination means with conditions: `STEPS_ONLY`, `OPERATIONAL` or `DECREASING`.
    pub notion: &'static str,
}

impl Symbol {
    pub fn plain(arity: usize) -> Symbol {
        Symbol { arity, frozen: Vec::new(), theory: None }
    }
}

impl Rule {
    pub fn new(lhs: Term, rhs: Term) -> Rule {
        Rule { lhs, outcomes: vec![(1, rhs)], is_weak: false, conditions: Vec::new() }
    }

    pub fn right_sides(&self) -> impl Iterator<Item = &Term> {
        self.outcomes.iter().map(|(_, rhs)| rhs)
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.lhs).chain(self.right_sides()).chain(self.conditions.iter().flatten())
    }

    /// The left side is no variable, and each variable has a value by the time that it is needed.
    pub fn is_well_formed(&self) -> bool {
        let mut bound = self.lhs.variables();
        let is_within = |term: &Term, bound: &[usize]| term.variables().iter().all(|x| bound.contains(x));
        for [from, to] in &self.conditions {
            if !is_within(from, &bound) {
                return false;
            }
            bound.extend(to.variables());
        }
        self.lhs.symbol().is_some() && self.right_sides().all(|rhs| is_within(rhs, &bound))
    }
}

impl System {
    pub fn size(&self) -> usize {
        self.rules.iter().flat_map(Rule::terms).map(Term::size).sum()
    }

    pub fn is_well_formed(&self) -> bool {
        let binds_nothing = |rule: &Rule| {
            let known = rule.lhs.variables();
            rule.conditions.iter().flatten().flat_map(Term::variables).all(|x| known.contains(&x))
        };
        let may_bind = self.is_oriented() && self.notion != DECREASING;
        self.rules.iter().all(|rule| rule.is_well_formed() && (may_bind || binds_nothing(rule)))
    }

    pub fn is_oriented(&self) -> bool {
        self.condition_type == CONDITION_TYPES[0]
    }

    /// The symbols that the rules have.
    pub fn signature(&self) -> Vec<usize> {
        let subterms = self.rules.iter().flat_map(Rule::terms).flat_map(Term::subterms);
        subterms.filter_map(Term::symbol).sorted().dedup().collect()
    }

    /// Without the frozen arguments, theories, conditions and weak rules that this `regime` does not have.
    pub fn under(mut self, regime: Regime) -> System {
        self.regime = regime;
        self.is_first_match &= matches!(regime, Regime::Full | Regime::Innermost);
        for symbol in &mut self.symbols {
            symbol.frozen.retain(|_| regime == Regime::Replacing);
            symbol.theory = symbol.theory.filter(|_| regime == Regime::Modulo);
        }
        for rule in &mut self.rules {
            rule.conditions.retain(|_| regime == Regime::Conditional);
            rule.is_weak &= matches!(regime, Regime::Full | Regime::Innermost) && !self.is_first_match;
        }
        self
    }

    pub fn without_order(self) -> System {
        System { is_first_match: false, ..self }
    }

    pub fn full_unless_innermost(self) -> System {
        if self.regime == Regime::Innermost { self } else { self.under(Regime::Full) }
    }

    pub fn without_weak_rules(mut self) -> System {
        self.rules.iter_mut().for_each(|rule| rule.is_weak = false);
        self
    }

    /// With a rule for each outcome.
    pub fn without_chance(mut self) -> System {
        let branches = |rule: &Rule| -> Vec<Rule> {
            rule.right_sides().map(|rhs| Rule { outcomes: vec![(1, rhs.clone())], ..rule.clone() }).collect()
        };
        self.rules = self.rules.iter().flat_map(branches).collect();
        self.is_probabilistic = false;
        self
    }

    fn write_symbol(&self, f: &mut fmt::Formatter<'_>, number: usize) -> fmt::Result {
        let symbol = &self.symbols[number];
        write!(f, "(fun f{number} {}", symbol.arity)?;
        if let Some(theory) = symbol.theory {
            write!(f, " :theory {}", format!("{theory:?}").to_uppercase())?;
        }
        if self.regime == Regime::Replacing {
            let replacing = (0..symbol.arity).filter(|index| !symbol.frozen.contains(index));
            write!(f, " :replacement-map ({})", replacing.map(|index| index + 1).format(" "))?;
        }
        writeln!(f, ")")
    }

    fn write_rule(&self, f: &mut fmt::Formatter<'_>, rule: &Rule) -> fmt::Result {
        if self.is_probabilistic {
            let outcomes = rule.outcomes.iter().map(|(weight, rhs)| format!("({rhs} :prob {weight})"));
            return writeln!(f, "(prule {} ({}))", rule.lhs, outcomes.format(" "));
        }
        write!(f, "(rule {} {}", rule.lhs, rule.outcomes[0].1)?;
        rule.conditions.iter().try_for_each(|[from, to]| write!(f, " (= {from} {to})"))?;
        writeln!(f, "{})", if rule.is_weak { " :cost 0" } else { "" })
    }
}

/// As a file in ARI.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.regime {
            Regime::Innermost => writeln!(f, "; @strategy innermost")?,
            Regime::Outermost => writeln!(f, "; @strategy outermost")?,
            _ => {}
        }
        if self.is_first_match {
            writeln!(f, "; with {FIRST_MATCH}")?;
        }
        if self.regime == Regime::Conditional {
            writeln!(f, "; with {}", self.notion)?;
        }
        let conditional = format!("CTRS {}", self.condition_type);
        let format = match self.regime {
            _ if self.is_probabilistic => "PTRS",
            Regime::Full | Regime::Innermost | Regime::Outermost => "TRS",
            Regime::Replacing => "CSTRS",
            Regime::Modulo => "ETRS",
            Regime::Conditional => &conditional,
        };
        writeln!(f, "(format {format})")?;
        self.signature().into_iter().try_for_each(|number| self.write_symbol(f, number))?;
        self.rules.iter().try_for_each(|rule| self.write_rule(f, rule))
    }
}
