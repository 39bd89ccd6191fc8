//! The laws that every type of cell must obey.
