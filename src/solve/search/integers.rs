//! From the simplex's rational point to an integer one, or to the reason why there is none.

use rustc_hash::FxHashSet;

use super::claim::{Comparison, Sign, Valuation};
use super::numbers::{Clash, Numbers};
use super::player::Scope;
use super::projection::project;
use crate::arith::linear::{End, Tag, Unknown, whole_point};
use crate::arith::{Affine, Flattening, Inequality, Int, Quasi, Ring, Values, Var};
use crate::budget::{Budget, Limit};

/// The work that the complete method gets at first. It doubles whenever that is too little.
const FIRST_ALLOWANCE: u64 = 2_000_000;
/// A split and what follows from it is taken to cost this much, so that both methods get about the same.
const SPLIT_WORK: u64 = 50_000;
/// The cases of a shadow that are tried at first. There is one more each time that they are too few.
const FIRST_CASES: usize = 8;
/// The work that may go into showing that one bound of a conflict is not needed.
const DROPPING_WORK: u64 = 300_000;

/// How hard to try, which grows so that the complete methods get their way in the end.
#[derive(Default)]
pub(super) struct Effort {
    doublings: u32,
    splits_left: u64,
    more_cases: usize,
}

pub(super) enum Wholeness {
    Whole,
    Impossible(Clash),
    /// The SAT solver is to decide this, which cuts the point off either way.
    Split(Comparison),
}

/// Bounds that are linked by their plain unknowns.
#[derive(Default)]
struct Block {
    plains: Vec<Unknown>,
    inequalities: Vec<Inequality>,
    tags: Vec<Tag>,
}

impl Numbers {
    /// After a check without conflict: moves the simplex to an integer point.
    pub fn make_whole(
        &mut self,
        scope: &Scope,
        valuation: &Valuation,
        budget: &Budget,
    ) -> Result<Wholeness, Limit> {
        let plains = self.variables.iter().map(|(_, plain)| *plain);
        let plains: Vec<Unknown> = plains.chain(self.active_floors.iter().map(|(_, plain)| *plain)).collect();
        budget.spend(4 * plains.len() as u64)?;
        for plain in plains {
            let value = self.simplex.value(plain);
            if value.real.is_integer() {
                continue;
            }
            let split = Comparison::non_negative(self.form_of_term(plain).plus(&-(value.floor() + Int::ONE)));
            if self.effort.splits_left > 0 {
                self.effort.splits_left -= 1;
                return Ok(Wholeness::Split(split));
            }
            let block = self.block_of(plain, budget)?;
            let allowance = FIRST_ALLOWANCE << self.effort.doublings;
            match budget.attempt(allowance, || whole_point(&[], &block.inequalities, budget))? {
                Some(Ok(point)) => {
                    let values = block.plains.iter().map(|&plain| (plain, point.get(plain)));
                    budget.spend(self.simplex.move_to(values))?;
                }
                Some(Err(blamed)) => {
                    let tags = needed(&block, blamed, budget)?;
                    let outer = self.outside_shadow(&tags, scope, valuation, budget)?;
                    return Ok(Wholeness::Impossible(Clash {
                        lits: tags.iter().map(|tag| self.lit_of(*tag)).collect(),
                        outer,
                    }));
                }
                None => {
                    self.effort.doublings = (self.effort.doublings + 1).min(40);
                    self.effort.splits_left = allowance / SPLIT_WORK;
                    return Ok(Wholeness::Split(split));
                }
            }
        }
        Ok(Wholeness::Whole)
    }

    fn block_of(&self, first: Unknown, budget: &Budget) -> Result<Block, Limit> {
        let (mut block, mut waiting, mut seen) =
            (Block::default(), vec![first], FxHashSet::from_iter([first]));
        while let Some(unknown) = waiting.pop() {
            let form = Affine { terms: self.simplex.terms(unknown).into_owned(), constant: Int::ZERO };
            budget.spend(4 * form.words())?;
            let linked = form.variables().chain(self.simplex.users(unknown).iter().copied());
            waiting.extend(linked.filter(|other| seen.insert(*other)));
            block.plains.extend(self.terms.contains_key(&unknown).then_some(unknown));
            for bound in
                [End::Lower, End::Upper].into_iter().filter_map(|end| self.simplex.bound(unknown, end))
            {
                let above = Affine { terms: form.terms.clone(), constant: -bound.limit.floor() };
                let form = if bound.end == End::Lower { above } else { above.map(|a| -a) };
                block.inequalities.push(Inequality { form, strict: false });
                block.tags.push(bound.tag);
            }
        }
        Ok(block)
    }

    /// Comparisons that hold at the outer point, and under which these bounds have no integer solution.
    ///
    /// While the bounds have a solution at some other outer point, it takes the case of their shadow
    /// around that one, and adds a side of it on which the outer point lies.
    fn outside_shadow(
        &mut self,
        tags: &[Tag],
        scope: &Scope,
        valuation: &Valuation,
        budget: &Budget,
    ) -> Result<Vec<Comparison>, Limit> {
        let mut outside: Vec<Comparison> = Vec::new();
        if !tags.iter().any(|tag| self.is_open(*tag)) {
            return Ok(outside);
        }
        let bounds = tags.iter().map(|tag| Comparison::non_negative(self.form_of(*tag)));
        let bounds: Vec<Comparison> = bounds.collect();
        let mut other = Valuation::new(valuation.unused() as usize);
        for _ in 0..FIRST_CASES + self.effort.more_cases {
            let Some(point) = solution(bounds.iter().chain(&outside), valuation.unused(), budget)? else {
                return Ok(outside);
            };
            other.roll_back(0);
            point
                .iter()
                .filter(|(v, _)| *v < valuation.unused())
                .for_each(|(v, value)| other.set(v, value.clone()));
            let case = project(
                bounds.clone(),
                &|variable| scope.is_inner(variable),
                &other,
                Ring::Integers,
                budget,
            )?;
            let missed = case.into_iter().filter(|side| !valuation.satisfies(side));
            let Comparison { form, .. } =
                missed.min_by_key(|side| side.form.words()).ok_or(Limit::SelfCheck)?;
            let form = if valuation.sign(&form).is_lt() { form.negated() } else { form };
            outside.push(Comparison { form, sign: Sign::Positive });
        }
        // The bounds also clash wherever none of them is looser than it is here.
        self.effort.more_cases += 1;
        let no_looser = |tag: &Tag| {
            let part = self.outer_part(*tag);
            Comparison::non_negative(part.negated().plus(&valuation.value(&part).to_integer()))
        };
        Ok(tags.iter().filter(|tag| self.is_open(**tag)).map(no_looser).collect())
    }
}

/// An integer solution of inequalities with floors. The variables from `unused` on are free to stand for those.
fn solution<'a>(
    comparisons: impl Iterator<Item = &'a Comparison>,
    unused: Var,
    budget: &Budget,
) -> Result<Option<Values>, Limit> {
    let mut flattening = Flattening::new(unused);
    let mut flat = |form: &Quasi, sign: Sign| Inequality {
        form: flattening.affine(form),
        strict: sign == Sign::Positive,
    };
    let mut inequalities: Vec<Inequality> = comparisons.map(|it| flat(&it.form, it.sign)).collect();
    inequalities.extend_from_slice(flattening.bounds());
    Ok(whole_point(&[], &inequalities, budget)?.ok())
}

/// The tags of the `blamed` bounds of a block, less those that are easily shown not to be needed.
fn needed(block: &Block, mut blamed: Vec<Tag>, budget: &Budget) -> Result<Vec<Tag>, Limit> {
    for candidate in blamed.clone().into_iter().rev() {
        let rest: Vec<Tag> = blamed.iter().copied().filter(|at| *at != candidate).collect();
        if rest.len() == blamed.len() {
            continue;
        }
        let inequalities: Vec<Inequality> =
            rest.iter().map(|&at| block.inequalities[at as usize].clone()).collect();
        if let Some(Err(fewer)) = budget.attempt(DROPPING_WORK, || whole_point(&[], &inequalities, budget))? {
            blamed = fewer.into_iter().map(|at| rest[at as usize]).collect();
        }
    }
    Ok(blamed.into_iter().map(|at| block.tags[at as usize]).collect())
}
