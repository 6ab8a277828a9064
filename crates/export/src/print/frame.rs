use cutmap_core::{Bounds, Point};

use crate::Paper;
use crate::sheet::Prepared;

/// The border that office printers leave blank, in millimetres.
const MARGIN: f64 = 9.0;
const TITLE_HEIGHT: f64 = 11.0;
const LEGEND_HEIGHT: f64 = 6.0;

/// The fixed areas of a page, which lies on its long side.
#[derive(Clone, Copy)]
pub struct Frame {
    pub paper: Point,
}

impl Frame {
    pub fn of(prepared: &Prepared) -> Self {
        let paper = match prepared.options.paper_for(prepared.plan.job().unit()) {
            Paper::A4 => Point::new(297.0, 210.0),
            Paper::A3 => Point::new(420.0, 297.0),
            Paper::Letter => Point::new(279.4, 215.9),
        };
        Self { paper }
    }

    pub(super) fn title(self) -> Bounds {
        self.strip(MARGIN, MARGIN + TITLE_HEIGHT)
    }

    /// The room for the map and the tables.
    pub(super) fn body(self) -> Bounds {
        self.strip(self.title().max.y + 2.0, self.legend().min.y - 0.5)
    }

    pub(super) fn legend(self) -> Bounds {
        self.strip(self.paper.y - MARGIN - LEGEND_HEIGHT, self.paper.y - MARGIN)
    }

    fn strip(self, top: f64, bottom: f64) -> Bounds {
        Bounds {
            min: Point::new(MARGIN, top),
            max: Point::new(self.paper.x - MARGIN, bottom),
        }
    }
}
