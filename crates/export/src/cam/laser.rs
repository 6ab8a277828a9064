//! The SVG for a laser: hairlines and filled engravings at full size, in cutting order.

use std::io::{self, Write};

use cutmap_core::Point;
use svg::Document;
use svg::node::Text;
use svg::node::element::{Description, Path};

use crate::geometry::origin_bounds;
use crate::layers::Own;
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;
use crate::text::decimal;
use crate::toolpath::{Role, Shape};
use crate::wording::compensation;

/// A thousandth of an inch. Printer drivers for lasers engrave what is wider, instead of cutting it.
const HAIRLINE: &str = "0.025";
const DECIMALS: u32 = 6;

pub fn write(sheet: &Sheet, mut writer: impl Write) -> io::Result<()> {
    let extent = origin_bounds(sheet.layout.size()).max;
    let [length, width] = [extent.x, extent.y].map(|side| decimal::string(side, DECIMALS));
    let view = View {
        origin: Point::new(0.0, extent.y),
        scale: 1.0,
    };
    let mut document = Document::new()
        .set("width", format!("{length}mm"))
        .set("height", format!("{width}mm"))
        .set("viewBox", format!("0 0 {length} {width}"))
        .set("fill", "none")
        .set("stroke-width", HAIRLINE);
    if let Some(note) = compensation(sheet.job()) {
        document = document.add(Description::new().add(Text::new(note)));
    }
    for operation in sheet.operations() {
        let layer = sheet.layers().of(operation.role);
        let (paths, fill, stroke) = match &operation.shape {
            Shape::Path(path) => (
                std::slice::from_ref(path),
                "none".to_owned(),
                layer.look().to_string(),
            ),
            Shape::Area(loops) => (&loops[..], layer.look().to_string(), "none".to_owned()),
            Shape::Text(_) => continue,
        };
        let mut data = PathData::exact(DECIMALS);
        paths.iter().for_each(|path| data.path(path, view));
        // Laser programs pass over these two attributes. They let cutmap read the file back as the same parts.
        let (purpose, layer) = match operation.role {
            Role::Marking(_) => ("marking", layer),
            Role::LayerHole(_) => ("cut", layer),
            Role::Hole | Role::Outline => ("cut", sheet.layers().own(Own::Cut)),
        };
        let mut element = Path::new()
            .set("d", data.finish())
            .set("fill", fill)
            .set("stroke", stroke);
        element = element
            .set("data-cutmap", purpose)
            .set("data-cutmap-layer", layer.name.as_str());
        if !operation.dashes.is_empty() {
            let dashes: Vec<_> = operation
                .dashes
                .iter()
                .map(|dash| decimal::string(dash.mm(), DECIMALS))
                .collect();
            element = element.set("stroke-dasharray", dashes.join(" "));
        }
        document = document.add(element);
    }
    writeln!(writer, "{document}")
}
