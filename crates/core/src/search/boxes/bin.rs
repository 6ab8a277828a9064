use std::sync::Arc;

use super::{Extent, Obstacle, Panel, Sheet, X, Y, clear_position};

/// The part of one offer's sheet that pieces may use, in steps of the grid.
#[derive(Clone, Debug)]
pub(in crate::search) struct Bin {
    pub offer: usize,
    pub size: Extent,
    pub cost: f64,
    /// The square millimetres of free stock that one sheet of it uses up.
    pub free_area: f64,
    pub count: u32,
    /// The direction of the grain: 0 for none, 1 along X, 2 along Y.
    pub grain: usize,
    pub obstacles: Arc<[Obstacle]>,
    /// For a sheet that is sawn and has pinned pieces: the panels that the cuts around those pieces
    /// leave free.
    pub panels: Option<Arc<[Panel]>>,
}

impl Bin {
    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }

    /// Its cost for each unit of area.
    pub fn rate(&self) -> f64 {
        self.cost / self.area()
    }

    pub fn holds(&self, size: Extent) -> bool {
        size[X] <= self.size[X] && size[Y] <= self.size[Y]
    }

    pub fn is_clear(&self) -> bool {
        self.obstacles.is_empty() && self.panels.is_none()
    }

    /// The panels that are free on an empty sheet, cut off at `limit`.
    pub fn free_panels(&self, limit: Extent, stack: usize) -> impl Iterator<Item = Panel> {
        let whole = self.panels.is_none().then(|| Panel::whole(limit, stack));
        let clip = move |panel: &Panel| Panel {
            size: [X, Y].map(|axis| panel.size[axis].min(limit[axis] - panel.at[axis])),
            ..*panel
        };
        whole.into_iter().chain(
            self.panels
                .iter()
                .flat_map(|panels| panels.iter())
                .map(clip),
        )
    }

    pub fn has_room_for(&self, size: Extent) -> bool {
        self.free_panels(self.size, X)
            .any(|panel| clear_position(&self.obstacles, &panel, size, X).is_some())
    }

    /// Whether a layout that was made in the bin `own` can be cut from this bin without moving a
    /// piece.
    pub fn admits(&self, sheet: &Sheet, own: &Self) -> bool {
        self.grain == own.grain
            && self.panels.is_none()
            && own.panels.is_none()
            && self.holds([X, Y].map(|axis| sheet.reach(axis)))
            && self.obstacles.iter().all(|obstacle| {
                sheet
                    .pieces
                    .iter()
                    .all(|piece| !obstacle.blocks(piece.at, piece.size))
            })
    }
}
