use super::{Problem, X, Y, least_cost, least_extent};
use crate::search::objective::Score;

/// The best that a plan could possibly be.
pub(in crate::search) struct ScoreBound {
    pub pieces: u64,
    pub cost: f64,
    /// The least length of roll; zero on sheets.
    roll_length: f64,
    /// The largest offcut at that cost; infinite where nothing is known.
    offcut: f64,
}

impl ScoreBound {
    pub fn new(problem: &Problem) -> Self {
        let cost = least_cost(problem);
        let roll_length = match &problem.bins[..] {
            [roll] if problem.is_roll => least_extent(problem, roll, X) as f64,
            _ => 0.0,
        };
        let offcut = match &problem.bins[..] {
            _ if problem.is_roll => 0.0,
            [bin] if bin.cost > 0.0 => {
                let others = (cost / bin.cost).round() - 1.0;
                let offcut = |axis: usize| {
                    let breadth = bin.size[1 - axis] as f64;
                    let reach = if others == 0.0 {
                        least_extent(problem, bin, axis)
                    } else {
                        let sides = problem
                            .kinds
                            .iter()
                            .filter(|kind| kind.count > 0)
                            .flat_map(|kind| kind.rotations_in(bin));
                        let thinnest = sides.map(|(_, size)| size[axis]).min().unwrap_or(0);
                        thinnest.max(
                            ((problem.area() - others * bin.area()) / breadth * (1.0 - 1e-12))
                                .ceil() as i64,
                        )
                    };
                    (bin.size[axis] - reach) as f64 * breadth
                };
                offcut(X).max(offcut(Y))
            }
            _ => f64::INFINITY,
        };
        Self {
            pieces: problem.pieces(),
            cost,
            roll_length,
            offcut,
        }
    }

    pub fn is_met_by(&self, score: &Score) -> bool {
        let is_least_stock = !Score::differ(score.cost, self.cost)
            && score.roll_length <= self.roll_length
            && score.offcut >= self.offcut;
        score.pieces == self.pieces && (score.cost == 0.0 || is_least_stock)
    }
}
