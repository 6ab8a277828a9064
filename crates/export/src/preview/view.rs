use cutmap_core::{Bounds, Path, Point};

use super::{MARGIN, PAGE_WIDTH};

const MOST_HEIGHT: f64 = 900.0;

/// Maps a drawing onto the page, where Y points down.
pub struct FigureView {
    bounds: Bounds,
    top: f64,
    /// Pixels to the millimetre.
    pub scale: f64,
}

impl FigureView {
    pub fn new(bounds: Bounds, top: f64) -> Self {
        let scale =
            ((PAGE_WIDTH - 2.0 * MARGIN) / bounds.extent().x).min(MOST_HEIGHT / bounds.extent().y);
        Self {
            bounds,
            top,
            scale: if scale.is_finite() { scale } else { 1.0 },
        }
    }

    pub fn bottom(&self) -> f64 {
        self.top + self.bounds.extent().y * self.scale
    }

    pub fn point(&self, point: Point) -> Point {
        let right = point.x - self.bounds.min.x;
        let down = self.bounds.max.y - point.y;
        Point::new(
            rounded(MARGIN + right * self.scale),
            rounded(self.top + down * self.scale),
        )
    }

    /// The path's data. An arc goes in halves, which rounding cannot bend as it can a half circle.
    pub fn data(&self, path: &Path) -> String {
        let pair = |point| format!("{} {}", self.point(point).x, self.point(point).y);
        let mut data = path
            .vertices()
            .first()
            .map(|first| format!("M{}", pair(first.point)))
            .unwrap_or_default();
        for segment in path.segments() {
            data += &match segment.arc() {
                None => format!("L{}", pair(segment.end)),
                Some(arc) => {
                    let command = format!(
                        "A{0} {0} 0 0 {1} ",
                        rounded(arc.radius * self.scale),
                        u8::from(arc.sweep < 0.0)
                    );
                    format!(
                        "{command}{}{command}{}",
                        pair(arc.point_at(arc.start_angle + arc.sweep / 2.0)),
                        pair(segment.end)
                    )
                }
            };
        }
        data + if path.is_closed() { "Z" } else { "" }
    }
}

pub fn rounded(pixels: f64) -> f64 {
    (pixels * 1e3).round() / 1e3 + 0.0
}
