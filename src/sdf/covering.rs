//! The covering question: which fibres of a cell lie wholly inside a layer?
//!
//! This is the paper's relative universal projection, and along all variables it is inclusion.
//! The layer is met with the cell, which gives the *parts*. A part that fills the cell's fibres
//! contributes its projection. If the others might cover a fibre together, the theory splits the
//! cell into pieces, and a fibre is covered where it is covered in every piece.
//!
//! For which x do `y ≡ 0` and `y ≡ x (mod 2)` cover every y? Neither fills a fibre, so ⊤ is split
//! into even and odd y. The first part covers the even piece for every x, and the second covers the
//! odd piece for odd x. The answer is their meet: x is odd.

use super::{Algebra, Cell, Chain, Event, Layer, Limit, Piece, Purpose, Variables};

/// With more parts than this, removing those inside others costs more than it saves.
const PARTS_WORTH_COMPARING: usize = 32;

/// The question for one cell or piece, as it was answered.
#[derive(Clone, Debug)]
pub(crate) struct Round<C> {
    /// The position of the round whose cell was split to give this one.
    pub parent: Option<usize>,
    pub cell: C,
    /// The parts that fill the cell's fibres.
    pub filling: Vec<C>,
    pub others: Vec<C>,
    /// All pieces of the split. Once one is wholly uncovered, the later ones get no round.
    pub pieces: Vec<C>,
    /// The projection of the fibres that are covered.
    pub answer: Layer<C>,
}

impl<C> Round<C> {
    /// A question along all variables that was answered at once, without pieces.
    pub fn settled(cell: C, parts: Vec<C>, answer: Layer<C>) -> Round<C> {
        Round { parent: None, cell, filling: Vec::new(), others: parts, pieces: Vec::new(), answer }
    }

    pub(super) fn converted<D: From<C>>(self) -> Round<D> {
        let all = |cells: Vec<C>| cells.into_iter().map(D::from).collect();
        Round {
            parent: self.parent,
            cell: self.cell.into(),
            filling: all(self.filling),
            others: all(self.others),
            pieces: all(self.pieces),
            answer: self.answer.converted(),
        }
    }
}

/// A round whose pieces are still being asked about.
struct Open<C> {
    round: usize,
    found: Vec<C>,
    others: Vec<C>,
    pieces: std::vec::IntoIter<Piece<C>>,
    /// What all pieces so far have covered; `None` before the first.
    in_every_piece: Option<Layer<C>>,
}

impl<C: Cell> Algebra<'_, C> {
    /// The projection of `cell`, of the layer `depth`, less the fibres that `next` covers, which are not all.
    pub fn uncovered_fibres<'c>(
        &self,
        cell: &C,
        next: impl IntoIterator<Item = &'c C>,
        variables: &Variables,
        depth: usize,
    ) -> Result<Chain<C>, Limit>
    where
        C: 'c,
    {
        let shadow = cell.project(variables, self.budget)?;
        let purpose = Purpose::Shadow { layer: depth, shadow: shadow.clone() };
        let taken = self.covered_fibres(cell, next, variables, purpose)?;
        // Something of the shadow is left, so this chain is strict.
        let mut layers = vec![shadow.into()];
        if !taken.is_empty() {
            layers.push(self.coalesce(taken)?);
        }
        Ok(Chain { layers })
    }

    /// The projection along `variables` of the fibres of `cell` that `cells` cover.
    pub fn covered_fibres<'c>(
        &self,
        cell: &C,
        cells: impl IntoIterator<Item = &'c C>,
        variables: &Variables,
        purpose: Purpose<C>,
    ) -> Result<Layer<C>, Limit>
    where
        C: 'c,
    {
        // Splits can nest as deeply as there are parts, so the stack is explicit.
        let mut rounds = Vec::new();
        let mut open = self.ask(cell, cells.into_iter(), variables, None, &mut rounds)?;
        let mut waiting = Vec::new();
        loop {
            let hopeless = open.in_every_piece.as_ref().is_some_and(Layer::is_empty);
            if let Some(piece) = open.pieces.next().filter(|_| !hopeless) {
                let chosen = piece.parts.unwrap_or_else(|| (0..open.others.len()).collect());
                let parts = chosen.iter().map(|&at| &open.others[at]);
                let inner = self.ask(&piece.cell, parts, variables, Some(open.round), &mut rounds)?;
                waiting.push(std::mem::replace(&mut open, inner));
                continue;
            }
            open.found.extend(open.in_every_piece.iter().flat_map(|layer| layer.cells().iter().cloned()));
            let answer = Layer::new(open.found, self.budget)?;
            if let Some(round) = rounds.get_mut(open.round) {
                round.answer = answer.clone();
            }
            let Some(outer) = waiting.pop() else {
                self.log(|| Event::Question { purpose, rounds });
                return Ok(answer);
            };
            open = outer;
            open.in_every_piece = Some(match &open.in_every_piece {
                Some(so_far) => so_far.meet(&answer, self.budget)?,
                None => answer,
            });
        }
    }

    fn ask<'c>(
        &self,
        cell: &C,
        cells: impl Iterator<Item = &'c C>,
        variables: &Variables,
        parent: Option<usize>,
        rounds: &mut Vec<Round<C>>,
    ) -> Result<Open<C>, Limit>
    where
        C: 'c,
    {
        let (mut filling, mut others) = (Vec::new(), Vec::new());
        for part in self.parts(cell, cells)? {
            let fills = part == *cell || !variables.is_all() && cell.fills(&part, variables, self.budget)?;
            if fills { filling.push(part) } else { others.push(part) }
        }
        let found =
            filling.iter().map(|part| part.project(variables, self.budget)).collect::<Result<_, _>>()?;
        let split = if others.is_empty() {
            super::Split::uncovered()
        } else {
            cell.split(&others, variables, self.budget)?
        };
        let round = rounds.len();
        if self.is_logging() {
            let pieces = split.pieces.iter().map(|piece| piece.cell.clone()).collect();
            let (cell, others) = (cell.clone(), others.clone());
            self.budget.keep(40 + filling.iter().chain(&others).map(Cell::words).sum::<u64>())?;
            rounds.push(Round { parent, cell, filling, others, pieces, answer: Layer::default() });
        }
        Ok(Open { round, found, others, pieces: split.pieces.into_iter(), in_every_piece: None })
    }

    /// The meets of `cell` with `cells`; only `cell` itself if that is one of them.
    fn parts<'c>(&self, cell: &C, cells: impl Iterator<Item = &'c C>) -> Result<Vec<C>, Limit>
    where
        C: 'c,
    {
        let (mut parts, mut words) = (Vec::new(), 0);
        self.budget.spend(20)?;
        for other in cells {
            self.budget.spend(10)?;
            match other.meet(cell, self.budget)? {
                Some(part) if part == *cell => return Ok(vec![part]),
                Some(part) => {
                    words += part.words();
                    self.budget.fits(words)?;
                    parts.push(part);
                }
                None => {}
            }
        }
        if parts.len() <= PARTS_WORTH_COMPARING {
            return Ok(Layer::new(parts, self.budget)?.cells().to_vec());
        }
        parts.sort_unstable();
        parts.dedup();
        Ok(parts)
    }
}
