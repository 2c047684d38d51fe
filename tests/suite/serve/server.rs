//! Starts `dwindle serve` on loopback, and talks to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use serde_json::Value;

use crate::command::start;
use crate::common::eventually;

pub struct Server {
    pub process: Child,
    /// The host and the port.
    pub address: String,
}

pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Server {
    pub fn start(options: &str) -> Self {
        let mut process = start(&format!("serve --port=0 {options}"));
        let mut link = String::new();
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut link).unwrap();
        let address =
            link.strip_prefix("http://").and_then(|rest| rest.strip_suffix("/\n")).unwrap().to_owned();
        Self { process, address }
    }

    /// Sends a request in HTTP/1.0, whose response comes without chunks.
    pub fn open(&self, method_and_path: &str, headers: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        let request =
            format!("{method_and_path} HTTP/1.0\r\n{headers}Content-Length: {length}\r\n\r\n{body}");
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    pub fn own_headers(&self) -> String {
        format!("Host: {0}\r\nOrigin: http://{0}\r\nContent-Type: application/json\r\n", self.address)
    }

    pub fn get(&self, path: &str) -> Response {
        Response::of(self.open(&format!("GET {path}"), &self.own_headers(), ""))
    }

    pub fn post(&self, request: &Value) -> TcpStream {
        self.open("POST /work", &self.own_headers(), &request.to_string())
    }

    /// The last event.
    pub fn work(&self, request: Value) -> Value {
        Response::of(self.post(&request)).last_event()
    }

    /// Those that have ended and were not waited for count too.
    pub fn children(&self) -> Vec<u32> {
        let processes = std::fs::read_dir("/proc").unwrap().flatten();
        let ids = processes.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        ids.filter(|id| status(*id).is_some_and(|(_, parent)| parent == self.process.id())).collect()
    }

    pub fn await_children(&self, count: usize) -> Vec<u32> {
        eventually(&format!("{count} children"), || {
            let children = self.children();
            if children.len() == count { Ok(children) } else { Err(children) }
        })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// The state and the parent of a process.
pub fn status(id: u32) -> Option<(char, u32)> {
    let line = std::fs::read_to_string(format!("/proc/{id}/stat")).ok()?;
    let mut fields = line.rsplit_once(") ")?.1.split(' ');
    Some((fields.next()?.parse().ok()?, fields.next()?.parse().ok()?))
}

impl Response {
    pub fn of(mut stream: TcpStream) -> Self {
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        let status = head.split(' ').nth(1).unwrap().parse().unwrap();
        Self { status, head: head.to_owned(), body: body.to_owned() }
    }

    pub fn last_event(&self) -> Value {
        serde_json::from_str(self.body.lines().last().unwrap()).unwrap()
    }
}
