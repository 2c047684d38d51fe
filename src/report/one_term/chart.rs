//! A reduction graph, with what there is to say of each term.

use dwindle_kernel::one_term::{Edge, Origin, ReductionGraph};
use dwindle_terms::{Regime, Set};
use itertools::Itertools;

use crate::document::{Document, Phrase, Reduct, Reducts, Sign, Standing, phrase};
use crate::page::Page;
use crate::preface::Preface;
use crate::rules::place;
use crate::verdict::notion;

pub struct Chart<'a> {
    pub graph: &'a ReductionGraph,
    /// For each term.
    standings: Vec<Standing>,
    /// The ends of the steps that lie on cycles.
    on_cycles: Set<(usize, usize)>,
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The strategy or the regime, as words to end a sentence.
pub(super) fn manner(origin: &Origin) -> Phrase {
    let system = origin.system();
    let has_no_strategy = *system.regime() == Regime::Plain && system.strategy_rules().is_empty();
    if has_no_strategy { Phrase::default() } else { notion(system) }
}

pub(super) fn arrow(is_strict: bool) -> Sign {
    if is_strict { Sign::Step } else { Sign::WeakStep }
}

impl<'a> Chart<'a> {
    pub fn of(graph: &'a ReductionGraph) -> Self {
        let on_cycles: Set<_> = graph.edges_on_cycles().iter().map(|edge| (edge.from, edge.to)).collect();
        let cyclic: Set<usize> = on_cycles.iter().map(|(from, _)| *from).collect();
        let standing = |number: usize| match graph.edges_from(number) {
            _ if cyclic.contains(&number) => Standing::Cyclic,
            [] if graph.is_open(number) => Standing::Open,
            [] => Standing::Normal,
            _ => Standing::Passing,
        };
        Self { graph, standings: (0..graph.terms().len()).map(standing).collect(), on_cycles }
    }

    /// The numbers of the terms that have no step.
    pub fn normal_forms(&self) -> Vec<usize> {
        self.with(Standing::Normal)
    }

    pub fn cyclic(&self) -> Vec<usize> {
        self.with(Standing::Cyclic)
    }

    /// The numbers of the terms whose steps are left out.
    pub fn open(&self) -> Vec<usize> {
        self.with(Standing::Open)
    }

    fn with(&self, wanted: Standing) -> Vec<usize> {
        self.standings.iter().positions(|standing| *standing == wanted).collect()
    }

    pub(super) fn standing(&self, number: usize) -> Standing {
        self.standings[number]
    }

    pub(super) fn is_on_cycle(&self, edge: &Edge) -> bool {
        self.on_cycles.contains(&(edge.from, edge.to))
    }

    /// One line, such as `4 terms, 4 steps, 1 normal form, no cycle`.
    pub fn summary(&self) -> String {
        let counts = [
            counted(self.graph.terms().len(), "term"),
            counted(self.graph.edges().len(), "step"),
            counted(self.normal_forms().len(), "normal form"),
            (if self.on_cycles.is_empty() { "no cycle" } else { "a cycle" }).to_owned(),
        ];
        let beginning = if self.open().is_empty() { "" } else { "cut off after " };
        format!("{beginning}{}", counts.join(", "))
    }

    /// The picture, and each term with its steps.
    pub(super) fn show(&self, page: &mut Page) {
        let terms = self.graph.terms().iter().zip(&self.standings);
        page.draw_reducts(Reducts {
            nodes: terms
                .clone()
                .map(|(term, standing)| Reduct { term: term.clone(), standing: *standing })
                .collect(),
            edges: self.graph.edges().iter().map(|edge| (edge.from, edge.to)).unique().collect(),
        });
        for (number, (term, standing)) in terms.enumerate() {
            let remark = standing.in_words().map(|words| format!("    [{words}]")).unwrap_or_default();
            page.item(phrase![format!("{}: ", number + 1), term, remark]);
            for Edge { to, position, rule, is_strict, .. } in self.graph.edges_from(number) {
                let sign = arrow(*is_strict);
                let by = page.sides(rule, sign);
                page.detail(phrase![
                    sign,
                    format!(" {} by ", to + 1),
                    by,
                    format!(" at {}", place(position))
                ]);
            }
        }
    }
}

/// The `cutoff` says why terms are open, if any are.
pub fn reduction_graph(chart: &Chart, cutoff: &str, preface: &Preface) -> Document {
    let origin = chart.graph.origin();
    let mut page = Page::new(&preface.names);
    page.open(preface);
    let is_whole = chart.open().is_empty();
    let opening = if is_whole {
        "This is the reduction graph of "
    } else {
        "This is a part of the reduction graph of "
    };
    page.say(phrase![opening, origin.term(), manner(origin), ":"]);
    chart.show(&mut page);
    if !is_whole {
        page.say(format!("It is cut off, since {cutoff}. There may be further normal forms and cycles."));
    }
    page.finish("Reduction graph")
}
