//! Says why pieces are left out.

use super::task::{Demand, Offer, Task};
use crate::model::Group;
use crate::{Axis, Grain, Job, Size};

/// The reason for a part that fits none of its group's stock.
pub(super) fn why_misfit(task: &Task, group: &Group, demand: &Demand) -> String {
    let job = task.job;
    let offers = &task.offers;
    let part = &demand.part;
    let unit = task.job.unit();
    let material = group.material.display(unit);
    if let Some(lack) = group.lack_of_stock(unit) {
        return lack.cause();
    }
    let Some(largest) = offers.iter().max_by_key(|offer| offer.usable.area()) else {
        return format!("there is no stock of {material}");
    };
    let size = format!("{} {unit}", part.size().display(unit));
    let turns = |offer: &Offer| demand.turns(job, job.stock()[offer.stock].grain(), false);
    let fits = |offer: &Offer, heeds_margin: bool, heeds_rotation: bool| {
        let stock = &job.stock()[offer.stock];
        let room = if heeds_margin {
            offer.usable
        } else {
            stock
                .size()
                .unwrap_or(Size::new(offer.usable.length, stock.width()))
        };
        let squared = part.squaring_angle(false);
        let mut angles = [0.0, 90.0, squared, squared + 90.0].into_iter();
        angles.any(|angle| {
            part.size_at(angle).fits_in(room) && (!heeds_rotation || turns(offer).allows(angle))
        })
    };
    if let Some(offer) = offers.iter().find(|offer| fits(offer, false, true)) {
        let margin = Axis::BOTH
            .into_iter()
            .flat_map(|axis| job.region(offer.stock).margins(axis))
            .max()
            .unwrap_or_default();
        return format!(
            "at {size} it fits the stock, but not within the margin of {} {unit}",
            margin.display(unit)
        );
    }
    if let Some(offer) = offers.iter().find(|offer| fits(offer, true, false)) {
        let grain = demand
            .run(job)
            .map_or(part.grain(), |run| job.parts()[run.members[0].part].grain());
        let has_grain = match grain {
            Grain::Free => false,
            Grain::AsStock => job.stock()[offer.stock].grain().is_some(),
            Grain::Length | Grain::Width => true,
        };
        let lock = if has_grain {
            "the grain and its rotation do not allow that"
        } else {
            "its rotation is locked"
        };
        return format!("at {size} it fits only when turned, and {lock}");
    }
    let stock = &job.stock()[largest.stock];
    match stock.size() {
        Some(sheet) => format!(
            "at {size} it fits no sheet; the largest is {} {unit}",
            sheet.display(unit)
        ),
        None => format!(
            "at {size} it does not fit the roll, which is {} {unit} wide",
            stock.width().display(unit)
        ),
    }
}

/// The reason for a part that is small enough, yet has no room between what is in the way.
pub(super) fn why_blocked(task: &Task, demand: &Demand, has_pins: bool) -> String {
    let job = task.job;
    let unit = task.job.unit();
    let any = |has: &dyn Fn(&Offer, &crate::Stock) -> bool| {
        task.offers
            .iter()
            .any(|offer| has(offer, &job.stock()[offer.stock]))
    };
    let causes = [
        (
            any(&|_, stock| !stock.keep_outs().is_empty()),
            "the keep-outs",
        ),
        (any(&|_, stock| !stock.defects().is_empty()), "the defects"),
        (
            any(&|offer, _| offer.is_shaped),
            "the edges and holes of the stock",
        ),
        (has_pins, "the pinned pieces"),
    ];
    let causes: Vec<_> = causes
        .into_iter()
        .filter(|&(applies, _)| applies)
        .map(|(_, cause)| cause)
        .collect();
    format!(
        "at {} {unit}, no room was found for it between {}",
        demand.part.size().display(unit),
        causes.join(" and ")
    )
}

/// The reason for pieces that would fit, were there more stock.
pub(super) fn why_left_over(job: &Job, group: &Group) -> String {
    match group.material.display(job.unit()) {
        material if material.is_empty() => "the stock that it fits has run out".to_owned(),
        material => format!("the stock of {material} that it fits has run out"),
    }
}
