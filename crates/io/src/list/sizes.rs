//! Reads a row's length, width and thickness.

use std::collections::HashSet;

use cutmap_core::{Length, Material, Size};

use super::cells::{Cells, Thicknesses};
use super::columns::{Slot, SlotOrigin, arrange};
use super::no_part::is_absent;
use super::notes::{CellFault, ListNotes};
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::ListRow;
use crate::value::{Measure, NO_LENGTH, NO_LINEAR_STOCK, NO_SIZE};
use crate::vocabulary::{Dimension, Term};

/// No sheet is thicker than this, so a larger thickness is a side.
const THICKEST: Length = Length::from_nanometres(100_000_000);

/// A row's sizes as its columns give them.
struct Extents<'a> {
    sides: [(&'a Slot, Length); 2],
    thickness: Option<(&'a Slot, Length)>,
}

impl<'a> Cells<'a> {
    /// The row's size and material; `None` where its length and width are both zero.
    pub fn size(
        &self,
        row: ListRow,
        notes: &mut ListNotes,
    ) -> Result<Option<(Size, Material)>, CellFault> {
        let Extents {
            sides: [length, width],
            thickness,
        } = self.extents(row, notes)?;
        match [length, width].map(|(slot, side)| (side == Length::ZERO).then_some(slot)) {
            [None, None] => {}
            [Some(_), Some(_)] => return Ok(None),
            [Some(slot), None] | [None, Some(slot)] => {
                return Err(CellFault::new(
                    slot,
                    "gives a size of zero; write more than zero, or remove the row",
                ));
            }
        }
        let mut sizes = [
            length.1,
            width.1,
            thickness.map_or(Length::ZERO, |(_, thickness)| thickness),
        ];
        if let Some((slot, thickness)) =
            thickness.filter(|&(_, thickness)| thickness > length.1.min(width.1))
        {
            if self.is_side(slot, thickness) {
                let smallest = usize::from(width.1 < length.1);
                sizes[smallest..].rotate_left(1);
                notes.remark_with(row, "extents", || moved_thickness(slot));
            } else if slot.origin == SlotOrigin::Recognised {
                notes.remark(
                    row,
                    "the thickness is more than a side, and was kept as listed",
                );
            }
        }
        let thickness = thickness.map(|_| sizes[2]);
        Ok(Some((
            Size::new(sizes[0], sizes[1]),
            Material::new(self.material_name(row), thickness),
        )))
    }

    /// The material of a row that has no sides.
    pub fn material(&self, row: ListRow, notes: &mut ListNotes) -> Result<Material, CellFault> {
        let thickness = self.thickness(row, notes)?.map(|(_, thickness)| thickness);
        Ok(Material::new(self.material_name(row), thickness))
    }

    /// Whether a thickness that is not the row's smallest size is a side, as among the X, Y and Z
    /// extents of a CAD export.
    fn is_side(&self, slot: &Slot, thickness: Length) -> bool {
        if slot.field == Field::Thickness && slot.origin != SlotOrigin::Recognised {
            return false;
        }
        let Thicknesses { usual, moves } = self.thicknesses.get_or_init(|| {
            let mut found = Thicknesses {
                usual: HashSet::new(),
                moves: false,
            };
            for Extents { sides, thickness } in self
                .rows
                .iter()
                .filter_map(|&row| self.extents(row, &mut ListNotes::default()).ok())
            {
                match thickness {
                    Some((_, thickness)) if sides.iter().all(|&(_, side)| thickness <= side) => {
                        found.usual.insert(thickness);
                    }
                    Some((_, thickness)) => found.moves |= thickness > THICKEST,
                    None => {}
                }
            }
            found
        });
        let is_called_thickness = slot.term == Term::Dimension(Dimension::Thickness)
            || slot.order.contains(&Dimension::Thickness);
        let is_usual = usual.contains(&thickness) && thickness <= THICKEST;
        !is_usual && (*moves || !is_called_thickness)
    }

    fn extents(&self, row: ListRow, notes: &mut ListNotes) -> Result<Extents<'a>, CellFault> {
        let thickness = self.thickness(row, notes)?;
        let length = self.columns.filled(Field::Length, row);
        let width = self.columns.filled(Field::Width, row);
        if let (Some(length), Some(width)) = (length, width) {
            if self
                .columns
                .get(Field::Length)
                .is_some_and(|taken| taken.index != length.index)
            {
                notes.remark(row, "the raw size is empty, so the finished one was taken");
            }
            let sides = [
                (length, self.measure(row, length, notes)?),
                (width, self.measure(row, width, notes)?),
            ];
            return Ok(Extents { sides, thickness });
        }
        let Some(slot) = self.columns.filled(Field::Size, row) else {
            let column = self.columns.get(Field::File).map_or(0, |slot| slot.index);
            return Err(CellFault::unlabelled(
                column,
                "names no drawing; write the path of a DXF or an SVG",
            ));
        };
        let measures = sizes_in(row, slot)?;
        let [length, width, third] = positions(&slot.order, measures.len());
        let mut read = |at: usize| {
            self.length(row, slot, measures[at], at == third, notes)
                .map(|size| (slot, size))
        };
        let sides = [read(length)?, read(width)?];
        let inner = if third < measures.len() {
            Some(read(third)?)
        } else {
            None
        };
        Ok(Extents {
            sides,
            thickness: inner.filter(|&(_, size)| size > Length::ZERO).or(thickness),
        })
    }

    fn thickness(
        &self,
        row: ListRow,
        notes: &mut ListNotes,
    ) -> Result<Option<(&'a Slot, Length)>, CellFault> {
        let slot = self
            .columns
            .filled(Field::Thickness, row)
            .filter(|slot| !is_absent(row.cell(slot.index).text));
        let Some(slot) = slot else { return Ok(None) };
        Ok(Some((slot, self.measure(row, slot, notes)?))
            .filter(|&(_, thickness)| thickness > Length::ZERO))
    }

    pub fn measure(
        &self,
        row: ListRow,
        slot: &Slot,
        notes: &mut ListNotes,
    ) -> Result<Length, CellFault> {
        let text = row.cell(slot.index).text;
        let is_thickness = slot.field == Field::Thickness;
        let Some(measure) = Measure::parse(text) else {
            let fault = if is_thickness {
                CellFault::optional
            } else {
                CellFault::new
            };
            let is_date = text.len() >= 10 && text.split('-').map(str::len).take(2).eq([4, 2]);
            let problem = match text {
                "" => "is empty; write the size, or remove the row",
                _ if is_date => {
                    "is a date, which a spreadsheet makes of 3/4 or 12.5; \
                     format the cell as text and type it again"
                }
                _ => NO_LENGTH,
            };
            return Err(fault(slot, problem));
        };
        self.length(row, slot, measure, is_thickness, notes)
    }
}

/// The warning for a row whose thickness was taken from another column than this one.
fn moved_thickness(slot: &Slot) -> Diagnostic {
    let cause = format!(
        "the smallest of the three sizes was taken as the thickness, not the one that \"{}\" gives",
        slot.label()
    );
    let warning = Diagnostic::new(Kind::Cell, cause);
    if slot.field != Field::Thickness {
        return warning;
    }
    let keep = Setting::Column(slot.field, Some((slot.index + 1).to_string()));
    warning.remedy(keep, "keeps them as listed")
}

/// The sizes of one cell, or of several under one header, with or without an `x` between them.
fn sizes_in(row: ListRow, slot: &Slot) -> Result<Vec<Measure>, CellFault> {
    let text = row.cell(slot.index).text;
    let spread = || {
        let texts = (0..slot.span).map(|offset| row.cell(slot.index + offset).text);
        let sizes: Vec<_> = texts
            .filter(|text| text.contains(char::is_numeric))
            .collect();
        Measure::parse_several(&sizes.join("x"))
    };
    if let Some(measures) = Measure::parse_several(text).or_else(spread) {
        return Ok(measures);
    }
    match Measure::parse(text) {
        // Exports give an assembly, which has no body of its own, the size 0.
        Some(zero) if zero.number.value == 0.0 => Ok(vec![zero; 2]),
        Some(_) => Err(CellFault::new(
            slot,
            format!("is one length, so only the width is missing; {NO_LINEAR_STOCK}"),
        )),
        None => Err(CellFault::new(slot, NO_SIZE)),
    }
}

/// Where the length, the width and the thickness stand among the sizes of one cell.
fn positions(order: &[Dimension], count: usize) -> [usize; 3] {
    let mut order = order.to_vec();
    if order.len() > count {
        order.retain(|&dimension| dimension != Dimension::Thickness);
    }
    let at = |dimension| {
        order
            .iter()
            .take(count)
            .position(|&listed| listed == dimension)
    };
    match arrange(|dimension| at(dimension).is_some())
        .and_then(|(length, width, _)| at(length).zip(at(width)))
    {
        Some((length, width)) => [length, width, 3 - length - width],
        None => [0, 1, 2],
    }
}
