//! The numbers on a plot's axes.

use crate::arith::Ring;
use crate::theory::{Space, Theory, VariableSort};

use super::viewport::both;

#[derive(Clone, Copy, Debug)]
pub(super) struct Axes {
    /// One or two.
    pub count: usize,
    /// A number line's second axis has the sort of its first.
    pub is_integer: [bool; 2],
    pub has_boxes: bool,
}

impl Axes {
    /// The first `count` variables of a space.
    pub fn new(space: &Space, count: usize) -> Axes {
        let is_integer = both(|axis| space.variables[axis.min(count - 1)].sort == VariableSort::Int);
        Axes { count, is_integer, has_boxes: space.theory == Theory::Bounds && is_integer == [true; 2] }
    }

    /// Whether the picture is one of dots. An integer beside a real is drawn as a real that is its own floor.
    pub fn are_integers(self) -> bool {
        self.is_integer == [true; 2]
    }

    pub fn as_reals(self) -> Axes {
        Axes { is_integer: [false; 2], has_boxes: false, ..self }
    }

    pub fn ring(self) -> Ring {
        if self.are_integers() { Ring::Integers } else { Ring::Rationals }
    }
}
