//! Decides what becomes of each file in the folder.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Context, bail, ensure};
use cutmap::JOB_FILE;
use rayon::prelude::*;

use super::manifest::{Manifest, checksum};
use super::{OutputFolder, PLAN_FILE, Replaced};

#[derive(Debug, Default)]
pub struct Takeover {
    /// The earlier run's files, each with the name under which it is kept if someone has edited it.
    pub outgoing: Vec<(String, Option<String>)>,
    /// The staged files that move in.
    pub incoming: Vec<String>,
    /// Cutmap's files afterwards.
    pub manifest: Manifest,
    pub replaced: Replaced,
}

impl Takeover {
    /// Refuses to write files of these names over an input, or over a file that cutmap did not
    /// write.
    pub fn check(
        folder: &OutputFolder,
        earlier: &Manifest,
        names: &[String],
    ) -> anyhow::Result<()> {
        for name in earlier.0.keys().chain(names) {
            let path = folder.path.join(name);
            let Ok(found) = path.symlink_metadata() else {
                continue;
            };
            ensure!(
                !folder.inputs.contains(&path),
                "{} is an input, and writing to {} would replace it; choose another --out, or copy the file \
                 elsewhere and use the copy",
                path.display(),
                folder.path.display()
            );
            if !earlier.0.contains_key(name) || (found.is_dir() && names.contains(name)) {
                bail!(
                    "{} is in the way, and cutmap has no record of writing it; move it, or choose another --out",
                    path.display()
                );
            }
        }
        Ok(())
    }

    pub fn plan(
        folder: &OutputFolder,
        earlier: &Manifest,
        mut staged: Manifest,
    ) -> anyhow::Result<Self> {
        let keeps_plan = folder.saved_plan.contains(&folder.path.join(PLAN_FILE));
        let keeps_job = folder.keeps_job && !staged.0.contains_key(JOB_FILE);
        let is_kept = |name: &str| keeps_plan && name == PLAN_FILE || keeps_job && name == JOB_FILE;
        // A copy of an output may have lost the hidden manifest. What is right already can stay.
        let is_right = |name: &String, staged: u32| {
            !earlier.0.contains_key(name) && checksum(&folder.path.join(name)) == Some(staged)
        };
        let incoming = staged
            .0
            .iter()
            .filter(|&(name, &sum)| !is_kept(name) && !is_right(name, sum));
        let incoming: Vec<_> = incoming.map(|(name, _)| name.clone()).collect();
        Self::check(folder, earlier, &incoming)?;

        let present = names_in(folder).with_context(|| folder.unwritable())?;
        let is_outgoing = |name: &String| {
            present.contains(name) && !is_kept(name) && !folder.path.join(name).is_dir()
        };
        let outgoing = earlier
            .0
            .par_iter()
            .filter(|(name, _)| is_outgoing(name))
            .map(|(name, &written)| {
                let is_edited = checksum(&folder.path.join(name)) != Some(written);
                (name.clone(), is_edited.then(|| backup_name(name, &present)))
            });
        let outgoing: Vec<_> = outgoing.collect();

        let shown = |name: &str| folder.path.join(name).display().to_string();
        let backups = outgoing.iter().filter_map(|(name, backup)| {
            Some(format!(
                "{} was changed after cutmap wrote it, and is kept as {}",
                shown(name),
                backup.as_ref()?
            ))
        });
        let is_stray = |name: &&String| {
            looks_like_sheet(name)
                && !earlier.0.contains_key(*name)
                && !staged.0.contains_key(*name)
        };
        let strays = present
            .iter()
            .filter(is_stray)
            .map(|name| format!("{} is no part of this plan", shown(name)));
        let replaced = Replaced {
            removed: outgoing
                .iter()
                .filter(|(name, backup)| backup.is_none() && !staged.0.contains_key(name))
                .count(),
            warnings: backups.chain(strays).collect(),
        };
        if keeps_plan && !is_right(&PLAN_FILE.to_owned(), staged.0[PLAN_FILE]) {
            // The plan stays whose it was: cutmap's or the user's, edited or not.
            staged.0.remove(PLAN_FILE);
            staged.0.extend(
                earlier
                    .0
                    .get(PLAN_FILE)
                    .map(|&written| (PLAN_FILE.to_owned(), written)),
            );
        }
        if let Some(&written) = earlier.0.get(JOB_FILE).filter(|_| keeps_job) {
            staged.0.insert(JOB_FILE.to_owned(), written);
        }
        Ok(Self {
            outgoing,
            incoming,
            manifest: staged,
            replaced,
        })
    }
}

fn names_in(folder: &OutputFolder) -> std::io::Result<BTreeSet<String>> {
    fs::read_dir(&folder.path)?
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
        .collect()
}

/// A free name whose ending no machine opens.
fn backup_name(name: &str, present: &BTreeSet<String>) -> String {
    let numbered = |number| {
        if number == 1 {
            format!("{name}.bak")
        } else {
            format!("{name}.{number}.bak")
        }
    };
    (1..=present.len() + 1)
        .map(numbered)
        .find(|backup| !present.contains(backup))
        .unwrap_or_default()
}

/// Whether an operator would take the file for one of the plan's sheets.
fn looks_like_sheet(name: &str) -> bool {
    let number = name
        .strip_prefix("sheet-")
        .and_then(|rest| rest.strip_suffix(".dxf").or(rest.strip_suffix(".svg")));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}
