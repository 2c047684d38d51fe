//! A reduction graph in the language of Graphviz.

use std::fmt::Write;

use dwindle_syntax::notation::Show;
use dwindle_syntax::printable;
use dwindle_terms::Names;

use super::chart::Chart;
use crate::document::Standing;
use crate::rules::place;

pub fn dot(chart: &Chart, names: &Names) -> String {
    let mut text =
        format!("// {}\ndigraph reducts {{\n  node [shape=box, style=rounded];\n", chart.summary());
    for (number, term) in chart.graph.terms().iter().enumerate() {
        let look = match chart.standing(number) {
            Standing::Passing => "",
            Standing::Normal => ", peripheries=2",
            Standing::Cyclic => ", style=\"rounded,bold\", color=red",
            Standing::Open => ", style=\"rounded,dashed\"",
        };
        _ = writeln!(text, "  {} [label={}{look}];", number + 1, quoted(&term.show(names).to_string()));
    }
    for edge in chart.graph.edges() {
        let tooltip = quoted(&format!("{} at {}", edge.rule.show(names), place(&edge.position)));
        let colour = if chart.is_on_cycle(edge) { ", color=red" } else { "" };
        let style = if edge.is_strict { "" } else { ", style=dashed" };
        _ = writeln!(text, "  {} -> {} [tooltip={tooltip}{colour}{style}];", edge.from + 1, edge.to + 1);
    }
    text + "}\n"
}

/// Graphviz reads escapes and entities in a label.
fn quoted(text: &str) -> String {
    let escaped = printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', " "))
}
