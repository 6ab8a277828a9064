use cutmap_core::{
    Drawing, Hole, Layer, Marking, MarkingKind, Path, Point, Rgb, Text, Unit, Vertex,
};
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
pub struct LayerRecord {
    name: String,
    colour: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    rgb: Option<[u8; 3]>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum MarkingRecord {
    Path {
        layer: LayerRecord,
        closed: bool,
        vertices: Vertices,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        dashes: Vec<Number>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        filled: bool,
    },
    Text {
        layer: LayerRecord,
        text: String,
        x: Number,
        y: Number,
        height: Number,
        angle: Number,
        #[serde(skip_serializing_if = "Option::is_none")]
        width_factor: Option<Number>,
        #[serde(skip_serializing_if = "Option::is_none")]
        slant: Option<Number>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        mirrored: bool,
    },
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
            markings: drawing
                .markings()
                .iter()
                .filter_map(|marking| MarkingRecord::new(marking, unit))
                .collect(),
        }
    }

    pub fn drawing(self, unit: Unit) -> Result<Drawing, Cause> {
        let hole = |hole: HoleRecord| {
            Ok(Hole::new(
                Path::closed(vertices(&hole.vertices, unit)?),
                hole.layer.map(LayerRecord::layer),
            ))
        };
        let holes = self
            .holes
            .into_iter()
            .map(hole)
            .collect::<Result<_, Cause>>()?;
        let markings = self
            .markings
            .into_iter()
            .map(|marking| marking.marking(unit))
            .collect::<Result<_, _>>()?;
        Ok(Drawing::new(
            Path::closed(vertices(&self.outline, unit)?),
            holes,
            markings,
        )?)
    }
}

impl LayerRecord {
    pub fn new(layer: &Layer) -> Self {
        Self {
            name: layer.name.clone(),
            colour: layer.colour,
            rgb: layer.rgb.map(|rgb| rgb.0),
        }
    }

    pub fn layer(self) -> Layer {
        let mut layer = Layer::new(self.name, self.colour);
        layer.rgb = self.rgb.map(Rgb);
        layer
    }
}

impl MarkingRecord {
    fn new(marking: &Marking, unit: Unit) -> Option<Self> {
        let layer = LayerRecord::new(&marking.layer);
        match &marking.kind {
            MarkingKind::Path(path) => {
                let dashes = marking
                    .dashes
                    .iter()
                    .map(|&dash| Number::of(dash, unit))
                    .collect();
                Some(Self::Path {
                    layer,
                    closed: path.is_closed(),
                    vertices: vertex_records(path, unit),
                    dashes,
                    filled: marking.is_filled,
                })
            }
            MarkingKind::Text(text) => {
                let [x, y] = Number::of_point(text.position, unit);
                let (height, angle) = (Number::of_mm(text.height, unit), Number(text.angle));
                let unless = |value: f64, usual: f64| (value != usual).then_some(Number(value));
                let (width_factor, slant, mirrored) = (
                    unless(text.width_factor, 1.0),
                    unless(text.slant, 0.0),
                    text.is_mirrored,
                );
                Some(Self::Text {
                    layer,
                    text: text.content.clone(),
                    x,
                    y,
                    height,
                    angle,
                    width_factor,
                    slant,
                    mirrored,
                })
            }
            _ => None,
        }
    }

    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        match self {
            Self::Path {
                layer,
                closed,
                vertices: records,
                dashes,
                filled,
            } => {
                let build = if closed { Path::closed } else { Path::open };
                let mut marking = Marking::new(
                    MarkingKind::Path(build(vertices(&records, unit)?)),
                    layer.layer(),
                );
                marking.dashes = dashes
                    .iter()
                    .map(|dash| dash.length(unit))
                    .collect::<Result<_, _>>()?;
                marking.is_filled = filled && closed;
                Ok(marking)
            }
            Self::Text {
                layer,
                text,
                x,
                y,
                height,
                angle,
                width_factor,
                slant,
                mirrored,
            } => {
                let mut text = Text::new(
                    text,
                    Point::new(x.mm(unit)?, y.mm(unit)?),
                    height.mm(unit)?,
                    angle.0,
                );
                text.width_factor = width_factor.map_or(1.0, |factor| factor.0);
                (text.slant, text.is_mirrored) = (slant.unwrap_or_default().0, mirrored);
                Ok(Marking::new(MarkingKind::Text(text), layer.layer()))
            }
        }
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
    records
        .iter()
        .map(|[x, y, bulge]| Ok(Vertex::new(x.mm(unit)?, y.mm(unit)?, bulge.0)))
        .collect()
}
