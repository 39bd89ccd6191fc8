//! A player's inequalities, in a simplex over its inner variables alone.
//!
//! An inequality is split as `scale·unknown + outer ≥ 0`. The outer part has a value in each question,
//! so the inequality is a bound on the unknown. In a conflict the unknowns cancel, and the same sum of
//! the outer parts says for which other points the conflict stands: at x = 7, `y − x ≥ 0` and `5 − y ≥ 0`
//! conflict, and they do wherever `5 − x < 0`.

use std::cell::OnceCell;
use std::rc::Rc;

use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::Assignment;
use super::scope::Scope;
use crate::arith::linear::{DeltaRational, End, FarkasTerm, Simplex, Tag, Unknown};
use crate::arith::{Affine, Condition, Floor, Int, Quasi, Rational, Ring, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::solve::sat::Lit;
use crate::theory::Space;

pub(super) type RowId = usize;

/// True literals, and conditions that hold at the outer point, which cannot all hold together.
pub(super) struct TheoryConflict {
    pub lits: Vec<Lit>,
    pub outer: Vec<Condition>,
}

/// `scale·unknown + outer ≥ 0`.
pub(super) struct BoundRow {
    unknown: Unknown,
    scale: Int,
    pub outer: Quasi,
    /// Whether the unknown is an integer, so that its limits are rounded.
    is_integer: bool,
    /// The literal that says so: a constant for the bounds of a floor.
    pub lit: Lit,
    /// `−outer / scale`, in this question.
    threshold: OnceCell<Rational>,
}

/// What a structural unknown stands for.
#[derive(Clone)]
pub(super) enum Structural {
    Variable(Var),
    /// A floor with inner variables, and the rows which say that it is not too large, and that it is too small.
    Floor(Rc<Floor>, [RowId; 2]),
}

/// The structural unknowns that are reals.
#[derive(Default)]
pub(super) struct RealUnknowns(FxHashSet<Unknown>);

impl Sorts for &RealUnknowns {
    fn ring(self) -> Ring {
        Ring::Integers
    }

    fn is_real(self, unknown: Unknown) -> bool {
        self.0.contains(&unknown)
    }
}

/// How hard to try for an integer point, which grows so that the complete methods get their way in the end.
#[derive(Default)]
pub(super) struct Escalation {
    pub doublings: u32,
    pub splits_left: u64,
    pub more_cases: usize,
}

pub(super) struct ArithmeticSolver {
    pub space: Space,
    pub reals: RealUnknowns,
    pub simplex: Simplex,
    pub rows: Vec<BoundRow>,
    pub terms: FxHashMap<Unknown, Structural>,
    pub variables: Vec<(Var, Unknown)>,
    of_variable: FxHashMap<Var, Unknown>,
    of_floor: FxHashMap<Rc<Floor>, Unknown>,
    of_sum: FxHashMap<Vec<(Unknown, Int)>, Unknown>,
    /// The floors whose rows are in force, each with the simplex's mark before that.
    pub active_floors: Vec<(usize, Unknown)>,
    /// The rows with outer variables.
    open_rows: Vec<RowId>,
    pub escalation: Escalation,
}

/// A row, or its negation, as the simplex knows it.
fn tag(row: RowId, is_negated: bool) -> Tag {
    2 * row as Tag + Tag::from(is_negated)
}

impl ArithmeticSolver {
    pub fn new(space: &Space) -> ArithmeticSolver {
        ArithmeticSolver {
            space: space.clone(),
            reals: RealUnknowns::default(),
            simplex: Simplex::default(),
            rows: Vec::new(),
            terms: FxHashMap::default(),
            variables: Vec::new(),
            of_variable: FxHashMap::default(),
            of_floor: FxHashMap::default(),
            of_sum: FxHashMap::default(),
            active_floors: Vec::new(),
            open_rows: Vec::new(),
            escalation: Default::default(),
        }
    }

    fn unknown_of_variable(&mut self, variable: Var) -> Unknown {
        *self.of_variable.entry(variable).or_insert_with(|| {
            let unknown = self.simplex.structural();
            self.terms.insert(unknown, Structural::Variable(variable));
            self.variables.push((variable, unknown));
            self.reals.0.extend(self.space.is_real(variable).then_some(unknown));
            unknown
        })
    }

    fn unknown_of_floor(&mut self, floor: &Rc<Floor>, scope: &Scope) -> Unknown {
        if let Some(&known) = self.of_floor.get(floor) {
            return known;
        }
        let unknown = self.simplex.structural();
        self.of_floor.insert(floor.clone(), unknown);
        let remainder = floor.numerator.adding(&-&floor.divisor, &floor.clone().into());
        let excess = remainder.clone().plus(&-&floor.divisor);
        let rows = [self.add_row(&remainder, Lit::TRUE, scope), self.add_row(&excess, !Lit::TRUE, scope)];
        self.terms.insert(unknown, Structural::Floor(floor.clone(), rows));
        unknown
    }

    /// Makes sure that the inner variables of a form get values.
    pub fn introduce(&mut self, form: &Quasi, scope: &Scope) {
        for variable in form.variables().into_iter().filter(|variable| scope.is_inner(*variable)) {
            self.unknown_of_variable(variable);
        }
    }

    /// The row for `form ≥ 0`, which has inner variables.
    pub fn add_row(&mut self, form: &Quasi, lit: Lit, scope: &Scope) -> RowId {
        let (mut inner, mut outer) = (Vec::new(), Quasi::from(form.linear.constant.clone()));
        for (variable, a) in &form.linear.terms {
            match scope.is_inner(*variable) {
                true => inner.push((self.unknown_of_variable(*variable), a.clone())),
                false => outer.linear.terms.push((*variable, a.clone())),
            }
        }
        for (floor, a) in &form.floors {
            match floor.numerator.mentions(&|variable| scope.is_inner(variable)) {
                true => inner.push((self.unknown_of_floor(floor, scope), a.clone())),
                false => outer.floors.push((floor.clone(), a.clone())),
            }
        }
        let inner = Affine::new(inner, Int::ZERO);
        let is_integer = !inner.variables().any(|unknown| self.reals.is_real(unknown));
        let content = inner.content(&Int::ZERO);
        let scale = if inner.terms[0].1.is_negative() { -content } else { content };
        let unknown = match inner.terms[..] {
            [(only, _)] => only,
            _ => {
                let terms = inner.map(|a| a / &scale).terms;
                *self.of_sum.entry(terms).or_insert_with_key(|terms| self.simplex.slack(terms.clone()))
            }
        };
        self.open_rows.extend((!outer.is_constant()).then_some(self.rows.len()));
        self.rows.push(BoundRow { unknown, scale, outer, is_integer, lit, threshold: OnceCell::new() });
        self.rows.len() - 1
    }

    /// The outer variables have new values.
    pub fn forget_thresholds(&mut self) {
        self.open_rows.iter().for_each(|&row| drop(self.rows[row].threshold.take()));
    }

    fn end(&self, row: RowId, is_negated: bool) -> End {
        End::Lower.flipped_if(self.rows[row].scale.is_negative() != is_negated)
    }

    fn threshold(&self, row: RowId, assignment: &Assignment) -> &Rational {
        let BoundRow { threshold, outer, scale, .. } = &self.rows[row];
        threshold.get_or_init(|| assignment.sum(outer).divided_by(&-scale))
    }

    /// What a row, or its negation, which is strict, asks of its unknown.
    fn limit(&self, row: RowId, is_strict: bool, assignment: &Assignment) -> DeltaRational {
        let (threshold, end) = (self.threshold(row, assignment), self.end(row, is_strict));
        let inwards = if end == End::Lower { 1 } else { -1 };
        if !self.rows[row].is_integer || threshold.is_integer() && !is_strict {
            return DeltaRational::new(threshold.clone(), if is_strict { inwards } else { 0 });
        }
        let (above, below) = (threshold.numer(), threshold.denom());
        let outside = if end == End::Lower { above.div_floor(below) } else { above.div_ceil(below) };
        (outside + Int::from(inwards)).into()
    }

    /// The unknown and the end of it that a row bounds, if the row has no outer variable.
    pub fn constant_bound(&self, row: RowId) -> Option<(Unknown, End)> {
        self.rows[row].outer.is_constant().then(|| (self.rows[row].unknown, self.end(row, false)))
    }

    /// The limit that such a row, or its negation, sets.
    pub fn constant_limit(&self, row: RowId, is_negated: bool) -> DeltaRational {
        self.limit(row, is_negated, &Assignment::new(0))
    }

    /// Whether a row holds at the simplex's point, as far as floating point can tell.
    pub fn seems_to_hold(&self, row: RowId, assignment: &Assignment) -> bool {
        let BoundRow { unknown, scale, outer, .. } = &self.rows[row];
        crate::arith::linear::estimate(scale) * self.simplex.estimate(*unknown) + assignment.estimate(outer)
            >= 0.0
    }

    pub fn mark(&self) -> usize {
        self.simplex.mark()
    }

    pub fn roll_back(&mut self, mark: usize) {
        self.simplex.roll_back(mark);
        self.active_floors.truncate(self.active_floors.partition_point(|(since, _)| *since < mark));
    }

    /// Puts a row or its negation in force, and the rows of its floors.
    pub fn assert(
        &mut self,
        row: RowId,
        is_negated: bool,
        assignment: &Assignment,
    ) -> Option<TheoryConflict> {
        let mut waiting = Vec::new();
        let mut next = Some((row, is_negated));
        while let Some((row, is_negated)) = next {
            let (unknown, end) = (self.rows[row].unknown, self.end(row, is_negated));
            let (mark, limit) = (self.mark(), self.limit(row, is_negated, assignment));
            if let Some(conflict) = self.simplex.restrict(unknown, end, limit, tag(row, is_negated)) {
                return Some(self.explained(&conflict, assignment));
            }
            // A bound that adds nothing hides behind one whose floors are in force already.
            if !self.of_floor.is_empty() && self.mark() > mark {
                for (structural, _) in self.simplex.terms(unknown).iter() {
                    if let Structural::Floor(_, rows) = &self.terms[structural]
                        && !self.active_floors.iter().any(|(_, active)| active == structural)
                    {
                        self.active_floors.push((mark, *structural));
                        waiting.extend([(rows[0], false), (rows[1], true)]);
                    }
                }
            }
            next = waiting.pop();
        }
        None
    }

    pub fn check(
        &mut self,
        assignment: &Assignment,
        budget: &Budget,
    ) -> Result<Option<TheoryConflict>, Limit> {
        Ok(self.simplex.check(budget)?.map(|conflict| self.explained(&conflict, assignment)))
    }

    pub fn lit_of(&self, tag: Tag) -> Lit {
        self.rows[tag as usize / 2].lit.negated_if(tag % 2 == 1)
    }

    /// The row or negation behind a bound, with only its outer part. An integral negation is not strict.
    pub fn outer_part(&self, tag: Tag) -> Condition {
        let BoundRow { outer, is_integer, .. } = &self.rows[tag as usize / 2];
        match tag % 2 == 1 {
            false => Condition::non_negative(outer.clone()),
            true if *is_integer && self.space.is_integral(outer) => {
                Condition::non_negative(outer.negated().plus(&-Int::ONE))
            }
            true => Condition::positive(outer.negated()),
        }
    }

    /// The full inequality behind a bound, in the formula's variables.
    pub fn condition_of(&self, tag: Tag) -> Condition {
        let BoundRow { unknown, scale, .. } = &self.rows[tag as usize / 2];
        let scale = if tag % 2 == 1 { -scale } else { scale.clone() };
        let add = |sum: Quasi, (structural, a): &(Unknown, Int)| {
            sum.adding(&(a * &scale), &self.form_of_term(*structural))
        };
        let Condition { form, test } = self.outer_part(tag);
        Condition { form: self.simplex.terms(*unknown).iter().fold(form, add), test }
    }

    pub fn form_of_term(&self, structural: Unknown) -> Quasi {
        match &self.terms[&structural] {
            Structural::Variable(variable) => Quasi::variable(*variable),
            Structural::Floor(floor, _) => floor.clone().into(),
        }
    }

    pub fn is_open(&self, tag: Tag) -> bool {
        !self.rows[tag as usize / 2].outer.is_constant()
    }

    /// Sums the outer parts of a conflict's rows, each times its Farkas coefficient.
    fn explained(&self, conflict: &[FarkasTerm], assignment: &Assignment) -> TheoryConflict {
        let lits = conflict.iter().map(|term| self.lit_of(term.tag)).collect();
        if !conflict.iter().any(|term| self.is_open(term.tag)) {
            return TheoryConflict { lits, outer: Vec::new() };
        }
        let scale = |term: &FarkasTerm| self.rows[term.tag as usize / 2].scale.abs();
        let common = conflict
            .iter()
            .fold(Int::ONE, |common, term| common.lcm(&(scale(term) / scale(term).gcd(&term.weight))));
        let sum = |rounds: bool| {
            let (mut sum, mut is_strict) = (Quasi::default(), false);
            for term in conflict {
                let (part, weight) = (self.outer_part(term.tag), term.weight.abs() * &common);
                if rounds && self.rows[term.tag as usize / 2].is_integer {
                    sum = sum.adding(&weight, &part.greatest_multiple(&scale(term), &self.space));
                } else {
                    sum = sum.adding(&(weight / scale(term)), &part.form);
                    is_strict |= part.is_strict();
                }
            }
            Condition { form: sum, test: Test::of_inequality(is_strict) }
        };
        let mut implied = sum(false);
        if self.space.ring() == Ring::Integers && assignment.satisfies(&implied) {
            // The conflict needs the rounding of the limits.
            implied = sum(true);
        }
        TheoryConflict { lits, outer: vec![implied.opposite()] }
    }

    /// Moves some of these variables at random, to about `spread` values each.
    pub fn perturb(&mut self, variables: &[Var], spread: u64, budget: &Budget) -> Result<(), Limit> {
        let structurals = variables.iter().filter_map(|variable| self.of_variable.get(variable).copied());
        self.simplex.perturb(structurals.collect(), spread, self.space.ring(), budget)
    }

    /// Gives the inner variables the values of the simplex's point.
    pub fn write_values(&self, assignment: &mut Assignment, budget: &Budget) -> Result<(), Limit> {
        let is_concrete =
            self.variables.iter().all(|(_, unknown)| self.simplex.value(*unknown).tiny.numer().is_zero());
        budget.spend(
            30 * self.variables.len() as u64 + if is_concrete { 0 } else { 100 * self.mark() as u64 },
        )?;
        let scale = if is_concrete { Int::ONE } else { self.simplex.scale_of_infinitesimal() };
        for &(variable, unknown) in &self.variables {
            assignment.set(variable, self.simplex.value(unknown).concrete(&scale));
        }
        Ok(())
    }
}
