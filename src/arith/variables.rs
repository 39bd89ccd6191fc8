//! Variables and sets of them.

/// A variable, named by its position in the order of all variables.
pub type Var = u32;

/// The variables that a projection removes.
///
/// ```
/// use diffnf::sdf::Variables;
///
/// let some: Variables = [4, 1].into_iter().collect();
/// assert!(some.contains(4) && !some.contains(2));
/// assert!(Variables::all().contains(2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variables {
    /// In rising order; `None` for every variable.
    listed: Option<Vec<Var>>,
}

impl Variables {
    /// Every variable. The one fibre of a cell along them is the cell itself.
    pub fn all() -> Variables {
        Variables { listed: None }
    }

    /// Whether `variable` is one of them.
    pub fn contains(&self, variable: Var) -> bool {
        self.listed.as_ref().is_none_or(|listed| listed.binary_search(&variable).is_ok())
    }

    /// Those of `candidates` that are among these.
    pub(crate) fn among(&self, candidates: impl Iterator<Item = Var>) -> Variables {
        if self.is_empty() {
            self.clone()
        } else {
            candidates.filter(|variable| self.contains(*variable)).collect()
        }
    }

    pub(crate) fn is_all(&self) -> bool {
        self.listed.is_none()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.listed.as_ref().is_some_and(Vec::is_empty)
    }
}

impl FromIterator<Var> for Variables {
    fn from_iter<I: IntoIterator<Item = Var>>(variables: I) -> Variables {
        let mut listed: Vec<Var> = variables.into_iter().collect();
        listed.sort_unstable();
        listed.dedup();
        Variables { listed: Some(listed) }
    }
}
