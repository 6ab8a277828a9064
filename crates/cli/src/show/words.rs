//! Numbers as people read them.

use cutmap_core::{Area, Unit};

/// `1 sheet`, `3 sheets`.
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn percent(share: f64) -> String {
    format!("{:.1}%", share * 100.0)
}

/// In square metres or square feet, as sheet goods are sold; in smaller squares where those would show nothing.
pub fn area(area: Area, unit: Unit) -> String {
    let (large, large_symbol, small) = match unit {
        Unit::Inch => (area.to(Unit::Inch) / 144.0, "ft", Unit::Inch),
        _ => (area.to(Unit::Metre), "m", Unit::Centimetre),
    };
    if large >= 0.1 { format!("{large:.2} {large_symbol}²") } else { format!("{:.2} {small}²", area.to(small)) }
}

/// The length of a tool's path, given in millimetres.
pub fn distance(millimetres: f64, unit: Unit) -> String {
    match unit {
        Unit::Inch => format!("{:.1} ft", millimetres / 304.8),
        _ => format!("{:.2} m", millimetres / 1000.0),
    }
}
