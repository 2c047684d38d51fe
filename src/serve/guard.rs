//! Keeps other sites from using the server through a visitor's browser.

use std::net::IpAddr;

use hyper::header::{HOST, HeaderMap, ORIGIN};
use hyper::http::uri::Authority;

/// `local` is the address that the connection has reached, and `names` are further hosts to accept.
pub fn admit(headers: &HeaderMap, local: IpAddr, names: &[String]) -> Result<(), &'static str> {
    let host = match Vec::from_iter(headers.get_all(HOST))[..] {
        [host] => host.to_str().unwrap_or_default(),
        _ => "",
    };
    // A foreign name that resolves to this machine would make a foreign page count as ours.
    if !is_own(host, local, names) {
        return Err("This server does not answer to that host. `dwindle serve --host=NAME` adds one.");
    }
    let is_same = |origin: &[u8]| {
        ["http", "https"]
            .iter()
            .any(|scheme| origin.eq_ignore_ascii_case(format!("{scheme}://{host}").as_bytes()))
    };
    if !headers.get_all(ORIGIN).iter().all(|origin| is_same(origin.as_bytes())) {
        return Err("This server answers only its own page.");
    }
    Ok(())
}

/// Any port will do, since a tunnel changes it.
fn is_own(host: &str, local: IpAddr, names: &[String]) -> bool {
    let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else {
        return false;
    };
    let name = authority.host().trim_start_matches('[').trim_end_matches(']');
    let is_local = |address: IpAddr| address.is_loopback() || address == local.to_canonical();
    name.parse().is_ok_and(is_local)
        || name.eq_ignore_ascii_case("localhost")
        || names.iter().any(|own| name.eq_ignore_ascii_case(own))
}
