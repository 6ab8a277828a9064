//! A temporary working folder, and runs of cutmap in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_cutmap");
pub const OUT: &str = "cutmap-out";

/// No two of these share a 1000 × 500 sheet, so any search gives three layouts.
pub const DOORS: &str =
    "name,length,width,quantity\nTall,900,400,1\nWide,800,450,1\nLow,700,300,1\n";
pub const PACK_DOORS: &str = "pack doors.csv --sheet 1000x500 --iterations 5";
pub const PACK_SHELF: &str = "pack shelf.csv --sheet 1000x500 --iterations 5";

pub type Files = BTreeMap<String, Vec<u8>>;

pub struct Shop(tempfile::TempDir);

impl Shop {
    /// A folder with `doors.csv` and `shelf.csv`.
    pub fn new() -> Self {
        let shop = Self(tempfile::tempdir().unwrap());
        shop.write("doors.csv", DOORS);
        shop.write("shelf.csv", "name,length,width,quantity\nShelf,600,200,1\n");
        shop
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// Copies a fixture into the folder.
    pub fn add_fixture(&self, name: &str) {
        self.write(name, fs::read(project_file("fixtures").join(name)).unwrap());
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn plan(&self) -> Value {
        serde_json::from_str(&self.read("cutmap-out/plan.json")).unwrap()
    }

    /// The names in a folder, hidden ones too.
    pub fn names(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_keys().collect()
    }

    /// What a folder holds; a folder inside it counts as an empty file.
    pub fn files(&self, folder: &str) -> Files {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        entries
            .map(|entry| {
                (
                    entry.file_name().into_string().unwrap(),
                    fs::read(entry.path()).unwrap_or_default(),
                )
            })
            .collect()
    }

    /// What a person sees of a folder.
    pub fn visible_files(&self, folder: &str) -> Files {
        self.files(folder)
            .into_iter()
            .filter(|(name, _)| !name.starts_with('.'))
            .collect()
    }

    /// The arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env("COLUMNS", "80")
            .env("NO_COLOR", "1")
            // No test may depend on the fonts of the machine.
            .env("CUTMAP_FONTS", self.path("fonts"));
        command
    }

    #[track_caller]
    pub fn run(&self, arguments: &str, code: i32) -> Run {
        Run::new(self.guarded(arguments).output().unwrap(), code)
    }

    #[track_caller]
    pub fn run_with_input(&self, arguments: &str, input: &str) -> Run {
        Run::new(
            self.guarded(arguments).write_stdin(input).output().unwrap(),
            0,
        )
    }

    /// Makes a search that should never have started a failure, not a hang.
    fn guarded(&self, arguments: &str) -> assert_cmd::Command {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        command.timeout(Duration::from_secs(120));
        command
    }
}

pub struct Run {
    pub out: String,
    pub errors: String,
}

impl Run {
    #[track_caller]
    pub fn new(output: Output, code: i32) -> Self {
        let [out, errors] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "{out}\n{errors}");
        Self { out, errors }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// Standard output holds each text, whatever the width of the gaps between its columns.
    #[track_caller]
    pub fn shows(&self, texts: &[&str]) -> &Self {
        assert_holds(&self.out, texts);
        self
    }

    /// Standard error holds each text.
    #[track_caller]
    pub fn says(&self, texts: &[&str]) -> &Self {
        assert_holds(&self.errors, texts);
        self
    }
}

#[track_caller]
fn assert_holds(whole: &str, texts: &[&str]) {
    let words = whole.split_whitespace().collect::<Vec<_>>().join(" ");
    for text in texts {
        assert!(words.contains(text), "{text:?} is not in:\n{whole}");
    }
}

/// The items of a JSON array; none for a field that is left out.
pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Every placement of a plan, once for each layout.
pub fn placements(plan: &Value) -> Vec<&Value> {
    items(&plan["layouts"])
        .iter()
        .flat_map(|layout| items(&layout["placements"]))
        .collect()
}

/// A file of the repository.
pub fn project_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(name)
}

/// A drawing of loose lines through the corners, with a round hole at (10, 10). 1 is inches, 4
/// millimetres.
pub fn drawing(unit_code: u8, corners: &[(f64, f64)]) -> String {
    let line = |ends: &[(f64, f64)]| {
        format!(
            "0\nLINE\n8\n0\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n",
            ends[0].0, ends[0].1, ends[1].0, ends[1].1
        )
    };
    format!(
        "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n{unit_code}\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{}\
         0\nCIRCLE\n8\n0\n10\n10\n20\n10\n40\n3\n0\nENDSEC\n0\nEOF\n",
        corners.windows(2).map(line).collect::<String>()
    )
}

pub const GUSSET: [(f64, f64); 4] = [(0.0, 0.0), (120.0, 0.0), (0.0, 80.0), (0.0, 0.0)];
