//! A Skolem term: one that gives a winning move in every position that can be won.
//!
//! The guesses come from the thresholds of the set of winning moves. That of `x = 2y ∨ x = 2y + 1` has the threshold
//! y = x/2, which over ℤ suggests ⌊x/2⌋ and its neighbours. A guess is kept only once the engine has shown
//! that no position can be won in which it loses.

use std::cmp::Ordering;

use crate::arith::{Condition, Int, Quasi, Quotient, Rational, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::solve::{chain, decide};
use crate::theory::{AnyCell, Atom, Point, Space, Theory};

/// The most thresholds that guesses are made from, since pairs of them are tried.
const MOST_THRESHOLDS: usize = 10;

/// How to choose a variable's value from those before it. An integer's terms have the denominator 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SkolemTerm {
    Truth(bool),
    /// An earlier proposition's truth if the flag is set, and otherwise the opposite.
    Copy(Var, bool),
    Term(Quotient),
    /// The greatest of the terms if the order is `Greater`, and the least if it is `Less`.
    Extreme(Ordering, Vec<Quotient>),
}

/// `wins` says where a round is won, and has its variables as the last free ones. `point` has a value for
/// each variable before this one, from which the round can be won.
pub(super) fn skolem_term(
    wins: &Formula,
    variable: Var,
    point: &Point,
    budget: &Budget,
) -> Result<Option<SkolemTerm>, Limit> {
    let later = (variable + 1..wins.space.free as Var).collect();
    let winning = chain(wins, wins.root, budget)?.exists(&later, budget)?;
    let mut losing = wins.of_chain(&winning.exists(&[variable].into_iter().collect(), budget)?);
    let winning_moves = losing.add_chain(&winning);
    losing.restrict(Node::Not(winning_moves));
    // Not the move itself: over ℕ a term that can be negative loses.
    losing.guard_first_variables(variable as usize);
    let losing = losing.unboxed();

    let guesses = if wins.space.variables[variable as usize].is_proposition() {
        let earlier = (0..variable).filter(|other| wins.space.variables[*other as usize].is_proposition());
        let copies = earlier.flat_map(|other| [true, false].map(|is_same| SkolemTerm::Copy(other, is_same)));
        [true, false].map(SkolemTerm::Truth).into_iter().chain(copies).collect()
    } else {
        let mut guesses = guesses(winning.cells(), variable, &wins.space);
        if wins.shown == Theory::Nat {
            guesses.extend(guesses.iter().filter_map(SkolemTerm::truncated).collect::<Vec<_>>());
        }
        guesses
    };
    for guess in guesses {
        let mut here = point.clone();
        here.set_number(variable, guess.value(point));
        budget.spend(winning.words())?;
        if winning.contains(&here) {
            let mut refutation = losing.clone();
            let followed = guess.add_to(&mut refutation, variable);
            refutation.restrict(Node::And(vec![followed]));
            if decide(&refutation, budget)?.is_none() {
                return Ok(Some(guess));
            }
        }
    }
    Ok(None)
}

/// Where a condition on the variable changes its truth.
struct Threshold {
    at: Quotient,
    /// For a bound, on which side of the threshold the variable must lie.
    side: Option<Ordering>,
    /// For a congruence, the distance from one solution to the next.
    step: Option<Int>,
}

fn thresholds(cell: &AnyCell, variable: Var) -> Vec<Threshold> {
    let threshold = |Condition { form, test }: Condition| {
        let a = form.linear.coefficient(variable).filter(|_| !form.buries(&|other| other == variable))?;
        let rest = form.adding(&-a, &Quasi::variable(variable));
        let at =
            Quotient { numerator: if a.is_negative() { rest } else { rest.negated() }, denominator: a.abs() };
        Some(match test {
            Test::Positive | Test::NonNegative => Threshold { at, side: Some(a.cmp(&Int::ZERO)), step: None },
            Test::Zero | Test::NonZero => Threshold { at, side: None, step: None },
            Test::Multiple(modulus) => {
                Threshold { at, side: None, step: Some((modulus / a.abs()).max(Int::ONE)) }
            }
        })
    };
    cell.atoms().iter().filter_map(Atom::condition).filter_map(threshold).take(MOST_THRESHOLDS).collect()
}

/// The likeliest and shortest first.
fn guesses<'a>(cells: impl Iterator<Item = &'a AnyCell>, variable: Var, space: &Space) -> Vec<SkolemTerm> {
    let is_integer = !space.is_real(variable);
    let rounded =
        |at: &Quotient, is_upwards| if is_integer { at.rounded(is_upwards, space) } else { at.reduced() };
    let (mut terms, mut extremes, mut seen) = (Vec::new(), Vec::new(), Vec::<Quotient>::new());
    for thresholds in cells.take(MOST_THRESHOLDS).map(|cell| thresholds(cell, variable)) {
        // The nearest value that is on the right side of a threshold.
        let inside =
            |threshold: &Threshold| rounded(&threshold.at, threshold.side == Some(Ordering::Greater));
        for side in [Ordering::Greater, Ordering::Less] {
            let bounds: Vec<Quotient> =
                thresholds.iter().filter(|threshold| threshold.side == Some(side)).map(inside).collect();
            for class in &thresholds {
                let steps = class.step.iter().flat_map(|step| bounds.iter().map(move |bound| (step, bound)));
                terms.extend(steps.map(|(step, bound)| bound.moved_into(&inside(class), step, side, space)));
            }
            let shifted = bounds.iter().map(|bound| bound.plus(side as i32)).collect();
            extremes.extend(
                [bounds, shifted]
                    .into_iter()
                    .filter(|all| all.len() > 1)
                    .map(|all| SkolemTerm::Extreme(side, all)),
            );
        }
        for threshold in &thresholds {
            terms.extend([inside(threshold), rounded(&threshold.at, true), rounded(&threshold.at, false)]);
            terms.extend(
                threshold.step.as_ref().map(|step| whole(inside(threshold).numerator.remainder(step, space))),
            );
            terms.extend(
                seen.iter()
                    .take(MOST_THRESHOLDS)
                    .map(|other| rounded(&other.halfway_to(&threshold.at), false)),
            );
            terms.extend([rounded(&threshold.at, false).plus(1), rounded(&threshold.at, true).plus(-1)]);
            seen.extend((!seen.contains(&threshold.at)).then(|| threshold.at.clone()));
        }
    }
    terms.push(whole(Quasi::default()));
    terms.sort_by_key(|term| term.numerator.words());
    let mut guesses = Vec::new();
    for guess in terms.into_iter().map(SkolemTerm::Term).chain(extremes) {
        guesses.extend((!guesses.contains(&guess)).then_some(guess));
    }
    guesses
}

fn whole(numerator: Quasi) -> Quotient {
    Quotient { numerator, denominator: Int::ONE }
}

impl Quotient {
    fn rounded(&self, is_upwards: bool, space: &Space) -> Quotient {
        let Quotient { numerator, denominator } = self;
        whole(if is_upwards {
            numerator.ceiling(denominator, space)
        } else {
            numerator.floor(denominator, space)
        })
    }

    fn reduced(&self) -> Quotient {
        let Quotient { numerator, denominator } = self;
        let common =
            numerator.content(&num_integer::gcd(denominator.clone(), numerator.linear.constant.clone()));
        Quotient { numerator: numerator.map(|a| a / &common), denominator: denominator / common }
    }

    fn plus(&self, constant: i32) -> Quotient {
        let numerator = self.numerator.clone().plus(&(&self.denominator * Int::from(constant)));
        Quotient { numerator, ..self.clone() }
    }

    fn halfway_to(&self, other: &Quotient) -> Quotient {
        let numerator = self.numerator.combined(&other.denominator, &other.numerator, &self.denominator);
        Quotient { numerator, denominator: Int::from(2) * &self.denominator * &other.denominator }
    }

    /// Over ℤ, the first value from this one on, towards a side, that is congruent to `member`.
    fn moved_into(&self, member: &Quotient, step: &Int, side: Ordering, space: &Space) -> Quotient {
        let sign = Int::from(side as i32);
        let gap = member.numerator.combined(&sign, &self.numerator, &-&sign).remainder(step, space);
        whole(self.numerator.adding(&sign, &gap))
    }

    fn value(&self, point: &Point) -> Rational {
        point.value(&self.numerator) / &self.denominator
    }

    /// The denominator times how far a variable lies beyond it, towards a side.
    fn lead(&self, variable: Var, side: Ordering) -> Quasi {
        let sign = Int::from(side as i32);
        Quasi::variable(variable).combined(&(&self.denominator * &sign), &self.numerator, &-sign)
    }
}

impl SkolemTerm {
    pub fn value(&self, point: &Point) -> Rational {
        match self {
            SkolemTerm::Truth(truth) => Int::from(i32::from(*truth)).into(),
            SkolemTerm::Copy(other, is_same) => {
                SkolemTerm::Truth(point.truth(*other) == *is_same).value(point)
            }
            SkolemTerm::Term(term) => term.value(point),
            SkolemTerm::Extreme(side, terms) => {
                let values = terms.iter().map(|term| term.value(point));
                values
                    .reduce(|best, next| if next.cmp(&best) == *side { next } else { best })
                    .unwrap_or_default()
            }
        }
    }

    /// The greater of 0 and a term.
    fn truncated(&self) -> Option<SkolemTerm> {
        let SkolemTerm::Term(term) = self else { return None };
        Some(SkolemTerm::Extreme(Ordering::Greater, vec![whole(Quasi::default()), term.clone()]))
    }

    /// Adds the node which says that a variable follows it.
    fn add_to(&self, formula: &mut Formula, variable: Var) -> NodeId {
        let mut proposition = |variable: Var| formula.add(Node::Atom(Atom::Proposition(variable)));
        let node = match self {
            SkolemTerm::Truth(true) => return proposition(variable),
            SkolemTerm::Truth(false) => Node::Not(proposition(variable)),
            SkolemTerm::Copy(other, is_same) => {
                let connective = if *is_same { Binary::Iff } else { Binary::Xor };
                Node::Binary(connective, [proposition(variable), proposition(*other)])
            }
            SkolemTerm::Term(term) => {
                return formula.add_condition(Condition {
                    form: term.lead(variable, Ordering::Greater),
                    test: Test::Zero,
                });
            }
            SkolemTerm::Extreme(side, terms) => {
                let is_one = terms
                    .iter()
                    .map(|term| SkolemTerm::Term(term.clone()).add_to(formula, variable))
                    .collect();
                let mut operands = vec![formula.add(Node::Or(is_one))];
                for term in terms {
                    operands.push(formula.add_condition(Condition::non_negative(term.lead(variable, *side))));
                }
                Node::And(operands)
            }
        };
        formula.add(node)
    }
}
