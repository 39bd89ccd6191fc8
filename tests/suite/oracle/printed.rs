//! The value of a printed formula or term without quantifiers, worked out from its tree alone.

use diffnf::{NodeKind, TreeNode};
use num_rational::Rational64 as Number;

pub struct Printed(Vec<TreeNode>);

/// The value of each name. A proposition is true where that is positive.
pub type Values<'a> = &'a dyn Fn(&str) -> Number;

impl Printed {
    pub fn new(text: &str) -> Printed {
        let text = if text == "⊤" { "true" } else { text };
        Printed(
            diffnf::parse(text, &super::with_work(u64::MAX))
                .unwrap_or_else(|error| panic!("{text}: {error}"))
                .tree,
        )
    }

    pub fn holds(&self, values: Values) -> bool {
        self.value(self.0.len() - 1, values) > Number::ZERO
    }

    /// Of a relation, its first side less its second.
    pub fn difference(&self, values: Values) -> Number {
        let sides = &self.0.last().unwrap().operands;
        self.value(sides[0], values) - self.value(sides[1], values)
    }

    fn value(&self, node: usize, values: Values) -> Number {
        let TreeNode { kind, operands, labels, .. } = &self.0[node];
        let of: Vec<Number> = operands.iter().map(|operand| self.value(*operand, values)).collect();
        let truth = |holds: bool| Number::from(i64::from(holds));
        let is_true = |value: &Number| *value > Number::ZERO;
        match (kind, labels.first().map_or("", String::as_str)) {
            (NodeKind::Truth, word) => truth(word == "true"),
            (NodeKind::Number, digits) => digits.parse().unwrap(),
            (NodeKind::Name, name) => values(name),
            (NodeKind::Call, "floor") => of[0].floor(),
            (NodeKind::Call, "ceil") => of[0].ceil(),
            (NodeKind::Negative, _) => -of[0],
            (NodeKind::Product, _) => of[0] * of[1],
            (NodeKind::Fraction, _) => of[0] / of[1],
            (NodeKind::Mod, _) => of[0] - of[1] * (of[0] / of[1]).floor(),
            (NodeKind::Sum, _) => {
                let terms = labels.iter().zip(&of[1..]);
                terms.fold(of[0], |sum, (sign, term)| if sign == "+" { sum + term } else { sum - term })
            }
            (NodeKind::Relation, _) => truth(labels.iter().zip(of.windows(2)).all(|(sign, sides)| {
                ["<≤≠", "=≤≥", ">≥≠"][(sides[0].cmp(&sides[1]) as i8 + 1) as usize].contains(sign)
            })),
            (NodeKind::Congruence, _) => truth(((of[0] - of[1]) / of[2]).is_integer()),
            (NodeKind::Not, _) => truth(!is_true(&of[0])),
            (NodeKind::And, _) => truth(of.iter().all(is_true)),
            (NodeKind::Or, _) => truth(of.iter().any(is_true)),
            (NodeKind::In, "{" | "{}") => truth(of[1..].contains(&of[0])),
            other => panic!("{other:?} has no value here"),
        }
    }
}
