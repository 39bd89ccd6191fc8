//! Random formulas over a few names, which quantifiers bind again and again.

use std::fmt;

use diffnf::Theory;
use fastrand::Rng;

/// Every modulus divides this.
const PERIOD: i64 = 12;
/// Every bound lies strictly between this and its negative.
const REACH: i64 = 3;

/// The atoms to draw from. Variable i is `xi`; the numbers come first, then the propositions.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    pub theory: Theory,
    pub numbers: usize,
    pub propositions: usize,
}

#[derive(Clone, Debug)]
pub enum Tree {
    /// Coefficients, right side and modulus; the modulus 0 makes an equation.
    Linear(Vec<i64>, i64, i64),
    Order(usize, &'static str, i64),
    Proposition(usize),
    Not(Box<Tree>),
    Binary(&'static str, Box<[Tree; 2]>),
    Quantified(&'static str, usize, Box<Tree>),
}

impl Language {
    pub fn source(self, tree: &Tree) -> String {
        let names: Vec<String> = (0..self.numbers + self.propositions).map(|v| format!("x{v}")).collect();
        // Naming every proposition settles its sort even where the tree leaves it out.
        let sorts: Vec<String> =
            names[self.numbers..].iter().map(|p| format!(" and ({p} or not {p})")).collect();
        format!("theory {}\nvars {}\n({tree}){}", self.theory, names.join(", "), sorts.concat())
    }

    fn atom(self, rng: &mut Rng) -> Tree {
        let variable = rng.usize(..self.numbers + self.propositions);
        if variable >= self.numbers {
            return Tree::Proposition(variable);
        }
        if self.theory == Theory::Bounds {
            return Tree::Order(
                variable,
                ["<=", ">=", "<", ">", "="][rng.usize(..5)],
                rng.i64(1 - REACH..REACH),
            );
        }
        let coefficients =
            (0..self.numbers).map(|v| if v == variable { 1 } else { [0, 0, 1, -1, 2, 3][rng.usize(..6)] });
        let coefficients = coefficients.collect();
        let modulus =
            if self.theory == Theory::Real { 0 } else { [2, 2, 2, 3, 3, 4, 6, PERIOD][rng.usize(..8)] };
        Tree::Linear(coefficients, rng.i64(-1..=2), modulus)
    }

    pub fn tree(self, rng: &mut Rng, atoms: usize) -> Tree {
        let mut tree = if atoms == 1 {
            self.atom(rng)
        } else {
            let connective = ["and", "and", "or", "or", "or", "->", "<->", "xor", "except"][rng.usize(..9)];
            let left = rng.usize(1..atoms);
            Tree::Binary(connective, [self.tree(rng, left), self.tree(rng, atoms - left)].into())
        };
        if rng.u8(..6) == 0 {
            tree = Tree::Not(tree.into());
        }
        if atoms > 1 && rng.u8(..5) == 0 {
            let variable = rng.usize(..self.numbers + self.propositions);
            tree = Tree::Quantified(if rng.bool() { "exists" } else { "forall" }, variable, tree.into());
        }
        tree
    }

    /// Every value that the atoms of any theory but `real` can tell from the others.
    fn range(self, variable: usize) -> std::ops::Range<i64> {
        match self.theory {
            _ if variable >= self.numbers => 0..2,
            Theory::Bounds => -REACH..REACH + 1,
            _ => 0..PERIOD,
        }
    }

    pub fn points(self) -> Vec<Vec<i64>> {
        (0..self.numbers + self.propositions).fold(vec![Vec::new()], |points, v| {
            points.iter().flat_map(|point| self.range(v).map(move |x| [&point[..], &[x]].concat())).collect()
        })
    }

    pub fn holds(self, tree: &Tree, point: &[i64]) -> bool {
        match tree {
            Tree::Linear(coefficients, constant, modulus) => {
                (coefficients.iter().zip(point).map(|(a, x)| a * x).sum::<i64>() - constant) % modulus == 0
            }
            Tree::Order(v, relation, bound) => {
                relation.contains(['<', '=', '>'][(point[*v].cmp(bound) as i8 + 1) as usize])
            }
            Tree::Proposition(v) => point[*v] != 0,
            Tree::Not(operand) => !self.holds(operand, point),
            Tree::Binary(connective, operands) => {
                let [a, b] = operands.each_ref().map(|operand| self.holds(operand, point));
                match *connective {
                    "and" => a && b,
                    "or" => a || b,
                    "->" => !a || b,
                    "<->" => a == b,
                    "xor" => a != b,
                    _ => a && !b,
                }
            }
            Tree::Quantified(quantifier, v, body) => {
                let mut cases =
                    self.range(*v).map(|x| self.holds(body, &[&point[..*v], &[x], &point[v + 1..]].concat()));
                if *quantifier == "exists" { cases.any(|holds| holds) } else { cases.all(|holds| holds) }
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Linear(coefficients, constant, modulus) => {
                let terms: Vec<String> =
                    coefficients.iter().enumerate().map(|(v, a)| format!("({a})*x{v}")).collect();
                write!(f, "{} = {constant}", terms.join(" + "))?;
                if *modulus == 0 { Ok(()) } else { write!(f, " (mod {modulus})") }
            }
            Tree::Order(v, relation, bound) => write!(f, "x{v} {relation} {bound}"),
            Tree::Proposition(v) => write!(f, "x{v}"),
            Tree::Not(operand) => write!(f, "not ({operand})"),
            Tree::Binary(connective, operands) => {
                write!(f, "({}) {connective} ({})", operands[0], operands[1])
            }
            Tree::Quantified(quantifier, v, body) => write!(f, "{quantifier} x{v}. ({body})"),
        }
    }
}
