//! Validated settings: the libraries' defaults, then the config file, then the flags.

mod config;
mod layers;

use std::path::PathBuf;

use cutmap_core::{Rules, Search, Stock, Unit};
use cutmap_export::Options;
use cutmap_io::ReadOptions;

use crate::exit::BadUsage;
use crate::flags::{ConfigFlags, DEFAULT_FOLDER, ShopFlags};
use config::Config;

#[derive(Debug)]
pub struct Settings {
    pub reading: ReadOptions,
    pub stock: Vec<StockSource>,
    pub rules: Rules,
    /// As given, its time is that of the whole run.
    pub search: Search,
    pub writing: Options,
    pub out: PathBuf,
    /// The config file that was read.
    pub config: Option<PathBuf>,
}

#[derive(Debug)]
pub enum StockSource {
    Given(Stock),
    /// A stock list, and the unit of its bare numbers: one that the config file names is in that file's unit.
    List(PathBuf, Unit),
}

impl Settings {
    /// The defaults, with what the config file changes.
    pub fn load(flags: &ConfigFlags) -> anyhow::Result<Self> {
        let mut settings = Self {
            reading: ReadOptions::default(),
            stock: Vec::new(),
            rules: Rules::default(),
            search: Search::default(),
            writing: Options::default(),
            out: DEFAULT_FOLDER.into(),
            config: None,
        };
        if let Some((config, flags)) = Config::find(flags)? {
            settings.apply(flags).map_err(|fault| config.error(fault.flag, fault.cause))?;
            settings.config = Some(config.path);
        }
        Ok(settings)
    }

    /// The settings with what the command line changes.
    pub fn with_flags(mut self, flags: ShopFlags) -> Result<Self, BadUsage> {
        self.apply(flags).map_err(|fault| BadUsage(format!("--{}: {}", fault.flag, fault.cause)))?;
        Ok(self)
    }
}
