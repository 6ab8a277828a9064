//! The SVG elements for paths, texts and pictures.

use std::collections::HashMap;
use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use cutmap_core::internal::{Bitmap, Font, Paint, Picture};
use cutmap_core::{Length, Path, Point, Rgb, Text};
use svg::Node;
use svg::node::element::{self, ClipPath, Definitions, Element};

use crate::geometry::{CAPITAL_HEIGHT, text_transform};
use crate::path_data::{PathData, View};
use crate::text::{decimal, one_line};
use crate::toolpath::OperationShape;

/// Lengths are written to a nanometre.
pub const DECIMALS: u32 = 6;
/// Each piece gets a copy of its picture, which every program reads, until the copies on a sheet
/// come to this many bytes. Further pieces refer to a shared one.
const MOST_COPIED_BYTES: usize = 64_000_000;

/// The families that name a kind of font. Any other name is written in quotes.
const GENERIC_FAMILIES: [&str; 6] = [
    "serif",
    "sans-serif",
    "monospace",
    "cursive",
    "fantasy",
    "system-ui",
];

/// Makes the elements of one sheet, and keeps what they refer to.
pub struct Painter {
    view: View,
    definitions: Vec<Element>,
    copied_bytes: usize,
    /// The id of each shared picture, by the address of its bytes.
    shared: HashMap<*const u8, String>,
}

impl Painter {
    /// For a sheet that is this many millimetres high on the page.
    pub fn new(height: f64) -> Self {
        Self {
            view: View {
                origin: Point::new(0.0, height),
                scale: 1.0,
            },
            definitions: Vec::new(),
            copied_bytes: 0,
            shared: HashMap::new(),
        }
    }

    /// One element for a text, for a picture, or for the paths of some shapes together.
    pub fn element(
        &mut self,
        shapes: &[&OperationShape],
        paint: Paint,
        dashes: &[Length],
    ) -> Element {
        let mut paths = Vec::new();
        for shape in shapes {
            match shape {
                OperationShape::Path(path) => paths.push(path),
                OperationShape::Area(loops) => paths.extend(loops),
                OperationShape::Text(text) => return painted(self.text(text), paint, dashes),
                OperationShape::Picture(picture, clip) => {
                    return self.picture(picture, clip, paint);
                }
            }
        }
        let mut element = self.path(paths);
        // Cut loops run the way that suits the machine, so their directions do not tell the holes.
        if shapes.len() > 1 {
            element.assign("fill-rule", "evenodd");
        }
        painted(element, paint, dashes)
    }

    /// What the elements refer to, if anything.
    pub fn into_definitions(self) -> Option<Definitions> {
        let is_needed = !self.definitions.is_empty();
        is_needed.then(|| {
            self.definitions
                .into_iter()
                .fold(Definitions::new(), Definitions::add)
        })
    }

    fn path<'a>(&self, paths: impl IntoIterator<Item = &'a Path>) -> Element {
        let mut data = PathData::exact(DECIMALS);
        for path in paths {
            data.path(path, self.view);
        }
        element::Path::new().set("d", data.finish()).into()
    }

    fn text(&self, text: &Text) -> Element {
        let usual = Font {
            family: "sans-serif".to_owned(),
            ..Font::default()
        };
        let font = text.font.as_deref().unwrap_or(&usual);
        let content = one_line(&text.content);
        let mut element: Element = element::Text::new(content.as_str()).into();
        element.assign(
            "transform",
            text_transform(text, self.view.apply(text.position)),
        );
        element.assign("font-size", number(text.height / CAPITAL_HEIGHT));
        if content.starts_with(' ') || content.contains("  ") {
            element.assign("xml:space", "preserve");
        }
        let families = families(&font.family);
        if !families.is_empty() {
            element.assign("font-family", families);
        }
        if let Some(weight) = font.weight {
            element.assign("font-weight", u32::from(weight));
        }
        if font.is_italic {
            element.assign("font-style", "italic");
        }
        if font.letter_spacing != 0.0 {
            element.assign("letter-spacing", number(font.letter_spacing * text.height));
        }
        if font.anchor > 0.0 {
            element.assign("x", number(font.anchor_offset * text.height));
            element.assign(
                "text-anchor",
                if font.anchor < 1.0 { "middle" } else { "end" },
            );
        }
        element
    }

    fn picture(&mut self, picture: &Picture, clip: &[Path], paint: Paint) -> Element {
        let mut element = self.bitmap(&picture.bitmap);
        let [origin, right, below] = picture.corners.map(|corner| self.view.apply(corner));
        let [width, height] = picture.bitmap.pixels().map(f64::from);
        let across = (right - origin) * width.recip();
        let down = (below - origin) * height.recip();
        // The error in the size of a pixel adds up over thousands of them.
        let matrix = [across.x, across.y, down.x, down.y, origin.x, origin.y]
            .map(|value| decimal::string(value, 9));
        element.assign("transform", format!("matrix({})", matrix.join(" ")));
        if paint.fill_opacity < 100 {
            element.assign("opacity", number(f64::from(paint.fill_opacity) / 100.0));
        }
        if clip.is_empty() {
            return element;
        }
        let id = format!("clip{}", self.definitions.len());
        let clipped = element::Group::new()
            .set("clip-path", format!("url(#{id})"))
            .add(element);
        self.definitions
            .push(ClipPath::new().set("id", id).add(self.path(clip)).into());
        clipped.into()
    }

    /// An element that shows a bitmap with one unit to the pixel.
    fn bitmap(&mut self, bitmap: &Bitmap) -> Element {
        let image = || {
            let [width, height] = bitmap.pixels();
            let data = format!(
                "data:{};base64,{}",
                bitmap.media_type(),
                BASE64_STANDARD.encode(bitmap.bytes())
            );
            element::Image::new()
                .set("width", width)
                .set("height", height)
                .set("preserveAspectRatio", "none")
                .set("xlink:href", data)
        };
        if self.copied_bytes + bitmap.bytes().len() <= MOST_COPIED_BYTES {
            self.copied_bytes += bitmap.bytes().len();
            return image().into();
        }
        let id = self
            .shared
            .entry(bitmap.bytes().as_ptr())
            .or_insert_with(|| {
                let id = format!("picture{}", self.definitions.len());
                self.definitions.push(image().set("id", id.as_str()).into());
                id
            });
        element::Use::new()
            .set("xlink:href", format!("#{id}"))
            .into()
    }
}

/// Opens an empty element, whose children are then written one by one. The tree of a whole roll
/// would take far more memory than its text.
pub fn write_start_tag(element: impl Node, writer: &mut impl Write) -> io::Result<()> {
    let empty = element.to_string();
    writeln!(writer, "{}>", empty.trim_end_matches("/>"))
}

fn painted(mut element: Element, paint: Paint, dashes: &[Length]) -> Element {
    let name = |colour: Option<Rgb>| colour.map_or("none".to_owned(), |colour| colour.to_string());
    element.assign("fill", name(paint.fill));
    element.assign("stroke", name(paint.stroke));
    if paint.fill.is_some() && paint.fill_opacity < 100 {
        element.assign(
            "fill-opacity",
            number(f64::from(paint.fill_opacity) / 100.0),
        );
    }
    if paint.stroke.is_none() {
        return element;
    }
    if let Some(width) = paint.stroke_width {
        element.assign("stroke-width", number(width.mm()));
    }
    if paint.is_round {
        element.assign("stroke-linecap", "round");
        element.assign("stroke-linejoin", "round");
    }
    if !dashes.is_empty() {
        let lengths: Vec<_> = dashes.iter().map(|dash| number(dash.mm())).collect();
        element.assign("stroke-dasharray", lengths.join(" "));
    }
    element
}

fn number(value: f64) -> String {
    decimal::string(value, DECIMALS)
}

/// A list of font names as CSS, without any sign that CSS would take for more than a name.
fn families(list: &str) -> String {
    let is_plain = |sign: &char| sign.is_alphanumeric() || " -_.+&".contains(*sign);
    let mut names = Vec::new();
    for name in list.split(',') {
        let name: String = name.trim().chars().filter(is_plain).collect();
        if GENERIC_FAMILIES.contains(&name.as_str()) {
            names.push(name);
        } else if !name.is_empty() {
            let is_one_word = name.chars().all(char::is_alphabetic);
            names.push(if is_one_word {
                name
            } else {
                format!("'{name}'")
            });
        }
    }
    names.join(", ")
}
