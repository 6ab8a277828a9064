//! Boxes on sheets, and on a roll that is sawn or has obstacles: the goal-driven ruin and recreate
//! of Gardeyn and Wauters (2022). It departs from them in filling by a skyline or by strips, in
//! weighting left-out pieces as guided local search does, and in aiming at an offcut once no sheet
//! can be saved.

mod easy_sawing;
mod goal;
mod parameters;
mod polish;
mod pool;
mod ruin_recreate;
mod saw_effort;
mod window;

pub(super) use easy_sawing::ease_sawing;
pub(super) use polish::polish;
pub(super) use window::improve;
