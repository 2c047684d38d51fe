//! The files of the page, built into the binary. No request can name any other.

use crate::report::STYLE_SHEET;

const FILES: &[(&str, &str)] = &[("/proof.css", STYLE_SHEET)];

pub struct Asset {
    pub media_type: &'static str,
    pub content: &'static str,
}

pub fn asset(path: &str) -> Option<Asset> {
    let (_, content) = FILES.iter().find(|(own, _)| *own == path)?;
    let media_type = match path.rsplit_once('.') {
        Some((_, "css")) => "text/css; charset=utf-8",
        Some((_, "js")) => "text/javascript; charset=utf-8",
        _ => "text/html; charset=utf-8",
    };
    Some(Asset { media_type, content })
}
