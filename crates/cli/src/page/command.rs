//! The page's choices as a command line, and as a config file.

use std::sync::LazyLock;

use clap::{Args, Command};
use cutmap::flags::{ReadingFlags, ShopFlags};
use cutmap::{Flag, Request};
use cutmap_io::diagnostic::shell_word;
use toml::{Table, Value};

/// No command repeats what was done by hand, but the saved plan gives the same files.
pub const AFTER_CHANGES: &str = "cutmap export plan.json";

/// They change the files, and not the plan.
pub const WRITING_FLAGS: [&str; 9] = [
    "format",
    "paper",
    "cut-only",
    "merge-lines",
    "lines-and-arcs",
    "remnants",
    "rename-layer",
    "layer-colour",
    "label-sheet",
];

/// They suit one job's files, and would misread the next job's.
pub const JOB_FLAGS: [&str; 17] = [
    "set",
    "column",
    "worksheet",
    "material",
    "encoding",
    "decimal-mark",
    "drawing-unit",
    "svg-dpi",
    "layer",
    "skip-layer",
    "mark-layer",
    "mark-colour",
    "skip-colour",
    "shared-edges",
    "min-part",
    "fill",
    "sizes",
];

pub fn is_for_reading(flag: &Flag) -> bool {
    static NAMES: LazyLock<Command> =
        LazyLock::new(|| ReadingFlags::augment_args(Command::new("")));
    NAMES
        .get_arguments()
        .any(|known| known.get_long() == Some(&flag.name))
}

fn switches() -> Vec<String> {
    let command = ShopFlags::augment_args(Command::new(""));
    command
        .get_arguments()
        .filter(|flag| flag.is_require_equals_set())
        .filter_map(|flag| flag.get_long())
        .map(str::to_owned)
        .collect()
}

pub fn line(command: &str, request: &Request, has_config: bool) -> String {
    let (mut words, switches) = (vec!["cutmap".to_owned(), command.to_owned()], switches());
    for input in request.inputs.iter().map(|input| input.to_string_lossy()) {
        words.push(shell_word(&format!(
            "{}{input}",
            if input.starts_with('-') { "./" } else { "" }
        )));
    }
    for Flag { name, value } in &request.flags {
        let value = value.to_string_lossy();
        words.push(match (switches.contains(name), &*value) {
            (true, "true") => format!("--{name}"),
            (is_switch, _) if is_switch || value.starts_with('-') => {
                format!("--{name}={}", shell_word(&value))
            }
            _ => format!("--{name} {}", shell_word(&value)),
        });
    }
    words.extend(has_config.then(|| "--no-config".to_owned()));
    words.join(" ")
}

pub fn config(flags: &[Flag]) -> String {
    let (mut table, switches) = (Table::new(), switches());
    for Flag { name, value } in flags
        .iter()
        .filter(|flag| !JOB_FLAGS.contains(&&*flag.name))
    {
        let text = value.to_string_lossy();
        let value = text
            .parse()
            .ok()
            .filter(|_| switches.contains(name))
            .map_or_else(|| Value::from(&*text), Value::Boolean);
        let merged = match table.remove(name) {
            Some(Value::Array(earlier)) => Value::Array([earlier, vec![value]].concat()),
            Some(earlier) => Value::Array(vec![earlier, value]),
            None => value,
        };
        table.insert(name.clone(), merged);
    }
    format!(
        "# A shop's usual settings. cutmap reads this file from the folder in which it is run.\n{table}"
    )
}
