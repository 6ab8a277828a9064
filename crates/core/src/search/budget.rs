use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// When a search stops: at the first limit that it meets, or once its plan is provably best.
/// It always has a plan to give, so even a spent budget yields one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// The time for the search, the verifier and the waste together.
    pub time: Option<Duration>,
    /// Moves tried in all; for the genetic solver, generations. With no `time`,
    /// one seed gives one plan on any number of threads.
    pub iterations: Option<u64>,
    /// Set this to stop with the best plan so far.
    pub cancel: Arc<AtomicBool>,
}

impl Budget {
    /// The time that [`Search::default`] takes, and that a budget with neither limit gets.
    pub const DEFAULT_TIME: Duration = Duration::from_secs(5);

    /// A budget of time alone.
    pub fn time(time: Duration) -> Self {
        Self {
            time: Some(time),
            iterations: None,
            cancel: Arc::default(),
        }
    }

    /// A budget of iterations alone.
    pub fn iterations(iterations: u64) -> Self {
        Self {
            time: None,
            iterations: Some(iterations),
            cancel: Arc::default(),
        }
    }
}
