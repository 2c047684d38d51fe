//! One question on its way to an answer: its tree, joined to the queue that all questions share.

use std::sync::{Arc, Mutex};

use super::lock::lock;
use super::queue::{Asker, Job, Owner, Queue, Request};
use super::task::{Outcome, Task};
use super::tree::{Directive, Tree};
use crate::{Decision, Policy, Portfolio, Shared, Stop, Work};

pub struct Inquiry<S: Policy> {
    portfolio: Arc<Portfolio<S>>,
    number: usize,
    /// The rank of the attempt that has asked. Its goals come no earlier in the race than it would.
    base_rank: Work,
    /// It is locked only under the lock on the queue, so no one waits for it.
    state: Mutex<State<S>>,
}

struct State<S: Policy> {
    tree: Tree<S>,
    spent: Work,
    /// For a question that an attempt has asked, until it is answered.
    pending: Option<Pending<S>>,
}

struct Pending<S: Policy> {
    asker: Asker,
    budget: Work,
    reply: Reply<S::Question>,
}

/// Where the answer to a request arrives. It is there when the attempt that has waited is next advanced.
pub type Reply<Q> = Shared<Decision<Q>>;

/// A question for an attempt to wait on. The search for the answer gets about `budget` work, which counts as
/// the asker's.
pub fn ask<S: Policy>(portfolio: Portfolio<S>, budget: Work) -> (Request, Reply<S::Question>) {
    let slot = Reply::default();
    let reply = slot.clone();
    let open = move |asker: Asker, queue: &mut Queue| {
        Inquiry::open(portfolio, asker.stop.clone(), Some(Pending { asker, budget, reply }), queue);
    };
    (Request(Box::new(open)), slot)
}

impl<S: Policy> Inquiry<S> {
    /// The question that the engine is run for.
    pub fn outermost(portfolio: Portfolio<S>, queue: &mut Queue) -> Arc<Self> {
        Self::open(portfolio, Stop::default(), None, queue)
    }

    fn open(
        portfolio: Portfolio<S>,
        stop: Stop,
        pending: Option<Pending<S>>,
        queue: &mut Queue,
    ) -> Arc<Self> {
        let portfolio = Arc::new(portfolio);
        let inquiry = Arc::new(Self {
            number: queue.number_inquiry(),
            base_rank: pending.as_ref().map_or(0, |pending| pending.asker.rank),
            state: Mutex::new(State { tree: Tree::new(portfolio.clone(), stop), spent: 0, pending }),
            portfolio,
        });
        inquiry.settle(queue);
        inquiry
    }

    pub fn is_over(&self) -> bool {
        lock(&self.state).tree.is_over()
    }

    pub fn open_goals(&self) -> usize {
        lock(&self.state).tree.open_goals()
    }

    pub fn best(&self) -> Option<String> {
        lock(&self.state).tree.best()
    }

    /// Ends the search, and cancels what is left of it.
    pub fn conclude(self: &Arc<Self>, queue: &mut Queue) -> Decision<S::Question> {
        let decision = lock(&self.state).tree.conclude();
        self.follow_directives(queue);
        decision
    }

    /// Does what the tree wants done, and replies if the time for that has come.
    fn settle(self: &Arc<Self>, queue: &mut Queue) {
        self.follow_directives(queue);
        let mut state = lock(&self.state);
        let is_over = state.tree.is_over();
        let spent = state.spent;
        let due = state.pending.take_if(|pending| is_over || spent >= pending.budget);
        drop(state);
        if let Some(Pending { asker, reply, .. }) = due {
            reply.set(self.conclude(queue));
            (asker.resume)(spent, queue);
        }
    }

    fn follow_directives(self: &Arc<Self>, queue: &mut Queue) {
        let directives = std::mem::take(&mut lock(&self.state).tree.directives);
        for directive in directives {
            match directive {
                Directive::Enqueue(task) => self.enqueue(task, queue),
                Directive::Ask(task, request) => (request.0)(self.asker(task), queue),
                Directive::Discard(task) => queue.discarded.push(self.job(task)),
                Directive::Cancel(node) => queue.cancel(Owner { inquiry: self.number, node }),
                Directive::CancelRequests => queue.cancel_stopped(),
                Directive::ReportFault(fault) => {
                    log::error!("{fault}");
                    queue.faults.push(fault);
                }
            }
        }
    }

    fn rank(&self, task: &Task<S>) -> Work {
        self.base_rank.saturating_add(task.standing().saturating_mul(task.price))
    }

    fn job(self: &Arc<Self>, task: Task<S>) -> Box<dyn Job> {
        Box::new(Assignment { inquiry: self.clone(), task, outcome: Outcome::Failed, work: 0 })
    }

    fn enqueue(self: &Arc<Self>, task: Task<S>, queue: &mut Queue) {
        queue.push(Owner { inquiry: self.number, node: task.node }, self.rank(&task), self.job(task));
    }

    fn asker(self: &Arc<Self>, mut task: Task<S>) -> Asker {
        let stop = task.stop.clone();
        let rank = self.rank(&task);
        let inquiry = self.clone();
        let resume = move |work: Work, queue: &mut Queue| {
            if let Some(pace) = &mut task.pace {
                pace.handicap = pace.handicap.saturating_add(work * pace.restraint);
            }
            lock(&inquiry.state).spent += work;
            inquiry.enqueue(task, queue);
        };
        Asker { stop, rank, resume: Box::new(resume) }
    }
}

/// A task as the queue sees it, with the outcome and the work of its last slice.
struct Assignment<S: Policy> {
    inquiry: Arc<Inquiry<S>>,
    task: Task<S>,
    outcome: Outcome<S>,
    work: Work,
}

impl<S: Policy> Job for Assignment<S> {
    fn run(&mut self) {
        if !self.task.stop.is_raised() {
            let spent_before = self.task.spent();
            self.outcome = self.task.run(&self.inquiry.portfolio);
            self.work = self.task.spent().saturating_sub(spent_before);
        }
    }

    fn finish(self: Box<Self>, queue: &mut Queue) {
        let Self { inquiry, task, outcome, work } = *self;
        queue.count_work(work, inquiry.portfolio.is_apart);
        let mut state = lock(&inquiry.state);
        state.spent += work;
        state.tree.finish(task, outcome);
        let spent = state.spent;
        state.tree.begin_aside_if_due(spent);
        drop(state);
        inquiry.settle(queue);
    }

    fn stop(&self) -> &Stop {
        &self.task.stop
    }

    fn footprint(&self) -> usize {
        self.task.attempt.as_ref().map_or(0, |attempt| attempt.footprint())
    }

    fn has_first_turn(&self) -> bool {
        self.task.pace.is_none()
    }

    fn is_apart(&self) -> bool {
        self.inquiry.portfolio.is_apart
    }

    fn describe(&self) -> String {
        S::describe(&self.task.row, &self.task.site.goal)
    }
}
