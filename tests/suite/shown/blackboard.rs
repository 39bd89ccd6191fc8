//! Reads printed mathematics back, with arithmetic that owes nothing to the engine.

use std::collections::BTreeMap;

use num_rational::Ratio;
use num_traits::{One, Zero};

pub type Number = Ratio<i128>;
pub type Point = BTreeMap<char, Number>;

/// The coefficient of each letter. The constant is that of [`ONE`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sum(pub BTreeMap<char, Number>);

/// It sorts before every letter.
pub const ONE: char = '1';

impl Sum {
    pub fn of(&self, letter: char) -> Number {
        self.0.get(&letter).copied().unwrap_or_default()
    }

    pub fn plus(&self, times: Number, other: &Sum) -> Sum {
        let mut sum = self.clone();
        other.0.iter().for_each(|(letter, a)| *sum.0.entry(*letter).or_default() += a * times);
        sum.0.retain(|_, a| !a.is_zero());
        sum
    }

    pub fn letters(&self) -> Vec<char> {
        self.0.keys().copied().filter(|letter| *letter != ONE).collect()
    }

    /// With the letters that the point has put in.
    pub fn given(&self, point: &Point) -> Sum {
        self.0.iter().fold(Sum::default(), |sum, (letter, a)| match point.get(letter) {
            Some(value) => sum.plus(a * value, &term(ONE)),
            None => sum.plus(*a, &term(*letter)),
        })
    }

    pub fn at(&self, point: &Point) -> Number {
        let value = self.given(point);
        assert_eq!(value.letters(), [], "{self:?} at {point:?}");
        value.of(ONE)
    }

    /// The name of a row, such as `R₂`, is read as its subscript.
    pub fn read(text: &str) -> Sum {
        let mut signs: Vec<char> = text.chars().rev().filter(|sign| !" R".contains(*sign)).collect();
        let sum = sum(&mut signs);
        assert_eq!(signs, [], "{text}");
        sum
    }
}

fn term(letter: char) -> Sum {
    Sum([(letter, Number::one())].into())
}

fn sum(signs: &mut Vec<char>) -> Sum {
    let mut total = Sum::default();
    while signs.last().is_some_and(|sign| *sign != ')') {
        let sign = signs.pop_if(|sign| "+−".contains(*sign));
        let mut product = factor(signs);
        while signs.last().is_some_and(|sign| !"+−)".contains(*sign)) {
            let divides = signs.pop_if(|sign| "·/".contains(*sign)) == Some('/');
            let next = factor(signs);
            product = match divides {
                true => Sum::default().plus(next.at(&Point::new()).recip(), &product),
                false => Sum::default().plus(product.at(&Point::new()), &next),
            };
        }
        total = total.plus(if sign == Some('−') { -Number::one() } else { Number::one() }, &product);
    }
    total
}

fn factor(signs: &mut Vec<char>) -> Sum {
    let digits: String = std::iter::from_fn(|| signs.pop_if(|sign| sign.is_ascii_digit())).collect();
    if let Ok(number) = digits.parse() {
        return Sum::default().plus(Number::from_integer(number), &term(ONE));
    }
    match signs.pop().unwrap() {
        '(' => {
            let inner = sum(signs);
            assert_eq!(signs.pop(), Some(')'));
            inner
        }
        letter if letter.is_alphanumeric() => term(letter),
        other => panic!("{other} starts no factor"),
    }
}

/// A chain such as `x ≡ 2 · 2 ≡ 4 (mod 5)` or `0 ≤ t ≤ 2`.
#[derive(Debug)]
pub struct Claim {
    /// Each relation, with its left side less its right.
    pub links: Vec<(char, Sum)>,
    pub modulus: Option<Number>,
}

pub const RELATIONS: [char; 6] = ['=', '≡', '≤', '≥', '<', '>'];

impl Claim {
    pub fn read(text: &str) -> Claim {
        let (chain, modulus) = text.split_once("(mod").map_or((text, None), |(chain, rest)| {
            (chain, Some(Sum::read(rest.trim_end().trim_end_matches(')')).of(ONE)))
        });
        let sides: Vec<Sum> = chain.split(RELATIONS).map(Sum::read).collect();
        let relations = chain.chars().filter(|sign| RELATIONS.contains(sign));
        let differences = sides.windows(2).map(|pair| pair[0].plus(-Number::one(), &pair[1]));
        Claim { links: relations.zip(differences).collect(), modulus }
    }

    pub fn letters(&self) -> Vec<char> {
        self.links.iter().flat_map(|(_, difference)| difference.letters()).collect()
    }

    pub fn holds(&self, point: &Point) -> bool {
        self.links.iter().all(|(relation, difference)| match (relation, difference.at(point)) {
            ('=', value) => value.is_zero(),
            ('≡', value) => (value / self.modulus.unwrap()).is_integer(),
            ('≤', value) => value <= Number::zero(),
            ('≥', value) => value >= Number::zero(),
            ('<', value) => value < Number::zero(),
            (_, value) => value > Number::zero(),
        })
    }
}

/// The only values of their letters at which the sums are all 0, if there are any.
pub fn solved(mut sums: Vec<Sum>) -> Option<Point> {
    let mut pivots = Vec::new();
    for at in 0..sums.len() {
        let row = sums[at].clone();
        let Some(&letter) = row.letters().first() else {
            row.0.is_empty().then_some(())?;
            continue;
        };
        pivots.push((at, letter));
        for (_, other) in sums.iter_mut().enumerate().filter(|(other, _)| *other != at) {
            *other = other.plus(-other.of(letter) / row.of(letter), &row);
        }
    }
    let value = |(at, letter): (usize, char)| {
        assert_eq!(sums[at].letters(), [letter], "a letter is left open");
        (letter, -sums[at].of(ONE) / sums[at].of(letter))
    };
    Some(pivots.into_iter().map(value).collect())
}
