//! The SVG for a laser, at full size. It is generated from the model, so no markup of a user's file
//! reaches it.

mod as_drawn;
mod elements;

use std::io::{self, Write};

use svg::node::Text;
use svg::node::element::Description;
use svg::{Document, Node};

use self::elements::{DECIMALS, Painter};
use crate::geometry::origin_bounds;
use crate::layers::{Layers, MachineFile, Own};
use crate::sheet::Sheet;
use crate::text::decimal;
use crate::toolpath::{OperationRole, OperationShape};
use crate::wording::compensation;

/// A thousandth of an inch. Printer drivers for lasers engrave what is wider, instead of cutting it.
const HAIRLINE: &str = "0.025";

pub fn write(sheet: &Sheet, mut writer: impl Write) -> io::Result<()> {
    let extent = origin_bounds(sheet.layout.size()).max;
    let [length, width] = [extent.x, extent.y].map(|side| decimal::string(side, DECIMALS));
    let mut document = Document::new()
        .set("width", format!("{length}mm"))
        .set("height", format!("{width}mm"))
        .set("viewBox", format!("0 0 {length} {width}"))
        .set("fill", "none")
        .set("stroke-width", HAIRLINE);
    if let Some(note) = compensation(sheet.job()) {
        document.append(Description::new().add(Text::new(note)));
    }
    let layers = sheet.layers(MachineFile::LaserSvg);
    let mut painter = Painter::new(extent.y);
    if layers.is_as_drawn() {
        as_drawn::add_layers(&mut document, sheet, layers, &mut painter);
    } else {
        add_operations(&mut document, sheet, layers, &mut painter);
    }
    painter.finish(&mut document);
    writeln!(writer, "{document}")
}

/// Adds the operations in cutting order, in cutmap's own colours.
fn add_operations(document: &mut Document, sheet: &Sheet, layers: &Layers, painter: &mut Painter) {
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
        document.append(element);
    }
}
