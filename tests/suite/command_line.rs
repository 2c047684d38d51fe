//! The `dwindle` command.

mod cutoffs;
mod text;

use std::io::Write;

use crate::command::{Folder, finish, output, run, shell, start};
use crate::common::{BINARY_COUNTER, assert_has, assert_starts, files, in_project};

#[test]
fn the_competitions_flags_work() {
    assert_eq!(output("--name", ""), "Dwindle\n");
    let certificate =
        output("--timeout=60 --category=TRS_Innermost --cert tests/traps/toyama_innermost.ari", "");
    assert!(certificate.starts_with("YES\n<?xml") && certificate.contains("<innermost/>"));
    let standard = output("prove --proof=none --category=TRS_Standard tests/traps/toyama_innermost.ari", "");
    assert_eq!(standard, "NO\n");
    let verdict = output("check --category=TRS_Innermost tests/traps/toyama_innermost.ari -", &certificate);
    assert_starts(&verdict, "VALID\n");
    let for_other_strategy = run("check tests/traps/toyama_innermost.ari -", &certificate);
    assert!(for_other_strategy.status == 1 && for_other_strategy.out.starts_with("INVALID\n"));
}

#[test]
fn explain_derives_the_constraints_of_addition() {
    let text = output("--explain problems/addition.ari", "");
    let lines = [
        "+(x, y) = dx + ey + f",
        "(e - 1)y + da + f > 0",
        "(e - be)y + dc + f - bf - c > 0",
        "s: b >= 1, c >= 0",
        "e - be >= 0",
    ];
    for line in lines {
        assert!(text.lines().any(|printed| printed.trim() == line), "{line} is missing from {text}");
    }
}

#[test]
fn every_polynomial_option_gives_a_proof_that_checks() {
    let choices = [
        "--shape=simple",
        "--shape=simple-mixed --bound=2",
        "--shape=quadratic",
        "--degree=3",
        "--domain=int",
        "--domain=rat",
        "--domain=real",
        "--carrier-from=2",
        "--encoding=arithmetic",
        "--solver=z3",
    ];
    for choice in choices {
        let proof = output(&format!("--direct {choice} --timeout=600 problems/multiplication.ari"), "");
        let definitions =
            proof.split_once("interpretation:\n").and_then(|(_, rest)| rest.split("\n\n").next());
        let verdict = output("check problems/multiplication.ari -", definitions.expect(&proof));
        assert!(verdict.starts_with("VALID"), "{choice}");
        let certificate = output(&format!("{choice} --timeout=600 --cert problems/multiplication.ari"), "");
        assert!(output("check problems/multiplication.ari -", &certificate).starts_with("VALID"), "{choice}");
    }
}

#[test]
fn a_negative_coefficient_is_found_where_it_is_needed() {
    // Within the bound, these rules leave f(0) = 1, f(1) = 2 and f(2) > 6.
    let rules =
        "(VAR x) (RULES  s(x) -> x  f(0) ->= s(0)  s(0) ->= f(0)  f(s(0)) ->= s(s(0))  s(s(0)) ->= f(s(0))
                 f(s(s(0))) -> s(s(s(s(s(s(0)))))))";
    let proof = output("--direct --shape=quadratic --bound=2 --timeout=600 -", rules);
    assert!(proof.contains("f(x) = 2x^2 - x + 1"), "{proof}");
}

#[test]
fn maybe_says_what_was_tried_and_what_remains() {
    let text = output("--direct --timeout=1 problems/multiplication-swapped.ari", "");
    assert!(text.starts_with("MAYBE\n"), "{text}");
    let text = output("--methods=lpo -", "(VAR x) (RULES a -> b  f(f(x)) -> f(g(f(x))))");
    let ending = "Tried: lpo.\n\nThe only variable is x.\n\nThese rules remain:\n    f(f(x)) -> f(g(f(x)))    [<stdin>:1]\n";
    assert!(text.ends_with(ending), "{text}");
    let text = output("--methods=lpo --proof=json -", "(RULES a -> a)");
    assert_has(&text, r#""version":1,"answer":"MAYBE""#);
}

#[test]
fn reaching_the_memory_limit_drops_attempts_and_not_the_answer() {
    assert_eq!(output("--memory=1 --proof=none problems/ackermann.ari", ""), "YES\n");
    // No proof of this system has a certificate.
    let starved = run("-v --memory=1 --timeout=600 --proof=cpf2 problems/barendregt-klop-left.ari", "");
    assert!(starved.status == 0 && starved.out.starts_with("MAYBE\nEvery attempt"), "{}", starved.out);
}

#[test]
fn only_restricts_the_answer() {
    assert_eq!(output("--only=no --timeout=0.3 --proof=none problems/addition.ari", ""), "MAYBE\n");
    assert_eq!(output("--only=yes --timeout=0.3 --proof=none tests/traps/extra_variable.ari", ""), "MAYBE\n");
}

#[test]
fn proofs_and_queries_go_to_files() {
    let folder = tempfile::tempdir().unwrap();
    let place = folder.path().display();
    let call = format!("--proof=json --output={place}/proof --dump-smt={place}/smt problems/addition.ari");
    assert_eq!(output(&call, ""), "YES\n");
    assert!(output(&format!("check problems/addition.ari {place}/proof"), "").starts_with("VALID"));
    let query = std::fs::read_to_string(&files(folder.path(), ".smt2")[0]).unwrap();
    assert!(query.starts_with("(declare-const") && query.ends_with("(check-sat)\n"));
}

#[test]
fn convert_writes_the_format_asked_for() {
    let converted = output("convert - --to=ari", "(VAR x) (RULES f(x) -> 0)");
    assert_eq!(converted, "(format TRS)\n(fun f 1)\n(fun |0| 0)\n(rule (f x) |0|)\n");
}

#[test]
fn bad_input_and_usage_exit_with_2() {
    let cases = [
        ("-", "(VAR x)\n(RULES f(x) -> f)", "<stdin>:2:16"),
        ("missing.ari", "", "cannot read missing.ari"),
        ("--methods=magic -", "", "possible values"),
        ("--category=TRS_Magic -", "", "TRS_Standard"),
        ("--memory=much -", "", "expected a size"),
        ("--timeout=0 -", "", "positive number"),
        ("--category=TRS_Standard -", "(STRATEGY INNERMOST) (RULES a -> b)", "innermost strategy"),
        ("check problems/addition.ari -", "s(x) = ", "expected a number"),
    ];
    for (arguments, input, message) in cases {
        let run = run(arguments, input);
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{arguments}");
        assert_has(&run.err, message);
    }
}

#[test]
fn an_unknown_step_is_unsupported_by_name() {
    let certificate = output("--cert problems/addition.ari", "").replace("ruleRemoval", "magicStep");
    let run = run("check problems/addition.ari -", &certificate);
    assert!(run.status == 1 && run.out.starts_with("UNSUPPORTED\n") && run.out.contains("magicStep"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = start("-");
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"(RULES a -> b)").unwrap();
    let run = finish(child);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
fn the_timeout_holds_even_if_the_input_never_comes() {
    let mut child = start("--timeout=0.2 -");
    let _open_input = child.stdin.take();
    assert!(finish(child).out.starts_with("MAYBE\n"));
}

#[test]
fn normalize_follows_the_strategy() {
    let rules = "(VAR x y) (RULES k(x, y) -> x  a -> b  e -> e)";
    assert_eq!(output("normalize - 'k(a, e)' --strategy=leftmost-outermost", rules), "b\n");
    let steps = |strategy| {
        output(&format!("normalize - 'p(k(a, a), a)' --trace --strategy={strategy}"), rules).lines().count()
            - 2
    };
    let strategies = ["leftmost-innermost", "parallel-innermost", "leftmost-outermost", "parallel-outermost"];
    assert_eq!(strategies.map(steps), [4, 2, 3, 2]);
    assert_eq!(output("normalize tests/traps/map_frozen_call.trs from(0)", ""), "cons(0, from(s(0)))\n");
    assert_eq!(output("normalize - 'a a b'", "(RULES a b -> b a)"), "b a a\n");
}

#[test]
fn normalize_prints_no_message_in_the_place_of_a_normal_form() {
    let rules = &format!("(VAR x) (RULES e -> e  d(x) -> d(p(x, x))  {BINARY_COUNTER})");
    let cases = [
        ("e", "runs in a cycle"),
        ("count(nil) --steps=7", "within 7 steps"),
        ("d(a)", "too large"),
        ("count(nil) --steps=1000000000000 --timeout=0.2", "time ran out"),
    ];
    for (arguments, reason) in cases {
        let run = run(&format!("normalize - {arguments}"), rules);
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{arguments}");
        assert!(run.err.contains(reason), "{}", run.err);
    }
    let traced = run("normalize - e --steps=1 --trace", rules);
    assert!(traced.status == 1 && traced.out.starts_with('\n') && traced.out.contains("by e -> e"));
}

#[test]
fn a_large_normal_form_is_printed_in_full() {
    let term = format!("{}a{}", "d(".repeat(14), ")".repeat(14));
    let text = output(&format!("normalize - {term}"), "(VAR x) (RULES d(x) -> p(x, x))");
    assert_eq!(text.matches('a').count(), 1 << 14);
}

#[test]
fn normalize_shows_the_values_falling() {
    let witness = "0 = 1\ns(x) = x + 1\n+(x, y) = 2x + y";
    let text = output("normalize problems/addition.ari '+(s(s(0)), 0)' --witness -", witness);
    assert!(text.starts_with("s(s(0))\n") && text.ends_with("7 > 6 > 5 > 3\n"), "{text}");
    let wrong = run("normalize problems/addition.ari 0 --witness -", "0 = 1\ns(x) = x + 1\n+(x, y) = x + y");
    assert!(wrong.status == 2 && wrong.err.contains("not valid"), "{}", wrong.err);
}

#[test]
fn what_cpf_cannot_express_is_maybe_with_the_reason() {
    for trap in ["map_frozen_call.trs", "outermost_guard.trs", "theory_c.ari", "condition_calls_itself.trs"] {
        let text = output(&format!("--cert tests/traps/{trap}"), "");
        assert!(text.starts_with("MAYBE\nCPF cannot express"), "{text}");
    }
    assert!(output("tests/traps/condition_blocks_loop.trs", "").contains("terminate operationally"));
}

#[test]
fn only_a_terminal_gets_colours() {
    let on_terminal = |variables: &str| {
        let line = format!(
            "{variables} python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' dwindle problems/addition.ari"
        );
        shell(&in_project(""), &line).out
    };
    assert!(on_terminal("TERM=xterm NO_COLOR=").contains("\x1b[1;32mYES"));
    assert!(on_terminal("TERM=xterm NO_COLOR=1").starts_with("YES\r\nThe variables"));
    assert!(!output("problems/addition.ari", "").contains('\x1b'));
}

const ENDLESS: &str = "(RULES a -> a)";
const EASY: &str = "(RULES a -> b)";

#[test]
fn seconds_may_follow_the_file() {
    assert_eq!(output("problems/addition.ari 600 --proof=none", ""), "YES\n");
    let mut child = start("- 0.2");
    let _open_input = child.stdin.take();
    assert!(finish(child).out.starts_with("MAYBE\n"));
    for arguments in ["- 5 --timeout=5", "- 0", "- other.trs"] {
        assert_eq!(run(arguments, EASY).status, 2, "{arguments}");
    }
}

#[test]
fn without_a_file_a_pipe_is_read() {
    for arguments in ["", "--proof=none", "prove", "confluence", "complete"] {
        assert!(output(arguments, EASY).starts_with("YES\n"), "{arguments}");
    }
    assert!(output("convert --to=ari", EASY).starts_with("(format TRS)"));
    let folder = Folder::with(&[("p.trs", ENDLESS)]);
    assert!(folder.run("dwindle <p.trs", 0).out.starts_with("NO\n"));
    folder.refuses("dwindle </dev/null", "Examples:");
    folder.refuses("dwindle --proof=none </dev/null", "<FILE>");
}

#[test]
fn a_mistyped_subcommand_gets_a_suggestion() {
    let folder = Folder::with(&[("repor", EASY)]);
    for (typed, meant) in
        [("chek p.trs w.txt", "check"), ("normalise p.trs a", "normalize"), ("method", "methods")]
    {
        folder.refuses(&format!("dwindle {typed}"), &format!("did you mean `dwindle {meant}`"));
    }
    assert!(folder.run("dwindle repor", 0).out.starts_with("YES\n"));
    folder.refuses("dwindle check.trs", "cannot read check.trs");
    folder.prints("dwindle help check", "WITNESS");
}

#[test]
fn every_subcommand_prints_the_warnings_once() {
    let folder = Folder::with(&[
        ("p.trs", "(VAR x) (RULES f(x) -> x) (STARTTERM CONSTRUCTOR-BASED)"),
        ("w.txt", "f(y) = y + 1"),
    ]);
    let commands = [
        "p.trs",
        "check p.trs w.txt",
        "convert p.trs --to=wst",
        "normalize p.trs x",
        "confluence p.trs",
        "complete p.trs",
        "equal p.trs x x",
    ];
    for command in commands {
        let run = folder.run(&format!("dwindle {command}"), 0);
        assert_starts(&run.err, "warning: p.trs:1:");
        assert_eq!(run.err.lines().count(), 1, "{command}: {}", run.err);
    }
}

#[test]
fn an_output_is_never_an_input() {
    let folder = Folder::with(&[("p.trs", EASY), ("order", "lpo: a > b")]);
    folder.run("ln -s p.trs soft; ln p.trs hard; dwindle batch p.trs --out=r.jsonl", 0);
    folder.write("queries/query-0001.smt2", EASY);
    let contents = || ["p.trs", "order", "r.jsonl"].map(|name| folder.read(name));
    let before = contents();
    let commands = [
        "p.trs -o p.trs",
        "p.trs -o soft",
        "soft -o ./hard",
        "-o p.trs <p.trs",
        "p.trs -o /dev/stdout >>p.trs",
        "convert p.trs --to=ari -o soft",
        "confluence p.trs -o p.trs",
        "complete p.trs --order=order -o order",
        "equal p.trs a b --order=order -o order",
        "report r.jsonl --output=r.jsonl --format=csv",
        "batch . --out=hard",
        "batch p.trs --out=r.jsonl --expect=r.jsonl --timeout=50",
        "normalize p.trs a -o soft",
        "normalize p.trs a --witness=order -o order",
        "queries/query-0001.smt2 --dump-smt=queries",
    ];
    for command in commands {
        folder.refuses(&format!("dwindle {command}"), "choose another file");
        assert_eq!(contents(), before, "{command}");
    }
}

#[test]
fn an_output_is_never_an_included_file() {
    let (outer, inner) = ("include('inner.p').", "cnf(a, axiom, a = b).");
    let goal = "include('outer.p'). cnf(g, negated_conjecture, a != b).";
    let folder =
        Folder::with(&[("t.p", goal), ("inc/outer.p", outer), ("inc/inner.p", inner), ("inc/proof", "old")]);
    folder.run("ln -s inc/inner.p link; mkfifo never", 0);
    for command in ["equal t.p", "equal t.p --solve", "complete t.p", "complete t.p --ordered"] {
        for path in ["inc/outer.p", "inc/inner.p", "link"] {
            folder.refuses(&format!("dwindle {command} --include=inc -o {path}"), "choose another file");
        }
    }
    let unread = folder.run("dwindle equal never --include=inc -o inc/inner.p --timeout=0.2", 0);
    assert!(unread.out.starts_with("MAYBE\n") && unread.err.contains("left as it is"), "{}", unread.err);
    assert_eq!([folder.read("inc/outer.p"), folder.read("inc/inner.p")], [outer, inner]);

    folder.run("dwindle equal t.p --include=inc -o inc/proof", 0);
    assert_ne!(folder.read("inc/proof"), "old");
}

#[test]
fn an_output_that_cannot_be_written_fails_before_the_problem_is_read() {
    let folder = Folder::with(&[("file", "")]);
    folder.run("ln -s cycle cycle; ln -s missing/proof dangling", 0);
    for path in ["missing/proof", ".", "new/", "file/proof", "cycle", "dangling", "/dev/fd/77"] {
        let run = folder.run(&format!("dwindle absent.trs -o {path}"), 2);
        assert!(run.err.starts_with(&format!("error: cannot write {path}: ")), "{}", run.err);
    }
}

#[test]
fn an_output_is_replaced_only_by_a_complete_file() {
    let folder = Folder::with(&[("proof", "old"), ("broken.trs", "(RULES a ->")]);
    let full_disk = r#"trap '' XFSZ; ulimit -f 1; dwindle --cert "$PROJECT/problems/addition.ari""#;
    for name in ["proof", "new"] {
        assert_eq!(folder.run(&format!("{full_disk} -o {name}"), 2).out, "");
        folder.run(&format!("dwindle broken.trs -o {name}"), 2);
    }
    assert_eq!(folder.read("proof"), "old");
    assert_eq!(folder.run("ls -A", 0).out, "broken.trs\nproof\n");
}

#[test]
fn an_output_keeps_its_links_and_its_mode() {
    let folder = Folder::with(&[("p.trs", EASY), ("sub/old", "")]);
    folder.run("chmod 600 sub/old; ln -s old sub/link; ln -s new sub/dangling", 0);
    folder.run("umask 027; dwindle p.trs --cert -o sub/link && dwindle p.trs --cert -o sub/dangling", 0);
    let modes = folder.run("ls -l sub | sed 1d | cut -c 1-10 | sed 's/^l.*/link/'", 0).out;
    assert_eq!(modes, "link\nlink\n-rw-r-----\n-rw-------\n");
    assert!(folder.read("sub/old").starts_with("<?xml") && folder.read("sub/new").starts_with("<?xml"));
}

#[test]
fn an_output_may_be_a_stream() {
    let folder = Folder::with(&[("p.trs", EASY)]);
    let cases = [
        ("-o /dev/stdout", "YES\n<?xml"),
        ("-o /dev/stdout >log; cat log", "YES\n<?xml"),
        ("-o /dev/stderr 2>>log >/dev/null; cat log", "earlier\n<?xml"),
        ("-o /dev/null; test -c /dev/null", "YES\n"),
        ("-o pipe >/dev/null & cat pipe; wait $!; test -p pipe", "<?xml"),
    ];
    folder.run("mkfifo pipe", 0);
    for (rest, start) in cases {
        let run = folder.run(&format!("set -e; echo earlier >log; dwindle p.trs --cert {rest}"), 0);
        assert!(run.out.starts_with(start), "{rest}: {}", run.out);
    }
}

#[test]
fn if_no_worker_can_start_the_answer_says_so() {
    let folder = Folder::with(&[("p.trs", EASY)]);
    // Somewhere among these limits there is room for the stack that reads the problem, and for no second one.
    let limits = "for mib in 350 400 450 500 550; do (ulimit -v $((mib * 1024)); dwindle p.trs --threads=2); done; true";
    let run = folder.run(limits, 0);
    assert_has(&run.out, "MAYBE\nNo worker could start: ");
    assert!(!run.out.contains("time ran out"), "{}", run.out);
    assert!(run.err.contains("only 0 of 2 workers"), "{}", run.err);
}
