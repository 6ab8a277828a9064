//! Counts what blocks would expand to, so that a refusal costs no memory.

use std::collections::HashMap;

use crate::drawing::dxf::file::{Document, Entity, EntityShape};
use crate::drawing::limits::{DrawingRefusal, MOST_DEPTH, check_entities, over_limit};
use crate::drawing::scene::Name;

/// This many bytes of text take the memory of one entity.
const TEXT_BYTES_PER_ENTITY: usize = 32;

pub fn check(entities: &[Entity], document: &Document) -> Result<(), DrawingRefusal> {
    Census {
        document,
        counted: HashMap::new(),
        open_blocks: Vec::new(),
    }
    .count(entities)
    .map(drop)
}

fn size(shape: &EntityShape) -> u64 {
    match shape {
        EntityShape::Polyline(polyline) => polyline.0.segments().len() as u64,
        EntityShape::Spline(spline) => {
            (spline.control_points.len() * spline.degree.clamp(1, 32) + spline.fit_points.len())
                as u64
        }
        EntityShape::Text(text) => text
            .0
            .0
            .iter()
            .map(|line| 1 + (line.content.len() / TEXT_BYTES_PER_ENTITY) as u64)
            .sum(),
        EntityShape::Hatch(hatch) => hatch.edges.iter().map(size).sum(),
        _ => 1,
    }
}

#[derive(Clone, Copy, Default)]
struct Count {
    entities: u64,
    depth: usize,
}

struct Census<'a> {
    document: &'a Document,
    counted: HashMap<Name, Count>,
    open_blocks: Vec<Name>,
}

impl Census<'_> {
    fn count(&mut self, entities: &[Entity]) -> Result<Count, DrawingRefusal> {
        let mut total = Count::default();
        for entity in entities {
            let size = match &entity.shape {
                EntityShape::Insert(insert) => {
                    let block = self.count_block(insert.block, entity)?;
                    total.depth = total.depth.max(block.depth + 1);
                    (block.entities + self.count(&insert.attributes)?.entities + 1)
                        * insert.rows
                        * insert.columns
                }
                shape => size(shape),
            };
            total.entities += size.max(1);
            check_entities(total.entities)?;
        }
        Ok(total)
    }

    fn count_block(&mut self, name: Name, insert: &Entity) -> Result<Count, DrawingRefusal> {
        let place = insert.place;
        let spelling = self.document.names.spelling(name);
        if self.open_blocks.contains(&name) {
            return Err(over_limit(format!(
                "{place}: block {spelling:?} contains itself; break the cycle in the CAD program"
            )));
        }
        let known = self.counted.get(&name).copied();
        if self.open_blocks.len() + known.unwrap_or_default().depth >= MOST_DEPTH {
            return Err(over_limit(format!(
                "{place}: blocks are nested more than {MOST_DEPTH} deep at {spelling:?}; explode some"
            )));
        }
        let (None, Some(block)) = (known, self.document.blocks.get(&name)) else {
            return Ok(known.unwrap_or_default());
        };
        self.open_blocks.push(name);
        let count = self.count(&block.entities)?;
        self.open_blocks.pop();
        self.counted.insert(name, count);
        Ok(count)
    }
}
