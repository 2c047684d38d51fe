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
