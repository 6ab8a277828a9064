use cutmap_core::{Drawing, Hole, Layer, Marking, MarkingKind, Path, Point, Text, Unit, Vertex};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::Number;

/// Each vertex is `[x, y, bulge]`.
type Vertices = Vec<[Number; 3]>;

#[derive(Serialize, Deserialize)]
pub struct DrawingRecord {
    outline: Vertices,
    #[serde(default)]
    holes: Vec<HoleRecord>,
    #[serde(default)]
    markings: Vec<MarkingRecord>,
}

#[derive(Serialize, Deserialize)]
struct HoleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    layer: Option<LayerRecord>,
    vertices: Vertices,
}

#[derive(Serialize, Deserialize)]
struct LayerRecord {
    name: String,
    colour: u8,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum MarkingRecord {
    Path { layer: LayerRecord, closed: bool, vertices: Vertices },
    Text { layer: LayerRecord, text: String, x: Number, y: Number, height: Number, angle: Number },
}

impl DrawingRecord {
    pub fn new(drawing: &Drawing, unit: Unit) -> Self {
        let hole = |hole: &Hole| HoleRecord {
            layer: hole.layer.as_ref().map(LayerRecord::new),
            vertices: vertex_records(&hole.path, unit),
        };
        Self {
            outline: vertex_records(drawing.outline(), unit),
            holes: drawing.holes().iter().map(hole).collect(),
            markings: drawing.markings().iter().filter_map(|marking| MarkingRecord::new(marking, unit)).collect(),
        }
    }

    pub fn drawing(self, unit: Unit) -> Result<Drawing, Cause> {
        let hole = |hole: HoleRecord| {
            Ok(Hole::new(Path::closed(vertices(&hole.vertices, unit)?), hole.layer.map(LayerRecord::layer)))
        };
        let holes = self.holes.into_iter().map(hole).collect::<Result<_, Cause>>()?;
        let markings = self.markings.into_iter().map(|marking| marking.marking(unit)).collect::<Result<_, _>>()?;
        Ok(Drawing::new(Path::closed(vertices(&self.outline, unit)?), holes, markings)?)
    }
}

impl LayerRecord {
    fn new(layer: &Layer) -> Self {
        Self { name: layer.name.clone(), colour: layer.colour }
    }

    fn layer(self) -> Layer {
        Layer::new(self.name, self.colour)
    }
}

impl MarkingRecord {
    fn new(marking: &Marking, unit: Unit) -> Option<Self> {
        let layer = LayerRecord::new(&marking.layer);
        match &marking.kind {
            MarkingKind::Path(path) => {
                Some(Self::Path { layer, closed: path.is_closed(), vertices: vertex_records(path, unit) })
            }
            MarkingKind::Text(text) => {
                let [x, y] = Number::of_point(text.position, unit);
                let (height, angle) = (Number::of_mm(text.height, unit), Number(text.angle));
                Some(Self::Text { layer, text: text.content.clone(), x, y, height, angle })
            }
            _ => None,
        }
    }

    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        let (kind, layer) = match self {
            Self::Path { layer, closed, vertices: records } => {
                let build = if closed { Path::closed } else { Path::open };
                (MarkingKind::Path(build(vertices(&records, unit)?)), layer)
            }
            Self::Text { layer, text, x, y, height, angle } => {
                let position = Point::new(x.mm(unit)?, y.mm(unit)?);
                (MarkingKind::Text(Text::new(text, position, height.mm(unit)?, angle.0)), layer)
            }
        };
        Ok(Marking::new(kind, layer.layer()))
    }
}

fn vertex_records(path: &Path, unit: Unit) -> Vertices {
    let record = |vertex: &Vertex| {
        let [x, y] = Number::of_point(vertex.point, unit);
        [x, y, Number(vertex.bulge)]
    };
    path.vertices().iter().map(record).collect()
}

fn vertices(records: &[[Number; 3]], unit: Unit) -> Result<Vec<Vertex>, Cause> {
    records.iter().map(|[x, y, bulge]| Ok(Vertex::new(x.mm(unit)?, y.mm(unit)?, bulge.0))).collect()
}
