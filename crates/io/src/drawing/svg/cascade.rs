//! An element's style: its attributes, the style sheets, its `style`, and what it inherits.

use std::cell::Cell;

use cutmap_core::Rgb;
use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, StyleSheet};
use svgtypes::{Color, Length, LengthListParser};

use super::viewport::Viewport;
use crate::drawing::limits::{Refusal, over_limit};

/// How many steps the matching of selectors may take in all.
const MOST_STEPS: u64 = 200_000_000;
const BLACK: Rgb = Rgb([0; 3]);

pub struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    steps: Cell<u64>,
}

/// The properties that are set on one element, the one that wins last.
pub struct Declared<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Cascade<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut sheet = StyleSheet::new();
        for node in document
            .descendants()
            .filter(|node| node.has_tag_name("style"))
        {
            node.children()
                .filter_map(|child| child.text())
                .for_each(|text| sheet.parse_more(text));
        }
        Self {
            sheet,
            steps: Cell::new(0),
        }
    }

    pub fn declared(&self, node: Node<'a, 'a>) -> Result<Declared<'a>, Refusal> {
        self.steps
            .set(self.steps.get() + self.sheet.rules.len() as u64);
        let rules = self.sheet.rules.iter().filter(|rule| {
            rule.selector.matches(&Element {
                node,
                steps: &self.steps,
            })
        });
        let inline = DeclarationTokenizer::from(node.attribute("style").unwrap_or(""));
        let mut declarations: Vec<_> = rules
            .flat_map(|rule| rule.declarations.iter().copied())
            .chain(inline)
            .collect();
        if self.steps.get() > MOST_STEPS {
            return Err(over_limit(
                "its style sheet takes too long to apply, which is a limit; save it as plain SVG",
            ));
        }
        declarations.sort_by_key(|declaration| declaration.important);
        let attributes = node
            .attributes()
            .filter(|attribute| attribute.namespace().is_none())
            .map(|attribute| (attribute.name(), attribute.value()));
        Ok(Declared(
            attributes
                .chain(
                    declarations
                        .iter()
                        .map(|declaration| (declaration.name, declaration.value)),
                )
                .collect(),
        ))
    }
}

impl<'a> Declared<'a> {
    /// The value of a property, unless it is unset or inherited.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.0
            .iter()
            .rev()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))
            .map(|(_, value)| value.trim())
            .filter(|&value| value != "inherit")
    }

    /// Whether a property such as `clip-path` has an effect.
    pub fn uses(&self, name: &str) -> bool {
        self.get(name)
            .is_some_and(|value| !value.is_empty() && value != "none")
    }

    fn is_zero(&self, name: &str) -> Option<bool> {
        Some(self.get(name)?.parse::<Length>().ok()?.number <= 0.0)
    }

    /// Whether neither it nor anything in it is shown.
    pub fn is_hidden(&self) -> bool {
        self.get("display") == Some("none") || self.is_zero("opacity") == Some(true)
    }
}

#[derive(Clone, Copy)]
enum Paint {
    None,
    CurrentColour,
    Colour(Rgb),
}

/// The inherited properties that bear on cutting.
#[derive(Clone)]
pub struct Inherited {
    /// For the fill and the stroke, the paint, and whether it is wholly transparent.
    paints: [(Paint, bool); 2],
    colour: Rgb,
    pub is_visible: bool,
    pub is_even_odd: bool,
    /// In user units.
    pub dashes: Vec<f64>,
    pub font_size: f64,
    /// The share of a text's length that lies before its position.
    pub anchor: f64,
    /// How far a text's baseline lies below its position, in capital letters.
    pub drop: f64,
}

impl Inherited {
    pub fn initial(viewport: &Viewport) -> Self {
        let paints = [(Paint::Colour(BLACK), false), (Paint::None, false)];
        Self {
            paints,
            colour: BLACK,
            is_visible: true,
            is_even_odd: false,
            dashes: Vec::new(),
            font_size: viewport.font_size,
            anchor: 0.0,
            drop: 0.0,
        }
    }

    /// These, with what an element sets. A value that cannot be read is passed over, as CSS has it.
    pub fn with(&self, declared: &Declared, viewport: &Viewport) -> Self {
        let mut own = self.clone();
        for ((paint, is_clear), [name, opacity]) in own
            .paints
            .iter_mut()
            .zip([["fill", "fill-opacity"], ["stroke", "stroke-opacity"]])
        {
            *paint = declared.get(name).and_then(paint_of).unwrap_or(*paint);
            *is_clear = declared.is_zero(opacity).unwrap_or(*is_clear);
        }
        if let Some(Paint::Colour(colour)) = declared.get("color").and_then(paint_of) {
            own.colour = colour;
        }
        own.is_visible = declared
            .get("visibility")
            .map_or(own.is_visible, |value| value == "visible");
        own.is_even_odd = declared
            .get("fill-rule")
            .map_or(own.is_even_odd, |value| value == "evenodd");
        let viewport = Viewport {
            font_size: self.font_size,
            ..*viewport
        };
        let shorthand = || {
            declared.get("font")?.split([' ', '/']).find_map(|word| {
                word.parse::<Length>()
                    .ok()
                    .filter(|size| size.unit != svgtypes::LengthUnit::None)
            })
        };
        if let Some(size) = declared
            .get("font-size")
            .and_then(|size| size.parse().ok())
            .or_else(shorthand)
        {
            own.font_size = viewport.resolve(size, self.font_size).abs();
        }
        if let Some(dashes) = declared.get("stroke-dasharray") {
            own.dashes = LengthListParser::from(dashes)
                .map_while(Result::ok)
                .take(8)
                .map(|dash| viewport.resolve(dash, viewport.size.x))
                .collect();
        }
        own.anchor = declared.get("text-anchor").map_or(own.anchor, |anchor| {
            f64::from(u8::from(anchor == "end")) + 0.5 * f64::from(u8::from(anchor == "middle"))
        });
        own.drop = match declared.get("dominant-baseline") {
            Some("hanging" | "text-before-edge") => 1.0,
            Some("middle" | "central") => 0.5,
            Some(_) => 0.0,
            None => own.drop,
        };
        own
    }

    pub fn fill(&self) -> Option<Rgb> {
        self.shown(self.paints[0])
    }

    pub fn stroke(&self) -> Option<Rgb> {
        self.shown(self.paints[1])
    }

    fn shown(&self, (paint, is_clear): (Paint, bool)) -> Option<Rgb> {
        match paint {
            _ if is_clear => None,
            Paint::None => None,
            Paint::CurrentColour => Some(self.colour),
            Paint::Colour(colour) => Some(colour),
        }
    }
}

/// A gradient or a pattern has no one colour, and counts as black.
fn paint_of(text: &str) -> Option<Paint> {
    Some(match svgtypes::Paint::from_str(text).ok()? {
        svgtypes::Paint::None | svgtypes::Paint::Color(Color { alpha: 0, .. }) => Paint::None,
        svgtypes::Paint::Inherit => return None,
        svgtypes::Paint::CurrentColor => Paint::CurrentColour,
        svgtypes::Paint::Color(Color {
            red, green, blue, ..
        }) => Paint::Colour(Rgb([red, green, blue])),
        _ => Paint::Colour(BLACK),
    })
}

/// An element as selectors see it. Once the steps are spent it has no relatives, which ends any search.
#[derive(Clone, Copy)]
struct Element<'a> {
    node: Node<'a, 'a>,
    steps: &'a Cell<u64>,
}

impl Element<'_> {
    fn may_step(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= MOST_STEPS
    }
}

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.node
            .parent_element()
            .filter(|_| self.may_step())
            .map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node
            .prev_sibling_element()
            .filter(|_| self.may_step())
            .map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node
            .attribute(name)
            .is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
