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

mod claim;
mod disequalities;
mod encoding;
mod facts;
mod integers;
mod numbers;
mod player;
mod projection;

use claim::{Claim, Region, Valuation};
use player::{Choice, Player};
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph};
use super::model::Model;
use super::signed::Signed;
use crate::arith::{Ring, Var};
use crate::budget::{Budget, Limit};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Point};

/// What all parts of a search share.
#[derive(Clone, Copy)]
struct Setting<'a> {
    graph: &'a Graph<'a>,
    ring: Ring,
    budget: &'a Budget,
}

/// What it has learnt stays when its budget runs out, so it can be asked again.
pub(super) struct Search<'a> {
    setting: Setting<'a>,
    /// The first plays the whole formula.
    players: Vec<Player<'a>>,
    player_of_gate: FxHashMap<Edge, usize>,
    valuation: Valuation,
    /// The regions of solutions found so far.
    listed: Vec<Region>,
}

/// A player who has been asked, and has not answered yet.
struct Turn {
    player: usize,
    /// The valuation as it was when the player was asked.
    mark: usize,
    /// What the player has chosen, while that stands.
    choice: Option<Choice>,
    /// How many of the choice's negated ∃ gates have been asked about.
    asked: usize,
    is_refuted: bool,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a Graph<'a>, budget: &'a Budget) -> Search<'a> {
        let setting = Setting { graph, ring: graph.space().theory.ring(), budget };
        Search {
            setting,
            players: vec![Player::new(setting, graph.root, true)],
            player_of_gate: FxHashMap::default(),
            valuation: Valuation::new(graph.formula.space.variables.len()),
            listed: Vec::new(),
        }
    }

    pub fn model(&mut self) -> Result<Option<Model>, Limit> {
        let Some(choice) = self.play()? else { return Ok(None) };
        let mut point = Point::default();
        (0..self.valuation.unused()).for_each(|v: Var| point.set_number(v, self.valuation.get(v).clone()));
        Ok(Some(Model { point, proven: choice.universals.into_iter().collect() }))
    }

    /// All solutions, as the union of the regions around some. Quick where those are few, however hard they are to find.
    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        let Setting { graph, budget, .. } = self.setting;
        while let Some(choice) = self.play()? {
            let region = self.players[0].shadow(choice.region, &self.valuation)?;
            self.players[0].avoid(None, region.clone());
            self.listed.push(region);
        }
        let algebra = Algebra::without_coalescing(budget);
        let chain = |region: &Region| {
            let (mut holding, mut sets) = (Vec::new(), Vec::new());
            for (atom, holds) in region.iter().map(Claim::as_atom) {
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

    fn turn_of(&self, player: usize) -> Turn {
        Turn { player, mark: self.valuation.mark(), choice: None, asked: 0, is_refuted: false }
    }

    fn player_of(&mut self, gate: Edge) -> usize {
        *self.player_of_gate.entry(gate).or_insert_with(|| {
            self.players.push(Player::new(self.setting, gate, false));
            self.players.len() - 1
        })
    }

    /// A choice of the first player that stands, whose values are then in the valuation.
    fn play(&mut self) -> Result<Option<Choice>, Limit> {
        self.valuation.roll_back(0);
        let (mut turn, mut askers) = (self.turn_of(0), Vec::<Turn>::new());
        loop {
            let (holds, region) = match turn.choice.take() {
                None => match self.players[turn.player].choose(&mut self.valuation, turn.mark)? {
                    Ok(choice) => {
                        turn = Turn { choice: Some(choice), asked: 0, is_refuted: false, ..turn };
                        continue;
                    }
                    Err(region) => (false, region),
                },
                Some(choice) if turn.asked < choice.universals.len() => {
                    let player = self.player_of(!choice.universals[turn.asked]);
                    turn.choice = Some(choice);
                    // A choice that has failed is still worth the questions that are cheap to answer.
                    if turn.is_refuted && self.players[player].asks_others() {
                        turn.asked += 1;
                    } else {
                        askers.push(std::mem::replace(&mut turn, self.turn_of(player)));
                    }
                    continue;
                }
                Some(_) if turn.is_refuted => continue,
                Some(choice) if askers.is_empty() => return Ok(Some(choice)),
                Some(choice) => (true, self.players[turn.player].shadow(choice.region, &self.valuation)?),
            };
            self.valuation.roll_back(turn.mark);
            let Some(asker) = askers.pop() else { return Ok(None) };
            turn = asker;
            self.hear(&mut turn, holds, region)?;
        }
    }

    /// Tells a player that the ∃ which it asked about last holds, or fails, throughout a region.
    fn hear(&mut self, turn: &mut Turn, holds: bool, region: Region) -> Result<(), Limit> {
        // A region that missed the point would teach nothing, for ever.
        let is_around_point = region.iter().all(|claim: &Claim| self.valuation.holds(claim));
        let choice = turn.choice.as_mut().filter(|_| is_around_point).ok_or(Limit::SelfCheck)?;
        if holds {
            self.players[turn.player].avoid(Some(choice.universals[turn.asked]), region);
            turn.is_refuted = true;
        } else {
            choice.region.extend(region);
        }
        turn.asked += 1;
        Ok(())
    }
}
