//! Applies `--set PART:FIELD=VALUE` to the parts that were read.

use std::collections::HashMap;

use cutmap_core::{Band, Edge, Grain, Length, Material, ModelError, Part, Size};
use cutmap_io::{ReadOptions, Sizes, band_of};

use crate::BadValue;

const FIELDS: [&str; 7] = [
    "quantity",
    "material",
    "grain",
    "edge_front",
    "edge_back",
    "edge_left",
    "edge_right",
];

/// What `--set` calls each part: its name, with `#2` and so on after those that repeat an earlier one.
pub fn part_keys(parts: &[Part]) -> Vec<String> {
    let mut seen = HashMap::new();
    let key = |part: &Part| match *seen
        .entry(part.name().to_owned())
        .and_modify(|count| *count += 1)
        .or_insert(1u32)
    {
        1 => part.name().to_owned(),
        count => format!("{}#{count}", part.name()),
    };
    parts.iter().map(key).collect()
}

/// Changes the parts in place. One whose quantity is set to 0 stays as it is, and its index is returned.
pub fn apply(
    parts: &mut [Part],
    changes: &[String],
    options: &ReadOptions,
) -> Result<Vec<usize>, BadValue> {
    let (keys, mut left_out) = (
        if changes.is_empty() {
            Vec::new()
        } else {
            part_keys(parts)
        },
        Vec::new(),
    );
    for change in changes {
        let refuse = |cause: &str| BadValue::new("set", format!("{change:?} {cause}"));
        let splits = FIELDS.iter().filter_map(|&field| {
            change
                .rsplit_once(&format!(":{field}="))
                .map(|(key, value)| (key, field, value))
        });
        let (key, field, value) = splits.max_by_key(|(key, ..)| key.len()).ok_or_else(|| {
            refuse(&format!(
                "is no change; write PART:FIELD=VALUE, with one of the fields {}",
                FIELDS.join(", ")
            ))
        })?;
        let index = keys
            .iter()
            .position(|other| other == key)
            .ok_or_else(|| refuse("names no part; `cutmap inspect` lists them"))?;
        let (part, value) = (parts[index].clone(), value.trim());
        parts[index] = match field {
            "quantity" => {
                let quantity = value
                    .parse()
                    .map_err(|_| refuse("has no quantity; write a whole number"))?;
                left_out.retain(|&other| other != index);
                part.clone().with_quantity(quantity).unwrap_or_else(|_| {
                    left_out.push(index);
                    part
                })
            }
            "material" => {
                let material = Material::new(
                    (!value.is_empty()).then(|| value.to_owned()),
                    part.material().thickness,
                );
                part.with_material(material)
            }
            "grain" => part.with_grain(match value {
                "length" => Grain::Length,
                "width" => Grain::Width,
                "any" => Grain::Free,
                "" => Grain::AsStock,
                _ => return Err(refuse("has no grain; write length, width or any")),
            }),
            _ => {
                let edge = Edge::ALL
                    .into_iter()
                    .find(|edge| field.ends_with(edge.name()))
                    .unwrap_or(Edge::Front);
                let band = band_of(value, options);
                if options.sizes == Some(Sizes::Finished)
                    && band.as_ref().is_some_and(|band| band.thickness.is_none())
                {
                    return Err(refuse(
                        "gives no thickness to take off the finished size; add it, as in Oak 2mm",
                    ));
                }
                rebanded(part, edge, band, options)
                    .map_err(|error| refuse(&format!("leaves no part: {error}")))?
            }
        };
    }
    Ok(left_out)
}

/// The part with another band on an edge, or none. A finished size stays, if the listed sizes are finished ones;
/// otherwise the cut size stays. A drawn part keeps its shape either way.
fn rebanded(
    part: Part,
    edge: Edge,
    band: Option<Band>,
    options: &ReadOptions,
) -> Result<Part, ModelError> {
    let old = part
        .bands()
        .iter()
        .find(|(banded, _)| *banded == edge)
        .map(|(_, band)| band);
    let change = |measure: &dyn Fn(&Band) -> Length| {
        band.as_ref().map(measure).unwrap_or_default() - old.map(measure).unwrap_or_default()
    };
    let (thicker, milled) = (
        change(&|band| band.thickness.unwrap_or_default()),
        change(&|_| options.premill),
    );
    let grown = |size: Size, by: Length| match edge {
        Edge::Front | Edge::Back => Size::new(size.length, size.width + by),
        Edge::Left | Edge::Right => Size::new(size.length + by, size.width),
    };
    let finished = part.finished().unwrap_or(part.size());
    let (cut, finished) = match (part.drawing(), options.sizes) {
        (Some(_), _) => (part.size(), part.size()),
        (None, Some(Sizes::Finished)) => (grown(part.size(), milled - thicker), finished),
        (None, _) => (grown(part.size(), milled), grown(finished, thicker)),
    };
    let kept = part
        .bands()
        .iter()
        .filter(|(banded, _)| *banded != edge)
        .cloned();
    let bands: Vec<_> = kept.chain(band.clone().map(|band| (edge, band))).collect();
    let is_known = bands.iter().all(|(_, band)| band.thickness.is_some());
    let part = bands
        .into_iter()
        .fold(part.unbanded(cut)?, |part, (edge, band)| {
            part.with_band(edge, band)
        });
    if is_known && finished != cut {
        part.with_finished(finished)
    } else {
        Ok(part)
    }
}
