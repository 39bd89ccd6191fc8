//! The one table of a script's names: constants, definitions, labels and sorts alike.
//!
//! It is a stack. A new entry hides any earlier one of its name, and `pop` cuts the stack back, which
//! uncovers that again. Built-in names lie under everything, so a script's own `max` hides ours.

use std::rc::Rc;

use crate::error::{Error, Span};
use crate::syntax::code::{Sort, Symbol};
use crate::syntax::meaning::Id;

/// A sort and a term may have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Namespace {
    Terms,
    Sorts,
}

/// What a name for a term takes and gives.
#[derive(Clone, Debug)]
pub(super) struct FunctionSort {
    /// The symbol under which the machine keeps its meaning. No other declaration has the same, so code
    /// that was read earlier keeps its meaning when the name is given to something else.
    pub slot: Symbol,
    pub parameters: Vec<Sort>,
    pub result: Sort,
}

/// What a sort's name comes to. No sort that we know has parts, so nothing else need be kept.
#[derive(Clone, Copy, Debug)]
pub(super) enum SortBody {
    Fixed(Sort),
    /// The argument at this position, as in `(define-sort Id (T) T)`.
    Argument(usize),
}

#[derive(Clone, Debug)]
pub(super) enum Named {
    Constant(FunctionSort, Id),
    Definition(FunctionSort),
    /// From `:named`.
    Label(FunctionSort),
    Sort {
        arity: usize,
        body: SortBody,
    },
    /// Rightly declared, as something that no theory here has.
    Foreign(Rc<Error>),
    /// Its declaration was refused. The script may try again.
    Refused(Rc<Error>),
    /// Declared twice, so that nobody can say which is meant.
    Ambiguous(Rc<Error>),
}

#[derive(Clone, Debug)]
pub(super) struct ScopeEntry {
    pub name: Symbol,
    pub namespace: Namespace,
    pub named: Named,
    /// The command that made it.
    pub command: Span,
    /// The positions of the entries that the command mentions.
    pub uses: Vec<usize>,
}

#[derive(Debug, Default)]
pub(super) struct SymbolTable {
    entries: Vec<ScopeEntry>,
    /// For each entry, the position of the one that it hides.
    hidden: Vec<Option<u32>>,
    /// By symbol and namespace, the position of the entry in force.
    latest: Vec<[Option<u32>; 2]>,
}

impl SymbolTable {
    pub fn entries(&self) -> &[ScopeEntry] {
        &self.entries
    }

    #[inline]
    pub fn position(&self, name: Symbol, namespace: Namespace) -> Option<usize> {
        self.latest.get(name as usize)?[namespace as usize].map(|position| position as usize)
    }

    pub fn get(&self, name: Symbol, namespace: Namespace) -> Option<&Named> {
        self.position(name, namespace).map(|position| &self.entries[position].named)
    }

    fn is_visible(&self, position: usize) -> bool {
        let entry = &self.entries[position];
        self.position(entry.name, entry.namespace) == Some(position)
    }

    pub fn push(&mut self, entry: ScopeEntry) {
        if self.latest.len() <= entry.name as usize {
            self.latest.resize(entry.name as usize + 1, [None; 2]);
        }
        let latest = &mut self.latest[entry.name as usize][entry.namespace as usize];
        self.hidden.push(latest.replace(self.entries.len() as u32));
        self.entries.push(entry);
    }

    pub fn truncate(&mut self, length: usize) {
        for (entry, hidden) in self.entries.drain(length..).zip(self.hidden.drain(length..)).rev() {
            self.latest[entry.name as usize][entry.namespace as usize] = hidden;
        }
    }

    /// What `reset-assertions` leaves: the declarations and definitions that can still be reached by
    /// name, unless they rest on something that cannot. Labels go with their assertions.
    pub fn keep_declarations(&mut self) {
        let (mut kept, mut new_positions) = (Vec::new(), Vec::<Option<usize>>::new());
        for (position, entry) in self.entries.iter().enumerate() {
            let has_label = self.entries.get(position + 1).is_some_and(|next| {
                next.command == entry.command && matches!(next.named, Named::Label(_) | Named::Refused(_))
            });
            let lasts = self.is_visible(position)
                && !has_label
                && !matches!(entry.named, Named::Label(_) | Named::Refused(_) | Named::Ambiguous(_));
            let uses: Option<Vec<usize>> = entry.uses.iter().map(|used| new_positions[*used]).collect();
            let survivor = uses.filter(|_| lasts).map(|uses| ScopeEntry { uses, ..entry.clone() });
            new_positions.push(survivor.is_some().then_some(kept.len()));
            kept.extend(survivor);
        }
        self.truncate(0);
        kept.into_iter().for_each(|entry| self.push(entry));
    }
}
