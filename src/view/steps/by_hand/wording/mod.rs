//! A passage for each deduction: a sentence, and the lines or the matrix that it leads to.

mod congruences;
mod equations;
mod systems;

use self::equations::{back_substitution, divisions};
use super::deduction::{Deduction, SolvedUnknown, Working};
use super::notation::{Line, Typesetter, aligned, augmented, inline, listed, maths, number, slashed};
use crate::arith::{Affine, Constraint, Var};
use crate::budget::Limit;
use crate::theory::{Atom, Space, Theory, Variable, VariableSort};
use crate::view::print::Printer;
use crate::view::prose::{Sayable, say};
use crate::view::steps::{Passage, Prose, Written};

/// In characters: a longer line would not fit on paper.
const LONGEST_LINE: usize = 90;
const MOST_LINES: usize = 300;
/// LaTeX cannot break a display across pages, so more lines go on in another.
const LINES_IN_A_DISPLAY: usize = 16;
/// The parameters take the last of these, so that the answer is in t.
const LETTERS: [&str; 9] = ["j", "k", "m", "n", "p", "q", "r", "s", "t"];
const NO_SOLUTION: &str = "So there is no solution.";

/// How a working stands to its step.
#[derive(Default)]
pub(super) struct StepOutcome<'a> {
    /// The atoms that it has not used, and that matter.
    pub others: &'a [Atom],
    /// Whether the step has no solution.
    pub is_empty: bool,
}

/// Gives [`Limit::Cases`] for a working that is too long to read.
pub(super) fn passages(
    working: &Working,
    variables: &[Variable],
    space: &Space,
    outcome: StepOutcome,
) -> Result<Vec<Passage>, Limit> {
    let variables = with_parameters(variables, working.parameters.len());
    let printer = &Printer::new(space, &variables, working.budget);
    let numbers = if space.theory == Theory::Real { "real number" } else { "integer" };
    let mut writer = Writer { notation: Typesetter(printer), numbers, passages: Vec::new(), lines: 0 };
    for deduction in &working.deductions {
        writer.tell(deduction)?;
    }
    if !outcome.others.is_empty() {
        let atoms = outcome.others.iter().map(|atom| Ok(printer.atom(atom)?.said()));
        let atoms = atoms.collect::<Result<Vec<_>, Limit>>()?;
        writer
            .write(say!("The step keeps only the solutions with {}.", Prose::list(atoms.into_iter())), &[])?;
    } else if let Some(Deduction::Restricted(restrictions)) = working.deductions.last() {
        let verdict = match restrictions.iter().all(|[.., tight]| tight.form.is_constant()) {
            _ if outcome.is_empty => say!("That cannot be. {}", NO_SOLUTION),
            true => say!("That is true, so no solution is lost."),
            false => say!("The solutions are those that meet these conditions."),
        };
        writer.write(verdict, &[])?;
    }
    Ok(writer.passages)
}

fn with_parameters(variables: &[Variable], count: usize) -> Vec<Variable> {
    let is_fresh = |name: &String| variables.iter().all(|variable| variable.name != *name);
    let letters: Vec<String> = LETTERS.into_iter().map(String::from).filter(is_fresh).collect();
    let names: Vec<String> = match letters.len().checked_sub(count) {
        Some(spare) => letters[spare..].to_vec(),
        None => (1..).map(|at: usize| format!("t{at}")).filter(is_fresh).take(count).collect(),
    };
    variables
        .iter()
        .cloned()
        .chain(names.into_iter().map(|name| Variable { name, sort: VariableSort::Int }))
        .collect()
}

struct Writer<'a> {
    notation: Typesetter<'a>,
    /// What a free unknown may be.
    numbers: &'static str,
    passages: Vec<Passage>,
    lines: usize,
}

impl Writer<'_> {
    fn write(&mut self, mut prose: Prose, lines: &[Line]) -> Result<(), Limit> {
        if lines.is_empty() {
            return self.push(prose, None);
        }
        lines
            .chunks(LINES_IN_A_DISPLAY)
            .try_for_each(|lines| self.push(std::mem::take(&mut prose), Some(aligned(lines))))
    }

    fn push(&mut self, prose: Prose, mut display: Option<Written>) -> Result<(), Limit> {
        let mut bytes = prose.as_str().len();
        if let Some(Written { text, .. }) = &mut display {
            // A name may hold anything, and must neither end a block of code nor steer a terminal.
            *text = text.replace('`', "ˋ").replace(|sign: char| sign.is_control() && sign != '\n', " ");
            self.lines += text.lines().count();
            if self.lines > MOST_LINES || text.lines().any(|line| line.chars().count() > LONGEST_LINE) {
                return Err(Limit::Cases);
            }
            bytes += text.len();
        }
        self.passages.push(Passage { prose, display });
        self.notation.0.budget.spend(100 * bytes as u64)
    }

    /// ", for any integers s and t", of the variables on which some values depend.
    fn for_any(&self, values: &[SolvedUnknown]) -> Prose {
        let free = Affine::all_variables(values.iter().map(|value| &value.numerator));
        match &free[..] {
            [] => Prose::default(),
            [only] => say!(", for any {} {}", self.numbers, self.notation.name(*only)),
            _ => say!(", for any {}s {}", self.numbers, self.names(&free)),
        }
    }

    fn names(&self, variables: &[Var]) -> Written {
        listed(&Vec::from_iter(variables.iter().map(|&variable| self.notation.name(variable))))
    }

    fn tell(&mut self, deduction: &Deduction) -> Result<(), Limit> {
        let set = &self.notation;
        let (prose, lines) = match deduction {
            Deduction::StandardForm(rows) => {
                (say!("In standard form:"), rows.iter().map(|row| set.row(row)).collect())
            }
            Deduction::Divisions(euclid) => divisions(euclid),
            Deduction::BackSubstitution(euclid) => back_substitution(euclid),
            Deduction::Indivisible(row, divisor) => (self.indivisible(row, divisor), Vec::new()),
            Deduction::Divided(row, _) if row.modulus.is_one() => {
                (say!("That holds for every integer."), Vec::new())
            }
            Deduction::Divided(row, divisor) => {
                let too = if row.is_equation() { "" } else { " and the modulus" };
                (say!("Divide both sides{} by {}:", too, number(divisor)), vec![set.row(row)])
            }
            Deduction::Isolated(value) => {
                let any = self.for_any(std::slice::from_ref(value));
                (say!("Solve for {}{}:", set.name(value.unknown), any), vec![set.value(value)])
            }
            Deduction::Particular { equation, factor, solution } => {
                self.particular(equation, factor, solution)
            }
            Deduction::Family { equation, gcd, values } => {
                (self.family(equation, gcd, values), set.values(values))
            }
            Deduction::Merged { pair, multiple, values, rest } => {
                let (lines, rest) = (set.values(values), set.row(&Constraint::equation(rest.clone())));
                self.write(self.merged(pair, multiple, &values[0]), &lines)?;
                (say!("That leaves an equation with one unknown fewer:"), vec![rest])
            }
            Deduction::Shifted(shift, values) => {
                (say!("For smaller numbers, put {}:", inline(&set.value(shift))), set.values(values))
            }
            Deduction::Taken(row) => (say!("Solve {} on its own.", inline(&set.row(row))), Vec::new()),
            Deduction::Reduced(row) => (say!("Reduce modulo {}:", number(&row.modulus)), vec![set.row(row)]),
            Deduction::Inverted { congruence, inverse, class } => self.inverted(congruence, inverse, class),
            Deduction::Residues(class, modulus) => self.residues(class, modulus),
            Deduction::Joining { classes, value, congruence } => self.joining(classes, value, congruence),
            Deduction::Joined { parameter, value, class } => self.joined(parameter, value, class),
            Deduction::Parametrised(value) => {
                (say!("That is{}:", self.for_any(std::slice::from_ref(value))), vec![set.value(value)])
            }
            Deduction::Augmented(unknowns, matrix) => {
                let prose = say!("Write the augmented matrix, with columns for {}:", self.names(unknowns));
                return self.push(prose, Some(augmented(matrix)));
            }
            Deduction::Operated(unknown, operations, matrix) => {
                return self.push(self.operated(*unknown, operations), Some(augmented(matrix)));
            }
            Deduction::Inconsistent(row, right) => (
                say!("Row {} says that {}. {}", row + 1, maths!("0 = {}", slashed(right)), NO_SOLUTION),
                Vec::new(),
            ),
            Deduction::ReadOff(values) => (self.read_off(values), set.values(values)),
            Deduction::Integrality(value, row) => {
                let how =
                    if row.is_equation() { "So solve this in integers:" } else { "It is one just when:" };
                (say!("{} must be an integer. {}", inline(&set.value(value)), how), vec![set.row(row)])
            }
            Deduction::Fractional(value) => {
                (say!("But {} is not an integer. {}", inline(&set.value(value)), NO_SOLUTION), Vec::new())
            }
            Deduction::SubstitutedBack(values) => {
                (say!("Substitute back. The solutions are{}:", self.for_any(values)), set.values(values))
            }
            Deduction::Restricted(restrictions) => (
                say!("Put that into each inequality:"),
                restrictions.iter().map(|it| self.restriction(it)).collect::<Result<_, _>>()?,
            ),
            Deduction::Range { parameter, ends, points } => self.range(*parameter, ends, points),
        };
        self.write(prose, &lines)
    }
}
