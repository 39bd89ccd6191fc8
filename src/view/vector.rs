//! Vectors that read as dense and are stored as sparse.

use std::fmt;
use std::ops::Index;

use serde::{Serialize, Serializer};

/// One number for each variable, as a decimal string such as `-7` or `1/3`. In JSON it is an array.
///
/// ```
/// let solution = diffnf::solve("x = 0 and y = -7", &Default::default())?;
/// let diffnf::Cell::Lattice { base, .. } = &solution.layers[0].cells[0] else { unreachable!() };
/// assert_eq!(base, &["0", "-7"]);
/// assert_eq!((&base[1], base.get(2)), ("-7", None));
/// # Ok::<(), diffnf::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Vector {
    length: usize,
    /// For each entry that is not zero, its position and where its digits end.
    entries: Vec<(usize, usize)>,
    digits: String,
}

impl Vector {
    /// With room for this many other entries.
    pub(super) fn zeros(length: usize, room: usize) -> Vector {
        Vector { length, entries: Vec::with_capacity(room), digits: String::new() }
    }

    /// Positions must be set in rising order, and never to 0.
    pub(super) fn set(&mut self, position: usize, number: &str) {
        debug_assert!(number != "0" && self.entries.last().is_none_or(|last| last.0 < position));
        self.digits += number;
        self.entries.push((position, self.digits.len()));
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are no variables, as in a sentence.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The entry at a position, counted from 0.
    pub fn get(&self, position: usize) -> Option<&str> {
        let found = self.entries.binary_search_by_key(&position, |entry| entry.0);
        (position < self.length).then(|| found.map_or("0", |entry| self.digits_of(entry)))
    }

    /// Every entry, in the order of the variables.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        let mut next = 0;
        (0..self.length).map(move |position| match self.entries.get(next) {
            Some(entry) if entry.0 == position => {
                next += 1;
                self.digits_of(next - 1)
            }
            _ => "0",
        })
    }

    fn digits_of(&self, entry: usize) -> &str {
        let start = entry.checked_sub(1).map_or(0, |before| self.entries[before].1);
        &self.digits[start..self.entries[entry].1]
    }
}

impl Index<usize> for Vector {
    type Output = str;

    fn index(&self, position: usize) -> &str {
        self.get(position).expect("a position below the vector's length")
    }
}

impl<const N: usize> PartialEq<[&str; N]> for Vector {
    fn eq(&self, other: &[&str; N]) -> bool {
        self.iter().eq(other.iter().copied())
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl Serialize for Vector {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}
