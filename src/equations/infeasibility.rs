//! Infeasibility by ordered completion: the rules and a denied condition do not make `true` and `false` equal.
//!
//! Completion seldom ends on the equations as they are. So it is helped by further ones, which lose information: a more
//! general denial, and symbols that become constants or one of their arguments. Each is kept unless it is seen to make
//! the two equal.

use dwindle_engine::{
    Certificate, Descriptor, Options, Portfolio, Progress, Row, Start, Task, Technique, Work, after, hold,
    resumable, spend,
};
use dwindle_infeasibility::{Reduced, called_symbols, portfolio_with};
use dwindle_kernel::Question;
use dwindle_kernel::infeasibility::{Completion, Infeasibility, Step, Truth};
use dwindle_terms::{Feasibility, Rule, Symbol, Term};
use itertools::Itertools;

use crate::saturation::{Prover, Ranking, Scoring, Settings, Status, total_order};
use crate::stepping::Metered;

/// The work of one run of completion, in each round.
const BUDGETS: [Work; 5] = [200, 1_000, 5_000, 25_000, 125_000];
/// By so many symbols a rule of the result may be larger than all given equations.
const MAX_GROWTH: usize = 40;

#[rustfmt::skip]
pub fn rows() -> Vec<Row<Infeasibility>> {
    vec![
        after(2_000)            .run(Completing { ranking: Ranking::Sizes, keeps_conditions: false }),
        after(20_000)           .run(Completing { ranking: Ranking::Sizes, keeps_conditions: true }),
        after(100_000).one_in(2).run(Completing { ranking: Ranking::Paths, keeps_conditions: true }),
    ]
}

/// That of `dwindle_infeasibility`, with completion.
pub fn portfolio(subject: &Feasibility, options: &Options) -> Portfolio<Infeasibility> {
    portfolio_with(subject, rows(), options)
}

#[derive(Clone, Copy, Debug)]
struct Completing {
    ranking: Ranking,
    /// Whether the conditions of the rules are encoded, and not dropped.
    keeps_conditions: bool,
}

/// One condition to deny, and how.
struct Trial {
    start: Reduced,
    truth: Truth,
    /// A more general denial, if any.
    added: Vec<Rule>,
    ranking: Ranking,
    /// CeTA may not follow a run that leaves equations.
    may_leave_equations: bool,
}

enum Ending {
    Proved(Vec<Step>),
    /// The equations make `true` and `false` equal.
    Contradictory,
    Open,
}

impl Technique<Infeasibility> for Completing {
    fn descriptor(&self) -> Descriptor {
        match self.keeps_conditions {
            true => Descriptor::new("completion with conditions", Certificate::None),
            false => Descriptor::new("completion", Certificate::Cpf("nonreachableFGCR")),
        }
    }

    /// With the first order, the other row does the same to rules without conditions.
    fn suits(&self, goal: &Feasibility) -> bool {
        !self.keeps_conditions || self.ranking != Ranking::Sizes || goal.system().has_conditions()
    }

    fn start(&self, task: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let whole = Reduced::new(task.goal);
        let start = if self.keeps_conditions { whole.then(Step::Unravelling)? } else { whole };
        let (ranking, may_leave_equations) = (self.ranking, task.options.uncertified);
        resumable(move || {
            let mut trials = Vec::new();
            for start in start.groups() {
                let truth = truth_for(&start.goal);
                for general in generalisations(start.condition()) {
                    let added = Vec::from_iter(general.map(|general| truth.denial(&general)));
                    trials.push(Trial {
                        start: start.clone(),
                        truth: truth.clone(),
                        added,
                        ranking,
                        may_leave_equations,
                    });
                }
            }
            search(trials).map_or(Progress::Failed, Progress::Found)
        })
    }
}

fn search(mut trials: Vec<Trial>) -> Option<Vec<Step>> {
    for budget in BUDGETS {
        let mut open = Vec::new();
        for trial in trials {
            match trial.complete(&trial.added, budget) {
                Ending::Proved(steps) => return Some(steps),
                Ending::Contradictory => {}
                Ending::Open => open.push(trial),
            }
        }
        if let Some(steps) = open.iter().find_map(|trial| trial.coarsen(budget)) {
            return Some(steps);
        }
        trials = open;
    }
    None
}

fn truth_for(goal: &Feasibility) -> Truth {
    let taken = goal.signature();
    let [equal, yes, no] = ["equal", "yes", "no"].map(|stem| Symbol::fresh(stem, 0, &taken).to_string());
    Truth { equal, yes, no }
}

/// First none. Then the `condition` with variables for the terms that it rewrites twice, and with its sides renamed apart.
fn generalisations(condition: &Rule) -> Vec<Option<Rule>> {
    let mut shared = condition.clone();
    while let Some(repeated) = largest_repeated(&shared.lhs) {
        shared.lhs = shared.lhs.replace_all(&repeated, &Term::var(shared.var_bound()));
    }
    let apart = Rule::new(condition.lhs.clone(), condition.rhs.shifted(condition.var_bound()));
    let others = [shared, apart].into_iter().filter(|general| general != condition);
    std::iter::once(None).chain(others.map(Some)).collect()
}

fn largest_repeated(term: &Term) -> Option<Term> {
    term.subterms()
        .filter(|part| !part.args().is_empty())
        .duplicates()
        .max_by_key(|part| part.size())
        .cloned()
}

impl Trial {
    /// Makes one symbol after another simpler, first those that the condition has no use for.
    fn coarsen(&self, budget: Work) -> Option<Vec<Step>> {
        let goal = &self.start.goal;
        let called = called_symbols(goal, self.start.condition().sides());
        let taken = goal.signature();
        let symbols = goal.system().signature().into_iter().filter(|symbol| symbol.arity() > 0);
        let is_defined = |symbol: &Symbol| goal.system().underlying().defines(symbol);
        let symbols =
            symbols.sorted_by_key(|own| (called.contains(own), !is_defined(own), usize::MAX - own.arity()));
        let mut added = self.added.clone();
        for (number, symbol) in (1..).zip(symbols) {
            let general = Term::generic(&symbol);
            let constant = Term::app(Symbol::fresh(&format!("c{number}"), 0, &taken), []);
            for value in std::iter::once(&constant).chain(general.args()) {
                added.push(Rule::new(general.clone(), value.clone()));
                match self.complete(&added, budget) {
                    Ending::Proved(steps) => return Some(steps),
                    Ending::Contradictory => _ = added.pop(),
                    Ending::Open => break,
                }
            }
        }
        None
    }

    fn complete(&self, added: &[Rule], budget: Work) -> Ending {
        let goal = &self.start.goal;
        let own = [self.truth.reflexivity(), self.truth.denial(self.start.condition())];
        let equations = [&own[..], &goal.system().underlying()[..], added].concat();
        spend(goal.size() as Work / 2);
        let order = total_order(self.ranking, &equations, &[]);
        let settings = Settings { scoring: Scoring::USUAL, is_for_ground_terms: true, keeps_log: false };
        let Some(mut prover) = Prover::new(order, settings, &equations, Some(&self.truth.values())) else {
            return Ending::Open;
        };
        // Taking in the equations has its price, whatever the budget.
        let limit = budget + goal.size() as Work;
        let mut status = Status::Going;
        while status == Status::Going && prover.spent() < limit {
            let before = prover.spent();
            status = prover.step();
            hold(prover.footprint());
            spend(1 + prover.spent() - before);
        }
        match status {
            Status::Joined => Ending::Contradictory,
            Status::Saturated if self.is_promising(&prover, &equations) => self.judged(&prover, added),
            Status::Saturated | Status::Going | Status::Stuck => Ending::Open,
        }
    }

    /// A run that diverges ends too, once its pairs are too large to keep. Its lemmas would be huge, and of no use.
    fn is_promising(&self, prover: &Prover, given: &[Rule]) -> bool {
        let max_size = MAX_GROWTH + given.iter().map(Rule::size).fold(0, usize::max);
        let [rules, equations] = prover.system();
        (self.may_leave_equations || equations.is_empty())
            && rules.iter().chain(&equations).all(|own| own.size() <= max_size)
    }

    /// The prover leaves out more pairs than the checker can. So it asks.
    fn judged(&self, prover: &Prover, added: &[Rule]) -> Ending {
        let system = prover.ground_complete();
        let step = Step::Completion(Completion { truth: self.truth.clone(), added: added.to_vec(), system });
        match Infeasibility::infer(&step, &self.start.goal) {
            Ok(_) => Ending::Proved(self.start.ending_in(step)),
            Err(_) => Ending::Open,
        }
    }
}
