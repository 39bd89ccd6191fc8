//! Which free variables of a question are its parameters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Document;
use crate::error::{Error, Span};
use crate::syntax::code::{Sort, Symbol};
use crate::syntax::meaning::{Global, Id, Machine, Value};
use crate::syntax::names::quoted;
use crate::syntax::request::QuestionKind::{Count, First, Last, Measure, Solutions};
use crate::syntax::request::Request;

/// So many unknowns are named in a refusal.
const MOST_NAMED: usize = 5;

fn variable(name: Symbol, machine: &Machine) -> Option<Id> {
    match machine.global(name) {
        Global::Value(Value::Variable(id)) => Some(*id),
        _ => None,
    }
}

impl Document {
    /// The sorts that the `params` line states.
    pub(super) fn sorts_of_parameters(&self) -> Result<FxHashMap<Symbol, Sort>, Error> {
        let stated = self.tree.declared_parameters.iter().filter(|parameter| parameter.domain.is_some());
        let sorts: FxHashMap<Symbol, Sort> = stated.map(|it| (it.symbol, it.sort())).collect();
        let mut listed = self.tree.variables.iter().flatten().filter(|variable| variable.domain.is_some());
        match listed.find(|it| sorts.get(&it.symbol).is_some_and(|sort| *sort != it.sort())) {
            Some(variable) => {
                let name = quoted(self.program.name(variable.symbol));
                let message = format!("{name} has another set in the `params` line");
                Err(Error::sort(variable.span, message, "give it its set in one of the two lines"))
            }
            None => Ok(sorts),
        }
    }

    /// Those that the source names as such, in a `params` line or by the form of its set.
    pub(super) fn parameters(&self, request: &Request, machine: &Machine) -> FxHashSet<Id> {
        let declared = self.tree.declared_parameters.iter().filter_map(|it| variable(it.symbol, machine));
        let mut parameters: FxHashSet<Id> = declared.collect();
        match request.kind {
            // With nothing else to solve for, it asks for the values with which the formula holds.
            Solutions if parameters.len() == machine.free.len() => parameters.clear(),
            Solutions => {}
            _ if request.unknowns.is_empty() => parameters.extend(self.parameters_of_set(request, machine)),
            _ => {}
        }
        parameters
    }

    /// The free variables beside a set's coordinates or, where it has none, those of isl's `[n] ->`.
    /// As in isl, the image of a map is counted and ordered for each point of its domain.
    fn parameters_of_set(&self, request: &Request, machine: &Machine) -> Vec<Id> {
        let variable = |(name, _): &(Symbol, Span)| variable(*name, machine);
        let (stated, coordinates) = self.coordinates.split_at(self.tree.parameters.len());
        if coordinates.is_empty() {
            return stated.iter().filter_map(variable).collect();
        }
        let inputs = self.tree.map_inputs.filter(|_| matches!(request.kind, Count | First | Last));
        let unknowns: FxHashSet<Id> =
            coordinates.iter().skip(inputs.unwrap_or(0)).filter_map(variable).collect();
        machine.free.iter().copied().filter(|id| !unknowns.contains(id)).collect()
    }

    /// The names of the coordinates before and after the arrow, if the source is one of isl's maps.
    pub(in crate::syntax) fn map_coordinates(&self) -> Option<[Vec<String>; 2]> {
        let inputs = self.tree.map_inputs.filter(|inputs| *inputs > 0)?;
        let (domain, image) = self.coordinates.get(self.tree.parameters.len()..)?.split_at_checked(inputs)?;
        Some(
            [domain, image]
                .map(|side| side.iter().map(|(name, _)| self.program.name(*name).to_string()).collect()),
        )
    }

    /// No unknown may be a parameter, and a measure needs the right number of them.
    pub(super) fn check_unknowns(&self, request: &Request, machine: &Machine) -> Result<(), Error> {
        let is_parameter =
            |name: Symbol| variable(name, machine).is_some_and(|id| request.parameters.contains(&id));
        if let Some(&(name, span)) = self.unknowns.iter().find(|(name, _)| is_parameter(*name)) {
            let message = format!("{} is both a parameter and an unknown", quoted(self.program.name(name)));
            return Err(Error::sort(span, message, "take it out of this list, or out of the `params` line"));
        }
        let Some(wording) = self.wording.as_ref().filter(|_| request.kind == Measure) else { return Ok(()) };
        let unknowns = request.unknowns_among(&machine.free);
        let (needs, help) = match (wording.is_area, unknowns.len()) {
            (true, 2) | (false, 3..) => return Ok(()),
            (true, _) => {
                ("an area needs two", "list the two, as in `area x, y: …`; any other variable is a parameter")
            }
            (false, _) => (
                "a volume needs at least three",
                "list them, as in `volume x, y, z: …`, or ask for the `area`",
            ),
        };
        let mut names =
            Vec::from_iter(unknowns.iter().take(MOST_NAMED).map(|id| quoted(machine.graph.name(*id))));
        names.extend((unknowns.len() > MOST_NAMED).then(|| "…".into()));
        let found = if names.is_empty() { "none".into() } else { names.join(", ") };
        Err(Error::sort(request.span, format!("{needs} unknowns, and this has {found}"), help))
    }
}
