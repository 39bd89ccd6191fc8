//! A meaning with both integers and reals, as one over the reals and a list of which variables are integers.
//!
//! A remainder has no place over the reals, so `t mod m` becomes a new real ρ, with `t = m·k + ρ` and
//! `0 ≤ ρ < m` for a new integer k. That is `to_int` and `is_int` too.

use super::{Graph, Id, Item, Kind, Relation};
use crate::arith::{Affine, Int};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::syntax::code::Sort;

/// The name of every variable that must be an integer. Names are all that lowering hands on.
pub(in crate::syntax) const INTEGER: &str = "integer";

#[derive(Default)]
pub(in crate::syntax) struct Relaxed {
    pub graph: Graph,
    pub roots: Vec<Id>,
    /// The free variables that were given, and then the new ones.
    pub free: Vec<Id>,
}

impl Relaxed {
    /// `free` is in rising order. A remainder of a quantified variable stays, and cannot be lowered.
    pub fn new(graph: &Graph, roots: &[Id], free: &[Id], budget: &Budget) -> Result<Relaxed, Limit> {
        let (mut relaxed, mut copies, mut is_local) =
            (Relaxed::default(), Vec::<Id>::new(), Vec::<bool>::new());
        for (id, item) in (0..).zip(&graph.items) {
            let mut local = matches!(item, Item::Variable(_)) && free.binary_search(&id).is_err();
            item.for_each_part(|part| local |= is_local[part as usize]);
            let (span, copy) = (graph.span(id), |part: Id| copies[part as usize]);
            copies.push(match item {
                Item::Variable(_) => relaxed.variable(graph.sort(id), span, budget)?,
                Item::Remainder(form, modulus) if !local => {
                    relaxed.remainder(form.renamed(copy), modulus, span, budget)?
                }
                Item::Relation(Relation { form, kind: Kind::Multiple(modulus) }) if !local => {
                    let form =
                        Affine::variable(relaxed.remainder(form.renamed(copy), modulus, span, budget)?);
                    relaxed.graph.add(Item::Relation(Relation { form, kind: Kind::Zero }), span, budget)?
                }
                _ => relaxed.graph.add_copy(graph, id, copy, budget)?,
            });
            is_local.push(local);
        }
        relaxed.roots.extend(roots.iter().map(|root| copies[*root as usize]));
        relaxed.free.splice(..0, free.iter().map(|id| copies[*id as usize]));
        Ok(relaxed)
    }

    fn variable(&mut self, sort: Sort, span: Span, budget: &Budget) -> Result<Id, Limit> {
        let (name, sort) = if sort == Sort::Int { (INTEGER, Sort::Real) } else { ("", sort) };
        self.graph.variable(name.into(), sort, span, budget)
    }

    fn remainder(&mut self, form: Affine, modulus: &Int, span: Span, budget: &Budget) -> Result<Id, Limit> {
        let (quotient, rest) =
            (self.variable(Sort::Int, span, budget)?, self.variable(Sort::Real, span, budget)?);
        self.free.extend([quotient, rest]);
        let parts = Affine::new(vec![(quotient, modulus.clone()), (rest, Int::ONE)], Int::ZERO);
        let definition = [
            Relation { form: form.combined(&Int::ONE, &parts, &-Int::ONE), kind: Kind::Zero },
            Relation { form: Affine::variable(rest).scaled(&-Int::ONE), kind: Kind::AtMostZero },
            Relation { form: Affine::new(vec![(rest, Int::ONE)], -modulus), kind: Kind::Negative },
        ];
        for relation in definition {
            self.roots.push(self.graph.add(Item::Relation(relation), span, budget)?);
        }
        Ok(rest)
    }
}
