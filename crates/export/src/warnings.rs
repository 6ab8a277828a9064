//! What the files cannot hold as the plan has it.

use cutmap_core::{Length, MarkingKind};

use crate::cam::dxf_file::is_too_long;
use crate::geometry::markings;
use crate::{Export, Format};

pub fn warnings(export: &Export) -> Vec<String> {
    let (job, options) = (export.plan.job(), &export.options);
    let mut warnings = Vec::new();
    if options.formats.contains(&Format::Dxf) {
        let renamed = export.layers().renamed().into_iter();
        warnings.extend(renamed.map(|(drawn, written)| {
            format!("layer {drawn:?} is written as {written:?}, since its name is taken or is not valid in a DXF")
        }));
        let is_split = |kind: &MarkingKind| matches!(kind, MarkingKind::Text(text) if is_too_long(&text.content));
        for part in job.parts().iter().filter(|part| markings(part).iter().any(|marking| is_split(&marking.kind))) {
            warnings.push(format!("a text on {:?} is too long for one DXF text, so it is written as several in a row; check their spacing", part.name()));
        }
    }
    let mut markings = job.parts().iter().flat_map(markings);
    if options.formats.contains(&Format::LaserSvg)
        && markings.any(|marking| matches!(marking.kind, MarkingKind::Text(_)))
    {
        warnings
            .push("the laser SVG leaves engraved text out; use the DXF, or turn the text into outlines in CAD".into());
    }
    if options.merge_lines && job.rules().kerf > Length::ZERO && export.cutting().saved == Length::ZERO {
        warnings.push("no lines were merged: pieces share edges only when the kerf is 0".into());
    }
    warnings
}
