//! `dwindle serve`, as its clients see it. `browser/page.rs` tests the page.

mod limits;
mod rewriting;
pub mod server;
mod tasks;

use serde_json::json;

use crate::command::{Folder, refusal};
use crate::common::assert_has;
use server::{Response, Server};

#[test]
fn it_listens_on_loopback_and_says_when_its_port_is_taken() {
    let server = Server::start("");
    let port = server.address.strip_prefix("127.0.0.1:").unwrap();
    assert_has(&refusal(&format!("serve --port={port}"), ""), "cannot listen on 127.0.0.1:");
}

#[test]
fn the_page_may_load_nothing_from_elsewhere() {
    let page = Server::start("").get("/");
    assert_eq!(page.status, 200);
    assert_has(&page.head, "content-security-policy: default-src 'none'; script-src 'self';");
    assert!(!page.body.contains("://"));
}

#[test]
fn foreign_hosts_and_origins_are_refused() {
    let server = Server::start("--host=lab.test");
    for (headers, status) in [
        ("Host: localhost:9000\r\n", 200),
        ("Host: [::1]:9000\r\nOrigin: http://[::1]:9000\r\n", 200),
        ("Host: LAB.test\r\nOrigin: https://lab.test\r\n", 200),
        ("", 403),
        ("Host: other.test\r\n", 403),
        ("Host: other.test\r\nOrigin: http://other.test\r\n", 403),
        ("Host: localhost.other.test\r\n", 403),
        ("Host: other.test@localhost\r\n", 403),
        ("Host: 192.0.2.1\r\n", 403),
        ("Host: localhost\r\nHost: other.test\r\n", 403),
        ("Host: localhost\r\nOrigin: http://other.test\r\n", 403),
        ("Host: localhost:9000\r\nOrigin: http://localhost:9001\r\n", 403),
        ("Host: localhost\r\nOrigin: null\r\n", 403),
    ] {
        assert_eq!(Response::of(server.open("GET /", headers, "")).status, status, "{headers}");
        let request = json!({"task": "read", "rules": "a -> b"}).to_string();
        let posted =
            server.open("POST /work", &format!("{headers}Content-Type: application/json\r\n"), &request);
        assert_eq!(Response::of(posted).status, status, "{headers}");
    }
}

#[test]
fn bad_requests_are_refused_with_a_reason() {
    let server = Server::start("");
    let own = server.own_headers();
    let large = json!({"task": "read", "rules": "a -> b\n".repeat(200_000)}).to_string();
    for (headers, body, status, reason) in [
        (&own[..], "{", 400, "malformed"),
        (&own, r#"{"task": "convert", "rules": ""}"#, 400, "unknown variant"),
        (&own, &large, 413, "at most 256 KiB"),
        ("Host: localhost\r\nContent-Type: text/plain\r\n", "{}", 415, "application/json"),
    ] {
        let response = Response::of(server.open("POST /work", headers, body));
        assert_eq!(response.status, status);
        assert_has(response.last_event()["failure"].as_str().unwrap(), reason);
    }
}

#[test]
fn no_file_that_a_request_names_is_read() {
    let folder = Folder::with(&[("secret.trs", "secret -> b"), ("secret.p", "cnf(a, axiom, secret = b).")]);
    let [rules, clauses] = ["secret.trs", "secret.p"].map(|name| folder.path(name).display().to_string());
    let server = Server::start("");
    for path in ["/Cargo.toml", "/../Cargo.toml", "/%2e%2e/Cargo.toml", &rules] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
    for request in [
        json!({"task": "read", "rules": rules}),
        json!({"task": "read", "rules": format!("include('{clauses}').")}),
        json!({"task": "read", "rules": "include('Cargo.toml')."}),
        json!({"task": "grade", "rules": "a -> b", "interpretation": rules}),
    ] {
        let event = server.work(request);
        let file = &event["mistake"]["file"];
        assert!(*file == "rules" || *file == "interpretation", "{event}");
        assert!(!event.to_string().contains("secret -> b"), "{event}");
    }
}
