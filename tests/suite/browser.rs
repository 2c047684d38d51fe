//! The HTML pages in headless Chromium, which `CHROMIUM` names.

mod chromium;
#[cfg(feature = "serve")]
mod page;

use crate::command::{Folder, output};
use crate::common::text_in_project;
use chromium::Browser;

fn showing(page: &str) -> Browser {
    let mut browser = Browser::start();
    browser.show(page);
    browser
}

fn proof(arguments: &str, input: &str) -> String {
    output(&format!("{arguments} --proof=html"), input).split_once('\n').unwrap().1.to_owned()
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_proof_folds_is_typeset_and_follows_the_colour_scheme() {
    // The copied variable keeps matrices from removing the first rule, so the proof needs a graph.
    let rules = "(VAR x y) (RULES f(a(a(x)), y) -> f(a(b(a(x))), g(y, y))  c(s(x)) -> c(x))";
    let mut browser = showing(&proof("--threads=1 --methods=dp,graph,matrix -", rules));
    browser.expect("all('mtable')[0].getBoundingClientRect().height > 15", "true");
    browser.expect("[all('svg circle').length, all('svg rect').length]", "2,1");
    browser.expect("document.body.scrollWidth <= innerWidth", "true");
    browser.tab_to("#fold");
    browser.press("Enter");
    browser.expect("all('details[open]').length", "0");
    browser.evaluate("all('.fate')[0].click()");
    browser.expect("all(':target')[0].parentElement.open", "true");
    for (scheme, ground) in [("light", "rgb(255, 255, 255)"), ("dark", "rgb(20, 23, 28)")] {
        browser.emulate(800, scheme);
        browser.expect("getComputedStyle(document.body).backgroundColor", ground);
    }
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_loop_marks_its_redex_and_names_stay_text() {
    let page = proof("-", "(format TRS) (fun |<img src=x>| 1) (fun a 0) (rule a (|<img src=x>| a))");
    assert!(!page.contains("<img") && page.contains("(<mark>a</mark>)"));
    showing(&page).expect("[all('img').length, text('mark')]", "0,a|a");
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_large_proof_of_confluence_opens_on_one_screen() {
    let mut browser = showing(&proof("confluence problems/group-complete.ari", ""));
    browser.emulate(1000, "light");
    let look = "[text('h1'), all('mark').length > 0, document.body.scrollHeight <= innerHeight]";
    browser.expect(look, "YES,true,true");
}

#[test_with::env(CHROMIUM)]
#[test]
fn the_report_sorts_and_filters() {
    let results = text_in_project("tests/stored/results-1.jsonl");
    let name = format!("{}.jsonl", "a_long_name_".repeat(9));
    let folder = Folder::with(&[(&name, &results)]);
    let mut browser = showing(&output(&format!("report {} --format=html", folder.path(&name).display()), ""));
    let answers = "text('#problems tbody tr:not([hidden]) td:nth-child(2)')";
    browser.expect("all('polyline').length", "1");
    browser.tab_to("#problems th:nth-child(2) button");
    browser.press("Enter");
    browser.expect(answers, "ERROR|MAYBE|NO|YES");
    browser.tab_to("#text");
    browser.type_in("addition");
    browser.expect(answers, "YES");
    // So the page is loaded anew, and the browser restores its fields.
    browser.evaluate("window.onunload = () => {}");
    browser.visit("about:blank");
    browser.evaluate("history.back()");
    browser.expect(&format!("[all('#text')[0]?.value, {answers}]"), "addition,YES");

    browser.emulate(600, "light");
    browser.expect(
        "all('#problems tbody')[0].offsetHeight < 40 && all('#problems')[0].offsetWidth < 600",
        "true",
    );
}
