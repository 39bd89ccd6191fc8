use diffnf::{ErrorCode, List};

use super::{bounded, options};
use crate::oracle::{coordinates, seeds};

fn listed(source: &str, most: u64) -> List {
    let mut options = options();
    options.most = Some(most);
    diffnf::list(source, &options).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn values(list: &List) -> Vec<String> {
    list.points
        .iter()
        .map(|point| point.iter().map(|(_, value)| value).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn a_finite_set_is_listed_in_lexicographic_order() {
    for seed in seeds(40) {
        let ((source, points), most) = (bounded(seed), 5 + seed as usize % 30);
        let list = listed(&source, most as u64);
        assert_eq!(
            Vec::from_iter(list.points.iter().map(coordinates)),
            points[..most.min(points.len())],
            "{source}"
        );
        assert_eq!(list.complete, points.len() <= most, "{source}");
    }
    for (source, points) in [
        ("x = 3 or 10^18 < x < 10^18 + 2", &["3", "1000000000000000001"][..]),
        ("vars p, x; x in {1, 2} and (p or x = 2)", &["false 2", "true 1", "true 2"]),
        ("theory real; exists y. x = y/3 and y in {2, -1/2, 3}", &["-1/6", "2/3", "1"]),
        ("exists x. 2x = 4", &[""]),
        ("x < x", &[]),
    ] {
        let list = listed(source, points.len() as u64);
        assert_eq!(
            (values(&list), list.complete),
            (points.iter().map(|p| p.to_string()).collect(), true),
            "{source}"
        );
    }
}

#[test]
fn an_infinite_set_is_listed_outwards_and_skips_nothing() {
    type Holds = fn(i64, i64) -> bool;
    let cases: [(&str, Holds); 4] = [
        ("23x + 14y = 1", |x, y| 23 * x + 14 * y == 1),
        ("x + y > 20 and not 3 | x", |x, y| x + y > 20 && x % 3 != 0),
        ("theory nat; x != y", |x, y| x >= 0 && y >= 0 && x != y),
        ("exists k. k > x and y = 5k", |x, y| y % 5 == 0 && y > 5 * x),
    ];
    for (source, holds) in cases {
        let list = listed(source, 40);
        let points: Vec<Vec<i64>> = list.points.iter().map(coordinates).collect();
        let radius = |point: &Vec<i64>| point[0].abs().max(point[1].abs());
        assert!(!list.complete && points.len() == 40 && points.is_sorted_by_key(radius), "{source}");
        assert!(points.iter().all(|point| holds(point[0], point[1])), "{source}");
        let last = radius(&points[39]);
        let inside = (1 - last..last).flat_map(|x| (1 - last..last).map(move |y| vec![x, y]));
        let mut nearer: Vec<Vec<i64>> = points.iter().filter(|point| radius(point) < last).cloned().collect();
        nearer.sort();
        assert_eq!(nearer, Vec::from_iter(inside.filter(|point| holds(point[0], point[1]))), "{source}");
        assert_eq!(listed(source, 15).points, list.points[..15], "{source}");
    }
}

#[test]
fn the_reals_give_different_solutions_however_thin_the_set() {
    for source in ["0 < x < 1/10^9", "x = 0 and y = 0 or 7x = 1 and 0 < y < 1", "x != 0"] {
        let list = listed(&format!("theory real; {source}"), 12);
        let mut different = values(&list);
        different.sort();
        different.dedup();
        assert!(different.len() == 12 && !list.complete, "{source}");
        for point in &list.points {
            let at = format!("theory real; ({source}) and {}", point.to_string().replace(',', " and"));
            assert!(diffnf::decide(&at, &options()).unwrap().satisfiable, "{at}");
        }
    }
}

#[test]
fn twenty_are_listed_unless_asked_and_an_endless_list_ends_at_a_limit() {
    assert_eq!(diffnf::list("x > 0", &options()).unwrap().points.len(), 20);
    let mut endless = crate::oracle::with_work(5_000_000);
    endless.most = Some(u64::MAX);
    assert_eq!(diffnf::list("x > 0", &endless).unwrap_err().code(), ErrorCode::Limit);
}
