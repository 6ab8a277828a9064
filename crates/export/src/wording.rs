//! Figures in words, so that the terminal and the printed pages say the same. This module is no
//! part of the compatibility promise.

use cutmap_core::internal::Region;
use cutmap_core::{Area, Axis, Band, Job, Length, LowerBound, Material, Part, Plan, Stock, Unit};

pub use crate::text::counted;
use crate::text::isolated;
pub use crate::text::measure::{distance, offcut_size, part_size, percentage, roll_length};

/// An area in square metres or square feet, as sheet goods are sold. One that would round to next
/// to nothing is given in square centimetres or square inches.
pub fn area(area: Area, unit: Unit) -> String {
    let (large, large_symbol, small) = match unit {
        Unit::Inch => (area.to(Unit::Inch) / 144.0, "ft", Unit::Inch),
        _ => (area.to(Unit::Metre), "m", Unit::Centimetre),
    };
    if large >= 0.1 {
        format!("{large:.2} {large_symbol}²")
    } else {
        format!("{:.2} {small}²", area.to(small))
    }
}

/// The plan's lower bound and what it means. The gap is left out, since often no plan can close it.
pub fn lower_bound(plan: &Plan) -> Option<String> {
    let unit = plan.job().unit();
    let is_met = plan.gap() == Some(0.0);
    let bound = match plan.lower_bound()? {
        LowerBound::Sheets(sheets) => counted(sheets, "sheet"),
        LowerBound::Length(length) => format!("{} {unit}", roll_length(length, unit)),
        LowerBound::Cost(cost) => format!("a cost of {cost:.2}"),
        LowerBound::Area(least) => area(least, unit),
        _ => return None,
    };
    let meaning = if is_met {
        "; no plan can use less"
    } else {
        " by area alone; real pieces often need more"
    };
    Some(bound + meaning)
}

/// How many of the required pieces are placed, and how many further ones.
pub fn pieces_placed(plan: &Plan) -> String {
    let required = plan.job().pieces();
    let unplaced = plan
        .unplaced()
        .iter()
        .map(|entry| u64::from(entry.quantity));
    let placed = required - unplaced.sum::<u64>();
    match plan.pieces_by_part().iter().sum::<u64>() {
        all if all > placed => format!(
            "{all}: {placed} of {required} required, and {} extra",
            all - placed
        ),
        _ => format!("{placed} of {required}"),
    }
}

/// The note that the machine files are offset for the beam; `None` if they are not.
pub fn compensation(job: &Job) -> Option<String> {
    let beam = job.rules().beam;
    let unit = job.unit();
    (beam > Length::ZERO).then(|| {
        format!(
            "Compensated for a beam of {} {unit}. Cut on the line, with no further offset.",
            beam.display(unit)
        )
    })
}

/// The margins of a stock: one figure if all edges have the same, and otherwise left, right, bottom
/// and top.
pub fn margins(job: &Job, stock: &Stock) -> String {
    let region = Region::new(stock, job.rules());
    let unit = job.unit();
    let [[left, right], [bottom, top]] =
        [Axis::X, Axis::Y].map(|axis| region.margins(axis).map(|margin| margin.display(unit)));
    if [&right, &bottom, &top].iter().all(|&other| *other == left) {
        format!("{left} {unit}")
    } else {
        format!("L {left}, R {right}, B {bottom}, T {top} {unit}")
    }
}

/// A material's name and thickness, for a page or a label.
pub(crate) fn material(material: &Material, unit: Unit) -> String {
    Material::new(material.name.as_deref().map(isolated), material.thickness).display(unit)
}

/// A band's name and thickness, for a page or a label.
pub(crate) fn band(band: &Band, unit: Unit) -> String {
    let mut shown = band.clone();
    shown.name = band.name.as_deref().map(isolated);
    shown.display(unit)
}

/// A part's bands, each with its edges: `Oak, 2 mm: front, back`.
pub fn bands(part: &Part, unit: Unit) -> Vec<String> {
    let mut kinds: Vec<(_, Vec<_>)> = Vec::new();
    for (edge, band) in part.bands() {
        match kinds.iter_mut().find(|(known, _)| *known == band) {
            Some((_, edges)) => edges.push(edge.name()),
            None => kinds.push((band, vec![edge.name()])),
        }
    }
    let edges = |names: Vec<&str>| {
        if names.len() == 4 {
            "all edges".to_owned()
        } else {
            names.join(", ")
        }
    };
    kinds
        .into_iter()
        .map(|(kind, names)| format!("{}: {}", band(kind, unit), edges(names)))
        .collect()
}

/// A length of edge band to order, never understated.
pub fn band_length(length: Length, unit: Unit) -> String {
    let step = if unit == Unit::Inch {
        Unit::Inch.nanometres() * 12 / 10
    } else {
        Unit::Centimetre.nanometres()
    };
    distance(
        Length::from_nanometres((length.nanometres() + step - 1) / step * step),
        unit,
    )
}
