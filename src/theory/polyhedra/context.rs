//! A conjunction that grows and shrinks, and is asked for a point.
//!
//! The simplex follows every change, so over ℝ a question costs a few pivots. With integers it still
//! settles most: where it finds no point there is none, and where its point has integers that point will do.

use crate::arith::{
    Affine, Condition, Constraint, Finding, Flattening, Inequality, Int, Least, LinearSystem, Mark, Plain,
    Quasi, Relaxation, Ring, Sorts, Values, Var,
};
use crate::sdf::{Budget, Cell, Limit};
use crate::theory::{AnyCell, Atom, Literal, Point, Space, Theory};

/// With integers beside reals, so many branches are tried in the simplex at hand.
const QUICK_BRANCHES: usize = 16;

pub(crate) struct IncrementalContext<'a> {
    pub space: Space,
    pub budget: &'a Budget,
    truths: Vec<(Var, bool)>,
    rows: Vec<Constraint>,
    /// With a variable for each floor, and the bounds of those variables among them. A position here is
    /// a handle in the relaxation.
    inequalities: Vec<Asserted>,
    is_false: bool,
    flattening: Flattening,
    relaxation: Relaxation,
}

struct Asserted {
    inequality: Inequality,
    is_active: bool,
}

/// What a [`IncrementalContext`] held at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot {
    truths: usize,
    rows: usize,
    inequalities: usize,
    floors: usize,
    is_false: bool,
    relaxation: Mark,
}

impl<'a> IncrementalContext<'a> {
    pub fn new(space: &Space, budget: &'a Budget) -> IncrementalContext<'a> {
        IncrementalContext {
            space: space.clone(),
            budget,
            truths: Vec::new(),
            rows: Vec::new(),
            inequalities: Vec::new(),
            is_false: false,
            flattening: Flattening::new(space.unused()),
            relaxation: Relaxation::default(),
        }
    }

    pub fn of(cell: &AnyCell, space: &Space, budget: &'a Budget) -> Result<IncrementalContext<'a>, Limit> {
        let mut context = IncrementalContext::new(space, budget);
        context.require_all(&Literal::all_of(cell))?;
        Ok(context)
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            truths: self.truths.len(),
            rows: self.rows.len(),
            inequalities: self.inequalities.len(),
            floors: self.flattening.floors().len(),
            is_false: self.is_false,
            relaxation: self.relaxation.mark(),
        }
    }

    pub fn return_to(&mut self, snapshot: Snapshot) {
        self.truths.truncate(snapshot.truths);
        self.rows.truncate(snapshot.rows);
        self.inequalities.truncate(snapshot.inequalities);
        self.flattening.truncate(snapshot.floors);
        self.is_false = snapshot.is_false;
        self.relaxation.roll_back(snapshot.relaxation);
    }

    /// Runs a job and forgets what it required.
    pub fn supposing<T>(
        &mut self,
        job: impl FnOnce(&mut IncrementalContext<'a>) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        let snapshot = self.snapshot();
        let result = job(self);
        self.return_to(snapshot);
        result
    }

    pub fn require_all<'d>(&mut self, literals: impl IntoIterator<Item = &'d Literal>) -> Result<(), Limit> {
        literals.into_iter().try_for_each(|literal| self.require(literal))
    }

    pub fn require(&mut self, literal: &Literal) -> Result<(), Limit> {
        match literal {
            Literal::Number(condition) => self.require_numbers(condition.clone()),
            Literal::Proposition(proposition, truth) => {
                self.is_false |= self.truths.contains(&(*proposition, !truth));
                self.truths.push((*proposition, *truth));
                self.budget.spend(self.truths.len() as u64)
            }
        }
    }

    pub fn require_numbers(&mut self, condition: Condition) -> Result<(), Limit> {
        let mut plain = Plain::default();
        plain.add(condition, &self.space);
        self.is_false |= plain.is_false;
        plain.rows.into_iter().try_for_each(|row| self.add_row(row))?;
        plain.inequalities.iter().try_for_each(|inequality| self.add_inequality(inequality).map(drop))
    }

    pub fn add_row(&mut self, row: Constraint) -> Result<(), Limit> {
        if row.is_equation() {
            self.relaxation.add_equation(&row.form, self.budget)?;
        }
        self.rows.push(row);
        Ok(())
    }

    /// Adds an inequality as it stands, and gives its handle.
    pub fn add_inequality(&mut self, inequality: &Condition) -> Result<usize, Limit> {
        let form = self.flattened(&inequality.form)?;
        self.push(Inequality { form, strict: inequality.is_strict() })
    }

    fn push(&mut self, inequality: Inequality) -> Result<usize, Limit> {
        let handle = self.relaxation.add(&inequality, self.budget)?;
        self.inequalities.push(Asserted { inequality, is_active: true });
        Ok(handle)
    }

    fn flattened(&mut self, form: &Quasi) -> Result<Affine, Limit> {
        self.budget.spend(4 * form.words())?;
        let known = self.flattening.bounds().len();
        let flat = self.flattening.affine(form);
        for at in known..self.flattening.bounds().len() {
            self.push(self.flattening.bounds()[at].clone())?;
        }
        Ok(flat)
    }

    pub fn set_active(&mut self, handle: usize, is_active: bool) {
        self.inequalities[handle].is_active = is_active;
        self.relaxation.set_active(handle, is_active);
    }

    fn system(&self) -> LinearSystem {
        let active = self.inequalities.iter().filter(|entry| entry.is_active);
        LinearSystem {
            rows: self.rows.clone(),
            inequalities: active.map(|entry| entry.inequality.clone()).collect(),
        }
    }

    /// Whether there is a point once fractions are allowed and congruences are left out.
    pub fn may_have_point(&mut self) -> Result<bool, Limit> {
        Ok(!self.is_false && self.relaxation.is_feasible(self.budget)?)
    }

    /// One with no proposition true that need not be.
    pub fn point(&mut self) -> Result<Option<Point>, Limit> {
        if !self.may_have_point()? {
            return Ok(None);
        }
        self.budget.spend(50 + 20 * self.inequalities.len() as u64)?;
        let finding = match self.space.theory {
            Theory::Mixed => self.relaxation.branch(QUICK_BRANCHES, &self.space, self.budget)?,
            _ => Finding::Point(self.relaxation.point()),
        };
        let values = match finding {
            Finding::Point(values) if self.has_its_sorts(&values) => Some(values),
            Finding::Empty => None,
            Finding::Point(_) | Finding::Undecided => self.system().point(&self.space, self.budget)?,
        };
        let Some(values) = values else { return Ok(None) };
        let numbers = values.iter().filter(|(variable, _)| *variable < self.space.unused());
        let mut point = Point(numbers.map(|(variable, value)| (variable, value.clone())).collect());
        self.truths.iter().for_each(|(proposition, truth)| point.set_truth(*proposition, *truth));
        Ok(Some(point))
    }

    fn has_its_sorts(&self, values: &Values) -> bool {
        self.space.ring() == Ring::Rationals
            || values.iter().all(|(variable, value)| value.is_integer() || self.space.is_real(variable))
                && self.rows.iter().all(|row| values.satisfies(row))
    }

    /// Whether some point meets these literals too.
    pub fn allows<'d>(&mut self, literals: impl IntoIterator<Item = &'d Literal>) -> Result<bool, Limit> {
        self.supposing(|context| {
            context.require_all(literals)?;
            if context.space.ring() == Ring::Rationals {
                context.may_have_point()
            } else {
                Ok(context.point()?.is_some())
            }
        })
    }

    pub fn implies(&mut self, literal: &Literal) -> Result<bool, Limit> {
        for failure in literal.failures(&self.space) {
            if self.allows([&failure])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether an inequality follows even once fractions are allowed.
    pub fn implies_with_fractions(&mut self, inequality: &Condition) -> Result<bool, Limit> {
        self.supposing(|context| {
            context.require_numbers(inequality.opposite())?;
            Ok(!context.may_have_point()?)
        })
    }

    /// Those of `literals` that are needed to say them all here. The later go first.
    pub fn needed(&mut self, mut literals: Vec<Literal>) -> Result<Vec<Literal>, Limit> {
        for at in (0..literals.len()).rev() {
            let literal = literals.remove(at);
            let is_idle = self.supposing(|context| {
                context.require_all(&literals).and_then(|()| context.implies(&literal))
            })?;
            if !is_idle {
                literals.insert(at, literal);
            }
        }
        Ok(literals)
    }

    /// A lower bound on a form, found with fractions allowed. There must be a point.
    pub fn bound_below(&mut self, form: &Quasi) -> Result<Option<Least>, Limit> {
        self.supposing(|context| {
            let flat = context.flattened(form)?;
            let least = context.relaxation.least(&flat, context.budget)?;
            Ok(least.map(|least| if context.space.is_integral(form) { least.rounded_up() } else { least }))
        })
    }

    /// The infimum of a form. There must be a point.
    pub fn least(&mut self, form: &Quasi) -> Result<Option<Least>, Limit> {
        self.supposing(|context| {
            let flat = context.flattened(form)?;
            let Some(relaxed) = context.relaxation.least(&flat, context.budget)? else { return Ok(None) };
            // With other integers, a value that is only approached may not be approached.
            let is_final = relaxed.is_attained && context.has_its_sorts(&context.relaxation.point());
            if is_final || context.space.ring() == Ring::Rationals {
                return Ok(Some(relaxed));
            }
            Ok(context.system().minimum(&flat, &context.space, context.budget)?.map(Least::from))
        })
    }

    /// Two numbers between which an integral form stays, if there are any. There must be a point.
    pub fn range(&mut self, form: &Quasi) -> Result<Option<[Int; 2]>, Limit> {
        let Some(low) = self.bound_below(form)? else { return Ok(None) };
        let high = self.bound_below(&form.negated())?;
        Ok(high.map(|high| [low.value.to_integer(), -high.value.to_integer()]))
    }
}

pub(in crate::theory) fn least(
    cell: &AnyCell,
    form: &Quasi,
    space: &Space,
    budget: &Budget,
) -> Result<Option<Least>, Limit> {
    IncrementalContext::of(cell, space, budget)?.least(form)
}

pub(in crate::theory) fn implies(
    cell: &AnyCell,
    others: &[Atom],
    atom: &Atom,
    space: &Space,
    budget: &Budget,
) -> Result<bool, Limit> {
    let mut context = IncrementalContext::of(cell, space, budget)?;
    others.iter().cloned().map(Literal::from).try_for_each(|literal| context.require(&literal))?;
    context.implies(&atom.clone().into())
}

/// Whether every point of `cell` is in `other`.
pub(in crate::theory) fn within(
    cell: &AnyCell,
    other: &AnyCell,
    space: &Space,
    budget: &Budget,
) -> Result<bool, Limit> {
    let has_rows = cell.paper().within(other.paper(), budget)?;
    // Only inequalities can hide an equation or a congruence.
    let may_be_inside = match cell.samples() {
        Some(samples) => !samples.any_outside(std::slice::from_ref(other), budget)?,
        None => budget.spend(other.words()).map(|()| has_rows)?,
    };
    if !may_be_inside {
        return Ok(false);
    }
    let is_plain = |wanted: &&Condition| cell.inequalities().iter().any(|own| own.plainly_implies(wanted));
    let mut open: Vec<Literal> = other
        .inequalities()
        .iter()
        .filter(|wanted| !is_plain(wanted))
        .cloned()
        .map(Literal::Number)
        .collect();
    if !has_rows {
        open.extend(Literal::all_of(&other.paper().clone().into()));
    }
    if open.is_empty() {
        return Ok(true);
    }
    let mut context = IncrementalContext::of(cell, space, budget)?;
    for failure in open.iter().flat_map(|literal| literal.failures(space)) {
        let is_outside = match cell.samples().filter(|_| space.theory == Theory::Mixed) {
            Some(samples) => {
                let point =
                    context.supposing(|context| context.require(&failure).and_then(|()| context.point()))?;
                point.map(|point| samples.add(point)).is_some()
            }
            None => context.allows([&failure])?,
        };
        if is_outside {
            return Ok(false);
        }
    }
    Ok(true)
}
