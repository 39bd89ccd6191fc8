//! From constraints to a cell that says each thing once.
//!
//! Equations are substituted into the inequalities, and each bound moves to the nearest value that the
//! lattice allows. Inequalities that can only hold with equality become equations, a floor that has
//! only one value becomes that value, and what the rest implies is dropped. So over ℤ
//! `x ≡ 1 (mod 3) ∧ 2 ≤ x ≤ 6 ∧ y ≤ x + ⌊x/10⌋` becomes `4 ≤ x ≤ 4`, and then `x = 4 ∧ y ≤ 4`.

use std::rc::Rc;

use num_integer::Integer;

use super::context::IncrementalContext;
use super::equations::shared_pivot;
use super::moves::Substitution;
use super::polyhedron::{Inequalities, Samples};
use crate::arith::{
    Affine, Condition, Constraint, Echelon, Floor, Int, Plain, Quasi, Ring, Sorts, Test, Values, Var,
};
use crate::sdf::{Budget, Cell, Limit};
use crate::theory::cube::Cube;
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Literal, Point, Space};

/// With more inequalities than this, each is first tried against those before it, which keeps the simplex small.
const MANY_INEQUALITIES: usize = 24;
/// In up to this many variables, an inequality also goes if it only cuts off fractions.
const FEW_VARIABLES: usize = 4;
/// The work that it may take to see that. A few hundred pivots.
const WORK_FOR_FRACTIONS: u64 = 100_000;
/// The most inequalities with floors in a cell that is worth polishing.
const READABLE_FLOORS: usize = 3;

/// Whether so many of these have floors that nobody would read them, however well they were written.
pub(super) fn is_thicket<'a>(inequalities: impl IntoIterator<Item = &'a Condition>) -> bool {
    inequalities.into_iter().filter(|inequality| inequality.form.depth() > 0).count() > READABLE_FLOORS
}

/// The intersection of two cells, one of which has inequalities.
pub(in crate::theory) fn meet(
    left: &AnyCell,
    right: &AnyCell,
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    let Some(paper) = left.paper().meet(right.paper(), budget)? else { return Ok(None) };
    for (own, other) in [(left, right), (right, left)] {
        let is_known =
            |wanted: &Condition| own.inequalities().iter().any(|known| known.plainly_implies(wanted));
        if paper == *own.paper() && other.inequalities().iter().all(is_known) {
            return Ok(Some(own.clone()));
        }
    }
    let inequalities = [left.inequalities(), right.inequalities()].concat();
    simplified(paper, Plain { inequalities, ..Plain::default() }, space, budget)
}

/// The cell that `literals` cut out of `cell`, apart from any that a proposition be false.
pub(super) fn narrowed<'d>(
    cell: &AnyCell,
    literals: impl IntoIterator<Item = &'d Literal>,
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    let mut plain = Plain { inequalities: cell.inequalities().to_vec(), ..Plain::default() };
    let mut propositions = cell.propositions().to_vec();
    for literal in literals {
        match literal {
            Literal::Number(condition) => plain.add(condition.clone(), space),
            Literal::Proposition(proposition, truth) => propositions.extend(truth.then_some(*proposition)),
        }
    }
    simplified(cell.paper().with_cube(Cube::new(propositions)), plain, space, budget)
}

/// The cell of `paper` and `plain` together; `None` where it is empty.
pub(in crate::theory) fn simplified(
    mut paper: PaperCell,
    mut plain: Plain,
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    // Each further round has one dimension or one floor fewer.
    while !plain.is_false {
        if !plain.rows.is_empty() {
            let known = paper.echelon().cloned().unwrap_or_default();
            let Some(rows) = known.with(std::mem::take(&mut plain.rows), space.ring(), budget)? else {
                break;
            };
            paper = PaperCell::of_rows(paper.cube().clone(), rows, space.ring());
        }
        if let Some(lattice) = paper.echelon().filter(|_| !plain.inequalities.is_empty()) {
            plain = on_lattice(plain.inequalities, lattice, space, budget)?;
        }
        if plain.is_false {
            break;
        }
        if plain.inequalities.is_empty() {
            return Ok(Some(paper.into()));
        }
        let Some(mut draft) = FeasibleCell::new(&paper, plain.inequalities, space, budget)? else { break };
        match draft.simpler()? {
            Some(simpler) => plain = simpler,
            None => return draft.finish(paper).map(Some),
        }
    }
    Ok(None)
}

/// The inequalities without the pivots of equations, and with their bounds at values of the lattice.
fn on_lattice(
    inequalities: Vec<Condition>,
    lattice: &Echelon,
    space: &Space,
    budget: &Budget,
) -> Result<Plain, Limit> {
    let strides = Strides::new(lattice, budget)?;
    let mut plain = Plain::default();
    for Condition { mut form, test } in inequalities {
        for pivot in form.variables() {
            if let Some(row) = lattice.row(pivot).filter(|row| row.is_equation()) {
                budget.spend(2 * (form.words() + row.form.words()))?;
                let mut value = row.form.map(|a| -a);
                value.terms.pop();
                form = form.substituted(pivot, &value.into(), row.pivot_coefficient(), space);
            }
        }
        let mut inequality = Condition { form, test }.tightened(space);
        if let Some(strides) = &strides {
            inequality = strides.rounded(inequality, space, budget)?;
        }
        plain.add(inequality, space);
    }
    Ok(plain)
}

/// The generators of a lattice's congruences, which tell what values a form takes on it.
struct Strides {
    /// Those that the congruences mention, in rising order.
    variables: Vec<Var>,
    base: Values,
    periods: Vec<Values>,
}

/// `start`, plus any multiple of `step`.
struct Progression {
    start: Int,
    step: Int,
}

impl Strides {
    /// `None` without congruences.
    fn new(lattice: &Echelon, budget: &Budget) -> Result<Option<Strides>, Limit> {
        let congruences = lattice.filtered(|row| !row.is_equation());
        let mut variables: Vec<Var> =
            congruences.rows().iter().flat_map(|row| row.form.variables()).collect();
        if variables.is_empty() {
            return Ok(None);
        }
        variables.sort_unstable();
        variables.dedup();
        let generators = congruences.generators(&variables, budget)?;
        Ok(Some(Strides { variables, base: generators.base, periods: generators.periods }))
    }

    fn values(&self, form: &Affine) -> Progression {
        let free = form.terms.iter().filter(|(variable, _)| self.variables.binary_search(variable).is_err());
        let moves = self.periods.iter().map(|period| period.sum(&form.terms, &Int::ZERO).to_integer());
        let step = moves.chain(free.map(|(_, a)| a.clone())).fold(Int::ZERO, |step, a| step.gcd(&a));
        Progression { start: self.base.sum(&form.terms, &form.constant).to_integer(), step }
    }

    fn rounded(&self, mut inequality: Condition, space: &Space, budget: &Budget) -> Result<Condition, Limit> {
        budget.spend(inequality.form.words() * (2 + self.periods.len() as u64))?;
        // A floor whose numerator always leaves the same remainder is a plain fraction.
        while let Some((floor, remainder)) = self.exact_floor(&inequality.form) {
            let multiple = floor.numerator.clone().plus(&-remainder);
            inequality.form = inequality.form.floor_replaced(&floor, &multiple, &floor.divisor, space);
            inequality = inequality.tightened(space);
        }
        if !space.is_integral(&inequality.form) {
            return Ok(inequality);
        }
        let Progression { start, step } = self.values(&inequality.form.linear);
        let step = inequality.form.floors.iter().fold(step, |step, (_, a)| step.gcd(a));
        let excess = if step.is_zero() { Int::ZERO } else { start.mod_floor(&step) };
        Ok(Condition::non_negative(inequality.form.plus(&-excess)))
    }

    fn exact_floor(&self, form: &Quasi) -> Option<(Rc<Floor>, Int)> {
        let mut floors = Vec::new();
        form.collect_floors(&mut floors);
        floors.into_iter().filter(|floor| !floor.is_real).find_map(|floor| {
            let Progression { start, step } = self.values(floor.numerator.affine()?);
            step.is_multiple_of(&floor.divisor).then(|| (floor.clone(), start.mod_floor(&floor.divisor)))
        })
    }
}

/// Inequalities that have a point, on their way to being a cell.
struct FeasibleCell<'a> {
    context: IncrementalContext<'a>,
    /// The simplest first, each with its handle in the context.
    inequalities: Vec<(Condition, usize)>,
    sample: Point,
}

impl<'a> FeasibleCell<'a> {
    fn new(
        paper: &PaperCell,
        mut list: Vec<Condition>,
        space: &Space,
        budget: &'a Budget,
    ) -> Result<Option<FeasibleCell<'a>>, Limit> {
        let words = list.iter().map(|inequality| inequality.form.words()).fold(0, u64::saturating_add);
        budget.fits(words)?;
        budget.spend(200 + 4 * words)?;
        list.iter().try_for_each(|inequality| inequality.form.check_depth())?;
        // Of parallel inequalities the strongest sorts first.
        list.sort_unstable();
        list.dedup_by(|later, earlier| earlier.plainly_implies(later));
        list.sort_by_key(|inequality| inequality.form.words());
        let mut context = IncrementalContext::new(space, budget);
        for row in paper.echelon().into_iter().flat_map(Echelon::rows) {
            context.add_row(Constraint::clone(row))?;
        }
        let (is_long, mut inequalities) = (list.len() > MANY_INEQUALITIES, Vec::new());
        for inequality in list {
            if !(is_long && context.implies_with_fractions(&inequality)?) {
                let handle = context.add_inequality(&inequality)?;
                inequalities.push((inequality, handle));
            }
        }
        let Some(mut sample) = context.point()? else { return Ok(None) };
        paper.propositions().iter().for_each(|proposition| sample.set_truth(*proposition, true));
        Ok(Some(FeasibleCell { context, inequalities, sample }))
    }

    /// The same set with a hidden equation brought out, or with a floor fewer.
    fn simpler(&mut self) -> Result<Option<Plain>, Limit> {
        let (space, mut plain) = (&self.context.space.clone(), Plain::default());
        let fits_a_row = |form: &Quasi| space.ring() == Ring::Rationals || space.is_integral(form);
        let (equalities, of_reals): (Vec<usize>, Vec<usize>) =
            self.equalities()?.into_iter().partition(|at| fits_a_row(&self.inequalities[*at].0.form));
        if !equalities.is_empty() {
            for (at, (inequality, _)) in self.inequalities.iter().enumerate() {
                let test = if equalities.contains(&at) { Test::Zero } else { inequality.test.clone() };
                plain.add(Condition { form: inequality.form.clone(), test }, space);
            }
            return Ok(Some(plain));
        }
        if let Some(solved) = self.with_a_real_solved(&of_reals)? {
            solved.into_iter().for_each(|condition| plain.add(condition, space));
            return Ok(Some(plain));
        }
        let mut floors = Vec::new();
        self.inequalities.iter().for_each(|(inequality, _)| inequality.form.collect_floors(&mut floors));
        for floor in floors {
            let form = Quasi::from(floor.clone());
            if let Some([value, _]) = self.context.range(&form)?.filter(|[low, high]| low == high) {
                for (inequality, _) in &self.inequalities {
                    let form =
                        inequality.form.floor_replaced(&floor, &value.clone().into(), &Int::ONE, space);
                    plain.add(Condition { form, test: inequality.test.clone() }, space);
                }
                plain.add(Condition { form: form.plus(&-value), test: Test::Zero }, space);
                return Ok(Some(plain));
            }
        }
        Ok(None)
    }

    /// The same conditions with one of these equalities solved for a real that the others mention too.
    fn with_a_real_solved(&self, equalities: &[usize]) -> Result<Option<Vec<Condition>>, Limit> {
        if equalities.is_empty() {
            return Ok(None);
        }
        let IncrementalContext { space, budget, .. } = &self.context;
        let mut list: Vec<Condition> = self.inequalities.iter().map(|(each, _)| each.clone()).collect();
        for form in equalities.iter().map(|at| &self.inequalities[*at].0.form) {
            budget.spend(form.words() * list.len() as u64)?;
            if let Some(pivot) = shared_pivot(form, &list, space) {
                Substitution::solving(form, pivot).apply(&mut list, space, budget)?;
                list.push(Condition::zero(form.clone()));
                return Ok(Some(list));
            }
        }
        Ok(None)
    }

    /// The positions of inequalities whose forms are 0 throughout, and which are simpler as equations.
    fn equalities(&mut self) -> Result<Vec<usize>, Limit> {
        let is_suspect = |at: &usize| {
            let form = &self.inequalities[*at].0.form;
            let is_simpler =
                form.floors.len() < 2 && form.depth() < 2 || !self.context.space.is_integral(form);
            is_simpler && form.value(&self.sample.0).numer().is_zero()
        };
        let suspects: Vec<usize> = (0..self.inequalities.len()).filter(is_suspect).collect();
        let mut have_room = |suspects: &[usize]| {
            self.context.supposing(|context| {
                for &at in suspects {
                    context.require_numbers(Condition::positive(self.inequalities[at].0.form.clone()))?;
                }
                context.may_have_point()
            })
        };
        let mut equalities = Vec::new();
        if !suspects.is_empty() && !have_room(&suspects)? {
            for &at in &suspects {
                if !have_room(&[at])? {
                    equalities.push(at);
                }
            }
        }
        Ok(equalities)
    }

    /// Drops what the rest implies, the most involved first.
    fn finish(self, paper: PaperCell) -> Result<AnyCell, Limit> {
        let FeasibleCell { mut context, inequalities, sample } = self;
        let mut variables: Vec<Var> =
            inequalities.iter().flat_map(|(each, _)| each.form.variables()).collect();
        let is_box = variables.len() == inequalities.len()
            && inequalities.iter().all(|(each, _)| each.form.depth() == 0);
        variables.sort_unstable();
        variables.dedup();
        let minds_fractions = context.space.ring() == Ring::Integers
            && !is_box
            && variables.len() <= FEW_VARIABLES
            && !is_thicket(inequalities.iter().map(|(inequality, _)| inequality));
        let mut list = Vec::with_capacity(inequalities.len());
        for (inequality, handle) in inequalities.into_iter().rev() {
            context.set_active(handle, false);
            let mut is_idle = context.implies_with_fractions(&inequality)?;
            if !is_idle && minds_fractions {
                let (budget, literal) = (context.budget, Literal::Number(inequality.clone()));
                is_idle = budget.attempt(WORK_FOR_FRACTIONS, || context.implies(&literal))? == Some(true);
            }
            if !is_idle {
                context.set_active(handle, true);
                list.push(inequality);
            }
        }
        if list.is_empty() {
            return Ok(paper.into());
        }
        list.sort_unstable();
        Ok(AnyCell::polyhedron(
            paper,
            Inequalities { space: context.space, list, samples: Samples::new(sample) },
        ))
    }
}
