//! Satisfiability by projecting every variable away, and a model by putting them back in reverse.
//! This is polynomial for a fixed number of negations, and quick on any formula shaped like a path or tree.

use super::buckets::{self, Bucket};
use super::graph::GateGraph;
use super::model::CandidateModel;
use super::planner::Planner;
use crate::arith::{Affine, Constraint};
use crate::sdf::{Algebra, Layer, Limit, Variables};
use crate::theory::{AnyCell, Atom, Effort, Point};

pub(super) fn model(graph: &GateGraph, planner: &mut Planner) -> Result<Option<CandidateModel>, Limit> {
    let budget = planner.algebra.budget;
    let conjunction = graph.conjunction(graph.root, |_| true, budget)?;
    let Some(parts) = planner.closed_parts(&conjunction)? else { return Ok(None) };
    let (mut trail, mut words) = (Vec::new(), 0);
    let left = buckets::eliminate(
        parts.conjuncts(),
        &Variables::all(),
        graph.space(),
        &planner.algebra,
        |bucket| {
            words += bucket.chain.words();
            trail.push(bucket);
            budget.fits(words)
        },
    )?;
    if left.iter().any(|set| set.constant() == Some(false)) {
        return Ok(None);
    }
    let mut point = Point::default();
    for bucket in trail.into_iter().rev() {
        put_back(bucket, graph, &planner.algebra, &mut point)?;
    }
    parts.system.extend(&mut point);
    let holding = conjunction.others.iter().zip(&parts.sets).filter(|(_, set)| set.contains(&point));
    Ok(Some(CandidateModel { proven: holding.map(|(edge, _)| *edge).collect(), point }))
}

/// Gives the bucket's removed variables values that fit those which its kept ones have.
fn put_back(
    Bucket { mut chain, removed, kept }: Bucket,
    graph: &GateGraph,
    algebra: &Algebra<AnyCell>,
    point: &mut Point,
) -> Result<(), Limit> {
    let budget = algebra.budget;
    if !kept.is_empty() {
        let fixed = kept.iter().filter_map(|&variable| {
            if graph.formula.space.is_proposition(variable) {
                return point.truth(variable).then_some(Atom::Proposition(variable));
            }
            let (numerator, denominator) = point.number(variable).into_raw();
            Some(Atom::Linear(Constraint::equation(Affine::new(vec![(variable, denominator)], -numerator))))
        });
        let fixed = AnyCell::from_atoms(graph.space(), &fixed.collect::<Vec<_>>(), budget)?
            .ok_or(Limit::SelfCheck)?;
        let possible = |cell: &&AnyCell| {
            cell.propositions().iter().all(|p| point.truth(*p) || kept.binary_search(p).is_err())
        };
        let fibre = |layer: &Layer<AnyCell>| {
            let cells = layer
                .cells()
                .iter()
                .filter(possible)
                .filter_map(|cell| cell.meet(&fixed, budget).transpose());
            Layer::new(cells.collect::<Result<_, _>>()?, budget)
        };
        chain = algebra.tighten(chain.layers().iter().map(fibre).collect::<Result<_, _>>()?)?;
    }
    let witness = chain.witness(Effort::Quick, budget)?.ok_or(Limit::SelfCheck)?;
    removed.into_iter().for_each(|variable| point.set_number(variable, witness.number(variable)));
    Ok(())
}
