//! The plain colours that stand for gradients. Inkscape saves a named swatch as a gradient too.

use std::collections::HashMap;

use cutmap_core::Rgb;
use roxmltree::{Document, Node};
use svgtypes::Color;

use super::cascade::Cascade;
use super::census::Targets;
use crate::drawing::limits::DrawingRefusal;

/// How many gradients may hand their stops on to the next.
const MOST_LINKS: usize = 8;

#[derive(Clone, Copy)]
pub struct Gradient {
    /// The mean of its stops.
    pub colour: Rgb,
    /// The mean opacity of its stops, from 0 to 1.
    pub opacity: f64,
    /// Whether all its stops have that colour and opacity.
    pub is_plain: bool,
}

/// The gradients of a file, by their ids.
pub type Gradients<'a> = HashMap<&'a str, Gradient>;

pub fn gradients<'a>(
    document: &'a Document,
    targets: &Targets<'a>,
    cascade: &Cascade<'a>,
) -> Result<Gradients<'a>, DrawingRefusal> {
    let is_gradient =
        |node: &Node| node.has_tag_name("linearGradient") || node.has_tag_name("radialGradient");
    let mut own = HashMap::new();
    for node in document.descendants().filter(is_gradient) {
        let mut stops = Vec::new();
        for stop in node.children().filter(|child| child.has_tag_name("stop")) {
            let declared = cascade.declared(stop)?;
            let colour = declared.parsed("stop-color", |value| value.parse().ok());
            let Color {
                red,
                green,
                blue,
                alpha,
            } = colour.unwrap_or(Color::black());
            let opacity = declared.share("stop-opacity").unwrap_or(1.0) * f64::from(alpha) / 255.0;
            stops.push([red.into(), green.into(), blue.into(), opacity]);
        }
        if let Some(first) = stops.first() {
            let mean = |channel: usize| {
                stops.iter().map(|stop| stop[channel]).sum::<f64>() / stops.len() as f64
            };
            let is_plain = stops.iter().all(|stop| stop == first);
            own.insert(
                node.id(),
                Gradient {
                    colour: Rgb([0, 1, 2].map(|channel| mean(channel).round() as u8)),
                    opacity: mean(3),
                    is_plain,
                },
            );
        }
    }
    let mut gradients = HashMap::new();
    for node in document.descendants().filter(is_gradient) {
        let links = std::iter::successors(Some(node), |&link| targets.of(link));
        let gradient = links.take(MOST_LINKS).find_map(|link| own.get(&link.id()));
        gradients.extend(node.attribute("id").zip(gradient.copied()));
    }
    Ok(gradients)
}
