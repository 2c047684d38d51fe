//! A long proof opens with a summary, and lists its problem only at the end.

use dwindle_terms::{Identity, Map};
use itertools::Itertools;

use super::document::{Block, Inline, Phrase, SectionKind, code, phrase};

/// A document with more lines is long.
const MAX_LINES: usize = 1_000;
/// A shorter list may stay where it is.
const MAX_LISTED: usize = 40;
const MAX_NAMED_FILES: usize = 5;
/// Those of the sections that list a problem.
const LISTING_TITLES: [&str; 2] = ["The problem", "The program"];

/// Changes nothing before `opening`. The `identities` are those of the problem's rules.
pub fn summarise_if_long(blocks: &mut Vec<Block>, opening: usize, identities: &[Identity]) {
    if lines(blocks) <= MAX_LINES {
        return;
    }
    let summary = summary(blocks);
    let Some(place) = blocks.iter().skip(opening).position(is_listing).map(|offset| opening + offset) else {
        blocks.splice(opening..opening, summary);
        return;
    };
    if lines(&blocks[place..=place]) <= MAX_LISTED {
        blocks.splice(place + 1..place + 1, summary);
        return;
    }

    let listing = blocks.remove(place);
    let pointer =
        blocks[..place].last().is_some_and(announces_list).then(|| Block::Item(pointer(identities)));
    blocks.splice(place..place, pointer.into_iter().chain(summary));
    blocks.extend([Block::Paragraph("The whole problem is:".into()), listing]);
}

fn lines(blocks: &[Block]) -> usize {
    blocks
        .iter()
        .map(|block| if let Block::Section(section) = block { lines(&section.blocks) } else { 1 })
        .sum()
}

fn is_listing(block: &Block) -> bool {
    matches!(block, Block::Section(section) if LISTING_TITLES.contains(&section.title.as_str()))
}

fn announces_list(block: &Block) -> bool {
    let Block::Paragraph(Phrase(parts)) = block else { return false };
    matches!(parts.last(), Some(Inline::Words(words)) if words.ends_with(':'))
}

/// What stands in the place of the rules.
fn pointer(identities: &[Identity]) -> Phrase {
    let files = identities.iter().filter_map(Identity::file).unique().collect_vec();
    let count = format!("the {} rules", identities.len());
    let rules = match files.len() {
        _ if identities.is_empty() => "those".into(),
        0 => count.into(),
        1..=MAX_NAMED_FILES => {
            let names = files.iter().map(|file| code(dwindle_syntax::printable_name(file)));
            phrase![count, " of ", Phrase::joined(names, ", "), ","]
        }
        many => format!("{count} of {many} files,").into(),
    };
    rules.and(" listed at the end")
}

/// How often each kind of step is taken, in the order of their first uses.
fn summary(blocks: &[Block]) -> Vec<Block> {
    let mut tally = Tally::default();
    tally.add(blocks);
    if tally.steps.is_empty() {
        return Vec::new();
    }
    let cases = if tally.cases == 0 { String::new() } else { format!(" in {} cases", tally.cases) };
    let heading = Block::Paragraph(format!("In summary, the proof takes these steps{cases}:").into());
    let items = tally.steps.iter().map(|(title, count)| Block::Item(format!("{title}: {count}").into()));
    std::iter::once(heading).chain(items).collect()
}

/// After a comma, a title has the particulars of one step.
fn kind_of_step(title: &str) -> &str {
    title.split_once(", ").map_or(title, |(kind, _)| kind)
}

#[derive(Default)]
struct Tally<'a> {
    steps: Map<&'a str, usize>,
    cases: usize,
}

impl<'a> Tally<'a> {
    fn add(&mut self, blocks: &'a [Block]) {
        for block in blocks.iter().filter(|block| !is_listing(block)) {
            let Block::Section(section) = block else { continue };
            match section.kind {
                SectionKind::Step => *self.steps.entry(kind_of_step(&section.title)).or_default() += 1,
                SectionKind::Case => self.cases += 1,
            }
            self.add(&section.blocks);
        }
    }
}
