//! The step that solves atoms: their canonical form and its generators, or why they have no solution.

use num_integer::Integer;

use super::{Prose, System, Written};
use crate::arith::{Affine, Condition, Constraint, Echelon, Int, Quasi, Ring, Sorts, Var};
use crate::budget::Limit;
use crate::theory::{AnyCell, Atom, Theory};
use crate::view::layers::Frame;
use crate::view::print::Statement;
use crate::view::prose::{Sayable, say};
use crate::view::{Cell, Vector};

impl Frame<'_> {
    /// `solved` is the cell of the atoms, and how it is shown.
    pub(super) fn system(
        &self,
        atoms: &[&Atom],
        solved: Option<(&AnyCell, &Cell)>,
    ) -> Result<(System, Prose), Limit> {
        let written = |atom: &Atom| self.printer.atom(atom).map(Written::from);
        let given = atoms.iter().copied().map(written).collect::<Result<_, _>>()?;
        let Some((cell, shown)) = solved else {
            let (at, prose) = self.conflict(atoms)?;
            let prose = prose.then(say!("There is no solution, so the chain has no layers."));
            return Ok((System { atoms: given, rows: Vec::new(), conflict: Some(at) }, prose));
        };
        let rows = self.printer.joined_atoms(cell).iter().map(written).collect::<Result<_, _>>()?;
        let subject = match atoms.len() {
            1 => say!("The solutions of {}", self.printer.atom(atoms[0])?),
            several => say!("The {} atoms are solved together. Their solutions", several),
        };
        let numeric = atoms.iter().any(|atom| !matches!(atom, Atom::Proposition(_)));
        let shape = match shown {
            Cell::Lattice { base, periods, .. } if numeric => {
                self.generated(base, periods, "a shifted lattice", "whole")
            }
            Cell::Subspace { base, periods, .. } if numeric => {
                self.generated(base, periods, "an affine subspace", "any")
            }
            Cell::Box { .. } if numeric => say!("the box {}", shown),
            Cell::Polyhedron { .. } if self.printer.space.theory == Theory::Mixed => {
                say!("the points with {}", shown)
            }
            Cell::Polyhedron { .. } if self.printer.space.theory.ring() == Ring::Integers => {
                say!("the integer points with {}", shown)
            }
            Cell::Polyhedron { .. } => say!("the convex region {}", shown),
            Cell::Lattice { .. } | Cell::Subspace { .. } | Cell::Box { .. } | Cell::Cube { .. } => {
                let names = cell.propositions().iter().map(|&p| self.printer.name(p).said());
                say!("the assignments that make {} true", Prose::list(names))
            }
        };
        Ok((System { atoms: given, rows, conflict: None }, say!("{} are one cell, {}.", subject, shape)))
    }

    fn generated(&self, base: &Vector, periods: &[Vector], kind: &str, multiples: &str) -> Prose {
        let numeric = |at: &usize| !self.is_proposition(self.variables[*at]);
        let axes: Vec<usize> = (0..self.variables.len()).filter(numeric).collect();
        let tuple = |entries: Vec<&str>| {
            if entries.len() == 1 { entries[0].to_owned() } else { format!("({})", entries.join(", ")) }
        };
        let vector = |vector: &Vector| tuple(axes.iter().map(|&at| &vector[at]).collect());
        let names: Vec<_> = axes.iter().map(|&at| self.printer.name(self.variables[at])).collect();
        let start = Prose::quote(
            &format!(
                "{} = {}",
                tuple(names.iter().map(|name| &name.text[..]).collect()),
                vector(base).replace('-', "−")
            ),
            &format!("{} = {}", tuple(names.iter().map(|name| &name.latex[..]).collect()), vector(base)),
        );
        let moving: Vec<_> =
            periods.iter().filter(|period| axes.iter().any(|&at| &period[at] != "0")).collect();
        if moving.is_empty() {
            return say!("the single point {}", start);
        }
        let steps =
            moving.iter().map(|period| vector(period)).map(|v| Prose::quote(&v.replace('-', "−"), &v));
        say!("{}: start at {} and add {} multiples of {}", kind, start, multiples, Prose::list(steps))
    }

    /// An atom that fails alone or with those before it, and why.
    fn conflict(&self, atoms: &[&Atom]) -> Result<(usize, Prose), Limit> {
        let printer = self.printer;
        let solve =
            |atoms: &[&Atom]| AnyCell::from_atoms(&printer.space, atoms.iter().copied(), printer.budget);
        let (mut solvable, mut before, mut failing) = (0, AnyCell::top(), atoms.len());
        while solvable + 1 < failing {
            let middle = solvable.midpoint(failing);
            match solve(&atoms[..middle])? {
                Some(cell) => (solvable, before) = (middle, cell),
                None => failing = middle,
            }
        }
        let (atom, written) = (atoms[solvable], printer.atom(atoms[solvable])?);
        let alone = solve(&[atom])?.is_none();
        let has_reals =
            printer.space.theory == Theory::Mixed && atom.variables().any(|v| printer.space.is_real(v));
        let fact = match atom {
            Atom::Condition(condition) => {
                self.values_between(condition, if alone { AnyCell::top() } else { before })?
            }
            Atom::Linear(row) if !alone && (!before.inequalities().is_empty() || has_reals) => {
                self.values_between(&row.into(), before)?
            }
            Atom::Linear(row) if alone => self.values_taken(row, &Echelon::default())?,
            Atom::Linear(row) if printer.space.theory != Theory::Bounds => {
                self.values_taken(row, before.lattice().unwrap_or(&Echelon::default()))?
            }
            Atom::Proposition(_) | Atom::Linear(_) | Atom::AtMost(..) | Atom::AtLeast(..) => {
                let side =
                    before.constraints().sides.iter().find(|(own, _)| atom.variables().any(|v| v == *own));
                let (variable, side) = side.cloned().ok_or(Limit::SelfCheck)?;
                printer.statement(&Statement::Range(variable, side), true)?.said()
            }
        };
        let prose = match alone {
            true => say!(
                "Whatever the {}, {}, so {} cannot hold.",
                if has_reals { "numbers" } else { "integers" },
                fact,
                written
            ),
            false => say!("Where the earlier atoms hold, {}, so {} cannot hold too.", fact, written),
        };
        Ok((solvable, prose))
    }

    /// Between which numbers the variable part of a condition stays on `known`, where the condition never holds.
    fn values_between(&self, condition: &Condition, known: AnyCell) -> Result<Prose, Limit> {
        let (printer, sum) = (self.printer, condition.form.without_constant());
        let is_flipped = sum.coefficients().all(Int::is_negative);
        let sum = if is_flipped { sum.negated() } else { sum };
        let least = |form: &Quasi| known.least(form, &printer.space, printer.budget);
        // An inequality fails for want of room at one end only.
        let (below, above) =
            (!condition.is_inequality() || is_flipped, !condition.is_inequality() || !is_flipped);
        let mut ends = Vec::new();
        if let Some(low) = least(&sum)?.filter(|_| below) {
            ends.push(say!(
                "{} {}",
                if low.is_attained { "at least" } else { "above" },
                printer.rational(&low.value)?
            ));
        }
        if let Some(high) = least(&sum.negated())?.filter(|_| above) {
            ends.push(say!(
                "{} {}",
                if high.is_attained { "at most" } else { "below" },
                printer.rational(&-high.value)?
            ));
        }
        if !condition.is_inequality() {
            ends.push(say!("never what this atom asks"));
        }
        Ok(say!("{} is {}", printer.quasi(&sum)?, Prose::list(ends.into_iter())))
    }

    /// What is known of the variable part of `row` on the solutions of `known`.
    fn values_taken(&self, row: &Constraint, known: &Echelon) -> Result<Prose, Limit> {
        let printer = self.printer;
        let form = if row.form.terms[0].1.is_negative() { row.form.map(|a| -a) } else { row.form.clone() };
        let sum = Affine { terms: form.terms, constant: Int::ZERO };
        let mut variables: Vec<Var> = known.rows().iter().flat_map(|row| row.form.variables()).collect();
        variables.extend(sum.variables());
        variables.sort_unstable();
        variables.dedup();
        let generators = known.generators(&variables, printer.budget)?;
        let start = generators.base.sum(&sum.terms, &Int::ZERO);
        let strides = generators.periods.iter().map(|period| period.sum(&sum.terms, &Int::ZERO));
        let divisor = strides.fold(row.modulus.clone(), |divisor, stride| divisor.gcd(stride.numer()));
        let name = printer.sum(&sum)?;
        let never = if row.is_equation() {
            say!(" and is never {}", printer.number(&-&form.constant)?)
        } else {
            Prose::default()
        };
        if divisor.is_zero() {
            let value = printer.fraction(&start)?;
            return Ok(say!("{} is always {}", name, Prose::quote(&value.replace('-', "−"), &value)));
        }
        let (remainder, divisor) = (start.numer().mod_floor(&divisor), printer.number(&divisor)?);
        Ok(match remainder.is_zero() {
            true => say!("{} is a multiple of {}{}", name, divisor, never),
            false => say!(
                "{} leaves the remainder {} on division by {}{}",
                name,
                printer.number(&remainder)?,
                divisor,
                never
            ),
        })
    }
}
