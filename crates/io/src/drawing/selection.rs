//! Applies the options that cut, mark or skip layers and colours, whatever the drawing's format.
//! Where they disagree, skipping wins over marking and marking over cutting, as it spoils less.

use std::collections::BTreeSet;

use super::DrawingOptions;
use super::notes::{DrawingNotes, listed};
use super::scene::{
    Colour, DrawnStyle, EntityOrigin, InkForm, LayerPurpose, Name, NameTable, Scene,
};
use crate::diagnostic::{Diagnostic, Kind};

pub fn apply(
    scene: &mut Scene,
    names: &NameTable,
    options: &DrawingOptions,
    notes: &mut DrawingNotes,
) {
    let has_layers = !options.cut_layers.is_empty() || !options.mark_layers.is_empty();
    if !has_layers && named_colours(options).next().is_none() {
        return;
    }
    warn_of_unused(scene, names, options, notes);
    skip_colours(scene, &options.skip_colours);
    let find = |spellings: &[String]| -> Vec<Name> {
        spellings
            .iter()
            .filter_map(|spelling| names.find(spelling))
            .collect()
    };
    let cut_layers = find(&options.cut_layers);
    let mark_layers = find(&options.mark_layers);
    let is_named_cut = |style: DrawnStyle| {
        style.purpose == LayerPurpose::ChosenCut
            || cut_layers.contains(&style.layer)
            || is_among(&options.cut_colours, style.colour)
    };
    let mut styles = scene.strokes.iter().map(|stroke| stroke.origin.style);
    // Whoever cuts black lines does not mean the black engraving beside them.
    let spares_fills = styles.any(|style| !style.is_filled() && is_named_cut(style));
    for stroke in &mut scene.strokes {
        let style = &mut stroke.origin.style;
        if style.purpose == LayerPurpose::ChosenMarking
            || mark_layers.contains(&style.layer)
            || is_among(&options.mark_colours, style.colour)
        {
            style.purpose = LayerPurpose::ChosenMarking;
        } else if is_named_cut(*style) {
            let is_spared = style.is_filled() && spares_fills;
            style.purpose = if is_spared {
                LayerPurpose::Unknown
            } else {
                LayerPurpose::ChosenCut
            };
        }
    }
}

fn named_colours(options: &DrawingOptions) -> impl Iterator<Item = &Colour> {
    [
        &options.cut_colours,
        &options.mark_colours,
        &options.skip_colours,
    ]
    .into_iter()
    .flatten()
}

fn is_among(colours: &[Colour], colour: Colour) -> bool {
    colours.iter().any(|named| named.matches(colour))
}

/// A shape whose line has another colour loses only its fill.
fn skip_colours(scene: &mut Scene, colours: &[Colour]) {
    let mut keeps = |origin: &mut EntityOrigin| {
        if is_among(colours, origin.style.colour) {
            *scene.skipped.entry(origin.style.ink()).or_default() += 1;
            return false;
        }
        if origin
            .fill()
            .is_some_and(|fill| is_among(colours, Colour::of_rgb(fill)))
        {
            origin.paint = origin.paint.map(|paint| paint.unfilled());
        }
        true
    };
    scene.strokes.retain_mut(|stroke| keeps(&mut stroke.origin));
    scene.texts.retain_mut(|(_, origin)| keeps(origin));
}

/// Warns of layers and colours in the options that the drawing does not use. With a misspelt layer
/// or a slightly different colour, markings would be cut through.
fn warn_of_unused(
    scene: &Scene,
    names: &NameTable,
    options: &DrawingOptions,
    notes: &mut DrawingNotes,
) {
    let mut layers = BTreeSet::new();
    let mut colours = BTreeSet::new();
    let strokes = scene.strokes.iter().map(|stroke| &stroke.origin);
    let texts = scene.texts.iter().map(|(_, origin)| origin);
    let pictures = scene.pictures.iter().map(|(_, origin)| origin);
    for origin in strokes.chain(texts).chain(pictures) {
        layers.insert(origin.style.layer);
        if origin.style.form != InkForm::Picture {
            colours.insert(origin.style.colour);
            colours.extend(origin.fill().map(Colour::of_rgb));
        }
    }
    // An SVG's layer may hold nothing but other layers, and its reader checks the names.
    if !scene.goes_by_colour {
        for layer in options.cut_layers.iter().chain(&options.mark_layers) {
            if !names.find(layer).is_some_and(|name| layers.contains(&name)) {
                let present = listed(
                    layers
                        .iter()
                        .map(|&name| format!("{:?}", names.spelling(name))),
                );
                let cause =
                    format!("nothing is read from the layer {layer:?}; its layers are {present}");
                notes.warn(Diagnostic::new(Kind::Setting, cause));
            }
        }
    }
    for colour in named_colours(options) {
        if !colours.iter().any(|present| present.matches(*colour)) {
            let present = listed(colours.iter().map(Colour::to_string));
            let cause = format!("nothing has the colour {colour}; its colours are {present}");
            notes.warn(Diagnostic::new(Kind::Setting, cause));
        }
    }
}
