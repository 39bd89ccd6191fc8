//! A step's equations and congruences with the numbers that were typed.
//!
//! The solver's atoms are reduced, so the source is read again verbatim. What stands at a step's place there
//! is used only if it has the same solutions as the step's own rows, and nothing else there could be meant.

use crate::arith::{Affine, Condition, Constraint, Int, Test, Var};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Formula, Node, NodeId};
use crate::solve::{WalkRule, WalkStep};
use crate::theory::{AnyCell, Atom, Space};
use crate::view::print::residues;

/// A row in the solver's variables, and where it is written.
pub(super) type TypedRow = (Constraint, Span);

/// The equation or congruence that an atom is. `x % 3 = 2` is one too.
pub(super) fn row(atom: &Atom) -> Option<Constraint> {
    match atom {
        Atom::Linear(row) => Some(row.clone()),
        Atom::Condition(Condition { form, test: Test::Zero }) => {
            let [(floor, multiple)] = &form.floors[..] else { return None };
            let (operand, modulus) =
                (floor.numerator.affine().filter(|_| !floor.has_reals())?, &floor.divisor);
            let form = if multiple.is_negative() { form.linear.clone() } else { form.linear.map(|a| -a) };
            // The form is the operand's remainder, less this.
            let residue = &operand.constant - &form.constant;
            let is_remainder = form.terms == operand.terms && multiple.abs() == *modulus;
            (is_remainder && !residue.is_negative() && residue < *modulus)
                .then(|| Constraint { form, modulus: modulus.clone() })
        }
        Atom::Condition(_) | Atom::Proposition(_) | Atom::AtMost(..) | Atom::AtLeast(..) => None,
    }
}

/// The two readings of one source.
pub(super) struct Readings<'a> {
    pub solved: &'a Formula,
    pub verbatim: Formula,
    pub budget: &'a Budget,
}

impl Readings<'_> {
    /// Those of a step that solves atoms, or that is false. Its variables are among `frame`, and have cells in `space`.
    pub fn rows(&self, step: &WalkStep, frame: &[Var], space: &Space) -> Result<Vec<TypedRow>, Limit> {
        let own: Vec<Constraint> = step.atoms(self.solved).into_iter().filter_map(row).collect();
        let bare = |typed: &[TypedRow]| Vec::from_iter(typed.iter().map(|(row, _)| row.clone()));
        // The members of a family, and the uses of a definition, all stand at one place.
        let (place, mut candidates) = (self.solved.spans[step.node], Vec::new());
        self.budget.spend(self.verbatim.nodes.len() as u64)?;
        for node in (0..self.verbatim.nodes.len()).filter(|&node| self.verbatim.spans[node] == place) {
            let Some(typed) = self.conjuncts(node, frame)?.filter(|typed| !typed.is_empty()) else {
                continue;
            };
            if typed.iter().map(|(row, _)| residues(row)).eq(own.iter().map(residues)) {
                return Ok(typed);
            }
            candidates.push(typed);
        }
        let cell = |rows: Vec<Constraint>| {
            AnyCell::from_atoms(space, &Vec::from_iter(rows.into_iter().map(Atom::Linear)), self.budget)
        };
        let wanted = if step.rule == WalkRule::System { cell(own)? } else { None };
        let mut found = Vec::new();
        for typed in candidates {
            if cell(bare(&typed))? != wanted {
                continue;
            }
            if !found.is_empty() && bare(&found) != bare(&typed) {
                return Ok(Vec::new());
            }
            found = typed;
        }
        Ok(found)
    }

    /// The rows among a verbatim node's conjuncts, unless the solver lacks one of their variables.
    fn conjuncts(&self, top: NodeId, frame: &[Var]) -> Result<Option<Vec<TypedRow>>, Limit> {
        let (mut rows, mut pending) = (Vec::new(), vec![top]);
        while let Some(node) = pending.pop() {
            self.budget.spend(20)?;
            match &self.verbatim.nodes[node] {
                Node::And(operands) => pending.extend(operands.iter().rev()),
                Node::Atom(atom) => {
                    // `x ∈ ℤ` is a congruence modulo 1.
                    let Some(Constraint { form, modulus }) = row(atom).filter(|row| !row.modulus.is_one())
                    else {
                        continue;
                    };
                    self.budget.spend(form.words() * (10 + frame.len() as u64))?;
                    let term = |(variable, a): (Var, Int)| Some((self.counterpart(variable, frame)?, a));
                    let Some(terms) = form.terms.into_iter().map(term).collect() else { return Ok(None) };
                    let form = Affine::new(terms, form.constant);
                    rows.extend(
                        (!form.terms.is_empty())
                            .then(|| (Constraint { form, modulus }, self.verbatim.spans[node])),
                    );
                }
                _ => {}
            }
        }
        Ok(Some(rows))
    }

    /// Free variables are the same in both readings, and a bound one is known by its name.
    fn counterpart(&self, variable: Var, frame: &[Var]) -> Option<Var> {
        let (typed, solved) = (&self.verbatim.space, &self.solved.space);
        if (variable as usize) < typed.free {
            return Some(variable);
        }
        let is_namesake = |own: &Var| solved.variables[*own as usize] == typed.variables[variable as usize];
        frame.iter().copied().rfind(is_namesake)
    }
}
