//! Links between the pairs and the steps that remove them.

use dwindle_terms::{Map, Names};
use itertools::Itertools;

use crate::document::{Block, Fate, Pair, Removal};
use crate::html::escaped;

/// For the number of each pair, links to the steps that remove it. Cases may share a pair, so there can be several.
#[derive(Default)]
pub struct Fates(Map<usize, Vec<String>>);

impl Fates {
    pub fn of(blocks: &[Block]) -> Self {
        let mut fates = Self::default();
        fates.add(blocks);
        fates
    }

    fn add(&mut self, blocks: &[Block]) {
        for block in blocks {
            let Block::Section(section) = block else { continue };
            if let Some(removal) = &section.removal {
                let link = link_to_step(removal, &section.title);
                removal
                    .pairs
                    .iter()
                    .for_each(|pair| self.0.entry(pair.number).or_default().push(link.clone()));
            }
            self.add(&section.blocks);
        }
    }

    pub fn links(&self, pair: usize) -> String {
        self.0.get(&pair).map(|links| links.concat()).unwrap_or_default()
    }
}

pub fn anchor(removal: &Removal) -> String {
    format!("removal-{}", removal.number)
}

fn link_to_step(removal: &Removal, title: &str) -> String {
    let words = match removal.fate {
        Fate::Removed => "removed below",
        Fate::Replaced => "replaced below",
        Fate::OnNoCycle => "dropped by a graph below",
    };
    format!("<a class=\"fate\" href=\"#{}\" title=\"{}\">{words}</a>", anchor(removal), escaped(title))
}

pub fn link_to_pair(Pair { number, phrase, .. }: &Pair, names: &Names) -> String {
    format!("<a href=\"#pair-{number}\" title=\"{}\">{number}</a>", escaped(&phrase.plain_text(names)))
}

/// What ends the step.
pub fn sentence(Removal { pairs, fate, .. }: &Removal, names: &Names) -> String {
    let links = pairs.iter().map(|pair| link_to_pair(pair, names)).join(", ");
    let subject = format!("{} {links}", if pairs.len() == 1 { "pair" } else { "pairs" });
    match fate {
        Fate::Removed => format!("This step removes {subject}."),
        Fate::Replaced => format!("This step replaces {subject}."),
        Fate::OnNoCycle => format!("No cycle goes through {subject}, which this step drops."),
    }
}
