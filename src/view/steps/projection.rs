//! The step of ∃: each cell's shadow, less the fibres that the next layer covers.

use super::prose::{Said, say};
use super::{Projection, Prose, Shadow};
use crate::arith::Var;
use crate::budget::Limit;
use crate::sdf::{Event, Layer, Purpose};
use crate::solve;
use crate::theory::{AnyCell, Casting};
use crate::view::layers::Frame;

/// With more shadows than this, the prose only counts them.
const MOST_TOLD: usize = 2;

/// What one cell adds to a projection.
struct Cast<'a> {
    depth: usize,
    cell: &'a AnyCell,
    shadow: &'a AnyCell,
    taken: &'a [AnyCell],
    /// Whether the next layer was asked about fibres that it meets.
    was_met: bool,
    /// Whether the cell casts other shadows too.
    is_one_of_several: bool,
    /// The cell and its shadow count only where these are false, which is outside the `exclusions`.
    false_propositions: &'a [Var],
    exclusions: Vec<AnyCell>,
}

/// What a step logged of the shadows of polyhedra.
pub(super) fn castings(step: &solve::WalkStep) -> impl Iterator<Item = &Casting> {
    step.events.iter().filter_map(|event| if let Event::Cast(casting) = event { Some(casting) } else { None })
}

fn casts(step: &solve::WalkStep) -> Vec<Cast<'_>> {
    let mut casts = Vec::new();
    for event in &step.events {
        match event {
            Event::Question { purpose: Purpose::Shadow { layer, shadow }, rounds } => casts.push(Cast {
                depth: *layer,
                cell: &rounds[0].cell,
                shadow,
                taken: rounds[0].answer.cells(),
                was_met: rounds[0].filling.len() + rounds[0].others.len() > 0,
                is_one_of_several: false,
                false_propositions: &[],
                exclusions: Vec::new(),
            }),
            Event::Cast(Casting { depth, remnants, taken, .. }) => {
                for remnant in remnants {
                    casts.extend(remnant.shadows.iter().map(|shadow| Cast {
                        depth: *depth,
                        cell: &remnant.cell,
                        shadow,
                        taken,
                        was_met: !taken.is_empty(),
                        is_one_of_several: remnant.shadows.len() > 1,
                        false_propositions: &remnant.false_propositions,
                        exclusions: remnant.exclusions(),
                    }));
                }
            }
            Event::Question { .. } | Event::Table { .. } | Event::Tighten { .. } => {}
        }
    }
    casts
}

impl Frame<'_> {
    /// This is the frame of the step's input.
    pub(super) fn projection(
        &self,
        along: &[Var],
        step: &solve::WalkStep,
    ) -> Result<(Projection, Prose), Limit> {
        let names = Prose::list(along.iter().map(|&variable| self.printer.name(variable).said()));
        let (mut shadows, mut told, budget) = (Vec::new(), Prose::default(), self.printer.budget);
        for cast in casts(step) {
            let taken = [cast.taken, &cast.exclusions].concat();
            let covered = Layer::new(cast.taken.to_vec(), budget)?.meet(&cast.cell.clone().into(), budget)?;
            let shadow = Shadow {
                layer: cast.depth,
                cell: self.cell(cast.cell)?,
                shadow: self.cell(cast.shadow)?,
                taken: self.cells(&taken)?,
                covered: self.cells(covered.cells())?,
            };
            if shadows.len() < MOST_TOLD {
                told = told.then(self.sentence(&cast)?);
            }
            shadows.push(shadow);
        }
        let losing = shadows.iter().filter(|shadow| !shadow.taken.is_empty()).count();
        let opening = say!("Project {} away.", names);
        let prose = match shadows.len() {
            0 => say!("Step {} holds nowhere, so no value of {} helps.", step.inputs[0] + 1, names),
            1 => opening.then(told),
            2..=MOST_TOLD => opening.then(told).then(say!("The result is their union.")),
            many if castings(step).next().is_some() => opening.then(say!(
                "What is left of the odd layers casts {} shadows{}. The result is their union.",
                many,
                match losing {
                    0 => Prose::default(),
                    _ => say!(", and from {} of these a part is taken", losing),
                }
            )),
            many => opening.then(say!(
                "The {} cells of odd layers each cast a shadow, {}. The result is their union.",
                many,
                match losing {
                    0 => say!("and none has a fibre that the next layer covers wholly"),
                    _ => say!(
                        "and from {} of these the fibres that the next layer covers wholly are taken",
                        losing
                    ),
                }
            )),
        };
        let along = along.iter().map(|&variable| self.name(variable)).collect();
        Ok((Projection { along, shadows }, prose))
    }

    fn sentence(&self, cast: &Cast) -> Result<Prose, Limit> {
        let cell = self.with_false(cast.cell, cast.false_propositions)?;
        let shadow = match cast.shadow.is_top() && cast.false_propositions.is_empty() {
            true => say!("everything"),
            false => self.with_false(cast.shadow, cast.false_propositions)?,
        };
        let opening = if cast.is_one_of_several { "Part of the" } else { "The" };
        let (start, next) = (say!("{} shadow of {} is {}", opening, cell, shadow), cast.depth + 1);
        Ok(match cast.taken {
            _ if !cast.was_met => say!("{}.", start),
            [] => say!("{}, and layer {} covers no fibre wholly.", start, next),
            taken => say!(
                "{}, less {}, where layer {} covers the whole fibre.",
                start,
                self.printer.union(taken)?,
                next
            ),
        })
    }
}
