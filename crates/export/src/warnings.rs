//! Warnings about where the files must depart from the plan.

use std::collections::BTreeSet;

use cutmap_core::{Length, Marking, MarkingKind, Part};

use crate::cam::dxf_file::is_too_long;
use crate::geometry::markings;
use crate::layers::MachineFile;
use crate::sheet::Prepared;
use crate::text::{counted, one_line};
use crate::{Format, labels, pdf};

pub fn warnings(prepared: &Prepared) -> Vec<String> {
    let job = prepared.plan.job();
    let options = &prepared.options;
    let mut warnings = Vec::new();
    for file in MachineFile::chosen(options) {
        for warning in &prepared.layers(file).warnings {
            if !warnings.contains(warning) {
                warnings.push(warning.clone());
            }
        }
    }
    if MachineFile::chosen(options).next().is_some() {
        warnings.extend(beam(prepared));
    }
    if options.formats.contains(&Format::Dxf) {
        warnings.extend(job.parts().iter().filter_map(split_text));
    }
    let mut markings = job.parts().iter().flat_map(markings);
    if options.formats.contains(&Format::Dxf)
        && markings.any(|marking| matches!(marking.kind, MarkingKind::Picture(_)))
    {
        warnings.push("a DXF cannot hold the parts' pictures; --format laser-svg has them".into());
    }
    if options.merge_lines
        && job.rules().kerf > job.rules().beam
        && prepared.cutting().saved == Length::ZERO
    {
        let warning = "no lines were merged: pieces share edges only when the kerf is 0, or equal \
                       to the beam";
        warnings.push(warning.into());
    }
    if options.remnants && job.rules().guillotine.is_some() {
        warnings.push(
            "a saw leaves only rectangles, so no remnant is drawn; offcuts.csv lists them all"
                .into(),
        );
    }
    if options.formats.contains(&Format::Labels) && labels::count(prepared) > labels::MOST {
        warnings.push(format!(
            "labels.pdf holds only the first {} labels; pieces.csv has a row for every piece",
            labels::MOST
        ));
    }
    if [Format::Pdf, Format::Labels]
        .iter()
        .any(|format| options.formats.contains(format))
    {
        warnings.extend(missing_letters(prepared));
    }
    warnings
}

/// The warning that a part has a text which is too long for a DXF.
fn split_text(part: &Part) -> Option<String> {
    let is_split = |marking: &Marking| match &marking.kind {
        MarkingKind::Text(text) => is_too_long(&text.content),
        _ => false,
    };
    markings(part).iter().any(is_split).then(|| {
        format!(
            "a text on {:?} is too long for one DXF text, so it is written as several in a row; \
             check their spacing",
            part.name()
        )
    })
}

/// The warnings about holes and slots that the beam is too wide for.
fn beam(prepared: &Prepared) -> Vec<String> {
    let job = prepared.plan.job();
    let unit = job.unit();
    let length = |millimetres: f64| Length::from_mm((millimetres * 10.0).round() / 10.0);
    let mut warnings = Vec::new();
    for (index, part) in job.parts().iter().enumerate() {
        let Some(compensated) = part.drawing().and_then(|_| prepared.beam.of(index)) else {
            continue;
        };
        let name = part.name();
        if compensated.small_holes > 0 {
            let holes = counted(compensated.small_holes as u64, "hole");
            warnings.push(format!(
                "{name:?} has {holes} narrower than the beam; such a hole is cut on its drawn \
                 line, and comes out too large"
            ));
        }
        if let Some(point) = compensated.slot {
            let x = length(point.x).display(unit);
            let y = length(point.y).display(unit);
            warnings.push(format!(
                "{name:?} has a slot narrower than the beam, at ({x}, {y}) {unit} from its lower \
                 left corner; the beam does not enter it, so it stays uncut"
            ));
        }
    }
    warnings
}

/// The warning about texts with letters that the PDFs have no font for.
fn missing_letters(prepared: &Prepared) -> Option<String> {
    let fonts = prepared.fonts();
    let texts: Vec<_> = prepared
        .pdf_texts()
        .filter(|text| !fonts.can_print(text))
        .collect();
    let first = one_line(texts.first()?);
    let others = match texts.iter().collect::<BTreeSet<_>>().len() - 1 {
        0 => String::new(),
        count => format!(" and {}", counted(count as u64, "other text")),
    };
    let forbidden = fonts.forbidden_family().map_or(String::new(), |family| {
        format!(" ({family} has some, but its maker does not allow it in a PDF)")
    });
    let remedy = match std::env::var_os(pdf::FOLDERS_VARIABLE) {
        Some(_) => format!(
            "put a font that has them where {} says",
            pdf::FOLDERS_VARIABLE
        ),
        None => "install a font that has them, such as one of the free Noto Sans fonts".to_owned(),
    };
    Some(format!(
        "no usable font has all letters of \"{first}\"{others}{forbidden}, so the PDFs show boxes \
         in their place; {remedy}"
    ))
}
