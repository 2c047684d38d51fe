//! What only the HTML pages have. `browser.rs` tests how they behave.

use crate::command::output;
use crate::common::assert_has;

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

#[test]
fn a_pair_is_listed_once_and_then_cited() {
    let rules = "f(s(x)) -> g(f(x), h(x)) \n h(s(x)) -> h(x)";
    let page = output("- --proof=html --threads=1 --methods=dp,graph,subterm", rules);
    for pair in ["f#(s(x)) -&gt; f#(x)", "f#(s(x)) -&gt; h#(x)", "h#(s(x)) -&gt; h#(x)"] {
        assert_eq!(page.matches(&format!("{pair}    [&lt;stdin&gt;:")).count(), 1, "{page}");
    }
    assert_has(&page, r#"<div id="pair-3"><span class="number">3.</span> h#(s(x))"#);
    assert_has(&page, r##"<div>Pair <a href="#pair-3" title="h#(s(x)) -&gt; h#(x)">3</a></div>"##);
}
