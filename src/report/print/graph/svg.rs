//! Draws a graph. Each cyclic component is laid out by itself, in a box that then is one node among the others.

use std::fmt::Write;
use std::ops::Range;

use dwindle_terms::Names;
use itertools::Itertools;

use super::layers::{Edge, LOOP_WIDTH, Node, Point, Shape, lay_out};
use crate::document::{Graph, Pair};
use crate::html::escaped;

/// More edges cannot be followed by eye, and take long to place: within a box, and between the boxes.
const MAX_INNER_EDGES: usize = 40;
const MAX_OUTER_EDGES: usize = 120;

const CIRCLE: Shape = Shape { width: 24.0, height: 24.0, is_round: true };
const SUMMARY: Shape = Shape { width: 72.0, height: 32.0, is_round: false };
const PADDING: f64 = 8.0;

/// The angles at which an edge arrives, in degrees.
const DOWNWARDS: i32 = 90;
const UPWARDS: i32 = -90;
const RETURNING: i32 = -170;

const CAPTION: &str = "An arrow leads to a pair that may follow. The cycles lie in the boxes, \
                       and an arrow at a box stands for those of its pairs.";

/// SVG around the origin.
pub struct Picture {
    pub shape: Shape,
    pub content: String,
}

/// It is empty if there are too many edges between the components.
pub fn figure(graph: &Graph, names: &Names) -> String {
    let parts = parts(graph);
    let part_of = |pair: usize| parts.partition_point(|(members, _)| members.end <= pair);
    let edges = graph.edges.iter().map(|&(from, to)| (part_of(from), part_of(to)));
    let edges = edges.filter(|(from, to)| from != to).unique().collect_vec();
    if edges.len() > MAX_OUTER_EDGES {
        return String::new();
    }
    let draw = |(members, is_cyclic): &(Range<usize>, bool)| match is_cyclic {
        true => component(graph, members.clone(), names),
        false => circle(&graph.nodes[members.start], names),
    };
    framed(&arranged(&parts.iter().map(draw).collect_vec(), &edges), "dependency graph", CAPTION)
}

pub fn framed(picture: &Picture, subject: &str, caption: &str) -> String {
    let Picture { shape: Shape { width, height, .. }, content } = picture;
    let frame = format!("{} {} {width} {height}", -width / 2.0, -height / 2.0);
    format!(
        "<figure><svg role=\"img\" aria-label=\"{subject}\" width=\"{width}\" viewBox=\"{frame}\">\
         {content}</svg></figure><p class=\"legend\">{caption}</p>\n"
    )
}

/// The nodes of each cyclic component, and each other node alone.
fn parts(graph: &Graph) -> Vec<(Range<usize>, bool)> {
    let mut parts = Vec::new();
    let mut start = 0;
    for group in graph.groups.iter().filter(|group| group.size > 0) {
        let members = start..start + group.size;
        start = members.end;
        if group.is_cyclic {
            parts.push((members, true));
        } else {
            parts.extend(members.map(|member| (member..member + 1, false)));
        }
    }
    parts
}

fn circle(pair: &Pair, names: &Names) -> Picture {
    let (number, title, radius) = (pair.number, escaped(&pair.phrase.plain_text(names)), CIRCLE.width / 2.0);
    // The proof cites each pair too, so the keyboard need not stop at it here.
    let content = format!(
        r##"<a href="#pair-{number}" tabindex="-1"><title>{title}</title><circle r="{radius}"/><text dy="4">{number}</text></a>"##
    );
    Picture { shape: CIRCLE, content }
}

fn component(graph: &Graph, members: Range<usize>, names: &Names) -> Picture {
    let inner = graph.edges.iter().filter(|(from, to)| members.contains(from) && members.contains(to));
    let edges = inner.map(|(from, to)| (from - members.start, to - members.start)).collect_vec();
    let pairs = &graph.nodes[members];
    let Picture { shape, content } = if edges.len() <= MAX_INNER_EDGES {
        arranged(&pairs.iter().map(|pair| circle(pair, names)).collect_vec(), &edges)
    } else {
        let numbers = pairs.iter().map(|pair| pair.number).sorted().join(", ");
        let content = format!(r#"<title>{numbers}</title><text dy="4">{} pairs</text>"#, pairs.len());
        Picture { shape: SUMMARY, content }
    };
    let Shape { width, height, .. } = shape;
    let (x, y) = (-width / 2.0, -height / 2.0);
    let content = format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6"/>{content}"#);
    Picture { shape, content }
}

/// The `pictures` in layers, with arrows between them.
pub fn arranged(pictures: &[Picture], edges: &[Edge]) -> Picture {
    let layers = lay_out(&pictures.iter().map(|picture| picture.shape).collect_vec(), edges);
    let mut content = String::new();
    for (picture, node) in pictures.iter().zip(&layers.nodes) {
        content += &moved(&picture.content, node.centre);
    }
    for (&(from, _), route) in edges.iter().zip(&layers.routes) {
        content += &match route[..] {
            [.., before, end] => {
                arrow(&curve(route), end, if before.y < end.y { DOWNWARDS } else { UPWARDS })
            }
            _ => returning(layers.nodes[from]),
        };
    }
    let [first, last] = layers.corners;
    let width = (last.x - first.x + 2.0 * PADDING).ceil();
    let height = (last.y - first.y + 2.0 * PADDING).ceil();
    let to_origin = Point { x: -first.x.midpoint(last.x), y: -first.y.midpoint(last.y) };
    Picture { shape: Shape { width, height, is_round: false }, content: moved(&content, to_origin) }
}

fn moved(content: &str, Point { x, y }: Point) -> String {
    format!(r#"<g transform="translate({x:.1} {y:.1})">{content}</g>"#)
}

/// Each has a tip of its own. A marker would need an id, and is not drawn while the figure that has it is folded.
fn arrow(path: &str, Point { x, y }: Point, angle: i32) -> String {
    format!(
        r#"<path d="{path}"/><path class="tip" d="M0 0l-7-3v6z" transform="translate({x:.1} {y:.1})rotate({angle})"/>"#
    )
}

/// It is upright at each corner, and so stays within the rectangle that two corners span.
fn curve(route: &[Point]) -> String {
    let mut path = format!("M{:.1} {:.1}", route[0].x, route[0].y);
    for (from, to) in route.iter().tuple_windows() {
        let middle = from.y.midpoint(to.y);
        _ = write!(path, "C{:.1} {middle:.1} {:.1} {middle:.1} {:.1} {:.1}", from.x, to.x, to.x, to.y);
    }
    path
}

fn returning(Node { centre, shape }: Node) -> String {
    // A curve gets three quarters of the way to its control points.
    let reach = LOOP_WIDTH / 0.75;
    let start = Point { x: centre.x + shape.width / 2.0 - 1.0, y: centre.y - 6.0 };
    let path = format!("M{:.1} {:.1}c{reach:.0} -12 {reach:.0} 24 0 12", start.x, start.y);
    arrow(&path, Point { y: start.y + 12.0, ..start }, RETURNING)
}
