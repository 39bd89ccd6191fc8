//! Covering questions, from the algebra's log: each part's share, the parts dropped, and the splits.

use super::{Part, Prose, Purpose, Question, Round, references};
use crate::arith::{Int, Rational};
use crate::budget::Limit;
use crate::sdf::{self, Event, Variables};
use crate::theory::{AnyCell, Dropped, Effort, Note, Theory};
use crate::view::layers::Frame;
use crate::view::prose::{Sayable, say};

/// A step shows no more questions than this, and a question no more rounds.
const MOST_QUESTIONS: usize = 12;
const MOST_ROUNDS: usize = 40;
/// A longer sum of shares is not written out.
const MOST_SHARES: usize = 8;

type Logged = sdf::Round<AnyCell>;

/// The questions that a step asked, in order.
pub(super) fn asked(events: &[Event<AnyCell>]) -> impl Iterator<Item = (&sdf::Purpose<AnyCell>, &[Logged])> {
    events.iter().filter_map(|event| match event {
        Event::Question { purpose, rounds } => Some((purpose, &rounds[..])),
        Event::Table { .. } | Event::Tighten { .. } | Event::Projected(_) => None,
    })
}

fn has_polyhedra(round: &Logged) -> bool {
    round.others.iter().chain([&round.cell]).any(|cell| !cell.inequalities().is_empty())
}

/// Whether a question's answer could not be read off at a glance.
fn is_worth_showing(purpose: &sdf::Purpose<AnyCell>, first: &Logged) -> bool {
    match purpose {
        sdf::Purpose::Negate => first.others.len() > 1,
        sdf::Purpose::Coalesce => !first.answer.is_empty(),
        sdf::Purpose::Direct => false,
        _ => !first.filling.is_empty() || !first.others.is_empty(),
    }
}

/// What the shares of a question's parts add up to.
struct ShareSum {
    prose: Prose,
    /// Whether they reach 1, so that only their overlaps stand in the way of a cover.
    are_enough: bool,
}

impl Frame<'_> {
    /// The questions to show, and how many others there were. Shadows are cast `along` these variables.
    pub(super) fn questions(
        &self,
        events: &[Event<AnyCell>],
        along: &Variables,
    ) -> Result<(Vec<Question>, usize), Limit> {
        let shown = asked(events).filter(|(purpose, rounds)| is_worth_showing(purpose, &rounds[0]));
        let mut shown: Vec<_> = shown.enumerate().collect();
        let left_out = shown.len().saturating_sub(MOST_QUESTIONS);
        shown.sort_by_key(|(_, (_, rounds))| rounds[0].answer.is_empty());
        shown.truncate(MOST_QUESTIONS);
        shown.sort_by_key(|(position, _)| *position);
        let in_union = asked(events).any(|(purpose, _)| matches!(purpose, sdf::Purpose::Shadow { .. }));
        let questions =
            shown.into_iter().map(|(_, (purpose, rounds))| self.question(purpose, rounds, in_union, along));
        Ok((questions.collect::<Result<_, _>>()?, left_out))
    }

    /// Under ∃, tightening is `in_union`: its layers are not the input's, but those of a union of shadows.
    fn question(
        &self,
        purpose: &sdf::Purpose<AnyCell>,
        logged: &[Logged],
        in_union: bool,
        along: &Variables,
    ) -> Result<Question, Limit> {
        let (first, by_fibre) = (&logged[0], matches!(purpose, sdf::Purpose::Shadow { .. }));
        let rounds =
            logged.iter().take(MOST_ROUNDS).map(|round| self.round(round, by_fibre.then_some(along)));
        let rounds: Vec<Round> = rounds.collect::<Result<_, _>>()?;
        let (cell, covered) = (&rounds[0].cell, !first.answer.is_empty());
        let mut uncovered = None;
        if by_fibre || !covered {
            let parts = [&first.filling[..], &first.others].concat();
            uncovered =
                Some(self.point(&first.cell.point_outside(&parts, Effort::Small, self.printer.budget)?)?);
        }
        let missed = uncovered.as_ref().map(|point| {
            let value = |(&variable, (_, value)): (_, (_, &str))| {
                let name = self.printer.name(variable);
                let latex =
                    if self.is_proposition(variable) { format!("\\mathrm{{{value}}}") } else { value.into() };
                (format!("{} = {}", name.text, value.replace('-', "−")), format!("{} = {latex}", name.latex))
            };
            let (text, latex): (Vec<_>, Vec<_>) = self.variables.iter().zip(point.iter()).map(value).unzip();
            Prose::quote(&text.join(", "), &latex.join(",\\ "))
        });
        let missed = missed.unwrap_or_default();
        let (purpose, prose) = match *purpose {
            sdf::Purpose::Tighten { layer } => {
                let opening = if in_union { "In the union of the shadows, does" } else { "Does" };
                let question =
                    say!("{} layer {} cover {}, a cell of layer {}?", opening, layer + 1, cell, layer);
                let answer = match covered {
                    true => say!("Yes: no point of the cell stops at that depth, so it goes."),
                    false => say!("No: it misses {}, so the cell stays.", missed),
                };
                (Purpose::Tighten, question.then(answer))
            }
            sdf::Purpose::Shadow { layer, .. } => {
                let answer = match covered {
                    true => say!("Those where {}.", self.printer.union(first.answer.cells())?),
                    false => say!("None."),
                };
                let question = say!("Which fibres of {} does layer {} cover wholly?", cell, layer + 1);
                (Purpose::Shadow, question.then(answer))
            }
            sdf::Purpose::Coalesce => (
                Purpose::Coalesce,
                say!("Do the cells of one layer cover {}? Yes, so it replaces those inside it.", cell),
            ),
            _ if covered => (Purpose::Negate, say!("Does the first layer cover ⊤? Yes, so it comes off.")),
            _ => (
                Purpose::Negate,
                say!("Does the first layer cover ⊤? No: it misses {}, so ⊤ goes in front.", missed),
            ),
        };
        let reference = match (self.printer.space.theory, by_fibre) {
            _ if has_polyhedra(first) => {
                let cells = first.others.iter().chain([&first.cell]);
                references::of_polyhedra(&Vec::from_iter(cells.flat_map(AnyCell::atoms)))
            }
            (Theory::Int | Theory::Nat | Theory::Mixed, true) => "Lemma 8.12",
            (Theory::Int | Theory::Nat | Theory::Mixed, false) => "Lemma 8.9",
            (Theory::Real, true) => "Lemma 7.8",
            (Theory::Real, false) => "Lemma 7.3",
            (Theory::Bounds, true) => "Example 4.8",
            (Theory::Bounds, false) => "Example 4.3",
            (Theory::Bool, true) => "Example 4.6",
            (Theory::Bool, false) => "Section 5",
        };
        let rounds_left_out = logged.len() - rounds.len();
        Ok(Question { purpose, prose, reference: reference.into(), rounds, rounds_left_out, uncovered })
    }

    /// A round about the fibres `along` some variables, or else about the whole cell.
    fn round(&self, round: &Logged, along: Option<&Variables>) -> Result<Round, Limit> {
        let by_fibre = along.is_some();
        let notes =
            round.cell.notes(&round.others, along.unwrap_or(&Variables::all()), self.printer.budget)?;
        let mut parts = Vec::new();
        for part in &round.filling {
            parts.push(Part { cell: self.cell(part)?, share: Some("1".into()), dropped: None });
        }
        for (part, note) in round.others.iter().zip(&notes) {
            let share = match note {
                Note { index: Some(index), .. } => Some(format!("1/{}", self.printer.integer(index)?)),
                Note { dropped: Some(Dropped::Thin), .. }
                    if part.propositions() == round.cell.propositions() =>
                {
                    Some("0".into())
                }
                _ => None,
            };
            let dropped = note.dropped.map(|reason| self.reason(reason, round, part));
            parts.push(Part { cell: self.cell(part)?, share, dropped });
        }
        let pieces: Vec<_> = round.pieces.iter().map(|piece| self.cell(piece)).collect::<Result<_, _>>()?;
        let whole = if by_fibre { "a fibre" } else { "the cell" };
        let filled = match round.filling.len() {
            0 => Prose::default(),
            _ if round.filling[0] == round.cell => say!("One part covers it alone."),
            1 => say!("One part holds the whole of each fibre that it meets."),
            several => say!("{} parts hold the whole of each fibre that they meet.", several),
        };
        let shares = self.shares(&notes)?;
        let ending = match (&round.others[..], pieces.len()) {
            ([], _) if round.filling.is_empty() => say!("No part meets it."),
            ([], _) => Prose::default(),
            ([only], _) if has_polyhedra(round) && !round.answer.is_empty() => {
                say!("{} covers it alone.", self.cell(only)?)
            }
            _ if has_polyhedra(round) && !round.answer.is_empty() => {
                say!("Cut along the constraints of the parts: no piece outside them all has a point.")
            }
            _ if has_polyhedra(round) => {
                say!("Cut along the constraints of the parts: a piece outside them all has a point.")
            }
            (_, 0) if !round.filling.is_empty() => say!("The smaller parts cannot cover {}.", whole),
            ([_], 0) => say!("One smaller part cannot cover {}.", whole),
            (_, 0) if shares.as_ref().is_some_and(|shares| shares.are_enough) => {
                say!("Even so, these parts cannot cover {}.", whole)
            }
            (_, 0) => say!("These parts cannot cover {}.", whole),
            _ => say!(
                "The parts might cover {}, so split it into {}.",
                whole,
                Prose::list(pieces.iter().map(Sayable::said))
            ),
        };
        let mut prose = filled.then(shares.map(|shares| shares.prose).unwrap_or_default()).then(ending);
        if by_fibre
            && round.parent.is_some()
            && !round.answer.is_empty()
            && round.filling.first() != Some(&round.cell)
        {
            prose = prose.then(say!(
                "This piece's fibre is covered where {}.",
                self.printer.union(round.answer.cells())?
            ));
        }
        let (cell, answer) = (self.cell(&round.cell)?, self.cells(round.answer.cells())?);
        Ok(Round { parent: round.parent, cell, parts, pieces, answer, prose })
    }

    /// The sum of the shares of the parts that have an index.
    fn shares(&self, notes: &[Note]) -> Result<Option<ShareSum>, Limit> {
        let mut indices: Vec<&Int> = notes.iter().filter_map(|note| note.index.as_ref()).collect();
        if !(2..=MOST_SHARES).contains(&indices.len()) || indices.iter().any(|index| index.bits() > 32) {
            return Ok(None);
        }
        indices.sort_unstable();
        let total: Rational = indices.iter().map(|&index| Rational::new(Int::ONE, index.clone())).sum();
        let terms: Vec<String> = indices.iter().map(|index| format!("1/{index}")).collect();
        let sum = format!("{} = {}", terms.join(" + "), self.printer.fraction(&total)?);
        let prose = say!("The shares add up to {}.", Prose::whole(&sum, &sum));
        Ok(Some(ShareSum { prose, are_enough: total >= Rational::from(Int::ONE) }))
    }

    fn reason(&self, reason: Dropped, round: &Logged, part: &AnyCell) -> Prose {
        match reason {
            Dropped::Thin if part.propositions().len() > round.cell.propositions().len() => {
                match part.lattice() {
                    Some(_) => say!("it needs one more proposition to be true, or has too few dimensions"),
                    None => say!("it needs one more proposition to be true"),
                }
            }
            Dropped::Thin => say!("it has too few dimensions"),
            Dropped::SharesTooSmall if round.others.len() == 1 => say!("no other part makes up the rest"),
            Dropped::SharesTooSmall => say!("the shares of the parts still in play add up to less than 1"),
            Dropped::IndexTooLarge { parts } => {
                let least = Prose::whole(&format!("1/2^{}", parts - 1), &format!("1/2^{{{}}}", parts - 1));
                say!("a cover by {} never needs a share below {}", Prose::count(parts, "part"), least)
            }
            Dropped::LargePrime { parts } => {
                say!(
                    "a cover by {} parts never needs a share whose denominator has a prime factor above {}",
                    parts,
                    parts
                )
            }
            Dropped::PrimeSharesTooSmall { prime } => {
                say!(
                    "the parts whose denominator has the factor {} are too few for a cover to need any of them",
                    prime
                )
            }
            Dropped::MissesAnEnd { variable } => {
                let name = self.printer.name(variable);
                say!(
                    "it misses one end of the range of {}, and parts that cover that end cover the rest too",
                    name
                )
            }
        }
    }
}
