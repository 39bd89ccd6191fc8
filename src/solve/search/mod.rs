//! The quantifier game over a simplex. Each [`Player`] learns clauses over its own gate, takes the
//! asker's point as given, and finds its regions by model-based projection.

mod abstraction;
mod arithmetic;
mod assignment;
mod disequalities;
mod encoding;
mod integrality;
mod player;
mod projection;
mod propagation;
mod scope;

use assignment::Assignment;
use player::Player;
use rustc_hash::FxHashMap;

use super::graph::{GateEdge, GateGraph};
use super::quantifier_game::{Pick, Players, QuantifierGame};
use super::signed::Signed;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, Literal, Point};

pub(super) type Search<'a> = QuantifierGame<'a, SimplexPlayers<'a>>;

pub(super) struct SimplexPlayers<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    /// The first plays the whole formula.
    players: Vec<Player<'a>>,
    player_of_gate: FxHashMap<GateEdge, usize>,
    /// Each player adds its values to those of its askers.
    assignment: Assignment,
}

pub(super) struct SimplexQuery {
    player: usize,
    /// The assignment as it was when the player was asked.
    mark: usize,
}

impl SimplexPlayers<'_> {
    /// Before the first question: the free variables of each group must differ.
    pub fn require_distinct(&mut self, groups: &[Vec<Var>]) {
        self.players[0].require_distinct(groups);
    }

    fn player_of(&mut self, gate: GateEdge) -> usize {
        *self.player_of_gate.entry(gate).or_insert_with(|| {
            self.players.push(Player::new(self.graph, gate, false, self.budget));
            self.players.len() - 1
        })
    }
}

impl<'a> Players<'a> for SimplexPlayers<'a> {
    type Literal = Literal;
    type Query = SimplexQuery;

    fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> SimplexPlayers<'a> {
        SimplexPlayers {
            graph,
            budget,
            players: vec![Player::new(graph, graph.root, true, budget)],
            player_of_gate: FxHashMap::default(),
            assignment: Assignment::new(graph.space().variables.len()),
        }
    }

    fn ask_first(&mut self) -> Result<SimplexQuery, Limit> {
        Ok(SimplexQuery { player: 0, mark: 0 })
    }

    fn ask(&mut self, gate: GateEdge, _: &SimplexQuery) -> Result<SimplexQuery, Limit> {
        Ok(SimplexQuery { player: self.player_of(gate), mark: self.assignment.mark() })
    }

    fn is_cheap(&mut self, gate: GateEdge) -> bool {
        let player = self.player_of(gate);
        !self.players[player].asks_others()
    }

    fn choose(&mut self, query: &mut SimplexQuery) -> Result<Pick<Literal>, Limit> {
        self.players[query.player].choose(&mut self.assignment, query.mark)
    }

    fn shadow(
        &mut self,
        query: &mut SimplexQuery,
        region: Vec<Literal>,
    ) -> Result<Option<Vec<Literal>>, Limit> {
        self.players[query.player].shadow(region, &self.assignment).map(Some)
    }

    fn end(&mut self, query: SimplexQuery) {
        self.assignment.roll_back(query.mark);
    }

    fn avoid(
        &mut self,
        query: &SimplexQuery,
        universal: Option<GateEdge>,
        region: Vec<Literal>,
    ) -> Result<(), Limit> {
        self.players[query.player].avoid(universal, region);
        Ok(())
    }

    fn holds(&self, _: &SimplexQuery, literal: &Literal) -> bool {
        self.assignment.holds(literal)
    }

    fn point(&self, _: SimplexQuery) -> Point {
        let mut point = Point::default();
        (0..self.assignment.unused()).for_each(|v: Var| point.set_number(v, self.assignment.get(v).clone()));
        point
    }

    fn sets(&self, region: &[Literal]) -> Result<Vec<Signed>, Limit> {
        let (space, mut holding, mut sets) = (self.graph.space(), Vec::new(), Vec::new());
        for (atom, holds) in region.iter().map(Literal::as_atom) {
            match holds {
                true => holding.push(atom),
                false => sets.push(!Signed::from(AnyCell::from_atoms(space, [&atom], self.budget)?)),
            }
        }
        sets.push(AnyCell::from_atoms(space, &holding, self.budget)?.into());
        Ok(sets)
    }
}
