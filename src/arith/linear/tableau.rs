//! The equations of the simplex, and the point that it stands at.
//!
//! An *unknown* is either *structural*, or a *slack*: a sum of structural ones. As many unknowns as there are
//! structural ones are *non-basic*: their values are chosen, and all others follow. Only the basic structural
//! unknowns have a row, so a pivot costs the same however many slacks there are. A slack's row is worked out
//! when it is asked for.
//!
//! With `s = x + y` and `t = x − y`, at first x and y are non-basic and there are no rows. A pivot of s with x
//! gives the row `x = s − y`, from which `t = s − 2y`. One of t with y then leaves `2x = s + t` and `2y = s − t`.

use std::mem::{replace, take};

use num_integer::Integer;

use super::delta_rational::{DeltaRational, estimate};
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};

/// An unknown of a simplex, counted from 0.
pub(crate) type Unknown = Var;

/// `divisor · subject = form`, where the form has non-basic unknowns only and the divisor is positive.
#[derive(Clone, Debug, Default)]
pub(super) struct Expansion {
    pub form: Affine,
    pub divisor: Int,
}

impl Expansion {
    fn reduced(mut self) -> Expansion {
        let shared = self.form.content(&self.divisor);
        if !shared.is_one() {
            self.form.terms.iter_mut().for_each(|(_, a)| *a = &*a / &shared);
            self.divisor = self.divisor / shared;
        }
        self
    }

    fn work(&self) -> u64 {
        self.form.words() * self.divisor.words()
    }
}

#[derive(Clone, Debug)]
struct Entry {
    /// For a slack, its terms.
    definition: Option<Vec<(Unknown, Int)>>,
    /// Estimates of those terms' coefficients.
    rough_coefficients: Vec<f64>,
    is_nonbasic: bool,
    /// For a basic structural unknown.
    row: Expansion,
    /// For a non-basic unknown: the rows that mention it, some twice, and some that no longer do.
    column: Vec<Unknown>,
    /// Not kept for a basic slack.
    value: DeltaRational,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tableau {
    entries: Vec<Entry>,
    /// Estimates of the values of the structural unknowns.
    rough_values: Vec<f64>,
    /// The structural unknowns whose values have changed since this was last emptied.
    pub moved: Vec<Unknown>,
    /// How many terms the rows have in all.
    terms: u64,
}

/// A value lies within `error` of `middle`, unless they are NaN.
pub(super) struct Estimate {
    pub middle: f64,
    pub error: f64,
}

impl Tableau {
    /// A sum of structural unknowns in rising order, or without a definition a structural unknown.
    pub fn add(&mut self, definition: Option<Vec<(Unknown, Int)>>) -> Unknown {
        self.entries.push(Entry {
            rough_coefficients: definition.iter().flatten().map(|(_, a)| estimate(a)).collect(),
            is_nonbasic: definition.is_none(),
            definition,
            row: Expansion::default(),
            column: Vec::new(),
            value: DeltaRational::ZERO,
        });
        self.rough_values.push(0.0);
        self.entries.len() as Unknown - 1
    }

    fn entry(&self, unknown: Unknown) -> &Entry {
        &self.entries[unknown as usize]
    }

    pub fn definition(&self, unknown: Unknown) -> Option<&[(Unknown, Int)]> {
        self.entry(unknown).definition.as_deref()
    }

    /// Accounts for a step's work. A term and its place in a column take about the four words that
    /// [`Budget::fits`] allows for one. A dense tableau of long numbers shows in the work.
    pub fn account(&self, work: u64, budget: &Budget) -> Result<(), Limit> {
        budget.spend(work)?;
        budget.fits(self.terms.max(work / 16))
    }

    fn replace_row(&mut self, structural: Unknown, row: Expansion) -> Expansion {
        self.terms += row.form.terms.len() as u64;
        let old = replace(&mut self.entries[structural as usize].row, row);
        self.terms -= old.form.terms.len() as u64;
        old
    }

    pub fn is_nonbasic(&self, unknown: Unknown) -> bool {
        self.entry(unknown).is_nonbasic
    }

    /// About how many rows a pivot on this non-basic unknown rewrites.
    pub fn column_length(&self, unknown: Unknown) -> usize {
        self.entry(unknown).column.len()
    }

    /// The value of an unknown that is structural or non-basic.
    pub fn stored(&self, unknown: Unknown) -> &DeltaRational {
        &self.entry(unknown).value
    }

    pub fn value(&self, unknown: Unknown) -> DeltaRational {
        match self.definition(unknown) {
            Some(terms) if !self.is_nonbasic(unknown) => self.total(terms, &Int::ONE),
            _ => self.stored(unknown).clone(),
        }
    }

    pub fn total(&self, terms: &[(Unknown, Int)], divisor: &Int) -> DeltaRational {
        DeltaRational::sum(terms.iter().map(|(unknown, a)| (a, self.stored(*unknown))), divisor)
    }

    /// Floating point settles most comparisons. The error allows a rounding for each operation, several times over.
    pub fn estimate(&self, unknown: Unknown) -> Estimate {
        let entry = self.entry(unknown);
        let Some(terms) = &entry.definition else {
            let middle = self.rough_values[unknown as usize];
            return Estimate { middle, error: middle.abs() * 16.0 * f64::EPSILON };
        };
        let (mut middle, mut size) = (0.0, 0.0);
        for ((structural, _), a) in terms.iter().zip(&entry.rough_coefficients) {
            let product = a * self.rough_values[*structural as usize];
            middle += product;
            size += product.abs();
        }
        Estimate { middle, error: size * (16 + terms.len()) as f64 * f64::EPSILON }
    }

    /// Roughly the length of the unknown's gradient, which turns a difference of values into a distance.
    pub fn steepness(&self, unknown: Unknown) -> f64 {
        self.entry(unknown).rough_coefficients.iter().map(|a| a * a).sum::<f64>().sqrt().max(1.0)
    }

    /// A basic unknown, in terms of the non-basic ones.
    pub fn expansion(&self, unknown: Unknown, budget: &Budget) -> Result<Expansion, Limit> {
        match self.definition(unknown) {
            Some(terms) => self.expanded(terms, budget),
            None => Ok(self.entry(unknown).row.clone()),
        }
    }

    /// A sum of structural unknowns, in terms of the non-basic ones.
    pub fn expanded(&self, terms: &[(Unknown, Int)], budget: &Budget) -> Result<Expansion, Limit> {
        let mut divisor = Int::ONE;
        for (structural, _) in terms.iter().filter(|(structural, _)| !self.is_nonbasic(*structural)) {
            let its = &self.entry(*structural).row.divisor;
            if !divisor.is_multiple_of(its) {
                divisor = divisor.lcm(its);
            }
        }
        let mut all = Vec::with_capacity(4 * terms.len());
        for (structural, a) in terms {
            if self.is_nonbasic(*structural) {
                all.push((*structural, a * &divisor));
                continue;
            }
            let row = &self.entry(*structural).row;
            let factor = a * (&divisor / &row.divisor);
            budget.spend(2 * row.form.words() * factor.words())?;
            all.extend(row.form.terms.iter().map(|(nonbasic, b)| (*nonbasic, b * &factor)));
        }
        Ok(Expansion { form: Affine::new(all, Int::ZERO), divisor }.reduced())
    }

    /// Takes out the column of a non-basic unknown, exact and in rising order.
    fn take_column(&mut self, nonbasic: Unknown) -> Vec<Unknown> {
        let mut column = take(&mut self.entries[nonbasic as usize].column);
        column.sort_unstable();
        column.dedup();
        column.retain(|&structural| self.entry(structural).row.form.coefficient(nonbasic).is_some());
        column
    }

    /// How the structural unknowns change when a non-basic one grows, by enough to make all changes integers.
    pub fn direction(&mut self, nonbasic: Unknown) -> Affine {
        let column = self.take_column(nonbasic);
        let rows = column.iter().map(|&structural| (structural, &self.entry(structural).row));
        let step = rows.clone().fold(Int::ONE, |step, (_, row)| step.lcm(&row.divisor));
        let changes = rows.filter_map(|(structural, row)| {
            Some((structural, row.form.coefficient(nonbasic)? * (&step / &row.divisor)))
        });
        let own = self.definition(nonbasic).is_none().then(|| (nonbasic, step.clone()));
        let direction = Affine::new(changes.chain(own).collect(), Int::ZERO);
        self.entries[nonbasic as usize].column = column;
        direction
    }

    fn store(&mut self, unknown: Unknown, value: DeltaRational) {
        if self.definition(unknown).is_none() {
            self.rough_values[unknown as usize] = value.estimate();
            self.moved.push(unknown);
        }
        self.entries[unknown as usize].value = value;
    }

    /// Adds `coefficient·change` to what a structural unknown's row gives, and returns the work done.
    fn follow(&mut self, structural: Unknown, coefficient: &Int, change: &DeltaRational) -> u64 {
        let Entry { row: Expansion { divisor, .. }, value, .. } = self.entry(structural);
        let work = 20 + 4 * divisor.words() * (coefficient.words() + change.real.denom().words());
        if *change != DeltaRational::ZERO {
            let value = DeltaRational::sum([(divisor, value), (coefficient, change)].into_iter(), divisor);
            self.store(structural, value);
        }
        work
    }

    /// Gives a non-basic unknown another value. Returns the work done.
    pub fn shift(&mut self, nonbasic: Unknown, value: DeltaRational) -> u64 {
        let change = value.less(self.stored(nonbasic), &Int::ONE);
        self.store(nonbasic, value);
        let (column, mut work) = (self.take_column(nonbasic), 0);
        for &structural in &column {
            let coefficient = self.entry(structural).row.form.coefficient(nonbasic).cloned();
            work += self.follow(structural, &coefficient.unwrap_or_default(), &change);
        }
        self.entries[nonbasic as usize].column = column;
        work
    }

    /// The rows hold whatever values the structural unknowns have, so only the non-basic slacks need to catch up.
    pub fn move_to(&mut self, values: impl Iterator<Item = (Unknown, DeltaRational)>) -> u64 {
        values.for_each(|(structural, value)| self.store(structural, value));
        self.moved.clear();
        let mut work = self.entries.len() as u64;
        for at in 0..self.entries.len() {
            if let Entry { definition: Some(terms), is_nonbasic: true, .. } = &self.entries[at] {
                work += 10 * terms.len() as u64;
                self.entries[at].value = self.total(terms, &Int::ONE);
            }
        }
        work
    }

    /// Makes `subject`, which has this `expansion`, non-basic at `value`, and `released` basic. Returns the work done.
    pub fn pivot(
        &mut self,
        subject: Unknown,
        expansion: Expansion,
        released: Unknown,
        value: DeltaRational,
    ) -> u64 {
        let solved = solved_for(released, subject, expansion);
        self.entries[subject as usize].is_nonbasic = true;
        self.replace_row(subject, Expansion::default());
        self.store(subject, value);
        let value = self.total(&solved.form.terms, &solved.divisor);
        let change = value.less(self.stored(released), &Int::ONE);
        let mut work = 2 * solved.work();
        for structural in self.take_column(released) {
            let terms = &mut self.entries[structural as usize].row.form.terms;
            let (_, a) = terms.remove(terms.partition_point(|(unknown, _)| *unknown < released));
            self.terms -= 1;
            work += self.follow(structural, &a, &change) + self.add_to_row(structural, a, &solved);
        }
        self.entries[released as usize].is_nonbasic = false;
        if self.definition(released).is_none() {
            solved.form.variables().for_each(|nonbasic| self.note_in_column(nonbasic, released));
            self.replace_row(released, solved);
            self.store(released, value);
        }
        work
    }

    /// Adds `a` times the subject of an expansion to a row's form. Returns the work done.
    fn add_to_row(&mut self, structural: Unknown, a: Int, expansion: &Expansion) -> u64 {
        let mut row = self.replace_row(structural, Expansion::default());
        let shared = if expansion.divisor.is_one() { Int::ONE } else { a.gcd(&expansion.divisor) };
        let (widen, factor) = (&expansion.divisor / &shared, a / shared);
        if !widen.is_one() {
            row.form.terms.iter_mut().for_each(|(_, b)| *b = &*b * &widen);
            row.divisor = row.divisor * widen;
        }
        let room = row.form.terms.len() + expansion.form.terms.len();
        let mut old = replace(&mut row.form.terms, Vec::with_capacity(room)).into_iter();
        for (nonbasic, b) in &expansion.form.terms {
            let before = old.as_slice().iter().take_while(|(other, _)| other < nonbasic).count();
            row.form.terms.extend(old.by_ref().take(before));
            let mut sum = b * &factor;
            match old.as_slice().first().filter(|(other, _)| other == nonbasic) {
                Some((_, own)) => {
                    sum += own;
                    old.next();
                }
                None => self.note_in_column(*nonbasic, structural),
            }
            row.form.terms.extend((!sum.is_zero()).then_some((*nonbasic, sum)));
        }
        row.form.terms.extend(old);
        let row = row.reduced();
        let work = 2 * row.work();
        self.replace_row(structural, row);
        work
    }

    fn note_in_column(&mut self, nonbasic: Unknown, structural: Unknown) {
        let column = &mut self.entries[nonbasic as usize].column;
        // Dropping the repeats whenever it is full keeps a column from growing without end.
        if column.len() == column.capacity() {
            column.sort_unstable();
            column.dedup();
            column.reserve(column.len());
        }
        column.push(structural);
    }
}

/// Turns the expansion of `subject` into one of `wanted`, which it mentions.
fn solved_for(wanted: Unknown, subject: Unknown, expansion: Expansion) -> Expansion {
    let Expansion { mut form, divisor } = expansion;
    let (_, own) = form.terms.remove(form.terms.partition_point(|(unknown, _)| *unknown < wanted));
    form.terms.insert(form.terms.partition_point(|(unknown, _)| *unknown < subject), (subject, -divisor));
    if !own.is_negative() {
        form.terms.iter_mut().for_each(|(_, a)| *a = -&*a);
    }
    Expansion { form, divisor: own.abs() }
}
