//! Draws a graph: groups from left to right and top to bottom, each as a ring, and a cycle in a box.

use std::f64::consts::TAU;
use std::fmt::Write;

use crate::report::document::{Graph, Group};
use crate::report::html::escaped;
use crate::term::Names;

const WIDTH: f64 = 900.0;
const NODE_RADIUS: f64 = 12.0;
/// The length of ring that each node takes.
const NODE_SPACING: f64 = 42.0;
const LEAST_RING_RADIUS: f64 = 32.0;
/// Between a ring and its box.
const MARGIN: f64 = 38.0;
/// Between boxes.
const GAP: f64 = 12.0;
/// Keeps the outlines within the picture.
const BORDER: f64 = 1.0;

const ARROW_TIP: &str = r#"<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"#;

#[derive(Clone, Copy, PartialEq)]
struct Point {
    x: f64,
    y: f64,
}

#[derive(Default)]
struct Layout {
    /// Of each node.
    places: Vec<Point>,
    /// As SVG.
    boxes: String,
    width: f64,
    height: f64,
}

pub fn drawing(graph: &Graph, names: &Names) -> String {
    let Layout { places, boxes, width, height } = lay_out(&graph.groups);
    let mut svg = format!(
        r#"<svg role="img" aria-label="dependency graph" width="{width:.0}" viewBox="0 0 {width:.0} {height:.0}">{ARROW_TIP}{boxes}"#
    );
    for &(from, to) in &graph.edges {
        _ = write!(svg, r#"<path d="{}" marker-end="url(#tip)"/>"#, arrow(places[from], places[to]));
    }
    for (node, Point { x, y }) in graph.nodes.iter().zip(places) {
        let (number, title) = (node.number, escaped(&node.phrase.plain_text(names)));
        let baseline = y + NODE_RADIUS / 3.0;
        _ = write!(svg, r#"<g><title>{title}</title><circle cx="{x:.0}" cy="{y:.0}" r="{NODE_RADIUS}"/>"#);
        _ = write!(svg, r#"<text x="{x:.0}" y="{baseline:.0}">{number}</text></g>"#);
    }
    svg + "</svg>"
}

fn lay_out(groups: &[Group]) -> Layout {
    let mut layout = Layout::default();
    let mut corner = Point { x: BORDER, y: BORDER };
    for group in groups {
        let count = group.size as f64;
        let radius = if group.size == 1 { 0.0 } else { (count * NODE_SPACING / TAU).max(LEAST_RING_RADIUS) };
        let side = 2.0 * (radius + MARGIN);
        if corner.x + side > WIDTH {
            corner = Point { x: BORDER, y: layout.height + GAP };
        }
        let Point { x, y } = corner;
        if group.is_cyclic {
            _ = write!(
                layout.boxes,
                r#"<rect x="{x:.0}" y="{y:.0}" width="{side:.0}" height="{side:.0}" rx="10"/>"#
            );
        }
        let centre = Point { x: x + side / 2.0, y: y + side / 2.0 };
        for index in 0..group.size {
            let (sine, cosine) = (TAU * index as f64 / count).sin_cos();
            layout.places.push(Point { x: centre.x - radius * cosine, y: centre.y - radius * sine });
        }
        layout.width = layout.width.max(x + side + BORDER);
        layout.height = layout.height.max(y + side + BORDER);
        corner.x += side + GAP;
    }
    layout
}

/// A curve between the rims of two nodes. It bends, so that opposite edges lie apart.
fn arrow(from: Point, to: Point) -> String {
    if from == to {
        return format!("M{:.0} {:.0}c-16 -28 28 -28 12 0", from.x - 6.0, from.y - 10.0);
    }
    let dx = to.x - from.x;
    let dy = to.y - from.y;
    let bend = Point { x: from.x + dx / 2.0 - dy / 6.0, y: from.y + dy / 2.0 + dx / 6.0 };
    let start = rim(from, bend);
    let end = rim(to, bend);
    format!("M{:.0} {:.0}Q{:.0} {:.0} {:.0} {:.0}", start.x, start.y, bend.x, bend.y, end.x, end.y)
}

/// Where a line from the `centre` of a node to `target` leaves the node.
fn rim(centre: Point, target: Point) -> Point {
    let dx = target.x - centre.x;
    let dy = target.y - centre.y;
    let scale = NODE_RADIUS / dx.hypot(dy);
    Point { x: centre.x + dx * scale, y: centre.y + dy * scale }
}
