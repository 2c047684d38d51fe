//! What only the HTML pages have. `browser.rs` tests how they behave.

use super::assert_has;
use crate::command::output;

#[test]
fn a_page_names_its_problem() {
    for call in ["FILE", "confluence FILE", "complexity FILE", "analyse FILE", "normalize FILE s(0)"] {
        let page = output(&format!("{} --proof=html", call.replace("FILE", "problems/addition.ari")), "");
        assert_has(&page, "<title>problems/addition.ari: ");
        assert_has(&page, "</h1>\n<p class=\"subject\">problems/addition.ari</p>");
    }
    assert_has(&output("- --proof=html", "a -> b"), ">&lt;stdin&gt;</p>");
}

#[test]
fn a_large_page_opens_on_an_outline_and_a_small_one_whole() {
    let small = output("problems/addition.ari --proof=html", "");
    assert!(small.contains("<details open>") && !small.contains("<details>"), "{small}");

    let large = output("problems/decimal-addition.ari --proof=html", "");
    assert_has(&large, "<details><summary>The problem</summary>");
    assert_has(&large, "<details><summary>Rule removal: ");
    // This list stands in no section.
    let open = output("problems/decimal-addition.ari --proof=html --methods=reverse", "");
    assert_has(&open, " lines</summary>");
}
