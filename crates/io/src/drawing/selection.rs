//! Applies the options that mark or skip layers and colours, whatever the drawing's format.

use std::collections::BTreeSet;

use super::DrawingOptions;
use super::notes::{Notes, listed};
use super::scene::{Colour, Names, Purpose, Scene, Style};
use crate::diagnostic::{Diagnostic, Kind};

pub fn apply(scene: &mut Scene, names: &Names, options: &DrawingOptions, notes: &mut Notes) {
    if options.mark_layers.is_empty()
        && options.mark_colours.is_empty()
        && options.skip_colours.is_empty()
    {
        return;
    }
    warn_of_unused(scene, names, options, notes);
    let is_among = |colours: &[Colour], style: &Style| {
        colours.iter().any(|colour| colour.matches(style.colour))
    };
    scene
        .strokes
        .retain(|stroke| !is_among(&options.skip_colours, &stroke.origin.style));
    scene
        .texts
        .retain(|(_, style)| !is_among(&options.skip_colours, style));
    let layers: Vec<_> = options
        .mark_layers
        .iter()
        .filter_map(|layer| names.find(layer))
        .collect();
    for style in scene
        .strokes
        .iter_mut()
        .map(|stroke| &mut stroke.origin.style)
    {
        if layers.contains(&style.layer) || is_among(&options.mark_colours, style) {
            style.purpose = Purpose::Marking;
        }
    }
}

/// A misspelt layer or a near miss of a colour would have the markings cut through.
fn warn_of_unused(scene: &Scene, names: &Names, options: &DrawingOptions, notes: &mut Notes) {
    let styles = scene
        .strokes
        .iter()
        .map(|stroke| &stroke.origin.style)
        .chain(scene.texts.iter().map(|text| &text.1));
    let (layers, colours): (BTreeSet<_>, BTreeSet<_>) =
        styles.map(|style| (style.layer, style.colour)).unzip();
    for layer in options
        .mark_layers
        .iter()
        .filter(|layer| !names.find(layer).is_some_and(|name| layers.contains(&name)))
    {
        let present = listed(
            layers
                .iter()
                .map(|&name| format!("{:?}", names.spelling(name))),
        );
        let cause =
            format!("nothing is read from the marking layer {layer:?}; its layers are {present}");
        notes.warn(Diagnostic::new(Kind::Setting, cause));
    }
    for colour in options.mark_colours.iter().chain(&options.skip_colours) {
        if !colours.iter().any(|present| present.matches(*colour)) {
            let present = listed(colours.iter().map(Colour::to_string));
            let cause = format!("nothing has the colour {colour}; its colours are {present}");
            notes.warn(Diagnostic::new(Kind::Setting, cause));
        }
    }
}
