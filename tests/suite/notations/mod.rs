//! Mathematics as people write it: each notation has its meaning, and each doubt its warning or error.

mod doubts;
mod families;
mod meanings;
mod mixed;
mod number_theory;
mod parameters;
mod questions;
mod random;
mod vectors;

use diffnf::{Options, Relation, compare, parse};

use crate::oracle::with_work;

fn untimed() -> Options {
    with_work(1 << 31)
}

#[track_caller]
fn assert_same(source: &str, meaning: &str, options: &Options) {
    let comparison = compare(source, meaning, options).unwrap_or_else(|error| panic!("{source}: {error}"));
    assert_eq!(comparison.relation, Relation::Equal, "{source}\nis not\n{meaning}");
}

/// What `parse` prints, as text and as LaTeX, means what the source does.
#[track_caller]
fn assert_reads_back(source: &str) {
    let parsed = parse(source, &untimed()).unwrap_or_else(|error| panic!("{source}: {error}"));
    let printed = parsed.to_string();
    assert_same(source, &printed, &untimed());
    assert_eq!(
        parse(&printed, &untimed()).unwrap().question.map(|it| it.text),
        parsed.question.map(|it| it.text)
    );
    if !parsed.text.contains('\n') && parsed.theory != diffnf::Theory::Mixed {
        assert_same(source, &format!("theory {}\n{}", parsed.theory, parsed.latex), &untimed());
    }
}
