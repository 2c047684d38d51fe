//! What each request gets.

use std::net::IpAddr;
use std::time::Duration;

use http_body_util::{BodyExt, Either, Full};
use hyper::body::{Bytes, Incoming};
use hyper::{Method, StatusCode, header};
use tokio::time::timeout;

use super::assets::asset;
use super::guard::admit;
use super::job::{Events, Pool};
use super::protocol::{Event, Request, Task};
use super::settings::{MAX_REQUEST, QUICK_JOBS, Settings};

/// For the head of a request, and again for its body.
pub const UPLOAD_TIME: Duration = Duration::from_secs(10);

/// Only the built-in scripts run, and nothing is loaded from elsewhere.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const JSON_LINES: &str = "application/x-ndjson";

type Body = Either<Full<Bytes>, Events>;
type Response = hyper::Response<Body>;

struct Refusal(StatusCode, String);

pub struct Site {
    hosts: Vec<String>,
    searches: Pool,
    quick_jobs: Pool,
}

impl Site {
    pub fn new(settings: Settings) -> std::io::Result<Self> {
        let searches = Pool::new(settings.jobs, settings.search)?;
        let quick_jobs = Pool::new(QUICK_JOBS, settings.quick())?;
        Ok(Self { hosts: settings.hosts, searches, quick_jobs })
    }

    /// `local` is the address that the request has reached.
    pub async fn respond(&self, request: hyper::Request<Incoming>, local: IpAddr) -> Response {
        self.route(request, local).await.unwrap_or_else(|Refusal(status, reason)| {
            response(status, JSON_LINES, Either::Left(Event::Failure(reason).line().into()))
        })
    }

    async fn route(&self, request: hyper::Request<Incoming>, local: IpAddr) -> Result<Response, Refusal> {
        admit(request.headers(), local, &self.hosts)
            .map_err(|reason| refusal(StatusCode::FORBIDDEN, reason))?;
        match (request.method(), request.uri().path()) {
            (&Method::POST, "/work") => self.start(&receive(request).await?).await,
            (&Method::GET | &Method::HEAD, path) => {
                let asset = asset(path).ok_or(refusal(StatusCode::NOT_FOUND, "There is no such page."))?;
                Ok(response(StatusCode::OK, asset.media_type, Either::Left(asset.content.into())))
            }
            _ => Err(refusal(StatusCode::NOT_FOUND, "There is no such page for this method.")),
        }
    }

    async fn start(&self, request: &Request) -> Result<Response, Refusal> {
        let pool = if matches!(request.task, Task::Answer(_)) { &self.searches } else { &self.quick_jobs };
        let busy = refusal(StatusCode::SERVICE_UNAVAILABLE, "The server is busy. Try again in a moment.");
        let events = pool.start(request).await.ok_or(busy)?;
        Ok(response(StatusCode::OK, JSON_LINES, Either::Right(events)))
    }
}

async fn receive(request: hyper::Request<Incoming>) -> Result<Request, Refusal> {
    // A foreign page cannot send this type without asking first.
    let media_type = request.headers().get(header::CONTENT_TYPE);
    if !media_type.is_some_and(|given| given.as_bytes().starts_with(b"application/json")) {
        return Err(refusal(StatusCode::UNSUPPORTED_MEDIA_TYPE, "The request must be application/json."));
    }
    let late = |_| refusal(StatusCode::REQUEST_TIMEOUT, "The request has not arrived in time.");
    let content = timeout(UPLOAD_TIME, content(request.into_body())).await.map_err(late)??;
    serde_json::from_slice(&content).map_err(malformed)
}

/// What is too much is read and dropped, since a client that is still sending would miss the refusal.
async fn content(mut body: Incoming) -> Result<Vec<u8>, Refusal> {
    let mut content = Vec::new();
    while let Some(frame) = body.frame().await {
        if let Some(data) = frame.map_err(malformed)?.data_ref().filter(|_| content.len() <= MAX_REQUEST) {
            content.extend_from_slice(data);
        }
    }
    if content.len() > MAX_REQUEST {
        let reason = format!("The page takes at most {} KiB. The command takes more.", MAX_REQUEST >> 10);
        return Err(Refusal(StatusCode::PAYLOAD_TOO_LARGE, reason));
    }
    Ok(content)
}

fn malformed(cause: impl std::fmt::Display) -> Refusal {
    Refusal(StatusCode::BAD_REQUEST, format!("The request is malformed: {cause}."))
}

fn refusal(status: StatusCode, reason: &str) -> Refusal {
    Refusal(status, reason.to_owned())
}

fn response(status: StatusCode, media_type: &'static str, body: Body) -> Response {
    hyper::Response::builder()
        .status(status)
        .header(header::CONTENT_TYPE, media_type)
        .header(header::CONTENT_SECURITY_POLICY, POLICY)
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
        .header(header::CACHE_CONTROL, "no-store")
        .body(body)
        .expect("the headers are well-formed")
}
