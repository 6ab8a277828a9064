//! Finds the text in a plan that cutmap did not write.

use cutmap_core::{Marking, MarkingKind, Part, Plan, Stock};

use crate::geometry::markings;

/// Every text of a plan that a page or a label may show and that may be in any script: the names,
/// and then the messages that quote names and files.
pub fn users_texts(plan: &Plan) -> impl Iterator<Item = &str> {
    let of_parts = plan.job().parts().iter().flat_map(texts_of_part);
    let of_stock = plan.job().stock().iter().flat_map(texts_of_stock);
    let reasons = plan.unplaced().iter().map(|entry| entry.reason.as_str());
    let warnings = plan.warnings().iter().map(String::as_str);
    of_parts.chain(of_stock).chain(reasons).chain(warnings)
}

fn texts_of_part(part: &Part) -> impl Iterator<Item = &str> {
    let names = [
        Some(part.name()),
        part.material().name.as_deref(),
        part.matched().map(|matched| matched.name.as_str()),
    ];
    let bands = part.bands().iter().map(|(_, band)| band.name.as_deref());
    let engraved = markings(part).iter().map(engraved_text);
    names.into_iter().chain(bands).chain(engraved).flatten()
}

fn texts_of_stock(stock: &Stock) -> impl Iterator<Item = &str> {
    let names = [stock.name(), stock.material().name.as_deref()];
    names.into_iter().flatten()
}

fn engraved_text(marking: &Marking) -> Option<&str> {
    match &marking.kind {
        MarkingKind::Text(text) => Some(&text.content),
        _ => None,
    }
}
