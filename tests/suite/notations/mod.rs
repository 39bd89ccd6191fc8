//! Mathematics as people write it: each notation has its meaning, and each doubt its warning or error.

mod doubts;
mod meanings;
mod mixed;
mod number_theory;
mod random;

use diffnf::{Options, Relation, compare};

use crate::oracle::with_work;

fn untimed() -> Options {
    with_work(1 << 31)
}

#[track_caller]
fn assert_same(source: &str, meaning: &str, options: &Options) {
    let comparison = compare(source, meaning, options).unwrap_or_else(|error| panic!("{source}: {error}"));
    assert_eq!(comparison.relation, Relation::Equal, "{source}\nis not\n{meaning}");
}
