//! `dwindle serve`, and the hidden command that its children run.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::num::NonZero;
use std::time::{Duration, Instant};

use dwindle::{Data, Error, Options};

use super::json;
use super::limits::{Limits, mebibytes, seconds};
use super::status::Status;
use super::streams::{write_object, write_output};
use crate::serve::{self, Allowance, Event, Server, Settings};

#[derive(clap::Args)]
pub struct Arguments {
    /// The port; 0 picks a free one
    #[arg(long, value_name = "N", default_value = "8700")]
    port: u16,
    /// The address to listen on; any but a loopback one lets other machines in, with no password
    #[arg(long, value_name = "IP", default_value = "127.0.0.1")]
    address: IpAddr,
    /// Also answer to this host name; may be repeated
    #[arg(long = "host", value_name = "NAME")]
    hosts: Vec<String>,
    /// Show the page in the default browser
    #[arg(long)]
    open: bool,
    /// The most searches at a time
    #[arg(short, long, value_name = "N", default_value = "4")]
    jobs: NonZero<usize>,
    /// Wall-clock seconds for each search
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// The memory for each search
    #[arg(long, value_name = "MIB", default_value = "1024", value_parser = mebibytes)]
    memory: usize,
    /// The workers for each search [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
}

#[derive(clap::Args)]
pub struct ChildArguments {
    #[command(flatten)]
    limits: Limits,
    #[arg(long)]
    threads: usize,
}

pub fn run(arguments: Arguments) -> Result<Status, Error> {
    let Arguments { port, address, hosts, open, jobs, timeout, memory, threads } = arguments;
    let search = Allowance { timeout, memory, threads: threads.map_or(0, NonZero::get) };
    let server = Server::bind(SocketAddr::new(address, port), Settings { hosts, jobs: jobs.get(), search })?;
    if !address.is_loopback() {
        log::warn!("whoever can reach {address} can run searches on this machine");
    }
    let reachable = if address.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { address };
    let link = format!("http://{}/", SocketAddr::new(reachable, server.address.port()));
    write_output(None, &format!("{link}\nOpen this address in a browser. Ctrl-C stops the server.\n"))?;
    json::set(|| Data::new("server").with("url", &link));
    write_object(None)?;
    if open && let Err(error) = open::that_detached(&link) {
        log::warn!("cannot start a browser: {error}");
    }
    server.run()
}

pub fn run_child(ChildArguments { limits, threads }: ChildArguments) -> Result<Status, Error> {
    let request = serve::receive()?;
    let work = move |options: Options, deadline: Instant| {
        let time_left = deadline.saturating_duration_since(Instant::now());
        Ok(serve::work(&request, options.threads(threads), time_left).unwrap_or_else(Event::from))
    };
    serve::emit(&limits.watch(work, |cutoff| Event::Failure(cutoff.reason().to_owned()))?);
    Ok(Status::Done)
}
