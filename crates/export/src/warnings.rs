//! Warnings about where the files must depart from the plan.

use std::collections::BTreeSet;

use cutmap_core::{Length, MarkingKind};

use crate::cam::dxf_file::is_too_long;
use crate::geometry::markings;
use crate::layers::MachineFile;
use crate::sheet::Prepared;
use crate::text::{counted, one_line};
use crate::{Format, labels, pdf};

pub fn warnings(prepared: &Prepared) -> Vec<String> {
    let (job, options) = (prepared.plan.job(), &prepared.options);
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
        let is_split = |kind: &MarkingKind| matches!(kind, MarkingKind::Text(text) if is_too_long(&text.content));
        for part in job
            .parts()
            .iter()
            .filter(|part| markings(part).iter().any(|marking| is_split(&marking.kind)))
        {
            warnings.push(format!("a text on {:?} is too long for one DXF text, so it is written as several in a row; check their spacing", part.name()));
        }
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
        warnings.push("no lines were merged: pieces share edges only when the kerf is 0, or equal to the beam".into());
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

/// The warnings about holes and slots that the beam is too wide for.
fn beam(prepared: &Prepared) -> Vec<String> {
    let (job, mut warnings) = (prepared.plan.job(), Vec::new());
    let length =
        |millimetres: f64| Length::from_mm((millimetres * 10.0).round() / 10.0).display(job.unit());
    for (index, part) in job
        .parts()
        .iter()
        .enumerate()
        .filter(|(_, part)| part.drawing().is_some())
    {
        let Some(moved) = prepared.beam.of(index) else {
            break;
        };
        if moved.small_holes > 0 {
            let holes = counted(moved.small_holes as u64, "hole");
            warnings.push(format!("{:?} has {holes} narrower than the beam; such a hole is cut on its drawn line, and comes out too large", part.name()));
        }
        if let Some(point) = moved.slot {
            warnings.push(format!(
                "{:?} has a slot narrower than the beam, at ({}, {}) {} from its lower left corner; the beam does not enter it, so it stays uncut",
                part.name(), length(point.x), length(point.y), job.unit()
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
