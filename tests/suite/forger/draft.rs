//! A subject of any question about rules, as lines that are parted by `;`.

use std::fmt;
use std::sync::Arc;

use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Outcome, Profile, RandomRule, Regime, Replacing, Rule,
    RuleSet, Runs, Sorts, Symbol, System, Term, Theories, Theory,
};
use dwindle_testing::{symbol, term};
use itertools::Itertools;

const VARIABLES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

#[derive(Clone)]
pub struct Lines(pub Vec<Line>);

#[derive(Clone)]
pub enum Line {
    /// `l -> r`
    Strict(Rule),
    /// `l ->= r`
    Weak(Rule),
    /// `l -> r if s == t and u == v`
    Conditional(ConditionalRule),
    /// `l ~> 2: r | 1: s`
    Random(RandomRule),
    /// `goal s == t`
    Goal(Rule),
    /// `pattern t`, which the strategy has though no rule does. Steps lead to such goals.
    Pattern(Term),
    /// `replacing f(x, y) at 0`
    Replacing(Symbol, Vec<usize>),
    /// `theory f AC`
    Theory(Symbol, Theory),
    /// `sorts f "A" "B"`, with that of the result last.
    Sorts(Symbol, Profile),
    /// `join conditions` or `semi-equational conditions`. Without it they are oriented.
    Type(ConditionType),
    /// `steps only`
    StepsOnly,
    Decreasing,
    Innermost,
    Outermost,
    FirstMatch,
    /// `all terms`, for the start of a run.
    AllTerms,
}

fn rule(text: &str, sign: &str) -> Rule {
    let (lhs, rhs) = text.split_once(sign).unwrap_or_else(|| panic!("no {sign} in {text}"));
    Rule::new(term(lhs), term(rhs))
}

impl Line {
    pub fn parse(text: &str) -> Self {
        match text.split_once(' ').unwrap_or((text, "")) {
            (name, "conditions") => Line::Type(dwindle_syntax::named(&ConditionType::NAMES, name).unwrap()),
            ("steps", "only") => Line::StepsOnly,
            ("decreasing", "") => Line::Decreasing,
            ("innermost", "") => Line::Innermost,
            ("outermost", "") => Line::Outermost,
            ("first-match", "") => Line::FirstMatch,
            ("all", "terms") => Line::AllTerms,
            ("goal", sides) => Line::Goal(rule(sides, "==")),
            ("pattern", pattern) => Line::Pattern(term(pattern)),
            ("replacing", rest) => {
                let (generic, indices) = rest.split_once(" at").unwrap();
                let indices = indices.split_whitespace().map(|index| index.parse().unwrap());
                Line::Replacing(term(generic).root().unwrap().clone(), indices.collect())
            }
            ("theory", rest) => {
                let (name, word) = rest.split_once(' ').unwrap();
                let (_, theory) = Theory::NAMES.into_iter().find(|(own, _)| *own == word).unwrap();
                Line::Theory(symbol(name, 2), theory)
            }
            ("sorts", rest) => {
                let (name, sorts) = rest.split_once(' ').unwrap();
                let mut args = sorts.split(' ').map(|sort| sort.trim_matches('"').to_owned()).collect_vec();
                let result = args.pop().unwrap();
                Line::Sorts(symbol(name, args.len()), Profile { args, result })
            }
            _ => Self::parse_rule(text),
        }
    }

    fn parse_rule(text: &str) -> Self {
        if let Some((lhs, outcomes)) = text.split_once("~>") {
            let outcome = |text: &str| {
                let (weight, rhs) = text.split_once(':').unwrap_or(("1", text));
                Outcome { weight: weight.trim().parse().unwrap(), rhs: term(rhs) }
            };
            Line::Random(RandomRule { lhs: term(lhs), outcomes: outcomes.split('|').map(outcome).collect() })
        } else if let Some((own, conditions)) = text.split_once(" if ") {
            let conditions = conditions.split(" and ").map(|condition| rule(condition, "==")).collect();
            Line::Conditional(ConditionalRule { rule: rule(own, "->"), conditions })
        } else if text.contains("->=") {
            Line::Weak(rule(text, "->="))
        } else {
            Line::Strict(rule(text, "->"))
        }
    }

    /// A left side comes first, and a right side last.
    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Line::Strict(rule) | Line::Weak(rule) | Line::Goal(rule) => vec![&mut rule.lhs, &mut rule.rhs],
            Line::Conditional(ConditionalRule { rule, conditions }) => {
                let within = conditions.iter_mut().flat_map(|Rule { lhs, rhs }| [lhs, rhs]);
                [&mut rule.lhs].into_iter().chain(within).chain([&mut rule.rhs]).collect()
            }
            Line::Random(RandomRule { lhs, outcomes }) => {
                [lhs].into_iter().chain(outcomes.iter_mut().map(|outcome| &mut outcome.rhs)).collect()
            }
            Line::Pattern(pattern) => vec![pattern],
            _ => Vec::new(),
        }
    }
}

/// In the notation of drafts.
pub fn written(term: &Term) -> String {
    match term {
        Term::Var(var) => {
            VARIABLES.get(var.0 as usize).map_or_else(|| format!("{term:?}"), ToString::to_string)
        }
        Term::App(app) if app.args.is_empty() => app.symbol.to_string(),
        Term::App(app) => format!("{}({})", app.symbol, app.args.iter().map(written).join(", ")),
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sides = |rule: &Rule, sign: &str| format!("{} {sign} {}", written(&rule.lhs), written(&rule.rhs));
        match self {
            Line::Strict(rule) => f.write_str(&sides(rule, "->")),
            Line::Weak(rule) => f.write_str(&sides(rule, "->=")),
            Line::Conditional(ConditionalRule { rule, conditions }) => {
                let conditions = conditions.iter().map(|condition| sides(condition, "=="));
                write!(f, "{} if {}", sides(rule, "->"), conditions.format(" and "))
            }
            Line::Random(RandomRule { lhs, outcomes }) => {
                let outcomes = outcomes.iter().map(|own| format!("{}: {}", own.weight, written(&own.rhs)));
                write!(f, "{} ~> {}", written(lhs), outcomes.format(" | "))
            }
            Line::Goal(goal) => write!(f, "goal {}", sides(goal, "==")),
            Line::Pattern(pattern) => write!(f, "pattern {}", written(pattern)),
            Line::Replacing(symbol, indices) => {
                write!(f, "replacing {} at {}", written(&Term::generic(symbol)), indices.iter().format(" "))
            }
            Line::Theory(symbol, theory) => write!(f, "theory {symbol} {theory:?}"),
            Line::Sorts(symbol, Profile { args, result }) => {
                write!(f, "sorts {symbol} {:?}", args.iter().chain([result]).format(" "))
            }
            Line::Type(kind) => {
                write!(f, "{} conditions", dwindle_syntax::name_of(&ConditionType::NAMES, *kind))
            }
            Line::StepsOnly => f.write_str("steps only"),
            Line::Decreasing => f.write_str("decreasing"),
            Line::Innermost => f.write_str("innermost"),
            Line::Outermost => f.write_str("outermost"),
            Line::FirstMatch => f.write_str("first-match"),
            Line::AllTerms => f.write_str("all terms"),
        }
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().format("; ").fmt(f)
    }
}

impl Lines {
    /// `None` if there is anything else, or nothing.
    pub fn plain_rules(&self) -> Option<RuleSet> {
        let rule = |line: &Line| if let Line::Strict(rule) = line { Some(rule.clone()) } else { None };
        self.0.iter().map(rule).collect::<Option<RuleSet>>().filter(|rules| !rules.is_empty())
    }

    /// `None` for what no goal of termination can be, such as two regimes at once.
    pub fn system(&self) -> Option<System> {
        let mut parts = Parts::default();
        for line in self.0.iter().cloned() {
            match line {
                Line::Strict(rule) => parts.strict.push(ConditionalRule { rule, conditions: Vec::new() }),
                Line::Conditional(rule) => parts.strict.push(rule),
                Line::Weak(rule) => parts.weak.push(rule),
                Line::Pattern(pattern) => parts.patterns.push(Rule::new(pattern.clone(), pattern)),
                Line::Replacing(symbol, indices) => _ = parts.map.0.insert(symbol, indices),
                Line::Theory(symbol, theory) => parts.theories.push((symbol, theory)),
                Line::Sorts(symbol, profile) => _ = parts.sorts.0.insert(symbol, profile),
                Line::Type(kind) => parts.kind = Some(kind),
                Line::StepsOnly => parts.steps_only = true,
                Line::Decreasing => parts.is_decreasing = true,
                Line::Innermost => parts.is_innermost = true,
                Line::Outermost => parts.is_outermost = true,
                Line::FirstMatch => parts.is_first_match = true,
                Line::Random(_) | Line::Goal(_) | Line::AllTerms => return None,
            }
        }
        parts.system()
    }
}

#[derive(Default)]
struct Parts {
    strict: Vec<ConditionalRule>,
    weak: Vec<Rule>,
    patterns: Vec<Rule>,
    map: Replacing,
    theories: Vec<(Symbol, Theory)>,
    sorts: Sorts,
    kind: Option<ConditionType>,
    steps_only: bool,
    is_decreasing: bool,
    is_innermost: bool,
    is_outermost: bool,
    is_first_match: bool,
}

impl Parts {
    fn system(mut self) -> Option<System> {
        let strict: RuleSet = self.strict.iter().map(|own| own.rule.clone()).collect();
        if self.is_innermost {
            self.patterns.extend_from_slice(&strict);
        }
        let has_conditions = self.strict.iter().any(|rule| !rule.conditions.is_empty());
        let has_sorts = !self.sorts.0.is_empty();
        let is_restricted = has_sorts || !self.patterns.is_empty();
        let needs_plain = !self.weak.is_empty() || (is_restricted && !self.is_first_match);
        let conditional = ConditionalSystem::new(self.kind.unwrap_or(ConditionType::Oriented), self.strict);
        let regimes = [
            has_conditions.then(|| conditional.regime(self.is_decreasing)),
            (!self.theories.is_empty())
                .then(|| Regime::Modulo(Theories(self.theories.into_iter().collect()).into())),
            (!self.map.0.is_empty()).then(|| Regime::Replacing(self.map.into())),
            self.is_outermost.then_some(Regime::Outermost),
            self.is_first_match.then_some(Regime::FirstMatch),
            needs_plain.then_some(Regime::Plain),
        ];
        let regime = regimes.into_iter().flatten().at_most_one().ok()?.unwrap_or_default();
        let is_sorted = strict.iter().chain(&self.weak).all(|rule| self.sorts.admit(rule.sides()));
        let runs = Runs { sorts: has_sorts.then(|| Arc::new(self.sorts)), steps_only: self.steps_only };
        let system = System::new(strict, self.weak.into(), self.patterns.into(), regime).with_runs(runs);
        (is_sorted || !has_sorts).then_some(system)
    }
}
