//! Quantifiers as a game, in the manner of QSMA (Bonacina, Graham-Lengrand and Vauthier, 2023).
//!
//! The formula and each of its negated ∃ gates has a player, who is asked whether the gate holds at
//! a point. It picks values for the gate's own variables, and then asks the players of the negated ∃
//! gates that its choice relies on. Each answer comes with a whole region of points that have the same
//! answer. If an ∃ holds after all, the asker learns to stay out of that region, and picks again. A
//! player can name only finitely many regions, so the game ends.
//!
//! For `∃x. x ≥ 0 ∧ ¬∃y. x < y < 5`, the first player tries x = 0. The second finds y = 1, and says that
//! there is such a y wherever x < 5. The first tries x = 5. The second finds no y, wherever x ≥ 5.

use super::graph::{GateEdge, GateGraph};
use super::model::CandidateModel;
use super::signed::Signed;
use crate::budget::{Budget, Limit};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Point};

/// A player's gate holds wherever the region and the negated ∃ gates do.
pub(super) struct Implicant<L> {
    pub region: Vec<L>,
    pub universals: Vec<GateEdge>,
}

/// How players pick values, and what their regions are made of. A region is a conjunction of literals.
///
/// Any call may stop at a limit. What was learnt must then stay true, as the game may start again.
pub(super) trait Players<'a> {
    type Literal: Clone;
    /// One question to one player, with what it has picked so far.
    type Query;

    fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> Self;

    /// Asks whether the formula holds anywhere. All earlier queries are over.
    fn ask_first(&mut self) -> Result<Self::Query, Limit>;

    /// Asks whether an ∃ gate holds at the point that the asker has picked.
    fn ask(&mut self, gate: GateEdge, asker: &Self::Query) -> Result<Self::Query, Limit>;

    /// Whether a gate is worth asking about for a choice that has failed already.
    fn is_cheap(&mut self, gate: GateEdge) -> bool;

    /// Picks a point. If none will do, the error is a region around the asker's point in which none will.
    fn choose(&mut self, query: &mut Self::Query) -> Result<Pick<Self::Literal>, Limit>;

    /// For a choice that stands: a region around the asker's point, without the player's bound variables,
    /// in which they can be made to satisfy `region`. `None` if it has to pick again to find one.
    fn shadow(
        &mut self,
        query: &mut Self::Query,
        region: Vec<Self::Literal>,
    ) -> Result<Option<Vec<Self::Literal>>, Limit>;

    /// Ends a query, so that the asker's point is as it was.
    fn end(&mut self, query: Self::Query);

    /// Learns that a negated ∃ fails throughout a region, or without one, that no choice may lie there.
    fn avoid(
        &mut self,
        query: &Self::Query,
        universal: Option<GateEdge>,
        region: Vec<Self::Literal>,
    ) -> Result<(), Limit>;

    /// Whether a literal holds at the point picked.
    fn holds(&self, query: &Self::Query, literal: &Self::Literal) -> bool;

    fn point(&self, query: Self::Query) -> Point;

    /// Sets whose meet is the region.
    fn sets(&self, region: &[Self::Literal]) -> Result<Vec<Signed>, Limit>;
}

/// A choice, or a region in which there is none.
pub(super) type Pick<L> = Result<Implicant<L>, Vec<L>>;

/// What it has learnt stays when its budget runs out, so it can be asked again.
pub(super) struct QuantifierGame<'a, P: Players<'a>> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    pub players: P,
    /// The regions of solutions found so far.
    listed: Vec<Vec<P::Literal>>,
}

/// A player who has been asked, and has not answered yet.
struct Ply<Q, L> {
    query: Q,
    /// What the player has chosen, while that stands.
    choice: Option<Implicant<L>>,
    /// How many of the choice's negated ∃ gates have been asked about.
    asked: usize,
    is_refuted: bool,
}

impl<Q, L> Ply<Q, L> {
    fn new(query: Q) -> Ply<Q, L> {
        Ply { query, choice: None, asked: 0, is_refuted: false }
    }
}

impl<'a, P: Players<'a>> QuantifierGame<'a, P> {
    pub fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> QuantifierGame<'a, P> {
        QuantifierGame { graph, budget, players: P::new(graph, budget), listed: Vec::new() }
    }

    pub fn model(&mut self) -> Result<Option<CandidateModel>, Limit> {
        let Ply { query, choice: Some(choice), .. } = self.play()? else { return Ok(None) };
        Ok(Some(CandidateModel {
            point: self.players.point(query),
            proven: choice.universals.into_iter().collect(),
        }))
    }

    /// All solutions, as the union of the regions around some. Quick where those are few, however hard they are to find.
    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        let (space, budget) = (self.graph.space(), self.budget);
        while let Ply { mut query, choice: Some(choice), .. } = self.play()? {
            let region = self.players.shadow(&mut query, choice.region)?.ok_or(Limit::SelfCheck)?;
            budget.fits((self.listed.len() * region.len()) as u64)?;
            self.players.avoid(&query, None, region.clone())?;
            self.listed.push(region);
        }
        let algebra = Algebra::without_coalescing(budget);
        let chain = |region: &Vec<P::Literal>| {
            Signed::all(self.players.sets(region)?, space, &algebra)?.into_chain(&algebra)
        };
        algebra.union(self.listed.iter().map(chain).collect::<Result<_, _>>()?)?.coalesced(budget)
    }

    /// Plays until the first player has a choice that stands, or has none left.
    fn play(&mut self) -> Result<Ply<P::Query, P::Literal>, Limit> {
        let (mut ply, mut askers) = (Ply::new(self.players.ask_first()?), Vec::new());
        loop {
            let (holds, region) = match ply.choice.take() {
                None => match self.players.choose(&mut ply.query)? {
                    Ok(choice) => {
                        ply = Ply { choice: Some(choice), ..Ply::new(ply.query) };
                        continue;
                    }
                    Err(region) => (false, region),
                },
                Some(choice) if ply.asked < choice.universals.len() => {
                    let gate = !choice.universals[ply.asked];
                    ply.choice = Some(choice);
                    if ply.is_refuted && !self.players.is_cheap(gate) {
                        ply.asked += 1;
                    } else {
                        let asked = Ply::new(self.players.ask(gate, &ply.query)?);
                        askers.push(std::mem::replace(&mut ply, asked));
                    }
                    continue;
                }
                Some(_) if ply.is_refuted => continue,
                choice if askers.is_empty() => return Ok(Ply { choice, ..ply }),
                Some(choice) => match self.players.shadow(&mut ply.query, choice.region)? {
                    Some(region) => (true, region),
                    None => continue,
                },
            };
            let Some(asker) = askers.pop() else { return Ok(ply) };
            self.players.end(std::mem::replace(&mut ply, asker).query);
            self.hear(&mut ply, holds, region)?;
        }
    }

    /// Tells a player that the ∃ which it asked about last holds, or fails, throughout a region.
    fn hear(
        &mut self,
        ply: &mut Ply<P::Query, P::Literal>,
        holds: bool,
        region: Vec<P::Literal>,
    ) -> Result<(), Limit> {
        // A region that missed the point would teach nothing, for ever.
        let is_around_point = region.iter().all(|literal| self.players.holds(&ply.query, literal));
        let choice = ply.choice.as_mut().filter(|_| is_around_point).ok_or(Limit::SelfCheck)?;
        if holds {
            self.players.avoid(&ply.query, Some(choice.universals[ply.asked]), region)?;
            ply.is_refuted = true;
        } else {
            choice.region.extend(region);
        }
        ply.asked += 1;
        Ok(())
    }
}
