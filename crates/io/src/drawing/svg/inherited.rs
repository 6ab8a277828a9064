//! The properties that an element takes over from those around it, unless it sets them itself.

use std::rc::Rc;

use cutmap_core::Rgb;
use svgtypes::{Color, Length, LengthListParser, LengthUnit};

use super::cascade::Declared;
use super::gradients::Gradients;
use super::viewport::Viewport;
use crate::drawing::scene::fill::FillRule;

const BLACK: Rgb = Rgb([0; 3]);
/// A list of font names is cut to this many characters.
const LONGEST_FAMILY: usize = 200;
const MOST_DASHES: usize = 8;

/// What a fill or a stroke is painted with.
#[derive(Clone, Copy)]
enum Pigment {
    None,
    CurrentColour,
    /// A colour, and its opacity from 0 to 1.
    Colour(Rgb, f64),
    /// A gradient or a pattern, for which this colour and opacity stand.
    Varied(Rgb, f64),
}

/// The properties that bear on cutting and engraving. Lengths are in user units.
#[derive(Clone)]
pub struct InheritedStyle {
    fill: Pigment,
    fill_opacity: f64,
    stroke: Pigment,
    stroke_opacity: f64,
    /// The product of its own opacity and those of the groups around it.
    opacity: f64,
    colour: Rgb,
    pub is_visible: bool,
    pub fill_rule: FillRule,
    pub stroke_width: f64,
    pub is_round: bool,
    pub dashes: Vec<f64>,
    pub font: FontStyle,
    /// The share of a text's length that lies before its position.
    pub anchor: f64,
    /// How far a text's baseline lies below its position, in heights of a capital letter.
    pub drop: f64,
}

#[derive(Clone, PartialEq)]
pub struct FontStyle {
    pub size: f64,
    pub family: Rc<str>,
    pub weight: Option<u16>,
    pub is_italic: bool,
    pub letter_spacing: f64,
}

impl InheritedStyle {
    pub fn initial(viewport: &Viewport) -> Self {
        Self {
            fill: Pigment::Colour(BLACK, 1.0),
            fill_opacity: 1.0,
            stroke: Pigment::None,
            stroke_opacity: 1.0,
            opacity: 1.0,
            colour: BLACK,
            is_visible: true,
            fill_rule: FillRule::NonZero,
            stroke_width: 1.0,
            is_round: false,
            dashes: Vec::new(),
            font: FontStyle {
                size: viewport.font_size,
                family: "".into(),
                weight: None,
                is_italic: false,
                letter_spacing: 0.0,
            },
            anchor: 0.0,
            drop: 0.0,
        }
    }

    /// These, with what an element sets. A value that cannot be read is passed over, as in CSS.
    pub fn with(&self, declared: &Declared, viewport: &Viewport, gradients: &Gradients) -> Self {
        let mut own = self.clone();
        let pigment = |name| declared.parsed(name, |value| pigment_of(value, gradients));
        own.fill = pigment("fill").unwrap_or(self.fill);
        own.stroke = pigment("stroke").unwrap_or(self.stroke);
        own.fill_opacity = declared.share("fill-opacity").unwrap_or(self.fill_opacity);
        own.stroke_opacity = declared
            .share("stroke-opacity")
            .unwrap_or(self.stroke_opacity);
        own.opacity *= declared.share("opacity").unwrap_or(1.0);
        if let Some(Pigment::Colour(colour, _)) = pigment("color") {
            own.colour = colour;
        }
        if let Some(value) = declared.get("visibility") {
            own.is_visible = value == "visible";
        }
        if let Some(value) = declared.get("fill-rule") {
            own.fill_rule = if value == "evenodd" {
                FillRule::EvenOdd
            } else {
                FillRule::NonZero
            };
        }
        own.font = self.font.with(declared, viewport);
        let viewport = Viewport {
            font_size: own.font.size,
            ..*viewport
        };
        if let Some(width) = declared
            .length("stroke-width")
            .filter(|width| width.number >= 0.0)
        {
            own.stroke_width = viewport.resolve(width, viewport.diagonal());
        }
        if let Some(value) = declared.get("stroke-linecap") {
            own.is_round = value == "round";
        }
        if let Some(dashes) = declared.get("stroke-dasharray") {
            let lengths = LengthListParser::from(dashes)
                .map_while(Result::ok)
                .take(MOST_DASHES);
            own.dashes = lengths
                .map(|dash| viewport.resolve(dash, viewport.diagonal()))
                .collect();
        }
        own.anchor = match declared.get("text-anchor") {
            Some("end") => 1.0,
            Some("middle") => 0.5,
            Some(_) => 0.0,
            None => self.anchor,
        };
        own.drop = match declared.get("dominant-baseline") {
            Some("hanging" | "text-before-edge") => 1.0,
            Some("middle" | "central") => 0.5,
            Some(_) => 0.0,
            None => self.drop,
        };
        own
    }

    /// The colour of the fill and its opacity in percent, if it shows.
    pub fn fill(&self) -> Option<(Rgb, u8)> {
        let (colour, opacity) = self.shown(self.fill, self.fill_opacity)?;
        Some((colour, (100.0 * opacity).round().max(1.0) as u8))
    }

    /// The colour of the stroke, if it shows. A stroke of no width does not.
    pub fn stroke(&self) -> Option<Rgb> {
        let (colour, _) = self.shown(self.stroke, self.stroke_opacity)?;
        (self.stroke_width > 0.0).then_some(colour)
    }

    pub fn opacity_percent(&self) -> u8 {
        (100.0 * self.opacity).round() as u8
    }

    /// Whether the fill or the stroke is a gradient or a pattern.
    pub fn is_varied(&self) -> bool {
        [self.fill, self.stroke]
            .iter()
            .any(|pigment| matches!(pigment, Pigment::Varied(..)))
    }

    fn shown(&self, pigment: Pigment, opacity: f64) -> Option<(Rgb, f64)> {
        let (colour, alpha) = match pigment {
            Pigment::None => return None,
            Pigment::CurrentColour => (self.colour, 1.0),
            Pigment::Colour(colour, alpha) | Pigment::Varied(colour, alpha) => (colour, alpha),
        };
        let opacity = self.opacity * opacity * alpha;
        (self.is_visible && opacity > 0.0).then_some((colour, opacity))
    }
}

impl FontStyle {
    fn with(&self, declared: &Declared, viewport: &Viewport) -> Self {
        let mut own = self.clone();
        let viewport = Viewport {
            font_size: self.size,
            ..*viewport
        };
        // The shorthand is the style and the weight, then the size, and then the family.
        let mut words = declared.get("font").unwrap_or("").split_whitespace();
        while let Some(word) = words.next() {
            let size = word
                .split('/')
                .next()
                .and_then(|size| size.parse::<Length>().ok());
            if let Some(size) = size.filter(|size| size.unit != LengthUnit::None) {
                own.size = viewport.resolve(size, self.size).abs();
                own.family = family_of(&words.collect::<Vec<_>>().join(" "));
                break;
            }
            own.is_italic |= matches!(word, "italic" | "oblique");
            own.weight = weight_of(word).or(own.weight);
        }
        if let Some(size) = declared.length("font-size") {
            own.size = viewport.resolve(size, self.size).abs();
        }
        if let Some(family) = declared.get("font-family") {
            own.family = family_of(family);
        }
        if let Some(weight) = declared.get("font-weight") {
            own.weight = weight_of(weight);
        }
        if let Some(style) = declared.get("font-style") {
            own.is_italic = style.starts_with("italic") || style.starts_with("oblique");
        }
        if let Some(spacing) = declared.get("letter-spacing") {
            let viewport = Viewport {
                font_size: own.size,
                ..viewport
            };
            own.letter_spacing = spacing
                .parse()
                .map_or(0.0, |spacing| viewport.resolve(spacing, own.size));
        }
        own
    }
}

/// The names in a list of fonts, without their quotes.
fn family_of(text: &str) -> Rc<str> {
    let names: Vec<_> = text
        .split(',')
        .map(|name| name.trim().trim_matches(['"', '\'']))
        .collect();
    let family: String = names.join(",").chars().take(LONGEST_FAMILY).collect();
    family.into()
}

/// `None` is the normal weight.
fn weight_of(text: &str) -> Option<u16> {
    match text {
        "bold" | "bolder" => Some(700),
        "lighter" => Some(300),
        number => number
            .parse()
            .ok()
            .filter(|weight| (1..=1000).contains(weight) && *weight != 400),
    }
}

fn pigment_of(text: &str, gradients: &Gradients) -> Option<Pigment> {
    Some(match svgtypes::Paint::from_str(text).ok()? {
        svgtypes::Paint::None => Pigment::None,
        svgtypes::Paint::Inherit => return None,
        svgtypes::Paint::CurrentColor => Pigment::CurrentColour,
        svgtypes::Paint::Color(Color {
            red,
            green,
            blue,
            alpha,
        }) => Pigment::Colour(Rgb([red, green, blue]), f64::from(alpha) / 255.0),
        svgtypes::Paint::FuncIRI(id, _) => match gradients.get(id) {
            Some(gradient) if gradient.is_plain => {
                Pigment::Colour(gradient.colour, gradient.opacity)
            }
            Some(gradient) => Pigment::Varied(gradient.colour, gradient.opacity),
            None => Pigment::Varied(BLACK, 1.0),
        },
        _ => Pigment::Varied(BLACK, 1.0),
    })
}

/// The fill or the stroke that an element sets and that is not followed, with its value. A variable
/// is never followed; another kind of colour is, if a plain one stands in for it.
pub fn unreadable_paint<'a>(
    declared: &Declared<'a>,
    gradients: &Gradients,
) -> Option<(&'static str, &'a str)> {
    ["stroke", "fill"].into_iter().find_map(|name| {
        let value = declared.get(name).filter(|value| !value.is_empty())?;
        let is_read = declared
            .parsed(name, |value| pigment_of(value, gradients))
            .is_some();
        (!is_read || value.starts_with("var(")).then_some((name, value))
    })
}
