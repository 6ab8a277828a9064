//! How much of `--time` to keep back for writing the files.

use std::time::Duration;

use cutmap_core::{Drawing, Job, MarkingKind, Part, Unit};
use cutmap_export::{Format, Options};

/// Processor time for one format, in microseconds.
struct Cost {
    piece: f64,
    /// For each vertex of a drawn piece.
    vertex: f64,
    /// For each layout, which in some formats is a file to create, move and later remove.
    layout: f64,
}

const FIXED: Duration = Duration::from_millis(15);

fn cost(format: Format) -> Cost {
    match format {
        Format::Json => Cost { piece: 5.0, vertex: 0.0, layout: 5.0 },
        Format::Csv => Cost { piece: 2.0, vertex: 0.0, layout: 2.0 },
        Format::Dxf => Cost { piece: 25.0, vertex: 3.0, layout: 300.0 },
        Format::Html => Cost { piece: 15.0, vertex: 0.5, layout: 100.0 },
        _ => Cost { piece: 15.0, vertex: 0.5, layout: 300.0 },
    }
}

/// An estimate on the safe side for a desktop computer. Repeated layouts make writing quicker than this.
pub fn for_writing(job: &Job, options: &Options) -> Duration {
    let total = |each: fn(&Part) -> f64| -> f64 {
        job.parts().iter().map(|part| each(part) * f64::from(part.quantity())).sum()
    };
    let pieces = job.pieces() as f64;
    let vertices = total(|part| part.drawing().map_or(0, vertices) as f64);
    let area = total(|part| part.size().area().to(Unit::Metre));
    let sheet_areas = job.stock().iter().filter_map(|stock| Some(stock.size()?.area().to(Unit::Metre)));
    let layouts = sheet_areas.reduce(f64::max).map_or(1.0, |sheet_area| (area / sheet_area).ceil().min(pieces));

    let formats = Format::ALL.iter().filter(|format| **format == Format::Json || options.formats.contains(format));
    let microseconds: f64 = formats
        .map(|&format| cost(format))
        .map(|cost| cost.piece * pieces + cost.vertex * vertices + cost.layout * layouts)
        .sum();
    FIXED + Duration::from_micros(microseconds as u64)
}

fn vertices(drawing: &Drawing) -> usize {
    let holes = drawing.holes().iter().map(|hole| hole.path.vertices().len());
    let markings = drawing.markings().iter().map(|marking| match &marking.kind {
        MarkingKind::Path(path) => path.vertices().len(),
        _ => 1,
    });
    drawing.outline().vertices().len() + holes.chain(markings).sum::<usize>()
}
