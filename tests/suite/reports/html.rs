//! What only the HTML pages have. `browser.rs` tests how they behave.

use dwindle::display::tone;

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

#[test]
fn a_pair_leads_to_the_step_that_removes_it_and_back() {
    let rules = "f(s(x)) -> g(f(x), h(x)) \n h(s(x)) -> h(x)";
    let page = output("- --proof=html --threads=1 --methods=dp,graph,subterm", rules);
    for (pair, sentence) in [(1, "This step removes"), (2, "No cycle goes through"), (3, "This step removes")]
    {
        let anchor =
            between(between(&page, &format!("<div id=\"pair-{pair}\">"), "</div>"), "href=\"#", "\"");
        let step = between(&page, &format!("<summary id=\"{anchor}\">"), "</details>");
        assert_has(step, &format!("{sentence} pair <a href=\"#pair-{pair}\""));
    }
    // A figure that referred to another would lose its arrows when that is folded.
    let figure = between(&page, "<svg", "</svg>");
    assert_eq!(figure.matches("class=\"tip\"").count(), 4);
    assert!(!figure.contains(" id=") && !figure.contains("url("), "{figure}");
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start)
        .and_then(|(_, rest)| rest.split_once(end))
        .unwrap_or_else(|| panic!("{start}: {text}"))
        .0
}

#[test]
fn only_an_upper_bound_is_green() {
    for (answer, class) in [
        ("WORST_CASE(INF,?)", "no"),
        ("WORST_CASE(Non-AST,?)", "no"),
        ("WORST_CASE(NON_POLY,?)", "maybe"),
        ("WORST_CASE(Non-SAST,AST)", "bounds"),
        ("WORST_CASE(?,O(n^2))", "bounds"),
        ("orthogonal", ""),
    ] {
        assert_eq!(tone(answer), class, "{answer}");
    }
    assert_has(&output("complexity - --proof=html", "f(x) -> f(s(x))"), "<h1 class=\"no\">WORST_CASE(INF,?)");
}

#[test]
fn a_trace_marks_nested_redexes_and_has_the_arrows_of_weak_rules() {
    let page = output("normalize - f(f(a)) --strategy=full-substitution --proof=html", "f(x) -> x");
    assert_has(&page, "<mark>f(<mark>f(a)</mark>)</mark>");
    assert_has(&output("normalize - a --trace", "a ->= b\nb -> c"), "->= b    by a ->= b at the root\n");
}
