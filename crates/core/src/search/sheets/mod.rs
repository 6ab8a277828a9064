//! Boxes on sheets, and on a roll that is sawn or has obstacles: the goal-driven ruin and recreate of Gardeyn and
//! Wauters (2022). It departs from them in filling by a skyline or by strips, in weighting left-out pieces as guided
//! local search does, and in aiming at an offcut once no sheet can be saved.

mod goal;
mod polish;
mod pool;
mod ruin_recreate;
mod window;

pub(super) use polish::polish;
pub(super) use window::improve;
