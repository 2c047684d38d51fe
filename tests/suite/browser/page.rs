//! The page of `dwindle serve`, used by keyboard.

use dwindle::{Problem, check};
use serde_json::json;

use super::chromium::Browser;
use crate::common::{OPEN_PROBLEM, VALID, assert_has, eventually};
use crate::serve::server::Server;

struct Page {
    browser: Browser,
    server: Server,
}

impl Page {
    fn open() -> Self {
        let (mut browser, server) = (Browser::start(), Server::start("--timeout=600"));
        browser.visit(&format!("http://{}/", server.address));
        browser.expect("text('#reading').includes('The variables are x and y.')", "true");
        Self { browser, server }
    }

    fn replace(&mut self, field: &str, text: &str) {
        self.browser.tab_to(field);
        self.browser.press("Control+a");
        self.browser.type_in(text);
    }

    fn activate(&mut self, selector: &str) {
        self.browser.tab_to(selector);
        self.browser.press("Enter");
    }

    fn next_tool(&mut self) {
        self.browser.tab_to("[role=tab]");
        self.browser.press("ArrowRight");
    }

    fn expect_text(&mut self, selector: &str, expected: &str) {
        self.browser.expect(&format!("text({selector:?})"), expected);
    }

    fn ask(&mut self, expected: &str) {
        self.browser.press("Control+Enter");
        self.expect_text("#verdict", expected);
    }

    fn pick_example(&mut self, title: &str) {
        self.browser
            .evaluate(&format!("(all('#example')[0].value = {title:?}, all('#example')[0].onchange())"));
    }

    fn download(&mut self, file: &str) -> String {
        self.activate(&format!("a[download='{file}']"));
        let content =
            || std::fs::read_to_string(self.browser.path(file)).ok().filter(|text| !text.is_empty());
        eventually(file, || content().ok_or(()))
    }

    fn close(mut self) {
        self.browser.evaluate("0");
        assert!(self.browser.complaints.is_empty(), "{:#?}", self.browser.complaints);
    }
}

#[test_with::env(CHROMIUM)]
#[test]
fn rules_are_typed_mended_proved_downloaded_and_shared() {
    let mut page = Page::open();
    page.replace("#rules", "foo(x) -> x\n𝑎 -> foo(x, x)");
    page.expect_text("#problem .editor mark.error", "foo");
    page.activate("#rules-remarks button");
    page.browser.expect("[document.activeElement.id, document.activeElement.selectionStart]", "rules,18");
    page.replace("#rules", &format!("a -> b\nb -> a(a){}", "\nb -> c".repeat(100)));
    page.expect_text("#rules-remarks button", "Mistake in line 2, column 6");
    page.activate("#rules-remarks button");
    page.browser.expect_in_view("#problem .editor mark");
    let numbers =
        "[all('#problem .line').length, getComputedStyle(all('#problem .line')[0], '::before').content]";
    page.browser.expect(numbers, "102,counter(line)");
    page.replace("#rules", "(VAR x) (RULES f(x, xs) -> x)");
    page.expect_text("#problem .editor mark.warning", "xs");
    page.expect_text("#rules-remarks .mends button", "Read as a constant|Read as a variable");
    page.activate("#rules-remarks .mends button:last-child");
    page.browser.expect("document.querySelector('#rules').value.split('\\n')[0]", "(VAR xs)");
    page.expect_text("#problem mark", "");

    let rules = "x - 0 -> x\ns(x) - s(y) -> x - y  # 100% & more";
    page.replace("#rules", rules);
    page.expect_text("#reading .detail", "-(x, 0) -> x|-(s(x), s(y)) -> -(x, y)");
    page.expect_text("#problem mark", "");
    page.activate("#run");
    page.expect_text("#verdict", "YES");
    let certificate = page.download("proof.cpf3.xml");
    let validity = check(&Problem::parse("rules", rules).unwrap(), "certificate", certificate).unwrap();
    assert_eq!(validity, VALID);
    assert_has(&page.download("proof.tex"), "\\dwindleanswer{YES}");

    page.activate("#share");
    let link = page.browser.evaluate("location.href");
    page.replace("#rules", "a -> a");
    page.expect_text("#verdict, #proof", "|");
    page.browser.visit("about:blank");
    page.browser.visit(&link);
    page.browser.expect("all('#rules')[0].value", rules);
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn an_interpretation_is_edited_and_a_reduction_and_a_loop_are_stepped_through() {
    let mut page = Page::open();
    page.next_tool();
    page.expect_text("#validity, #grades strong", "VALID|✓ true|✓ true");
    page.activate("#template");
    page.expect_text("#validity, #grades strong", "INVALID|✓ true|✗ false");
    page.replace("#interpretation", "0 = 0\ns(x) = x + 1\nx + y = x^2 + x + y + 1");
    page.expect_text("#validity, #grades strong", "VALID|✓ true|✓ true");
    page.replace("#interpretation", "0 = 0\ns(x) = x + 1\nx + y = x^2 + x + y^2");
    let remark = "It fails for y = 0: the left side is 0, and the right side is 0.";
    page.expect_text("#grades li:first-child .remark", remark);
    page.replace("#interpretation", "0 = 1\nt(x) = x");
    page.expect_text("#interpret mark.error", "t");
    page.replace("#interpretation", "0 = 1\ns(x) = x + 1\nx + y = 3x + y");
    page.expect_text("#validity", "VALID");

    page.next_tool();
    page.expect_text("#reduction [aria-current] mark", "s(s(0)) + s(0)");
    page.activate("#reduction .next");
    page.expect_text("#reduction [aria-current] mark", "s(0) + s(0)");
    page.browser.tab_to("#reduction input");
    page.browser.press("End");
    page.browser.expect("all('#reduction .value').map((value) => value.textContent)", "11,9,7,4");
    page.expect_text("#reduction .caption", "This is a normal form.");
    page.browser.expect("text('#reduction .legend').includes('counts as 0')", "true");
    (0..3).for_each(|_| page.next_tool());
    page.browser.expect("[all('#reduction.stale').length, text('#reduction .count')]", "0,after 3 steps");
    page.replace(
        "#term",
        &["x", "y", "z", "u", "v", "w", "x1", "x2", "x3", "x4", "x5", "x6", "x7"].join(" + "),
    );
    page.browser
        .expect("[all('#reduction li').length, all('#reduction .term')[0].offsetHeight < 100]", "1,true");

    page.replace("#rules", "or(x, y) -> x\nor(x, y) -> y\na -> b");
    page.replace("#term", "f(a, or(a, c), a)");
    page.expect_text("#reduction:not(.stale) [aria-current] .term", "f(a, or(a, c), a)");
    page.browser.click("#reduction [aria-current] [data-place='3']", 1);
    page.expect_text("#reduction [aria-current] .term", "f(a, or(a, c), b)");
    page.browser.click("#reduction [aria-current] [data-place='1']", 1);
    page.expect_text("#reduction .choices button", "or(x, y) -> x at position 2|or(x, y) -> y at position 2");
    page.activate("#reduction .choices button:last-child");
    page.expect_text("#reduction [aria-current] .term", "f(a, c, b)");
    page.browser.press("Enter");
    page.expect_text("#reduction [aria-current] .term, #reduction .count", "after 3 steps|f(b, c, b)");

    page.replace("#rules", "f(x) -> g(f(s(x)))");
    page.ask("NO");
    page.activate("#loop .next");
    (0..2).for_each(|_| page.browser.press("Enter"));
    page.expect_text("#loop [aria-current] .term", "g(g(f(s(s(x)))))");
    page.browser.evaluate("all('#loop .next')[0].scrollIntoView({block: 'end'})");
    page.browser.press("Enter");
    page.browser.expect_in_view("#loop [aria-current] mark");
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_proof_leads_to_its_pairs_its_interpretation_and_its_folded_steps() {
    let mut page = Page::open();
    page.pick_example("Division, by dependency pairs");
    page.ask("YES");
    page.activate("#proof a");
    page.browser.expect("document.activeElement.matches('summary[id^=removal]')", "true");
    page.activate("#proof a[href^='#pair']");
    page.browser
        .expect("[document.activeElement.id.slice(0, 5), location.hash.slice(0, 7)]", "pair-,#rules=");

    page.pick_example("Multiplication");
    page.ask("YES");
    page.activate("#actions .edit");
    page.expect_text("#validity, #grades strong", "VALID|✓ true|✓ true|✓ true|✓ true");

    page.replace("#rules", &(0..50).map(|number| format!("f{number}(x) -> x\n")).collect::<String>());
    page.ask("YES");
    page.activate("#actions .unfold");
    page.browser.expect("all('#proof details:not([open])').length", "0");
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_long_search_shows_its_progress_and_ends_with_stop_or_with_the_page() {
    let mut page = Page::open();
    page.replace("#rules", OPEN_PROBLEM);
    let start = |page: &mut Page| {
        page.activate("#run");
        page.browser.expect("[text('#run'), text('#progress').includes('open goals')]", "Stop,true");
    };
    for key in ["Enter", "Escape"] {
        start(&mut page);
        page.browser.press(key);
        page.expect_text("#verdict", "The search was stopped.");
        page.server.await_children(0);
    }
    (1..=2).for_each(|count| page.browser.click("#run", count));
    page.browser.expect("[text('#run'), text('#progress').includes('open goals')]", "Stop,true");
    page.browser.call("Page.close", json!({}));
    page.server.await_children(0);
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_stopped_search_shows_its_best_bounds() {
    let mut page = Page::open();
    page.pick_example("Ackermann's function");
    page.browser.evaluate("(all('#question')[0].value = 'runtime', all('#seconds')[0].value = '3600')");
    page.activate("#run");
    page.browser.expect("text('#progress').includes('so far')", "true");
    page.browser.press("Escape");
    let shown = "[text('#verdict').slice(0, 11), text('#proof') !== '', text('#run')]";
    page.browser.expect(shown, "WORST_CASE(,true,Answer");
    page.browser.expect("text('#note').startsWith('The search was stopped.')", "true");
    page.server.await_children(0);
    page.close();
}

const TEXTS: &str = "all('#rules, #interpretation').map((field) => field.value).join('|')";

#[test_with::env(CHROMIUM)]
#[test]
fn back_and_undo_restore_what_an_example_or_the_sums_have_replaced() {
    let typed = "f(x) -> x\ng(x) -> x|f(x) = 7x + 1";
    let mut page = Page::open();
    page.replace("#rules", "f(x) -> x\ng(x) -> x");
    page.next_tool();
    page.replace("#interpretation", "f(x) = 7x + 1");
    page.browser.expect("all('#reading.stale').length", "0");

    let sums = |page: &mut Page| page.activate("#template");
    let example = |page: &mut Page| page.pick_example("Sorting a word");
    for replace in [&sums as &dyn Fn(&mut Page), &example] {
        replace(&mut page);
        let replaced = page.browser.evaluate(TEXTS);
        assert_ne!(replaced, typed);
        for (step, texts) in [("back", typed), ("forward", &replaced), ("back", typed)] {
            page.browser.evaluate(&format!("history.{step}()"));
            page.browser.expect(TEXTS, texts);
        }
    }

    page.browser.expect("all('#reading.stale').length", "0");
    sums(&mut page);
    page.browser.tab_to("#interpretation");
    page.browser.press("Control+z");
    page.browser.expect(TEXTS, typed);
    // The interpretation is replaced while its tab is not shown.
    page.next_tool();
    example(&mut page);
    page.browser.evaluate("all('#tab-interpret')[0].click()");
    page.browser.press("Control+z");
    page.browser.expect("all('#rules')[0].value", "f(x) -> x\ng(x) -> x");
    page.browser.press("Control+z");
    page.browser.expect(TEXTS, typed);
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn a_reload_keeps_the_last_key() {
    let mut page = Page::open();
    page.replace("#rules", "a -> b");
    page.browser.type_in("\nb -> c");
    page.browser.evaluate("window.isOld = true");
    page.browser.call("Page.reload", json!({}));
    page.browser.expect("[window.isOld, all('#rules')[0].value]", ",a -> b\nb -> c");
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn names_stay_text_everywhere() {
    let mut page = Page::open();
    let name = "<img src=x onerror=alert(1)>";
    let shows = |selector: &str| format!("[text({selector:?}).includes({name:?}), all('img').length]");
    page.replace("#rules", &format!("(format TRS) (fun |{name}| 1) (fun a 0) (rule a (|{name}| a))"));
    page.ask("NO");
    page.activate("#loop .next");
    for part in ["#reading", "#proof", "#loop"] {
        page.browser.expect(&shows(part), "true,0");
    }
    page.next_tool();
    page.activate("#template");
    page.browser.expect(&shows("#grades"), "true,0");
    page.next_tool();
    page.replace("#term", "a");
    page.browser.expect(&shows("#reduction"), "true,0");
    page.replace("#rules", &format!("(format TRS) (fun |{name}| 1) (rule (|{name}| x x) x)"));
    page.browser.expect(&shows("#rules-remarks"), "true,0");
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn each_example_has_its_answer_and_fits_narrow_and_wide_screens() {
    let answers = [
        ("Addition", "YES"),
        ("Multiplication", "YES"),
        ("Ackermann's function", "YES"),
        ("Division, by dependency pairs", "YES"),
        ("Sorting a word", "YES"),
        ("Toyama's loop", "NO"),
        ("A word that grows for ever", "NO"),
        ("Euclid's algorithm, on integers", "YES"),
        ("A counter that misses its end", "NO"),
        ("Summing a list, with guards", "YES"),
        ("Reversing a list: how many steps?", "WORST_CASE(Omega(n^2),O(n^2))"),
        ("Huet's system: confluent?", "NO"),
        ("Two systems: do they commute?", "YES"),
        ("Even numbers, with conditions", "YES"),
        ("Conditions: confluent?", "NO"),
        ("Conditions: infeasible?", "YES"),
        ("Groups: completion", "YES"),
        ("Abelian groups: completion modulo AC", "YES"),
        ("The cola gene: equal words?", "YES"),
        ("Groups, in TPTP: the file's goal", "YES"),
        ("Berry's function: sequential?", "orthogonal"),
        ("A growing constant: a formula", "YES"),
        ("Combinators: unique normal forms?", "YES"),
        ("Combinators: a term without end", "NO"),
        ("Combinators: S K K is the identity", "YES"),
        ("A reduction graph", "1 normal form"),
        ("A reduction by hand: standard?", "YES"),
        ("A path order by hand", "YES"),
    ];
    let mut page = Page::open();
    page.browser.expect("all('#example option').length - 1", &answers.len().to_string());
    for (title, answer) in answers {
        page.pick_example(title);
        page.browser.press("Control+Enter");
        page.browser.expect(&format!("text('#verdict').includes({answer:?}) || text('#verdict')"), "true");
        for width in [340, 1400] {
            page.browser.emulate(width, "light");
            page.browser.expect("document.documentElement.scrollWidth <= innerWidth", "true");
        }
        let uses_other_tools =
            page.browser.evaluate("all('#term, #interpretation').some((field) => field.value)");
        if uses_other_tools == "false" {
            continue;
        }
        for _ in 0..3 {
            page.next_tool();
            page.browser.expect("[all('.stale').length, text('.remarks li, #validity:not(.yes)')]", "0,");
        }
    }
    page.close();
}

#[test_with::env(CHROMIUM)]
#[test]
fn the_page_follows_the_colour_scheme_and_the_width() {
    let mut page = Page::open();
    let look = "[getComputedStyle(document.body).backgroundColor, all('#tools')[0].offsetTop == all('#problem')[0].offsetTop]";
    page.browser.emulate(1400, "light");
    page.browser.expect(look, "rgb(255, 255, 255),true");
    page.browser.emulate(380, "dark");
    page.browser.expect(look, "rgb(20, 23, 28),false");
    page.close();
}
