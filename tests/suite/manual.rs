//! The commands in the manual work, and print what it shows.

use std::os::unix::fs::symlink;

use crate::command::{DWINDLE, Folder, shell};
use crate::common::{external, files, in_project, text_in_project};

/// A command after a prompt, with all that it prints.
struct Exchange {
    command: String,
    output: String,
}

fn exchanges(page: &str) -> Vec<Exchange> {
    let mut exchanges = Vec::new();
    for part in page.split("\n    $ ").skip(1) {
        let mut lines = part.lines();
        let command = lines.next().unwrap().to_owned();
        let shown =
            lines.map_while(|line| if line.is_empty() { Some("") } else { line.strip_prefix("    ") });
        exchanges.push(Exchange { command, output: Vec::from_iter(shown).join("\n") });
    }
    exchanges
}

/// It looks like a checkout, in which `scripts/dwindle` has nothing to build.
fn checkout() -> Folder {
    let folder = Folder::with(&[]);
    std::fs::create_dir(folder.path("scripts")).unwrap();
    symlink(DWINDLE, folder.path("scripts/dwindle")).unwrap();
    symlink(in_project("problems"), folder.path("problems")).unwrap();
    folder
}

/// Gives the number of commands. Those for CeTA need the variable `CETA`.
fn replay(name: &str) -> usize {
    let folder = checkout();
    let exchanges = exchanges(&text_in_project(name));
    for Exchange { command, output } in &exchanges {
        // A file outside the checkout's folders is one for the reader to type.
        if let Some(file) = command.strip_prefix("cat ").filter(|file| !file.contains('/')) {
            folder.write(file, &format!("{}\n", output.trim_end()));
        }
        let line = match (command.strip_prefix("ceta "), external("CETA")) {
            (Some(arguments), Some(ceta)) => format!("'{}' {arguments}", ceta.display()),
            (Some(_), None) => continue,
            (None, _) => command.clone(),
        };
        let printed = shell(&folder.path(""), &format!("exec 2>&1\n{line}")).out;
        let printed = Vec::from_iter(printed.lines().map(str::trim_end)).join("\n");
        assert_eq!(printed.trim_end(), output.trim_end(), "{command}");
    }
    exchanges.len()
}

#[test]
fn the_readme_shows_real_and_whole_output() {
    assert_eq!(replay("README.md"), 2);
}

#[test]
fn the_tutorial_can_be_followed() {
    assert!(replay("docs/tutorial.md") > 10);
}

#[test]
fn a_simplifier_is_taken_from_its_rules_to_a_check_in_ci() {
    assert_eq!(replay("docs/rule-sets.md"), 8);
}

#[test]
fn conditional_rules_are_rewritten_as_their_page_shows() {
    assert!(replay("docs/conditions.md") >= 3);
}

#[test]
fn the_other_commands_of_the_readme_work() {
    let (readme, folder) = (text_in_project("README.md"), checkout());
    let commands = Vec::from_iter(readme.lines().filter(|line| line.starts_with("    dwindle ")));
    assert!(commands.len() > 10);
    for command in commands {
        folder.run(command, 0);
    }
}

/// As code hosts name the place of a heading.
fn anchor(heading: &str) -> String {
    let kept =
        heading.trim_start_matches('#').trim().chars().filter(|c| c.is_alphanumeric() || " -".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_to_files_and_headings() {
    let mut pages = files(&in_project("docs"), ".md");
    pages.extend(["README.md", "CHANGELOG.md"].map(in_project));
    for path in pages {
        let text = std::fs::read_to_string(&path).unwrap();
        // Code may have brackets that look like a link.
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            let content = std::fs::read_to_string(&target).unwrap_or_else(|_| panic!("{path:?}: {link}"));
            let mut headings = content.lines().filter(|line| line.starts_with('#'));
            let is_found = wanted.is_empty() || headings.any(|heading| anchor(heading) == wanted);
            assert!(is_found, "{path:?}: {link}");
        }
    }
}
