//! Gives layers the names and the colours that the user asks for.

use cutmap_core::Layer;

use super::names::{valid_name, with_ending};
use super::palette::are_confusable;
use super::register::Register;
use crate::Options;

/// A layer that is written, with what the user may know it by.
pub struct WrittenLayer<'a> {
    /// The name under which it was drawn; `None` for a layer of cutmap's own.
    pub drawn_name: Option<&'a str>,
    /// The name that it has unless the user gives another.
    usual_name: String,
    pub layer: &'a mut Layer,
    pub is_renamed: bool,
    is_coloured: bool,
}

impl<'a> WrittenLayer<'a> {
    pub fn new(drawn_name: Option<&'a str>, layer: &'a mut Layer) -> Self {
        Self {
            drawn_name,
            usual_name: layer.name.clone(),
            layer,
            is_renamed: false,
            is_coloured: false,
        }
    }
}

/// Returns warnings of the wishes that could not be met. With `keeps_drawn_colours`, only cutmap's
/// own layers give way to a colour that the user gives to another layer.
pub fn follow(
    entries: &mut [WrittenLayer],
    options: &Options,
    keeps_drawn_colours: bool,
    register: &mut Register,
) -> Vec<String> {
    let mut warnings = Vec::new();
    for (old, new) in &options.layer_names {
        let valid = with_ending(&valid_name(new), "");
        let found = named(entries, old);
        if found.is_empty() {
            warnings.push(format!(
                "no layer is called {old:?}, so none was renamed to {new:?}"
            ));
        }
        for index in found {
            entries[index].layer.name.clone_from(&valid);
            entries[index].is_renamed = true;
        }
        if !valid.eq_ignore_ascii_case(new) {
            warnings.push(format!(
                "layer {new:?} is written as {valid:?}, since its name is not valid in a DXF"
            ));
        }
    }
    let mut given = Vec::new();
    for wanted in &options.layer_colours {
        let valid = with_ending(&valid_name(&wanted.name), "");
        let mut found = matching(entries, &valid, |entry| {
            entry.is_renamed.then_some(&entry.layer.name)
        });
        if found.is_empty() {
            found = named(entries, &wanted.name);
        }
        if found.is_empty() {
            warnings.push(format!(
                "no layer is called {:?}, so none was given its colour",
                wanted.name
            ));
        }
        register.reserve_colour(wanted.colour);
        for index in found {
            entries[index].layer.colour = wanted.colour;
            entries[index].layer.rgb = wanted.rgb;
            entries[index].is_coloured = true;
            given.push(wanted.look());
        }
    }
    for entry in entries.iter_mut().filter(|entry| !entry.is_coloured) {
        let is_kept = keeps_drawn_colours && entry.drawn_name.is_some();
        if !is_kept
            && given
                .iter()
                .any(|&colour| are_confusable(colour, entry.layer.look()))
        {
            entry.layer.colour = register.take_colour(entry.layer.colour, &given);
            entry.layer.rgb = None;
        }
    }
    warnings
}

/// The layers that are written under a name, or else those that were drawn under it.
fn named(entries: &[WrittenLayer], name: &str) -> Vec<usize> {
    let written = matching(entries, name, |entry| Some(&entry.usual_name));
    if written.is_empty() {
        matching(entries, name, |entry| entry.drawn_name)
    } else {
        written
    }
}

fn matching<'a>(
    entries: &'a [WrittenLayer],
    wanted: &str,
    name_of: impl Fn(&'a WrittenLayer) -> Option<&'a str>,
) -> Vec<usize> {
    let wanted = wanted.to_uppercase();
    let is_named =
        |&index: &usize| name_of(&entries[index]).is_some_and(|name| name.to_uppercase() == wanted);
    (0..entries.len()).filter(is_named).collect()
}
