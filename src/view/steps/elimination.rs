//! How the shadow of a polyhedron was found, line by line and with the formula's own numbers.

use std::slice::from_ref;

use super::{Line, Prose};
use crate::arith::{Condition, Int, Quasi, Var};
use crate::budget::Limit;
use crate::theory::{
    AnyCell, Atom, CellProjection, Move, ProjectedRemnant, Resolvent, Space, Splinter, Splinters,
    Substitution, Variable, VariableSort, Window, premises,
};
use crate::view::layers::Frame;
use crate::view::print::{Phrase, Printer};
use crate::view::prose::{Sayable, say};

/// The most lines for one step, and the most resolvents of bounds that one move spells out.
const MOST_LINES: usize = 40;
const MOST_RESOLVENTS: usize = 6;

pub(super) const OURS: &str = "Not in the paper: diffnf's own";
const FOURIER: &str = "Not in the paper: Fourier–Motzkin elimination";
const OMEGA: &str = "Not in the paper: Pugh's Omega test";
const FLOORS: &str = "Not in the paper: floors, as in Feautrier's method and Verdoolaege's isl";
const WEISPFENNING: &str = "Not in the paper: integers beside reals, as in Weispfenning's method";
const COOPER: &str = "Not in the paper: residues, as in Cooper's method";
const REDUCTION: &str = "Not in the paper: the basis reduction of Lenstra, Lenstra and Lovász";
const SOLVING: &str = "Not in the paper, but by its echelon and Hermite forms";

impl Frame<'_> {
    /// This is the frame of the step's input.
    pub(super) fn working<'c>(
        &self,
        projections: impl Iterator<Item = &'c CellProjection>,
    ) -> Result<Vec<Line>, Limit> {
        let mut lines = Vec::new();
        for projection @ CellProjection { cell, remnants, .. } in projections {
            let is_cut =
                !matches!(&remnants[..], [only] if only.cell == *cell && only.false_propositions.is_empty());
            if is_cut && !remnants.is_empty() && lines.len() < MOST_LINES {
                lines.push(Line { prose: self.cut(projection)?, reference: OURS.into() });
            }
            for remnant in remnants.iter().filter(|remnant| !remnant.moves.is_empty()) {
                if lines.len() >= MOST_LINES {
                    break;
                }
                let variables = self.with_parameters(&remnant.moves);
                let printer = Printer::new(&self.printer.space, &variables, self.printer.budget);
                let teller =
                    MoveTeller { printer: &printer, first_parameter: self.printer.variables.len() as Var };
                let start = lines.len();
                for made in &remnant.moves {
                    teller.tell(made, &mut lines)?;
                }
                if let Some(first) = lines.get_mut(start).filter(|_| is_cut || start > 0) {
                    first.prose = say!("For {}:", self.cell(&remnant.cell)?).then(first.prose.clone());
                }
            }
        }
        if lines.len() > MOST_LINES {
            lines.truncate(MOST_LINES);
            lines.push(Line { prose: say!("The rest goes in the same way."), reference: OURS.into() });
        }
        Ok(lines)
    }

    fn cut(
        &self,
        CellProjection { depth, cell, remnants, taken, false_propositions }: &CellProjection,
    ) -> Result<Prose, Limit> {
        let outside = |remnant: &ProjectedRemnant| {
            self.with_false(&remnant.cell, &[&remnant.false_propositions[..], false_propositions].concat())
        };
        let opening = match &taken[..] {
            [] => say!("Outside it"),
            taken => {
                say!("It fills whole fibres where {}. Elsewhere, outside it", self.printer.union(taken)?)
            }
        };
        Ok(say!(
            "Layer {} may fill some fibres of {} and not others, so cut along its constraints. {} {} {}. No other point outside it adds to the shadow.",
            depth + 1,
            self.cell(cell)?,
            opening,
            if remnants.len() == 1 { "lies" } else { "lie" },
            Prose::list(remnants.iter().map(outside).collect::<Result<Vec<_>, _>>()?.into_iter())
        ))
    }

    /// The part of a cell in which some propositions are false.
    pub(super) fn with_false(&self, cell: &AnyCell, propositions: &[Var]) -> Result<Prose, Limit> {
        if propositions.is_empty() {
            return Ok(self.cell(cell)?.said());
        }
        let own = (!cell.is_top()).then(|| self.printer.cell(cell)).transpose()?;
        let falsehoods = propositions.iter().map(|proposition| self.printer.name(*proposition).not());
        Ok(Phrase::and(own.into_iter().chain(falsehoods).collect()).said())
    }

    /// The formula's variables, then the parameters that some moves bring in, under names that are not taken.
    fn with_parameters(&self, moves: &[Move]) -> Vec<Variable> {
        let brought = |made: &Move| match made {
            Move::Named { parameter, .. } | Move::Residues { parameter, .. } => Some(*parameter),
            Move::Solved(list) | Move::Rebased(list) => {
                list.iter().flat_map(|each| each.numerator.variables()).max()
            }
            Move::SolvedInteger { .. }
            | Move::Resolved { .. }
            | Move::Splintered(_)
            | Move::Values { .. } => None,
        };
        let count =
            moves.iter().filter_map(brought).max().and_then(Space::local_position).map_or(0, |last| last + 1);
        let known = self.printer.variables;
        let names =
            ["t", "u", "v", "w"].map(String::from).into_iter().chain((1..).map(|at| format!("t{at}")));
        let fresh = names.filter(|name| known.iter().all(|variable| variable.name != *name));
        let parameters = fresh.take(count).map(|name| Variable { name, sort: VariableSort::Int });
        known.iter().cloned().chain(parameters).collect()
    }
}

/// All that a cell says of numbers.
fn conditions(cell: &AnyCell) -> Vec<Condition> {
    cell.atoms().iter().filter_map(Atom::condition).collect()
}

struct MoveTeller<'a> {
    printer: &'a Printer<'a>,
    /// Where the parameters stand among the printer's variables.
    first_parameter: Var,
}

impl MoveTeller<'_> {
    fn placed(&self, form: &Quasi) -> Quasi {
        form.renamed(&|variable| {
            Space::local_position(variable).map_or(variable, |at| self.first_parameter + at as Var)
        })
    }

    fn sum(&self, form: &Quasi) -> Result<Prose, Limit> {
        Ok(self.printer.quasi(&self.placed(form))?.said())
    }

    fn name(&self, variable: Var) -> Result<Prose, Limit> {
        self.sum(&Quasi::variable(variable))
    }

    fn condition(&self, Condition { form, test }: &Condition) -> Result<Prose, Limit> {
        Ok(self.printer.condition(&Condition { form: self.placed(form), test: test.clone() })?.said())
    }

    fn conditions(&self, conditions: &[Condition]) -> Result<Prose, Limit> {
        let each = conditions.iter().map(|condition| self.condition(condition));
        Ok(Prose::list(each.collect::<Result<Vec<_>, _>>()?.into_iter()))
    }

    /// `denominator·variable = numerator`.
    fn equation(&self, variable: Var, numerator: &Quasi, denominator: &Int) -> Result<Prose, Limit> {
        let left = self.printer.quasi(&self.placed(&Quasi::variable(variable).scaled(denominator)))?;
        let right = self.printer.quasi(&self.placed(numerator))?;
        Ok(Prose::quote(
            &format!("{} = {}", left.text, right.text),
            &format!("{} = {}", left.latex, right.latex),
        ))
    }

    fn equations(&self, substitutions: &[Substitution]) -> Result<Prose, Limit> {
        let each =
            substitutions.iter().map(|each| self.equation(each.variable, &each.numerator, &each.denominator));
        Ok(Prose::list(each.collect::<Result<Vec<_>, _>>()?.into_iter()))
    }

    fn tell(&self, made: &Move, lines: &mut Vec<Line>) -> Result<(), Limit> {
        let (prose, reference) = match made {
            Move::Named { floor, parameter, bounds: [lower, upper] } => (
                say!(
                    "The floor {} holds a quantified variable, so call it {}: the integer with {} and {}.",
                    self.sum(floor)?,
                    self.name(*parameter)?,
                    self.condition(lower)?,
                    self.condition(upper)?
                ),
                FLOORS,
            ),
            Move::Solved(substitutions) => {
                let has_parameters = substitutions
                    .iter()
                    .any(|each| each.numerator.mentions(&|v| Space::local_position(v).is_some()));
                let any = if has_parameters { ", where a new letter is any integer" } else { "" };
                (
                    say!(
                        "Solve for the quantified variables and substitute: {}{}.",
                        self.equations(substitutions)?,
                        any
                    ),
                    SOLVING,
                )
            }
            Move::SolvedInteger { solved, integrality } => (
                say!(
                    "Solve for {} and substitute: {}. That is an integer just when {}.",
                    self.name(solved.variable)?,
                    self.equations(from_ref(solved))?,
                    self.condition(integrality)?
                ),
                WEISPFENNING,
            ),
            Move::Rebased(substitutions) => (
                say!(
                    "Change to variables with smaller coefficients, which give the same integer points: {}.",
                    self.equations(substitutions)?
                ),
                REDUCTION,
            ),
            Move::Resolved { variable, resolvents, cell } => {
                return self.resolution(*variable, resolvents, cell, lines);
            }
            Move::Splintered(Splinters { variable, splinters, .. }) => (
                say!(
                    "Where the bounds on {} are far enough apart, an integer always fits: that is one case. Elsewhere it lies close to a bound, such as {}, so that bound holds exactly or with little to spare: that makes {} more, each with an equation.",
                    self.name(*variable)?,
                    self.condition(&splinters[0].bound)?,
                    self.printer.number(&Splinter::count(splinters))?
                ),
                OMEGA,
            ),
            Move::Residues { variable, parameter, period } => (
                say!(
                    "{} stands inside a floor, so split by its residue: {} plus r, for each r from 0 to {}. The floor then lets go of {}.",
                    self.name(*variable)?,
                    self.equation(*variable, &Quasi::variable(*parameter).scaled(period), &Int::ONE)?,
                    self.printer.number(&(period - Int::ONE))?,
                    self.name(*parameter)?
                ),
                COOPER,
            ),
            Move::Values { variable, first, step, count, cell } => {
                let steps = Quasi::variable(*variable).combined(step, first, &-step);
                let within = [steps.negated().plus(&(count - Int::ONE)), steps].map(Condition::non_negative);
                let given = self.conditions(&premises(
                    conditions(cell),
                    None,
                    &within,
                    &self.printer.space,
                    self.printer.budget,
                )?)?;
                let prose = match count.is_one() {
                    true => say!(
                        "Given {}, there is room for one value only, so put {}.",
                        given,
                        self.equation(*variable, first, &Int::ONE)?
                    ),
                    false => say!(
                        "Given {}, {} has at most {} values, from {} {}, so take each in turn.",
                        given,
                        self.name(*variable)?,
                        self.printer.number(count)?,
                        self.sum(first)?,
                        if step.is_negative() { "down" } else { "up" }
                    ),
                };
                (prose, OURS)
            }
        };
        lines.push(Line { prose, reference: reference.into() });
        Ok(())
    }

    fn resolution(
        &self,
        variable: Var,
        resolvents: &[Resolvent],
        cell: &AnyCell,
        lines: &mut Vec<Line>,
    ) -> Result<(), Limit> {
        let name = self.name(variable)?;
        let (own, others): (Vec<_>, Vec<_>) =
            conditions(cell).into_iter().partition(|condition| condition.form.mentions(&|v| v == variable));
        if resolvents.is_empty() {
            let prose = say!(
                "{} is bounded on one side only, by {}, so some value fits, and its bounds go.",
                name,
                self.conditions(&own)?
            );
            lines.push(Line { prose, reference: FOURIER.into() });
        }
        // Two numbers with room between them are the least worth telling.
        let mut resolvents: Vec<&Resolvent> = resolvents.iter().collect();
        resolvents.sort_by_key(|resolvent| resolvent.result.form.is_constant());
        for Resolvent { lower, upper, result, window } in resolvents.iter().take(MOST_RESOLVENTS) {
            let bounds = say!(
                "The bounds {} and {} on {} meet.",
                self.condition(lower)?,
                self.condition(upper)?,
                name
            );
            let outcome = match result.constant_truth() {
                Some(truth) => say!("{}", if truth { "always" } else { "never" }),
                None => say!("just when {}", self.condition(&result.clone().tightened(&self.printer.space))?),
            };
            let (reason, reference) = match window {
                Window::Any => (say!("A value fits between them {}.", outcome), FOURIER),
                Window::Wide(wide) => {
                    let results = resolvents
                        .iter()
                        .map(|other| &other.result)
                        .filter(|other| !other.form.is_constant());
                    let known = others
                        .iter()
                        .cloned()
                        .chain(results.map(|other| other.clone().tightened(&self.printer.space)));
                    let given = premises(
                        known.collect(),
                        Some(result),
                        from_ref(wide),
                        &self.printer.space,
                        self.printer.budget,
                    )?;
                    let reason = match &given[..] {
                        [] => say!(
                            "Wherever the window between them is open, it is wide enough for an integer. So one fits {}.",
                            outcome
                        ),
                        given => say!(
                            "Given {}, the window between them is wide enough for an integer wherever it is open, so one fits {}.",
                            self.conditions(given)?,
                            outcome
                        ),
                    };
                    (reason, OMEGA)
                }
                Window::Narrow => (
                    say!(
                        "The window between them may hold no integer, so round one end with a floor: an integer fits {}.",
                        outcome
                    ),
                    FLOORS,
                ),
            };
            lines.push(Line { prose: bounds.then(reason), reference: reference.into() });
        }
        if let Some(more @ 1..) = resolvents.len().checked_sub(MOST_RESOLVENTS) {
            let prose = say!("And so for {} of bounds on {}.", Prose::count(more, "more pair"), name);
            lines.push(Line { prose, reference: FOURIER.into() });
        }
        Ok(())
    }
}
