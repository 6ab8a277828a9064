//! What the server holds: the files, the settings, and the plan with its earlier states.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::{Context, ensure};
use cutmap::{ConfigFile, Flag, Request, Settings};
use cutmap_core::{Job, Pattern, Plan, Progress};
use cutmap_export::{Format, Options, SavedPlan};
use cutmap_io::Disk;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::command;
use super::uploads::{MAX_BYTES, Role, Uploads, has_extension, is_drawing};

/// How many steps can be undone, and how many pieces those plans may hold together.
const MAX_UNDO: usize = 50;
const MAX_UNDO_PIECES: usize = 2_000_000;

/// What the user has chosen.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Choices {
    pub flags: Vec<Flag>,
    /// How many sets of a file are wanted, where that is not one.
    pub sets: BTreeMap<String, u32>,
    /// What the page needs to fill its form again. The server only keeps it.
    pub form: Value,
}

/// A verified plan, and how it came about.
#[derive(Clone)]
pub struct Shown {
    pub plan: Arc<Plan>,
    /// The options that a saved plan brought along.
    pub saved_options: Option<Options>,
    /// What it was packed from; `None` for a saved plan.
    pub basis: Option<Basis>,
    pub command: String,
    /// How many of its warnings the page shows with the parts.
    pub reading_warnings: usize,
}

/// All that a plan depends on.
#[derive(Clone, PartialEq)]
pub struct Basis(u64, BTreeMap<String, u32>, Vec<Flag>);

pub struct Running {
    pub cancel: Arc<AtomicBool>,
    pub started: Instant,
    /// When the page last asked how it goes.
    pub last_asked: Instant,
    pub seconds: Option<f64>,
    pub best: Option<Arc<Proposal>>,
}

/// The best layouts of a running search, which are not yet verified.
pub struct Proposal {
    pub job: Arc<Job>,
    pub patterns: Vec<Pattern>,
    pub progress: Progress,
}

#[derive(Default)]
pub struct Workspace {
    pub uploads: Uploads,
    pub choices: Choices,
    /// Whether a config file was read, which a command line would read again.
    pub has_config: bool,
    pub shown: Option<Shown>,
    pub undo: Vec<Shown>,
    pub redo: Vec<Shown>,
    pub running: Option<Running>,
    /// Why the last search gave no plan.
    pub failure: Option<String>,
    /// It rises whenever there is something new to draw.
    pub version: u64,
}

#[derive(Clone)]
pub struct Shared(Arc<Mutex<Workspace>>);

impl Shared {
    pub fn new(workspace: Workspace) -> Self {
        Self(Arc::new(Mutex::new(workspace)))
    }

    pub fn lock(&self) -> MutexGuard<'_, Workspace> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Workspace {
    /// Loads what the command line names, and the stock lists of its config file. The disk is not read after this.
    pub fn from_disk(request: &Request) -> anyhow::Result<Self> {
        let mut workspace = Self {
            has_config: request.config.is_some(),
            ..Self::default()
        };
        let flags = request
            .config
            .as_ref()
            .map(cutmap::config_flags)
            .transpose()?
            .unwrap_or_default();
        let options = Settings::of(request)?.reading;
        for list in flags
            .iter()
            .filter(|flag| flag.name == "stock")
            .map(|flag| PathBuf::from(&flag.value))
        {
            let drawings = cutmap_io::read_stock_from(&Disk, &list, &options)?.drawings;
            [list]
                .iter()
                .chain(&drawings)
                .try_for_each(|path| workspace.load(path, Role::Stock))?;
        }
        workspace.choices.flags = without_paths(flags);
        for input in &request.inputs {
            let with_sets = input
                .to_str()
                .and_then(|text| text.rsplit_once(':'))
                .filter(|_| !input.exists());
            let (input, sets) = with_sets
                .and_then(|(path, sets)| Some((Path::new(path), sets.parse().ok()?)))
                .unwrap_or((input, 1));
            let mut paths = vec![input.to_owned()];
            if input.is_dir() {
                paths = cutmap_io::Files::entries(&Disk, input)
                    .with_context(|| format!("{}: it cannot be read", input.display()))?;
                paths.retain(|path| {
                    path.is_file() && is_drawing(&name_of(path)) && !name_of(path).starts_with('.')
                });
                paths.sort();
            }
            for path in paths {
                workspace.load(&path, Role::Parts)?;
                workspace.choices.sets.insert(name_of(&path), sets);
            }
        }
        Ok(workspace)
    }

    fn load(&mut self, path: &Path, role: Role) -> anyhow::Result<()> {
        let (name, mut bytes) = (name_of(path), Vec::new());
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.with_context(|| format!("{}: it cannot be read", path.display()))?;
        let is_clash = self
            .uploads
            .files
            .iter()
            .any(|file| file.name == name && *file.bytes != *bytes);
        ensure!(
            !is_clash,
            "{}: another file is called {name} too, and the page knows files by name; rename one",
            path.display()
        );
        self.take_file(&name, role, bytes.into())
    }

    /// Takes a file for what it is: a saved plan, a shop's settings, or an input.
    pub fn take_file(&mut self, name: &str, role: Role, bytes: Arc<[u8]>) -> anyhow::Result<()> {
        if has_extension(name, &["json"]) {
            self.check_idle()?;
            let saved = SavedPlan::read(&bytes).context(name.to_owned())?;
            let (plan, settings) =
                cutmap::export_again(&Request::default(), saved).context(name.to_owned())?;
            let command = command::line(
                "export",
                &Request {
                    inputs: vec![name.into()],
                    ..Request::default()
                },
                false,
            );
            self.show(Shown {
                plan: Arc::new(plan),
                saved_options: Some(settings.writing),
                basis: None,
                command,
                reading_warnings: 0,
            });
        } else if has_extension(name, &["toml"]) {
            let flags = cutmap::config_flags(&ConfigFile {
                path: name.into(),
                bytes: bytes.to_vec(),
            })?;
            for list in flags
                .iter()
                .filter(|flag| flag.name == "stock")
                .map(|flag| name_of(Path::new(&flag.value)))
            {
                let file = self.uploads.files.iter_mut().find(|file| file.name == list);
                file.with_context(|| {
                    format!(
                        "{name} names the stock list {list}; add that file first, then {name} again"
                    )
                })?
                .role = Role::Stock;
            }
            // Without its table of stock, the page fills the form from the flags.
            self.choices
                .form
                .as_object_mut()
                .and_then(|form| form.remove("stock"));
            self.choices.flags = without_paths(flags);
        } else {
            self.uploads.insert(name, role, bytes)?;
        }
        Ok(())
    }

    pub fn check_idle(&self) -> anyhow::Result<()> {
        ensure!(self.running.is_none(), "a search is running; stop it first");
        Ok(())
    }

    pub fn stop(&self) {
        self.running
            .iter()
            .for_each(|running| running.cancel.store(true, Ordering::SeqCst));
    }

    /// Puts a plan in place of the one that is shown, which can be brought back.
    pub fn show(&mut self, shown: Shown) {
        let pieces: usize = shown
            .plan
            .layouts()
            .iter()
            .map(|layout| layout.placements().len())
            .sum();
        self.undo.extend(self.shown.replace(shown));
        let kept = MAX_UNDO.min(MAX_UNDO_PIECES / pieces.max(1)).max(1);
        self.undo.drain(..self.undo.len().saturating_sub(kept));
        self.redo.clear();
        (self.failure, self.version) = (None, self.version + 1);
    }

    /// One step back or forward, if there is one.
    pub fn step(&mut self, is_back: bool) {
        let (from, to) = if is_back {
            (&mut self.undo, &mut self.redo)
        } else {
            (&mut self.redo, &mut self.undo)
        };
        if let Some(shown) = from.pop() {
            to.extend(self.shown.replace(shown));
            self.version += 1;
        }
    }

    pub fn basis(&self) -> Basis {
        let matters =
            |flag: &&Flag| !command::WRITING_FLAGS.contains(&&*flag.name) && flag.name != "time";
        Basis(
            self.uploads.revision,
            self.choices.sets.clone(),
            self.choices.flags.iter().filter(matters).cloned().collect(),
        )
    }

    /// How to write a plan's files now. A saved plan keeps its own options, and gains the PDFs.
    pub fn options(&self, shown: &Shown) -> Options {
        let mut options = match &shown.saved_options {
            Some(options) => Options::clone(options),
            None => {
                Settings::default()
                    .with_flags(&self.choices.flags)
                    .unwrap_or_default()
                    .writing
            }
        };
        options.formats.push(Format::Pdf);
        options
            .formats
            .extend(shown.saved_options.as_ref().map(|_| Format::Labels));
        options
    }
}

fn name_of(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// The page has no folder to write to, and its stock lists are among its files.
pub fn without_paths(mut flags: Vec<Flag>) -> Vec<Flag> {
    flags.retain(|flag| !["stock", "out"].contains(&&*flag.name));
    flags
}
