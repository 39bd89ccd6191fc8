//! The laws pass a sound cell, and name each fault that is planted in it.

use super::super::Split;
use super::*;

const SOUND: u8 = 0;
const LOPSIDED_MEET: u8 = 1;
const HASTY_WITHIN: u8 = 2;
const GREEDY_PROJECTION: u8 = 3;
const ALWAYS_FILLS: u8 = 4;
const LOSES_A_PIECE: u8 = 5;
const SPLITS_A_KEPT_VARIABLE: u8 = 6;
const LOOSE_HULL: u8 = 7;
const NEVER_CUTS: u8 = 8;

/// A conjunction of literals over three propositions, as bit masks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Literals<const FAULT: u8> {
    fixed: u8,
    values: u8,
}

fn mask(variables: &Variables) -> u8 {
    (0..3).filter(|v| variables.contains(*v)).map(|v| 1 << v).sum()
}

impl<const FAULT: u8> Literals<FAULT> {
    fn keeping(self, kept: u8) -> Self {
        Literals { fixed: self.fixed & kept, values: self.values & kept }
    }
}

impl<const FAULT: u8> Cell for Literals<FAULT> {
    fn top() -> Self {
        Literals { fixed: 0, values: 0 }
    }

    fn meet(&self, other: &Self, _: &Budget) -> Result<Option<Self>, Limit> {
        let clash = (self.values ^ other.values) & self.fixed & other.fixed;
        let noticed = if FAULT == LOPSIDED_MEET { clash & self.values } else { clash };
        Ok((noticed == 0)
            .then_some(Literals { fixed: self.fixed | other.fixed, values: self.values | other.values }))
    }

    fn within(&self, other: &Self, _: &Budget) -> Result<bool, Limit> {
        let part = self.keeping(other.fixed);
        Ok(part == *other || FAULT == HASTY_WITHIN && part.fixed == other.fixed)
    }

    fn project(&self, variables: &Variables, _: &Budget) -> Result<Self, Limit> {
        let greedy = FAULT == GREEDY_PROJECTION && self.fixed & mask(variables) != 0;
        Ok(self.keeping(if greedy { 0 } else { !mask(variables) }))
    }

    fn fills(&self, part: &Self, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok(part.fixed & !self.fixed & mask(variables) == 0 || FAULT == ALWAYS_FILLS && !variables.is_all())
    }

    fn split(&self, parts: &[Self], variables: &Variables, _: &Budget) -> Result<Split<Self>, Limit> {
        let allowed = if FAULT == SPLITS_A_KEPT_VARIABLE { 7 } else { mask(variables) };
        let bit = 1 << (parts[0].fixed & !self.fixed & allowed).trailing_zeros();
        let half = |value: u8| Literals { fixed: self.fixed | bit, values: self.values | value };
        Ok(Split::into_pieces(match FAULT {
            LOSES_A_PIECE => vec![half(0)],
            NEVER_CUTS => vec![*self],
            _ => vec![half(0), half(bit)],
        }))
    }

    fn hull(&self, other: &Self, _: &Budget) -> Result<Option<Self>, Limit> {
        let shared = other.fixed & !(self.values ^ other.values);
        Ok(Some(self.keeping(if FAULT == LOOSE_HULL { 0 } else { shared })))
    }
}

fn failed_law<const FAULT: u8>() -> Option<&'static str> {
    let all = (0..8).flat_map(|fixed| (0..8).map(move |values| Literals::<FAULT> { fixed, values }));
    let cells: Vec<_> = all.filter(|cell| cell.values & !cell.fixed == 0).collect();
    check(&cells, &[0, 1, 2]).err().map(|violation| violation.law)
}

#[test]
fn a_sound_cell_passes() {
    assert_eq!(failed_law::<SOUND>(), None);
}

#[test]
fn each_planted_fault_is_named() {
    let found = [
        (failed_law::<LOPSIDED_MEET>(), "meet is commutative"),
        (failed_law::<HASTY_WITHIN>(), "within agrees with meet"),
        (failed_law::<GREEDY_PROJECTION>(), "projection commutes"),
        (failed_law::<ALWAYS_FILLS>(), "a part fills a cell when"),
        (failed_law::<LOSES_A_PIECE>(), "the pieces make up their cell"),
        (failed_law::<SPLITS_A_KEPT_VARIABLE>(), "a piece has its cell's projection"),
        (failed_law::<LOOSE_HULL>(), "a hull lies inside"),
        (failed_law::<NEVER_CUTS>(), "a piece lies strictly inside"),
    ];
    for (law, wanted) in found {
        assert!(law.is_some_and(|law| law.starts_with(wanted)), "{law:?} is not {wanted}");
    }
}
