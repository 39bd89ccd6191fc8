//! Weak Presburger arithmetic: a cell is a shifted lattice.
//!
//! A part's *index* is how many copies of its fibre fill the cell's: the product of the ratios of
//! their steps. [`cosets`](super::cosets) decides from the indices which parts can help to cover a
//! fibre and by which prime p to split; the pieces are the p cosets of a sublattice.

use num_integer::Integer;

use super::cosets;
use crate::arith::{Affine, Constraint, Echelon, Int, Ring, Row};
use crate::sdf::{Budget, Cell, Limit, Piece, Split, Var, Variables};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lattice(pub Echelon);

/// The quantified variables that are not free in a fibre, with their steps and rows.
pub(super) struct Fibre(Vec<(Var, Int, Row)>);

impl Fibre {
    fn get(&self, variable: Var) -> Option<&(Var, Int, Row)> {
        self.0.binary_search_by_key(&variable, |entry| entry.0).ok().map(|at| &self.0[at])
    }

    /// For each row of a part's fibre, how many times longer its step is than this one's; 0 for infinitely.
    pub fn ratios<'a>(&'a self, part: &'a Fibre) -> impl Iterator<Item = (Int, &'a Row)> {
        part.0.iter().map(|(variable, step, row)| match self.get(*variable) {
            Some((_, own, _)) if own == step => (Int::ONE, row),
            Some((_, own, _)) => (step / own, row),
            None => (step.clone(), row),
        })
    }

    fn index(&self, part: &Fibre) -> Option<Int> {
        self.ratios(part).try_fold(Int::ONE, |index, (ratio, _)| (!ratio.is_zero()).then(|| index * ratio))
    }

    /// A coordinate of this fibre, as the fraction `form / modulus`: it is an integer on the cell,
    /// takes every value modulo `prime` on each fibre, and only one on each fibre of `part`.
    /// `prime` divides the part's index.
    pub fn coordinate(
        &self,
        part: &Fibre,
        prime: &Int,
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Constraint, Limit> {
        // The part's first row that is finer by `prime`, times all that it and earlier rows are finer by.
        let (mut times, mut whole) = (Int::ONE, Constraint { form: Affine::default(), modulus: Int::ONE });
        for (ratio, row) in self.ratios(part) {
            times = times * &ratio;
            if ratio.is_multiple_of(prime) {
                whole = Constraint { form: row.form.scaled(&times), modulus: row.modulus.clone() };
                break;
            }
        }
        // That varies along a fibre as a sum of the cell's own rows does. Find the sum.
        let mut rest = whole.clone();
        for (variable, step, row) in self.0.iter().rev().filter(|entry| !entry.1.is_zero()) {
            let Some(entry) = rest.form.coefficient(*variable) else { continue };
            budget.spend((rest.form.words() + row.form.words()) * rest.modulus.words())?;
            rest = minus(&rest, &(entry * step / &rest.modulus), row);
        }
        rest.form.terms.retain(|term| !variables.contains(term.0));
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
        self.0.fibre(variables, Ring::Integers, budget).map(Fibre)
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
        let Some(cosets::Choice { part, prime }) = choice else {
            return Ok(Split { pieces: Vec::new(), notes });
        };
        let coordinate = own.coordinate(&fibres[part], &prime.into(), variables, budget)?;
        let useful = parts.iter().enumerate().filter(|(at, _)| notes[*at].dropped.is_none());
        Ok(Split { pieces: self.cosets(&coordinate, prime, useful, budget)?, notes })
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
