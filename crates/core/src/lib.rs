//! The model, searches and verifier of cutmap, a 2D cutting optimiser.
//!
//! Describe a [`Job`], and [`pack`] it into a verified [`Plan`]:
//!
//! ```
//! use cutmap_core::{Budget, Job, Length, Part, Rules, Search, Size, Stock, Unit, pack};
//!
//! let parts = vec![Part::rectangle("Side", Size::from_mm(720.0, 560.0), 4)?];
//! let stock = vec![Stock::sheet(Size::from_mm(2440.0, 1220.0))?];
//! let mut rules = Rules::default();
//! rules.kerf = Length::from_mm(3.0);
//! let job = Job::new(parts, stock, rules, Unit::Millimetre)?;
//!
//! let mut search = Search::default();
//! search.budget = Budget::iterations(100);
//! let plan = pack(&job, &search, |_progress| {})?;
//! assert_eq!(plan.sheets(), 1);
//! assert_eq!(plan.layouts()[0].placements().len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell_text;
mod geometry;
#[doc(hidden)]
pub mod internal;
mod measure;
mod model;
mod pattern;
mod plan;
mod saw;
mod search;
mod verify;
mod warning;
mod waste;

pub use geometry::{Arc, Bounds, Path, Point, Segment, Transform, Vertex};
pub use measure::{Area, Axis, Length, Rect, Size, Unit};
pub use model::{
    Band, Drawing, Edge, EdgeMargins, Extra, Grain, Guillotine, Hole, Job, Layer, Marking,
    MarkingKind, Match, MatchDirection, Material, ModelError, Part, Rgb, Rotation, Rules, Stock,
    Text,
};
pub use pattern::{Cut, Outcome, Pattern, Placement, SawStep, Unplaced};
pub use plan::{Layout, LowerBound, Plan};
pub use search::{
    Budget, Crossover, Genetic, Mutation, Nest, Progress, Search, Solver, improve, pack,
};
pub use verify::{Fault, Violation};
pub use waste::{Remnant, WasteRegion};
