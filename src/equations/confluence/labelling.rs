//! Lists the short joins of each critical peak, and asks the solver for labels that make one of each decreasing.

use dwindle_engine::{
    Attempt, Certificate, Circuit, Descriptor, Digits, Formula, Model, Num, Only, Options, Progress, Query,
    Solving, Start, Stop, Task, Technique, Verdict, Work,
};
use dwindle_kernel::confluence::{Confluence, Criterion, RuleLabelling, Sides, copying_system};
use dwindle_kernel::{Conversion, Question, Witness};
use dwindle_termination::ask_termination;
use dwindle_terms::{Map, Overlap, Position, Rule, RuleSet, Term, checkpoint};
use itertools::{Itertools, iproduct};

use super::joins::is_small_and_left_linear;

const MAX_LABEL: i64 = 15;
const MAX_TERM_SIZE: usize = 200;
/// For each peak.
const MAX_JOINS: usize = 64;
const TERMINATION_BUDGET: Work = 150_000;

#[derive(Clone, Copy, Debug)]
pub struct Labelling {
    /// On each side of a join.
    pub steps: usize,
    pub max_paths: usize,
}

/// Positions, with the numbers of rules.
type Path = Vec<(Position, usize)>;

type Labels = Map<Rule, Num>;

/// One way to join a peak.
struct Candidate {
    sides: [Conversion; 2],
    is_decreasing: Formula,
}

fn rules_of(path: &Path) -> impl Iterator<Item = usize> {
    path.iter().map(|(_, rule)| *rule)
}

impl Labelling {
    /// For each reduct, the paths to it that do not take all the rules of a shorter one, in their order.
    fn paths(self, rules: &RuleSet, start: &Term) -> Map<Term, Vec<Path>> {
        let mut found = Map::from_iter([(start.clone(), vec![Path::new()])]);
        let mut queue = vec![(start.clone(), Path::new())];
        let mut visited = 0;
        while let Some((term, path)) = queue.get(visited).filter(|(_, path)| path.len() < self.steps).cloned()
        {
            checkpoint();
            visited += 1;
            for (position, part) in term.positions() {
                for (number, rule) in rules.candidates(part) {
                    let Some(reduct) =
                        rule.rewrite_at(&term, &position).filter(|t| t.size() <= MAX_TERM_SIZE)
                    else {
                        continue;
                    };
                    let longer = [&path[..], &[(position.clone(), number)]].concat();
                    let has_all_of = |other: &Path| {
                        let mut own = rules_of(&longer);
                        rules_of(other).all(|rule| own.contains(&rule))
                    };
                    if queue.len() < self.max_paths
                        && !found.get(&reduct).is_some_and(|known| known.iter().any(has_all_of))
                    {
                        found.entry(reduct.clone()).or_default().push(longer.clone());
                        queue.push((reduct, longer));
                    }
                }
            }
        }
        found
    }

    /// For the peaks of these `kinds`, whose rules are all among the `rules`.
    pub fn search<Q: Question>(
        self,
        rules: &RuleSet,
        kinds: &[Sides],
        task: Task<Q>,
        step: fn(RuleLabelling) -> Q::Step,
    ) -> Option<Start<Q>> {
        let mut circuit = Circuit::default();
        let mut labels = Labels::default();
        for rule in rules.iter() {
            labels.entry(rule.clone()).or_insert_with(|| circuit.unknown(0..=MAX_LABEL));
        }
        let (mut peaks, mut effort) = (Vec::new(), 0);
        for &sides in kinds {
            for (outer, peak) in sides.peaks() {
                let left = self.paths(sides.outer, &peak.inner_reduct);
                let right = self.paths(sides.inner, &peak.outer_reduct);
                effort += 10 * (left.len() + right.len()) as Work;
                let mut candidates = Vec::new();
                for join in shortest_joins(&left, &right) {
                    candidates.push(candidate(&mut circuit, sides, &labels, outer, &peak, join));
                }
                candidates.first()?;
                let some_fits = circuit.or(candidates.iter().map(|candidate| candidate.is_decreasing));
                circuit.require(some_fits);
                peaks.push(candidates);
            }
        }
        let query = Query { circuit, wishes: vec![Formula::TRUE], digits: Digits::up_to(MAX_LABEL) };
        let mut solving = Solving::of_built(query, &task.options.backend, task.stop);
        solving.spent += effort;
        let (rules, options) = (rules.clone(), task.options.clone());
        Some(Start::running(Search { rules, options, labels, peaks, solving, step, asking: None }))
    }
}

/// Paths from either side to the same term, one pair for each two sequences of rules.
fn shortest_joins<'a>(left: &'a Map<Term, Vec<Path>>, right: &'a Map<Term, Vec<Path>>) -> Vec<[&'a Path; 2]> {
    let joins = left.iter().filter_map(|(end, own)| Some(iproduct!(own, right.get(end)?))).flatten();
    let joins = joins.map(|(left, right)| [left, right]);
    let distinct = joins.unique_by(|join| join.map(|path| rules_of(path).collect_vec()));
    distinct.sorted_by_key(|[left, right]| left.len() + right.len()).take(MAX_JOINS).collect()
}

/// `outer` is the rule at the root of the `peak`.
fn candidate(
    circuit: &mut Circuit,
    sides: Sides,
    labels: &Labels,
    outer: &Rule,
    peak: &Overlap,
    [left, right]: [&Path; 2],
) -> Candidate {
    let follow = |rules: &RuleSet, start: &Term, path: &Path| {
        Conversion::at(start).rewritten(path.iter().map(|(position, rule)| (position.clone(), &rules[*rule])))
    };
    let joins =
        [follow(sides.outer, &peak.inner_reduct, left), follow(sides.inner, &peak.outer_reduct, right)];
    let [from_inner, from_outer] =
        joins.each_ref().map(|side| side.steps.iter().map(|step| labels[&step.rule]));
    let (inner, outer) = (labels[&sides.inner[peak.inner]], labels[outer]);
    let left_fits = is_decreasing(circuit, from_inner, inner, outer);
    let right_fits = is_decreasing(circuit, from_outer, outer, inner);
    Candidate { sides: joins, is_decreasing: circuit.and([left_fits, right_fits]) }
}

fn is_decreasing(circuit: &mut Circuit, labels: impl Iterator<Item = Num>, own: Num, other: Num) -> Formula {
    // Whether all labels so far are below `own`, and whether they fit at all.
    let (mut all_below, mut fits) = (Formula::TRUE, Formula::TRUE);
    for label in labels {
        let [below_own, below_other] = [own, other].map(|bound| circuit.at_least(bound, label, 1));
        let (up_to_other, below_either) =
            (circuit.at_least(other, label, 0), circuit.or([below_own, below_other]));
        let ways = [circuit.and([all_below, up_to_other]), circuit.and([fits, below_either])];
        (all_below, fits) = (circuit.and([all_below, below_own]), circuit.or(ways));
    }
    fits
}

impl Technique<Confluence> for Labelling {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("rule labelling", Certificate::Cpf("decreasingDiagrams"))
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        is_small_and_left_linear(rules)
    }

    fn start(&self, task: Task<Confluence>) -> Option<Start<Confluence>> {
        self.search(task.goal, &[Sides::same(task.goal)], task, Criterion::RuleLabelling)
    }
}

struct Search<Q: Question> {
    rules: RuleSet,
    options: Options,
    labels: Labels,
    peaks: Vec<Vec<Candidate>>,
    solving: Solving,
    step: fn(RuleLabelling) -> Q::Step,
    /// For the termination of the rules that copy, once there are labels.
    asking: Option<Box<dyn Attempt<Q>>>,
}

impl<Q: Question> Search<Q> {
    fn decode(&self, model: &Model) -> RuleLabelling {
        let labels = self.labels.iter().map(|(rule, label)| (rule.clone(), model.value(*label) as u32));
        let fitting = self
            .peaks
            .iter()
            .filter_map(|all| all.iter().find(|candidate| model.holds(candidate.is_decreasing)));
        RuleLabelling {
            labels: labels.collect(),
            joins: fitting.map(|found| found.sides.clone()).collect(),
            termination: None,
        }
    }
}

impl<Q: Question> Attempt<Q> for Search<Q> {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Q> {
        if let Some(asking) = &mut self.asking {
            return asking.advance(work, stop);
        }
        let copying = copying_system(&self.rules);
        match self.solving.advance(work, stop) {
            Verdict::Satisfied(model) if !copying.strict().is_empty() => {
                let (found, step) = (self.decode(&model), self.step);
                let finish = move |witness| match witness {
                    Witness::Proof(proof) => {
                        Some(vec![step(RuleLabelling { termination: Some(proof), ..found.clone() })])
                    }
                    Witness::Refutation(_) => None,
                };
                match ask_termination::<Q>(&copying, Only::Yes, TERMINATION_BUDGET, &self.options, finish) {
                    Start::Done(progress) => progress,
                    Start::Running(asking) => self.asking.insert(asking).advance(work, stop),
                }
            }
            verdict => Progress::of(verdict, |model| vec![(self.step)(self.decode(&model))]),
        }
    }

    fn spent(&self) -> Work {
        self.solving.spent
    }

    fn footprint(&self) -> usize {
        self.solving.footprint()
    }
}
