//! Results, lists and tables: as people save them, and past their limits.

use crate::command::Folder;
use crate::common::assert_has;

fn with_results() -> Folder {
    let folder = Folder::with(&[("p.trs", "a -> b")]);
    folder.run("dwindle batch p.trs --out=r.jsonl", 0);
    folder
}

fn refuses(folder: &Folder, line: &str, message: &str) {
    let run = folder.run(&format!("ulimit -v 1048576; {line}"), 2);
    assert!(run.err.len() < 1_000, "{line}: {} bytes", run.err.len());
    assert_has(&run.err, message);
}

#[test]
fn endless_input_is_refused() {
    let folder = with_results();
    let cases = [
        ("dwindle report /dev/zero", "/dev/zero:1:1: a line of results may have 256 MiB"),
        ("yes '' | dwindle report -", "<stdin>:500001:1: a file of results may have 500000 lines"),
        ("truncate -s 8G big; dwindle batch p.trs --out=big", "big:1:1: a line of results may have"),
        ("dwindle batch p.trs --out=new --expect=/dev/zero", "the limit is 16 MiB"),
        ("yes | head -n 500001 | dwindle batch p.trs --out=new --expect=-", "a table may have 500000 lines"),
        ("dwindle batch - --out=new </dev/zero", "<stdin> is too large: the limit is 64 MiB"),
        ("yes p.trs | head -n 500001 | dwindle batch - --out=new", "a list may have 500000 lines"),
    ];
    for (line, message) in cases {
        refuses(&folder, line, message);
    }
}

#[test]
fn a_bad_line_is_named_and_not_quoted_whole() {
    let folder = with_results();
    let (good, long) = (folder.read("r.jsonl"), "x".repeat(1 << 20));
    let cases = [
        ("report bad", format!("{good}{long}\n"), "bad:2:1: "),
        ("report bad", format!("{good}\"{long}\"\n"), "bad:2:"),
        ("report bad", good.replace("YES", &long), "unknown answer `xxx"),
        ("report bad", good.replace("dwindle-result", &long), "bad:1:1: version 4 of the format xxx"),
        ("batch bad --out=new", format!("p.trs\n{long}\n"), "bad:2:1: a path may have 4096 bytes"),
        ("batch bad --out=new", "p.trs\n\nq.trs\n".to_owned(), "bad:3:1: cannot find q.trs"),
        (
            "batch p.trs --out=new --expect=bad",
            format!("problem,answer,category\np.trs,YES,{long}"),
            "bad:2:1: ",
        ),
    ];
    for (command, content, message) in cases {
        folder.write("bad", &content);
        refuses(&folder, &format!("dwindle {command}"), message);
    }
}

#[test]
fn a_full_file_of_results_still_opens() {
    let folder = with_results();
    folder.run("yes '' | head -n 499999 >>r.jsonl", 0);
    refuses(&folder, "dwindle batch p.trs --out=r.jsonl --timeout=50", "r.jsonl is full");
    folder.prints("dwindle report r.jsonl", "1 (100.0%)");
}

#[test]
fn results_open_as_editors_save_them() {
    let folder = with_results();
    let clean = folder.read("r.jsonl");
    let marked = format!("\u{feff}{}\r\n", clean.replace('\n', "\r\n"));
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for content in [marked.as_bytes(), &utf16] {
        std::fs::write(folder.path("saved"), content).unwrap();
        assert_eq!(folder.run("dwindle report saved --format=jsonl", 0).out, clean);
        folder.prints("dwindle batch p.trs --out=r.jsonl --expect=saved", "1 have an expected");
    }
}
