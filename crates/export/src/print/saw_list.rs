//! The saw's cuts, worded for the operator.

use std::ops::Range;

use cutmap_core::{Axis, Length, Outcome, Rect, SawStep, Size};

use super::table::{CellAlignment, PageRow, PageTable};
use crate::sheet::Sheet;
use crate::text::{isolated, measure};

pub fn table(sheet: &Sheet, steps: Range<usize>) -> PageTable<5> {
    let row = |index: usize| {
        let step = &sheet.layout.saw_steps()[index];
        let kind = if step.cut.along == Axis::X {
            "rip"
        } else {
            "cross"
        };
        let fence = if step.cut.fence() == Length::ZERO {
            "edge".to_owned()
        } else {
            measure::exact(step.cut.fence(), sheet.unit())
        };
        let piece = [step.near, step.far]
            .into_iter()
            .find_map(|outcome| match outcome {
                Outcome::Piece(piece) => Some(sheet.layout.placements()[piece].part),
                _ => None,
            });
        let (near, suffix) = comes_off(sheet, step);
        let is_plain_panel = matches!(step.near, Outcome::Panel(_)) && suffix.is_empty();
        let detail = if is_plain_panel {
            format!(", {}", measure::exact_size(near_size(step), sheet.unit()))
        } else {
            String::new()
        };
        let cells = [
            (index + 1).to_string(),
            format!("P{}", step.panel),
            kind.to_owned(),
            fence,
            near,
        ];
        PageRow {
            cells,
            detail,
            suffix,
            part: piece,
        }
    };
    let headers = [
        ("No.", CellAlignment::Right),
        ("Panel", CellAlignment::Left),
        ("Cut", CellAlignment::Left),
        ("Fence", CellAlignment::Right),
        ("Comes off", CellAlignment::Fill),
    ];
    PageTable {
        class: "cut-list",
        headers,
        rows: steps.map(row).collect(),
    }
}

/// Whether one of these cuts also finishes what lies beyond the blade, which its row shows after a
/// `+`.
pub fn frees_both_sides(sheet: &Sheet, steps: Range<usize>) -> bool {
    sheet.layout.saw_steps()[steps]
        .iter()
        .any(|step| !comes_off(sheet, step).1.is_empty())
}

/// Names what a cut takes off between the fence and the blade. The second text names what lies
/// beyond the blade, if that is a finished piece or an offcut, and is otherwise empty.
fn comes_off(sheet: &Sheet, step: &SawStep) -> (String, String) {
    let part = |piece: usize| sheet.layout.placements()[piece].part;
    let offcut = |scrap: Rect| {
        sheet
            .layout
            .offcuts()
            .iter()
            .position(|&offcut| offcut == scrap)
    };
    let offcut = |scrap| offcut(scrap).map(|index| format!("offcut {}", index + 1));
    let far = match step.far {
        Outcome::Piece(piece) => Some(sheet.keys().of(part(piece))),
        Outcome::Scrap(scrap) => offcut(scrap),
        _ => None,
    };
    let near = match step.near {
        Outcome::Piece(piece) => {
            format!(
                "{}: {}",
                sheet.keys().of(part(piece)),
                isolated(sheet.job().parts()[part(piece)].name())
            )
        }
        Outcome::Panel(number) => format!("P{number}"),
        Outcome::Scrap(scrap) => offcut(scrap).unwrap_or_else(|| "scrap".to_owned()),
        _ => "sawdust".to_owned(),
    };
    (near, far.map(|far| format!(" + {far}")).unwrap_or_default())
}

fn near_size(step: &SawStep) -> Size {
    let size = Size::new(step.cut.length(), step.cut.fence());
    if step.cut.along == Axis::X {
        size
    } else {
        size.turned()
    }
}
