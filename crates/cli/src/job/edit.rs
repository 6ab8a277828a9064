//! The changes that can be made to a job. To add one, give [`Edit`] a variant and `apply` its arm;
//! history, saving and the script's types follow from that.

use std::sync::Arc;

use anyhow::{Context, anyhow, ensure};
use cutmap_core::Material;
use cutmap_io::parse_length;
use serde::Deserialize;

use super::changes::material_name;
use super::new_files::role_by_name;
use super::{
    JobDocument, Machine, MaterialId, PartChange, PartId, Shop, SourceId, SourceRole, TypedRows,
    TypedTable,
};
use crate::flags::is_repeatable;
use crate::settings::{FlagSet, is_for_reading, is_only_for_writing};
use crate::{BadValue, Flag, Request};

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Edit {
    /// Gives a flag these values for the whole job. No values take it away.
    SetSetting {
        name: String,
        values: Vec<String>,
    },
    /// The same for a reading flag of one source alone.
    SetOption {
        source: SourceId,
        name: String,
        values: Vec<String>,
    },
    /// Adds the flag that a warning offers: to one source, or with `None` to the whole job.
    ApplyRemedy {
        source: Option<SourceId>,
        flag: Flag,
    },
    ChooseMachine {
        machine: Machine,
    },
    /// Takes a shop's usual settings and stock in place of the job's.
    RestoreShop {
        shop: Shop,
    },
    SetSets {
        source: SourceId,
        sets: u32,
    },
    /// Gives a text list another text.
    ReplaceText {
        source: SourceId,
        text: String,
    },
    RemoveSource {
        source: SourceId,
    },
    ChangePart {
        part: PartId,
        change: PartChange,
    },
    /// Gives a material another name and thickness, for all its parts and stock. Empty is unknown.
    ChangeMaterial {
        material: MaterialId,
        name: String,
        thickness: String,
    },
    /// Drops the changes to the parts that a source no longer gives.
    ForgetLostChanges {
        source: SourceId,
    },
    /// Replaces all rows of a typed table.
    TypeRows {
        table: TypedTable,
        rows: TypedRows,
    },
    /// Adds rows from a spreadsheet.
    Paste {
        text: String,
    },
    AddExample,
    /// Removes all but the shop's own settings and stock.
    StartNewJob,
}

impl Edit {
    /// Whether a plan that was made before it is outdated.
    fn affects_cut(&self) -> bool {
        match self {
            Self::SetSetting { name, .. } => name != "time" && !is_only_for_writing(name),
            Self::ForgetLostChanges { .. } => false,
            _ => true,
        }
    }
}

impl JobDocument {
    /// The next revision, with all the edits. If one of them is refused, none is made.
    pub fn edited(&self, edits: &[Edit]) -> anyhow::Result<Self> {
        self.revised(edits.iter().any(Edit::affects_cut), |job| {
            edits.iter().try_for_each(|edit| job.apply(edit))
        })
    }

    fn apply(&mut self, edit: &Edit) -> anyhow::Result<()> {
        match edit {
            Edit::SetSetting { name, values } => self.set_setting(name, values)?,
            Edit::SetOption {
                source,
                name,
                values,
            } => self.set_option(*source, name, values)?,
            Edit::ApplyRemedy { source, flag } => self.apply_remedy(*source, flag)?,
            Edit::ChooseMachine { machine } => self.choose_machine(*machine)?,
            Edit::RestoreShop { shop } => self.restore_shop(shop)?,
            Edit::SetSets { source, sets } => {
                ensure!(*sets > 0, "0 is no number of sets; write 1 or more");
                let index = self.index_of(*source)?;
                self.sources[index].sets = *sets;
            }
            Edit::ReplaceText { source, text } => {
                let index = self.index_of(*source)?;
                let source = &mut self.sources[index];
                ensure!(
                    source.bytes.is_some() && source.rows.is_none(),
                    "it has no text"
                );
                // The mark says that the text is UTF-8, whatever the old bytes were.
                source.replace_bytes(format!("\u{feff}{text}").into_bytes().into());
                source.is_only_in_job = true;
                self.check_size()?;
            }
            Edit::RemoveSource { source } => self.remove_source(*source)?,
            Edit::ChangePart { part, change } => {
                let outcome = self.change_part(*part, change)?;
                outcome.map_err(|cause| anyhow!("that band {cause}"))?;
            }
            Edit::ChangeMaterial {
                material,
                name,
                thickness,
            } => self.change_material(*material, name, thickness)?,
            Edit::ForgetLostChanges { source } => {
                let index = self.index_of(*source)?;
                for lost in Arc::make_mut(&mut self.sources[index].content)
                    .lost
                    .drain(..)
                {
                    self.changes.remove(&lost.id);
                }
            }
            Edit::TypeRows { table, rows } => self.type_rows(*table, rows.clone())?,
            Edit::Paste { text } => self.paste(text)?,
            Edit::AddExample => self.add_example()?,
            Edit::StartNewJob => self.start_new_job(),
        }
        Ok(())
    }

    fn set_setting(&mut self, name: &str, values: &[String]) -> anyhow::Result<()> {
        if !Request::is_job_flag(name) || name == "stock" {
            Err(BadValue::new(name, "it is no setting of a job"))?;
        }
        let values = filled(values);
        match name {
            "unit" => return self.set_unit(values.first().copied()),
            "roll" if !values.is_empty() => self.keep_sheets_as_rows()?,
            _ => {}
        }
        self.flags.set(name, values);
        self.update_stock_flags();
        Ok(())
    }

    fn set_option(
        &mut self,
        source: SourceId,
        name: &str,
        values: &[String],
    ) -> anyhow::Result<()> {
        if !is_for_reading(name) || !Request::is_job_flag(name) {
            Err(BadValue::new(name, "it is no option for reading a file"))?;
        }
        let job = self.settings()?;
        let index = self.index_of(source)?;
        let source = &mut self.sources[index];
        ensure!(
            source.bytes.is_some(),
            "a saved plan's parts cannot be read in another way"
        );
        source.options.set(name, filled(values));
        source.options = source.options.with_units(&source.options_over(&job)?);
        Ok(())
    }

    /// A flag that can be repeated is added to those that hold now. A choice of a column takes the
    /// place of an earlier one for the same field.
    fn apply_remedy(&mut self, source: Option<SourceId>, flag: &Flag) -> anyhow::Result<()> {
        let own = source
            .and_then(|id| self.source(id))
            .map(|source| &source.options);
        let current: &FlagSet = own.filter(|own| own.has(&flag.name)).unwrap_or(&self.flags);
        let mut values = current.values(&flag.name);
        let text = flag.text();
        let field = |value: &str| value.split('=').next().map(str::to_owned);
        values.retain(|value| {
            is_repeatable(&flag.name) && (flag.name != "column" || field(value) != field(&text))
        });
        values.push(text);
        match source.filter(|_| is_for_reading(&flag.name)) {
            Some(source) => self.set_option(source, &flag.name, &values),
            None => self.set_setting(&flag.name, &values),
        }
    }

    /// The drawings that only this source has named become inputs of their own again.
    fn remove_source(&mut self, id: SourceId) -> anyhow::Result<()> {
        let listed = self.sources[self.index_of(id)?].content.listed.clone();
        self.remove_sources(|source| source.id == id);
        let still_listed = self.listed_drawings();
        for source in &mut self.sources {
            if listed.contains(&source.id) && !still_listed.contains(&source.id) {
                source.role = role_by_name(&source.file_name(), SourceRole::Parts);
                source.read_with = None;
            }
        }
        Ok(())
    }

    fn change_material(
        &mut self,
        id: MaterialId,
        name: &str,
        thickness: &str,
    ) -> anyhow::Result<()> {
        let options = self.settings()?.reading;
        let thickness = Some(thickness).filter(|text| !text.trim().is_empty());
        let thickness = thickness
            .map(|text| parse_length(text, &options))
            .transpose()?;
        let entry = self.materials.get_mut(id);
        entry.context("that material is not in the job")?.material =
            Material::new(material_name(name), thickness);
        Ok(())
    }
}

/// The values that are not blank, without the spaces around them.
fn filled(values: &[String]) -> Vec<&str> {
    let trimmed = values.iter().map(|value| value.trim());
    trimmed.filter(|value| !value.is_empty()).collect()
}
