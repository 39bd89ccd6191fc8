//! The step of ∃: each cell's shadow, less the fibres that the next layer covers.

use super::covering::asked;
use super::prose::{Said, say};
use super::{Projection, Prose, Shadow};
use crate::arith::Var;
use crate::budget::Limit;
use crate::sdf::{Layer, Purpose};
use crate::solve;
use crate::view::layers::Frame;

/// With more shadows than this, the prose only counts them.
const MOST_TOLD: usize = 2;

impl Frame<'_> {
    /// This is the frame of the step's input.
    pub(super) fn projection(&self, along: &[Var], step: &solve::Step) -> Result<(Projection, Prose), Limit> {
        let names = Prose::list(along.iter().map(|&variable| self.printer.name(variable).said()));
        let (mut shadows, mut told) = (Vec::new(), Prose::default());
        for (purpose, rounds) in asked(&step.events) {
            let (Purpose::Shadow { layer, shadow }, round) = (purpose, &rounds[0]) else { continue };
            let covered = round.answer.meet(&Layer::from(round.cell.clone()), self.printer.budget)?;
            let shadow = Shadow {
                layer: *layer,
                cell: self.cell(&round.cell)?,
                shadow: self.cell(shadow)?,
                taken: self.cells(round.answer.cells())?,
                covered: self.cells(covered.cells())?,
            };
            if shadows.len() < MOST_TOLD {
                let cast =
                    if shadow.shadow.text() == "true" { say!("everything") } else { shadow.shadow.said() };
                let start = say!("The shadow of {} is {}", shadow.cell, cast);
                told = told.then(match (round.answer.cells(), round.filling.len() + round.others.len()) {
                    (_, 0) => say!("{}.", start),
                    ([], _) => say!("{}, and layer {} covers no fibre wholly.", start, layer + 1),
                    (taken, _) => {
                        let taken = self.printer.union(taken)?;
                        say!("{}, less {}, where layer {} covers the whole fibre.", start, taken, layer + 1)
                    }
                });
            }
            shadows.push(shadow);
        }
        let losing = shadows.iter().filter(|shadow| !shadow.taken.is_empty()).count();
        let prose = match shadows.len() {
            0 => say!("Step {} holds nowhere, so no value of {} helps.", step.inputs[0] + 1, names),
            1 => say!("Project {} away.", names).then(told),
            2..=MOST_TOLD => {
                say!("Project {} away.", names).then(told).then(say!("The result is their union."))
            }
            many => say!(
                "Project {} away. The {} cells of odd layers each cast a shadow, {}. The result is their union.",
                names,
                many,
                match losing {
                    0 => say!("and none has a fibre that the next layer covers wholly"),
                    _ => say!(
                        "and from {} of these the fibres that the next layer covers wholly are taken",
                        losing
                    ),
                }
            ),
        };
        let along = along.iter().map(|&variable| self.name(variable)).collect();
        Ok((Projection { along, shadows }, prose))
    }
}
