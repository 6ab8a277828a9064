//! The properties that are set on an element: by its attributes, the style sheets and its `style`.

use std::cell::Cell;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass};
use svgtypes::{Length, LengthUnit};

use super::css::{StyleSheet, declarations};
use crate::drawing::limits::{DrawingRefusal, over_limit};

/// How many steps the matching of selectors may take in all.
const MOST_STEPS: u64 = 200_000_000;

pub struct Cascade<'a> {
    pub sheet: StyleSheet<'a>,
    steps: Cell<u64>,
}

/// The names and values that are set on one element. Of two with one name, the later wins.
pub struct Declared<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Cascade<'a> {
    pub fn new(document: &'a Document) -> Self {
        let styles = document
            .descendants()
            .filter(|node| node.has_tag_name("style"));
        let texts = styles
            .flat_map(|node| node.children())
            .filter(Node::is_text)
            .filter_map(|child| child.text());
        Self {
            sheet: StyleSheet::new(texts),
            steps: Cell::new(0),
        }
    }

    pub fn declared(&self, node: Node<'a, 'a>) -> Result<Declared<'a>, DrawingRefusal> {
        self.steps
            .set(self.steps.get() + self.sheet.rules.len() as u64);
        let element = Matched {
            node,
            steps: &self.steps,
        };
        let mut styled = Vec::new();
        for rule in self
            .sheet
            .rules
            .iter()
            .filter(|rule| rule.selector.matches(&element))
        {
            styled.extend(&rule.declarations);
        }
        styled.extend(declarations(node.attribute("style").unwrap_or("")));
        if self.steps.get() > MOST_STEPS {
            return Err(over_limit(
                "its style sheet takes too long to apply, which is a limit; save it as plain SVG",
            ));
        }
        styled.sort_by_key(|declaration| declaration.is_important);
        let attributes = node
            .attributes()
            .filter(|attribute| attribute.namespace().is_none());
        let mut values: Vec<_> = attributes
            .map(|attribute| (attribute.name(), attribute.value()))
            .collect();
        values.extend(
            styled
                .iter()
                .map(|declaration| (declaration.name, declaration.value)),
        );
        Ok(Declared(values))
    }
}

impl<'a> Declared<'a> {
    /// The values of a property, the winning one first, as far as one that says to inherit.
    fn values(&self, name: &str) -> impl Iterator<Item = &'a str> {
        let named = self
            .0
            .iter()
            .rev()
            .filter(move |(own, _)| own.eq_ignore_ascii_case(name));
        named
            .map(|(_, value)| value.trim())
            .take_while(|&value| value != "inherit")
    }

    /// The value of a property, unless it is unset or inherited.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.values(name).next()
    }

    /// The winning value of those that can be read. Programs put a plain colour before a newer
    /// kind, for readers that do not know the newer one.
    pub fn parsed<T>(&self, name: &str, parse: impl Fn(&'a str) -> Option<T>) -> Option<T> {
        self.values(name).find_map(parse)
    }

    pub fn length(&self, name: &str) -> Option<Length> {
        self.parsed(name, |value| value.parse().ok())
    }

    /// An opacity, from 0 to 1.
    pub fn share(&self, name: &str) -> Option<f64> {
        let Length { number, unit } = self.length(name)?;
        let whole = if unit == LengthUnit::Percent {
            100.0
        } else {
            1.0
        };
        Some((number / whole).clamp(0.0, 1.0))
    }

    /// Whether a property such as `clip-path` has an effect.
    pub fn uses(&self, name: &str) -> bool {
        self.get(name)
            .is_some_and(|value| !value.is_empty() && value != "none")
    }

    /// Whether the element is hidden together with everything in it.
    pub fn is_hidden(&self) -> bool {
        self.get("display") == Some("none") || self.share("opacity") == Some(0.0)
    }
}

/// An element as the selector library sees it. Once [`MOST_STEPS`] are spent it reports no parent
/// and no sibling, so that matching ends at once.
#[derive(Clone, Copy)]
struct Matched<'a> {
    node: Node<'a, 'a>,
    steps: &'a Cell<u64>,
}

impl Matched<'_> {
    fn may_step(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= MOST_STEPS
    }
}

impl simplecss::Element for Matched<'_> {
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
