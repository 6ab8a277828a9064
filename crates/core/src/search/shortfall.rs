//! Says why pieces are left out.

use super::inventory::Offer;
use crate::model::{Group, Turns};
use crate::{Grain, Job, Length, Part, Size};

/// The reason for a part that fits none of its group's stock.
pub(super) fn why_misfit(job: &Job, group: &Group, part: &Part, offers: &[Offer]) -> String {
    let (unit, rules) = (job.unit(), job.rules());
    let material = group.material.display(unit);
    if group.is_ambiguous {
        return "the stock has several materials or thicknesses, and the part does not say which it is".to_owned();
    }
    let Some(largest) = offers.iter().max_by_key(|offer| offer.usable.area()) else {
        return format!("there is no stock of {material}");
    };
    let size = format!("{} {unit}", part.size().display(unit));
    let turns = |offer: &Offer| Turns::new(part, rules, job.stock()[offer.stock].grain());
    let fits = |offer: &Offer, border: Length, heeds_rotation: bool| {
        let room = Size::new(offer.usable.length + border, offer.usable.width + border);
        let squared = part.drawing().map_or(0.0, |drawing| drawing.squaring_angle());
        let mut angles = [0.0, 90.0, squared, squared + 90.0].into_iter();
        angles.any(|angle| part.size_at(angle).fits_in(room) && (!heeds_rotation || turns(offer).allows(angle)))
    };
    if offers.iter().any(|offer| fits(offer, rules.margin + rules.margin, true)) {
        return format!(
            "at {size} it fits the stock, but not within the margin of {} {unit}",
            rules.margin.display(unit)
        );
    }
    if let Some(offer) = offers.iter().find(|offer| fits(offer, Length::ZERO, false)) {
        let has_grain = match part.grain() {
            Grain::Free => false,
            Grain::AsStock => job.stock()[offer.stock].grain().is_some(),
            Grain::Length | Grain::Width => true,
        };
        let lock = if has_grain { "the grain and its rotation do not allow that" } else { "its rotation is locked" };
        return format!("at {size} it fits only when turned, and {lock}");
    }
    let stock = &job.stock()[largest.stock];
    match stock.size() {
        Some(sheet) => format!("at {size} it fits no sheet; the largest is {} {unit}", sheet.display(unit)),
        None => format!("at {size} it does not fit the roll, which is {} {unit} wide", stock.width().display(unit)),
    }
}

/// The reason for pieces that would fit, were there more stock.
pub(super) fn why_left_over(job: &Job, group: &Group) -> String {
    match group.material.display(job.unit()) {
        material if material.is_empty() => "the stock that it fits has run out".to_owned(),
        material => format!("the stock of {material} that it fits has run out"),
    }
}
