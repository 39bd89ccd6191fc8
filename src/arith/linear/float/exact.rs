//! A programme as the simplex sees it: columns and rows, each with a range.
//!
//! An inequality in one variable bounds that column, and parallel ones share a row. So
//! `x ≥ 0 ∧ 2x + 2y ≥ 1 ∧ 3 ≥ x + y` has the columns x in `[0, ∞)` and y in `(−∞, ∞)`, and the row
//! `x + y` in `[1/2, 3]`. *Unknowns* are numbered with the columns first, and then the rows.

use rustc_hash::FxHashMap;

use crate::arith::linear::{End, LinearSystem, compare};
use crate::arith::{Affine, Int, Rational, Sorts, Values, Var};
use crate::budget::{Budget, Limit};

pub(super) const ENDS: [End; 2] = [End::Lower, End::Upper];

/// By [`End`]. `None` is infinite.
pub(super) type ExactRange = [Option<Rational>; 2];

#[derive(Clone)]
pub(super) struct ExactProgramme {
    /// The variables of the first columns. Each later column is the quotient of a congruence.
    variables: Vec<Var>,
    /// For each column.
    pub is_integer: Vec<bool>,
    /// Over the columns, with no constant and no common factor.
    pub rows: Vec<Affine>,
    /// For each unknown.
    pub ranges: Vec<ExactRange>,
    /// Like a row. At every solution it is a positive multiple of the given one, plus a constant.
    pub objective: Affine,
}

/// Whether `value` lies past `limit`, going towards `end`.
pub(super) fn is_past(end: End, value: &Rational, limit: &Rational) -> bool {
    let order = compare(value, limit);
    if end == End::Lower { order.is_lt() } else { order.is_gt() }
}

impl ExactProgramme {
    /// Strict inequalities count as weak ones.
    pub fn new(system: &LinearSystem, objective: &Affine, sorts: impl Sorts) -> ExactProgramme {
        let variables = Affine::all_variables(system.forms().chain([objective]));
        let in_columns =
            |form: &Affine| form.renamed(|v| variables.partition_point(|other| *other < v) as Var);
        let mut is_integer: Vec<bool> = variables.iter().map(|variable| !sorts.is_real(*variable)).collect();
        let mut limited: Vec<(Affine, &[End])> = Vec::new();
        for row in &system.rows {
            let mut form = in_columns(&row.form);
            if !row.is_equation() {
                form.terms.push((is_integer.len() as Var, -&row.modulus));
                is_integer.push(true);
            }
            limited.push((form, &ENDS));
        }
        limited.extend(system.inequalities.iter().map(|each| (in_columns(&each.form), &ENDS[..1])));
        let objective = in_columns(objective);
        let mut programme = ExactProgramme {
            ranges: vec![[None, None]; is_integer.len()],
            objective: divided(&objective, &objective.content(&Int::ZERO)),
            rows: Vec::new(),
            variables,
            is_integer,
        };
        let mut unknowns = FxHashMap::default();
        for (form, ends) in limited {
            programme.limit(&form, ends, &mut unknowns);
        }
        if let Some(defined) = programme.objective_in_integers() {
            programme.objective = defined;
        }
        programme
    }

    /// Where the objective is one real that an equation gives in integers: those, whose values lie apart.
    fn objective_in_integers(&self) -> Option<Affine> {
        let [(real, sign)] = &self.objective.terms[..] else { return None };
        let rows = self.rows.iter().zip(&self.ranges[self.columns()..]);
        rows.filter(|(_, [lower, upper])| lower.is_some() && lower == upper).find_map(|(row, _)| {
            let own = row.coefficient(*real).filter(|_| !self.is_integer[*real as usize])?;
            let rest = row.combined(&Int::ONE, &Affine::variable(*real), &-own);
            let factor = rest.content(&Int::ZERO) * if own.is_negative() { sign.clone() } else { -sign };
            self.is_integral(&rest).then(|| divided(&rest, &factor))
        })
    }

    /// Makes 0 the limit of a form at these ends. `unknowns` has the rows so far.
    fn limit(&mut self, form: &Affine, ends: &[End], unknowns: &mut FxHashMap<Affine, usize>) {
        let is_flipped = form.terms.first().is_some_and(|(_, a)| a.is_negative());
        let content = form.content(&Int::ZERO).max(Int::ONE);
        let factor = if is_flipped { -content } else { content };
        let (sum, limit) = (divided(form, &factor), Rational::new(-&form.constant, factor));
        let is_integral = self.is_integral(&sum);
        let unknown = match sum.terms[..] {
            [(column, _)] => column as usize,
            _ => *unknowns.entry(sum).or_insert_with_key(|sum| {
                self.rows.push(sum.clone());
                self.ranges.push([None, None]);
                self.ranges.len() - 1
            }),
        };
        for end in ends.iter().map(|end| end.flipped_if(is_flipped)) {
            let limit = match end {
                _ if !is_integral || limit.is_integer() => limit.clone(),
                End::Lower => limit.ceil(),
                End::Upper => limit.floor(),
            };
            let old = &mut self.ranges[unknown][end as usize];
            if old.as_ref().is_none_or(|old| is_past(end, old, &limit)) {
                *old = Some(limit);
            }
        }
    }

    /// Adds `form ≥ 0` for these forms in the columns.
    pub fn add_inequalities(&mut self, forms: &[Affine]) {
        let mut unknowns = self.rows.iter().cloned().zip(self.columns()..).collect();
        forms.iter().for_each(|form| self.limit(form, &[End::Lower], &mut unknowns));
    }

    /// Keeps the rows of these unknowns.
    pub fn retain_rows(&mut self, is_kept: impl Fn(usize) -> bool) {
        let rows = std::mem::take(&mut self.rows).into_iter().zip(self.ranges.split_off(self.columns()));
        for (_, (row, range)) in (self.columns()..).zip(rows).filter(|(unknown, _)| is_kept(*unknown)) {
            self.rows.push(row);
            self.ranges.push(range);
        }
    }

    pub fn columns(&self) -> usize {
        self.is_integer.len()
    }

    pub fn is_integral(&self, form: &Affine) -> bool {
        form.variables().all(|column| self.is_integer[column as usize])
    }

    pub fn is_integer_unknown(&self, unknown: usize) -> bool {
        self.is_integer
            .get(unknown)
            .copied()
            .unwrap_or_else(|| self.is_integral(&self.rows[unknown - self.columns()]))
    }

    /// A sum of unknowns as a sum of columns.
    pub fn in_columns(&self, sum: &Affine, budget: &Budget) -> Result<Affine, Limit> {
        let mut terms = Vec::new();
        for (unknown, a) in &sum.terms {
            let form = self.form(*unknown as usize);
            budget.spend(5 * form.words() * a.words())?;
            terms.extend(form.scaled(a).terms);
        }
        Ok(Affine::new(terms, Int::ZERO))
    }

    pub fn has_empty_range(&self) -> bool {
        self.ranges.iter().any(|range| matches!(range, [Some(lower), Some(upper)] if lower > upper))
    }

    /// An unknown as a sum of columns.
    pub fn form(&self, unknown: usize) -> Affine {
        let row = unknown.checked_sub(self.columns());
        row.map_or_else(|| Affine::variable(unknown as Var), |row| self.rows[row].clone())
    }

    /// The objective at a point of the columns.
    pub fn cost(&self, point: &Values) -> Rational {
        point.sum(&self.objective.terms, &Int::ZERO)
    }

    /// A point of the columns, in the system's variables.
    pub fn in_variables(&self, point: &Values) -> Values {
        (0..).zip(&self.variables).map(|(column, variable)| (*variable, point.get(column))).collect()
    }
}

/// Without the constant. The factor divides every coefficient.
fn divided(form: &Affine, factor: &Int) -> Affine {
    Affine { terms: form.terms.iter().map(|(v, a)| (*v, a / factor)).collect(), constant: Int::ZERO }
}
