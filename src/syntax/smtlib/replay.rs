//! Gives memory back by starting afresh from the commands that are still in force.
//!
//! A context never forgets a symbol, and what is popped under `:global-declarations` lies between
//! things that stay. Running the few commands that still matter in a new context is simpler than
//! freeing each such thing, and cannot miss one.

use std::collections::BTreeMap;

use super::command::Command;
use super::context::Context;
use super::scope::Named;
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};

/// A command that is still in force.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Standing {
    pub command: Span,
    /// For a `push`, how many levels are left of it and of those before it.
    depth: Option<u64>,
    /// Whether it is on the stack. If not, only the names that it gave are left of it.
    is_stacked: bool,
    /// It ended at a limit, and must do so again.
    is_over_limit: bool,
}

impl Context {
    /// Roughly in bytes.
    pub fn size(&self) -> usize {
        const ITEM: usize = 64;
        ITEM * self.machine.graph.items.len()
    }

    /// In the order of the script.
    pub fn standing(&self) -> Vec<Standing> {
        let mut by_start = BTreeMap::<u32, Standing>::new();
        let mut note = |command: Span, depth: Option<u64>, is_stacked: bool, failure: Option<&Error>| {
            let is_over_limit = failure.is_some_and(|error| error.code() == ErrorCode::Limit);
            by_start.insert(command.start, Standing { command, depth, is_stacked, is_over_limit });
        };
        for entry in self.names.entries() {
            let failure = match &entry.named {
                Named::Refused(error) | Named::Ambiguous(error) => Some(&**error),
                _ => None,
            };
            note(entry.command, None, false, failure);
        }
        for assertion in &self.assertions {
            note(assertion.command, None, true, assertion.sentence.as_ref().err());
        }
        for objective in &self.objectives {
            note(objective.command, None, true, None);
        }
        for level in &self.levels {
            note(level.command, Some(level.depth), true, None);
        }
        by_start.into_values().collect()
    }

    /// A context like this one, from its [`standing`](Context::standing) commands as they lie in `source`.
    /// Its constants and assertions have the same positions.
    pub fn replayed(&self, standing: &[Standing], source: &str) -> Context {
        let mut fresh = Context::default();
        fresh.may_redeclare = self.may_redeclare;
        for &Standing { command, depth, is_stacked, is_over_limit } in standing {
            let budget = Budget::new(is_over_limit.then_some(0), None, None);
            let (assertions, objectives) = (fresh.assertions.len(), fresh.objectives.len());
            if let Some(depth) = depth {
                fresh.push_to(depth, command);
            } else if let Some((Command::Change(change), _)) =
                fresh.next_command(&source[..command.end as usize], &mut (command.start as usize), &budget)
            {
                // It fails only if it failed before, and that has been said.
                drop(fresh.apply(change, &budget));
            }
            if !is_stacked {
                fresh.assertions.truncate(assertions);
                fresh.objectives.truncate(objectives);
            }
        }
        (fresh.keeps_declarations, fresh.numerals_are_real) =
            (self.keeps_declarations, self.numerals_are_real);
        fresh
    }
}
