//! The problems that files, folders and lists stand for.

use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use dwindle::{Category, Error, Problem};
use itertools::Itertools;
use sha2::{Digest, Sha256};

use crate::batch::results::MAX_LINES;
use crate::files::{check_size, decode, unreadable};

const EXTENSIONS: [&str; 7] = ["ari", "xml", "xtc", "trs", "srs", "its", "itrs"];
/// As many as Linux takes.
const MAX_PATH_BYTES: usize = 4096;

#[derive(Clone)]
pub struct Entry {
    pub path: PathBuf,
    pub category: Option<Category>,
}

/// Every `count`-th problem in the order of their paths, from the `number`-th on.
#[derive(Clone, Copy)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parsed =
            text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
        let shard = parsed.map(|(number, count)| Self { number, count });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("expected I/N, with I from 1 to N")
    }
}

impl Shard {
    pub fn select(self, entries: Vec<Entry>) -> Vec<Entry> {
        entries.into_iter().skip(self.number - 1).step_by(self.count).collect()
    }
}

impl Entry {
    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn read(&self) -> Result<Problem, Error> {
        let content = head(&self.path).map_err(|error| unreadable(&self.path, error))?;
        self.category.into_iter().try_fold(Problem::parse(&self.name(), content)?, Problem::in_category)
    }

    /// Empty for a file that cannot be read.
    pub fn sha256(&self) -> String {
        let digest = head(&self.path).map(Sha256::digest);
        digest.iter().flatten().map(|byte| format!("{byte:02x}")).collect()
    }
}

/// All of a file that is within the limit for problems.
fn head(path: &Path) -> std::io::Result<Vec<u8>> {
    head_of(std::fs::File::open(path)?)
}

fn head_of(stream: impl Read) -> std::io::Result<Vec<u8>> {
    let mut content = Vec::new();
    stream.take(Problem::MAX_BYTES + 1).read_to_end(&mut content).map(|_| content)
}

/// Each problem once, in the order of their paths.
pub fn collect(paths: &[PathBuf]) -> Result<Vec<Entry>, Error> {
    let mut files = Vec::new();
    for path in paths {
        match listed(path)? {
            Some(items) => items.iter().try_for_each(|item| add_files(item, &mut files))?,
            None => add_files(path, &mut files)?,
        }
    }
    if files.is_empty() {
        return Err(Error::new(format!(
            "no problem found; folders are searched for .{}",
            EXTENSIONS.join(", .")
        )));
    }
    let entry = |path: PathBuf| Entry {
        category: Category::in_path(&absolute(&path)).map(|(category, _)| category),
        path,
    };
    Ok(files.into_iter().sorted().unique_by(|path| absolute(path)).map(entry).collect())
}

/// Links are not followed, since one file may be a problem in several categories.
pub fn absolute(path: impl AsRef<Path>) -> PathBuf {
    std::path::absolute(&path).unwrap_or_else(|_| path.as_ref().to_owned())
}

fn has_known_extension(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// The paths in a list: a file, or standard input, that neither is named nor looks like a problem.
fn listed(path: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
    let (name, content) = match path {
        _ if path == Path::new("-") => ("<stdin>".into(), head_of(std::io::stdin())),
        _ if path.is_dir() || has_known_extension(path) => return Ok(None),
        _ => (path.to_string_lossy(), head(path)),
    };
    let content = content.map_err(|error| unreadable(path, error))?;
    check_size(&name, content.len() as u64, Problem::MAX_BYTES)?;
    let text = decode(&content);
    let numbered = (1..).zip(text.lines().map(str::trim));
    let lines = numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let located = |line: &str| {
        let mut places = [PathBuf::from(line), path.with_file_name(line)].into_iter();
        places.find(|place| place.exists())
    };
    let first_lines = lines.clone().map(|(_, line)| line).take(MAX_LINES);
    if is_problem(&text, first_lines, |line| line.len() <= MAX_PATH_BYTES && located(line).is_some()) {
        return Ok(None);
    }
    let mistake = |number, message: String| Error::in_line(&name, number, 1, &message);
    if text.lines().count() > MAX_LINES {
        return Err(mistake(MAX_LINES + 1, format!("a list may have {MAX_LINES} lines")));
    }
    let item = |(number, line): (usize, &str)| {
        if line.len() > MAX_PATH_BYTES {
            return Err(mistake(number, format!("a path may have {MAX_PATH_BYTES} bytes")));
        }
        located(line).ok_or_else(|| mistake(number, format!("cannot find {line}")))
    };
    lines.unique_by(|(_, line)| *line).map(item).try_collect().map(Some)
}

/// The plain notation has no fixed start, but it has lines that are rules or equations, and no paths.
fn is_problem<'a>(
    text: &str,
    mut lines: impl Iterator<Item = &'a str> + Clone,
    is_path: impl Fn(&str) -> bool,
) -> bool {
    let is_rule = |line: &str| line.contains("->") || line.contains(['→', '↦', '=', '≈']);
    text.trim_start().starts_with(['(', '<', ';']) || (lines.clone().any(is_rule) && !lines.any(is_path))
}

fn add_files(path: &Path, files: &mut Vec<PathBuf>) -> Result<(), Error> {
    let is_visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    for entry in walkdir::WalkDir::new(path).follow_links(true).into_iter().filter_entry(is_visible) {
        match entry {
            Ok(entry)
                if entry.file_type().is_file()
                    && (entry.depth() == 0 || has_known_extension(entry.path())) =>
            {
                let tidy: PathBuf =
                    entry.path().components().filter(|part| *part != Component::CurDir).collect();
                files.push(if tidy == Path::new("-") { entry.into_path() } else { tidy });
            }
            Ok(_) => {}
            Err(error) if error.depth() > 0 => log::warn!("{error}"),
            Err(error) => return Err(unreadable(path, std::io::Error::from(error).kind())),
        }
    }
    Ok(())
}
