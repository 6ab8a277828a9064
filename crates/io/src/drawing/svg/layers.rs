//! Which groups are layers, and which names are the user's own.

use roxmltree::Node;

use super::source::{AFFINITY, INKSCAPE};

/// The names that programs give to elements that the user has not named. A number follows them.
const AUTOMATIC: [&str; 16] = [
    "", "g", "group", "svggroup", "p", "path", "rect", "circle", "ellipse", "polygon", "use",
    "symbol", "surface", "glyph", "svgid", "xmlid",
];

/// The name of the layer that a group stands for: an Inkscape layer, or a named group directly
/// below the root.
pub fn layer_name(group: Node, is_at_top: bool) -> Option<String> {
    if group.attribute((INKSCAPE, "groupmode")) == Some("layer") {
        return label(group).or(group.attribute("id").map(str::to_owned));
    }
    own_name(group).filter(|_| is_at_top)
}

/// What the user has called an element in the drawing program.
pub fn label(node: Node) -> Option<String> {
    let label = node
        .attribute((INKSCAPE, "label"))
        .or(node.attribute("data-name"))
        .or(node.attribute((AFFINITY, "id")));
    label
        .map(str::trim)
        .filter(|label| !label.is_empty())
        .map(str::to_owned)
}

/// The name that the user gave an element: its label, or else an id that is not automatic.
pub fn own_name(node: Node) -> Option<String> {
    let is_automatic = |id: &&str| {
        AUTOMATIC.contains(
            &id.trim_end_matches(|sign: char| sign.is_ascii_digit() || "-_".contains(sign))
                .to_lowercase()
                .as_str(),
        )
    };
    label(node).or_else(|| {
        node.attribute("id")
            .filter(|id| !is_automatic(id))
            .map(unescaped)
    })
}

/// Illustrator and CorelDRAW write a space in an id as `_x20_` or `_x0020_`.
fn unescaped(id: &str) -> String {
    let mut stretches = id.split("_x");
    let mut name = stretches.next().unwrap_or_default().to_owned();
    for stretch in stretches {
        let escape = stretch
            .split_once('_')
            .filter(|(code, _)| code.len() == 2 || code.len() == 4);
        match escape.and_then(|(code, rest)| {
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
        }) {
            Some((sign, rest)) => name.extend([sign.to_string().as_str(), rest]),
            None => name.extend(["_x", stretch]),
        }
    }
    name
}
