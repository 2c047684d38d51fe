//! Places a graph in layers, by the crate `dagre`, so that no edge crosses a node.

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};
use itertools::Itertools;

/// Beside a node, for an edge that returns to it.
pub const LOOP_WIDTH: f64 = 16.0;
/// An edge ends with so much of a straight line, for its tip.
const TIP_LENGTH: f64 = 5.0;
/// An edge meets a node off its middle, by this share of its sideways way or of the node's width.
const PORT_SHARE: f64 = 0.3;

pub type Edge = (usize, usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub width: f64,
    pub height: f64,
    pub is_round: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node {
    pub centre: Point,
    pub shape: Shape,
}

#[derive(Debug, PartialEq)]
pub struct Layers {
    pub nodes: Vec<Node>,
    /// The corners of each edge. One that returns to its node has none.
    pub routes: Vec<Vec<Point>>,
    /// The top left and the bottom right of all this.
    pub corners: [Point; 2],
}

impl Node {
    /// Where an edge to or from this point meets the top or the bottom.
    fn port(self, towards: Point) -> Point {
        let Shape { width, height, is_round } = self.shape;
        let sideways = PORT_SHARE * (towards.x - self.centre.x).clamp(-width, width);
        let half = height / 2.0;
        let to_rim = if is_round { (half * half - sideways * sideways).sqrt() } else { half };
        Point { x: self.centre.x + sideways, y: self.centre.y + to_rim.copysign(towards.y - self.centre.y) }
    }
}

/// The `edges` have indices into the `shapes`.
pub fn lay_out(shapes: &[Shape], edges: &[Edge]) -> Layers {
    let placed = place(shapes, edges);
    let mut nodes = Vec::new();
    let mut points = Vec::new();
    for (index, &shape) in shapes.iter().enumerate() {
        let label = placed.node(&index.to_string()).expect("the layout keeps every node");
        let (x, y) = (label.x.unwrap_or_default(), label.y.unwrap_or_default());
        nodes.push(Node { centre: Point { x, y }, shape });
        points
            .extend([-0.5, 0.5].map(|side| Point { x: x + side * label.width, y: y + side * label.height }));
    }
    let routes = edges.iter().map(|&edge| route(&placed, &nodes, edge)).collect_vec();
    points.extend(routes.concat());
    Layers { nodes, routes, corners: corners(&points) }
}

fn place(shapes: &[Shape], edges: &[Edge]) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, shape) in shapes.iter().enumerate() {
        let room = if edges.contains(&(index, index)) { 2.0 * LOOP_WIDTH } else { 0.0 };
        let label = NodeLabel { width: shape.width + room, height: shape.height, ..NodeLabel::default() };
        graph.set_node(index.to_string(), Some(label));
    }
    for (from, to) in edges.iter().filter(|(from, to)| from != to) {
        graph.set_edge(from.to_string(), to.to_string(), Some(EdgeLabel::default()), None);
    }
    let spacing = LayoutOptions { nodesep: 14.0, edgesep: 10.0, ranksep: 36.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(spacing));
    graph
}

/// An edge runs straight through each layer and bends only between layers, where there is nothing to cross.
fn route(placed: &Graph<NodeLabel, EdgeLabel>, nodes: &[Node], (from, to): Edge) -> Vec<Point> {
    let Some(edge) = placed.edge(&from.to_string(), &to.to_string(), None) else { return Vec::new() };
    let (source, target) = (nodes[from], nodes[to]);
    let direction = (target.centre.y - source.centre.y).signum();
    let half_layer = |y: f64| {
        let heights = nodes.iter().filter(|node| node.centre.y == y).map(|node| node.shape.height);
        direction * heights.fold(0.0, f64::max) / 2.0
    };
    let mut bends = Vec::new();
    // The first and the last point lie on the nodes.
    for &dagre::Point { x, y } in edge.points.iter().dropping(1).dropping_back(1) {
        bends.extend([Point { x, y: y - half_layer(y) }, Point { x, y: y + half_layer(y) }]);
    }
    let start = source.port(bends.first().copied().unwrap_or(target.centre));
    let end = target.port(bends.last().copied().unwrap_or(source.centre));
    let leaving = Point { y: source.centre.y + half_layer(source.centre.y), ..start };
    let arriving = Point { y: target.centre.y - half_layer(target.centre.y) - direction * TIP_LENGTH, ..end };
    [start, leaving].into_iter().chain(bends).chain([arriving, end]).dedup().collect()
}

fn corners(points: &[Point]) -> [Point; 2] {
    let (left, right) = points.iter().map(|point| point.x).minmax().into_option().unwrap_or_default();
    let (top, bottom) = points.iter().map(|point| point.y).minmax().into_option().unwrap_or_default();
    [Point { x: left, y: top }, Point { x: right, y: bottom }]
}
