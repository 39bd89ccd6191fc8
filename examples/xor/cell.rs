//! Affine subspaces over GF(2): the cells of quantified xor logic.

use diffnf::sdf::{Budget, Cell, Limit, Split, Var, Variables};

/// A row is the equation "these bits add up to 0". Bit 0 is the constant 1, and bit v + 1 is variable v.
type Row = u64;

const CONSTANT: Row = 1;

/// Equations in reduced echelon form and in rising order, so that equal sets are equal values.
/// A row's pivot is its highest bit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Xors(Vec<Row>);

impl Xors {
    /// The equation "`variables` add up to `odd`"; `None` for 0 = 1. Variables are below 63.
    pub fn equation(variables: &[Var], odd: bool) -> Option<Xors> {
        Xors::solved([variables.iter().fold(Row::from(odd), |row, v| row ^ 2 << v)])
    }

    /// Whether it holds the point at which variable v is bit v of `point`.
    pub fn contains(&self, point: u64) -> bool {
        self.0.iter().all(|row| (row & (point << 1 | CONSTANT)).count_ones().is_multiple_of(2))
    }

    /// Gaussian elimination. Adding a row makes another smaller exactly when it clears the pivot there.
    fn solved(equations: impl IntoIterator<Item = Row>) -> Option<Xors> {
        let mut rows: Vec<Row> = Vec::new();
        for equation in equations {
            match rows.iter().fold(equation, |rest, row| rest.min(rest ^ row)) {
                0 => {}
                CONSTANT => return None,
                new => {
                    rows.iter_mut().for_each(|row| *row = (*row).min(*row ^ new));
                    rows.push(new);
                }
            }
        }
        rows.sort_unstable();
        Some(Xors(rows))
    }

    /// What the equations say without `variables`.
    fn shadow(&self, variables: &Variables) -> Xors {
        let mut rows = self.0.clone();
        for bit in (0..63).filter(|v| variables.contains(*v)).map(|v| 2 << v) {
            if let Some(solved_for) = rows.iter().copied().find(|row| row & bit != 0) {
                rows.iter_mut().filter(|row| **row & bit != 0).for_each(|row| *row ^= solved_for);
            }
        }
        Xors::solved(rows).expect("sums of solvable equations are solvable")
    }

    /// How many independent equations hold within a fibre.
    fn fibre_codimension(&self, variables: &Variables) -> usize {
        self.0.len() - self.shadow(variables).0.len()
    }

    fn with(&self, row: Row) -> Option<Xors> {
        Xors::solved(self.0.iter().copied().chain([row]))
    }
}

impl Cell for Xors {
    fn top() -> Xors {
        Xors(Vec::new())
    }

    fn meet(&self, other: &Xors, budget: &Budget) -> Result<Option<Xors>, Limit> {
        budget.spend((self.0.len() + other.0.len()).pow(2) as u64)?;
        Ok(Xors::solved([&self.0[..], &other.0].concat()))
    }

    fn project(&self, variables: &Variables, _: &Budget) -> Result<Xors, Limit> {
        Ok(self.shadow(variables))
    }

    fn fills(&self, part: &Xors, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok(self.fibre_codimension(variables) == part.fibre_codimension(variables))
    }

    /// Two parallel hyperplanes cover the space, so smaller parts can cover a fibre together.
    fn split(&self, parts: &[Xors], variables: &Variables, _: &Budget) -> Result<Split<Xors>, Limit> {
        // A part with d more equations in a fibre holds 1/2^d of it. Give up unless the shares reach 1.
        let own = self.fibre_codimension(variables);
        let share = |part: &Xors| 1u128 << (64 + own - part.fibre_codimension(variables));
        if parts.iter().map(share).sum::<u128>() < 1 << 64 {
            return Ok(Split::uncovered());
        }
        // An equation of the largest part that halves every fibre. The halves keep the cell's shadow.
        let halves =
            |row: &&Row| self.with(**row).is_some_and(|half| half.fibre_codimension(variables) > own);
        let cut = parts.iter().max_by_key(|part| share(part)).and_then(|part| part.0.iter().find(halves));
        let cut = cut.expect("a part that does not fill has such an equation");
        Ok(Split::into_pieces([*cut, cut ^ CONSTANT].into_iter().filter_map(|row| self.with(row))))
    }
}
