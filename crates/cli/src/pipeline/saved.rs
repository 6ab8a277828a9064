//! A plan that was saved, alone or in its job's file, as `improve` and `export` take it.

use anyhow::{Context, ensure};
use cutmap_core::{Job, Plan};
use cutmap_export::{PlanFileError, SavedPlan};

use super::Refusal;
use crate::settings::{FlagSet, STOCK_FLAGS, is_for_reading};
use crate::{JobDocument, JobFile, Request, Settings};

#[derive(Clone)]
pub struct Saved {
    pub plan: SavedPlan,
    /// The job that it was saved with.
    pub document: Option<JobDocument>,
}

/// A saved plan that is verified and ready to be written again.
pub struct Exported {
    pub plan: Plan,
    pub settings: Settings,
    /// The job to write beside it, if that is asked for.
    pub document: Option<JobDocument>,
}

impl From<SavedPlan> for Saved {
    fn from(plan: SavedPlan) -> Self {
        Self {
            plan,
            document: None,
        }
    }
}

impl TryFrom<JobFile> for Saved {
    type Error = anyhow::Error;

    /// An outdated plan is refused, since it would cut something other than what the job now says.
    fn try_from(file: JobFile) -> anyhow::Result<Self> {
        let plan = file
            .plan
            .context("the job has no plan yet; `cutmap pack` makes one")?;
        ensure!(
            !file.is_plan_outdated,
            "the job was changed after its plan was made; `cutmap pack` makes a new one"
        );
        Ok(Self {
            plan,
            document: Some(file.document),
        })
    }
}

impl Saved {
    /// The plan exactly as it stands, with the settings under which to write it again.
    pub fn export(self, request: &Request) -> anyhow::Result<Exported> {
        let settings = self.settings(request)?;
        let saved = self.plan.clone().with_rules(settings.rules);
        let plan = match saved.clone().verify() {
            Ok(plan) => plan,
            Err(PlanFileError::Rejected(violation)) => {
                let (job, patterns, _) = saved.proposal()?;
                return Err(Refusal::new(&job, patterns, violation).into());
            }
            Err(error) => return Err(error.into()),
        };
        let document = settings
            .writes_job
            .then(|| self.job_document(plan.job(), request, &settings));
        Ok(Exported {
            document: document.transpose()?,
            plan,
            settings,
        })
    }

    /// The plan's own settings, with what the request changes. A job that wrote its file does so
    /// again, unless the request chooses the formats.
    pub(super) fn settings(&self, request: &Request) -> anyhow::Result<Settings> {
        let mut settings = Settings::of_saved(request, &self.plan)?;
        settings.check_beam()?;
        let chooses_formats = request.flags.iter().any(|flag| flag.name == "format");
        if let Some(document) = self.document.as_ref().filter(|_| !chooses_formats) {
            settings.writes_job = document.settings()?.writes_job;
        }
        Ok(settings)
    }

    /// The document of the plan's `job`, with the request's flags for searching and writing.
    pub(super) fn job_document(
        &self,
        job: &Job,
        request: &Request,
        settings: &Settings,
    ) -> anyhow::Result<JobDocument> {
        let of_plan = || JobDocument::of_plan(job, &settings.writing);
        let mut document = self.document.clone().unwrap_or_else(of_plan);
        let flags: FlagSet = request.flags.iter().cloned().collect();
        let is_for_all =
            |name: &str| name == "unit" || !is_for_reading(name) && !STOCK_FLAGS.contains(&name);
        document.lay_over(&flags.only(is_for_all))?;
        Ok(document)
    }
}
