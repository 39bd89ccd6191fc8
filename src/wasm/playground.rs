//! What only the playground calls. None of it is promised to users of the package.

use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;

use super::{argument, read_options, reply, text};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::options::Options;
use crate::view::answers::table::ValueTable;
use crate::view::asking::{Asked, ParameterInquiry};
use crate::view::forms::other_form;
use crate::view::play::play;
use crate::view::plot::{Figure, Loaded, extremes, space, under_exists};
use crate::view::reasons::why::why;
use crate::view::standalone::PrintedSet;
use crate::view::steps::layerwise::layerwise;

const HELP: &str = "this class is internal to the playground";
/// A window's work is cut short well before the user would give up on it.
const WINDOW_SECONDS: f64 = 1.0;

/// The playground's own functions, which may change in any release.
/// @internal
#[wasm_bindgen]
#[derive(Default)]
pub struct Playground {
    loaded: Option<Loaded>,
    figure: Option<Figure>,
    /// The last one, whose formula serves all the values of a slider.
    table: Option<(ParameterInquiry, ValueTable)>,
}

#[wasm_bindgen]
impl Playground {
    /// Has no figure until one is prepared.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Playground {
        Playground::default()
    }

    /// `solve`, with the first line of the answer where that comes from the same solving.
    #[wasm_bindgen(js_name = solveWithLead, unchecked_return_type = "LedSolution | Failure")]
    pub fn solve_with_lead(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::calls::solve_with_lead(source, &read_options(options)?))
    }

    /// The first line of the answer alone, to any question.
    #[wasm_bindgen(unchecked_return_type = "Lead | Failure")]
    pub fn lead(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::calls::lead(source, &read_options(options)?))
    }

    /// Why the source has no solution, or why none is better than this optimum.
    #[wasm_bindgen(unchecked_return_type = "Why | Failure")]
    pub fn why(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "string | null")] optimum: Option<String>,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| why(source, optimum.as_deref(), &read_options(options)?))
    }

    /// The body of a sentence's outer quantifiers, solved; null if it has none.
    #[wasm_bindgen(unchecked_return_type = "Body | Failure | null")]
    pub fn body(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] source: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::view::plot::body(&text(&source)?, &read_options(options)?))
    }

    /// The body of the ∃ that a formula starts with, solved; null if it starts with none.
    #[wasm_bindgen(js_name = underExists, unchecked_return_type = "Solution | Failure | null")]
    pub fn under_exists(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| under_exists(source, &read_options(options)?))
    }

    /// The same set as a DNF or as a plain union, with the first `most` of its pieces.
    #[wasm_bindgen(unchecked_return_type = "OtherForm | Failure")]
    pub fn form(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "FormKind")] kind: JsValue,
        most: usize,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| other_form(source, argument(kind, HELP)?, most, &read_options(options)?))
    }

    /// The size of the formula's chain, and the work of finding it.
    #[wasm_bindgen(unchecked_return_type = "Cost | Failure")]
    pub fn cost(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::view::cost::cost(source, &read_options(options)?))
    }

    /// The ∃ at this step of `explain`, layer by layer; null if the step is no ∃.
    #[wasm_bindgen(unchecked_return_type = "Layerwise | Failure | null")]
    pub fn layerwise(
        &self,
        source: &str,
        step: usize,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| layerwise(source, step, &read_options(options)?))
    }

    /// A solution set as three sources that need no option to be read back.
    #[wasm_bindgen(unchecked_return_type = "Standalone | Failure")]
    pub fn standalone(&self, #[wasm_bindgen(unchecked_param_type = "PrintedSet")] set: JsValue) -> JsValue {
        reply(|| Ok(argument::<PrintedSet>(set, HELP)?.standalone()))
    }

    /// `compare`, where the second source has the numbers and the definitions of the first.
    #[wasm_bindgen(js_name = compareAbout, unchecked_return_type = "Comparison | Failure")]
    pub fn compare_about(
        &self,
        first: &str,
        second: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::calls::compare_about(first, second, &read_options(options)?))
    }

    /// `solve` of the second source, as `compareAbout` reads it.
    #[wasm_bindgen(js_name = solveAbout, unchecked_return_type = "Solution | Failure")]
    pub fn solve_about(
        &self,
        first: &str,
        second: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::calls::solve_about(first, second, &read_options(options)?))
    }

    /// `parse` of the second source, which may use the definitions of the first.
    #[wasm_bindgen(js_name = parseAbout, unchecked_return_type = "Parsed | Failure")]
    pub fn parse_about(
        &self,
        first: &str,
        second: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| crate::syntax::parse_about(first, second, &read_options(options)?))
    }

    /// How many solutions or non-solutions there are.
    #[wasm_bindgen(unchecked_return_type = "Count | Failure")]
    pub fn count(&self, #[wasm_bindgen(unchecked_param_type = "Asked")] asked: JsValue) -> JsValue {
        reply(|| argument::<Asked>(asked, HELP)?.count())
    }

    /// The first solutions or non-solutions.
    #[wasm_bindgen(unchecked_return_type = "List | Failure")]
    pub fn list(&self, #[wasm_bindgen(unchecked_param_type = "Asked")] asked: JsValue) -> JsValue {
        reply(|| argument::<Asked>(asked, HELP)?.list())
    }

    /// The least and the greatest value of each of the first numbers.
    #[wasm_bindgen(unchecked_return_type = "Optima[] | Failure")]
    pub fn ranges(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Asked")] asked: JsValue,
        most: usize,
    ) -> JsValue {
        reply(|| argument::<Asked>(asked, HELP)?.ranges(most))
    }

    /// The least and the greatest value of a term.
    #[wasm_bindgen(unchecked_return_type = "Reach | Failure")]
    pub fn reach(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Asked")] asked: JsValue,
        term: &str,
    ) -> JsValue {
        reply(|| argument::<Asked>(asked, HELP)?.reach(term))
    }

    /// The first line of the answer to a question in parameters.
    #[wasm_bindgen(js_name = leadOf, unchecked_return_type = "Lead | Failure")]
    pub fn lead_of(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ParameterInquiry")] inquiry: JsValue,
    ) -> JsValue {
        reply(|| argument::<ParameterInquiry>(inquiry, HELP)?.lead())
    }

    /// The ranges of a question's parameters, and its answer where their sliders start.
    #[wasm_bindgen(unchecked_return_type = "Tabulation | Failure")]
    pub fn tabulation(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ParameterInquiry")] inquiry: JsValue,
    ) -> JsValue {
        reply(|| {
            let (table, budget) = self.table(inquiry)?;
            Ok(table.tabulation(&budget)?)
        })
    }

    /// Its answer at each of these values of the parameters.
    #[wasm_bindgen(unchecked_return_type = "TableValue[] | Failure")]
    pub fn readings(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ParameterInquiry")] inquiry: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Point[]")] points: JsValue,
    ) -> JsValue {
        reply(|| {
            let (table, budget) = self.table(inquiry)?;
            table.readings(&argument::<Vec<BTreeMap<String, String>>>(points, HELP)?, &budget)
        })
    }

    /// Where its formula may change along the first parameter.
    #[wasm_bindgen(unchecked_return_type = "string[] | Failure")]
    pub fn borders(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ParameterInquiry")] inquiry: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Point")] others: JsValue,
    ) -> JsValue {
        reply(|| self.table(inquiry)?.0.borders(&argument(others, HELP)?))
    }

    /// The game on a sentence after the reader's moves; null if no quantifier leads it.
    #[wasm_bindgen(unchecked_return_type = "Play | Failure | null")]
    pub fn play(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "string[][]")] moves: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> JsValue {
        reply(|| play(source, &argument::<Vec<Vec<String>>>(moves, HELP)?, &read_options(options)?))
    }

    /// Keeps the layers that `prepare` is about. Gives the corners and rays of those cells that have any.
    #[wasm_bindgen(unchecked_return_type = "Extremes[] | Failure")]
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "LoadRequest")] request: JsValue,
    ) -> JsValue {
        (self.loaded, self.figure) = (None, None);
        reply(|| {
            let budget = Options::default().budget();
            let loaded = self.loaded.insert(Loaded::new(&argument(request, HELP)?, &budget)?);
            Ok(extremes(loaded, &budget)?)
        })
    }

    /// Sets the figure that `scene` and `probe` are about.
    #[wasm_bindgen(unchecked_return_type = "Outline | Failure")]
    pub fn prepare(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "FigureRequest")] request: JsValue,
    ) -> JsValue {
        self.figure = None;
        reply(|| {
            let (figure, outline) =
                Figure::new(self.loaded()?, &argument(request, HELP)?, &Options::default().budget())?;
            self.figure = Some(figure);
            Ok(outline)
        })
    }

    /// What lies in a window.
    #[wasm_bindgen(unchecked_return_type = "Scene | Failure")]
    pub fn scene(&self, #[wasm_bindgen(unchecked_param_type = "SceneRequest")] request: JsValue) -> JsValue {
        reply(|| self.figure()?.scene(&argument(request, HELP)?, &window_budget()))
    }

    /// The point meant by a place in pixels from the window's centre, and the cells and atoms that hold there.
    #[wasm_bindgen(unchecked_return_type = "Probe | Failure")]
    pub fn probe(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ViewportRequest")] viewport: JsValue,
        x: f64,
        y: f64,
        #[wasm_bindgen(unchecked_param_type = "number[]")] atoms: JsValue,
    ) -> JsValue {
        reply(|| {
            self.figure()?.probe(
                &argument(viewport, HELP)?,
                [x, y],
                &argument::<Vec<usize>>(atoms, HELP)?,
                &window_budget(),
            )
        })
    }

    /// What a box in space holds of the layers that were loaded.
    #[wasm_bindgen(unchecked_return_type = "SpaceScene | Failure")]
    pub fn space(&self, #[wasm_bindgen(unchecked_param_type = "SpaceRequest")] request: JsValue) -> JsValue {
        reply(|| space::scene(self.loaded()?, &argument(request, HELP)?, &Options::default().budget()))
    }

    fn table(&mut self, inquiry: JsValue) -> Result<(&ValueTable, Budget), Error> {
        let inquiry: ParameterInquiry = argument(inquiry, HELP)?;
        let budget = inquiry.budget();
        let kept = self.table.take().filter(|(last, _)| *last == inquiry);
        let table = kept.map_or_else(|| inquiry.table(), |(_, table)| Ok(table))?;
        Ok((&self.table.insert((inquiry, table)).1, budget))
    }

    fn loaded(&self) -> Result<&Loaded, Error> {
        self.loaded.as_ref().ok_or_else(|| too_soon("no layers have been loaded"))
    }

    fn figure(&self) -> Result<&Figure, Error> {
        self.figure.as_ref().ok_or_else(|| too_soon("no figure has been prepared"))
    }
}

fn too_soon(message: &str) -> Error {
    Error::syntax(Span::default(), message, HELP)
}

fn window_budget() -> Budget {
    Budget::new(None, Some(WINDOW_SECONDS), None)
}
