//! What a polyhedron has beside its lattice or subspace.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::arith::{Condition, Sorts, Var, components};
use crate::sdf::Cell;
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Point, Space};

/// Simplified inequalities: in lowest terms and in order, and none plainly implied by the rest of the cell.
#[derive(Clone, Debug)]
pub(in crate::theory) struct Inequalities {
    pub space: Space,
    /// Never empty.
    pub list: Vec<Condition>,
    /// A point of the cell. It settles most questions about a pair of cells without a search.
    pub sample: Point,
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
        variables.iter().for_each(|&variable| sample.set_number(variable, self.sample.number(variable)));
        let rows =
            whole.echelon().map(|rows| rows.filtered(|row| variables.binary_search(&row.pivot()).is_ok()));
        let paper = PaperCell::of_rows(Cell::top(), rows.unwrap_or_default(), self.space.ring());
        AnyCell::polyhedron(paper, Inequalities { space: self.space.clone(), list, sample })
    }
}

/// The sample is no part of a cell's identity.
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
