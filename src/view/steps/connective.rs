//! The steps of negation and of the connectives with two inputs.

use super::covering::asked;
use super::{Prose, Rule, Table};
use crate::budget::Limit;
use crate::sdf::{Chain, Event, Layer, Purpose};
use crate::solve;
use crate::theory::AnyCell;
use crate::view::Region;
use crate::view::layers::Frame;
use crate::view::prose::say;

/// A larger table has no regions.
const MOST_REGIONS: usize = 49;
/// Nor has one whose regions take more work than this to write: some tens of milliseconds.
const WORK_FOR_REGIONS: u64 = 10_000_000;

/// What negation did to the chain of step `input`.
pub(super) fn negation(input: usize, before: &Chain<AnyCell>, after: &Chain<AnyCell>) -> Prose {
    let (step, layers) = (input + 1, Prose::count(before.layers().len(), "layer"));
    match (before.layers().len(), after.layers().len()) {
        (0, _) => {
            say!("Step {} holds nowhere, so its negation is the one layer ⊤, which holds everything.", step)
        }
        (_, 0) => say!("Step {} holds everywhere, so its negation has no layers.", step),
        (before, after) if after > before => say!(
            "The layer ⊤, which holds everything, goes in front of the {} of step {}. Every depth rises by one, so in and out change places.",
            layers,
            step
        ),
        _ => say!(
            "The first layer of step {} holds everything, so it comes off. Every depth falls by one, so in and out change places.",
            step
        ),
    }
}

impl Frame<'_> {
    pub(super) fn table(
        &self,
        rule: Rule,
        step: &solve::WalkStep,
        all: &[solve::WalkStep],
    ) -> Result<(Table, Prose), Limit> {
        let [Event::Table { depths }, Event::Tighten { layers }, ..] = &step.events[..] else {
            return Err(Limit::SelfCheck);
        };
        let (first, second) = (step.inputs[0] + 1, step.inputs[1] + 1);
        let (left, right) = (&all[first - 1].chain, &all[second - 1].chain);
        self.printer.charge(8 * depths.len() * depths[0].len())?;
        let mut regions = None;
        if depths.len() * depths[0].len() <= MOST_REGIONS {
            let row = |u| (0..depths[0].len()).map(|v| self.entry([(left, u), (right, v)])).collect();
            regions =
                self.printer.budget.attempt(WORK_FOR_REGIONS, || (0..depths.len()).map(row).collect())?;
        }
        let filled = &layers[..layers.iter().take_while(|layer| !layer.is_empty()).count()];
        let untightened = (filled != step.chain.layers()).then(|| self.layers(filled)).transpose()?;
        let holds = match rule {
            Rule::And => "both are odd",
            Rule::Or => "at least one is odd",
            Rule::Implies => "the first is even or the second is odd",
            Rule::Iff => "both are odd or both are even",
            Rule::Xor => "just one is odd",
            _ => "the first is odd and the second is even",
        };
        let mut prose = say!(
            "A point has one depth in step {} and one in step {}, and is a solution when {}. The {} × {} table turns each pair into one depth, odd for the solutions",
            first,
            second,
            holds,
            depths.len(),
            depths[0].len()
        );
        prose = match (layers.len(), filled.len()) {
            (0, _) => say!("{}; here none is odd, so there are no layers.", prose),
            (_, 0) => say!("{}; but no point gets beyond depth 0, so there are no layers.", prose),
            (deepest, reached) if reached < deepest => {
                say!(
                    "{}; no point reaches depth {}, which leaves {}.",
                    prose,
                    reached + 1,
                    Prose::count(reached, "layer")
                )
            }
            (deepest, _) => say!("{}, and gives {}.", prose, Prose::count(deepest, "layer")),
        };
        if untightened.is_some() {
            prose = prose.then(self.tightening(step, filled.len())?);
        }
        Ok((Table { depths: depths.clone(), regions, untightened }, prose))
    }

    /// The points that have just these depths in two chains.
    fn entry(&self, depths: [(&Chain<AnyCell>, usize); 2]) -> Result<Region, Limit> {
        let budget = self.printer.budget;
        let [left, right] = depths.map(|(chain, depth)| match depth {
            0 => AnyCell::top().into(),
            _ => chain.layers()[depth - 1].clone(),
        });
        let deeper =
            depths.iter().filter_map(|(chain, depth)| chain.layers().get(*depth)).flat_map(Layer::cells);
        let layers = vec![left.meet(&right, budget)?, Layer::new(deeper.cloned().collect(), budget)?];
        self.region(&Chain::from_layers(layers, budget)?)
    }

    /// What tightening and coalescing did to this many layers.
    fn tightening(&self, step: &solve::WalkStep, before: usize) -> Result<Prose, Limit> {
        let (mut removed, mut merged) = (Vec::new(), Vec::new());
        for (purpose, rounds) in asked(&step.events).filter(|(_, rounds)| !rounds[0].answer.is_empty()) {
            let list = if matches!(purpose, Purpose::Coalesce) { &mut merged } else { &mut removed };
            let cell = &rounds[0].cell;
            let said = if cell.is_top() { say!("⊤") } else { say!("{}", self.printer.cell(cell)?) };
            let said = if let Purpose::Tighten { layer } = purpose {
                say!("{} from layer {}", said, layer)
            } else {
                said
            };
            self.printer.budget.spend(list.len() as u64)?;
            if !list.contains(&said) {
                list.push(said);
            }
        }
        let mut prose = Prose::default();
        if !removed.is_empty() {
            let them = if removed.len() == 1 { "it" } else { "each" };
            prose = say!(
                "Tightening removes {}, since the next layer covers {}.",
                Prose::list(removed.into_iter()),
                them
            );
            if before > 2 {
                prose = prose.then(say!("Whatever a deeper layer put back there moves up two layers."));
            }
        }
        if !merged.is_empty() {
            prose = prose.then(say!(
                "Cells that together fill a larger one merge into it, which gives {}.",
                Prose::list(merged.into_iter())
            ));
        }
        Ok(match step.chain.layers().len() {
            after if after == before => prose,
            0 => prose.then(say!("No layer is left.")),
            after => prose.then(say!("That leaves {}.", Prose::count(after, "layer"))),
        })
    }
}
