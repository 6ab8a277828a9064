//! Figures as people read them, alike in the terminal and in print. This is no part of the compatibility promise.

use cutmap_core::{Area, LowerBound, Plan, Unit};

pub use crate::text::counted;
pub use crate::text::measure::{distance, offcut_size, percentage, roll_length};

/// In square metres or square feet, as sheet goods are sold; in smaller squares where those would show nothing.
pub fn area(area: Area, unit: Unit) -> String {
    let (large, large_symbol, small) = match unit {
        Unit::Inch => (area.to(Unit::Inch) / 144.0, "ft", Unit::Inch),
        _ => (area.to(Unit::Metre), "m", Unit::Centimetre),
    };
    if large >= 0.1 { format!("{large:.2} {large_symbol}²") } else { format!("{:.2} {small}²", area.to(small)) }
}

/// The plan's lower bound and what it means. The gap is left out, since often no plan can close it.
pub fn lower_bound(plan: &Plan) -> Option<String> {
    let (unit, is_met) = (plan.job().unit(), plan.gap() == Some(0.0));
    let bound = match plan.lower_bound()? {
        LowerBound::Sheets(sheets) => counted(sheets, "sheet"),
        LowerBound::Length(length) => format!("{} {unit}", roll_length(length, unit)),
        LowerBound::Cost(cost) => format!("a cost of {cost:.2}"),
        LowerBound::Area(least) => area(least, unit),
        _ => return None,
    };
    Some(bound + if is_met { "; no plan can use less" } else { " by area alone, which often no plan can reach" })
}
