//! The step that writes the same set in layers that are easier to read.

use super::Prose;
use crate::budget::Limit;
use crate::sdf::Chain;
use crate::theory::AnyCell;
use crate::view::layers::Frame;
use crate::view::prose::say;

impl Frame<'_> {
    /// What became of the chain of step `input`.
    pub(super) fn layout(
        &self,
        input: usize,
        before: &Chain<AnyCell>,
        after: &Chain<AnyCell>,
    ) -> Result<Prose, Limit> {
        let size = |chain: &Chain<AnyCell>| {
            say!(
                "{} in {}",
                Prose::count(chain.cells().count(), "cell"),
                Prose::count(chain.layers().len(), "layer")
            )
        };
        let opening = say!("Lay out the set of step {} afresh, which has {}.", input + 1, size(before));
        let how = match after.layers() {
            [hull, excess, rest @ ..] if hull.cells().len() == 1 => {
                let excess = self.printer.union(excess.cells())?;
                let back = if rest.is_empty() { "" } else { ", but for what the later layers put back" };
                say!(
                    "It lies in the one cell {}, which has {} too much{}.",
                    self.cell(&hull.cells()[0])?,
                    excess,
                    back
                )
            }
            [only] if only.cells().len() == 1 => {
                say!("All of it is the one cell {}.", self.cell(&only.cells()[0])?)
            }
            _ => {
                say!("Widening its cells, listing its points or splitting by residues gives {}.", size(after))
            }
        };
        Ok(opening.then(how).then(say!("The set is the same, and this is easier to read.")))
    }
}
