//! The rules of the input, and the way back to them from pairs and other rules that a proof derives.

use std::sync::OnceLock;

use dwindle_terms::{
    ConditionType, Identity, InputRule, Map, Name, Problem, Rule, RuleSet, Substitution, Symbol, Term,
};

/// A rule is named by its place in the input.
#[derive(Debug, Default)]
pub struct Roster {
    identities: Vec<Identity>,
    /// Rules with guards are not among them.
    inputs: Vec<InputRule>,
    condition_type: Option<ConditionType>,
    index: OnceLock<Index>,
}

#[derive(Debug)]
struct Index {
    rules: RuleSet,
    /// The key is the left side twice, since rules are compared up to the names of their variables.
    by_left_side: Map<Rule, Vec<usize>>,
}

impl Roster {
    pub fn of(problem: &Problem) -> Self {
        Self {
            identities: problem.identities(),
            inputs: problem.rules().to_vec(),
            condition_type: problem.condition_type(),
            index: OnceLock::new(),
        }
    }

    pub fn condition_type(&self) -> ConditionType {
        self.condition_type.unwrap_or(ConditionType::Oriented)
    }

    pub fn identities(&self) -> &[Identity] {
        &self.identities
    }

    pub fn inputs(&self) -> &[InputRule] {
        &self.inputs
    }

    pub fn places(&self) -> Vec<usize> {
        (0..self.identities.len()).collect()
    }

    /// The rules that are this one, or have it as a dependency pair. The strict ones are first.
    pub fn sources(&self, rule: &Rule) -> Vec<usize> {
        let unmarked = rule.map(unmarked);
        let is_pair = unmarked.lhs != rule.lhs;
        let gives_it = |place: &usize| {
            let own = &self.inputs[*place].rule;
            let is_call = |call: &Term| Rule::new(own.lhs.clone(), call.clone()) == unmarked;
            if is_pair { own.rhs.subterms().any(is_call) } else { own == rule }
        };
        let candidates = self.index().by_left_side.get(&key(&unmarked)).into_iter().flatten().copied();
        let mut places = Vec::from_iter(candidates.filter(gives_it));
        places.sort_by_key(|place| self.inputs[*place].weak);
        places
    }

    /// Its sources. A rule that was narrowed or instantiated has none, and may stem from any whose left side fits.
    pub fn ancestors(&self, rule: &Rule) -> Vec<usize> {
        let sources = self.sources(rule);
        if !sources.is_empty() {
            return sources;
        }
        let lhs = unmarked(&rule.lhs);
        let fitting = self.index().rules.candidates(&lhs);
        let fitting = fitting.filter(|(_, own)| Substitution::matching(&own.lhs, &lhs).is_some());
        fitting.map(|(place, _)| place).collect()
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let rules: RuleSet = self.inputs.iter().map(|input| input.rule.clone()).collect();
            let mut by_left_side: Map<Rule, Vec<usize>> = Map::default();
            for (place, rule) in rules.iter().enumerate() {
                by_left_side.entry(key(rule)).or_default().push(place);
            }
            Index { rules, by_left_side }
        })
    }
}

fn key(rule: &Rule) -> Rule {
    Rule::new(rule.lhs.clone(), rule.lhs.clone())
}

fn unmarked(term: &Term) -> Term {
    match term.root().map(Symbol::name) {
        Some(Name::Marked { marked }) => {
            Term::app(Symbol::new((**marked).clone(), term.args().len()), term.args().iter().cloned())
        }
        _ => term.clone(),
    }
}
