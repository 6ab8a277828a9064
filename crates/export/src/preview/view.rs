use cutmap_core::{Bounds, Path, Point};

use super::{MARGIN, PAGE_WIDTH};
use crate::path_data::{PathData, View};

const MOST_HEIGHT: f64 = 900.0;

/// Maps a drawing onto the page, as large as fits.
pub struct FigureView {
    view: View,
    /// The Y on the page at which the drawing ends.
    pub bottom: f64,
}

impl FigureView {
    pub fn new(bounds: Bounds, top: f64) -> Self {
        let extent = bounds.extent();
        let fitting = ((PAGE_WIDTH - 2.0 * MARGIN) / extent.x).min(MOST_HEIGHT / extent.y);
        let scale = if fitting.is_finite() { fitting } else { 1.0 };
        let origin = Point::new(MARGIN - bounds.min.x * scale, top + bounds.max.y * scale);
        Self {
            view: View { origin, scale },
            bottom: top + extent.y * scale,
        }
    }

    /// Pixels to the millimetre.
    pub fn scale(&self) -> f64 {
        self.view.scale
    }

    pub fn point(&self, point: Point) -> Point {
        let Point { x, y } = self.view.apply(point);
        Point::new(rounded(x), rounded(y))
    }

    /// The `d` attribute that draws a path.
    pub fn data(&self, path: &Path) -> String {
        let mut data = PathData::exact(3);
        data.path(path, self.view);
        data.finish()
    }
}

pub fn rounded(pixels: f64) -> f64 {
    (pixels * 1e3).round() / 1e3 + 0.0
}
