//! A child process for each request. It ends with its answer, its time, its connection or the server.

use std::convert::Infallible;
use std::path::PathBuf;
use std::pin::Pin;
use std::process::Stdio;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use hyper::body::{Body, Bytes, Frame};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStderr, Command};
use tokio::sync::{Semaphore, mpsc};
use tokio::time::timeout;

use super::protocol::{Event, Request};
use super::settings::{Allowance, MAX_REPLY};

/// So long a request waits for a free place.
const PATIENCE: Duration = Duration::from_secs(2);
/// A child keeps its own deadline. It is killed if it is this late.
const GRACE: Duration = Duration::from_secs(2);

/// Places for children of one kind.
pub struct Pool {
    program: PathBuf,
    places: Arc<Semaphore>,
    allowance: Allowance,
}

/// The lines that a child prints. A connection that closes drops this, which ends the child.
pub struct Events(mpsc::Receiver<Bytes>);

impl Pool {
    pub fn new(size: usize, allowance: Allowance) -> std::io::Result<Self> {
        let places = Arc::new(Semaphore::new(size.min(Semaphore::MAX_PERMITS)));
        Ok(Self { program: std::env::current_exe()?, places, allowance })
    }

    /// Nothing if all places stay taken.
    pub async fn start(&self, request: &Request) -> Option<Events> {
        let place = timeout(PATIENCE, self.places.clone().acquire_owned()).await.ok()?;
        let (sender, receiver) = mpsc::channel(1);
        let line = serde_json::to_string(request).expect("all keys are strings") + "\n";
        let child = self.command().spawn();
        let limit = self.allowance.timeout + GRACE;
        tokio::spawn(async move {
            let ending = match child {
                Ok(child) => supervise(child, &line, &sender, limit).await,
                Err(error) => Err(format!("No process could start: {error}.")),
            };
            drop(place);
            if let Err(reason) = ending {
                _ = sender.send(Event::Failure(reason).line().into()).await;
            }
        });
        Some(Events(receiver))
    }

    fn command(&self) -> Command {
        let Allowance { timeout, memory, threads } = self.allowance;
        let mut command = Command::new(&self.program);
        command.arg("serve-one").env_remove("RUST_LOG").kill_on_drop(true);
        command.args([format!("--timeout={}", timeout.as_secs_f64()), format!("--memory={memory}")]);
        command.arg(format!("--threads={threads}"));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }
}

/// When it returns, the child is gone.
async fn supervise(
    mut child: Child,
    request: &str,
    events: &mpsc::Sender<Bytes>,
    limit: Duration,
) -> Result<(), String> {
    tokio::spawn(log_complaints(child.stderr.take().expect("it is piped")));
    let ending = tokio::select! {
        relayed = timeout(limit, relay(&mut child, request, events)) => relayed.unwrap_or(Err("The time ran out.")),
        () = events.closed() => Ok(()),
    };
    _ = child.kill().await;
    ending.map_err(str::to_owned)
}

async fn relay(child: &mut Child, request: &str, events: &mpsc::Sender<Bytes>) -> Result<(), &'static str> {
    const BROKEN: &str = "The work has ended without an answer.";
    // It stays open, since the child takes its closing for the end of the server.
    let mut input = child.stdin.take().expect("it is piped");
    input.write_all(request.as_bytes()).await.map_err(|_| BROKEN)?;
    let mut output = BufReader::new(child.stdout.take().expect("it is piped")).take(MAX_REPLY);
    loop {
        let mut line = Vec::new();
        output.read_until(b'\n', &mut line).await.map_err(|_| BROKEN)?;
        if !line.ends_with(b"\n") || events.send(line.into()).await.is_err() {
            break;
        }
    }
    if output.limit() == 0 {
        return Err("The answer is too large for the page. The command can write it to a file.");
    }
    if child.wait().await.is_ok_and(|status| status.success()) { Ok(()) } else { Err(BROKEN) }
}

/// Such as a step that the checker has rejected.
async fn log_complaints(errors: ChildStderr) {
    let mut lines = BufReader::new(errors).lines();
    while let Ok(Some(line)) = lines.next_line().await {
        log::warn!("a child says: {line}");
    }
}

impl Body for Events {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(context).map(|line| line.map(|line| Ok(Frame::data(line))))
    }
}
