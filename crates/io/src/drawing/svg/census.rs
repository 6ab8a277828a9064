//! Finds what each `use` refers to, and counts what the drawing would expand to before any of it is
//! drawn.

use std::collections::HashMap;

use roxmltree::{Document, Node, NodeId};

use super::source::{MOST_NESTING, place_of, too_deep};
use crate::drawing::limits::{DrawingRefusal, check_entities, over_limit};

/// About how many bytes of a path's data make one segment.
const BYTES_A_SEGMENT: usize = 24;
/// Visiting an element takes about as much work as this many segments.
const ELEMENT_WEIGHT: u64 = 4;

pub struct Targets<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Targets<'a> {
    /// Indexes a document's elements by their ids. Refuses a `use` that refers to itself, and a
    /// drawing that would expand beyond the limit.
    pub fn checked(document: &'a Document) -> Result<Self, DrawingRefusal> {
        let mut ids = HashMap::new();
        for node in document.descendants() {
            if let Some(id) = node.attribute("id") {
                ids.entry(id).or_insert(node);
            }
        }
        let targets = Self(ids);
        targets.weigh(document.root_element(), 0, &mut HashMap::new())?;
        Ok(targets)
    }

    /// The element that a `use` repeats, if that is in this file.
    pub fn of(&self, node: Node) -> Option<Node<'a, 'a>> {
        let reference = node
            .attributes()
            .find(|attribute| attribute.name() == "href")?
            .value();
        self.by_id(reference.trim().strip_prefix('#')?)
    }

    pub fn by_id(&self, id: &str) -> Option<Node<'a, 'a>> {
        self.0.get(id).copied()
    }

    /// About how many segments an element expands to. `known` remembers that number for each target
    /// of a `use`. It holds `None` while a target is being counted, which reveals a cycle.
    fn weigh(
        &self,
        node: Node,
        depth: usize,
        known: &mut HashMap<NodeId, Option<u64>>,
    ) -> Result<u64, DrawingRefusal> {
        if depth > MOST_NESTING {
            return Err(too_deep());
        }
        let data = node
            .attributes()
            .map(|attribute| attribute.value().len())
            .sum::<usize>();
        let mut weight = ELEMENT_WEIGHT;
        // A picture's data draws no segments, and has a limit of its own.
        if !node.has_tag_name("image") {
            let bytes = data + node.text().map_or(0, str::len);
            weight += (bytes / BYTES_A_SEGMENT) as u64;
        }
        if let Some(target) = self.of(node).filter(|_| node.has_tag_name("use")) {
            let own = match known.get(&target.id()) {
                Some(&Some(own)) => own,
                Some(None) => {
                    return Err(over_limit(format!(
                        "{} refers to itself, in a cycle; unlink the clone",
                        place_of(node)
                    )));
                }
                None => {
                    known.insert(target.id(), None);
                    self.weigh(target, depth + 1, known)?
                }
            };
            known.insert(target.id(), Some(own));
            weight += own;
        }
        for child in node
            .children()
            .filter(|child| child.is_element() && !child.has_tag_name("defs"))
        {
            weight += self.weigh(child, depth + 1, known)?;
            check_entities(weight)?;
        }
        Ok(weight)
    }
}
