use std::collections::BTreeMap;

use cutmap_core::{Band, Edge, Unit};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::Number;

#[derive(Serialize, Deserialize)]
pub struct BandRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<Number>,
}

/// In the order of [`Edge::ALL`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum EdgeRecord {
    Front,
    Back,
    Left,
    Right,
}

pub type EdgeRecords = BTreeMap<EdgeRecord, BandRecord>;

impl BandRecord {
    pub fn new(band: &Band, unit: Unit) -> Self {
        Self {
            name: band.name.clone(),
            thickness: band.thickness.map(|thickness| Number::of(thickness, unit)),
        }
    }
}

pub fn records(bands: &[(Edge, Band)], unit: Unit) -> EdgeRecords {
    let edges = [
        EdgeRecord::Front,
        EdgeRecord::Back,
        EdgeRecord::Left,
        EdgeRecord::Right,
    ];
    bands
        .iter()
        .map(|(edge, band)| (edges[*edge as usize], BandRecord::new(band, unit)))
        .collect()
}

pub fn bands(records: EdgeRecords, unit: Unit) -> Result<Vec<(Edge, Band)>, Cause> {
    let band = |(edge, BandRecord { name, thickness }): (EdgeRecord, _)| {
        Ok((
            Edge::ALL[edge as usize],
            Band::new(name, Number::optional_length(thickness, unit)?),
        ))
    };
    records.into_iter().map(band).collect()
}
