//! The terms from which forks are sought. First come the critical peaks and the left sides, under solutions of their
//! conditions. Then come their instances in which a further step applies.

use std::collections::VecDeque;

use dwindle_engine::{Work, spend};
use dwindle_infeasibility::Narrowed;
use dwindle_kernel::RewriteStep;
use dwindle_kernel::conditional::Instance;
use dwindle_kernel::conditional_confluence::critical_pairs;
use dwindle_kernel::infeasibility::Solution;
use dwindle_terms::{ConditionalSystem, Feasibility, Position, Rule, RuleSet, Set, Substitution, Term, Var};

/// No more are remembered, and so no more are made.
const MAX_STARTS: usize = 5_000;

/// A term with some steps from it, which rewriting alone may not find.
#[derive(Clone)]
pub struct Peak {
    pub term: Term,
    pub steps: Vec<RewriteStep>,
}

/// A term in which some rules apply if their conditions hold. The instances still lack their fulfilments.
struct Candidate {
    term: Term,
    uses: Vec<(Position, Instance)>,
}

/// How hard the conditions of each candidate are tried.
#[derive(Clone, Copy, Debug)]
pub struct Narrowing {
    pub solutions: usize,
    pub work: Work,
}

pub struct Starts {
    system: ConditionalSystem,
    narrowing: Narrowing,
    candidates: VecDeque<Candidate>,
    /// For the steps of all peaks so far. Each rests only on earlier ones.
    pub instances: Vec<Instance>,
    /// The rules of those steps.
    known: Set<Rule>,
    /// The same, once no candidate is left.
    all_known: Option<RuleSet>,
    peaks: Vec<Peak>,
    /// Each peak as a rule, so that it is compared up to renaming.
    seen: Set<Rule>,
    given: usize,
    specialised: usize,
}

impl Starts {
    pub fn new(system: &ConditionalSystem, narrowing: Narrowing) -> Self {
        let instance = |number: usize, substitution| Instance {
            rule: system.rules()[number].clone(),
            substitution,
            fulfilments: Vec::new(),
        };
        let overlaps = critical_pairs(system).into_iter().filter(|pair| !pair.is_trivial()).map(|pair| {
            let [outer, inner] = [0, 1].map(|side| instance(pair.rules[side], pair.values[side].clone()));
            Candidate { term: pair.peak, uses: vec![(Position::new(), outer), (pair.position, inner)] }
        });
        let left_sides = system.underlying().iter().enumerate().map(|(number, rule)| Candidate {
            term: rule.lhs.clone(),
            uses: vec![(Position::new(), instance(number, Substitution::default()))],
        });
        Self {
            system: system.clone(),
            narrowing,
            candidates: overlaps.chain(left_sides).collect(),
            instances: Vec::new(),
            known: Set::default(),
            all_known: None,
            peaks: Vec::new(),
            seen: Set::default(),
            given: 0,
            specialised: 0,
        }
    }

    /// The steps that are known to hold, once all candidates have been tried.
    pub fn known_steps(&self, term: &Term) -> impl Iterator<Item = RewriteStep> {
        let steps = self.all_known.iter().flat_map(|known| known.steps(term));
        steps.map(|(position, rule, result)| RewriteStep { position, rule: rule.clone(), result })
    }

    fn add(&mut self, peak: Peak) {
        let results = Term::tuple(peak.steps.iter().map(|step| step.result.clone()));
        if self.peaks.len() < MAX_STARTS && self.seen.insert(Rule::new(peak.term.clone(), results)) {
            self.peaks.push(peak);
        }
    }

    fn solve(&mut self, candidate: &Candidate) {
        let candidate = candidate.with_conditions_last();
        let mut narrower = dwindle_infeasibility::Narrower::new(&Feasibility::new(
            self.system.clone(),
            candidate.conditions().collect(),
        ));
        let mut found = 0;
        while found < self.narrowing.solutions && narrower.spent() < self.narrowing.work {
            let before = narrower.spent();
            match narrower.step() {
                Narrowed::Solved(solution) => {
                    found += 1;
                    self.add_solved(&candidate, solution);
                }
                Narrowed::Going => {}
                Narrowed::Exhausted => return,
            }
            spend(1 + narrower.spent() - before);
        }
    }

    fn add_solved(&mut self, candidate: &Candidate, solution: Solution) {
        let Candidate { term, uses } = candidate.under(&solution.substitution);
        self.instances.extend(solution.instances);
        let mut fulfilments = solution.fulfilments.into_iter();
        let mut steps = Vec::new();
        for (position, mut instance) in uses {
            instance.fulfilments = fulfilments.by_ref().take(instance.rule.conditions.len()).collect();
            let result = term.replace(&position, instance.step().rhs);
            let is_plain = instance.fulfilments.is_empty();
            let rule = if is_plain { instance.rule.rule.clone() } else { instance.step() };
            if self.known.insert(rule.clone()) && !is_plain {
                self.instances.push(instance);
            }
            steps.push(RewriteStep { position, rule, result });
        }
        self.add(Peak { term, steps });
    }

    fn specialise(&mut self, peak: &Peak) {
        let known = self.all_known.get_or_insert_with(|| self.known.iter().cloned().collect()).clone();
        let terms = || std::iter::once(&peak.term).chain(peak.steps.iter().map(|step| &step.result));
        let fresh = terms().map(Term::var_bound).max().unwrap_or(0);
        for (_, narrowing) in terms().flat_map(|term| known.narrowings(term, fresh)) {
            spend(peak.term.size() as Work);
            let steps = peak.steps.iter().map(|step| step.under(&narrowing.unifier)).collect();
            self.add(Peak { term: narrowing.unifier.apply(&peak.term), steps });
        }
    }
}

impl Iterator for Starts {
    type Item = Peak;

    fn next(&mut self) -> Option<Peak> {
        while self.given == self.peaks.len() {
            if let Some(candidate) = self.candidates.pop_front() {
                self.solve(&candidate);
            } else {
                let earlier = self.peaks.get(self.specialised)?.clone();
                self.specialised += 1;
                self.specialise(&earlier);
            }
        }
        self.given += 1;
        Some(self.peaks[self.given - 1].clone())
    }
}

impl Candidate {
    fn conditions(&self) -> impl Iterator<Item = Rule> {
        self.uses.iter().flat_map(|(_, instance)| instance.conditions())
    }

    fn under(&self, substitution: &Substitution) -> Self {
        let uses =
            self.uses.iter().map(|(position, instance)| (position.clone(), instance.under(substitution)));
        Self { term: substitution.apply(&self.term), uses: uses.collect() }
    }

    /// With the variables of the conditions above all others, so that those of a solution are new.
    fn with_conditions_last(&self) -> Self {
        let bound = self.uses.iter().map(|(_, instance)| instance.step().var_bound()).max().unwrap_or(0);
        let solved: Set<Var> = self.conditions().flat_map(|condition| condition.distinct_vars()).collect();
        self.under(&solved.into_iter().map(|var| (var, Term::Var(var).shifted(bound))).collect())
    }
}
