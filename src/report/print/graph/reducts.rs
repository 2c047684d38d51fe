//! Draws a reduction graph.

use dwindle_syntax::notation::Show;
use dwindle_terms::Names;
use itertools::Itertools;

use super::layers::Shape;
use super::svg::{Picture, arranged, framed};
use crate::document::{Reduct, Reducts, Standing};
use crate::html::escaped;

/// More cannot be followed by eye, and take long to place.
const MAX_EDGES: usize = 200;
const TOO_LARGE: &str = "<p class=\"legend\">The graph has too many steps to be drawn.</p>\n";
const CAPTION: &str = "A double frame marks a normal form, a bold one a term on a cycle, \
                       and a dashed one a term whose steps are left out.";

/// Of a character, generously, since the browser picks the font.
const CHARACTER_WIDTH: f64 = 7.5;
const MARGIN: f64 = 16.0;
const HEIGHT: f64 = 26.0;
/// A longer term is cut, and shown whole under the pointer.
const MAX_CHARACTERS: usize = 36;

pub fn figure(reducts: &Reducts, names: &Names) -> String {
    if reducts.edges.len() > MAX_EDGES {
        return TOO_LARGE.to_owned();
    }
    let pictures =
        (1..).zip(&reducts.nodes).map(|(number, reduct)| node(number, reduct, names)).collect_vec();
    framed(&arranged(&pictures, &reducts.edges), "reduction graph", CAPTION)
}

fn node(number: usize, Reduct { term, standing }: &Reduct, names: &Names) -> Picture {
    let whole = format!("{number}: {}", term.show(names));
    let mut shown = String::from_iter(whole.chars().take(MAX_CHARACTERS));
    if shown.len() < whole.len() {
        shown.push('…');
    }
    let width = (shown.chars().count() as f64 * CHARACTER_WIDTH + MARGIN).ceil();
    let frames = match standing {
        Standing::Passing => frame(width, 0.0, ""),
        Standing::Normal => frame(width, 0.0, "") + &frame(width, 3.0, ""),
        Standing::Cyclic => frame(width, 0.0, r#" stroke-width="3""#),
        Standing::Open => frame(width, 0.0, r#" stroke-dasharray="4 3""#),
    };
    let content =
        format!(r#"<title>{}</title>{frames}<text dy="4">{}</text>"#, escaped(&whole), escaped(&shown));
    Picture { shape: Shape { width, height: HEIGHT, is_round: false }, content }
}

fn frame(outer_width: f64, inset: f64, attributes: &str) -> String {
    let (width, height) = (outer_width - 2.0 * inset, HEIGHT - 2.0 * inset);
    let (x, y) = (-width / 2.0, -height / 2.0);
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6"{attributes}/>"#)
}
