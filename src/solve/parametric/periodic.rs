//! A quasi-polynomial as a table: a polynomial for each residue class of the parameters.
//!
//! `⌊n/2⌋·⌈n/2⌉` is `n²/4` for an even n and `n²/4 − 1/4` for an odd one. Equal functions have equal
//! tables, however they are written. So the table says whether one is 0, and how else to write it:
//! `(n² − n % 2)/4`, or `⌊n²/4⌋`.

use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashSet;

use crate::arith::{
    Condition, Floor, Indeterminate, Int, Monomial, Quasi, QuasiPolynomial, Rational, Sorts, Test, Var,
};
use crate::budget::{Budget, Limit};
use crate::theory::{Point, Space};

const MOST_CLASSES: usize = 720;
/// The shifts of a remainder by up to this number are tried before any product.
const GREATEST_SHIFTED: i32 = 12;

pub(super) struct ResidueTable {
    remainders: Vec<Indeterminate>,
    classes: Vec<ParameterClass>,
    /// The parameters in the remainders.
    variables: Vec<Var>,
    /// How many classes there are, with those that the domain does not allow.
    period: Int,
    /// The products of remainders that the term has.
    products: Vec<Monomial>,
    /// Products of parameters, the empty one last, each with its coefficient in each class.
    coefficients: Vec<(Monomial, Vec<Rational>)>,
}

struct ParameterClass {
    /// The value of each.
    remainders: Vec<Int>,
    member: Point,
}

/// A function of the class, as its values and as a polynomial in the remainders.
struct ClassFunction {
    values: Vec<Rational>,
    polynomial: QuasiPolynomial,
}

impl ClassFunction {
    /// Takes away the multiple of `other` that leaves 0 in a class.
    fn eliminate(&mut self, other: &ClassFunction, class: usize, budget: &Budget) -> Result<(), Limit> {
        if self.values[class].is_zero() {
            return Ok(());
        }
        let times = &self.values[class] / &other.values[class];
        budget.spend(60 * self.values.len() as u64 * times.numer().words() + 2 * other.polynomial.work())?;
        self.values.iter_mut().zip(&other.values).for_each(|(own, other)| *own = &*own - other * &times);
        self.polynomial = self.polynomial.minus(&other.polynomial.scaled(&times));
        Ok(())
    }
}

impl ResidueTable {
    /// For the classes that the congruences and remainders of `domain` allow. `None` if the term has no
    /// floor, or one of a real, or too many classes.
    pub fn new(
        term: &QuasiPolynomial,
        domain: &[Condition],
        space: &Space,
        budget: &Budget,
    ) -> Result<Option<ResidueTable>, Limit> {
        let mut floors = term.floors();
        if floors.is_empty() {
            return Ok(None);
        }
        let periodic = domain
            .iter()
            .filter(|it| matches!(it.test, Test::Multiple(_)) || it.form.slope().terms.is_empty());
        let periodic: Vec<Condition> =
            periodic.map(|condition| condition.clone().without_modulus(space)).collect();
        periodic.iter().for_each(|condition| condition.form.collect_floors(&mut floors));
        let period = Floor::common_period(&floors);
        if period > MOST_CLASSES.into() || floors.iter().any(|floor| !space.is_integral(&floor.numerator)) {
            return Ok(None);
        }
        // With all its shifts, one floor can make any staircase: the k up to n that end in 1 or 2 number `⌊(n + 9)/10⌋ + ⌊(n + 8)/10⌋`.
        let fullest =
            floors.iter().find(|floor| floor.divisor == period && floor.numerator.depth() == 0).cloned();
        if let Some(floor) = fullest.filter(|_| period <= GREATEST_SHIFTED.into()) {
            for shift in 1..period.to_i64().unwrap_or(0) {
                floor.numerator.clone().plus(&shift.into()).floor(&period, space).collect_floors(&mut floors);
            }
        }
        let remainders: Vec<Indeterminate> = floors.into_iter().map(Indeterminate::Remainder).collect();
        let forms: Vec<Quasi> = remainders.iter().map(Quasi::from).collect();
        let mut variables: Vec<Var> = forms.iter().flat_map(Quasi::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        let Some(mut classes) = classes(&forms, &variables, budget)? else { return Ok(None) };
        let period = classes.len().into();
        classes.retain(|class| periodic.iter().all(|it| it.accepts(&class.member.value(&it.form))));
        let mut table = ResidueTable {
            remainders,
            classes,
            variables,
            period,
            products: Vec::new(),
            coefficients: Vec::new(),
        };
        for (monomial, a) in term.in_remainders(budget)?.terms() {
            table.add(monomial, a, budget)?;
        }
        table.coefficients.retain(|(_, values)| !values.iter().all(Rational::is_zero));
        table.coefficients.sort_by_key(|(monomial, _)| monomial.is_empty());
        Ok(Some(table))
    }

    fn add(&mut self, monomial: &Monomial, a: &Rational, budget: &Budget) -> Result<(), Limit> {
        budget.spend(self.classes.len() as u64 * (60 + 4 * monomial.len() as u64) * a.denom().words())?;
        let (growing, periodic) =
            monomial.split_at(monomial.partition_point(|it| matches!(it, Indeterminate::Variable(_))));
        let values = self.values(periodic);
        let at = self.coefficients.iter().position(|(known, _)| known == growing).unwrap_or_else(|| {
            self.coefficients.push((growing.to_vec(), vec![Rational::zero(); values.len()]));
            self.coefficients.len() - 1
        });
        for (sum, value) in
            self.coefficients[at].1.iter_mut().zip(values).filter(|(_, value)| !value.is_zero())
        {
            *sum = &*sum + a * value;
        }
        if !self.products.iter().any(|known| known == periodic) {
            self.products.push(periodic.to_vec());
        }
        Ok(())
    }

    /// Those of a product of remainders, class by class.
    fn values(&self, product: &[Indeterminate]) -> Vec<Int> {
        let columns = Vec::from_iter(
            product.iter().filter_map(|it| self.remainders.iter().position(|known| known == it)),
        );
        self.classes
            .iter()
            .map(|class| columns.iter().fold(Int::ONE, |product, at| product * &class.remainders[*at]))
            .collect()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The least and the greatest of the constant terms.
    pub fn constants(&self) -> [Rational; 2] {
        let values = || {
            self.coefficients
                .iter()
                .filter(|(monomial, _)| monomial.is_empty())
                .flat_map(|(_, values)| values)
        };
        [values().min(), values().max()].map(|value| value.cloned().unwrap_or_else(Rational::zero))
    }

    /// The term as a line and a multiple of one remainder, if it is in one variable and can be so written:
    /// the constants 0, 2, 4, 1, 3 are `2n % 5`.
    pub fn sawtooth(&self, space: &Space) -> Option<QuasiPolynomial> {
        let (constants, growing) =
            self.coefficients.split_last().filter(|((monomial, _), _)| monomial.is_empty())?;
        let members = || self.classes.iter().map(|class| &class.member);
        let mut levels = Vec::from_iter(constants.1.iter().zip(members()));
        levels.sort_by(|left, right| left.0.cmp(right.0));
        levels.dedup_by_key(|(level, _)| *level);
        let (&[variable], [(least, start), (second, next), ..]) = (&self.variables[..], &levels[..]) else {
            return None;
        };
        let (modulus, start) = (Int::from(levels.len()), start.number(variable).to_integer());
        let factor = (next.number(variable).to_integer() - &start).inverse_power(&Int::ONE, &modulus)?;
        let remainder = Quasi::variable(variable).plus(&-start).scaled(&factor).remainder(&modulus, space);
        let tooth =
            QuasiPolynomial::from(&remainder).scaled(&(*second - *least)).plus(&(*least).clone().into());
        let is_right =
            |(level, member): (&Rational, &Point)| tooth.value(|form| member.value(form)) == *level;
        let is_steady =
            |(_, values): &(Monomial, Vec<Rational>)| values.iter().all(|value| *value == values[0]);
        // The classes must tell the remainder, or a member would not speak for its class.
        let fits = self.period.is_multiple_of(&modulus) && constants.1.iter().zip(members()).all(is_right);
        let line = QuasiPolynomial::new(
            growing.iter().map(|(monomial, values)| (monomial.clone(), values[0].clone())).collect(),
        );
        (fits && growing.iter().all(is_steady)).then(|| line.plus(&tooth))
    }

    /// The term, with or without its constant terms, in the plainest products of remainders that will do.
    pub fn polynomial(&self, has_constants: bool, budget: &Budget) -> Result<QuasiPolynomial, Limit> {
        let kept = || self.coefficients.iter().filter(|(monomial, _)| has_constants || !monomial.is_empty());
        // By Gaussian elimination each goes to 0, while its polynomial gathers what was taken away.
        let mut goals = Vec::from_iter(kept().map(|(_, values)| ClassFunction {
            values: values.clone(),
            polynomial: QuasiPolynomial::default(),
        }));
        let singles = self.remainders.iter().map(|remainder| vec![remainder.clone()]);
        let mut products: Vec<Monomial> =
            [Vec::new()].into_iter().chain(singles).chain(self.products.clone()).collect();
        products.sort_by_cached_key(|product| (product.len(), product.clone()));
        products.dedup();
        let mut basis: Vec<(usize, ClassFunction)> = Vec::new();
        for product in products {
            if goals.iter().flat_map(|goal| &goal.values).all(Rational::is_zero) {
                break;
            }
            let values = self.values(&product).into_iter().map(Rational::from).collect();
            let mut next =
                ClassFunction { values, polynomial: QuasiPolynomial::new(vec![(product, Rational::one())]) };
            basis.iter().try_for_each(|(class, known)| next.eliminate(known, *class, budget))?;
            if let Some(class) = next.values.iter().position(|value| !value.is_zero()) {
                goals.iter_mut().try_for_each(|goal| goal.eliminate(&next, class, budget))?;
                basis.push((class, next));
            }
        }
        let terms = kept().zip(&goals).flat_map(|((growing, _), goal)| {
            goal.polynomial.terms().iter().map(|(periodic, a)| ([&growing[..], periodic].concat(), -a))
        });
        Ok(QuasiPolynomial::new(terms.collect()))
    }
}

/// One for each list of values that the remainders take together, unless they are too many.
fn classes(
    forms: &[Quasi],
    variables: &[Var],
    budget: &Budget,
) -> Result<Option<Vec<ParameterClass>>, Limit> {
    // The remainders one step on depend only on those before it, so each class need be left only once.
    let (mut open, mut seen, mut classes) = (vec![Point::default()], FxHashSet::default(), Vec::new());
    while let Some(point) = open.pop() {
        budget.spend(100 + 10 * forms.iter().map(Quasi::words).sum::<u64>())?;
        let class: Vec<Int> = forms.iter().map(|form| point.value(form).to_integer()).collect();
        if !seen.insert(class.clone()) {
            continue;
        }
        if seen.len() > MOST_CLASSES {
            return Ok(None);
        }
        for variable in variables {
            let mut next = point.clone();
            next.set_number(*variable, point.number(*variable) + Int::ONE);
            open.push(next);
        }
        classes.push(ParameterClass { remainders: class, member: point });
    }
    Ok(Some(classes))
}
