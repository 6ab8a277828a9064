//! Applies one set of flags to the settings.
//!
//! Lengths without a unit are read in the unit that holds at that point, so a `--unit` on the
//! command line does not change what a config file's numbers mean.

use std::fmt::Display;
use std::num::NonZeroUsize;

use cutmap_core::{Genetic, Length, Solver, Stock};
use cutmap_export::LabelSheet;
use cutmap_io::drawing::Colour;
use cutmap_io::{parse_length, parse_rectangle, parse_sheet, parse_size};

use super::bad_value::BadValue;
use super::values::{Settings, StockSource};
use crate::flags::{
    CuttingFlags, FormatChoice, ReadingFlags, SearchFlags, ShopFlags, SolverChoice, StockFlag,
    StockFlags, WritingFlags,
};

fn bad<Cause: Display>(flag: &'static str) -> impl Fn(Cause) -> BadValue {
    move |cause| BadValue::new(flag, cause)
}

fn set<T>(setting: &mut T, given: Option<impl Into<T>>) {
    if let Some(given) = given {
        *setting = given.into();
    }
}

/// A repeatable flag replaces the whole list.
fn set_list<T>(setting: &mut Vec<T>, given: Vec<T>) {
    if !given.is_empty() {
        *setting = given;
    }
}

impl Settings {
    pub(super) fn apply(&mut self, flags: ShopFlags) -> Result<(), BadValue> {
        self.apply_reading(flags.reading)?;
        self.apply_stock(flags.stock)?;
        self.apply_cutting(flags.cutting)?;
        self.apply_search(flags.search);
        self.apply_writing(flags.writing)
    }

    fn length(&self, flag: &'static str, text: Option<String>) -> Result<Option<Length>, BadValue> {
        text.map(|text| parse_length(&text, &self.reading).map_err(bad(flag)))
            .transpose()
    }

    fn apply_reading(&mut self, flags: ReadingFlags) -> Result<(), BadValue> {
        let reading = &mut self.reading;
        set(&mut reading.unit, flags.unit);
        set(&mut reading.worksheet, flags.worksheet);
        set(&mut reading.decimal_mark, flags.decimal_mark);
        set(&mut reading.encoding, flags.encoding);
        set_list(&mut reading.columns, flags.column);
        set_list(&mut reading.materials, flags.material);

        set(&mut reading.sizes, flags.sizes);
        set_list(&mut self.changes, flags.set);
        let band_thickness = self.length("band-thickness", flags.band_thickness)?;
        let premill = self.length("premill", flags.premill)?;
        let oversize = self.length("oversize", flags.oversize)?;
        set(&mut self.reading.band_thickness, band_thickness);
        set(&mut self.reading.premill, premill);
        set(&mut self.reading.oversize, oversize);

        let join_tolerance = self.length("join-tolerance", flags.join_tolerance)?;
        let curve_tolerance = self.length("curve-tolerance", flags.curve_tolerance)?;
        if curve_tolerance == Some(Length::ZERO) {
            return Err(bad("curve-tolerance")("it must be more than zero"));
        }
        let min_part = flags
            .min_part
            .map(|text| parse_size(&text, &self.reading))
            .transpose()
            .map_err(bad("min-part"))?;
        let drawing = &mut self.reading.drawing;
        set(&mut drawing.unit, flags.unit);
        set(&mut drawing.drawing_unit, flags.drawing_unit);
        set(&mut drawing.join_tolerance, join_tolerance);
        set(&mut drawing.curve_tolerance, curve_tolerance);
        set_list(&mut drawing.layers, flags.layer);
        set_list(&mut drawing.skip_layers, flags.skip_layer);
        set_list(&mut drawing.cut_layers, flags.cut_layer);
        set_list(&mut drawing.cut_colours, flags.cut_colour);
        set_list(&mut drawing.mark_layers, flags.mark_layer);
        set_list(&mut drawing.mark_colours, flags.mark_colour);
        set_list(&mut drawing.skip_colours, flags.skip_colour);
        set(&mut drawing.shared_edges, flags.shared_edges);
        set(&mut drawing.svg_dpi, flags.svg_dpi);
        set(&mut drawing.min_part, min_part);
        Ok(())
    }

    fn apply_stock(&mut self, flags: StockFlags) -> Result<(), BadValue> {
        let source = |flag| match flag {
            StockFlag::Sheet(text) => parse_sheet(&text, &self.reading)
                .map(StockSource::Given)
                .map_err(bad("sheet")),
            StockFlag::List(path) => Ok(StockSource::List(path, self.reading.unit)),
            StockFlag::Roll(text) => {
                let width = parse_length(&text, &self.reading).map_err(bad("roll"))?;
                Stock::roll(width)
                    .map(StockSource::Given)
                    .map_err(bad("roll"))
            }
        };
        let stock = flags.0.into_iter().map(source).collect::<Result<_, _>>()?;
        set_list(&mut self.stock, stock);
        Ok(())
    }

    fn apply_cutting(&mut self, flags: CuttingFlags) -> Result<(), BadValue> {
        let kerf = self.length("kerf", flags.kerf)?;
        let margin = self.length("margin", flags.margin)?;
        let left = self.length("margin-left", flags.margin_left)?;
        let right = self.length("margin-right", flags.margin_right)?;
        let bottom = self.length("margin-bottom", flags.margin_bottom)?;
        let top = self.length("margin-top", flags.margin_top)?;
        let keep_outs = flags.keep_out.iter().map(|text| {
            Ok((
                text.clone(),
                parse_rectangle(text, &self.reading).map_err(bad("keep-out"))?,
            ))
        });
        let keep_outs = keep_outs.collect::<Result<_, _>>()?;
        set_list(&mut self.keep_outs, keep_outs);
        set(&mut self.fills, flags.fill);
        let rules = &mut self.rules;
        set(&mut rules.edge_margins.left, left);
        set(&mut rules.edge_margins.right, right);
        set(&mut rules.edge_margins.bottom, bottom);
        set(&mut rules.edge_margins.top, top);
        set(&mut rules.mirror, flags.mirror);
        set(&mut rules.kerf, kerf);
        set(&mut rules.margin, margin);
        set(&mut rules.rotation, flags.rotate);
        match (
            flags.guillotine,
            flags.stages.is_some() || flags.first_cut.is_some(),
        ) {
            (Some(false), true) => {
                return Err(bad("guillotine")(
                    "it is off, but stages and first-cut need it",
                ));
            }
            (Some(false), false) => rules.guillotine = None,
            (None, false) => {}
            (Some(true), _) | (None, true) => {
                let saw = rules.guillotine.get_or_insert_default();
                set(&mut saw.stages, flags.stages);
                set(&mut saw.first_cut, flags.first_cut);
            }
        }
        Ok(())
    }

    fn apply_search(&mut self, flags: SearchFlags) {
        let search = &mut self.search;
        let solver = flags.solver.map(|choice| match choice {
            SolverChoice::Auto => Solver::Auto,
            SolverChoice::Genetic => Solver::Genetic(Genetic::default()),
        });
        set(&mut search.solver, solver);
        set(&mut search.nest, flags.nest);
        set(
            &mut search.nest_in_holes,
            flags.no_nest_in_holes.map(|is_off| !is_off),
        );
        set(&mut search.simplicity, flags.simpler);
        set(&mut search.seed, flags.seed);
        set(
            &mut search.threads,
            flags
                .threads
                .and_then(|threads| NonZeroUsize::new(threads.into())),
        );
        // The two limits are one setting, and giving either replaces both. Otherwise a time in the
        // config file would keep `--iterations` from giving the same plan on every machine.
        if flags.time.is_some() || flags.iterations.is_some() {
            search.budget.time = flags.time;
            search.budget.iterations = flags.iterations;
        }
    }

    fn label_sheet(&self, text: &str) -> Result<LabelSheet, BadValue> {
        let cause = match (
            LabelSheet::named(text),
            parse_size(text, &self.reading).map(LabelSheet::roll),
        ) {
            (Some(sheet), _) | (None, Ok(Some(sheet))) => return Ok(sheet),
            (None, Ok(None)) => {
                "a roll's label is from 40x20mm to 300x300mm, with the direction of the text first"
                    .to_owned()
            }
            (None, Err(_)) => {
                let names = LabelSheet::names().collect::<Vec<_>>().join(", ");
                format!(
                    "{text:?} is no label sheet; write one of {names}, or the size of a roll's label, like 89x36mm"
                )
            }
        };
        Err(BadValue::new("label-sheet", cause))
    }

    fn apply_writing(&mut self, flags: WritingFlags) -> Result<(), BadValue> {
        let min_offcut = flags
            .min_offcut
            .map(|text| parse_size(&text, &self.reading))
            .transpose();
        set(
            &mut self.rules.min_offcut,
            min_offcut.map_err(bad("min-offcut"))?,
        );
        set(&mut self.out, flags.out);
        let beam = self.length("beam", flags.beam)?;
        let overhang = self.length("band-overhang", flags.band_overhang)?;
        set(&mut self.rules.beam, beam);
        set(&mut self.rules.band_overhang, overhang);
        let label_sheet = flags
            .label_sheet
            .map(|text| self.label_sheet(&text))
            .transpose()?;
        let coloured = |(name, colour): &(String, String)| {
            colour.parse().map(|colour: Colour| colour.to_layer(name))
        };
        let colours = flags
            .layer_colour
            .iter()
            .map(coloured)
            .collect::<Result<_, _>>()
            .map_err(bad("layer-colour"))?;
        let writing = &mut self.writing;
        set(&mut writing.remnants, flags.remnants);
        set(&mut writing.label_sheet, label_sheet);
        set_list(&mut writing.layer_names, flags.rename_layer);
        set_list(&mut writing.layer_colours, colours);
        if !flags.format.is_empty() {
            self.writes_job = flags.format.contains(&FormatChoice::Job);
            writing.formats = flags
                .format
                .into_iter()
                .filter_map(FormatChoice::of_plan)
                .collect();
        }
        set(&mut writing.paper, flags.paper);
        set(&mut writing.as_drawn, flags.as_drawn);
        set(&mut writing.cut_only, flags.cut_only);
        set(&mut writing.merge_lines, flags.merge_lines);
        set(&mut writing.plain_entities, flags.lines_and_arcs);
        Ok(())
    }
}
