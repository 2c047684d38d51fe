//! A discrimination tree that finds the left sides which a term matches, or could match with a few more symbols.

use dwindle_terms::{Map, Symbol, Term, Var};
use smallvec::{SmallVec, smallvec};

/// A left side is filed under so many of its first symbols.
const DEPTH: usize = 40;

pub struct Index(Vec<Node>);

#[derive(Default)]
struct Node {
    by_symbol: Map<Symbol, usize>,
    by_variable: Option<usize>,
    filed: Vec<usize>,
}

/// What a variable of the term may become.
#[derive(Clone, Copy, PartialEq)]
pub enum Freedom {
    Nothing,
    Constant,
    AnyTerm,
}

#[derive(Default)]
pub struct Candidates {
    /// In ascending order. Some may not fit after all.
    pub places: Vec<usize>,
    /// Whether more growth might give others.
    pub is_cut_short: bool,
    pub effort: usize,
}

struct Walk<'a, F> {
    nodes: &'a [Node],
    /// The parts of the term that are still to be compared, the next one last.
    pending: SmallVec<[&'a Term; 16]>,
    freedom: F,
    found: Candidates,
}

impl Index {
    pub fn new<'a>(left_sides: impl Iterator<Item = &'a Term>) -> Self {
        let mut nodes = vec![Node::default()];
        for (place, lhs) in left_sides.enumerate() {
            let mut node = 0;
            for part in lhs.subterms().take(DEPTH) {
                let new = nodes.len();
                node = match part.root() {
                    Some(root) => *nodes[node].by_symbol.entry(root.clone()).or_insert(new),
                    None => *nodes[node].by_variable.get_or_insert(new),
                };
                if node == new {
                    nodes.push(Node::default());
                }
            }
            nodes[node].filed.push(place);
        }
        Self(nodes)
    }

    pub fn defines(&self, term: &Term) -> bool {
        term.root().is_some_and(|root| self.0[0].by_symbol.contains_key(root))
    }

    /// The variables of the `term` may gain `growth` symbols with arguments in all.
    pub fn candidates(&self, term: &Term, growth: usize, freedom: impl Fn(Var) -> Freedom) -> Candidates {
        let mut walk =
            Walk { nodes: &self.0, pending: smallvec![term], freedom, found: Candidates::default() };
        walk.compare(0, growth);
        walk.found.places.sort_unstable();
        walk.found
    }
}

impl<'a, F: Fn(Var) -> Freedom> Walk<'a, F> {
    fn enter(&mut self, node: usize) -> &'a Node {
        self.found.effort += 1;
        self.found.places.extend(&self.nodes[node].filed);
        &self.nodes[node]
    }

    fn compare(&mut self, node: usize, growth: usize) {
        let node = self.enter(node);
        let Some(term) = self.pending.pop() else { return };
        if let Some(next) = node.by_variable {
            self.compare(next, growth);
        }
        match term {
            Term::Var(var) if !node.by_symbol.is_empty() => match (self.freedom)(*var) {
                Freedom::Nothing => {}
                Freedom::Constant => {
                    let constants = node.by_symbol.iter().filter(|(symbol, _)| symbol.arity() == 0);
                    constants.for_each(|(_, next)| self.compare(*next, growth));
                }
                Freedom::AnyTerm => self.grow(node, 0, growth),
            },
            Term::Var(_) => {}
            Term::App(app) => {
                if let Some(next) = node.by_symbol.get(&app.symbol) {
                    let height = self.pending.len();
                    self.pending.extend(app.args.iter().rev());
                    self.compare(*next, growth);
                    self.pending.truncate(height);
                }
            }
        }
        self.pending.push(term);
    }

    /// Takes any symbol, and then passes over its arguments and over `further` terms.
    fn grow(&mut self, node: &'a Node, further: usize, growth: usize) {
        for (symbol, next) in &node.by_symbol {
            match growth.checked_sub(usize::from(symbol.arity() > 0)) {
                Some(left) => self.pass_over(*next, further + symbol.arity(), left),
                None => self.found.is_cut_short = true,
            }
        }
    }

    fn pass_over(&mut self, node: usize, terms: usize, growth: usize) {
        let Some(further) = terms.checked_sub(1) else { return self.compare(node, growth) };
        let node = self.enter(node);
        if let Some(next) = node.by_variable {
            self.pass_over(next, further, growth);
        }
        self.grow(node, further, growth);
    }
}
