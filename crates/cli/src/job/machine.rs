//! The kinds of machine, the settings that each starts with, and what a shop keeps between jobs.

use cutmap_core::Unit;
use cutmap_export::Format;
use serde::{Deserialize, Serialize};

use super::new_files::is_left_over;
use super::{JobDocument, SourceRole, TypedRows, TypedTable};
use crate::settings::{FlagSet, is_for_one_job};
use crate::{BadValue, Flag, Request, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Machine {
    Saw,
    Router,
    Laser,
}

/// A shop's usual settings, and the sheets that were typed for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shop {
    pub flags: Vec<Flag>,
    pub stock: TypedRows,
}

impl Machine {
    /// The machine that some settings are for.
    pub fn of(settings: &Settings) -> Self {
        if settings.rules.guillotine.is_some() {
            Self::Saw
        } else if settings.writing.formats.contains(&Format::LaserSvg) {
            Self::Laser
        } else {
            Self::Router
        }
    }

    /// The flags that mean nothing on this machine.
    pub fn idle_flags(self) -> &'static [&'static str] {
        match self {
            Self::Saw => &["beam", "mirror", "remnants", "merge-lines"],
            Self::Router => &["stages", "first-cut", "simpler"],
            Self::Laser => &["stages", "first-cut", "simpler", "label-sheet"],
        }
    }

    fn formats(self) -> &'static str {
        match self {
            Self::Saw | Self::Router => "dxf,svg,html,csv,pdf,labels",
            Self::Laser => "dxf,laser-svg,svg,html,csv,pdf",
        }
    }

    /// Its usual kerf, and the length and the width of its usual sheet.
    fn usual_lengths(self, unit: Unit) -> [String; 3] {
        let (metric, inches) = match self {
            Self::Saw => (["3", "2800", "2070"], ["1/8", "96", "48"]),
            Self::Router => (["8", "2440", "1220"], ["3/8", "96", "48"]),
            Self::Laser => (["1", "600", "400"], ["0.04", "24", "18"]),
        };
        match unit {
            Unit::Inch => inches.map(str::to_owned),
            Unit::Millimetre => metric.map(str::to_owned),
            _ => metric.map(|length| format!("{length}mm")),
        }
    }
}

impl JobDocument {
    /// An empty job for the page, with a config file's flags. Without any, it has a panel saw's
    /// usual settings.
    pub fn for_page(flags: FlagSet) -> anyhow::Result<Self> {
        let mut job = Self::default();
        if flags.flags().is_empty() {
            let [kerf, length, width] = Machine::Saw.usual_lengths(Unit::default());
            job.flags.set("kerf", [kerf]);
            job.flags.set("sheet", [format!("{length}x{width}")]);
            job.flags.set("guillotine", ["true"]);
        } else {
            job.flags = flags;
        }
        job.give_usual_formats()?;
        Ok(job)
    }

    /// Chooses the files that suit the machine, unless the user has chosen.
    pub(super) fn give_usual_formats(&mut self) -> Result<(), BadValue> {
        if !self.flags.has("format") {
            let machine = Machine::of(&self.settings()?);
            self.flags.set("format", [machine.formats()]);
        }
        Ok(())
    }

    /// The job with the PDFs among its formats, since the page offers them for every plan.
    pub fn with_printed_formats(mut self) -> Result<Self, BadValue> {
        let settings = self.settings()?;
        let is_wanted = |format: &Format| {
            settings.writing.formats.contains(format)
                || [Format::Pdf, Format::Labels].contains(format)
        };
        let mut names: Vec<_> = Format::every()
            .filter(is_wanted)
            .map(Format::name)
            .collect();
        names.extend(settings.writes_job.then_some("job"));
        self.flags.set("format", [names.join(",")]);
        Ok(self)
    }

    /// The settings and the typed stock, without what suits only this job's files.
    pub fn shop(&self) -> Result<Shop, BadValue> {
        let flags = self
            .flags
            .only(|name| !is_for_one_job(name) && !["stock", "sheet"].contains(&name));
        Ok(Shop {
            flags: flags.flags().to_vec(),
            stock: self.typed_rows(TypedTable::Stock)?,
        })
    }

    pub(super) fn restore_shop(&mut self, shop: &Shop) -> anyhow::Result<()> {
        let flags: FlagSet = shop.flags.iter().cloned().collect();
        self.flags = flags.only(|name| Request::is_job_flag(name) && name != "stock");
        self.type_rows(TypedTable::Stock, shop.stock.clone())
    }

    /// Stock lists are the shop's, and stay. Offcuts do not, since this job may have cut them.
    pub(super) fn start_new_job(&mut self) {
        self.remove_sources(|source| match source.role {
            SourceRole::Parts => true,
            SourceRole::Stock => is_left_over(&source.file_name()),
            SourceRole::Listed => false,
        });
        let listed = self.listed_drawings();
        self.remove_sources(|source| {
            source.role == SourceRole::Listed && !listed.contains(&source.id)
        });
        self.flags.retain(|flag| !is_for_one_job(&flag.name));
        self.materials = Default::default();
        self.is_opened = self.sources.iter().any(|source| source.bytes.is_none());
    }

    pub(super) fn choose_machine(&mut self, machine: Machine) -> anyhow::Result<()> {
        self.following_usual_lengths(|job| {
            job.flags
                .retain(|flag| !machine.idle_flags().contains(&&*flag.name));
            job.flags
                .set("guillotine", (machine == Machine::Saw).then_some("true"));
            job.flags.set("format", [machine.formats()]);
            Ok(())
        })
    }

    /// The lengths that were typed as settings or as sheets keep their meaning. A file's bare
    /// numbers are read in the new unit, unless the file has a unit of its own.
    pub(super) fn set_unit(&mut self, unit: Option<&str>) -> anyhow::Result<()> {
        self.following_usual_lengths(|job| {
            let old = job.settings()?.reading;
            let flag = Flag::new("unit", unit.unwrap_or(Unit::default().symbol()));
            job.flags = job.flags.overlaid(&[flag])?;
            if unit.is_none() {
                job.flags.remove("unit");
            }
            job.convert_typed_stock(&old)
        })
    }

    /// Changes the machine or the unit. A kerf or a first sheet that was the usual one before is
    /// the usual one afterwards too.
    fn following_usual_lengths(
        &mut self,
        change: impl FnOnce(&mut Self) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let usual = |job: &Self| {
            let settings = job.settings()?;
            let [kerf, length, width] = Machine::of(&settings).usual_lengths(settings.reading.unit);
            Ok::<_, BadValue>((kerf, [length, width]))
        };
        let (kerf, sheet) = usual(self)?;
        let has_usual_kerf = self.flags.values("kerf") == [kerf];
        let rows = self.typed_rows(TypedTable::Stock)?;
        let has_usual_sheet = rows.first().is_some_and(|row| {
            row.starts_with(&sheet) && row[sheet.len()..].iter().all(String::is_empty)
        });
        change(self)?;
        let (kerf, sheet) = usual(self)?;
        if has_usual_kerf {
            self.flags.set("kerf", [kerf]);
        }
        if has_usual_sheet {
            let mut rows = self.typed_rows(TypedTable::Stock)?;
            rows[0][..sheet.len()].clone_from_slice(&sheet);
            self.type_rows(TypedTable::Stock, rows)?;
        }
        Ok(())
    }
}
