//! The families for the search, at their sizes.

use std::io;

use crate::families::Variant;
use crate::families::recipes::Builder;
use crate::families::term::Term;
use crate::race::{Entry, Race};
use crate::report::Report;
use crate::solvers::Bench;

use Recipe::{Formula, Script};

#[derive(Clone, Copy)]
enum Recipe {
    /// With the sort of its variables.
    Formula(&'static str, fn(&mut Builder, usize) -> Term),
    Script(fn(&mut Builder, usize) -> String),
}

/// Each has its name, its sizes, and its answer where the construction fixes it.
const FAMILIES: [(&str, &[usize], Recipe, Option<&str>); 15] = [
    ("int-distinct", &[50, 150, 400], Formula("Int", Builder::distinct), Some("sat")),
    ("real-distinct", &[50, 150, 400], Formula("Real", Builder::distinct), Some("sat")),
    ("int-one-sum", &[50, 100, 200], Formula("Int", Builder::distinct_in_one_sum), Some("sat")),
    ("int-sudoku", &[24, 23, 22], Script(Builder::sudoku), Some("sat")),
    ("int-absolutes", &[10, 20, 40], Script(Builder::absolutes), Some("sat")),
    ("int-unrolled", &[10, 20, 40], Script(Builder::unrolled), Some("unsat")),
    ("int-job-shop", &[8, 12, 16], Script(Builder::job_shop), None),
    ("int-colouring", &[15, 30, 60, 200], Formula("Int", Builder::colouring), None),
    ("bool-clauses", &[150, 175, 200, 225], Formula("Bool", Builder::clauses), None),
    ("bool-pigeons", &[7, 8, 9], Formula("Bool", Builder::pigeons), Some("unsat")),
    ("int-sparse", &[100, 300, 1000], Formula("Int", Builder::sparse), Some("sat")),
    ("bool-pairs", &[10, 50, 500], Formula("Bool", Builder::pairs), Some("sat")),
    ("real-pursuit", &[5, 50, 200], Formula("Real", Builder::pursuit), Some("sat")),
    ("int-coins", &[5, 100, 1_000_000], Formula("Int", Builder::coins), Some("sat")),
    ("int-session", &[100, 1000], Script(Builder::session), None),
];

impl Recipe {
    fn script(self, size: usize, variant: Variant) -> String {
        match self {
            Formula(sort, recipe) => {
                with_least_logic(variant.build(size, |builder| recipe(builder, size)).script(sort))
            }
            Script(recipe) => recipe(&mut Builder::new(variant.seed), size),
        }
    }
}

/// The peers choose their methods by the logic, so they are told when there is no quantifier.
fn with_least_logic(script: String) -> String {
    if script.contains("(forall ") || script.contains("(exists ") {
        return script;
    }
    script.replacen("(set-logic ALL)", "(set-logic UF)", 1).replacen("(set-logic ", "(set-logic QF_", 1)
}

pub fn entries(variant: Variant) -> impl Iterator<Item = Entry> {
    FAMILIES.into_iter().flat_map(move |(family, sizes, recipe, answer)| {
        sizes.iter().map(move |&size| Entry {
            group: family.to_owned(),
            name: format!("{family}-{size}"),
            text: recipe.script(size, variant),
            answer: answer.map(str::to_owned),
        })
    })
}

pub fn run(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let race = Race { are_groups_growing: true, ..Race::of_scripts(bench) };
    let rows = race.run(bench, entries(bench.variant), report)?;
    race.summarize(&rows, report);
    Ok(())
}
