//! The criteria that go through the critical pairs. They ask whether the hard pairs are infeasible, and then for
//! termination.

use dwindle_engine::{
    Certificate, Descriptor, Options, Progress, Reply, Start, Stepwise, Task, Technique, Work, ask,
};
use dwindle_kernel::conditional_confluence::{
    Basis, ConditionalConfluence, CriticalPair, Decreasing, Orthogonal, Reason, Step, Terminating,
    among_normal_forms,
};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Proof, Question};
use dwindle_termination::request_termination;
use dwindle_terms::{ConditionalSystem, Feasibility};

use super::reasons::Reasoner;
use crate::infeasibility;

#[derive(Debug)]
pub struct ByPairs {
    pub basis: Basis,
    /// If not, it takes only the reasons that are found at once.
    pub asks: bool,
}

impl Technique<ConditionalConfluence> for ByPairs {
    fn descriptor(&self) -> Descriptor {
        match self.basis {
            Basis::Orthogonal => Descriptor::new("orthogonality", Certificate::Cpf("almostOrthogonal")),
            Basis::Decreasing => Descriptor::new("decreasing rules", Certificate::Cpf("al94")),
            Basis::Terminating => Descriptor::new("terminating rules", Certificate::None),
        }
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        system.has_conditions()
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let Self { basis, asks } = *self;
        basis.check_shape(task.goal).ok()?;
        Some(Start::running(Settling {
            pairs: basis.pairs(task.goal),
            reasons: Vec::new(),
            reasoner: Reasoner {
                system: task.goal.clone(),
                basis,
                uncertified: task.options.uncertified,
                spent: 0,
            },
            asks,
            options: task.options.clone(),
            awaited: None,
        }))
    }
}

struct Settling {
    pairs: Vec<CriticalPair>,
    /// For the pairs that were looked at so far.
    reasons: Vec<Option<Reason>>,
    reasoner: Reasoner,
    asks: bool,
    options: Options,
    awaited: Option<Awaited>,
}

enum Awaited {
    Infeasibility { pair: usize, reason: fn(Proof<Infeasibility>) -> Reason, reply: Reply<Infeasibility> },
    Termination(Reply<Termination>),
}

fn proof_in<Q: Question>(reply: &Reply<Q>) -> Option<Proof<Q>> {
    reply.take()?.ok()?.proof().cloned()
}

impl Settling {
    /// `None` once it has failed.
    fn next(&mut self) -> Option<Progress<ConditionalConfluence>> {
        match self.awaited.take() {
            Some(Awaited::Termination(reply)) => return Some(self.found(Some(proof_in(&reply)?))),
            Some(Awaited::Infeasibility { pair, reason, reply }) => {
                self.reasons[pair] = Some(reason(proof_in(&reply)?));
            }
            None => {}
        }
        if let Some(pair) = self.pairs.get(self.reasons.len()) {
            let reason = self.reasoner.for_pair(pair);
            let may_go_on = reason.is_some() || (self.asks && !pair.equation.conditions.is_empty());
            self.reasons.push(reason);
            return may_go_on.then_some(Progress::Paused);
        }
        if let Some(open) = self.reasons.iter().position(Option::is_none) {
            return Some(self.ask_about(open));
        }
        let terminating = match self.reasoner.basis {
            Basis::Orthogonal => return Some(self.found(None)),
            Basis::Decreasing => self.reasoner.system.operational_termination(),
            Basis::Terminating => self.reasoner.system.termination(),
        };
        let (request, reply) = request_termination(&terminating, Work::MAX, &self.options);
        self.awaited = Some(Awaited::Termination(reply));
        Some(Progress::Waiting(request))
    }

    fn ask_about(&mut self, pair: usize) -> Progress<ConditionalConfluence> {
        let Reasoner { system, basis, uncertified, .. } = &self.reasoner;
        let equation = &self.pairs[pair].equation;
        let whole = Feasibility::new(system.clone(), equation.conditions.clone());
        let fewer_rules =
            (*uncertified && *basis == Basis::Decreasing).then(|| among_normal_forms(system, equation));
        let (goal, reason): (_, fn(_) -> _) = match fewer_rules.filter(|goal| goal.system() != system) {
            Some(goal) => (goal, Reason::NoNormalSolution),
            None => (whole, Reason::Infeasible),
        };
        let (request, reply) = ask(infeasibility::portfolio(&goal, &self.options), Work::MAX);
        self.awaited = Some(Awaited::Infeasibility { pair, reason, reply });
        Progress::Waiting(request)
    }

    fn found(&mut self, termination: Option<Proof<Termination>>) -> Progress<ConditionalConfluence> {
        let reasons = self.reasons.drain(..).flatten().collect();
        Progress::Found(vec![match (termination, self.reasoner.basis) {
            (None, _) => Step::Orthogonal(Orthogonal { reasons }),
            (Some(termination), Basis::Decreasing) => Step::Decreasing(Decreasing { termination, reasons }),
            (Some(termination), _) => Step::Terminating(Terminating { termination, reasons }),
        }])
    }
}

impl Stepwise for Settling {
    type Question = ConditionalConfluence;

    fn step(&mut self) -> Progress<ConditionalConfluence> {
        self.next().unwrap_or(Progress::Failed)
    }

    fn spent(&self) -> Work {
        self.reasoner.spent
    }

    fn footprint(&self) -> usize {
        2_000 * self.pairs.len()
    }
}
