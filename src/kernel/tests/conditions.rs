//! Each side condition of the kernel rejects something in these tests.
//!
//! A side condition is a call of a `track_caller` function, such as `require` or `Rejection::new`, from a function
//! that is not. One that no quick case can fail says why, in a comment on the line above that starts with `Untested:`.
//! The sources are read by lines, as rustfmt leaves them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::PRINT_SITES;

const TRACKED: &str = "#[cfg_attr(debug_assertions, track_caller)]";
const EXCUSE: &str = "// Untested: ";
/// This test, and the slow ones that no condition needs.
const SKIPPED: [&str; 2] = ["each_side_condition_rejects_something", "algebra_laws::"];

/// The kernel's files, without its tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("tests") {
            files.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

fn tracked_functions(code: &str) -> impl Iterator<Item = &str> {
    code.split(TRACKED).skip(1).map(|after| {
        let (_, signature) = after.split_once("fn ").unwrap();
        signature.split(['(', '<']).next().unwrap()
    })
}

/// The lines with their numbers, without comments, excused lines and the tracked functions.
fn stating_lines(code: &str) -> Vec<(usize, &str)> {
    let mut stating = Vec::new();
    let mut lines = (1..).zip(code.lines());
    while let Some((number, line)) = lines.next() {
        if let Some(indentation) = line.strip_suffix(TRACKED) {
            lines.find(|(_, line)| line.strip_prefix(indentation) == Some("}"));
        } else if line.trim_start().starts_with(EXCUSE) {
            lines.next();
        } else if !line.trim_start().starts_with("//") {
            stating.push((number, line));
        }
    }
    stating
}

/// The path of each function that the line calls, and the column at which it starts.
fn calls(line: &str) -> impl Iterator<Item = (usize, &str)> {
    line.match_indices('(').map(|(end, _)| {
        let before =
            line[..end].trim_end_matches(|letter: char| letter.is_alphanumeric() || "_:".contains(letter));
        (before.chars().count() + 1, &line[before.len()..end])
    })
}

/// Each as `file:line:column`, from the top of the kernel.
fn stated_conditions() -> BTreeSet<String> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = sources(top);
    let codes: Vec<String> = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let tracked: BTreeSet<&str> = codes.iter().flat_map(|code| tracked_functions(code)).collect();
    let is_tracked = |path: &str| match path.rsplit("::").next().unwrap() {
        "new" => path.ends_with("Rejection::new"),
        name => tracked.contains(name),
    };

    let mut sites = BTreeSet::new();
    for (file, code) in files.iter().zip(&codes) {
        let file = file.strip_prefix(top).unwrap().display();
        for (number, line) in stating_lines(code) {
            let stated = calls(line).filter(|(_, path)| is_tracked(path));
            sites.extend(stated.map(|(column, _)| format!("{file}:{number}:{column}")));
        }
    }
    sites
}

/// Runs the other tests in a process of their own, so that neither their order nor a filter matters.
fn tested_conditions() -> BTreeSet<String> {
    let mut tests = Command::new(std::env::current_exe().unwrap());
    tests.arg("--nocapture").args(SKIPPED.map(|name| format!("--skip={name}"))).env(PRINT_SITES, "1");
    let printed = String::from_utf8(tests.output().unwrap().stderr).unwrap();
    let sites = printed.lines().filter_map(|line| line.strip_prefix("rejected at "));
    sites.map(|site| site.rsplit_once("src/kernel/").map_or(site, |(_, within)| within).to_owned()).collect()
}

#[test]
fn each_side_condition_rejects_something() {
    let stated = stated_conditions();
    let tested = tested_conditions();
    let untested: Vec<_> = stated.difference(&tested).collect();
    assert!(untested.is_empty(), "{} of {} never reject: {untested:#?}", untested.len(), stated.len());
    let unknown: Vec<_> = tested.difference(&stated).collect();
    assert!(
        unknown.is_empty(),
        "these are excused, or a tracked function is passed as a value or rejects in a closure: {unknown:#?}"
    );
}
