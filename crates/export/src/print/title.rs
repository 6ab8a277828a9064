//! The title block at the top of a page, and the legend at its foot.

use cutmap_core::{Point, Unit};

use svg::node::element::Group;

use super::series::{Series, TextStyle};
use super::{Frame, Page, pen, saw_list};
use crate::path_data::PathData;
use crate::sheet::Sheet;
use crate::text::{counted, decimal, isolated, measure, typeset};
use crate::wording;

const CAPTION_FONT: f64 = 2.2;
const VALUE_FONT: f64 = 3.7;
const LEGEND_FONT: f64 = 2.2;
const CELL_PADDING: f64 = 2.0;
/// How much wider text is in DejaVu Sans, the usual fallback font, than its estimate for Arial.
const REGULAR: f64 = 1.17;
/// The same for its bold letters.
const BOLD: f64 = 1.32;

pub fn heading(sheet: &Sheet) -> String {
    format!(
        "Sheet {} of {}",
        sheet.number(),
        sheet.prepared.plan.layouts().len()
    )
}

struct TitleCell {
    caption: String,
    value: String,
    is_bold: bool,
}

impl TitleCell {
    fn new(caption: &str, value: String) -> Self {
        Self {
            caption: caption.to_owned(),
            value,
            is_bold: false,
        }
    }

    fn widening(&self) -> f64 {
        if self.is_bold { BOLD } else { REGULAR }
    }

    fn width(&self) -> f64 {
        let value = typeset::width(&self.value) * VALUE_FONT * self.widening();
        value.max(typeset::width(&self.caption) * CAPTION_FONT * REGULAR) + 2.0 * CELL_PADDING
    }
}

/// The cells of the title block. The third, the material, takes the room that the others leave.
fn cells(sheet: &Sheet, pages: &[Page], index: usize) -> Vec<TitleCell> {
    let layout = sheet.layout;
    let rules = sheet.job().rules();
    let unit = sheet.unit();
    let page = &pages[index];
    let pages = pages.len();
    let place = if pages > 1 {
        format!("Cut map, page {} of {pages}", index + 1)
    } else {
        "Cut map".to_owned()
    };
    let repeats = if layout.count() == 1 {
        "Cut once".to_owned()
    } else {
        format!("Cut {} times", layout.count())
    };
    let pieces = counted(layout.placements().len() as u64, "piece")
        + if layout.count() > 1 { " each" } else { "" };
    let material =
        Some(wording::material(layout.material(), unit)).filter(|material| !material.is_empty());
    let (kind, length) = match sheet.stock().is_roll() {
        true => ("Roll", measure::roll_length(layout.size().length, unit)),
        false if sheet.stock().drawing().is_some() => (
            "Shaped stock",
            measure::offcut_side(layout.size().length, unit).display(unit),
        ),
        false => ("Stock", layout.size().length.display(unit)),
    };
    let width = if sheet.stock().drawing().is_some() {
        measure::offcut_side(layout.size().width, unit)
    } else {
        layout.size().width
    };
    let stock = sheet.stock().name().map_or(kind.to_owned(), |name| {
        typeset::shortened(&format!("{kind}: {}", isolated(name)), 22.0)
    });
    let scale = page.scale().map(|scale| match scale > 1.0 {
        true => format!("{}:1", decimal::string(scale, 2)),
        false => format!("1:{}", decimal::string(1.0 / scale, 2)),
    });
    vec![
        TitleCell {
            is_bold: true,
            ..TitleCell::new(&place, heading(sheet))
        },
        TitleCell {
            is_bold: layout.count() > 1,
            ..TitleCell::new(&pieces, repeats)
        },
        TitleCell::new("Material", material.unwrap_or_else(|| "–".to_owned())),
        TitleCell::new(&stock, format!("{length} × {} {unit}", width.display(unit))),
        TitleCell::new("Kerf", format!("{} {unit}", rules.kerf.display(unit))),
        TitleCell::new("Margin", wording::margins(sheet.job(), sheet.stock())),
        TitleCell::new("Utilisation", measure::percentage(layout.utilisation())),
        TitleCell::new("Scale", scale.unwrap_or_else(|| "–".to_owned())),
    ]
}

pub fn block(sheet: &Sheet, pages: &[Page], index: usize, frame: Frame) -> Group {
    let area = frame.title();
    let cells = cells(sheet, pages, index);
    let mut widths: Vec<_> = cells.iter().map(TitleCell::width).collect();
    widths[2] = (widths[2] + area.extent().x - widths.iter().sum::<f64>()).max(20.0);
    let mut texts = Series::default();
    let mut lines = PathData::printed();
    let mut left = area.min.x;
    lines.rectangle(area);
    for (cell, width) in cells.into_iter().zip(widths) {
        if left > area.min.x {
            lines.line([Point::new(left, area.min.y), Point::new(left, area.max.y)]);
        }
        // A long value shrinks by up to a third before it loses letters.
        let room = (width - 2.0 * CELL_PADDING) / cell.widening() + 1e-6;
        let size = (room / typeset::width(&cell.value)).clamp(VALUE_FONT * 0.66, VALUE_FONT);
        let style = TextStyle {
            size: Some(size),
            angle: 0.0,
            is_bold: cell.is_bold,
        };
        let value = typeset::shortened(&cell.value, room / size + 1e-6);
        texts.text(
            &cell.caption,
            Point::new(left + CELL_PADDING, area.min.y + 3.4),
            TextStyle::default(),
        );
        texts.text(
            &value,
            Point::new(left + CELL_PADDING, area.max.y - 2.4),
            style,
        );
        left += width;
    }
    texts
        .within(pen::group("title-block").set("font-size", CAPTION_FONT))
        .add(pen::stroke(lines, "#000", 0.25))
}

pub fn legend(sheet: &Sheet, page: &Page, is_incomplete: bool, frame: Frame) -> Group {
    let has_map = page.scale().is_some();
    let has_grain = || {
        page.entries
            .iter()
            .any(|entry| sheet.grain_of(&sheet.job().parts()[entry.part]).is_some())
    };
    let unit = if sheet.unit() == Unit::Inch {
        "inches"
    } else {
        sheet.unit().symbol()
    };
    let sizes = format!("Sizes are length × width, in {unit}.");
    let [has_defects, has_keep_outs] = sheet.obstacles().map(|rects| has_map && !rects.is_empty());
    let has_bands = page
        .entries
        .iter()
        .any(|entry| !sheet.job().parts()[entry.part].bands().is_empty());
    let general = [
        (true, sizes.as_str()),
        (
            has_map,
            "Grey: pieces. Hatched: waste. Dashed: offcuts to keep.",
        ),
        (has_map && has_grain(), "Arrows: grain."),
        (has_map && has_bands, "Thick lines: edge bands."),
        (has_defects, "Black: defects."),
        (has_keep_outs, "Crossed: keep out."),
        (
            has_map && page.entries.iter().any(|entry| entry.flipped > 0),
            "*: flipped over.",
        ),
        (
            page.entries.iter().any(|entry| entry.quantity == 0),
            "A quantity of – is counted on a neighbouring page.",
        ),
        (
            is_incomplete,
            "Some keys or numbers have no room at this scale; try A3 paper, or see the DXF.",
        ),
    ];
    let general: Vec<_> = general
        .into_iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, note)| note)
        .collect();
    let saw = "P1 is the whole sheet, and the rest of a panel keeps its number. A rip runs along the length. \
               The fence is set from the panel's lower or left edge, as drawn.";
    let frees_two = saw_list::frees_both_sides(sheet, page.saw_steps.clone());
    let saw = [
        saw,
        if frees_two {
            " With +, one cut frees both."
        } else {
            ""
        },
    ]
    .concat();
    let beam = || wording::compensation(sheet.job()).map(|note| format!("Machine files: {note}"));
    let lines = [
        (!page.saw_steps.is_empty()).then_some(saw).or_else(beam),
        Some(general.join(" ")),
    ];
    let area = frame.legend();
    let mut texts = Series::default();
    for (line, baseline) in lines
        .into_iter()
        .zip([area.centre().y - 0.2, area.max.y - 0.3])
    {
        let Some(line) = line else { continue };
        let size = Some(area.extent().x / typeset::width(&line)).filter(|&size| size < LEGEND_FONT);
        texts.text(
            &line,
            Point::new(area.min.x, baseline),
            TextStyle {
                size,
                ..TextStyle::default()
            },
        );
    }
    texts.within(pen::group("legend").set("font-size", LEGEND_FONT))
}
