//! Curves on logarithmic axes, or counts against one, as SVG.

use std::ops::Range;

const ACROSS: Range<f64> = 70.0..560.0;
const UP: Range<f64> = 350.0..20.0;
/// Okabe and Ito's, which colour-blind readers can tell apart.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

pub struct Curve {
    pub name: &'static str,
    /// Across and up.
    pub points: Vec<(f64, f64)>,
}

pub struct Plot {
    pub title: &'static str,
    pub across: &'static str,
    pub up: &'static str,
    /// Counts are on a linear axis, and too many to mark each.
    pub is_count: bool,
    pub curves: Vec<Curve>,
}

/// Ticks, and where they stand on the page.
struct Axis {
    ticks: Range<i32>,
    /// The distance between ticks; without one, they are the powers of ten.
    step: Option<f64>,
    page: Range<f64>,
}

impl Axis {
    fn logarithmic(values: impl Iterator<Item = f64>, page: Range<f64>) -> Axis {
        let ticks = values.map(f64::log10).fold(0..1, |powers: Range<i32>, power| {
            powers.start.min(power.floor() as i32)..powers.end.max(power.ceil() as i32)
        });
        Axis { ticks, step: None, page }
    }

    fn linear(values: impl Iterator<Item = f64>, page: Range<f64>) -> Axis {
        let most = values.fold(2.0, f64::max);
        let step = 10f64.powf((most / 2.0).log10().floor());
        Axis { ticks: 0..(most / step).ceil() as i32, step: Some(step), page }
    }

    fn place(&self, value: f64) -> f64 {
        let tick = self.step.map_or(value.log10(), |step| value / step);
        let share = (tick - f64::from(self.ticks.start)) / self.ticks.len() as f64;
        (self.page.start + share * (self.page.end - self.page.start)).round()
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, f64)> {
        (self.ticks.start..=self.ticks.end)
            .map(|tick| self.step.map_or(10f64.powi(tick), |step| step * f64::from(tick)))
            .map(|value| (value, self.place(value)))
    }
}

impl Plot {
    pub fn svg(&self) -> String {
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let across = Axis::logarithmic(points().map(|(x, _)| *x), ACROSS);
        let heights = points().map(|(_, y)| *y);
        let up = if self.is_count { Axis::linear(heights, UP) } else { Axis::logarithmic(heights, UP) };
        let text = |x: f64, y: f64, anchor: &str, words: &str| {
            format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>"#)
        };
        let mut lines = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 400" font-family="sans-serif" font-size="13">"#.to_owned(),
        format!("<title>{}</title>", self.title),
        r#"<rect width="740" height="400" fill="white"/>"#.to_owned(),
        text(ACROSS.start.midpoint(ACROSS.end), 390.0, "middle", self.across),
        format!(r#"<g transform="rotate(-90)">{}</g>"#, text(-UP.start.midpoint(UP.end), 18.0, "middle", self.up)),
    ];
        for (value, x) in across.ticks() {
            lines.push(format!(r##"<path d="M{x} {}V{}" stroke="#ddd"/>"##, UP.start, UP.end));
            lines.push(text(x, UP.start + 18.0, "middle", &value.to_string()));
        }
        for (value, y) in up.ticks() {
            lines.push(format!(r##"<path d="M{} {y}H{}" stroke="#ddd"/>"##, ACROSS.start, ACROSS.end));
            lines.push(text(ACROSS.start - 8.0, y + 4.0, "end", &value.to_string()));
        }
        for (at, (curve, colour)) in self.curves.iter().zip(COLOURS.iter().cycle()).enumerate() {
            let places: Vec<(f64, f64)> =
                curve.points.iter().map(|p| (across.place(p.0), up.place(p.1))).collect();
            let path: Vec<String> = places.iter().map(|(x, y)| format!("{x} {y}")).collect();
            let (key_x, key_y) = (ACROSS.end + 24.0, UP.end + 10.0 + 22.0 * at as f64);
            lines.push(format!(
                r#"<path d="M{key_x} {key_y}h20M{}" fill="none" stroke="{colour}" stroke-width="2"/>"#,
                path.join(" ")
            ));
            lines.extend(
                places
                    .iter()
                    .filter(|_| !self.is_count)
                    .map(|(x, y)| format!(r#"<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>"#)),
            );
            lines.push(text(key_x + 28.0, key_y + 4.0, "start", curve.name));
        }
        lines.join("\n") + "\n</svg>\n"
    }
}
