//! Every child ends: with its time, its connection or the server.

use std::io::{BufRead, BufReader, Read};
use std::net::TcpStream;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

use super::server::{Response, Server, status};
use crate::common::{OPEN_PROBLEM, assert_has, eventually};

fn search(rules: &str) -> Value {
    json!({"task": "answer", "rules": rules})
}

/// With the child that does it.
fn running_search(server: &Server) -> (TcpStream, u32) {
    let connection = server.post(&search(OPEN_PROBLEM));
    // The response begins once the child has started.
    connection.peek(&mut [0]).unwrap();
    (connection, server.await_children(1)[0])
}

fn signal(child: u32, signal: Signal) {
    kill_process(Pid::from_raw(child as i32).unwrap(), signal).unwrap();
}

#[test]
fn a_search_tells_its_progress_and_ends_with_its_connection() {
    let server = Server::start("--threads=1 --timeout=600");
    let mut lines = BufReader::new(server.post(&search(OPEN_PROBLEM))).lines();
    assert!(lines.any(|line| line.unwrap().starts_with(r#"{"progress":"open goals: "#)));
    assert_eq!(server.children().len(), 1);
    drop(lines);
    server.await_children(0);
}

#[test]
fn a_search_ends_when_the_server_is_killed() {
    let mut server = Server::start("--threads=1 --timeout=600");
    let (_connection, child) = running_search(&server);
    server.process.kill().unwrap();
    // A container may have no process that waits for orphans.
    eventually("the end of the child", || match status(child) {
        None | Some(('Z', _)) => Ok(()),
        Some((state, _)) => Err(state),
    });
}

#[test]
fn a_child_that_dies_or_hangs_is_reported() {
    for (sent, seconds, reason) in
        [(Signal::KILL, 600, "without an answer"), (Signal::STOP, 3, "time ran out")]
    {
        let server = Server::start(&format!("--threads=1 --timeout={seconds}"));
        let (connection, child) = running_search(&server);
        signal(child, sent);
        assert_has(&Response::of(connection).last_event().to_string(), reason);
        server.await_children(0);
    }
}

#[test]
fn a_child_gets_the_limits_of_the_server() {
    let server = Server::start("--threads=1 --timeout=600 --memory=300");
    let (_connection, child) = running_search(&server);
    let arguments = std::fs::read_to_string(format!("/proc/{child}/cmdline")).unwrap().replace('\0', " ");
    assert_has(&arguments, " --timeout=600 --memory=300 --threads=1 ");
}

#[test]
fn a_request_can_shorten_its_time_but_not_lengthen_it() {
    for (allowed, asked) in [(100_000, 1), (1, 100_000)] {
        let server = Server::start(&format!("--threads=1 --timeout={allowed}"));
        let event = server.work(json!({"task": "answer", "rules": OPEN_PROBLEM, "seconds": asked}));
        assert_has(&event.to_string(), "time ran out");
    }
}

#[test]
fn typing_goes_on_while_all_searches_are_taken() {
    let server = Server::start("--jobs=1 --threads=1 --timeout=600");
    let (long, _) = running_search(&server);
    let refused = Response::of(server.post(&search("a -> b")));
    assert_eq!(refused.status, 503);
    assert_has(&refused.body, "busy");
    assert!(server.work(json!({"task": "read", "rules": "a -> b"}))["reading"].is_object());
    drop(long);
    server.await_children(0);
    assert_eq!(server.work(search("a -> b"))["answer"]["line"], "YES");
}

#[test]
fn forty_clients_each_get_an_answer_or_busy_and_leave_no_process() {
    let server = Server::start("--jobs=2 --threads=1 --timeout=1.5");
    let cases = [("f(f(x)) -> f(x)", "YES"), ("a -> f(a)", "NO"), (OPEN_PROBLEM, "MAYBE")];
    let clients: Vec<_> =
        cases.iter().cycle().take(40).map(|(rules, line)| (server.post(&search(rules)), line)).collect();
    assert!(server.children().len() <= 2);
    let mut statuses = Vec::new();
    for (connection, line) in clients {
        let response = Response::of(connection);
        let event = response.last_event();
        let is_late = event["answer"]["line"] == "MAYBE" || event["failure"] == "The time ran out.";
        match response.status {
            200 => assert!(event["answer"]["line"] == *line || is_late, "{event}"),
            503 => assert_has(&response.body, "busy"),
            other => panic!("{other}: {event}"),
        }
        statuses.push(response.status);
    }
    assert!(statuses.contains(&200) && statuses.contains(&503), "{statuses:?}");
    assert!(server.children().is_empty());
}

/// A reduction whose answer has about so many megabytes. On a slow machine its time runs out, which only makes a
/// test weaker.
fn large_answer(megabytes: usize) -> Value {
    let term = format!("f({}, 0)", "g".repeat(5_000 * megabytes));
    json!({"task": "reduce", "rules": "f(x, y) -> f(x, s(y))", "term": term, "redexes": "leftmost-innermost", "interpretation": ""})
}

fn peak_kibibytes(server: &Server) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{}/status", server.process.id())).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse().unwrap()
}

#[test]
fn a_client_that_stops_reading_costs_the_server_no_memory_and_loses_its_child() {
    let server = Server::start("");
    server.work(large_answer(1));
    let before = peak_kibibytes(&server);
    let mut clients = [(); 2].map(|()| server.post(&large_answer(25)));
    for client in &mut clients {
        client.take(4096).read_to_end(&mut Vec::new()).unwrap();
    }
    server.await_children(0);
    assert!(peak_kibibytes(&server) - before < 20 << 10, "{before} KiB became {}", peak_kibibytes(&server));
}

#[test]
fn an_answer_arrives_whole_or_is_refused() {
    let server = Server::start("");
    assert_eq!(server.work(large_answer(1))["reduction"]["frames"].as_array().unwrap().len(), 201);
    let refusal = server.work(large_answer(35))["failure"].to_string();
    assert!(refusal.contains("too large for the page") || refusal.contains("time ran out"), "{refusal}");
}
