//! Takes files into an open job: lists and drawings, a config file, or a saved job or plan.

use std::io::Cursor;
use std::sync::Arc;

use anyhow::{Context, ensure};
use cutmap_export::SavedPlan;

use super::requests::FilesRequest;
use super::{JobPlan, OpenJob};
use crate::job::CommandText;
use crate::{
    JobDocument, JobFile, NewFile, Order, Request, Saved, SourceRole, has_extension, is_job_file,
};

const MAX_PATH_BYTES: usize = 1024;

impl OpenJob {
    /// Adds the files that the page has sent. `bytes` holds them all, one after the other.
    pub fn upload(&self, request: &FilesRequest, mut bytes: &[u8]) -> anyhow::Result<()> {
        ensure!(
            request.role != SourceRole::Listed,
            "a file is added as parts or as stock"
        );
        let mut files = Vec::new();
        for header in &request.files {
            let path = &header.path;
            let is_plain_name =
                |name: &str| !["", "-", ".", ".."].contains(&name) && !name.contains('\\');
            let is_plain = path.split('/').all(is_plain_name) && !path.contains(char::is_control);
            ensure!(
                is_plain && path.len() <= MAX_PATH_BYTES,
                "{path:?} is no name for a file; rename it"
            );
            let own = bytes.split_off(..header.size);
            let own = own.with_context(|| format!("{path} has not arrived whole; add it again"))?;
            files.push(NewFile {
                replaces: header.replaces,
                ..NewFile::new(path, own.into())
            });
        }
        self.add_files(request.revision, files, request.role)
    }

    /// Adds files as one step that can be undone. A saved job or plan among them takes the place of
    /// the current job, and the others are added to it.
    pub fn add_files(
        &self,
        revision: u64,
        files: Vec<NewFile>,
        role: SourceRole,
    ) -> anyhow::Result<()> {
        let current = self.at_revision(revision)?;
        let is_saved =
            |file: &NewFile| is_job_file(&file.path) || has_extension(&file.path, "json");
        let (mut saved, others): (Vec<_>, Vec<_>) = files.into_iter().partition(is_saved);
        // An output folder holds both, and its job has the plan too.
        if saved.iter().any(|file| is_job_file(&file.path)) {
            saved.retain(|file| is_job_file(&file.path));
        }
        ensure!(
            saved.len() <= 1,
            "only one saved job or plan can be open at a time"
        );
        let has_config = others.iter().any(|file| has_extension(&file.path, "toml"));
        let opened = saved.first().map(|file| {
            open(file, &current.document).with_context(|| file.path.display().to_string())
        });
        let (document, plan) = match opened.transpose()? {
            Some((document, plan)) if others.is_empty() => (document, Some(plan)),
            Some((document, plan)) => (document.with_files(others, role)?, Some(plan)),
            None => (current.document.with_files(others, role)?, None),
        };

        let mut state = self.lock();
        if plan.is_some() {
            state.check_idle()?;
        }
        state.is_fresh &= plan.is_none() && !has_config;
        let plan = plan.unwrap_or_else(|| state.history.current().plan.clone());
        Ok(state.commit(revision, document, plan)?)
    }

    /// Makes the present state the first one, to which undoing leads back.
    pub fn forget_history(&self) {
        self.lock().history.forget_past();
    }
}

/// The job in a saved file, as the revision after `current`, and its verified plan.
fn open(file: &NewFile, current: &JobDocument) -> anyhow::Result<(JobDocument, Option<JobPlan>)> {
    let verify = |saved: SavedPlan| Saved::from(saved).export(&Request::default());
    let (document, plan, is_outdated) = if is_job_file(&file.path) {
        let file = JobFile::read(Cursor::new(&file.bytes))?;
        let plan = file
            .plan
            .map(verify)
            .transpose()?
            .map(|exported| exported.plan);
        (file.document.with_details()?, plan, file.is_plan_outdated)
    } else {
        let exported = verify(SavedPlan::read(&file.bytes)?)?;
        let document = JobDocument::of_plan(exported.plan.job(), &exported.settings.writing);
        (document, Some(exported.plan), false)
    };
    let document = document.with_printed_formats()?.opened_after(current);
    let reading_warnings = || {
        let order = Order::of(Arc::new(document.clone()));
        let warnings = order.iter().flat_map(|order| &order.warnings);
        warnings.map(ToString::to_string).collect()
    };
    let plan = plan.map(|plan| JobPlan {
        plan: Arc::new(plan),
        revision: document.cut_revision() - u64::from(is_outdated),
        command: Arc::new(CommandText::export()),
        reading_warnings: reading_warnings(),
        search_warnings: Arc::default(),
    });
    Ok((document, plan))
}
