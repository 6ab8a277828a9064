//! The geometry and the artwork of a drawn part or sheet.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use cutmap_core::internal::{Appearance, Bitmap, Overhang, Picture};
use cutmap_core::{
    Drawing, Hole, Layer, Marking, MarkingKind, Path, Point, Rgb, Text, Unit, Vertex,
};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::Number;
use super::paint::{CutStyleRecord, FontRecord, PaintRecord};

/// Each vertex is `[x, y, bulge]`.
type Vertices = Vec<[Number; 3]>;

#[derive(Serialize, Deserialize)]
pub struct DrawingRecord {
    outline: Vertices,
    #[serde(default)]
    holes: Vec<HoleRecord>,
    #[serde(default)]
    markings: Vec<MarkingRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    style: Option<CutStyleRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    colour_coded: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    overhangs: Vec<OverhangRecord>,
}

#[derive(Serialize, Deserialize)]
struct HoleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    layer: Option<LayerRecord>,
    vertices: Vertices,
    #[serde(skip_serializing_if = "Option::is_none")]
    style: Option<CutStyleRecord>,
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
    Path(LineRecord),
    Text(TextRecord),
    Picture(PictureRecord),
}

#[derive(Serialize, Deserialize)]
struct LineRecord {
    layer: LayerRecord,
    closed: bool,
    vertices: Vertices,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dashes: Vec<Number>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    filled: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    paint: Option<PaintRecord>,
}

#[derive(Serialize, Deserialize)]
struct TextRecord {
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
    #[serde(skip_serializing_if = "Option::is_none")]
    font: Option<FontRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paint: Option<PaintRecord>,
}

#[derive(Serialize, Deserialize)]
struct PictureRecord {
    layer: LayerRecord,
    corners: [[Number; 2]; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    paint: Option<PaintRecord>,
    /// The PNG or JPEG file in Base64.
    data: String,
}

#[derive(Serialize, Deserialize)]
struct OverhangRecord {
    first: usize,
    count: usize,
    closed: bool,
    paths: Vec<Vertices>,
}

impl DrawingRecord {
    pub fn new(drawing: &Drawing, unit: Unit) -> Self {
        let appearance = drawing.appearance();
        let holes = drawing.holes().iter();
        let markings = drawing.markings().iter();
        let overhangs = appearance.overhangs.iter();
        Self {
            outline: vertex_records(drawing.outline(), unit),
            holes: holes.map(|hole| HoleRecord::new(hole, unit)).collect(),
            markings: markings
                .filter_map(|marking| MarkingRecord::new(marking, unit))
                .collect(),
            style: appearance
                .outline
                .as_ref()
                .map(|style| CutStyleRecord::new(style, unit)),
            colour_coded: appearance.is_colour_coded,
            overhangs: overhangs
                .map(|overhang| OverhangRecord::new(overhang, unit))
                .collect(),
        }
    }

    pub fn drawing(self, unit: Unit) -> Result<Drawing, Cause> {
        let holes = convert(self.holes, |hole| hole.hole(unit))?;
        let markings = convert(self.markings, |marking| marking.marking(unit))?;
        let appearance = Appearance {
            outline: self.style.map(|style| style.style(unit)).transpose()?,
            is_colour_coded: self.colour_coded,
            overhangs: convert(self.overhangs, |overhang| overhang.overhang(unit))?,
        };
        let outline = path(&self.outline, true, unit)?;
        Ok(Drawing::with_appearance(
            outline, holes, markings, appearance,
        )?)
    }
}

impl HoleRecord {
    fn new(hole: &Hole, unit: Unit) -> Self {
        Self {
            layer: hole.layer.as_ref().map(LayerRecord::new),
            vertices: vertex_records(&hole.path, unit),
            style: hole
                .style
                .as_ref()
                .map(|style| CutStyleRecord::new(style, unit)),
        }
    }

    fn hole(self, unit: Unit) -> Result<Hole, Cause> {
        let mut hole = Hole::new(
            path(&self.vertices, true, unit)?,
            self.layer.map(LayerRecord::layer),
        );
        hole.style = self.style.map(|style| style.style(unit)).transpose()?;
        Ok(hole)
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
        let paint = marking.paint.map(|paint| PaintRecord::new(paint, unit));
        let unless = |value: f64, usual: f64| (value != usual).then_some(Number(value));
        Some(match &marking.kind {
            MarkingKind::Path(path) => Self::Path(LineRecord {
                layer,
                closed: path.is_closed(),
                vertices: vertex_records(path, unit),
                dashes: marking
                    .dashes
                    .iter()
                    .map(|&dash| Number::of(dash, unit))
                    .collect(),
                filled: marking.is_filled,
                cut: marking.is_cut,
                paint,
            }),
            MarkingKind::Text(text) => Self::Text(TextRecord {
                layer,
                text: text.content.clone(),
                x: Number::of_mm(text.position.x, unit),
                y: Number::of_mm(text.position.y, unit),
                height: Number::of_mm(text.height, unit),
                angle: Number(text.angle),
                width_factor: unless(text.width_factor, 1.0),
                slant: unless(text.slant, 0.0),
                mirrored: text.is_mirrored,
                font: text.font.as_deref().map(FontRecord::new),
                paint,
            }),
            MarkingKind::Picture(picture) => Self::Picture(PictureRecord {
                layer,
                corners: picture.corners.map(|corner| Number::of_point(corner, unit)),
                paint,
                data: BASE64_STANDARD.encode(picture.bitmap.bytes()),
            }),
            _ => return None,
        })
    }

    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        match self {
            Self::Path(record) => record.marking(unit),
            Self::Text(record) => record.marking(unit),
            Self::Picture(record) => record.marking(unit),
        }
    }
}

fn painted(
    kind: MarkingKind,
    layer: LayerRecord,
    paint: Option<PaintRecord>,
    unit: Unit,
) -> Result<Marking, Cause> {
    let mut marking = Marking::new(kind, layer.layer());
    marking.paint = paint.map(|paint| paint.paint(unit)).transpose()?;
    Ok(marking)
}

impl LineRecord {
    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        let kind = MarkingKind::Path(path(&self.vertices, self.closed, unit)?);
        let mut marking = painted(kind, self.layer, self.paint, unit)?;
        marking.dashes = convert(self.dashes, |dash| dash.length(unit))?;
        marking.is_filled = self.filled && self.closed;
        marking.is_cut = self.cut;
        Ok(marking)
    }
}

impl TextRecord {
    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        let position = point([self.x, self.y], unit)?;
        let mut text = Text::new(self.text, position, self.height.mm(unit)?, self.angle.0);
        text.width_factor = self.width_factor.map_or(1.0, |factor| factor.0);
        text.slant = self.slant.unwrap_or_default().0;
        text.is_mirrored = self.mirrored;
        text.font = self.font.map(|font| Box::new(font.font()));
        painted(MarkingKind::Text(text), self.layer, self.paint, unit)
    }
}

impl PictureRecord {
    fn marking(self, unit: Unit) -> Result<Marking, Cause> {
        let bytes = BASE64_STANDARD
            .decode(&self.data)
            .map_err(|_| "a picture's data is not Base64".to_owned())?;
        let bitmap = Bitmap::new(&bytes).map_err(|fault| format!("a picture {fault}"))?;
        let [origin, right, below] = self.corners.map(|corner| point(corner, unit));
        let corners = [origin?, right?, below?];
        painted(
            MarkingKind::Picture(Picture { bitmap, corners }),
            self.layer,
            self.paint,
            unit,
        )
    }
}

impl OverhangRecord {
    fn new(overhang: &Overhang, unit: Unit) -> Self {
        Self {
            first: overhang.markings.start,
            count: overhang.markings.len(),
            closed: overhang.paths.iter().all(Path::is_closed),
            paths: overhang
                .paths
                .iter()
                .map(|path| vertex_records(path, unit))
                .collect(),
        }
    }

    fn overhang(self, unit: Unit) -> Result<Overhang, Cause> {
        Ok(Overhang {
            markings: self.first..self.first.saturating_add(self.count),
            paths: convert(self.paths, |vertices| path(&vertices, self.closed, unit))?,
        })
    }
}

fn convert<Record, Value>(
    records: Vec<Record>,
    value: impl Fn(Record) -> Result<Value, Cause>,
) -> Result<Vec<Value>, Cause> {
    records.into_iter().map(value).collect()
}

fn vertex_records(path: &Path, unit: Unit) -> Vertices {
    let record = |vertex: &Vertex| {
        let [x, y] = Number::of_point(vertex.point, unit);
        [x, y, Number(vertex.bulge)]
    };
    path.vertices().iter().map(record).collect()
}

fn point([x, y]: [Number; 2], unit: Unit) -> Result<Point, Cause> {
    Ok(Point::new(x.mm(unit)?, y.mm(unit)?))
}

fn path(records: &[[Number; 3]], is_closed: bool, unit: Unit) -> Result<Path, Cause> {
    let mut vertices = Vec::with_capacity(records.len());
    for &[x, y, bulge] in records {
        vertices.push(Vertex {
            point: point([x, y], unit)?,
            bulge: bulge.0,
        });
    }
    Ok(if is_closed {
        Path::closed(vertices)
    } else {
        Path::open(vertices)
    })
}
