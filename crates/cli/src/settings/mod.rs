//! Validated settings: the libraries' defaults, then the config file, then the flags.

mod allowances;
mod bad_value;
mod config;
mod flag_set;
mod layers;
mod lengths;
mod of_plan;
mod of_request;
mod parser;
mod values;

pub use bad_value::BadValue;
use clap::Args;
use config::Config;
use cutmap_core::Solver;
use cutmap_export::{Format, Options, SavedPlan};
pub use flag_set::{FlagSet, STOCK_FLAGS, is_for_one_job, is_for_reading, is_only_for_writing};
pub use lengths::{length_text, length_texts, stock_flag};
pub use values::{Settings, StockSource};

use crate::flags::{GeneticFlags, ShopFlags};
use crate::{ConfigFile, Flag, Request};

#[derive(Args)]
struct AllFlags {
    #[command(flatten)]
    shop: ShopFlags,
    #[command(flatten)]
    genetic: GeneticFlags,
}

/// The flags that a config file stands for, once they are checked.
fn config_flags(file: &ConfigFile) -> anyhow::Result<Vec<Flag>> {
    Settings::of_config(Some(file))?;
    Ok(Config::read(file)?.flags)
}

impl Settings {
    pub fn of(request: &Request) -> anyhow::Result<Self> {
        Ok(Self::of_config(request.config.as_ref())?.with_flags(&request.flags)?)
    }

    /// For going on from a saved plan. Its own rules and options win over the config file's, so
    /// that it gives the same files in every shop.
    pub fn of_saved(request: &Request, saved: &SavedPlan) -> anyhow::Result<Self> {
        let mut settings = Self::of_config(request.config.as_ref())?;
        settings.reading.unit = saved.unit();
        settings.reading.drawing.unit = saved.unit();
        settings.rules = *saved.rules();
        settings.writing = saved.options().clone();
        settings.stock = Vec::new();
        settings.writes_job = false;
        settings.adopt_allowances(&saved.proposal()?.0);
        if settings
            .writing
            .formats
            .iter()
            .all(|&format| format == Format::Json)
        {
            settings.writing.formats = Options::default().formats;
        }
        Ok(settings.with_flags(&request.flags)?)
    }

    fn of_config(file: Option<&ConfigFile>) -> anyhow::Result<Self> {
        let mut settings = Self::default();
        if let Some(file) = file {
            let config = Config::read(file)?;
            parser::parse(&config.flags)
                .and_then(|flags| settings.apply(flags))
                .map_err(|fault| config.error(fault))?;
            settings.config = Some(file.path.clone());
        }
        Ok(settings)
    }

    /// The settings with what some flags change.
    pub fn with_flags(mut self, flags: &[Flag]) -> Result<Self, BadValue> {
        let AllFlags { shop, genetic } = parser::parse(flags)?;
        self.apply(shop)?;
        match &mut self.search.solver {
            Solver::Genetic(settings) => *settings = genetic.settings(),
            _ if genetic.is_empty() => {}
            _ => {
                return Err(BadValue::new(
                    "",
                    "the genetic algorithm's operators and parameters need --solver genetic",
                ));
            }
        }
        Ok(self)
    }

    /// Refuses a beam that the gaps between the pieces have no room for.
    pub(crate) fn check_beam(&self) -> Result<(), BadValue> {
        let unit = self.reading.unit;
        let [beam, kerf] = [self.rules.beam, self.rules.kerf].map(|length| length.display(unit));
        let cause = format!(
            "{beam} {unit} is more than the kerf of {kerf} {unit}, so it would cut into the next piece; plan with a kerf of at least the beam"
        );
        if self.rules.beam > self.rules.kerf {
            Err(BadValue::new("beam", cause))
        } else {
            Ok(())
        }
    }
}
