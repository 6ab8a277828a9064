//! The SVG for a laser: unfilled hairlines at full size, in cutting order.

use std::io::{self, Write};

use cutmap_core::Point;
use svg::Document;
use svg::node::element::Path;

use crate::geometry::origin_bounds;
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;
use crate::text::decimal;
use crate::toolpath::Shape;

/// A thousandth of an inch. Printer drivers for lasers engrave what is wider, instead of cutting it.
const HAIRLINE: &str = "0.025";
const DECIMALS: u32 = 6;

pub fn write(sheet: &Sheet, mut writer: impl Write) -> io::Result<()> {
    let extent = origin_bounds(sheet.layout.size()).max;
    let [length, width] = [extent.x, extent.y].map(|side| decimal::string(side, DECIMALS));
    let view = View { origin: Point::new(0.0, extent.y), scale: 1.0 };
    let mut document = Document::new()
        .set("width", format!("{length}mm"))
        .set("height", format!("{width}mm"))
        .set("viewBox", format!("0 0 {length} {width}"))
        .set("fill", "none")
        .set("stroke-width", HAIRLINE);
    for operation in sheet.operations() {
        let Shape::Path(path) = &operation.shape else { continue };
        let mut data = PathData::exact(DECIMALS);
        data.path(path, view);
        let colour = sheet.layers().of(operation.role).look();
        let mut element = Path::new().set("d", data.finish()).set("fill", "none").set("stroke", colour.to_string());
        if !operation.dashes.is_empty() {
            let dashes: Vec<_> = operation.dashes.iter().map(|dash| decimal::string(dash.mm(), DECIMALS)).collect();
            element = element.set("stroke-dasharray", dashes.join(" "));
        }
        document = document.add(element);
    }
    writeln!(writer, "{document}")
}
