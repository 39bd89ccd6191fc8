//! The first few solutions: of a finite set in lexicographic order, and of an infinite one outwards.
//!
//! Outwards means by shells, the surfaces of cubes round the origin. The next shell that holds a solution
//! is found by optimising, and an [`Enumeration`] lists it. Over ℝ the points are those of a grid, which is made
//! finer until it has enough: `0 < x < 1` has none of the integers, then 1/2, then 1/4, 1/2 and 3/4.

use num_integer::Integer;

use super::enumeration::{Enumeration, Order};
use super::extent::{both_ways, bounds, common_denominator, exclude, isolated};
use crate::arith::{Affine, Condition, Int, Quasi, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::portfolio;
use crate::solve::finite::{FiniteSolver, by_domains_or_pieces};
use crate::solve::optimum::{Goal, plain_optimum};
use crate::solve::skolemisation::skolemised;
use crate::solve::{chain, decide};
use crate::theory::{Point, Theory, VariableSort};

/// A shell's points are put in order of length so many at a time, since it may have far too many to sort.
const SORTED_TOGETHER: usize = 32;

pub(crate) struct Listed {
    pub points: Vec<Point>,
    pub is_complete: bool,
}

pub(crate) fn list(formula: &Formula, most: usize, budget: &Budget) -> Result<Listed, Limit> {
    let listed = |mut points: Vec<Point>| {
        let is_complete = points.len() <= most;
        points.truncate(most);
        Listed { points, is_complete }
    };
    let by_domains =
        |solver: &mut FiniteSolver| Ok(solver.first_solutions(most.saturating_add(1))?.map(listed));
    let by_pieces = || list_by_pieces(formula, most, budget);
    by_domains_or_pieces(formula, portfolio::LIST_OR_OPTIMUM, budget, by_domains, by_pieces)
}

fn list_by_pieces(formula: &Formula, most: usize, budget: &Budget) -> Result<Listed, Limit> {
    let lister = Lister { numbers: formula.free_numbers(), shown: formula.space.free, most, budget };
    let mut plain = skolemised(formula, budget)?.unboxed();
    if !matches!(plain.space.theory, Theory::Real | Theory::Mixed) {
        return match bounds(&plain, &lister.numbers, budget)? {
            Some(_) => lister.in_order(plain),
            None => Ok(Listed { points: lister.outwards(&plain)?, is_complete: false }),
        };
    }
    if plain.space.free > formula.space.free {
        // The values that a quantifier needs may lie off the grid.
        plain = formula.of_chain(&chain(formula, formula.root, budget)?);
    }
    lister.over_the_reals(&plain)
}

struct Lister<'a> {
    numbers: Vec<Var>,
    /// How many of the first variables are the source's free ones.
    shown: usize,
    most: usize,
    budget: &'a Budget,
}

impl Lister<'_> {
    fn in_order(&self, plain: Formula) -> Result<Listed, Limit> {
        let mut enumeration = Enumeration::new(plain, self.shown, Order::Rising, self.budget);
        let points = enumeration.take(self.most)?;
        Ok(Listed { is_complete: points.len() < self.most || enumeration.take(1)?.is_empty(), points })
    }

    fn outwards(&self, plain: &Formula) -> Result<Vec<Point>, Limit> {
        let (mut points, mut inner) = (Vec::new(), Int::ZERO);
        while points.len() < self.most {
            let mut shell = plain.clone();
            let reaches = both_ways(&self.numbers)
                .map(|form| Condition::non_negative(Quasi::from(form).plus(&-&inner)));
            let reaches = reaches.map(|condition| shell.add_condition(condition)).collect();
            shell.restrict(Node::Or(reaches));
            let Some(radius) = self.least_radius(shell.clone())? else { break };
            shell.require(
                both_ways(&self.numbers).map(|form| Condition::non_negative(Quasi::from(form).plus(&radius))),
            );
            let mut enumeration = Enumeration::new(shell, self.shown, Order::FromZero, self.budget);
            loop {
                let mut some = enumeration.take(SORTED_TOGETHER)?;
                some.sort_by_cached_key(|point| self.length(point));
                let is_done = some.len() < SORTED_TOGETHER;
                points.extend(some);
                if is_done || points.len() >= self.most {
                    break;
                }
            }
            inner = radius + Int::ONE;
        }
        points.truncate(self.most);
        Ok(points)
    }

    /// That of the smallest cube round the origin that holds a solution.
    fn least_radius(&self, mut plain: Formula) -> Result<Option<Int>, Limit> {
        let radius = Affine::variable(plain.add_free_number(VariableSort::Int));
        let within =
            |form: Affine| Condition::non_negative(radius.combined(&Int::ONE, &form, &Int::ONE).into());
        plain.require(both_ways(&self.numbers).map(within));
        let least = plain_optimum(plain, &radius, Goal::Least, self.budget)?;
        Ok(least.and_then(|least| least.value).map(|radius| radius.to_integer()))
    }

    /// Squared.
    fn length(&self, point: &Point) -> Int {
        self.numbers.iter().fold(Int::ZERO, |sum, variable| sum + point.number(*variable).numer().pow(2))
    }

    fn over_the_reals(&self, plain: &Formula) -> Result<Listed, Limit> {
        let finite_grid = match plain.space.theory {
            Theory::Mixed => common_denominator(plain, &self.numbers, self.budget)?,
            _ => isolated(plain, &self.numbers, self.budget)?
                .map(|points| points.iter().fold(Int::ONE, |grid, point| self.grid_through(point, grid))),
        };
        if let Some(grid) = finite_grid {
            let Listed { points, is_complete } = self.in_order(plain.on_grid(&grid))?;
            return Ok(Listed { points: self.off_grid(points, &grid), is_complete });
        }
        let (mut grid, variables) = (Int::ONE, Vec::from_iter(0..self.shown as Var));
        loop {
            let points = self.off_grid(self.outwards(&plain.on_grid(&grid))?, &grid);
            if points.len() == self.most {
                return Ok(Listed { points, is_complete: false });
            }
            let mut rest = plain.clone();
            points.iter().for_each(|point| exclude(&mut rest, &variables, point));
            grid = self.grid_through(&decide(&rest, self.budget)?.ok_or(Limit::SelfCheck)?, grid);
        }
    }

    /// A grid is given by its denominator. This is the coarsest that has a point and all of another grid.
    fn grid_through(&self, point: &Point, grid: Int) -> Int {
        self.numbers.iter().fold(grid, |grid, variable| grid.lcm(point.number(*variable).denom()))
    }

    /// The points that have these numerators.
    fn off_grid(&self, mut points: Vec<Point>, grid: &Int) -> Vec<Point> {
        for point in &mut points {
            for &variable in &self.numbers {
                point.set_number(variable, Rational::new(point.number(variable).to_integer(), grid.clone()));
            }
        }
        points
    }
}
