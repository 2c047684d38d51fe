//! Draws the graph of a program. Each link is a node of its own, so the layout leaves room for its label.

use dwindle_terms::Names;
use itertools::Itertools;

use super::layers::Shape;
use super::svg::{Picture, arranged, framed};
use crate::document::{Flow, Link};
use crate::html::escaped;

const CAPTION: &str = "The boxes are the locations. A number on the way between two is that of a rule.";

/// Of a character, generously, since the browser picks the font.
const CHARACTER_WIDTH: f64 = 7.5;
const MARGIN: f64 = 12.0;
/// A longer name is cut, and shown whole under the pointer.
const MAX_CHARACTERS: usize = 24;

pub fn figure(flow: &Flow, names: &Names) -> String {
    let mut pictures = flow.locations.iter().map(|name| location(name)).collect_vec();
    let mut edges = Vec::new();
    for link in &flow.links {
        edges.extend([(link.source, pictures.len()), (pictures.len(), link.target)]);
        pictures.push(label(link, names));
    }
    framed(&arranged(&pictures, &edges), "graph of the program", CAPTION)
}

fn location(name: &str) -> Picture {
    let (text, width) = shortened(name);
    let height = 24.0;
    let (x, y) = (-width / 2.0, -height / 2.0);
    let content = format!(
        r#"<title>{}</title><rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6"/><text dy="4">{text}</text>"#,
        escaped(name)
    );
    Picture { shape: Shape { width, height, is_round: false }, content }
}

fn label(link: &Link, names: &Names) -> Picture {
    let (text, width) = shortened(&link.label);
    let title = link.details.iter().map(|detail| escaped(&detail.plain_text(names))).join("\n");
    let content = format!(r#"<title>{title}</title><text dy="4">{text}</text>"#);
    Picture { shape: Shape { width, height: 14.0, is_round: false }, content }
}

/// The escaped text, and the width that it needs.
fn shortened(text: &str) -> (String, f64) {
    let mut shown = String::from_iter(text.chars().take(MAX_CHARACTERS));
    if shown.len() < text.len() {
        shown.push('…');
    }
    (escaped(&shown), (shown.chars().count() as f64 * CHARACTER_WIDTH + MARGIN).ceil())
}
