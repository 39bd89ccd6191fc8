//! The working that a student would hand in for a step's equations, from the numbers that were typed.
//!
//! The engine goes by Hermite and echelon forms, so this solves them again, by a textbook's methods. Those
//! give [deductions](deduction), and [`wording`] makes a passage of each.

mod congruences;
mod deduction;
mod diophantine;
mod euclid;
mod inequalities;
mod matrix;
mod notation;
mod typed;
mod wording;

use self::deduction::{Deduction, Working};
use self::matrix::RowOperation;
use self::typed::{Readings, TypedRow};
use super::Passage;
use crate::arith::{Affine, Condition, Constraint, Int, Sorts, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::options::Options;
use crate::solve::{WalkRule, WalkStep};
use crate::syntax::{NodeKind, TreeNode, parse, read_verbatim};
use crate::theory::{Atom, Space, Theory, Variable};
use crate::view::print::Printer;
use crate::view::prose::say;

/// For all the steps: some tens of milliseconds. It is apart from the run's budget, so it takes no answer away.
const WORK: u64 = 20_000_000;
const LONGEST_SOURCE: usize = 20_000;
/// Nobody works a larger problem by hand.
const MOST_ROWS: usize = 10;
const MOST_UNKNOWNS: usize = 10;
const MOST_BITS: u64 = 64;
const MOST_INEQUALITIES: usize = 20;

/// What the source adds to the solver's record.
#[derive(Default)]
pub(super) struct ByHand {
    /// For each step.
    pub workings: Vec<Vec<Passage>>,
    /// The rows that the steps should quote as they were typed.
    pub rows: Vec<Constraint>,
}

pub(super) struct Problem<'a> {
    pub source: &'a str,
    pub options: &'a Options,
    pub formula: &'a Formula,
    pub record: &'a [WalkStep],
    /// The formula's variables under the steps' names for them, and those of each step.
    pub variables: &'a [Variable],
    pub frames: &'a [Vec<Var>],
}

impl Problem<'_> {
    pub fn by_hand(&self) -> ByHand {
        let budget = &Budget::new(Some(WORK), None, None);
        let mut all = ByHand { workings: vec![Vec::new(); self.record.len()], rows: Vec::new() };
        if let Some(numbers) = self.gcd_asked() {
            all.workings[0] = self.gcd(numbers, budget).unwrap_or_else(|_| too_long());
            return all;
        }
        let verbatim = std::cell::LazyCell::new(|| {
            let read = (self.source.len() <= LONGEST_SOURCE)
                .then(|| read_verbatim(self.source, self.options, budget));
            Some(Readings { solved: self.formula, verbatim: read?.ok()?, budget })
        });
        for (at, step) in self.record.iter().enumerate() {
            let rows: Vec<Constraint> = step.atoms(self.formula).into_iter().filter_map(typed::row).collect();
            if rows.is_empty() && !(step.rule == WalkRule::Constant && step.chain.is_empty()) {
                continue;
            }
            let working = verbatim.as_ref().ok_or(Limit::Work);
            let working = working.and_then(|readings| self.step(at, &rows, readings, &mut all.rows));
            let needs_work = |row: &Constraint| {
                let is_isolated = row.is_equation() && row.form.terms.len() == 1;
                !row.form.terms.iter().any(|(_, a)| a.is_unit()) || (rows.len() > 1 && !is_isolated)
            };
            let is_missed = rows.iter().any(needs_work);
            all.workings[at] = working.unwrap_or_else(|_| if is_missed { too_long() } else { Vec::new() });
        }
        all
    }

    /// `own` are the step's rows as the solver has them.
    fn step(
        &self,
        at: usize,
        own: &[Constraint],
        readings: &Readings,
        quoted: &mut Vec<Constraint>,
    ) -> Result<Vec<Passage>, Limit> {
        let (step, budget) = (&self.record[at], readings.budget);
        let Some(space) = self.space_of(own) else { return Ok(Vec::new()) };
        let typed = readings.rows(step, &self.frames[at], &space)?;
        // The solver has a congruence's numbers only as residues, and would print `6x ≡ 4 (mod 10)` as `4x ≡ 6`.
        let is_altered =
            |row: &&Constraint| !row.is_equation() && row.form.terms.iter().any(|(_, a)| !a.is_unit());
        quoted.extend(typed.iter().map(|(row, _)| row).filter(is_altered).cloned().map(right_way_round));
        let has_equations = typed.iter().any(|(row, _)| row.is_equation());
        let (chosen, beside): (Vec<TypedRow>, Vec<TypedRow>) =
            typed.into_iter().partition(|(row, _)| row.is_equation() == has_equations);
        let unknowns = Affine::all_variables(chosen.iter().map(|(row, _)| &row.form));
        if chosen.is_empty() || (!has_equations && unknowns.len() > 1) {
            return Ok(Vec::new());
        }
        let is_long = |(Constraint { form, modulus }, _): &TypedRow| {
            form.terms.iter().map(|(_, a)| a).chain([&form.constant, modulus]).any(|a| a.bits() > MOST_BITS)
        };
        if chosen.len() > MOST_ROWS || unknowns.len() > MOST_UNKNOWNS || chosen.iter().any(is_long) {
            return Err(Limit::Cases);
        }

        let mut others: Vec<Atom> = beside.into_iter().map(|(row, _)| Atom::Linear(row)).collect();
        let mut inequalities: Vec<Condition> = Vec::new();
        for atom in step.atoms(self.formula).into_iter().filter(|atom| typed::row(atom).is_none()) {
            let is_plain = |it: &Condition| {
                let is_alike =
                    |variable| (&self.formula.space).is_real(variable) == (&space).is_real(variable);
                it.is_inequality() && it.form.floors.is_empty() && atom.variables().all(is_alike)
            };
            match atom.condition().filter(is_plain) {
                Some(inequality) if inequalities.len() < MOST_INEQUALITIES => inequalities.push(inequality),
                _ => others.push(atom.clone()),
            }
        }
        // "In positive integers" is both x ≥ 0 and x > 0.
        let all = inequalities.clone();
        inequalities.retain(|weak| !all.iter().any(|other| other != weak && other.plainly_implies(weak)));

        let mut working = self.start(budget);
        let rows = self.in_standard_form(chosen, step.rule == WalkRule::Constant, &mut working)?;
        let is_integral = space.theory == Theory::Int;
        let has_solutions = working.solve(&rows, is_integral, !inequalities.is_empty())?;
        if has_solutions && !inequalities.is_empty() {
            working.restrict(&inequalities, &space, is_integral && others.is_empty())?;
        }
        if !is_worth_showing(&working.deductions, &rows, self.record.len() == 1) {
            return Ok(Vec::new());
        }
        if !matches!(working.deductions.first(), Some(Deduction::StandardForm(_))) {
            quoted.extend(rows);
        }
        let outcome = wording::StepOutcome {
            others: if has_solutions { &others } else { &[] },
            is_empty: step.chain.is_empty(),
        };
        wording::passages(&working, self.variables, &space, outcome)
    }

    /// The integers or the reals, unless the rows have both.
    fn space_of(&self, rows: &[Constraint]) -> Option<Space> {
        let space = &self.formula.space;
        let mut reals =
            rows.iter().flat_map(|row| row.form.variables()).map(|variable| space.is_real(variable));
        let is_real =
            reals.next().or((space.theory != Theory::Mixed).then_some(space.theory == Theory::Real))?;
        reals
            .all(|other| other == is_real)
            .then(|| space.in_theory(if is_real { Theory::Real } else { Theory::Int }))
    }

    fn start<'b>(&self, budget: &'b Budget) -> Working<'b> {
        let first = self.variables.len() as Var;
        Working { deductions: Vec::new(), values: Vec::new(), parameters: first..first, budget }
    }

    /// The rows. The working states them first, unless they were typed just so and the step still shows them:
    /// one that `is_folded` shows only `false`.
    fn in_standard_form(
        &self,
        typed: Vec<TypedRow>,
        is_folded: bool,
        working: &mut Working,
    ) -> Result<Vec<Constraint>, Limit> {
        working.budget.spend((self.source.len() + 20 * self.variables.len()) as u64)?;
        let printer = Printer::new(&self.formula.space, self.variables, working.budget);
        let units: Vec<u16> = self.source.encode_utf16().collect();
        let gist = |text: &str| -> String {
            text.replace('−', "-")
                .chars()
                .filter(|sign| sign.is_alphanumeric() || "-/.".contains(*sign))
                .collect()
        };
        let (mut rows, mut is_restated) = (Vec::new(), is_folded);
        for (mut row, span) in typed {
            let words = String::from_utf16_lossy(
                units.get(span.start as usize..span.end as usize).unwrap_or_default(),
            );
            if gist(&words) != gist(&printer.unreduced(&row)?.text) {
                is_restated = true;
                row = right_way_round(row);
            }
            rows.push(row);
        }
        if is_restated {
            working.deduce(Deduction::StandardForm(rows.clone()))?;
        }
        Ok(rows)
    }

    /// The two numbers, if the whole source is their gcd.
    fn gcd_asked(&self) -> Option<[Int; 2]> {
        if self.record.len() > 1 || self.source.len() > 200 || !self.source.contains("gcd") {
            return None;
        }
        let [a, b, call] = &parse(self.source, self.options).ok()?.tree[..] else { return None };
        let number = |node: &TreeNode| {
            node.labels
                .first()?
                .parse::<Int>()
                .ok()
                .filter(|it| node.kind == NodeKind::Number && !it.is_zero())
        };
        (call.kind == NodeKind::Call && call.labels == ["gcd"]).then_some([number(a)?, number(b)?])
    }

    fn gcd(&self, [a, b]: [Int; 2], budget: &Budget) -> Result<Vec<Passage>, Limit> {
        let mut working = self.start(budget);
        let euclid = working.divisions(&a, &b)?;
        if euclid.0.len() > 1 {
            working.deduce(Deduction::BackSubstitution(euclid))?;
        }
        wording::passages(&working, self.variables, &self.formula.space, wording::StepOutcome::default())
    }
}

impl Working<'_> {
    /// Solves equations, or congruences in one unknown, and says whether they have solutions.
    fn solve(&mut self, rows: &[Constraint], is_integral: bool, needs_values: bool) -> Result<bool, Limit> {
        if !rows[0].is_equation() {
            let Some(class) = self.congruences(rows)? else { return Ok(false) };
            if needs_values {
                self.parametrise(&class)?;
            } else if rows.len() == 1 && class.modulus != rows[0].modulus && !class.modulus.is_one() {
                self.deduce(Deduction::Residues(class, rows[0].modulus.clone()))?;
            }
            return Ok(true);
        }
        let has_solutions = match rows {
            [only] if is_integral => self.diophantine(only.form.clone())?,
            [only] => self.isolate(&only.form, 0, Int::ONE).map(|()| true)?,
            _ => self.eliminate(rows)? && (!is_integral || self.make_integral()?),
        };
        let is_stated = match self.deductions.last() {
            Some(Deduction::ReadOff(_)) => true,
            Some(Deduction::Family { values, .. }) => self.values == values,
            Some(Deduction::Isolated(value)) => self.values == std::slice::from_ref(value),
            _ => false,
        };
        if has_solutions && !is_stated {
            self.deduce(Deduction::SubstitutedBack(self.values.clone()))?;
        }
        if has_solutions {
            self.shift()?;
        }
        Ok(has_solutions)
    }
}

/// `18 = 84x + 30y` is read as `−84x − 30y = −18`. This changes the signs of such a row.
fn right_way_round(Constraint { form, modulus }: Constraint) -> Constraint {
    let mut signs = form.terms.iter().map(|(_, a)| a.is_negative());
    let is_turned = signs.next() == Some(true) && (!form.constant.is_negative() || signs.all(|sign| sign));
    Constraint { form: if is_turned { form.map(|a| -a) } else { form }, modulus }
}

/// A mere rearrangement is shown only if the step `is_alone`, and `x = 3` needs not even that.
fn is_worth_showing(deductions: &[Deduction], rows: &[Constraint], is_alone: bool) -> bool {
    deductions.iter().any(|deduction| match deduction {
        Deduction::Divisions(_)
        | Deduction::Indivisible(..)
        | Deduction::Integrality(..)
        | Deduction::Joining { .. } => true,
        Deduction::Operated(_, operations, _) => match operations[operations.len() - 1] {
            RowOperation::Add { .. } => true,
            RowOperation::Scale(..) => is_alone,
            RowOperation::Swap(..) => false,
        },
        Deduction::Isolated(_) => is_alone && !matches!(&rows[0].form.terms[..], [(_, a)] if a.is_unit()),
        Deduction::Divided(..) | Deduction::Reduced(_) | Deduction::Range { .. } => is_alone,
        _ => false,
    })
}

fn too_long() -> Vec<Passage> {
    vec![Passage { prose: say!("The working would be too long, so it is left out."), display: None }]
}
