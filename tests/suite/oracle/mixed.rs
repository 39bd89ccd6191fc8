//! Random formulas over the reals x, y and the integer n, evaluated exactly.
//!
//! No coefficient passes 2, and at most one real is quantified. So where the free reals are multiples of
//! 1/d, the truth changes only at multiples of 1/2d, and trying every multiple of 1/4d is exact.

use diffnf::{Cell, Comparator, Solution, Vector};
use fastrand::Rng;

/// The free variables, and then those that may be quantified, from −2 to 2.
const NAMES: [&str; 5] = ["x", "y", "n", "u", "k"];
const REAL: usize = 3;

pub const DECLARATIONS: &str = "x in R and y in R and n in Z";

/// Each variable's value is its numerator over the denominator.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub numerators: [i64; 5],
    pub denominator: i64,
}

impl Place {
    pub fn of_quarters(x: i64, y: i64, n: i64) -> Place {
        Place { numerators: [4 * x, 4 * y, 16 * n, 0, 0], denominator: 16 }
    }

    pub fn of(point: &diffnf::Point) -> Place {
        let fraction = |name: &str| {
            let value = point.get(name).unwrap();
            let (above, below) = value.split_once('/').unwrap_or((value, "1"));
            (above.parse::<i64>().unwrap(), below.parse::<i64>().unwrap())
        };
        let values = ["x", "y", "n"].map(fraction);
        assert_eq!(values[2].1, 1, "n is an integer in {point}");
        let denominator = 4 * num_integer::lcm(values[0].1, values[1].1);
        let [x, y, n] = values.map(|(above, below)| above * denominator / below);
        Place { numerators: [x, y, n, 0, 0], denominator }
    }

    pub fn equations(&self) -> String {
        let equation = |at: usize| format!("{} = {}/{}", NAMES[at], self.numerators[at], self.denominator);
        [0, 1, 2].map(equation).join(" and ")
    }

    /// Whether it lies in an odd number of the layers.
    pub fn is_in(&self, solution: &Solution) -> bool {
        let own = |name: &String| self.numerators[NAMES.iter().position(|known| known == name).unwrap()];
        let number = |text: &str| text.parse::<i64>().unwrap();
        let sum = |coefficients: &Vector, constant: &str, columns: &[i64]| {
            let terms = coefficients.iter().zip(columns).map(|(a, x)| number(a) * x);
            terms.sum::<i64>() + number(constant) * self.denominator
        };
        let holds = |cell: &Cell| {
            let Cell::Polyhedron { floors, constraints, .. } = cell else { panic!("{cell:?} is not mixed") };
            let mut columns: Vec<i64> = solution.variables.iter().map(own).collect();
            for floor in floors {
                let above = sum(&floor.coefficients, &floor.constant, &columns);
                columns.push(above.div_euclid(number(&floor.divisor) * self.denominator) * self.denominator);
            }
            constraints.iter().all(|constraint| {
                let value = sum(&constraint.coefficients, &constraint.constant, &columns);
                match (&constraint.modulus, constraint.relation) {
                    (Some(modulus), _) => value % (number(modulus) * self.denominator) == 0,
                    (None, Comparator::AtLeast) => value >= 0,
                    (None, Comparator::Above) => value > 0,
                    (None, _) => value == 0,
                }
            })
        };
        solution.layers.iter().filter(|layer| layer.cells.iter().any(holds)).count() % 2 == 1
    }
}

pub enum MixedTree {
    /// `outer + weight·⌊(inner + offset)/divisor⌋ RELATION bound`.
    Atom {
        outer: [i64; 5],
        weight: i64,
        inner: [i64; 5],
        offset: i64,
        divisor: i64,
        relation: &'static str,
        bound: i64,
    },
    Junction {
        is_all: bool,
        operands: Box<[MixedTree; 2]>,
    },
    Quantifier {
        is_all: bool,
        variable: usize,
        body: Box<MixedTree>,
    },
}

impl MixedTree {
    pub fn random(rng: &mut Rng, atoms: usize) -> MixedTree {
        MixedTree::over(rng, atoms, [true, true, true, false, false])
    }

    fn over(rng: &mut Rng, atoms: usize, mut in_scope: [bool; 5]) -> MixedTree {
        let variable = rng.usize(3..5);
        if atoms > 1 && !in_scope[variable] && rng.bool() {
            in_scope[variable] = true;
            let body = Box::new(MixedTree::over(rng, atoms, in_scope));
            return MixedTree::Quantifier { is_all: rng.bool(), variable, body };
        }
        if atoms > 1 {
            let left = rng.usize(1..atoms);
            let operands = Box::new([left, atoms - left].map(|atoms| MixedTree::over(rng, atoms, in_scope)));
            return MixedTree::Junction { is_all: rng.bool(), operands };
        }
        let mut row = || in_scope.map(|is_in| if is_in && rng.bool() { rng.i64(-2..=2) } else { 0 });
        MixedTree::Atom {
            outer: row(),
            inner: row(),
            weight: rng.i64(-2..=2),
            offset: rng.i64(0..=1),
            divisor: [1, 1, 2, 3][rng.usize(..4)],
            relation: ["<", "<", "<=", "<=", "=", "!="][rng.usize(..6)],
            bound: rng.i64(-2..=3),
        }
    }

    pub fn text(&self) -> String {
        let sum = |row: &[i64; 5]| {
            let terms = row.iter().zip(NAMES).filter(|(a, _)| **a != 0);
            terms.map(|(a, name)| format!("({a})*{name} + ")).collect::<String>()
        };
        match self {
            MixedTree::Atom { outer, weight, inner, offset, divisor, relation, bound } => {
                format!(
                    "{}({weight})*floor(({}{offset})/{divisor}) {relation} {bound}",
                    sum(outer),
                    sum(inner)
                )
            }
            MixedTree::Junction { is_all, operands } => {
                format!(
                    "({} {} {})",
                    operands[0].text(),
                    if *is_all { "and" } else { "or" },
                    operands[1].text()
                )
            }
            MixedTree::Quantifier { is_all, variable, body } => {
                let (word, link) = if *is_all { ("forall", "->") } else { ("exists", "and") };
                let (name, set) = (NAMES[*variable], if *variable == REAL { "R" } else { "Z" });
                format!("({word} {name} in {set}. -2 <= {name} <= 2 {link} {})", body.text())
            }
        }
    }

    pub fn holds(&self, mut place: Place) -> bool {
        let (Place { numerators, denominator: unit }, sum) = (place, |row: &[i64; 5], values: [i64; 5]| {
            row.iter().zip(values).map(|(a, x)| a * x).sum::<i64>()
        });
        match self {
            MixedTree::Atom { outer, weight, inner, offset, divisor, relation, bound } => {
                let floor = (sum(inner, numerators) + offset * unit).div_euclid(divisor * unit);
                let excess = sum(outer, numerators) + (weight * floor - bound) * unit;
                match *relation {
                    "<" => excess < 0,
                    "<=" => excess <= 0,
                    "=" => excess == 0,
                    _ => excess != 0,
                }
            }
            MixedTree::Junction { is_all, operands } => {
                operands.iter().all(|operand| operand.holds(place) == *is_all) == *is_all
            }
            MixedTree::Quantifier { is_all, variable, body } => {
                let mut values =
                    (-2 * unit..=2 * unit).step_by(if *variable == REAL { 1 } else { unit as usize });
                let is_unanimous = values.all(|value| {
                    place.numerators[*variable] = value;
                    body.holds(place) == *is_all
                });
                is_unanimous == *is_all
            }
        }
    }
}
