//! The SVG for a laser, at full size. It is generated from the model, so no markup of a user's file
//! reaches it.

mod as_drawn;
mod elements;

use std::io::{self, Write};

use cutmap_core::MarkingKind;
use svg::node::Text;
use svg::node::element::Description;
use svg::{Document, Node};

use self::elements::{DECIMALS, Painter, write_start_tag};
use crate::geometry::{markings, origin_bounds};
use crate::layers::{Layers, MachineFile, Own};
use crate::sheet::Sheet;
use crate::text::decimal;
use crate::toolpath::{OperationRole, OperationShape};
use crate::wording::compensation;

/// A thousandth of an inch. Printer drivers for lasers engrave what is wider, instead of cutting
/// it.
const HAIRLINE: &str = "0.025";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const XLINK: &str = "http://www.w3.org/1999/xlink";

pub fn write(sheet: &Sheet, mut writer: impl Write) -> io::Result<()> {
    let extent = origin_bounds(sheet.layout.size()).max;
    let [length, width] = [extent.x, extent.y].map(|side| decimal::string(side, DECIMALS));
    let layers = sheet.layers(MachineFile::LaserSvg);
    let mut root = Document::new()
        .set("width", format!("{length}mm"))
        .set("height", format!("{width}mm"))
        .set("viewBox", format!("0 0 {length} {width}"))
        .set("fill", "none")
        .set("stroke-width", HAIRLINE);
    if layers.is_as_drawn() {
        root.assign("xmlns:inkscape", INKSCAPE);
    }
    let mut markings = sheet.job().parts().iter().flat_map(markings);
    if markings.any(|marking| matches!(marking.kind, MarkingKind::Picture(_))) {
        root.assign("xmlns:xlink", XLINK);
    }
    write_start_tag(root, &mut writer)?;
    if let Some(note) = compensation(sheet.job()) {
        writeln!(writer, "{}", Description::new().add(Text::new(note)))?;
    }
    let mut painter = Painter::new(extent.y);
    if layers.is_as_drawn() {
        as_drawn::write_layers(sheet, layers, &mut painter, &mut writer)?;
    } else {
        write_operations(sheet, layers, &mut painter, &mut writer)?;
    }
    if let Some(definitions) = painter.into_definitions() {
        writeln!(writer, "{definitions}")?;
    }
    writeln!(writer, "</svg>")
}

/// Writes the operations in cutting order, in cutmap's own colours.
fn write_operations(
    sheet: &Sheet,
    layers: &Layers,
    painter: &mut Painter,
    writer: &mut impl Write,
) -> io::Result<()> {
    for operation in sheet.operations() {
        let (layer, paint) = layers.of(operation.ink);
        let is_line = matches!(operation.shape, OperationShape::Path(_));
        let paint = if is_line { paint.unfilled() } else { paint };
        let mut element = painter.element(&[&operation.shape], paint, operation.dashes);
        // Laser programs pass over these attributes. They let cutmap read the same parts back.
        let (purpose, layer) = match operation.ink.role {
            OperationRole::Marking(_) => ("marking", layer),
            OperationRole::LayerHole(_) | OperationRole::Slit(_) => ("cut", layer),
            OperationRole::Hole | OperationRole::Outline => ("cut", layers.own(Own::Cut)),
        };
        element.assign("data-cutmap", purpose);
        element.assign("data-cutmap-layer", layer.name.as_str());
        writeln!(writer, "{element}")?;
    }
    Ok(())
}
