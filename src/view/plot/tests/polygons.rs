//! Polygons whose pictures are known.

use serde_json::json;

use super::super::data::{Outline, Texture};
use super::super::loaded::number;
use super::super::viewport::rational;
use super::super::{Figure, extremes};
use super::{drawn, expected, figure_of, loaded, scene, solved, viewport};
use crate::budget::Budget;

fn plotted(source: &str) -> (Figure, Outline) {
    figure_of(&solved(source), json!([]))
}

/// Each corner with `●` if it is in and `○` if it is out, in dictionary order.
fn corners(source: &str) -> Vec<String> {
    let vertices = scene(&plotted(source).0, ["0", "0"], "1/20").whole.vertices;
    let mut corners: Vec<String> = vertices
        .iter()
        .map(|vertex| {
            format!(
                "{} {}",
                vertex.values.as_ref().unwrap().join(" "),
                ["○", "●"][vertex.membership.depth % 2]
            )
        })
        .collect();
    corners.sort();
    corners
}

#[test]
fn a_corner_is_filled_only_where_the_set_has_it() {
    assert_eq!(corners("theory real; x >= 0 and y > 0 and 2x + 3y <= 7"), ["0 0 ○", "0 7/3 ●", "7/2 0 ○"]);
    assert_eq!(corners("theory real; 1 < x <= 2 or x >= 3"), ["1 ○", "2 ●", "3 ●"]);
}

#[test]
fn sides_inside_the_union_are_not_drawn() {
    let cross = "theory real; (-1 <= x <= 1 and -3 <= y <= 3) or (-3 <= x <= 3 and -1 <= y <= 1)";
    let edges = scene(&plotted(cross).0, ["0", "0"], "1/20").whole.edges;
    let lengths =
        edges.iter().map(|edge| edge.ends).map(|[from, to]| (to[0] - from[0]).hypot(to[1] - from[1]));
    assert_eq!(lengths.collect::<Vec<_>>(), [40.0; 12]);
    assert_eq!(corners(cross).len(), 12);
}

#[test]
fn a_thin_strip_is_exact_far_from_the_origin() {
    let far = 10_i128.pow(30);
    let (figure, _) = plotted("0 <= 7y - 3x <= 2 and x >= 7 * 10^30 - 8");
    let depth = |x: i64, y: i64| usize::from((0..=2).contains(&(7 * y - 3 * x)) && x >= -8);
    assert_eq!(drawn(&figure, [&(7 * far).to_string(), &(3 * far).to_string()]), expected(depth));
}

#[test]
fn from_afar_a_remainder_shows_its_intervals() {
    // The window reaches 2.05 moduli each way, and a pixel is a hundredth of one.
    let picture = scene(&plotted("x % 10^12 < 10^11").0, ["0", "0"], "10000000000").whole;
    let ends = |points: &[f64]| [points[0] + 1.5, points[2] - 1.5].map(|end| end.round() as i64);
    let mut intervals: Vec<[i64; 2]> = picture.shapes.iter().map(|shape| ends(&shape.points)).collect();
    intervals.sort();
    assert_eq!(intervals[..4], [[-200, -190], [-100, -90], [0, 10], [100, 110]]);
    assert!(picture.shapes.iter().all(|shape| shape.texture == Texture::Solid));
    assert!(scene(&plotted("x % 10^12 < 10^11").0, ["0", "0"], "100000000000000").crowded);
}

#[test]
fn from_afar_a_hole_with_no_points_left_in_it_is_solid() {
    let holed = "theory nat; x + y <= 150 except (x >= 10 and y >= 10 and x + y <= 100)";
    let far = scene(&plotted(holed).0, ["0", "0"], "1");
    assert!(far.whole.shapes.iter().any(|shape| shape.depth == 2));
    assert!(far.whole.shapes.iter().all(|shape| shape.texture == Texture::Solid) && !far.crowded);
}

#[test]
fn the_first_window_takes_in_every_corner_and_little_more() {
    let cases: [(&str, [i64; 4]); 5] = [
        ("theory real; x >= 1000 and y >= 2000 and x + y <= 3010", [1000, 2000, 1010, 2010]),
        ("x >= 0 and y >= 0 and 3x + 5y <= 150", [0, 0, 50, 30]),
        ("exists a, b, c. min(a, min(b, c)) >= 0 and n = 6a + 9b + 20c", [0, 0, 44, 0]),
        ("x % 2^32 < 100", [0, 0, 99, 0]),
        ("theory real; 0 <= x <= 1000 and 0 <= y <= 2", [0, 0, 1000, 2]),
    ];
    for (source, [left, bottom, right, top]) in cases {
        let [x, y, across, up] = plotted(source).1.fit.map(|text| number(&text).unwrap());
        assert!(&x - &across < rational(left) && rational(right) < &x + &across, "{source}");
        assert!(&y - &up < rational(bottom) && rational(top) < &y + &up, "{source}");
        assert!(
            across < rational(right - left) && (top == bottom || up < rational(2 * (top - bottom))),
            "{source}"
        );
    }
}

#[test]
fn the_pointer_is_drawn_to_a_corner_before_an_edge() {
    let (figure, _) = plotted("theory real; x > 0 and y >= 0 and 3x + 7y <= 10");
    let at = |place| {
        let probe = figure.probe(&viewport(["0", "0"], "1/50"), place, &[], &Budget::unlimited()).unwrap();
        (probe.point.join(" "), probe.depth)
    };
    assert_eq!(at([170.0, 4.0]), ("10/3 0".into(), 1));
    assert_eq!(at([-3.0, 68.0]), ("0 10/7".into(), 0));
    assert_eq!(at([101.0, 33.0]), ("2 4/7".into(), 1));
}

#[test]
fn a_card_gets_the_corners_in_order_and_the_rays() {
    let described = |source: &str| {
        let [only] = &extremes(&loaded(&solved(source)), &Budget::unlimited()).unwrap()[..] else {
            panic!("{source}")
        };
        let corners: Vec<String> = only.corners.iter().map(|corner| corner.point.join(" ")).collect();
        (corners.join(", "), only.rays.iter().map(|ray| ray.join(" ")).collect::<Vec<_>>().join(", "))
    };
    assert_eq!(
        described("theory real; x >= 0 and 2y >= x and x + y >= 1"),
        ("0 1, 2/3 1/3".into(), "2 1, 0 1".into())
    );
    assert_eq!(described("x >= 0 and y >= 0 and x + y <= 4"), ("0 0, 4 0, 0 4".into(), String::new()));
    assert_eq!(described("theory real; x + y = 1 and x <= 3"), ("3 -2".into(), "-1 1".into()));
}
