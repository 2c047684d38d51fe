//! Drives headless Chromium through its debugging pipe, which takes JSON messages that end in a zero byte.
//!
//! A crate would replace little more than `call`, and slow down every clean build. fantoccini 0.22 adds 59 crates, and
//! needs chromedriver and an async runtime; headless_chrome and chromiumoxide generate the whole protocol.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{eventually, required};

const FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
];

/// What expressions may use.
const HELPERS: &str = "const all = (selector) => [...document.querySelectorAll(selector)];
                       const text = (selector) => all(selector).map((found) => found.innerText).join('|');";

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<String>,
    calls: u64,
    folder: TempDir,
    /// Uncaught exceptions, and what the page was not allowed or not able to load.
    pub complaints: Vec<Value>,
}

impl Browser {
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new("sh");
        // The pipe is on the descriptors 3 and 4.
        command.args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 >/dev/null 2>&1"#]).arg(required("CHROMIUM"));
        command.args(FLAGS).arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
        // Chromium refuses to start its sandbox as root.
        command.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, session: None, calls: 0, folder, complaints: Vec::new() };
        let downloads = json!({"behavior": "allow", "downloadPath": browser.path("")});
        browser.call("Browser.setDownloadBehavior", downloads);
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached =
            browser.call("Target.attachToTarget", json!({"targetId": target["targetId"], "flatten": true}));
        browser.session = attached["sessionId"].as_str().map(String::from);
        browser.call("Runtime.enable", json!({}));
        browser.call("Log.enable", json!({}));
        browser
    }

    /// In the folder that downloads go to.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            message["sessionId"] = json!(session);
        }
        write!(self.process.stdin.as_mut().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium has ended");
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            if reply["id"] == self.calls {
                // A page that is being left evaluates nothing, and `expect` then asks the next.
                assert!(reply["error"].is_null() || method == "Runtime.evaluate", "{method}: {reply}");
                return reply["result"].take();
            } else if reply["method"] == "Runtime.exceptionThrown"
                || reply["params"]["entry"]["level"] == "error"
            {
                self.complaints.push(reply);
            }
        }
    }

    pub fn visit(&mut self, address: &str) {
        self.call("Page.navigate", json!({"url": address}));
        self.expect("document.readyState", "complete");
    }

    pub fn show(&mut self, page: &str) {
        std::fs::write(self.path("page.html"), page).unwrap();
        self.visit(&format!("file://{}", self.path("page.html").display()));
    }

    pub fn emulate(&mut self, width: u32, scheme: &str) {
        let screen = json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", screen);
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        self.call("Emulation.setEmulatedMedia", features);
    }

    /// As a string, or else the exception.
    pub fn evaluate(&mut self, expression: &str) -> String {
        let script = format!("{{ {HELPERS} String({expression}) }}");
        let reply = self.call("Runtime.evaluate", json!({"expression": script}));
        reply["result"]["value"].as_str().map_or_else(|| reply.to_string(), String::from)
    }

    /// Waits until the expression has this value.
    pub fn expect(&mut self, expression: &str, expected: &str) {
        eventually(&format!("`{expected}` from {expression}"), || {
            let value = self.evaluate(expression);
            if value == expected { Ok(()) } else { Err(value) }
        });
    }

    /// Into the field that has the focus.
    pub fn type_in(&mut self, text: &str) {
        self.call("Input.insertText", json!({"text": text}));
    }

    /// A key such as `Tab` or `Control+Enter`.
    pub fn press(&mut self, keys: &str) {
        let (modifier, key) = keys.split_once('+').unwrap_or(("", keys));
        let modifiers = if modifier == "Control" { 2 } else { 0 };
        let codes = [
            ("Tab", 9),
            ("Enter", 13),
            ("Escape", 27),
            ("End", 35),
            ("ArrowRight", 39),
            ("a", 65),
            ("z", 90),
        ];
        let (_, code) = codes.into_iter().find(|(name, _)| *name == key).unwrap();
        for kind in ["keyDown", "keyUp"] {
            let text = if keys == "Enter" && kind == "keyDown" { "\r" } else { "" };
            let event = json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "modifiers": modifiers, "text": text});
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    /// On the first character of the element. The second click of a double one has the `count` 2.
    pub fn click(&mut self, selector: &str, count: u32) {
        let element = format!("all({selector:?})[0]");
        self.evaluate(&format!("{element}.scrollIntoView({{block: 'nearest'}})"));
        let [x, y] = ["left + 4", "top + 8"].map(|side| {
            self.evaluate(&format!("{element}.getClientRects()[0].{side}")).parse::<f64>().unwrap()
        });
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": count});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Waits until the element is what shows at its own first character.
    pub fn expect_in_view(&mut self, selector: &str) {
        let corner = format!("all({selector:?})[0].getClientRects()[0]");
        let found = format!("document.elementFromPoint({corner}.left + 2, {corner}.top + 8)");
        self.expect(&format!("{found}?.closest('.editor, li')?.contains(all({selector:?})[0])"), "true");
    }

    /// Presses Tab until the element has the focus.
    pub fn tab_to(&mut self, selector: &str) {
        for _ in 0..60 {
            if self.evaluate(&format!("document.activeElement.matches({selector:?})")) == "true" {
                return;
            }
            self.press("Tab");
        }
        panic!("the keyboard does not reach {selector}");
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends, with all its processes, when the pipe closes.
        _ = self.process.wait();
    }
}
