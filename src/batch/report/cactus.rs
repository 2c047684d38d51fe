//! How many problems each run solves within a time, as a plot.

use std::fmt::Write;

use dwindle::display::escaped;
use itertools::Itertools;

use super::comparison::Comparison;

/// Each stands out on a light and on a dark ground.
const COLOURS: [&str; 6] = ["#2f7fe0", "#e0762f", "#2aa165", "#c14fc9", "#b39b12", "#d9455f"];
const PLOT: (f64, f64) = (760.0, 300.0);
const LEFT: f64 = 60.0;
const TOP: f64 = 15.0;
/// The power of ten at which the time axis starts.
const FIRST_POWER: i32 = -3;

impl Comparison {
    pub(super) fn cactus(&self) -> String {
        let times = self.runs.iter().map(|run| run.times()).collect_vec();
        let slowest = times.iter().filter_map(|times| times.last().copied()).fold(0.01, f64::max);
        let last_power = (slowest.log10().ceil() as i32).min(9);
        let step = times.iter().map(Vec::len).max().unwrap_or(0).div_ceil(5).max(1);
        let step = step.next_multiple_of(10usize.pow(step.ilog10()));
        let x = |power: f64| {
            LEFT + PLOT.0 * (power - f64::from(FIRST_POWER)).max(0.0) / f64::from(last_power - FIRST_POWER)
        };
        let y = |count: usize| TOP + PLOT.1 * (1.0 - count as f64 / (5 * step) as f64);
        let mut svg = String::new();
        let bottom = y(0);
        let right = LEFT + PLOT.0;
        for power in FIRST_POWER..=last_power {
            let x = x(power.into());
            let seconds = 10f64.powi(power);
            let below = bottom + 18.0;
            _ = write!(
                svg,
                r#"<line x1="{x}" x2="{x}" y1="{TOP}" y2="{bottom}"/><text x="{x}" y="{below}">{seconds} s</text>"#
            );
        }
        for count in (0..=5).map(|line| line * step) {
            let y = y(count);
            _ = write!(
                svg,
                r#"<line x1="{LEFT}" x2="{right}" y1="{y}" y2="{y}"/><text x="30" y="{y}" dy="4">{count}</text>"#
            );
        }
        let mut legend = String::new();
        for ((run, times), colour) in self.runs.iter().zip(&times).zip(COLOURS.iter().cycle()) {
            let corners = times
                .iter()
                .enumerate()
                .flat_map(|(i, time)| [i, i + 1].map(|count| (x(time.log10()), y(count))));
            let points = corners
                .chain([(right, y(times.len()))])
                .map(|(x, y)| format!("{x:.1},{y:.1}"))
                .dedup()
                .join(" ");
            _ = write!(svg, r#"<polyline stroke="{colour}" points="{points}"/>"#);
            _ = write!(
                legend,
                r#"<span class="run"><span style="color:{colour}">━━</span> {}</span> "#,
                escaped(&run.name)
            );
        }
        let width = right + 30.0;
        let height = bottom + 28.0;
        format!(
            r#"<svg role="img" aria-label="cactus plot" viewBox="0 0 {width} {height}">{svg}</svg><p>{legend}</p>"#
        )
    }
}
