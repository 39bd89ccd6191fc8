//! How answers are shown: as formulas, as steps, and as comparisons.

mod blackboard;
mod by_hand;
mod claims;
mod comparisons;
mod inequalities;
mod isl;
mod marking;
mod points;
mod printing;
mod sources;
mod steps;

use diffnf::{Layer, Options, Relation, Solution};

fn options() -> Options {
    let mut options = Options::default();
    options.timeout = Some(0.0);
    options
}

fn solve(source: &str) -> Solution {
    diffnf::solve(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn assert_same_set(theory: impl std::fmt::Display, left: &str, right: &str) {
    let [left, right] = [left, right].map(|side| format!("theory {theory}\n{side}"));
    let comparison = diffnf::compare(&left, &right, &options());
    let comparison = comparison.unwrap_or_else(|error| panic!("{left}\n{right}\n{error}"));
    assert_eq!(comparison.relation, Relation::Equal, "{left}\n{right}\n{comparison}");
}

fn union(cells: &[diffnf::Cell]) -> String {
    cells.iter().fold("false".into(), |union, cell| format!("{union} or ({})", cell.text()))
}

/// The chain spelled out from its cells, with none of the printer's shortcuts between layers.
fn spelled_out(layers: &[Layer]) -> String {
    layers.iter().rfold("false".into(), |inner, layer| format!("({}) and not ({inner})", union(&layer.cells)))
}

/// The point as a formula.
fn at(point: &diffnf::Point) -> String {
    point.iter().fold("true".into(), |so_far, (name, value)| match value {
        "true" => format!("{so_far} and {name}"),
        "false" => format!("{so_far} and not {name}"),
        _ => format!("{so_far} and {name} = {value}"),
    })
}

fn holds_at(theory: impl std::fmt::Display, formula: &str, point: &diffnf::Point) -> bool {
    let source = format!("theory {theory}\n({formula}) and {}", at(point));
    diffnf::decide(&source, &options()).unwrap_or_else(|error| panic!("{source}: {error}")).satisfiable
}
