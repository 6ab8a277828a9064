//! The DXF of one sheet: R12, the version that every CAM program reads.

mod entities;
mod head;
mod text;
mod transcriber;

use std::io::{self, Write};

use cutmap_core::internal::isometry_of;
use cutmap_core::{Bounds, Layer, MarkingKind, Path, Point, Remnant, Unit, Vertex};
pub use text::is_too_long;

use self::entities::Entities;
use crate::geometry::{
    blade_line, bounds, loops, markings, origin_bounds, text_outline, waste_rings,
};
use crate::layers::{MachineFile, Own};
use crate::sheet::Sheet;
use crate::spots::{Fit, fit};
use crate::toolpath::OperationShape;
use crate::wording::compensation;

/// The tallest label, as a share of the sheet's shorter side.
const LABEL_HEIGHT: f64 = 1.0 / 50.0;

pub fn write(sheet: &Sheet, writer: impl Write) -> io::Result<()> {
    let head = head::drawing(
        sheet.unit(),
        extents(sheet),
        head::layers(sheet),
        sheet.layers(MachineFile::Dxf).line_types(),
    );
    let note = compensation(sheet.job());
    let mut entities = Entities::after(
        head,
        sheet.unit(),
        sheet.options().plain_entities,
        note.as_deref(),
        writer,
    )?;
    for operation in sheet.operations() {
        let (layer, _) = sheet.layers(MachineFile::Dxf).of(operation.ink);
        let line_type = || {
            sheet
                .layers(MachineFile::Dxf)
                .line_types()
                .find(|(_, dashes)| *dashes == operation.dashes)
        };
        entities.line_type = if operation.dashes.is_empty() {
            None
        } else {
            line_type().map(|(name, _)| name)
        };
        match &operation.shape {
            OperationShape::Path(path) => entities.path(path, layer)?,
            OperationShape::Area(loops) => loops
                .iter()
                .try_for_each(|path| entities.path(path, layer))?,
            OperationShape::Text(text) => entities.engraving(text, layer)?,
            // A DXF can only link to a picture in another file, and R12 not even that.
            OperationShape::Picture(..) => {}
        }
    }
    entities.line_type = None;
    for ends in blade_lines(sheet) {
        let line = Path::open(ends.map(|point| Vertex { point, bulge: 0.0 }).to_vec());
        entities.path(&line, sheet.layers(MachineFile::Dxf).own(Own::Saw))?;
    }
    if !sheet.options().cut_only {
        add_scraps(sheet, &mut entities)?;
        add_labels(sheet, &mut entities)?;
    }
    entities.finish()
}

/// The outline and the holes of a remnant, as the stock of a later job.
pub fn write_remnant(remnant: &Remnant, unit: Unit, writer: impl Write) -> io::Result<()> {
    let layer = Layer::new("REMNANT", 3);
    let head = head::drawing(
        unit,
        origin_bounds(remnant.rect.size),
        vec![&layer],
        std::iter::empty(),
    );
    let mut entities = Entities::after(head, unit, false, None, writer)?;
    loops(&remnant.drawing).try_for_each(|path| entities.path(path, &layer))?;
    entities.finish()
}

/// The middle of each kerf. Where a trim is thinner than half the kerf, its line lies beside the
/// sheet: a blade that followed the sheet's edge would cut into the piece.
fn blade_lines(sheet: &Sheet) -> impl Iterator<Item = [Point; 2]> {
    let kerf = sheet.job().rules().kerf;
    let steps = sheet.layout.saw_steps().iter();
    steps.map(move |step| blade_line(&step.cut, kerf))
}

fn add_scraps(sheet: &Sheet, entities: &mut Entities<impl Write>) -> io::Result<()> {
    let layers = sheet.layers(MachineFile::Dxf);
    match sheet.stock().drawing() {
        Some(drawing) => {
            loops(drawing).try_for_each(|path| entities.path(path, layers.own(Own::Sheet)))?
        }
        None => entities.path(
            &Path::rectangle(origin_bounds(sheet.layout.size())),
            layers.own(Own::Sheet),
        )?,
    }
    for (rects, layer) in sheet
        .obstacles()
        .into_iter()
        .zip([Own::Defect, Own::KeepOut])
    {
        rects
            .into_iter()
            .try_for_each(|rect| entities.path(&Path::rectangle(rect), layers.own(layer)))?;
    }
    for ring in waste_rings(sheet.layout.waste()) {
        entities.path(
            &Path::polygon(ring.iter().map(|point| (point.x, point.y))),
            layers.own(Own::Waste),
        )?;
    }
    let mut offcuts = sheet.layout.offcuts().iter();
    offcuts.try_for_each(|&offcut| {
        entities.path(&Path::rectangle(bounds(offcut)), layers.own(Own::Offcut))
    })
}

fn add_labels(sheet: &Sheet, entities: &mut Entities<impl Write>) -> io::Result<()> {
    let size = sheet.layout.size();
    let tallest = size.length.min(size.width).mm() * LABEL_HEIGHT;
    for placement in sheet.layout.placements() {
        let name = text::label(sheet.part(placement).name());
        if let Some(fit) = fit(&sheet.spots(placement), 0.0..=tallest, |_| {
            text::block(&name)
        }) {
            entities.label(&name, fit, sheet.layers(MachineFile::Dxf).own(Own::Labels))?;
        }
    }
    for (number, [from, to]) in (1u32..).zip(blade_lines(sheet)) {
        let size = (tallest / 2.0).min(from.distance(to) / 8.0);
        let fit = Fit {
            centre: (from + to) * 0.5,
            angle: if from.y == to.y { 0.0 } else { 90.0 },
            size,
        };
        entities.label(
            &number.to_string(),
            fit,
            sheet.layers(MachineFile::Dxf).own(Own::SawNumbers),
        )?;
    }
    Ok(())
}

/// The box around all that is written. Markings may reach beyond their pieces.
fn extents(sheet: &Sheet) -> Bounds {
    let mut extents = Bounds::around(blade_lines(sheet).flatten());
    if !sheet.options().cut_only {
        extents = extents.union(origin_bounds(sheet.layout.size()));
    }
    for placement in sheet.layout.placements() {
        let part = sheet.part(placement);
        let Bounds { min, max } = bounds(placement.rect(part));
        let rules = sheet.job().rules();
        let artwork = sheet.prepared.artworks.of(placement.part);
        let overhangs = artwork.is_some_and(|artwork| artwork.overhangs);
        let reach = if overhangs { rules.kerf } else { rules.beam }.mm() / 2.0;
        let step = Point::new(reach, reach);
        extents = extents.union(Bounds {
            min: min - step,
            max: max + step,
        });
        let isometry = isometry_of(placement, part);
        let reaches = markings(part).iter().map(|marking| match &marking.kind {
            MarkingKind::Path(path) => isometry.path(path).bounds(),
            MarkingKind::Text(text) => isometry.path(&text_outline(text)).bounds(),
            _ => Bounds::EMPTY,
        });
        extents = reaches.fold(extents, Bounds::union);
    }
    extents
}
