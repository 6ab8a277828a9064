//! The columns that are not read. Those that look as if they mattered get a warning.

use std::collections::HashMap;

use super::bands::names_edges;
use super::columns::Columns;
use super::content::{holds_no_kinds, is_remark};
use super::heading::unit_in;
use super::notes::ListNotes;
use super::values::{SAMPLE, Values};
use super::{ListKind, ListRequest};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::table::ListRow;
use crate::text::{excerpt, quoted};
use crate::vocabulary::{self, Mentions, Term};
use crate::{Field, UnreadColumn};

/// How many of a column's values a warning quotes.
const VALUES_SHOWN: usize = 4;

pub fn describe(columns: &Columns, rows: &[ListRow]) -> Vec<UnreadColumn> {
    let column = |index: usize| {
        let mut texts = rows.iter().map(|row| row.cell(index).text);
        UnreadColumn {
            header: excerpt(columns.header_of(index)),
            number: index + 1,
            example: excerpt(texts.find(|text| !text.is_empty()).unwrap_or("")),
        }
    };
    columns.unread(rows).into_iter().map(column).collect()
}

pub fn warn(columns: &Columns, rows: &[ListRow], request: ListRequest, notes: &mut ListNotes) {
    let rows = &rows[..rows.len().min(SAMPLE)];
    let suspects = Suspects {
        columns,
        rows,
        request,
    };
    let mut indexes = columns.unread(rows);
    // A column of names or of types may hold something weightier than its header says.
    let idle = columns
        .slots
        .iter()
        .filter(|slot| slot.field == Field::Name || holds_no_kinds(slot, rows));
    indexes.extend(idle.map(|slot| slot.index));
    let mut warned_of = Vec::new();
    for index in indexes {
        let values = Values::of(rows, index);
        let fields = suspects.fields(index, &values);
        // One warning is enough to say that a field may be missing.
        let Some(first) = fields.first().filter(|first| !warned_of.contains(*first)) else {
            continue;
        };
        warned_of.push(*first);
        notes.warn(warning(columns, index, &values, &fields));
    }
}

fn warning(columns: &Columns, index: usize, values: &Values, fields: &[Field]) -> Diagnostic {
    let number = index + 1;
    let label = match columns.header_of(index) {
        "" => String::new(),
        header => format!(" (\"{}\")", excerpt(header)),
    };
    let treatment = match columns.get(Field::Name) {
        Some(name) if name.index == index => "names the parts",
        _ => "is not read",
    };
    let examples = quoted(values.distinct.iter().take(VALUES_SHOWN));
    let more = if values.distinct.len() > VALUES_SHOWN {
        ", …"
    } else {
        ""
    };
    let cause = format!("column {number}{label} {treatment}, but holds {examples}{more}");
    let mut warning = Diagnostic::new(Kind::Column, cause).at(Spot::Column(number));
    for &field in fields {
        let effect = match field {
            Field::Rotate => "reads it as leave to turn".to_owned(),
            Field::Enabled => "reads it as which rows count".to_owned(),
            Field::EdgeFront => "reads it as the front edge's band".to_owned(),
            Field::Banding => "reads it as the banded edges".to_owned(),
            _ => format!("reads it as the {field}"),
        };
        warning = warning.remedy(Setting::Column(field, Some(number.to_string())), effect);
    }
    warning
}

/// Tells which fields an unread column may hold.
struct Suspects<'a> {
    columns: &'a Columns<'a>,
    rows: &'a [ListRow<'a>],
    request: ListRequest<'a>,
}

impl Suspects<'_> {
    /// The fields that the column may hold, the likeliest first.
    fn fields(&self, index: usize, values: &Values) -> Vec<Field> {
        let header = self.columns.header_of(index);
        let mentions = Mentions::of(header);
        let is_for_parts = self.request.kind == ListKind::Parts;
        let may_count = self.is_open(Field::Quantity)
            && unit_in(header).is_none()
            && vocabulary::words(header)
                .last()
                .is_none_or(|word| word != "id")
            && values.are_counts()
            && values.distinct.iter().any(|&count| count != "1");

        let mut slots = self.columns.slots.iter().chain(&self.columns.spares);
        match slots
            .find(|slot| slot.index == index)
            .map(|slot| slot.field)
        {
            Some(Field::Name) if may_count && !mentions.has(Term::Remark) => {
                return vec![Field::Quantity];
            }
            // A `Code` that lost to another name may be the material's.
            Some(Field::Name) if !self.columns.is_read(index) && !values.are_words() => {}
            Some(Field::Type) | None => {}
            Some(_) => return Vec::new(),
        }
        let is_band = mentions.has(Term::Banding) && !mentions.has(Term::Total);
        if is_for_parts && is_band && self.is_banding_open() {
            let is_none = |text: &&str| vocabulary::means(text, Term::No);
            return match values.distinct.iter().find(|text| !is_none(text)) {
                Some(text) if names_edges(text) => vec![Field::Banding],
                Some(_) => vec![Field::EdgeFront],
                None => Vec::new(),
            };
        }
        if is_remark(&mentions) || values.cells.is_empty() {
            return Vec::new();
        }
        let is_grain = values.are_directions() || mentions.has(Term::Field(Field::Grain));
        if is_for_parts && self.is_open(Field::Grain) && is_grain {
            return vec![Field::Grain];
        }
        if is_for_parts && self.is_open(Field::Grain) && self.is_open(Field::Rotate) {
            let turning = [Term::Field(Field::Rotate), Term::CanRotate];
            if mentions.has_any(&turning) {
                return vec![Field::Rotate];
            }
            if values.are_answers() && !vocabulary::means(header, Term::Stock) {
                return vec![Field::Grain, Field::Rotate, Field::Enabled];
            }
        }
        let may_be_thickness = self.is_open(Field::Thickness)
            && values.repeat_board_thicknesses()
            && self.splits_a_material(index);
        let fields = [
            (Field::Quantity, may_count),
            (Field::Thickness, may_be_thickness),
            (
                Field::Material,
                self.may_be_material(index, &mentions, values),
            ),
        ];
        let possible = fields.into_iter().filter(|&(_, is_possible)| is_possible);
        possible.map(|(field, _)| field).collect()
    }

    fn is_open(&self, field: Field) -> bool {
        !self.columns.has(field) && !self.request.has_choice(field)
    }

    fn is_banding_open(&self) -> bool {
        self.is_open(Field::Banding) && Field::EDGES.into_iter().all(|edge| self.is_open(edge))
    }

    /// Beside a column of materials, words that merely repeat do not count, since cabinets and
    /// rooms repeat too.
    fn may_be_material(&self, index: usize, header: &Mentions, values: &Values) -> bool {
        let is_hinted = header.rank(Term::Field(Field::Material)) == Some(1) && values.are_words();
        if self.request.has_choice(Field::Material) {
            false
        } else if self.columns.has(Field::Material) {
            (is_hinted || values.are_substances()) && self.splits_a_material(index)
        } else {
            is_hinted || values.are_materials()
        }
    }

    /// Whether rows that share a sheet as the list is read differ in this column.
    fn splits_a_material(&self, index: usize) -> bool {
        let mut first_values = HashMap::new();
        self.rows.iter().any(|row| {
            let text_of = |field| {
                self.columns
                    .get(field)
                    .map(|slot| row.cell(slot.index).text)
            };
            let material = (text_of(Field::Material), text_of(Field::Thickness));
            let value = row.cell(index).text;
            *first_values.entry(material).or_insert(value) != value
        })
    }
}
