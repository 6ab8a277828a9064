//! Reads single cells of a table. Where a cell is doubtful, the other rows decide.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::collections::HashSet;

use cutmap_core::{Grain, Length, Unit};

use super::columns::{Columns, ListSection, Slot};
use super::material_titles::MaterialTitles;
use super::notes::{CellFault, ListNotes};
use super::units::has_inch_sizes;
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::{CellSeparator, ListRow};
use crate::text::{is_blank, tidy};
use crate::value::{Measure, Scale, WrittenNumber, checked_length, plain_signs};
use crate::vocabulary::{self, Term};
use crate::{DecimalMark, Field, ReadOptions};

/// No part or sheet is longer than this many millimetres, so the point in `563.125` must be a
/// decimal mark.
const IMPLAUSIBLE_MM: f64 = 25_000.0;

/// The rows of one table with their columns. What concerns a whole column is worked out once, when
/// it is first needed.
pub struct Cells<'a> {
    pub columns: &'a Columns<'a>,
    pub rows: &'a [ListRow<'a>],
    titles: &'a MaterialTitles,
    pub thicknesses: OnceCell<Thicknesses>,
    pub separator: Option<CellSeparator>,
    pub options: &'a ReadOptions,
    /// For each column of numbers, the decimal marks that its cells show.
    pub marks: OnceCell<Vec<(usize, DecimalMark)>>,
    /// For each column of sizes, the median of its first numbers that are not doubtful.
    pub usual_sizes: RefCell<HashMap<usize, Option<f64>>>,
    /// Whether every band is written as a 1, which may then be a tick.
    pub has_only_ones: OnceCell<bool>,
    /// The grain that the headers of the sizes state.
    pub header_grain: OnceCell<Option<Grain>>,
    /// For the columns of grain and rotation, whether an unknown word is worth a warning only.
    pub tolerant_columns: RefCell<HashMap<usize, bool>>,
    looks_like_inches: OnceCell<bool>,
    mentions: RefCell<HashMap<(usize, &'static str), bool>>,
}

impl<'a> Cells<'a> {
    pub fn new(
        ListSection { columns, rows }: &'a ListSection,
        titles: &'a MaterialTitles,
        separator: Option<CellSeparator>,
        options: &'a ReadOptions,
    ) -> Self {
        Self {
            columns,
            rows,
            titles,
            separator,
            options,
            thicknesses: OnceCell::new(),
            marks: OnceCell::new(),
            usual_sizes: RefCell::default(),
            has_only_ones: OnceCell::new(),
            header_grain: OnceCell::new(),
            tolerant_columns: RefCell::default(),
            looks_like_inches: OnceCell::new(),
            mentions: RefCell::default(),
        }
    }

    /// The column of a field and the row's text in it, unless that is blank.
    pub fn text<'row>(&self, row: ListRow<'row>, field: Field) -> Option<(&'a Slot, &'row str)> {
        let slot = self.columns.get(field)?;
        Some((slot, row.cell(slot.index).text)).filter(|(_, text)| !is_blank(text))
    }

    /// The row's text for a field, tidied for use as a name; `None` if it is blank.
    pub fn words(&self, row: ListRow, field: Field) -> Option<String> {
        self.text(row, field)
            .map(|(_, text)| tidy(text))
            .filter(|words| !words.is_empty())
    }

    /// The name of the row's material, from its cell or from the title above it.
    pub fn material_name(&self, row: ListRow) -> Option<String> {
        self.words(row, Field::Material)
            .or_else(|| self.titles.above(row).map(str::to_owned))
    }

    pub fn yes_or_no(&self, text: &str) -> Option<bool> {
        let is_tick = ["x", "X", "✓", "✔", "1.0"].contains(&text);
        let word =
            || vocabulary::first_of(text, &[Term::Yes, Term::No]).map(|term| term == Term::Yes);
        if is_tick {
            Some(true)
        } else {
            word().or((text == "0.0").then_some(false))
        }
    }

    /// Whether any cell of the column is this word.
    pub fn mentions(&self, slot: &Slot, word: &'static str) -> bool {
        let search = || {
            self.rows
                .iter()
                .any(|row| row.cell(slot.index).text.eq_ignore_ascii_case(word))
        };
        *self
            .mentions
            .borrow_mut()
            .entry((slot.index, word))
            .or_insert_with(search)
    }

    /// Turns a measure into a length. Its unit is the first that is stated: by the cell, the
    /// column's header, the row's unit cell, or the options.
    pub fn length(
        &self,
        row: ListRow,
        slot: &Slot,
        measure: Measure,
        is_thickness: bool,
        notes: &mut ListNotes,
    ) -> Result<Length, CellFault> {
        let mut stated = measure.scale.or(row.cell(slot.index).scale).or(slot.scale);
        if stated.is_none()
            && let Some((unit_slot, text)) = self.text(row, Field::Unit)
        {
            let no_unit = || CellFault::new(unit_slot, "is no unit; write mm, cm, m, in or ft");
            stated = Some(Scale::named(text).ok_or_else(no_unit)?);
        }
        let scale = stated.unwrap_or(Scale::of(self.options.unit));
        if stated.is_none()
            && !scale.is_imperial()
            && measure.number.value != 0.0
            && (measure.is_fraction || self.looks_like_inches())
        {
            notes.remark_with(row, "inches", || {
                let cause = format!(
                    "bare numbers were read in {}, though the list looks like inches",
                    scale.symbol
                );
                Diagnostic::new(Kind::Unit, cause)
                    .remedy(Setting::Unit(Some(Unit::Inch)), "reads them so")
            });
        }
        let may_be_thousands = |value: f64| {
            !is_thickness
                && scale
                    .length(value)
                    .is_some_and(|length| length.mm() <= IMPLAUSIBLE_MM)
        };
        let value = self.settle(row, slot, measure.number, may_be_thousands, notes)?;
        checked_length(value, scale).map_err(|problem| CellFault::new(slot, problem))
    }

    /// Turns a measure that is no size, such as a margin, into a length. Unless it states a unit,
    /// it has the unit of the sizes.
    pub fn allowance(
        &self,
        row: ListRow,
        slot: &Slot,
        measure: Measure,
        notes: &mut ListNotes,
    ) -> Result<Length, CellFault> {
        let scale = slot
            .scale
            .or_else(|| self.columns.sizes().find_map(|size| size.scale));
        self.length(
            row,
            &Slot {
                scale,
                ..slot.clone()
            },
            measure,
            false,
            notes,
        )
    }

    /// The [`allowance`](Self::allowance) in the row's cell of a field, unless that is blank.
    pub fn optional_allowance(
        &self,
        row: ListRow,
        field: Field,
        notes: &mut ListNotes,
    ) -> Result<Option<Length>, CellFault> {
        let Some((slot, text)) = self.text(row, field) else {
            return Ok(None);
        };
        let measure = Measure::parse(text)
            .ok_or_else(|| CellFault::optional(slot, crate::value::NO_LENGTH))?;
        self.allowance(row, slot, measure, notes).map(Some)
    }

    /// The row's quantity, unless its cell is blank.
    pub fn quantity(&self, row: ListRow, notes: &mut ListNotes) -> Result<Option<u32>, CellFault> {
        let Some((slot, text)) = self.text(row, Field::Quantity) else {
            return Ok(None);
        };
        let refuse = || CellFault::new(slot, "is no quantity; write a whole number such as 2");
        let text = plain_signs(text);
        let text = text.trim_matches(['x', 'X', '×', 'х', ' ']);
        let (digits, noun) = text.split_at(
            text.rfind(|sign: char| sign.is_ascii_digit())
                .map_or(0, |last| last + 1),
        );
        let is_counted = noun.is_empty() || vocabulary::means(noun, Term::Field(Field::Quantity));
        let number = WrittenNumber::parse(digits)
            .filter(|_| is_counted)
            .ok_or_else(refuse)?;
        let value = self.settle(row, slot, number, |_| true, notes)?;
        if value > f64::from(u32::MAX) {
            return Err(CellFault::new(
                slot,
                format!(
                    "is over the limit of {} pieces",
                    cutmap_core::Job::MAX_PIECES
                ),
            ));
        }
        if value >= 0.0 && (value - value.round()).abs() < 1e-9 {
            Ok(Some(value.round() as u32))
        } else {
            Err(refuse())
        }
    }

    /// The measures in the cells of a column, but for the cells that a workbook stores as numbers.
    pub fn measures(&self, slot: &Slot) -> impl Iterator<Item = Measure> {
        let typed = self
            .rows
            .iter()
            .map(|row| row.cell(slot.index))
            .filter(|cell| !cell.is_number);
        typed.flat_map(|cell| Measure::parse_all(cell.text))
    }

    fn looks_like_inches(&self) -> bool {
        *self.looks_like_inches.get_or_init(|| {
            let has_units = |slot: &&Slot| {
                self.rows.iter().any(|row| {
                    !row.cell(slot.index)
                        .text
                        .ends_with(|last: char| last.is_ascii_digit())
                })
            };
            let sizes = self.columns.slots.iter().filter(|slot| slot.term.is_size());
            let mut measures = sizes.filter(has_units).flat_map(|slot| self.measures(slot));
            measures.any(|measure| measure.scale.is_some_and(Scale::is_imperial))
                || has_inch_sizes(self.columns, self.rows)
        })
    }
}

/// What a section's rows say about its thickness column.
pub struct Thicknesses {
    /// The thicknesses of the rows in which they are the smallest size.
    pub usual: HashSet<Length>,
    /// Whether some row's thickness is too large to be one, which shows that the columns are the X,
    /// Y and Z extents of a CAD export.
    pub moves: bool,
}
