//! Decodes an SVG file and parses its XML, refusing files that would take too much memory.

use std::io::Read;

use encoding_rs::Encoding;
use quick_xml::events::Event;
use roxmltree::{Document, Node, ParsingOptions};

use crate::drawing::format::is_packed;
use crate::drawing::limits::{DrawingRefusal, MOST_ENTITIES, damaged, over_limit};
use crate::limits::{INPUT_BYTES, too_large};

const SVG: &str = "http://www.w3.org/2000/svg";
pub const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
pub const AFFINITY: &str = "http://www.serif.com/";
/// How deep elements may be nested, through `use` too.
pub const MOST_NESTING: usize = 128;
/// The parser follows at most this many references from within one entity.
const MOST_NESTED_REFERENCES: usize = 255;

pub fn text(bytes: &[u8]) -> Result<String, DrawingRefusal> {
    let mut unpacked = Vec::new();
    if is_packed(bytes) {
        let read = flate2::read::MultiGzDecoder::new(bytes)
            .take(INPUT_BYTES as u64 + 1)
            .read_to_end(&mut unpacked);
        if read.map_err(|_| damaged("it is packed, but damaged; save it again as plain SVG"))?
            > INPUT_BYTES
        {
            return Err(over_limit(too_large("unpacked, it")));
        }
    }
    let bytes = if is_packed(bytes) { &unpacked } else { bytes };
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = start
        .split_once("?>")
        .and_then(|(head, _)| head.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    // The declaration was readable as ASCII, so the file is not UTF-16 even if it says so.
    let encoding = label
        .and_then(|label| Encoding::for_label(label.as_bytes()))
        .map_or(encoding_rs::UTF_8, Encoding::output_encoding);
    Ok(encoding.decode(bytes).0.trim_start().to_owned())
}

pub fn parse(text: &str) -> Result<Document<'_>, DrawingRefusal> {
    check_expansion(text)?;
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: MOST_ENTITIES as u32,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::EntityReferenceLoop(_) => too_many_entities(),
        roxmltree::Error::NodesLimitReached => {
            over_limit("it has over ten million elements, which is the limit; split it")
        }
        _ => damaged(format!(
            "line {}: it is no well-formed SVG: {error}; export it again",
            error.pos().row
        )),
    })?;
    if !is_svg_element(document.root_element())
        || document.root_element().tag_name().name() != "svg"
    {
        return Err(damaged("it is XML, but no SVG; export it again"));
    }
    Ok(document)
}

fn too_many_entities() -> DrawingRefusal {
    over_limit("its XML entities expand beyond the limit; save it as plain SVG")
}

/// The parser recurses for each level and expands every entity, so both are bounded before it
/// starts.
fn check_expansion(text: &str) -> Result<(), DrawingRefusal> {
    let values = text.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let start = declaration.find(['"', '\''])?;
        declaration[start + 1..]
            .split(&declaration[start..=start])
            .next()
    });
    let mut longest = 0;
    let mut is_nested = false;
    for value in values {
        if value.contains('<') {
            return Err(over_limit(
                "an XML entity holds elements, which is beyond the limit on entities; save it as plain SVG",
            ));
        }
        longest = longest.max(value.len());
        is_nested = is_nested || value.contains('&');
    }
    let references = if longest > 0 {
        text.matches('&').count()
    } else {
        0
    };
    if references
        .saturating_mul(longest)
        .saturating_mul(if is_nested { MOST_NESTED_REFERENCES } else { 1 })
        > INPUT_BYTES
    {
        return Err(too_many_entities());
    }
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth = 0usize;
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) if depth >= MOST_NESTING => return Err(too_deep()),
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) => return Ok(()),
            Ok(_) => {}
            Err(error) => {
                let line = text.as_bytes()[..(reader.error_position() as usize).min(text.len())]
                    .iter()
                    .filter(|&&byte| byte == b'\n')
                    .count()
                    + 1;
                return Err(damaged(format!(
                    "line {line}: it is no well-formed SVG: {error}; export it again"
                )));
            }
        }
    }
}

pub fn too_deep() -> DrawingRefusal {
    over_limit(format!(
        "its elements are nested over {MOST_NESTING} deep, which is the limit; ungroup them"
    ))
}

/// Hand-written files often leave the namespace out.
pub fn is_svg_element(node: Node) -> bool {
    node.is_element()
        && node
            .tag_name()
            .namespace()
            .is_none_or(|namespace| namespace == SVG)
}

/// Names an element for a message, as in `the <path> on line 12`.
pub fn place_of(node: Node) -> String {
    format!(
        "the <{}> on line {}",
        node.tag_name().name(),
        node.document().text_pos_at(node.range().start).row
    )
}

/// The error for an attribute that cannot be parsed. The caller puts the element's name before it.
pub fn unreadable(attribute: &str) -> DrawingRefusal {
    damaged(format!(
        "has a \"{attribute}\" that cannot be read; export the drawing again"
    ))
}
