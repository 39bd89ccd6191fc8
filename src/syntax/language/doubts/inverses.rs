//! `x ≡ 1/3 (mod 7)`: `/` is exact, but books mean the inverse of 3.

use num_integer::Integer;

use super::reading::Reading;
use crate::error::Error;
use crate::syntax::code::Operator;
use crate::syntax::language::tree::Shape;
use crate::syntax::names::quoted;

pub(super) fn fraction_in_congruence(reading: &Reading<'_>) -> Vec<Error> {
    let tree = reading.tree;
    reading.each_node(|id, node| {
        let modulus = reading.places[id].modulus.filter(|_| node.kind.is(Operator::Divide))?;
        let &[above, below] = tree.operands(id) else { return None };
        let [dividend, divisor, modulus] = [above, below, modulus].map(|part| tree.integer(tree.bare(part)));
        let is_exact = dividend
            .zip(divisor.as_ref())
            .is_some_and(|(dividend, divisor)| dividend.is_multiple_of(divisor));
        let has_no_inverse =
            divisor.zip(modulus).is_some_and(|(divisor, modulus)| !divisor.gcd(&modulus).is_one());
        // A sum such as `n(n + 1)/2` is divided because it comes out whole.
        let is_simple = tree[above].shape <= Shape::Either
            || reading.below(above).len() <= 3 && tree[above].kind.is(Operator::Multiply);
        if is_exact || has_no_inverse || !is_simple {
            return None;
        }
        let enclosed = |part| {
            if tree.operands(part).is_empty() || tree.bare(part) != part {
                reading.text(part).to_string()
            } else {
                format!("({})", reading.text(part))
            }
        };
        let inverse = format!("({} * {}^-1)", enclosed(above), enclosed(below));
        let message =
            format!("{} is an exact division, not a product with the inverse", quoted(reading.text(id)));
        Some(Error::warning(node.span, message, "write the inverse of 3 as `3^-1`").fix(
            "The inverse",
            node.span,
            inverse,
        ))
    })
}
