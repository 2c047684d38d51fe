//! The goals of one question, and how theorems travel up from subgoals.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use dwindle_kernel::{Checked, Conclusion, Inferences, Question, Theorem, Verified};

use super::opening::{Branching, Opening};
use super::pace::{Pace, Price, SAME_PRICE};
use super::queue::Request;
use super::task::{Outcome, ProvedTwin, Task};
use super::twins::{Follower, Twins};
use crate::{Decision, Ending, GoalOf, Likeness, Policy, Portfolio, Row, Site, Stop, Turn, Unanswered, Work};

/// A first turn that is not over after this much work joins the race, at this pace.
const FIRST_TURN: Work = 10_000;
const LATE_PACE: Pace = Pace { handicap: 0, restraint: 3 };
/// Wider bounds start so many times later than the ones that they follow.
const WIDENING_DELAY: Work = 6;
const ROOT: usize = 0;

struct Node<S: Policy> {
    site: Arc<Site<S>>,
    parent: Option<Place>,
    price: Price,
    /// Raised when no more attempts on this goal are wanted.
    stop: Stop,
    /// The tasks that have begun and not ended, and whether any of them has asked another question.
    tasks: usize,
    has_asked: bool,
    /// Whether it or a goal above it leads twins. Then it waits for none, so that no waiting goes in a circle.
    serves_twins: bool,
    first_turns: VecDeque<Row<S>>,
    branches: Vec<Branch<S::Question>>,
    /// The best so far.
    theorem: Option<Theorem<S::Question>>,
}

/// Steps in a row, and a node for each goal that they leave open.
struct Branch<Q: Question> {
    inferences: Inferences<Q>,
    children: Vec<usize>,
}

/// A branch of a node.
#[derive(Clone, Copy)]
struct Place {
    node: usize,
    branch: usize,
}

/// What the tree wants done.
pub enum Directive<S: Policy> {
    Enqueue(Task<S>),
    /// Keep the task aside until the request has its reply.
    Ask(Task<S>, Request),
    Discard(Task<S>),
    /// Discard the tasks on this node.
    Cancel(usize),
    /// Discard the tasks of the questions that closed nodes have asked.
    CancelRequests,
    ReportFault(String),
}

pub struct Tree<S: Policy> {
    portfolio: Arc<Portfolio<S>>,
    /// Raised when the whole question is no longer wanted.
    stop: Stop,
    nodes: Vec<Node<S>>,
    /// On all open nodes together.
    tasks: usize,
    twins: Twins<S>,
    /// The node of the portfolio's aside, once that has begun. It has no parent, so no progress cancels it.
    aside: Option<usize>,
    tried: BTreeSet<S::Name>,
    verified: Option<Verified<S::Question>>,
    pub directives: Vec<Directive<S>>,
}

impl<S: Policy> Tree<S> {
    pub fn new(portfolio: Arc<Portfolio<S>>, stop: Stop) -> Self {
        let root = Opening::new(Site::new(portfolio.goal.clone(), 0, S::Lineage::default()), &portfolio);
        let mut tree = Self {
            portfolio,
            stop,
            nodes: Vec::new(),
            tasks: 0,
            twins: Twins::new(),
            aside: None,
            tried: BTreeSet::new(),
            verified: None,
            directives: Vec::new(),
        };
        tree.open(root, None, SAME_PRICE);
        tree
    }

    pub fn is_over(&self) -> bool {
        self.tasks == 0 || self.verified.as_ref().is_some_and(Verified::is_final)
    }

    pub fn open_goals(&self) -> usize {
        self.nodes
            .iter()
            .filter(|node| !node.stop.is_raised())
            .count()
            .saturating_sub(usize::from(self.aside.is_some()))
    }

    /// The conclusion so far, if it is worth telling.
    pub fn best(&self) -> Option<String> {
        self.verified.as_ref()?.conclusion()?.in_words()
    }

    /// Ends the search.
    pub fn conclude(&mut self) -> Decision<S::Question> {
        let decision = self.verified.take().ok_or_else(|| {
            let ending = match self.tasks {
                0 => Ending::Exhausted,
                _ if self.portfolio.options.is_cancelled() => Ending::Cancelled,
                _ => Ending::TimedOut,
            };
            let tried = self.tried.iter().copied().collect();
            Unanswered { ending, reason: self.portfolio.reason(tried, self.remaining(ROOT)) }
        });
        self.close(ROOT);
        if let Some(aside) = self.aside {
            self.close(aside);
        }
        decision
    }

    /// Is told all work so far.
    pub fn begin_aside_if_due(&mut self, spent: Work) {
        let Some(aside) = self.portfolio.aside.as_ref().filter(|aside| spent >= aside.after) else { return };
        if self.aside.is_none() && !self.is_over() {
            let row = aside.row.clone();
            let node = self.add_node(
                Site::new(self.portfolio.goal.clone(), 0, S::Lineage::default()),
                None,
                SAME_PRICE,
            );
            self.aside = Some(node);
            // Without restraint, it keeps its rank however long a question of its own has taken.
            self.begin(node, row, Some(Pace { handicap: 0, restraint: 0 }));
        }
    }

    pub fn finish(&mut self, task: Task<S>, outcome: Outcome<S>) {
        self.tried.extend(task.row.descriptor.names());
        match outcome {
            Outcome::Refuted(verified) => self.verified = Some(verified),
            Outcome::Faulty(fault) => self.directives.push(Directive::ReportFault(fault)),
            _ if task.stop.is_raised() => {}
            Outcome::Paused => return self.go_on(task),
            Outcome::Waiting(request) => return self.wait(task, request),
            Outcome::Outlined(likeness) => return self.meet_twins(task, likeness),
            Outcome::Found(branching) => self.branch(&task, branching),
            Outcome::Improved(branching) => {
                self.branch(&task, branching);
                if !task.stop.is_raised() {
                    return self.go_on(task);
                }
            }
            Outcome::Exhausted => self.widen(&task),
            Outcome::Failed => {}
        }
        self.end(task);
    }

    fn open(
        &mut self,
        Opening { site, first_turns }: Opening<S>,
        parent: Option<Place>,
        price: Price,
    ) -> usize {
        let index = self.add_node(site, parent, price);
        self.nodes[index].first_turns = first_turns.into();
        self.next_turn(index);
        index
    }

    fn add_node(&mut self, site: Site<S>, parent: Option<Place>, price: Price) -> usize {
        self.nodes.push(Node {
            first_turns: VecDeque::new(),
            site: Arc::new(site),
            parent,
            price,
            stop: self.stop.child(),
            tasks: 0,
            has_asked: false,
            serves_twins: parent.is_some_and(|place| self.nodes[place.node].serves_twins),
            branches: Vec::new(),
            theorem: None,
        });
        self.nodes.len() - 1
    }

    /// Begins the node's next first turn, or the race if none is left.
    fn next_turn(&mut self, index: usize) {
        if let Some(row) = self.nodes[index].first_turns.pop_front() {
            return self.begin(index, row, None);
        }
        for (row, pace) in self.portfolio.racers(&self.nodes[index].site) {
            self.begin(index, row, Some(pace));
        }
    }

    fn begin(&mut self, index: usize, row: Row<S>, pace: Option<Pace>) {
        let node = &mut self.nodes[index];
        node.tasks += 1;
        self.tasks += 1;
        self.directives.push(Directive::Enqueue(Task {
            node: index,
            site: node.site.clone(),
            price: node.price,
            row,
            pace,
            precedes_race: pace.is_none() && node.first_turns.is_empty(),
            stop: node.stop.child(),
            attempt: None,
            proved_twin: None,
        }));
    }

    fn go_on(&mut self, mut task: Task<S>) {
        if task.spent() > FIRST_TURN {
            self.join_race(&mut task);
        }
        self.directives.push(Directive::Enqueue(task));
    }

    fn wait(&mut self, mut task: Task<S>, request: Request) {
        self.join_race(&mut task);
        self.nodes[task.node].has_asked = true;
        self.directives.push(Directive::Ask(task, request));
    }

    /// The goal leads its twins, imitates their leader, or waits for it.
    fn meet_twins(&mut self, mut task: Task<S>, likeness: Likeness) {
        if self.nodes[task.node].serves_twins {
            return self.end(task);
        }
        let class = (likeness, task.price);
        let Some(leader) = self.twins.leader(&class) else {
            self.twins.lead(class, task.node);
            self.nodes[task.node].serves_twins = true;
            return self.end(task);
        };
        let Node { site, theorem, .. } = &self.nodes[leader];
        if let Some(theorem) = theorem {
            task.proved_twin = Some(ProvedTwin { site: site.clone(), proof: theorem.proof().clone() });
            return self.directives.push(Directive::Enqueue(task));
        }
        // It has no task meanwhile, so the search ends if its leader's does.
        self.nodes[task.node].tasks -= 1;
        self.tasks -= 1;
        self.twins.follow(leader, Follower { node: task.node, row: task.row });
    }

    /// They look for their twin again.
    fn wake(&mut self, followers: Vec<Follower<S>>) {
        for Follower { node, row } in followers {
            if !self.nodes[node].stop.is_raised() {
                self.begin(node, row, None);
            }
        }
    }

    /// The others need no longer wait for this task's first turn to end.
    fn join_race(&mut self, task: &mut Task<S>) {
        if task.pace.is_none() && task.row.turn != Turn::Alone {
            task.pace = Some(LATE_PACE);
            self.next_turn(task.node);
        }
    }

    fn end(&mut self, task: Task<S>) {
        let node = &mut self.nodes[task.node];
        if !node.stop.is_raised() {
            node.tasks -= 1;
            self.tasks -= 1;
            if task.pace.is_none() {
                self.next_turn(task.node);
            }
        }
        self.directives.push(Directive::Discard(task));
    }

    fn widen(&mut self, task: &Task<S>) {
        if let Some(wider) = task.row.wider() {
            let handicap = task.standing().saturating_mul(WIDENING_DELAY);
            self.begin(task.node, wider, task.pace.map(|pace| Pace { handicap, ..pace }));
        }
    }

    fn branch(&mut self, task: &Task<S>, Branching { inferences, openings }: Branching<S>) {
        // Steps that leave nothing open replace nothing: their conclusion says whether the goal is done with.
        let detour = task.row.detour_from(&task.site.goal);
        if detour.is_none() && !inferences.open_goals().is_empty() {
            self.close(task.node);
            self.nodes[task.node].branches.clear();
        }
        let place = Place { node: task.node, branch: self.nodes[task.node].branches.len() };
        let price = task.price * detour.unwrap_or(SAME_PRICE) / SAME_PRICE;
        let children = openings.into_iter().map(|opening| self.open(opening, Some(place), price)).collect();
        self.nodes[task.node].branches.push(Branch { inferences, children });
        if let Err(rejection) = self.propagate(place) {
            let fault = format!("the checker rejected the proof: {rejection:?}");
            self.directives.push(Directive::ReportFault(fault));
        }
    }

    /// Proves the node if all children of this branch are proved, and so on upwards.
    fn propagate(&mut self, mut place: Place) -> Checked {
        while let Some(theorem) = self.improvement_by(place)? {
            if theorem.conclusion().is_final() {
                self.close(place.node);
                self.nodes[place.node].branches.clear();
            }
            self.nodes[place.node].theorem = Some(theorem.clone());
            let followers = self.twins.release(place.node);
            self.wake(followers);
            let Some(parent) = self.nodes[place.node].parent else {
                return self.note_root(theorem);
            };
            place = parent;
        }
        Ok(())
    }

    fn note_root(&mut self, theorem: Theorem<S::Question>) -> Checked {
        if self.portfolio.goal == S::Question::first_goal(&self.portfolio.subject) {
            let best = Verified::proved(&self.portfolio.subject, theorem)?;
            self.portfolio.note_best(self.verified.insert(best));
        } else {
            self.portfolio.theorem.set(theorem);
        }
        Ok(())
    }

    /// The theorem that the branch gives, if it is complete and says more than its node knows.
    fn improvement_by(&self, place: Place) -> Checked<Option<Theorem<S::Question>>> {
        let node = &self.nodes[place.node];
        let Branch { inferences, children } = &node.branches[place.branch];
        let premises = children.iter().map(|child| self.nodes[*child].theorem.as_ref());
        if premises.clone().any(|premise| premise.is_none()) {
            return Ok(None);
        }
        let theorem = inferences.conclude(premises.flatten().cloned().collect())?;
        let is_news =
            node.theorem.as_ref().is_none_or(|known| theorem.conclusion().improves_on(known.conclusion()));
        Ok(is_news.then_some(theorem))
    }

    /// Cancels all attempts on the node and below it, and all that they have asked.
    fn close(&mut self, index: usize) {
        let mut pending = vec![index];
        let mut has_asked = false;
        let mut orphans = Vec::new();
        while let Some(next) = pending.pop() {
            let node = &mut self.nodes[next];
            node.stop.raise();
            has_asked |= std::mem::take(&mut node.has_asked);
            self.tasks -= std::mem::take(&mut node.tasks);
            pending.extend(node.branches.iter().flat_map(|branch| &branch.children));
            self.directives.push(Directive::Cancel(next));
            // The node itself is proved, or its search goes on in new goals.
            if next != index {
                orphans.extend(self.twins.abandon(next));
            }
        }
        self.wake(orphans);
        if has_asked {
            self.directives.push(Directive::CancelRequests);
        }
    }

    /// The goals left over when all steps are taken that a reader can follow back to the subject.
    fn remaining(&self, index: usize) -> Vec<GoalOf<S>> {
        let node = &self.nodes[index];
        if node.theorem.is_some() {
            return Vec::new();
        }
        let is_recognisable = |child: &usize| S::is_recognisable(&self.nodes[*child].site.lineage);
        match node.branches.iter().find(|branch| branch.children.iter().all(is_recognisable)) {
            Some(branch) => branch.children.iter().flat_map(|child| self.remaining(*child)).collect(),
            None => vec![node.site.goal.clone()],
        }
    }
}
