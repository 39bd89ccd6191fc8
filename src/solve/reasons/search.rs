//! The search for a short refutation. In each case it tries, in this order:
//!
//! 1. a sum that is false over ℚ;
//! 2. a sum of equations in which a divisibility fails;
//! 3. a false sum, once the inequalities in integers are rounded;
//! 4. the few values of an integer sum, in the direction in which the case is thinnest.
//!
//! Where the facts of a case do have a solution, it splits the disjunction that leaves fewest cases open.

use std::rc::Rc;

use num_integer::Integer;

use super::hermite::{self, Solved};
use super::lines::{Relaxed, given, rounded};
use crate::arith::{Affine, Constraint, Inequality, Int, LinearSystem, Ring, Sorts, Var};
use crate::budget::{Budget, Limit};
use crate::reason::{Claim, Derivation, Fact, Premises, Refutation, Sign};

/// In a whole refutation, nested ones included.
const MOST_CASES: usize = 16;
/// The values of a variable are easier to follow than those of a sum, unless they are this many more.
const WORTH_OF_A_VARIABLE: i32 = 3;

pub(super) fn refutation(premises: &Premises, budget: &Budget) -> Result<Option<Refutation>, Limit> {
    let mut case = TableauBranch::default();
    premises.claims.iter().for_each(|claim| case.assume(claim));
    Prover { premises, cases_left: MOST_CASES, budget }.refute(&case)
}

impl Sorts for &Premises {
    fn ring(self) -> Ring {
        if self.is_integer.contains(&true) { Ring::Integers } else { Ring::Rationals }
    }

    fn is_real(self, variable: Var) -> bool {
        self.is_integer.get(variable as usize) == Some(&false)
    }
}

#[derive(Clone, Default)]
struct TableauBranch<'a> {
    lines: Vec<Rc<Derivation>>,
    propositions: Vec<(Var, bool)>,
    /// Those that are yet to be split.
    disjunctions: Vec<&'a [Claim]>,
}

impl<'a> TableauBranch<'a> {
    fn assume(&mut self, claim: &'a Claim) {
        match claim {
            Claim::Fact(fact) => self.lines.push(given(fact.clone())),
            Claim::Proposition(variable, truth) => self.propositions.push((*variable, *truth)),
            Claim::All(parts) => parts.iter().for_each(|part| self.assume(part)),
            Claim::Any(alternatives) => self.disjunctions.push(alternatives),
        }
    }

    /// With an alternative in place of the disjunction at this position.
    fn choosing(&self, disjunction: usize, alternative: &'a Claim) -> TableauBranch<'a> {
        let mut case = self.clone();
        case.disjunctions.remove(disjunction);
        case.assume(alternative);
        case
    }

    fn clash(&self) -> Option<Var> {
        let is_denied = |(variable, truth): &&(Var, bool)| self.propositions.contains(&(*variable, !truth));
        self.propositions.iter().find(is_denied).map(|(variable, _)| *variable)
    }
}

struct Prover<'a> {
    premises: &'a Premises,
    cases_left: usize,
    budget: &'a Budget,
}

impl Prover<'_> {
    fn is_in_integers(&self, line: &Derivation) -> bool {
        !line.fact.form.variables().any(|variable| self.premises.is_real(variable))
    }

    fn is_indivisible(&self, line: &Derivation) -> bool {
        let Fact { form, sign } = &line.fact;
        *sign == Sign::Zero
            && self.is_in_integers(line)
            && !form.constant.is_multiple_of(&form.content(&Int::ZERO))
    }

    fn take_cases(&mut self, count: usize) -> bool {
        self.cases_left.checked_sub(count).map(|left| self.cases_left = left).is_some()
    }

    /// Whether it has a solution, leaving its disjunctions aside.
    fn is_open(&self, case: &TableauBranch) -> Result<bool, Limit> {
        self.budget.spend((20 + case.propositions.len().pow(2) + case.disjunctions.len()) as u64)?;
        let mut system = LinearSystem::default();
        for line in &case.lines {
            let Fact { form, sign } = line.fact.clone();
            match (sign, self.is_in_integers(line)) {
                (Sign::Zero, true) => system.rows.push(Constraint::equation(form)),
                (Sign::Zero, false) => system
                    .inequalities
                    .extend([form.map(|a| -a), form].map(|form| Inequality { form, strict: false })),
                (_, true) => system
                    .inequalities
                    .push(Inequality { form: rounded(line).fact.form.clone(), strict: false }),
                (_, false) => system.inequalities.push(Inequality { form, strict: sign == Sign::Positive }),
            }
        }
        Ok(case.clash().is_none() && system.point(self.premises, self.budget)?.is_some())
    }

    fn refute(&mut self, case: &TableauBranch) -> Result<Option<Refutation>, Limit> {
        if let Some(proposition) = case.clash() {
            return Ok(Some(Refutation::Clash(proposition)));
        }
        if !self.is_open(case)? {
            return self.refute_lines(&case.lines);
        }
        let mut best: Option<((usize, usize), usize)> = None;
        for (at, alternatives) in
            case.disjunctions.iter().enumerate().filter(|(_, it)| it.len() <= self.cases_left)
        {
            let mut open = 0;
            for alternative in *alternatives {
                open += usize::from(self.is_open(&case.choosing(at, alternative))?);
            }
            best = best.into_iter().chain([((open, alternatives.len()), at)]).min();
        }
        let Some((_, at)) = best.filter(|((_, cases), _)| self.take_cases(*cases)) else { return Ok(None) };
        let mut cases = Vec::new();
        for alternative in case.disjunctions[at] {
            let Some(refutation) = self.refute(&case.choosing(at, alternative))? else { return Ok(None) };
            cases.push((alternative.clone(), refutation));
        }
        Ok(Some(Refutation::Alternatives(cases)))
    }

    /// The lines have no solution.
    fn refute_lines(&mut self, lines: &[Rc<Derivation>]) -> Result<Option<Refutation>, Limit> {
        let (budget, falsehood) = (self.budget, |line| Ok(Some(Refutation::Falsehood(line))));
        if let Some(line) = lines.iter().find(|line| self.is_indivisible(line)) {
            return falsehood(line.clone());
        }
        if let Some(line) = Relaxed::new(lines, budget)?.contradiction(budget)? {
            return falsehood(line);
        }
        let in_integers = Vec::from_iter(lines.iter().filter(|line| self.is_in_integers(line)).cloned());
        let all = Affine::all_variables(lines.iter().map(|line| &line.fact.form));
        let integers = Vec::from_iter(all.into_iter().filter(|variable| !self.premises.is_real(*variable)));
        let directions = match hermite::solved(&in_integers, integers, budget)? {
            Solved::Indivisible(line) => return falsehood(line),
            Solved::Directions { parameters, normals, variables } => {
                directions(parameters, normals, variables)
            }
        };
        let is_roundable = |line: &Derivation| line.fact.sign != Sign::Zero && self.is_in_integers(line);
        let lines = Vec::from_iter(
            lines.iter().map(|line| if is_roundable(line) { rounded(line) } else { line.clone() }),
        );
        match Relaxed::new(&lines, budget)?.contradiction(budget)? {
            Some(line) => falsehood(line),
            None => self.refute_by_values(&lines, directions),
        }
    }

    /// The lines have a solution over ℚ, and none in their own numbers.
    fn refute_by_values(
        &mut self,
        lines: &[Rc<Derivation>],
        directions: Vec<Affine>,
    ) -> Result<Option<Refutation>, Limit> {
        let (budget, mut relaxed) = (self.budget, Relaxed::new(lines, self.budget)?);
        let mut thinnest: Option<(Int, [(Affine, Int); 2])> = None;
        for form in directions {
            let opposite = form.map(|a| -a);
            let Some(least) = relaxed.least_integer(&form, budget)? else { continue };
            let Some(least_opposite) = relaxed.least_integer(&opposite, budget)? else { continue };
            let cost = Int::from(if form.terms.len() > 1 { WORTH_OF_A_VARIABLE } else { 0 })
                - &least
                - &least_opposite;
            if thinnest.as_ref().is_none_or(|(best, _)| cost < *best) {
                thinnest = Some((cost, [(form, least), (opposite, least_opposite)]));
            }
        }
        let Some((_, [(form, least), (opposite, least_opposite)])) = thinnest else { return Ok(None) };
        let lower = relaxed.lower_bound(&form, &least, budget)?;
        // Equations with reals in them may leave an integer no whole value.
        if self.is_indivisible(&lower) {
            return Ok(Some(Refutation::Falsehood(lower)));
        }
        let (lower, upper) =
            (rounded(&lower), rounded(&relaxed.lower_bound(&opposite, &least_opposite, budget)?));
        let width = &lower.fact.form.constant + &upper.fact.form.constant;
        let count = (width + Int::ONE).max(Int::ZERO).to_i64().and_then(|count| usize::try_from(count).ok());
        let Some(count) = count.filter(|count| self.take_cases(*count)) else { return Ok(None) };
        let mut cases = Vec::new();
        for value in 0..count {
            let form = Affine { constant: &lower.fact.form.constant - Int::from(value), ..form.clone() };
            let lines = [lines, &[given(Fact { form, sign: Sign::Zero })]].concat();
            let Some(refutation) = self.refute_lines(&lines)? else { return Ok(None) };
            cases.push(refutation);
        }
        Ok(Some(Refutation::Values { lower, upper, cases }))
    }
}

/// The sums whose values are worth counting, the simplest first. Each has a positive first coefficient.
fn directions(parameters: Vec<Affine>, normals: Vec<Affine>, variables: Vec<Var>) -> Vec<Affine> {
    let mut all = Vec::from_iter(variables.into_iter().map(Affine::variable).chain(normals));
    if let [first, second] = &parameters[..] {
        all.extend([Int::ONE, -Int::ONE].map(|sign| first.combined(&Int::ONE, second, &sign)));
    }
    all.extend(parameters);
    for form in all.iter_mut().filter(|form| form.terms[0].1.is_negative()) {
        *form = form.map(|a| -a);
    }
    all
}
