use cutmap_core::Text;

use super::{Stroke, Style};

/// All that is drawn.
#[derive(Default)]
pub struct Scene {
    pub strokes: Vec<Stroke>,
    pub texts: Vec<(Text, Style)>,
}
