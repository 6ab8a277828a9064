//! The model, searches and verifier of cutmap.
#![allow(dead_code)]

mod geometry;
mod measure;
mod model;

pub use geometry::{Arc, Bounds, Path, Point, Segment, Transform, Vertex};
pub use measure::{Area, Axis, Length, Rect, Size, Unit};
pub use model::{
    Drawing, Grain, Guillotine, Hole, Job, Layer, Marking, MarkingKind, Material, ModelError, Part, Rotation, Rules,
    Stock, Text,
};
