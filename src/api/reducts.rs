//! The reduction graph of a term, as data.

use dwindle_report::Chart;
use dwindle_terms::Names;

use super::rule::Rule;
use super::term::Term;

/// The terms that one term rewrites to, and the steps between them. Terms are known by their indices.
#[derive(Clone, Debug)]
pub struct ReductionGraph {
    terms: Vec<Term>,
    steps: Vec<GraphStep>,
    normal_forms: Vec<usize>,
    cyclic: Vec<usize>,
    open: Vec<usize>,
    dot: String,
}

/// One step of a [`ReductionGraph`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GraphStep {
    /// The index of the term that it starts from.
    pub from: usize,
    /// The index of its result.
    pub to: usize,
    /// The rule, which may be weak.
    pub rule: Rule,
    /// The arguments that lead to the redex, counted from 0.
    pub position: Vec<usize>,
}

impl ReductionGraph {
    /// The start, and then its reducts, the nearest first.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// In the order of the terms that they start from.
    pub fn steps(&self) -> &[GraphStep] {
        &self.steps
    }

    /// The terms that have no step.
    pub fn normal_forms(&self) -> &[usize] {
        &self.normal_forms
    }

    /// The terms that lie on a cycle of these steps.
    pub fn cyclic(&self) -> &[usize] {
        &self.cyclic
    }

    /// The terms whose steps are left out. Without any, the graph is whole.
    pub fn open(&self) -> &[usize] {
        &self.open
    }

    /// The graph in the language of Graphviz, where terms are numbered from 1.
    pub fn dot(&self) -> &str {
        &self.dot
    }

    /// Needs a deep stack.
    pub(super) fn of(chart: &Chart, names: &Names) -> Self {
        let step = |edge: &dwindle_kernel::one_term::Edge| {
            let rule = Rule::new(Term::of(&edge.rule.lhs, names), Term::of(&edge.rule.rhs, names));
            let rule = if edge.is_strict { rule } else { rule.weak() };
            GraphStep { from: edge.from, to: edge.to, rule, position: edge.position.clone() }
        };
        Self {
            terms: chart.graph.terms().iter().map(|term| Term::of(term, names)).collect(),
            steps: chart.graph.edges().iter().map(step).collect(),
            normal_forms: chart.normal_forms(),
            cyclic: chart.cyclic(),
            open: chart.open(),
            dot: dwindle_report::dot(chart, names),
        }
    }
}
