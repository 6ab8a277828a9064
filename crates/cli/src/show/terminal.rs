//! The only way to standard output and standard error. Users' text passes here, so no control
//! character may.

use std::io::{self, BufWriter, IsTerminal, Write};

use anyhow::Context;
use cutmap_io::diagnostic::{Diagnostic, Kind, grouped};

/// More warnings than this would push the first ones off the screen.
const MAX_WARNINGS: usize = 50;

/// Prints a result.
pub fn print(text: &str) -> anyhow::Result<()> {
    print_own(&escaped_lines(text))
}

/// Prints a result that holds none of the user's text, with its tabs.
pub fn print_own(text: &str) -> anyhow::Result<()> {
    stream(|output| output.write_all(text.as_bytes()))
}

/// Prints JSON, in which a terminal's other control characters may stand raw.
pub fn print_json(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    if !io::stdout().is_terminal() {
        return stream(write);
    }
    let mut json = Vec::new();
    write(&mut json)?;
    let escape = |character: char| format!("\\u{:04x}", u32::from(character));
    print(&replace_controls(
        &String::from_utf8_lossy(&json),
        &['\n'],
        escape,
    ))
}

/// Prints to standard error. If that fails, there is nobody left to tell.
pub fn message(text: &str) {
    let _ = writeln!(io::stderr(), "{}", escaped_lines(text.trim_end()));
}

pub fn warn(warning: &str) {
    message(&format!("warning: {warning}"));
}

/// Prints the warnings that a plan or a reading holds. A saved plan has them as texts without a
/// kind, so these keep their order, and only the alike ones are folded.
pub fn warn_of_all(warnings: &[String]) {
    let warnings = grouped(
        warnings
            .iter()
            .map(|warning| Diagnostic::new(Kind::Plan, warning)),
    );
    for warning in warnings.iter().take(MAX_WARNINGS) {
        warn(&warning.to_string());
    }
    if warnings.len() > MAX_WARNINGS {
        warn(&format!(
            "and {} more; --json lists them all",
            warnings.len() - MAX_WARNINGS
        ));
    }
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn allow_closed_pipe(written: io::Result<()>) -> anyhow::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// The text on one line, with control characters spelled out.
pub fn escaped(text: &str) -> String {
    replace_controls(text, &[], |character| {
        character.escape_default().to_string()
    })
}

fn escaped_lines(text: &str) -> String {
    replace_controls(text, &['\n'], |character| {
        character.escape_default().to_string()
    })
}

fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    allow_closed_pipe(write(&mut output).and_then(|()| output.flush()))
}

fn replace_controls(text: &str, kept: &[char], spell: impl Fn(char) -> String) -> String {
    let mut replaced = String::with_capacity(text.len());
    for character in text.chars() {
        // Line separators, and the overrides that would reorder the numbers after a name.
        let steers = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if (character.is_control() || steers) && !kept.contains(&character) {
            replaced.push_str(&spell(character));
        } else {
            replaced.push(character);
        }
    }
    replaced
}
