use dwindle_terms::Names;
use itertools::Itertools;

use super::figure;
use super::layers::{Edge, Node, Point, Shape, lay_out};
use crate::document::{Graph, Group, Pair};

fn random_graph(random: &mut fastrand::Rng) -> (Vec<Shape>, Vec<Edge>) {
    let count = random.usize(1..14);
    let mut shape = || match random.bool() {
        true => Shape { width: 24.0, height: 24.0, is_round: true },
        false => Shape { width: random.u8(40..).into(), height: random.u8(30..).into(), is_round: false },
    };
    let shapes = (0..count).map(|_| shape()).collect();
    let edges = (0..random.usize(0..3 * count)).map(|_| (random.usize(0..count), random.usize(0..count)));
    (shapes, edges.unique().collect())
}

/// Whether the node reaches into the rectangle that two corners span, in which their curve stays.
fn is_in_the_way(Node { centre, shape }: Node, one: Point, other: Point) -> bool {
    let meets = |middle: f64, size: f64, one: f64, other: f64| {
        one.min(other) < middle + size / 2.0 && one.max(other) > middle - size / 2.0
    };
    meets(centre.x, shape.width, one.x, other.x) && meets(centre.y, shape.height, one.y, other.y)
}

#[test]
fn an_edge_crosses_no_other_node() {
    for seed in 0..100 {
        let (shapes, edges) = random_graph(&mut fastrand::Rng::with_seed(seed));
        let layers = lay_out(&shapes, &edges);
        assert_eq!(layers, lay_out(&shapes, &edges), "seed {seed}");
        for (&(from, to), route) in edges.iter().zip(&layers.routes) {
            assert_eq!(route.is_empty(), from == to, "seed {seed}");
            for other in (0..shapes.len()).filter(|other| ![from, to].contains(other)) {
                let crosses = |(one, next): (&Point, &Point)| is_in_the_way(layers.nodes[other], *one, *next);
                assert!(
                    !route.iter().tuple_windows().any(crosses),
                    "seed {seed}: {from} to {to} crosses {other}"
                );
            }
        }
    }
}

#[test]
fn a_dense_component_is_drawn_as_one_box() {
    let pair = |number| Pair { number, is_new: false, is_weak: false, phrase: "a pair".into() };
    let graph = Graph {
        nodes: (1..=21).map(pair).collect(),
        edges: (0..21).cartesian_product(0..20).collect(),
        groups: vec![Group { size: 20, is_cyclic: true }, Group { size: 1, is_cyclic: false }],
    };
    let svg = figure(&graph, &Names::default());
    assert!(svg.contains(">20 pairs</text>") && svg.contains(">21</text>"), "{svg}");
    assert_eq!(svg.matches("class=\"tip\"").count(), 1);
}
