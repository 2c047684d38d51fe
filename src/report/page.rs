//! A document while it is being written.

use std::collections::BTreeSet;
use std::sync::Arc;

use dwindle_engine::notebook::Origins;
use dwindle_terms::{Names, Rule, Set, Var};

use super::document::{
    Block, Document, Fate, Flow, Graph, Pair, Phrase, Reducts, Removal, Section, SectionKind,
};
use super::identity::Roster;
use super::overview;
use super::preface::{Preface, about_variables};
use super::variables::Variables;

#[derive(Default)]
pub struct Page {
    /// The name of the problem.
    pub subject: Option<String>,
    pub names: Names,
    pub roster: Arc<Roster>,
    pub variables: Variables,
    /// Whether polynomial steps show how they were found.
    pub explains: bool,
    /// Whether rules under matrices come with their values, which are long.
    pub shows_matrix_values: bool,
    /// Whether a formula is shown, which has variables of its own.
    pub has_bound_variables: bool,
    /// Those of the question, which are named even if no term shows them.
    pub stated: BTreeSet<Var>,
    pub origins: Origins,
    /// Those mentioned so far, in the order of their numbers.
    pub pairs: Set<Rule>,
    /// Of the innermost open section.
    title: Option<String>,
    removal: Option<Removal>,
    /// How many sections have one.
    removals: usize,
    blocks: Vec<Block>,
    /// The index of the block before which the variables are named.
    opening: Option<usize>,
}

impl Page {
    pub fn new(names: &Names) -> Self {
        let mut names = names.clone();
        let variables = Variables::new(&mut names);
        Self { names, variables, ..Self::default() }
    }

    /// Adds the warnings, and keeps a place to name the variables once all are known. Not within a section.
    pub fn open(&mut self, preface: &Preface) {
        self.subject.clone_from(&preface.subject);
        self.roster = preface.roster.clone();
        for name in preface.variables.iter().filter(|name| preface.names.is_declared(name)) {
            self.stated.insert(self.names.intern(name));
        }
        for warning in &preface.warnings {
            self.blocks.push(Block::Warning(format!("Warning: {warning}").into()));
        }
        self.opening = Some(self.blocks.len());
        if let Some(explanation) = &preface.explanation {
            self.say(explanation.as_str());
        }
    }

    /// Once all is written.
    pub fn summarise_if_long(&mut self) {
        overview::summarise_if_long(&mut self.blocks, self.opening.unwrap_or(0), self.roster.identities());
    }

    pub fn finish(mut self, heading: impl Into<String>) -> Document {
        if let Some(index) = self.opening
            && let Some(mut sentence) = about_variables(&self.blocks, self.stated_variables(), &self.names)
        {
            sentence.push(if self.has_bound_variables { ", apart from those of the formula." } else { "." });
            self.blocks.insert(index, Block::Paragraph(sentence));
        }
        Document { heading: heading.into(), subject: self.subject, names: self.names, blocks: self.blocks }
    }

    /// If the question has none, those that are only declared: it would be false that no name is a variable.
    fn stated_variables(&self) -> BTreeSet<Var> {
        if self.stated.is_empty() { self.variables.own().collect() } else { self.stated.clone() }
    }

    /// Adds a paragraph.
    pub fn say(&mut self, sentence: impl Into<Phrase>) {
        self.blocks.push(Block::Paragraph(sentence.into()));
    }

    pub fn item(&mut self, item: impl Into<Phrase>) {
        self.blocks.push(Block::Item(item.into()));
    }

    /// Says so if there is none.
    pub fn list(&mut self, items: Vec<Phrase>) {
        if items.is_empty() {
            self.item("(none)");
        }
        self.blocks.extend(items.into_iter().map(Block::Item));
    }

    /// Adds a line to the latest item.
    pub fn detail(&mut self, detail: impl Into<Phrase>) {
        self.blocks.push(Block::Detail(detail.into()));
    }

    pub fn mention(&mut self, pair: Pair) {
        self.blocks.push(Block::Pair(pair));
    }

    pub fn draw(&mut self, graph: Graph) {
        self.blocks.push(Block::Graph(graph));
    }

    pub fn draw_flow(&mut self, flow: Flow) {
        self.blocks.push(Block::Flow(flow));
    }

    pub fn draw_reducts(&mut self, reducts: Reducts) {
        self.blocks.push(Block::Reducts(reducts));
    }

    /// Makes a section of what `content` adds, if that gives it a [`title`](Self::title).
    pub fn section(&mut self, kind: SectionKind, content: impl FnOnce(&mut Self)) {
        let start = self.blocks.len();
        let outer_title = self.title.take();
        content(self);
        let removal = self.removal.take();
        if let Some(title) = std::mem::replace(&mut self.title, outer_title) {
            let blocks = self.blocks.split_off(start);
            self.blocks.push(Block::Section(Section { title, kind, blocks, removal }));
        }
    }

    /// Ends the section that is being written, by saying which pairs its step does not pass on.
    pub fn remove(&mut self, pairs: Vec<Pair>, fate: Fate) {
        self.removals += 1;
        self.removal = Some(Removal { number: self.removals, pairs, fate });
    }

    /// Names the section that is being written.
    pub fn title(&mut self, title: impl Into<String>) {
        self.title = Some(title.into());
    }
}
