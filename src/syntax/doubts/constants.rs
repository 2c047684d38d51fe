//! Which constants may be meant as variables.
//!
//! The rules must stay well-formed, and then the name or its use must speak for a variable.

use dwindle_terms::{InputRule, Map, Rule, Set, Symbol, Term};

use super::file::{Dialect, File};
use crate::variables::stem;

const CUSTOMARY_VARIABLES: [&str; 6] = ["acc", "accu", "rest", "head", "tail", "list"];
const CUSTOMARY_CONSTANTS: [&str; 28] = [
    "nil", "null", "empty", "none", "nothing", "leaf", "tip", "true", "false", "tt", "ff", "top", "bot",
    "bottom", "zero", "one", "two", "unit", "id", "identity", "eps", "epsilon", "ε", "ok", "error", "fail",
    "yes", "no",
];
/// A rule is compared with so many others for the same symbol, which keeps the work linear.
const MOST_RIVALS: usize = 32;

/// How the rules use a name without arguments.
#[derive(Default)]
struct Usage {
    /// As a variable, it would make a rule ill-formed.
    is_needed: bool,
    /// Some rule takes it from its left side to its right side.
    is_carried: bool,
    /// Some condition has it where it would bind a variable.
    is_bound: bool,
    /// Some rule takes it into a recursive call.
    is_passed_on: bool,
    /// Some rule that is no equation passes it on or has it as its result.
    is_parameter: bool,
    /// It is applied to two arguments in turn, as the combinator in `ap(ap(w, x), y)`.
    is_applied: bool,
    /// Where it stands on a left side, another rule has a different pattern.
    is_case: bool,
}

pub fn plausible_variables<'f>(file: &'f File) -> Vec<&'f Symbol> {
    let has_fitting_name = |symbol: &&Symbol| symbol.arity() == 0 && may_name_variable(&symbol.to_string());
    let mut usages: Map<&Symbol, Usage> =
        file.open.keys().filter(has_fitting_name).map(|symbol| (symbol, Usage::default())).collect();
    if usages.is_empty() {
        return Vec::new();
    }
    note_sides(file, &mut usages);
    note_functions(file, &mut usages);
    let judge = Judge::new(file, &usages);
    usages.retain(|_, usage| !usage.is_needed);
    note_cases(file, &mut usages);
    usages.retain(|symbol, usage| judge.allows(&symbol.to_string(), usage));

    let is_evident = |symbol: &Symbol| usages.get(symbol).is_some_and(|usage| judge.favours(symbol, usage));
    // In `fst(pair(a, b)) -> a`, b goes with a.
    let with_evident = file.statements().filter(|rule| rule.symbols().any(is_evident));
    let chosen: Set<&Symbol> = with_evident.flat_map(Rule::symbols).collect();
    let asked = only_asked_about(file);
    let is_plausible =
        |symbol: &&Symbol| chosen.contains(symbol) || is_evident(symbol) || asked.contains(symbol);
    usages.keys().copied().filter(is_plausible).collect()
}

/// The names that a question about infeasibility has and no rule does, unless they are usual for constants, or the file
/// lists its variables. No rule gives such a constant, so it is likely to stand for any result.
fn only_asked_about<'f>(file: &'f File) -> Set<&'f Symbol> {
    if file.variables.are_listed || !file.problem.asks_infeasibility() {
        return Set::default();
    }
    let in_rules = file.problem.rules_with_conditions().signature();
    let is_early = |symbol: &Symbol| matches!(letter_of(&symbol.to_string()), Some('a'..='e'));
    let asked = file.problem.query.conditions.iter().flat_map(Rule::symbols);
    asked.filter(|symbol| !in_rules.contains(*symbol) && !is_early(symbol)).collect()
}

fn may_name_variable(name: &str) -> bool {
    let is_customary = CUSTOMARY_CONSTANTS.contains(&name.to_lowercase().as_str());
    name.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '?') && !is_customary
}

/// What the names of a file say.
struct Judge<'a> {
    file: &'a File<'a>,
    declared_stems: Set<&'a str>,
    /// Those of the names that are certainly constants.
    constant_stems: Set<String>,
    /// Whether one of a, b, c and d is among them.
    has_early_constant: bool,
    has_constant_letter: bool,
}

impl<'a> Judge<'a> {
    fn new(file: &'a File, usages: &Map<&Symbol, Usage>) -> Self {
        let needed = usages.iter().filter(|(_, usage)| usage.is_needed);
        let constant_stems: Set<String> =
            needed.map(|(symbol, _)| stem(&symbol.to_string()).to_owned()).collect();
        let letters: Set<char> = constant_stems.iter().filter_map(|stem| letter_of(stem)).collect();
        Self {
            file,
            declared_stems: file.variables.declared.iter().map(|name| stem(name)).collect(),
            constant_stems,
            has_early_constant: letters.iter().any(|letter| ('a'..='d').contains(letter)),
            has_constant_letter: !letters.is_empty(),
        }
    }

    fn is_usual(&self, name: &str) -> bool {
        is_usual_variable(name) || self.declared_stems.contains(stem(name))
    }

    /// Whether nothing speaks against a variable.
    fn allows(&self, name: &str, usage: &Usage) -> bool {
        if usage.is_bound {
            return true;
        }
        let is_case = usage.is_case && !usage.is_passed_on;
        if self.is_usual(name) {
            let is_zero = usage.is_case && name.eq_ignore_ascii_case("z");
            let is_numbered_constant =
                self.constant_stems.contains(stem(name)) && !self.declared_stems.contains(stem(name));
            return !is_zero && (usage.is_carried || !(usage.is_applied || is_numbered_constant));
        }
        let are_listed = self.file.variables.are_listed;
        match letter_of(name) {
            Some('a'..='e') if are_listed => {
                !is_case && ["a", "b", "c", "d"].iter().any(|early| self.declared_stems.contains(early))
            }
            Some('a'..='e') if self.has_early_constant => usage.is_parameter && !is_case,
            Some('a'..='e') => !is_case || !self.file.has_variables(),
            // It is also `true`.
            Some('t') if are_listed => usage.is_passed_on,
            Some('h'..='n' | 'p'..='t') => !usage.is_case || usage.is_carried,
            Some(_) => !is_case || !self.file.has_variables(),
            None => !is_case && (!are_listed || (usage.is_passed_on && self.file.dialect == Dialect::Plain)),
        }
    }

    /// Whether something speaks for a variable.
    fn favours(&self, symbol: &Symbol, usage: &Usage) -> bool {
        let name = symbol.to_string();
        let is_free_letter = match letter_of(&name) {
            None | Some('a'..='e') => false,
            Some('i'..='r' | 'α'..='ω') => true,
            Some(_) => !self.file.has_variables(),
        };
        let is_constant_like = self.has_constant_letter || usage.is_case || usage.is_applied;
        let stands_in = is_free_letter && !is_constant_like && !self.file.variables.are_listed;
        self.is_usual(&name) || usage.is_carried || usage.is_bound || stands_in
    }
}

/// x, Y, z1, xs, n, acc and _x.
pub fn is_usual_variable(name: &str) -> bool {
    let stem = stem(name).to_lowercase();
    let is_customary = matches!(stem.as_bytes(), [b'm' | b'n' | b'u'..=b'z'] | [b'x'..=b'z', b's']);
    is_customary || name.starts_with(['_', '?']) || CUSTOMARY_VARIABLES.contains(&stem.as_str())
}

/// The letter of a name such as `a`, `P'` or `α1`.
fn letter_of(name: &str) -> Option<char> {
    stem(name).parse().ok()
}

/// The names that the conditions of a rule have where variables are usual: those that go on to its right side or to a
/// later condition, and the parts of a pattern. The letters a to e need more than the place.
fn binders(input: &InputRule) -> Set<&Symbol> {
    let is_early =
        |name: &Symbol| letter_of(&name.to_string()).is_some_and(|letter| ('a'..='e').contains(&letter));
    let in_result: Set<&Symbol> = input.rule.rhs.symbols().collect();
    let mut used_later = in_result.clone();
    let mut found = Set::default();
    for (from, to) in input.conditions.iter().rev() {
        let parts = Vec::from_iter(to.args().iter().flat_map(Term::symbols).filter(|part| part.arity() == 0));
        let goes_on = parts.iter().any(|part| used_later.contains(*part));
        found.extend(parts.into_iter().filter(|part| goes_on || !is_early(part)));

        let is_computed = !from.is_var() && from.var_bound() > 0;
        let whole = to.root().filter(|name| used_later.contains(*name));
        found.extend(whole.filter(|name| is_computed || !is_early(name)));
        found.extend(from.args().iter().flat_map(Term::symbols).filter(|part| in_result.contains(*part)));
        used_later.extend(from.symbols());
    }
    found
}

fn note_sides(file: &File, usages: &mut Map<&Symbol, Usage>) {
    for input in file.problem.rules() {
        let bound_by_conditions =
            input.conditions.iter().flat_map(|(from, to)| from.symbols().chain(to.symbols()));
        let bound: Set<&Symbol> =
            bound_by_conditions.filter(|name| is_usual_variable(&name.to_string())).collect();
        let in_conditions = input.conditions.iter().flat_map(|(from, to)| [from, to]);
        let on_left: Set<&Symbol> = input.rule.lhs.symbols().collect();
        let binders = if file.variables.are_listed { Set::default() } else { binders(input) };
        for symbol in in_conditions.chain([&input.rule.rhs]).flat_map(Term::symbols) {
            if let Some(usage) = usages.get_mut(symbol).filter(|_| !on_left.contains(symbol)) {
                usage.is_bound |= binders.contains(symbol);
                usage.is_needed |= !bound.contains(symbol) && !binders.contains(symbol);
            }
        }
        let tested = input.conditions.iter().flat_map(|(from, _)| from.symbols());
        for symbol in tested.filter(|symbol| on_left.contains(symbol)) {
            if let Some(usage) = usages.get_mut(symbol) {
                usage.is_carried = true;
            }
        }
        if let Some(usage) = input.rule.lhs.root().and_then(|root| usages.get_mut(root)) {
            usage.is_needed = true;
        }
    }
    for equation in &file.problem.equations {
        note_one_sided(equation, usages);
        note_one_sided(&equation.inverse(), usages);
    }
    for (index, rule) in file.statements().enumerate() {
        let spine = std::iter::successors(Some(&rule.lhs), |term| term.args().first());
        let is_application = |term: &&Term| term.args().len() == 2 && term.root() == rule.lhs.root();
        let (applications, head) =
            spine.enumerate().find(|(_, term)| !is_application(term)).expect("a spine ends");
        if let Some(usage) = head.root().and_then(|head| usages.get_mut(head)) {
            usage.is_applied |= applications >= 2;
        }
        let on_left: Set<&Symbol> = rule.lhs.symbols().collect();
        let calls = rule.rhs.subterms().filter(|part| part.root() == rule.lhs.root()).take(MOST_RIVALS);
        let in_calls: Set<&Symbol> = calls.flat_map(Term::symbols).collect();
        for symbol in rule.rhs.symbols().filter(|symbol| on_left.contains(symbol)) {
            if let Some(usage) = usages.get_mut(symbol) {
                usage.is_carried = true;
                usage.is_passed_on |= in_calls.contains(symbol);
                let is_result = rule.rhs.args().is_empty() && file.has_variables();
                usage.is_parameter |=
                    index < file.problem.rules().len() && (in_calls.contains(symbol) || is_result);
            }
        }
    }
}

/// In applicative notation, what a left side applies is a function, unless it lies inside and is named like a parameter.
fn note_functions(file: &File, usages: &mut Map<&Symbol, Usage>) {
    let names = &file.problem.names;
    let is_parameter = |name: &str| {
        ["f", "g", "h"].contains(&stem(name))
            || (is_usual_variable(name) && !name.starts_with(char::is_uppercase))
    };
    for lhs in file.statements().map(|rule| &rule.lhs).filter(|_| names.application().is_some()) {
        let applied =
            lhs.subterms().filter(|part| names.is_application(part)).filter_map(|part| part.args()[0].root());
        for function in
            applied.filter(|inner| !is_parameter(&inner.to_string())).chain(names.head_of(lhs).root())
        {
            if let Some(usage) = usages.get_mut(function) {
                usage.is_needed = true;
            }
        }
    }
}

/// A variable that only the right side has is fine if the equation can be read from right to left.
fn note_one_sided(equation: &Rule, usages: &mut Map<&Symbol, Usage>) {
    if !equation.rhs.args().is_empty() && equation.inverse().is_well_formed() {
        return;
    }
    let on_left: Set<&Symbol> = equation.lhs.symbols().collect();
    for symbol in equation.rhs.symbols().filter(|symbol| !on_left.contains(symbol)) {
        if let Some(usage) = usages.get_mut(symbol) {
            usage.is_needed = true;
        }
    }
}

fn note_cases(file: &File, usages: &mut Map<&Symbol, Usage>) {
    let is_candidate = |term: &Term| term.root().is_some_and(|root| usages.contains_key(root));
    let mut cases = Set::default();
    for (own, rival) in rival_patterns(file, is_candidate) {
        let Some((symbol, usage)) = own.root().and_then(|root| usages.get_key_value(root)) else { continue };
        let [name, rival_name] =
            [own, rival].map(|term| term.root().map(Symbol::to_string).unwrap_or_default());
        // `f(0)` is often followed by `f(k)` for all other numbers, and two rules may call a variable differently.
        let is_default = usage.is_carried && rival_name.starts_with(|c: char| c.is_ascii_digit());
        let is_renaming = is_candidate(rival) && (is_usual_variable(&rival_name) || is_usual_variable(&name));
        if !is_default && !is_renaming {
            cases.insert(*symbol);
        }
    }
    for symbol in cases {
        usages[symbol].is_case = true;
    }
}

/// Pairs of a leaf that `is_open` and what another left side has in its place, where the two left sides would
/// overlap if those leaves were variables.
pub fn rival_patterns<'a>(file: &File<'a>, is_open: impl Fn(&Term) -> bool) -> Vec<(&'a Term, &'a Term)> {
    let mut by_root: Map<Option<&Symbol>, Vec<&Term>> = Map::default();
    for rule in file.statements() {
        by_root.entry(rule.lhs.root()).or_default().push(&rule.lhs);
    }
    let mut pairs = Vec::new();
    for sides in by_root.values() {
        for own in sides.iter().filter(|side| side.subterms().any(&is_open)) {
            for rival in sides.iter().take(MOST_RIVALS) {
                let before = pairs.len();
                if !gather_rivals(own, rival, &is_open, &mut pairs) {
                    pairs.truncate(before);
                }
            }
        }
    }
    pairs
}

/// Fails if the terms clash elsewhere.
fn gather_rivals<'a>(
    own: &'a Term,
    rival: &'a Term,
    is_open: &impl Fn(&Term) -> bool,
    pairs: &mut Vec<(&'a Term, &'a Term)>,
) -> bool {
    if is_open(own) && !rival.is_var() && own != rival {
        pairs.push((own, rival));
    }
    if [own, rival].into_iter().any(|term| term.is_var() || is_open(term)) {
        return true;
    }
    let mut arguments = own.args().iter().zip(rival.args());
    own.root() == rival.root() && arguments.all(|(own, rival)| gather_rivals(own, rival, is_open, pairs))
}
