use std::collections::HashMap;

use cutmap_core::{Part, Plan};
use cutmap_io::drawing::DrawingUnit;
use cutmap_io::{Source, SourceKind};

/// For unplaced parts that would fit if their drawing were in another unit.
pub fn unit_hints(plan: &Plan, sources: &[Source]) -> Vec<String> {
    // Rows that name one file share its drawings, so a drawing's address tells the file.
    let mut origins: HashMap<_, (&str, DrawingUnit)> = HashMap::new();
    for source in sources {
        if let SourceKind::Drawing(reading) = &source.kind {
            let drawings = reading
                .parts
                .iter()
                .filter_map(Part::drawing)
                .map(std::ptr::from_ref);
            origins.extend(drawings.map(|drawing| (drawing, (source.name.as_str(), reading.unit))));
        }
    }
    let job = plan.job();
    let hint = |part: &Part| {
        let (file, unit) = origins.get(&std::ptr::from_ref(part.drawing()?))?;
        let hint = unit.hint(part, job.stock(), job.rules().margin)?;
        Some(format!("{file}: \"{}\" fits no sheet: {hint}", part.name()))
    };
    plan.unplaced()
        .iter()
        .filter_map(|entry| hint(&job.parts()[entry.part]))
        .collect()
}
