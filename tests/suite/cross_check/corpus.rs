//! The files that cases start from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use dwindle::Category;
use fastrand::Rng;

use crate::common::files;

const ENDINGS: [&str; 4] = [".ari", ".trs", ".srs", ".xml"];

/// Small budgets answer nothing about a larger file.
const MAX_BYTES: u64 = 2_500;

/// In groups that are drawn from equally often, so that the small categories have their turn.
pub struct Corpus(Vec<Vec<PathBuf>>);

impl Corpus {
    pub fn below(folders: &[PathBuf]) -> Self {
        let mut groups: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
        for folder in folders {
            let found = ENDINGS.iter().flat_map(|ending| files(folder, ending));
            let small: Vec<_> =
                found.filter(|file| file.metadata().is_ok_and(|it| it.len() <= MAX_BYTES)).collect();
            assert!(!small.is_empty(), "{} has no problem of at most {MAX_BYTES} bytes", folder.display());
            for file in small {
                groups.entry(category_folder(&file).unwrap_or(folder).to_owned()).or_default().push(file);
            }
        }
        Self(groups.into_values().collect())
    }

    pub fn draw(&self, random: &mut Rng) -> &Path {
        let group = &self.0[random.usize(..self.0.len())];
        &group[random.usize(..group.len())]
    }
}

fn category_folder(file: &Path) -> Option<&Path> {
    let (_, from_folder_on) = Category::in_path(file)?;
    file.ancestors().nth(from_folder_on.components().count() - 1)
}
