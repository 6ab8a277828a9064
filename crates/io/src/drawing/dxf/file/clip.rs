//! Reads the clip boundaries of blocks. A boundary is a SPATIAL_FILTER, owned by a dictionary,
//! which is owned by a second dictionary, which is owned by the INSERT.

use std::collections::HashMap;

use cutmap_core::Point;

use super::pairs::Record;

#[derive(Default)]
pub struct Clips {
    owners: HashMap<u64, u64>,
    /// Each boundary, in its block's coordinates, with the handle of its owner.
    boundaries: Vec<(u64, Vec<Point>)>,
}

impl Clips {
    pub fn read(&mut self, record: &Record) {
        let owner_field = record.fields.iter().rfind(|pair| pair.code == 330);
        let Some(owner) = owner_field.and_then(|pair| pair.handle()) else {
            return;
        };
        if record.head.is("DICTIONARY") {
            self.owners
                .extend(record.handle().map(|handle| (handle, owner)));
        } else if record.head.is("SPATIAL_FILTER")
            && record.number_or(71, 1.0).is_ok_and(|is_on| is_on != 0.0)
        {
            self.boundaries.push((owner, boundary(record)));
        }
    }

    /// The boundaries by the handles of their INSERTs.
    pub fn finish(self) -> HashMap<u64, Vec<Point>> {
        let insert = |owner| self.owners.get(self.owners.get(&owner)?).copied();
        self.boundaries
            .into_iter()
            .filter_map(|(owner, boundary)| Some((insert(owner)?, boundary)))
            .collect()
    }
}

fn boundary(record: &Record) -> Vec<Point> {
    let values = |code| {
        record
            .fields
            .iter()
            .filter(move |pair| pair.code == code)
            .filter_map(|pair| pair.number().ok())
    };
    let mut corners: Vec<_> = values(10)
        .zip(values(20))
        .map(|(x, y)| Point::new(x, y))
        .collect();
    if let [low, high] = corners[..] {
        corners = vec![
            low,
            Point::new(high.x, low.y),
            high,
            Point::new(low.x, high.y),
        ];
    }
    // The record ends in two matrices of three rows of four numbers. The first takes the corners
    // into the block's own coordinates.
    let numbers: Vec<_> = values(40).collect();
    let Some(matrix) = numbers.last_chunk::<24>() else {
        return corners;
    };
    let row = |start: usize, corner: Point| {
        matrix[start] * corner.x + matrix[start + 1] * corner.y + matrix[start + 3]
    };
    corners
        .into_iter()
        .map(|corner| Point::new(row(0, corner), row(4, corner)))
        .collect()
}
