//! What a theory made of each part when it split a cell. Explanations ask for this afterwards.

use crate::arith::{Int, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Note {
    /// For a lattice: how many copies of the part's fibre fill the cell's, if finitely many do.
    pub index: Option<Int>,
    pub dropped: Option<Dropped>,
}

impl Note {
    pub(super) const THIN: Note = Note { index: None, dropped: Some(Dropped::Thin) };
}

/// Why a part cannot help to cover a fibre. m is the number of parts not yet dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dropped {
    /// Its fibre has fewer dimensions than the cell's, or needs one more proposition to be true.
    Thin,
    /// The shares `1/index` of the m parts add up to less than 1.
    SharesTooSmall,
    /// Its index is above `2^(m−1)`.
    IndexTooLarge { parts: usize },
    /// Its index has a prime factor above m.
    LargePrime { parts: usize },
    /// Over the parts whose index this prime divides, the `1/prime^power` add up to less than 1.
    PrimeSharesTooSmall { prime: usize },
    /// A box that misses an end of this variable's range, whose other end every part reaches.
    MissesAnEnd { variable: Var },
}
