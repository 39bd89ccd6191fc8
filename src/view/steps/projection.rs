//! The step of ∃: each cell's shadow, less the fibres that the next layer covers.

use super::{Projection, Prose, Shadow};
use crate::arith::Var;
use crate::budget::Limit;
use crate::sdf::{Event, Layer, Purpose};
use crate::solve;
use crate::theory::{AnyCell, CellProjection};
use crate::view::layers::Frame;
use crate::view::prose::{Sayable, say};

/// With more shadows than this, the prose only counts them.
const MOST_TOLD: usize = 2;

/// What one cell adds to a projection.
struct Contribution<'a> {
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
pub(super) fn projections(step: &solve::WalkStep) -> impl Iterator<Item = &CellProjection> {
    step.events
        .iter()
        .filter_map(|event| if let Event::Projected(projection) = event { Some(projection) } else { None })
}

fn contributions(step: &solve::WalkStep) -> Vec<Contribution<'_>> {
    let mut contributions = Vec::new();
    for event in &step.events {
        match event {
            Event::Question { purpose: Purpose::Shadow { layer, shadow }, rounds } => {
                contributions.push(Contribution {
                    depth: *layer,
                    cell: &rounds[0].cell,
                    shadow,
                    taken: rounds[0].answer.cells(),
                    was_met: rounds[0].filling.len() + rounds[0].others.len() > 0,
                    is_one_of_several: false,
                    false_propositions: &[],
                    exclusions: Vec::new(),
                })
            }
            Event::Projected(CellProjection { depth, remnants, taken, .. }) => {
                for remnant in remnants {
                    contributions.extend(remnant.shadows.iter().map(|shadow| Contribution {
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
    contributions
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
        for contribution in contributions(step) {
            let taken = [contribution.taken, &contribution.exclusions].concat();
            let covered = Layer::new(contribution.taken.to_vec(), budget)?
                .meet(&contribution.cell.clone().into(), budget)?;
            let shadow = Shadow {
                layer: contribution.depth,
                cell: self.cell(contribution.cell)?,
                shadow: self.cell(contribution.shadow)?,
                taken: self.cells(&taken)?,
                covered: self.cells(covered.cells())?,
            };
            if shadows.len() < MOST_TOLD {
                told = told.then(self.sentence(&contribution)?);
            }
            shadows.push(shadow);
        }
        let losing = shadows.iter().filter(|shadow| !shadow.taken.is_empty()).count();
        let opening = say!("Project {} away.", names);
        let prose = match shadows.len() {
            0 => say!("Step {} holds nowhere, so no value of {} helps.", step.inputs[0] + 1, names),
            1 => opening.then(told),
            2..=MOST_TOLD => opening.then(told).then(say!("The result is their union.")),
            many if projections(step).next().is_some() => opening.then(say!(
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
        let prose = match losing > 0 && projections(step).next().is_none() {
            true => {
                prose.then(say!("What a shadow loses is the next layer's relative universal projection."))
            }
            false => prose,
        };
        let along = along.iter().map(|&variable| self.name(variable)).collect();
        Ok((Projection { along, shadows }, prose))
    }

    fn sentence(&self, contribution: &Contribution) -> Result<Prose, Limit> {
        let cell = self.with_false(contribution.cell, contribution.false_propositions)?;
        let shadow = match contribution.shadow.is_top() && contribution.false_propositions.is_empty() {
            true => say!("everything"),
            false => self.with_false(contribution.shadow, contribution.false_propositions)?,
        };
        let opening = if contribution.is_one_of_several { "Part of the" } else { "The" };
        let (start, next) = (say!("{} shadow of {} is {}", opening, cell, shadow), contribution.depth + 1);
        Ok(match contribution.taken {
            _ if !contribution.was_met => say!("{}.", start),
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
