//! Satisfiability by search, in the manner of QSMA (Bonacina, Graham-Lengrand and Vauthier, 2023).
//!
//! The formula and each of its negated ∃ gates has a [`Player`], who is asked whether the gate holds at
//! a point. It picks values for the gate's own variables, and then asks the players of the negated ∃
//! gates that its choice relies on. Each answer comes with a whole region of points that have the same
//! answer. If an ∃ holds after all, the asker learns to stay out of that region, and picks again. A
//! player can name only finitely many regions, so the game ends.
//!
//! For `∃x. x ≥ 0 ∧ ¬∃y. x < y < 5`, the first player tries x = 0. The second finds y = 1, and says that
//! there is such a y wherever x < 5. The first tries x = 5. The second finds no y, wherever x ≥ 5.

mod abstraction;
mod arithmetic;
mod assignment;
mod disequalities;
mod encoding;
mod integrality;
mod player;
mod projection;
mod scope;

use assignment::Assignment;
use encoding::Implicant;
use player::Player;
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph};
use super::model::Model;
use super::signed::Signed;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Literal, Point};

/// What it has learnt stays when its budget runs out, so it can be asked again.
pub(super) struct Search<'a> {
    graph: &'a Graph<'a>,
    budget: &'a Budget,
    /// The first plays the whole formula.
    players: Vec<Player<'a>>,
    player_of_gate: FxHashMap<Edge, usize>,
    assignment: Assignment,
    /// The regions of solutions found so far.
    listed: Vec<Vec<Literal>>,
}

/// A player who has been asked, and has not answered yet.
struct Ply {
    player: usize,
    /// The assignment as it was when the player was asked.
    mark: usize,
    /// What the player has chosen, while that stands.
    choice: Option<Implicant>,
    /// How many of the choice's negated ∃ gates have been asked about.
    asked: usize,
    is_refuted: bool,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a Graph<'a>, budget: &'a Budget) -> Search<'a> {
        Search {
            graph,
            budget,
            players: vec![Player::new(graph, graph.root, true, budget)],
            player_of_gate: FxHashMap::default(),
            assignment: Assignment::new(graph.formula.space.variables.len()),
            listed: Vec::new(),
        }
    }

    pub fn model(&mut self) -> Result<Option<Model>, Limit> {
        let Some(choice) = self.play()? else { return Ok(None) };
        let mut point = Point::default();
        (0..self.assignment.unused()).for_each(|v: Var| point.set_number(v, self.assignment.get(v).clone()));
        Ok(Some(Model { point, proven: choice.universals.into_iter().collect() }))
    }

    /// All solutions, as the union of the regions around some. Quick where those are few, however hard they are to find.
    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        let (graph, budget) = (self.graph, self.budget);
        while let Some(choice) = self.play()? {
            let region = self.players[0].shadow(choice.region, &self.assignment)?;
            self.players[0].avoid(None, region.clone());
            self.listed.push(region);
        }
        let algebra = Algebra::without_coalescing(budget);
        let chain = |region: &Vec<Literal>| {
            let (mut holding, mut sets) = (Vec::new(), Vec::new());
            for (atom, holds) in region.iter().map(Literal::as_atom) {
                if holds {
                    holding.push(atom);
                } else {
                    sets.push(
                        Signed::from(AnyCell::from_atoms(graph.space(), [&atom], budget)?).negated_if(true),
                    );
                }
            }
            sets.push(AnyCell::from_atoms(graph.space(), &holding, budget)?.into());
            Signed::all(sets, graph.space(), &algebra)?.into_chain(&algebra)
        };
        algebra.union(self.listed.iter().map(chain).collect::<Result<_, _>>()?)?.coalesced(budget)
    }

    fn ply_of(&self, player: usize) -> Ply {
        Ply { player, mark: self.assignment.mark(), choice: None, asked: 0, is_refuted: false }
    }

    fn player_of(&mut self, gate: Edge) -> usize {
        *self.player_of_gate.entry(gate).or_insert_with(|| {
            self.players.push(Player::new(self.graph, gate, false, self.budget));
            self.players.len() - 1
        })
    }

    /// A choice of the first player that stands, whose values are then in the assignment.
    fn play(&mut self) -> Result<Option<Implicant>, Limit> {
        self.assignment.roll_back(0);
        let (mut ply, mut askers) = (self.ply_of(0), Vec::<Ply>::new());
        loop {
            let (holds, region) = match ply.choice.take() {
                None => match self.players[ply.player].choose(&mut self.assignment, ply.mark)? {
                    Ok(choice) => {
                        ply = Ply { choice: Some(choice), asked: 0, is_refuted: false, ..ply };
                        continue;
                    }
                    Err(region) => (false, region),
                },
                Some(choice) if ply.asked < choice.universals.len() => {
                    let player = self.player_of(!choice.universals[ply.asked]);
                    ply.choice = Some(choice);
                    // A choice that has failed is still worth the questions that are cheap to answer.
                    if ply.is_refuted && self.players[player].asks_others() {
                        ply.asked += 1;
                    } else {
                        askers.push(std::mem::replace(&mut ply, self.ply_of(player)));
                    }
                    continue;
                }
                Some(_) if ply.is_refuted => continue,
                Some(choice) if askers.is_empty() => return Ok(Some(choice)),
                Some(choice) => (true, self.players[ply.player].shadow(choice.region, &self.assignment)?),
            };
            self.assignment.roll_back(ply.mark);
            let Some(asker) = askers.pop() else { return Ok(None) };
            ply = asker;
            self.hear(&mut ply, holds, region)?;
        }
    }

    /// Tells a player that the ∃ which it asked about last holds, or fails, throughout a region.
    fn hear(&mut self, ply: &mut Ply, holds: bool, region: Vec<Literal>) -> Result<(), Limit> {
        // A region that missed the point would teach nothing, for ever.
        let is_around_point = region.iter().all(|literal: &Literal| self.assignment.holds(literal));
        let choice = ply.choice.as_mut().filter(|_| is_around_point).ok_or(Limit::SelfCheck)?;
        if holds {
            self.players[ply.player].avoid(Some(choice.universals[ply.asked]), region);
            ply.is_refuted = true;
        } else {
            choice.region.extend(region);
        }
        ply.asked += 1;
        Ok(())
    }
}
