//! Weak Presburger arithmetic: a cell is a shifted lattice.
//!
//! A part's *index* is how many copies of its fibre fill the cell's: the product of the ratios of
//! their steps. [`cosets`](super::cosets) decides from the indices which parts can help to cover a
//! fibre and by which prime p to split; the pieces are the p cosets of a sublattice.
//!
//! In ⊤, the parts `x ≡ 0 (mod 2)`, `x ≡ 1 (mod 4)` and `x ≡ 3 (mod 4)` have the indices 2, 4 and 4. Split by
//! 2: the first covers the even piece, and in the odd piece the others have the index 2, so split again.

use num_integer::Integer;

use super::cosets;
use super::notes::Note;
use crate::arith::{Affine, Constraint, Echelon, FibreRow, Int, Ring, Row};
use crate::sdf::{Budget, Cell, Limit, Piece, Split, Var, Variables};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lattice(pub Echelon);

/// The rows of the quantified variables that are not free in a fibre, in rising order.
pub(super) struct Fibre {
    rows: Vec<FibreRow>,
}

impl Fibre {
    fn step(&self, variable: Var) -> Option<&Int> {
        self.rows.binary_search_by_key(&variable, |row| row.variable).ok().map(|at| &self.rows[at].step)
    }

    /// For each row of a part's fibre, how many times longer its step is than this one's; 0 for infinitely.
    pub fn ratios<'a>(&'a self, part: &'a Fibre) -> impl Iterator<Item = (Int, &'a Row)> {
        part.rows.iter().map(|FibreRow { variable, step, row }| match self.step(*variable) {
            Some(own) if own == step => (Int::ONE, row),
            Some(own) => (step / own, row),
            None => (step.clone(), row),
        })
    }

    fn index(&self, part: &Fibre) -> Option<Int> {
        self.ratios(part).try_fold(Int::ONE, |index, (ratio, _)| (!ratio.is_zero()).then(|| index * ratio))
    }

    /// A way to number the points of each fibre, such that `part` keeps to one number modulo `prime`,
    /// which divides its index. Cutting by that number puts all of the part's fibre into one piece.
    ///
    /// It is the fraction `form / modulus`, an integer on the cell. In the cell `y ≡ x (mod 2)`, along y,
    /// with the part `y ≡ 3x (mod 4)`, it is `(x + y) / 2`: even on the part, and odd on the rest.
    pub fn coordinate(
        &self,
        part: &Fibre,
        prime: &Int,
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Constraint, Limit> {
        // Take the part's first row whose step is longer by a multiple of `prime`. Times the ratios of the
        // steps so far, its fraction goes up by whole numbers as a point moves along the cell's fibre.
        let (mut times, mut whole) = (Int::ONE, Constraint { form: Affine::default(), modulus: Int::ONE });
        for (ratio, row) in self.ratios(part) {
            times = times * &ratio;
            if ratio.is_multiple_of(prime) {
                whole = Constraint { form: row.form.scaled(&times), modulus: row.modulus.clone() };
                break;
            }
        }
        // But it need not start at a whole number. Take multiples of the cell's own rows from it, which are
        // whole on the cell, until no quantified variable is left: the rest is the offset to take away.
        let mut rest = whole.clone();
        for FibreRow { variable, step, row } in self.rows.iter().rev().filter(|row| !row.step.is_zero()) {
            let Some(entry) = rest.form.coefficient(*variable) else { continue };
            budget.spend((rest.form.words() + row.form.words()) * rest.modulus.words())?;
            rest = minus(&rest, &(entry * step / &rest.modulus), row);
        }
        rest.form.terms.retain(|(variable, _)| !variables.contains(*variable));
        Ok(minus(&whole, &Int::ONE, &rest))
    }
}

/// `left − times·right` as fractions, exactly.
fn minus(left: &Constraint, times: &Int, right: &Constraint) -> Constraint {
    let modulus = left.modulus.lcm(&right.modulus);
    let form =
        left.form.combined(&(&modulus / &left.modulus), &right.form, &-(&modulus / &right.modulus * times));
    Constraint { form, modulus }
}

impl Lattice {
    pub(super) fn fibre(&self, variables: &Variables, budget: &Budget) -> Result<Fibre, Limit> {
        self.0.fibre(variables, Ring::Integers, budget).map(|rows| Fibre { rows })
    }

    /// What [`split`](Cell::split) makes of each part.
    pub(super) fn notes(
        &self,
        parts: &[Lattice],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<Note>, Limit> {
        let own = self.fibre(variables, budget)?;
        let indices = parts.iter().map(|part| Ok(own.index(&part.fibre(variables, budget)?)));
        let (notes, _) = cosets::sift(indices.collect::<Result<Vec<_>, Limit>>()?.into_iter(), budget)?;
        Ok(notes)
    }

    /// One piece for each value of a [coordinate](Fibre::coordinate) modulo `prime`, with the parts that meet it.
    pub(super) fn cosets<'a>(
        &self,
        coordinate: &Constraint,
        prime: usize,
        parts: impl Iterator<Item = (usize, &'a Lattice)>,
        budget: &Budget,
    ) -> Result<Vec<Piece<Lattice>>, Limit> {
        let fraction =
            Constraint { form: coordinate.form.clone(), modulus: &coordinate.modulus * Int::from(prime) };
        let mut meeting = vec![Vec::new(); prime];
        for (at, part) in parts {
            let residue = part.0.residue(fraction.clone(), budget)?;
            let value = residue
                .form
                .terms
                .is_empty()
                .then(|| residue.form.constant * Int::from(prime) / residue.modulus);
            match value.and_then(|value| value.to_i64()) {
                Some(value) => meeting[value as usize].push(at),
                None => {
                    budget.spend(prime as u64)?;
                    meeting.iter_mut().for_each(|parts| parts.push(at));
                }
            }
        }
        let mut pieces = Vec::with_capacity(prime);
        for (value, parts) in meeting.into_iter().enumerate() {
            let mut coset = fraction.clone();
            coset.form.constant -= &(&coordinate.modulus * Int::from(value));
            let piece = self.0.with(vec![coset], Ring::Integers, budget)?;
            pieces.extend(piece.map(|piece| Piece { cell: Lattice(piece), parts: Some(parts) }));
        }
        // The piece with the fewest parts is the likeliest to be left uncovered, which ends the question.
        pieces.sort_by_key(|piece| piece.parts.as_ref().map(Vec::len));
        Ok(pieces)
    }
}

impl Cell for Lattice {
    fn top() -> Lattice {
        Lattice::default()
    }

    fn meet(&self, other: &Lattice, budget: &Budget) -> Result<Option<Lattice>, Limit> {
        Ok(self.0.meet(&other.0, Ring::Integers, budget)?.map(Lattice))
    }

    fn project(&self, variables: &Variables, budget: &Budget) -> Result<Lattice, Limit> {
        self.0.project(variables, Ring::Integers, budget).map(Lattice)
    }

    fn fills(&self, part: &Lattice, variables: &Variables, budget: &Budget) -> Result<bool, Limit> {
        let (own, its) = (self.fibre(variables, budget)?, part.fibre(variables, budget)?);
        Ok(own.ratios(&its).all(|(ratio, _)| ratio.is_one()))
    }

    fn split(
        &self,
        parts: &[Lattice],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Split<Lattice>, Limit> {
        let own = self.fibre(variables, budget)?;
        let fibres = parts.iter().map(|part| part.fibre(variables, budget)).collect::<Result<Vec<_>, _>>()?;
        let (notes, choice) = cosets::sift(fibres.iter().map(|fibre| own.index(fibre)), budget)?;
        let Some(cosets::PrimeSplit { part, prime }) = choice else {
            return Ok(Split::uncovered());
        };
        let coordinate = own.coordinate(&fibres[part], &prime.into(), variables, budget)?;
        let useful = parts.iter().enumerate().filter(|(at, _)| notes[*at].dropped.is_none());
        Ok(Split { pieces: self.cosets(&coordinate, prime, useful, budget)? })
    }

    fn within(&self, other: &Lattice, budget: &Budget) -> Result<bool, Limit> {
        self.0.implies(&other.0, budget)
    }

    fn hull(&self, other: &Lattice, budget: &Budget) -> Result<Option<Lattice>, Limit> {
        Ok(Some(Lattice(self.0.hull(&other.0, budget)?)))
    }

    fn words(&self) -> u64 {
        self.0.words()
    }
}
