//! Large quantities, by the column generation of Gilmore and Gomory (1965): a linear programme
//! chooses how often to cut each layout, and its prices guide the search for better ones. Layouts
//! are priced by local search rather than exactly, and whole sheets are fixed by diving, a few at a
//! time.

mod master;
mod parameters;
mod pricing;
mod simplex;

pub(super) use master::{budget_share, solve};
