//! Decides first-order formulas.
