//! The header and the tables.

use std::collections::BTreeSet;

use cutmap_core::{Bounds, Layer, Length, Point, Unit};
use dxf::enums::AcadVersion;
use dxf::tables::{self, LineType, Style, ViewPort};
use dxf::{Color, Drawing};

use crate::layers::{MachineFile, Own};
use crate::sheet::Sheet;
use crate::toolpath::{OperationInk, OperationRole};

pub fn in_unit(millimetres: f64, unit: Unit) -> f64 {
    millimetres / (unit.nanometres() as f64 / 1e6)
}

pub fn point(point: Point, unit: Unit) -> dxf::Point {
    dxf::Point::new(in_unit(point.x, unit), in_unit(point.y, unit), 0.0)
}

/// A drawing without entities that opens showing all of `extents`.
pub fn drawing<'a>(
    unit: Unit,
    extents: Bounds,
    layers: Vec<&Layer>,
    line_types: impl Iterator<Item = (String, &'a [Length])>,
) -> Drawing {
    let mut drawing = Drawing::new();
    drawing.clear();
    let header = &mut drawing.header;
    header.version = AcadVersion::R12;
    header.handles_enabled = false;
    header.minimum_drawing_extents = point(extents.min, unit);
    header.maximum_drawing_extents = point(extents.max, unit);
    header.minimum_drawing_limits = point(extents.min, unit);
    header.maximum_drawing_limits = point(extents.max, unit);
    let aspect = 1.5;
    drawing.add_view_port(ViewPort {
        name: "*ACTIVE".into(),
        view_center: point(extents.centre(), unit),
        view_height: in_unit(
            extents.extent().y.max(extents.extent().x / aspect) * 1.1,
            unit,
        ),
        view_port_aspect_ratio: aspect,
        ..ViewPort::default()
    });
    drawing.add_line_type(LineType {
        name: "CONTINUOUS".into(),
        ..LineType::default()
    });
    for (name, dashes) in line_types {
        let lengths = dashes.iter().map(|dash| dash.to(unit));
        drawing.add_line_type(LineType {
            name,
            element_count: dashes.len() as i32,
            total_pattern_length: lengths.clone().sum(),
            dash_dot_space_lengths: lengths
                .zip([1.0, -1.0].into_iter().cycle())
                .map(|(length, sign)| length * sign)
                .collect(),
            ..LineType::default()
        });
    }
    drawing.add_style(Style {
        name: "STANDARD".into(),
        ..Style::default()
    });
    let mut names = BTreeSet::new();
    for layer in layers.into_iter().filter(|layer| names.insert(&layer.name)) {
        let name = layer.name.clone();
        let color = Color::from_index(layer.colour);
        drawing.add_layer(tables::Layer {
            name,
            color,
            ..tables::Layer::default()
        });
    }
    drawing
}

/// The layers of this sheet, in the order of the work on them.
pub fn layers<'a>(sheet: &'a Sheet) -> Vec<&'a Layer> {
    let layers = sheet.layers(MachineFile::Dxf);
    let parts = sheet
        .keys()
        .parts()
        .iter()
        .map(|&part| &sheet.job().parts()[part]);
    let mut worked: BTreeSet<_> = parts
        .flat_map(OperationInk::all_of)
        .map(|ink| (ink.role, layers.of(ink).0))
        .collect();
    if !layers.is_as_drawn() {
        worked.insert((OperationRole::Hole, layers.own(Own::Holes)));
    }
    let is_sawn = !sheet.layout.saw_steps().is_empty();
    let is_annotated = !sheet.options().cut_only;
    let [defects, keep_outs] = sheet.obstacles();
    let own = [
        (Own::Saw, is_sawn),
        (Own::Sheet, is_annotated),
        (Own::Waste, is_annotated),
        (Own::Offcut, is_annotated),
        (Own::Labels, is_annotated),
        (Own::SawNumbers, is_annotated && is_sawn),
        (Own::Defect, is_annotated && !defects.is_empty()),
        (Own::KeepOut, is_annotated && !keep_outs.is_empty()),
    ];
    let own = own
        .into_iter()
        .filter(|&(_, is_present)| is_present)
        .map(|(layer, _)| layers.own(layer));
    worked
        .into_iter()
        .map(|(_, layer)| layer)
        .chain(own)
        .collect()
}
