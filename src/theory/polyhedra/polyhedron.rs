//! What a polyhedron has beside its lattice or subspace.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::arith::{Condition, Sorts, Var, components};
use crate::sdf::{Budget, Cell, Limit};
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Point, Space};

const MOST_SAMPLES: usize = 16;

/// Simplified inequalities: in lowest terms and in order, and none plainly implied by the rest of the cell.
#[derive(Clone, Debug)]
pub(in crate::theory) struct Inequalities {
    pub space: Space,
    /// Never empty.
    pub list: Vec<Condition>,
    pub samples: Samples,
}

/// Some points of a cell, at least one. They settle most questions about a pair of cells without a search.
#[derive(Clone, Debug)]
pub(in crate::theory) struct Samples(RefCell<Vec<Point>>);

impl Samples {
    pub fn new(first: Point) -> Samples {
        Samples(RefCell::new(vec![first]))
    }

    /// For a point that was dear to find.
    pub fn add(&self, point: Point) {
        let mut points = self.0.borrow_mut();
        if points.len() < MOST_SAMPLES {
            points.push(point);
        }
    }

    /// Whether one lies in none of these cells.
    pub fn any_outside(&self, cells: &[AnyCell], budget: &Budget) -> Result<bool, Limit> {
        for point in self.0.borrow().iter() {
            budget.spend(cells.iter().map(AnyCell::words).sum())?;
            if !cells.iter().any(|cell| cell.contains(point)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

enum CellFactor<'a> {
    Paper(PaperCell),
    Inequality(&'a Condition),
}

impl CellFactor<'_> {
    fn variables(&self) -> Vec<Var> {
        match self {
            CellFactor::Paper(paper) => paper.variables(),
            CellFactor::Inequality(inequality) => inequality.form.variables(),
        }
    }
}

impl Inequalities {
    /// The cells over separate variables into which these and `paper` fall.
    pub fn factors(&self, paper: &PaperCell) -> Vec<AnyCell> {
        let factors = paper
            .factors()
            .into_iter()
            .map(CellFactor::Paper)
            .chain(self.list.iter().map(CellFactor::Inequality));
        components(factors.collect(), CellFactor::variables)
            .iter()
            .map(|group| self.factor(paper, group))
            .collect()
    }

    fn factor(&self, whole: &PaperCell, group: &[CellFactor]) -> AnyCell {
        if let [CellFactor::Paper(only)] = group {
            return only.clone().into();
        }
        let (mut list, mut sample, mut variables) = (Vec::new(), Point::default(), Vec::new());
        for factor in group {
            variables.extend(factor.variables());
            if let CellFactor::Inequality(inequality) = factor {
                list.push(Condition::clone(inequality));
            }
        }
        variables.sort_unstable();
        variables
            .iter()
            .for_each(|&variable| sample.set_number(variable, self.samples.0.borrow()[0].number(variable)));
        let rows =
            whole.echelon().map(|rows| rows.filtered(|row| variables.binary_search(&row.pivot()).is_ok()));
        let paper = PaperCell::of_rows(Cell::top(), rows.unwrap_or_default(), self.space.ring());
        AnyCell::polyhedron(
            paper,
            Inequalities { space: self.space.clone(), list, samples: Samples::new(sample) },
        )
    }
}

/// The samples are no part of a cell's identity.
impl PartialEq for Inequalities {
    fn eq(&self, other: &Inequalities) -> bool {
        self.list == other.list
    }
}

impl Eq for Inequalities {}

impl Ord for Inequalities {
    fn cmp(&self, other: &Inequalities) -> Ordering {
        self.list.cmp(&other.list)
    }
}

impl PartialOrd for Inequalities {
    fn partial_cmp(&self, other: &Inequalities) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Inequalities {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.list.hash(state);
    }
}
