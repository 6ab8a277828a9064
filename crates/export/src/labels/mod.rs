//! `labels.pdf`: a label for each piece in cutting order, and for what is kept of each sheet.

mod content;
mod design;
mod qr_code;

use std::io::{self, Write};

use self::content::Label;
use crate::pdf::{LineSetter, Pdf};
use crate::sheet::Prepared;

/// More labels than this make a file that readers and printers choke on.
pub const MOST: u64 = 100_000;

/// How many labels the plan has, which may be more than are written.
pub fn count(prepared: &Prepared) -> u64 {
    let each = prepared.sheets().map(|sheet| {
        let labels = sheet.layout.placements().len()
            + sheet.remnants().count()
            + sheet.loose_offcuts().count();
        labels as u64 * u64::from(sheet.layout.count())
    });
    each.sum()
}

pub fn write(prepared: &Prepared, writer: impl Write) -> io::Result<()> {
    let label_sheet = prepared.options.label_sheet_for(prepared.plan.job().unit());
    let (paper, places) = label_sheet.page();
    let labels = prepared.sheets().flat_map(|sheet| {
        let labels = Label::all_of(&sheet);
        (1..=sheet.layout.count()).flat_map(move |copy| {
            labels
                .clone()
                .into_iter()
                .map(move |label| label.on_copy(&sheet, copy))
        })
    });
    let mut labels = labels.take(MOST as usize).peekable();
    let line_setter = LineSetter::new(prepared.fonts());
    let mut pdf = Pdf::new("Labels", &line_setter);
    loop {
        pdf.page(paper, |canvas| {
            for (&place, label) in places.iter().zip(labels.by_ref()) {
                design::draw(canvas, &label, place, label_sheet.is_roll());
            }
        });
        if labels.peek().is_none() {
            return pdf.finish(writer);
        }
    }
}
