use std::borrow::Cow;

use crate::model::{Group, MatchedRun, Turns};
use crate::{Axis, Job, Part};

/// Pieces that a search is to place: those of a part, or the blocks that runs of matched pieces
/// make.
#[derive(Clone)]
pub(in crate::search) struct Demand<'a> {
    pub part: Cow<'a, Part>,
    pub count: u32,
    pub source: DemandSource,
}

/// What a demand stands for, by its index in the job.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::search) enum DemandSource {
    Part(usize),
    Run(usize),
}

impl<'a> Demand<'a> {
    pub fn of_part(job: &'a Job, part: usize, count: u32) -> Self {
        Self {
            part: Cow::Borrowed(&job.parts()[part]),
            count,
            source: DemandSource::Part(part),
        }
    }

    /// The required pieces of one material.
    pub fn of_group(job: &'a Job, group: &Group) -> Vec<Self> {
        let runs = job
            .runs()
            .iter()
            .enumerate()
            .filter(|(_, run)| group.parts.binary_search(&run.members[0].part).is_ok());
        let mut in_runs: Vec<_> = runs
            .clone()
            .flat_map(|(_, run)| &run.members)
            .map(|member| member.part)
            .collect();
        in_runs.sort_unstable();
        let single = group
            .parts
            .iter()
            .filter(|part| in_runs.binary_search(part).is_err());
        let block = |(index, run): (usize, &MatchedRun)| Self {
            part: Cow::Owned(
                Part::rectangle(&run.name, run.size, 1)
                    .expect("a run's size was checked with its job"),
            ),
            count: run.sets,
            source: DemandSource::Run(index),
        };
        single
            .map(|&part| Self::of_part(job, part, job.parts()[part].quantity()))
            .chain(runs.map(block))
            .collect()
    }

    pub fn run<'b>(&self, job: &'b Job) -> Option<&'b MatchedRun> {
        if let DemandSource::Run(index) = self.source {
            Some(&job.runs()[index])
        } else {
            None
        }
    }

    /// The angles at which its pieces may lie. A run of matched pieces may take the quarter turns
    /// that all its members allow.
    pub fn turns(&self, job: &Job, grain: Option<Axis>, is_mirrored: bool) -> Turns {
        let Some(run) = self.run(job) else {
            return Turns::new(&self.part, job.rules(), grain, is_mirrored);
        };
        let is_allowed = |angle: &f64| {
            let mut members = run.members.iter();
            !is_mirrored
                && members.all(|member| {
                    Turns::new(&job.parts()[member.part], job.rules(), grain, false)
                        .allows(angle + member.angle)
                })
        };
        Turns::Listed(
            [0.0, 90.0, 180.0, 270.0]
                .into_iter()
                .filter(is_allowed)
                .collect(),
        )
    }
}
