//! Strategies that pick the next steps of a term, for people who want to watch.
//!
//! A step should not cost more as the term grows. So each subterm knows whether it holds a redex, and the
//! term is kept open at the place of the next step, as in Huet's "The Zipper" (1997).

use std::rc::Rc;

use dwindle_terms::{Map, Position, Regime, Rule, RuleSet, Symbol, Term, Var};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Evaluation {
    pub is_outermost: bool,
    /// Whether all innermost or outermost redexes are contracted at once, or only the leftmost.
    pub is_parallel: bool,
}

/// A term that is being rewritten.
pub trait Stepping<'a> {
    fn is_normal(&self) -> bool;
    fn size(&self) -> usize;
    fn depth(&self) -> usize;
    fn term(&self) -> Term;
    /// Those of the next step, each with its rule.
    fn redexes(&self) -> Vec<(Position, &'a Rule)>;
    fn step(&mut self);

    /// The single steps that a reader may take in the place of the next.
    fn choices(&self) -> Vec<(Position, &'a Rule)> {
        Vec::new()
    }
}

pub struct Rewriting<'a> {
    evaluation: Evaluation,
    rules: &'a RuleSet,
    regime: &'a Regime,
    /// For each defined symbol: how far below it a change can turn it into a redex.
    sight: Map<&'a Symbol, usize>,
    /// From the root down to the focus.
    path: Vec<Frame<'a>>,
    /// The smallest subterm that has all the redexes of the next step, or else the normal form.
    focus: Rc<Node<'a>>,
}

struct Node<'a> {
    term: Term,
    args: Vec<Rc<Node<'a>>>,
    depth: usize,
    /// The first rule that applies at the root.
    rule: Option<&'a Rule>,
    /// Whether there is a redex in an argument where rewriting is allowed.
    has_inner_redex: bool,
}

/// A symbol above the focus.
struct Frame<'a> {
    symbol: Symbol,
    /// That at `index` is out of date.
    args: Vec<Rc<Node<'a>>>,
    index: usize,
    /// The size of the whole term without the argument at `index`.
    size_around: usize,
    /// A change down to this depth may turn this frame, or one above it, into a redex.
    watched_depth: usize,
}

impl Node<'_> {
    fn has_redex(&self) -> bool {
        self.rule.is_some() || self.has_inner_redex
    }
}

impl Evaluation {
    pub fn start<'a>(self, rules: &'a RuleSet, regime: &'a Regime, term: &Term) -> Rewriting<'a> {
        let mut sight: Map<&Symbol, usize> = Map::default();
        for lhs in rules.iter().map(|rule| &rule.lhs) {
            let Some(root) = lhs.root() else { continue };
            // A repeated variable compares whole subterms.
            let depth = if lhs.is_linear() { lhs.depth() } else { usize::MAX };
            let known = sight.entry(root).or_default();
            *known = depth.max(*known);
        }
        let focus = instance(rules, regime, term, &Map::default());
        let mut rewriting = Rewriting { evaluation: self, rules, regime, sight, path: Vec::new(), focus };
        rewriting.descend();
        rewriting
    }
}

impl<'a> Stepping<'a> for Rewriting<'a> {
    fn is_normal(&self) -> bool {
        !self.focus.has_redex()
    }

    fn size(&self) -> usize {
        self.size_around_focus() + self.focus.term.size()
    }

    /// Of the part where rewriting goes on. Nothing else has become deeper.
    fn depth(&self) -> usize {
        self.path.len() + self.focus.depth
    }

    /// This takes time in proportion to the depth.
    fn term(&self) -> Term {
        let mut term = self.focus.term.clone();
        for frame in self.path.iter().rev() {
            let mut args: Vec<Term> = frame.args.iter().map(|arg| arg.term.clone()).collect();
            args[frame.index] = term;
            term = Term::app(frame.symbol.clone(), args);
        }
        term
    }

    /// The redexes of the next step, each with the first rule that applies. None lies below another.
    fn redexes(&self) -> Vec<(Position, &'a Rule)> {
        let mut position = self.path.iter().map(|frame| frame.index).collect();
        let mut found = Vec::new();
        self.collect(&self.focus, &mut position, &mut found);
        found
    }

    fn step(&mut self) {
        self.focus = self.contract(&self.focus);
        if self.evaluation.is_outermost {
            let changed_depth = self.path.len();
            while self.path.last().is_some_and(|frame| frame.watched_depth >= changed_depth) {
                self.leave_frame();
            }
        }
        while self.is_normal() && !self.path.is_empty() {
            if !self.move_right() {
                self.leave_frame();
            }
        }
        self.descend();
    }
}

impl<'a> Rewriting<'a> {
    /// The rule by which the strategy contracts `node` itself, once it has come to it.
    fn chosen_rule(&self, node: &Node<'a>) -> Option<&'a Rule> {
        node.rule.filter(|_| self.evaluation.is_outermost || !node.has_inner_redex)
    }

    /// The arguments in which the strategy goes on, if it does not contract `node` itself.
    fn chosen_args(&self, node: &Node<'a>) -> Vec<usize> {
        let Some(root) = node.term.root() else { return Vec::new() };
        let reducible =
            (0..node.args.len()).filter(|&index| is_reducible(self.regime, root, &node.args, index));
        reducible.take(if self.evaluation.is_parallel { usize::MAX } else { 1 }).collect()
    }

    fn collect(&self, node: &Node<'a>, position: &mut Position, found: &mut Vec<(Position, &'a Rule)>) {
        if let Some(rule) = self.chosen_rule(node) {
            return found.push((position.clone(), rule));
        }
        for index in self.chosen_args(node) {
            position.push(index);
            self.collect(&node.args[index], position, found);
            position.pop();
        }
    }

    fn contract(&self, node: &Rc<Node<'a>>) -> Rc<Node<'a>> {
        if let Some(rule) = self.chosen_rule(node) {
            let mut bindings = Map::default();
            bind(&rule.lhs, node, &mut bindings);
            return instance(self.rules, self.regime, &rule.rhs, &bindings);
        }
        let Some(root) = node.term.root() else { return node.clone() };
        let mut args = node.args.clone();
        for index in self.chosen_args(node) {
            args[index] = self.contract(&args[index]);
        }
        application(self.rules, self.regime, root, args)
    }

    fn size_around_focus(&self) -> usize {
        self.path.last().map_or(0, |frame| frame.size_around)
    }

    fn descend(&mut self) {
        while self.chosen_rule(&self.focus).is_none()
            && let [index] = self.chosen_args(&self.focus)[..]
            && let Some(symbol) = self.focus.term.root()
        {
            let arg = self.focus.args[index].clone();
            let sight = self.sight.get(symbol).copied().unwrap_or(0);
            let watched_above = self.path.last().map_or(0, |frame| frame.watched_depth);
            self.path.push(Frame {
                symbol: symbol.clone(),
                args: self.focus.args.clone(),
                index,
                size_around: self.size() - arg.term.size(),
                watched_depth: self.path.len().saturating_add(sight).max(watched_above),
            });
            self.focus = arg;
        }
    }

    /// Moves the focus to the next sibling that holds a redex, if there is one.
    fn move_right(&mut self) -> bool {
        let whole_size = self.size();
        let Some(frame) = self.path.last_mut() else { return false };
        let mut later = frame.index + 1..frame.args.len();
        let Some(next) = later.find(|&index| is_reducible(self.regime, &frame.symbol, &frame.args, index))
        else {
            return false;
        };
        frame.args[frame.index] = std::mem::replace(&mut self.focus, frame.args[next].clone());
        frame.index = next;
        frame.size_around = whole_size - self.focus.term.size();
        true
    }

    fn leave_frame(&mut self) {
        let Some(mut frame) = self.path.pop() else { return };
        frame.args[frame.index] = self.focus.clone();
        self.focus = application(self.rules, self.regime, &frame.symbol, frame.args);
    }
}

fn is_reducible(regime: &Regime, symbol: &Symbol, args: &[Rc<Node>], index: usize) -> bool {
    args[index].has_redex() && regime.enters(symbol, index)
}

fn first_rule<'a>(rules: &'a RuleSet, term: &Term) -> Option<&'a Rule> {
    rules.first_match(term).map(|(_, rule)| rule)
}

fn application<'a>(
    rules: &'a RuleSet,
    regime: &Regime,
    symbol: &Symbol,
    args: Vec<Rc<Node<'a>>>,
) -> Rc<Node<'a>> {
    let term = Term::app(symbol.clone(), args.iter().map(|arg| arg.term.clone()));
    Rc::new(Node {
        depth: args.iter().map(|arg| arg.depth + 1).max().unwrap_or(0),
        rule: first_rule(rules, &term),
        has_inner_redex: (0..args.len()).any(|index| is_reducible(regime, symbol, &args, index)),
        term,
        args,
    })
}

fn instance<'a>(
    rules: &'a RuleSet,
    regime: &Regime,
    term: &Term,
    bindings: &Map<Var, Rc<Node<'a>>>,
) -> Rc<Node<'a>> {
    match term {
        Term::Var(var) => bindings.get(var).cloned().unwrap_or_else(|| {
            let rule = first_rule(rules, term);
            Rc::new(Node { term: term.clone(), args: Vec::new(), depth: 0, rule, has_inner_redex: false })
        }),
        Term::App(app) => {
            let args = app.args.iter().map(|arg| instance(rules, regime, arg, bindings)).collect();
            application(rules, regime, &app.symbol, args)
        }
    }
}

/// The `pattern` is known to match.
fn bind<'a>(pattern: &Term, node: &Rc<Node<'a>>, bindings: &mut Map<Var, Rc<Node<'a>>>) {
    if let Some(var) = pattern.as_var() {
        bindings.insert(var, node.clone());
    }
    for (part, arg) in pattern.args().iter().zip(&node.args) {
        bind(part, arg, bindings);
    }
}

#[cfg(test)]
mod tests;
