use std::path::PathBuf;

use cutmap_core::{Rules, Search, Stock, Unit};
use cutmap_export::Options;
use cutmap_io::{ReadOptions, Rectangle};

use crate::flags::DEFAULT_FOLDER;

#[derive(Clone, Debug)]
pub struct Settings {
    pub reading: ReadOptions,
    /// The values of `--set`, each `PART:FIELD=VALUE`.
    pub changes: Vec<String>,
    pub stock: Vec<StockSource>,
    /// Each keep-out as the user wrote it, for messages, and as it was read.
    pub keep_outs: Vec<(String, Rectangle)>,
    /// Whether parts without extras of their own get any number.
    pub fills: bool,
    pub rules: Rules,
    /// Its time limit is for the whole run; the time for reading and writing is taken off later.
    pub search: Search,
    pub writing: Options,
    /// Whether `job.cutmap` is among the files.
    pub writes_job: bool,
    pub out: PathBuf,
    /// The config file that was read.
    pub config: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub enum StockSource {
    Given(Stock),
    /// A stock list, and the unit of its bare numbers: one that the config file names is in that
    /// file's unit.
    List(PathBuf, Unit),
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            reading: ReadOptions::default(),
            changes: Vec::new(),
            stock: Vec::new(),
            keep_outs: Vec::new(),
            fills: false,
            rules: Rules::default(),
            search: Search::default(),
            writing: Options::default(),
            writes_job: false,
            out: DEFAULT_FOLDER.into(),
            config: None,
        }
    }
}
