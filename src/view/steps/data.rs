//! The steps of a computation, as `explain` returns them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Conflict, Prose};
use crate::error::Span;
use crate::theory::VariableSort;
use crate::view::{Cell, Layer, Point, Region, Solution};

/// A solution and the computation that found it. In JSON the solution's fields stand beside `steps`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Explanation {
    /// The answer.
    #[serde(flatten)]
    pub solution: Solution,
    /// Each stands after those that it uses. The last has the answer's layers.
    pub steps: Vec<Step>,
    /// Why there is no solution. None if there is one, or if a minimal set of conjuncts is too much work to find.
    pub conflict: Option<Conflict>,
    /// The steps, written out.
    pub handouts: Handouts,
}

/// A derivation to paste into notes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Handouts {
    /// In Markdown with tables.
    pub markdown: String,
    /// In LaTeX, for the body of a document. It needs no package.
    pub latex: String,
}

/// What a step does. `∀` is three steps: `not`, `exists`, `not`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rule {
    /// True or false, whatever the variables are.
    Constant,
    /// Solves one atom, or all the atoms of a conjunction together.
    System,
    /// Puts ⊤ in front of a chain, or takes it off.
    Not,
    /// Both inputs hold.
    And,
    /// At least one input holds.
    Or,
    /// The second input holds wherever the first does.
    Implies,
    /// The inputs agree.
    Iff,
    /// Just one input holds.
    Xor,
    /// The first input holds and the second does not.
    Except,
    /// Projects variables away.
    Exists,
    /// Writes the same set in layers that are easier to read. Only beyond the paper's theories.
    Layout,
}

/// One line of a step's working.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Line {
    /// What was done, with the formula's own numbers.
    pub prose: Prose,
    /// Whose method it is.
    pub reference: String,
}

/// A sentence of a working by hand, and the mathematics that it leads to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Passage {
    /// Empty where the lines of the passage before go on.
    pub prose: Prose,
    /// Aligned lines, or a matrix. The text is for a font of fixed width, and does not read back as a formula.
    pub display: Option<Written>,
}

/// One operation on chains.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Step {
    /// Where its subformula stands in the source.
    pub span: Span,
    /// The subformula that it solves, which reads back over `variables`.
    pub formula: Written,
    /// What it does.
    pub rule: Rule,
    /// The positions, from 0, of the steps whose chains it takes. Prose counts steps from 1.
    pub inputs: Vec<usize>,
    /// What its vectors range over: the subformula's free variables, and perhaps a few of its
    /// context. A bound variable is renamed where it would hide another.
    pub variables: Vec<String>,
    /// Those of the variables that are true or false, not numbers.
    pub propositions: Vec<String>,
    /// What each of the variables ranges over, by name.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, VariableSort>"))]
    pub sorts: BTreeMap<String, VariableSort>,
    /// The chain that it gives.
    pub layers: Vec<Layer>,
    /// That chain as a formula.
    pub result: Written,
    /// A solution of that chain, unless it has none or none is quickly found.
    pub model: Option<Point>,
    /// What happened.
    pub prose: Prose,
    /// The place in the paper (LMCS 22(1:21), 2026) that it stands on; or `Not in the paper`, and whose it is.
    pub reference: String,
    /// For the rule `exists` on polyhedra: the cuts, the bounds that meet, and the splits by residues.
    pub working: Vec<Line>,
    /// Its equations or congruences, solved as a textbook would from the numbers that were typed.
    #[serde(rename = "byHand")]
    pub by_hand: Vec<Passage>,
    /// For the rule `system`.
    pub system: Option<System>,
    /// For a connective with two inputs.
    pub table: Option<Table>,
    /// For the rule `exists`.
    pub projection: Option<Projection>,
    /// The covering questions that it asked. Under `exists` their vectors follow the input's variables.
    pub questions: Vec<Question>,
    /// How many more it asked. Those that changed the result are the last to be left out.
    #[serde(rename = "questionsLeftOut")]
    pub questions_left_out: usize,
}

/// A formula in two notations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Written {
    /// In the formula language.
    pub text: String,
    /// In LaTeX.
    pub latex: String,
}

/// Atoms solved together. The base and periods are those of the step's one cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct System {
    /// As they were read.
    pub atoms: Vec<Written>,
    /// Their canonical form: no two equations or congruences end in the same variable.
    pub rows: Vec<Written>,
    /// Where there is no solution: the position of an atom that cannot hold, alone or with those before it.
    pub conflict: Option<usize>,
}

/// How a connective turns its inputs' depths into the result's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Table {
    /// `depths[u][v]` is the depth, before tightening, of a point whose depths in the inputs are u and v.
    pub depths: Vec<Vec<usize>>,
    /// The points of each entry, unless the table is large.
    pub regions: Option<Vec<Vec<Region>>>,
    /// The layers that the table gives, where tightening then changed them.
    pub untightened: Option<Vec<Layer>>,
}

/// The shadows whose union is an `exists` step's result. Vectors follow the variables of its input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Projection {
    /// The variables that are projected away.
    pub along: Vec<String>,
    /// One for each cell of an odd layer. A polyhedron has one for each cell of the shadow of each piece that it was cut into.
    pub shadows: Vec<Shadow>,
}

/// What one cell adds to a projection: `shadow` less `taken`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Shadow {
    /// The cell's layer, from 1.
    pub layer: usize,
    /// The cell.
    pub cell: Cell,
    /// Its projection.
    pub shadow: Cell,
    /// The projection of `covered`: the paper's relative universal projection.
    pub taken: Vec<Cell>,
    /// The cell's fibres that lie wholly in the next layer.
    pub covered: Vec<Cell>,
}

/// Why a covering question was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Purpose {
    /// A cell goes if the next layer covers it.
    Tighten,
    /// A first layer that covers ⊤ comes off.
    Negate,
    /// One cell replaces several that cover it.
    Coalesce,
    /// The fibres that the next layer covers are taken from a shadow.
    Shadow,
}

/// Whether some cells cover another, or for a shadow which of its fibres they cover.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Question {
    /// Why it was asked.
    pub purpose: Purpose,
    /// The question and its answer.
    pub prose: Prose,
    /// The place in the paper that it stands on.
    pub reference: String,
    /// The first is about the cell itself, and the others about pieces of it.
    pub rounds: Vec<Round>,
    /// How many more rounds it took.
    #[serde(rename = "roundsLeftOut")]
    pub rounds_left_out: usize,
    /// A point of the cell that no part holds.
    pub uncovered: Option<Point>,
}

/// A covering question about one cell or piece.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Round {
    /// The position of the round whose cell was split to give this one.
    pub parent: Option<usize>,
    /// What is to be covered.
    pub cell: Cell,
    /// What the covering cells have of it.
    pub parts: Vec<Part>,
    /// What it was split into. Once one piece is wholly uncovered, the later ones get no round.
    pub pieces: Vec<Cell>,
    /// The projection of the fibres that are covered: ⊤ or nothing, unless the purpose is a shadow.
    pub answer: Vec<Cell>,
    /// What happened.
    pub prose: Prose,
}

/// The meet of a covering cell with the cell to be covered.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Part {
    /// That meet.
    pub cell: Cell,
    /// How much it holds of a fibre that it meets: `1`, `1/3`, or `0` for a thin part. A smaller box has no share, nor has a part that needs more propositions.
    pub share: Option<String>,
    /// Why it cannot help to cover, if it cannot.
    pub dropped: Option<Prose>,
}
