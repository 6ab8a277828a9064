//! The Markdown table that compares cutmap with its peer.

use std::fmt;
use std::time::Duration;

use super::suites::Suite;

/// Values that differ by less than this share are a tie.
const TIE: f64 = 1e-6;

/// The values of one job.
pub struct JobResult {
    pub bound: f64,
    pub cutmap: f64,
    pub peer: Option<f64>,
    pub took: Duration,
}

impl fmt::Display for JobResult {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let peer = self.peer.map_or_else(|| "none".to_owned(), figure);
        let bound = figure(self.bound);
        let cutmap = figure(self.cutmap);
        let seconds = self.took.as_secs_f64();
        write!(
            formatter,
            "area bound {bound}, cutmap {cutmap} in {seconds:.2} s, PackingSolver {peer}"
        )
    }
}

pub fn header(peer_time: Duration) -> String {
    format!(
        "| Suite | Jobs | Measure | Time limit (longest run) | cutmap: total (mean gap to the area bound) | PackingSolver, {} s | \
         Mean ratio | Won / lost |\n|---|--:|---|--:|--:|--:|--:|--:|",
        peer_time.as_secs_f64()
    )
}

/// A suite's row of the table. Jobs that the peer does not answer are left out of its figures and
/// of the ratio.
pub fn row(suite: &Suite, time: Duration, outcomes: &[JobResult]) -> String {
    let summary = |value: fn(&JobResult) -> Option<f64>| {
        let answered: Vec<_> = outcomes
            .iter()
            .filter_map(|outcome| Some((value(outcome)?, outcome.bound)))
            .collect();
        let Some(gap) = mean(
            answered
                .iter()
                .map(|(value, bound)| 100.0 * (value / bound - 1.0)),
        ) else {
            return "–".to_owned();
        };
        let share = if answered.len() < outcomes.len() {
            format!(", on the {} that it answers", answered.len())
        } else {
            String::new()
        };
        format!(
            "{} ({gap:.2}%){share}",
            figure(answered.iter().map(|(value, _)| value).sum())
        )
    };
    let ratios: Vec<_> = outcomes
        .iter()
        .filter_map(|outcome| Some(outcome.cutmap / outcome.peer?))
        .collect();
    let won = ratios.iter().filter(|&&ratio| ratio < 1.0 - TIE).count();
    let lost = ratios.iter().filter(|&&ratio| ratio > 1.0 + TIE).count();
    let comparison = mean(ratios.iter().copied()).map_or_else(
        || "– | –".to_owned(),
        |ratio| format!("{ratio:.4} | {won} / {lost}"),
    );
    let longest = outcomes
        .iter()
        .map(|outcome| outcome.took)
        .max()
        .unwrap_or_default();
    format!(
        "| `{}` | {} | {} | {} s ({:.1} s) | {} | {} | {comparison} |",
        suite.name,
        outcomes.len(),
        suite.goal.name(),
        time.as_secs_f64(),
        longest.as_secs_f64(),
        summary(|outcome| Some(outcome.cutmap)),
        summary(|outcome| outcome.peer),
    )
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> Option<f64> {
    let count = values.len();
    (count > 0).then(|| values.sum::<f64>() / count as f64)
}

fn figure(value: f64) -> String {
    ((value * 1e3).round() / 1e3).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::suites::SUITES;

    #[test]
    fn unanswered_jobs_count_for_cutmap_only() {
        let outcome = |cutmap, peer| JobResult {
            bound: 100.0,
            cutmap,
            peer,
            took: Duration::from_secs(1),
        };
        let outcomes = [
            outcome(100.0, Some(125.0)),
            outcome(110.0, Some(100.0)),
            outcome(120.0, None),
        ];
        assert_eq!(
            row(&SUITES[0], Duration::from_secs(2), &outcomes),
            "| `roll` | 3 | length | 2 s (1.0 s) | 330 (10.00%) | 225 (12.50%), on the 2 that it answers | 0.9500 | 1 / 1 |"
        );
    }
}
