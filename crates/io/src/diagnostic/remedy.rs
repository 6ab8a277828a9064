use std::fmt;

use cutmap_core::{Length, Size, Unit};

use crate::field::Field;
use crate::sizes::Sizes;
use crate::value::DecimalMark;

/// What a user can do about a warning or an error.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Remedy {
    /// Read again with another setting.
    Set {
        /// The setting.
        setting: Setting,
        /// What it does, with the setting as the subject: "reads it as the material".
        effect: String,
    },
    /// Something that no setting does, such as mending the file.
    Advice(String),
}

/// A setting that a remedy proposes. A value of `None` is for the user to choose. It is displayed
/// as a flag, quoted for a shell where that is needed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Setting {
    /// The unit of bare numbers.
    Unit(Option<Unit>),
    /// The unit of the drawings.
    DrawingUnit(Option<Unit>),
    /// The header or number of the column that holds a field. An empty one leaves the field unread.
    Column(Field, Option<String>),
    /// The worksheet with the part list.
    Worksheet(Option<String>),
    /// The decimal mark.
    DecimalMark(DecimalMark),
    /// The encoding of a list.
    Encoding(Option<String>),
    /// The only material to keep.
    Material(Option<String>),
    /// A layer to read.
    Layer(Option<String>),
    /// A layer to leave out.
    SkipLayer(Option<String>),
    /// A layer that is cut through.
    CutLayer(Option<String>),
    /// A colour that is cut through.
    CutColour(Option<String>),
    /// A layer of markings.
    MarkLayer(Option<String>),
    /// A colour of markings.
    MarkColour(Option<String>),
    /// A colour to leave out.
    SkipColour(Option<String>),
    /// A line that runs across an outline from edge to edge divides it into two parts.
    SharedEdges,
    /// The size below which outlines are left out.
    MinPart(Option<Size>),
    /// The largest gap that is closed.
    JoinTolerance(Option<Length>),
    /// How far fitted arcs may stray from a curve.
    CurveTolerance(Option<Length>),
    /// What the listed sizes are.
    Sizes(Sizes),
    /// The thickness of a band that states none.
    BandThickness(Option<Length>),
    /// The units to the inch of an SVG that states no physical size.
    SvgDpi(Option<f64>),
}

impl fmt::Display for Remedy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set { setting, effect } => write!(formatter, "{setting} {effect}"),
            Self::Advice(advice) => formatter.write_str(advice),
        }
    }
}

impl Setting {
    /// The flag's name without its dashes, which is also its key in a config file.
    #[doc(hidden)]
    pub fn key(&self) -> &'static str {
        match self {
            Self::Unit(_) => "unit",
            Self::DrawingUnit(_) => "drawing-unit",
            Self::Column(..) => "column",
            Self::Worksheet(_) => "worksheet",
            Self::DecimalMark(_) => "decimal-mark",
            Self::Encoding(_) => "encoding",
            Self::Material(_) => "material",
            Self::Layer(_) => "layer",
            Self::SkipLayer(_) => "skip-layer",
            Self::CutLayer(_) => "cut-layer",
            Self::CutColour(_) => "cut-colour",
            Self::MarkLayer(_) => "mark-layer",
            Self::MarkColour(_) => "mark-colour",
            Self::SkipColour(_) => "skip-colour",
            Self::SharedEdges => "shared-edges",
            Self::MinPart(_) => "min-part",
            Self::JoinTolerance(_) => "join-tolerance",
            Self::CurveTolerance(_) => "curve-tolerance",
            Self::Sizes(_) => "sizes",
            Self::BandThickness(_) => "band-thickness",
            Self::SvgDpi(_) => "svg-dpi",
        }
    }

    /// The value as the flag takes it; `None` for a switch, and where the user must choose.
    #[doc(hidden)]
    pub fn value(&self) -> Option<String> {
        match self {
            Self::Unit(unit) | Self::DrawingUnit(unit) => unit.map(|unit| unit.symbol().to_owned()),
            Self::Column(field, header) => {
                header.as_ref().map(|header| format!("{field}={header}"))
            }
            Self::DecimalMark(DecimalMark::Point) => Some("point".to_owned()),
            Self::DecimalMark(DecimalMark::Comma) => Some("comma".to_owned()),
            Self::Worksheet(text)
            | Self::Encoding(text)
            | Self::Material(text)
            | Self::Layer(text)
            | Self::SkipLayer(text)
            | Self::CutLayer(text)
            | Self::CutColour(text)
            | Self::MarkLayer(text)
            | Self::MarkColour(text)
            | Self::SkipColour(text) => text.clone(),
            Self::SharedEdges => None,
            Self::Sizes(sizes) => Some(
                if *sizes == Sizes::Cut {
                    "cut"
                } else {
                    "finished"
                }
                .to_owned(),
            ),
            Self::SvgDpi(dpi) => dpi.map(|dpi| dpi.to_string()),
            Self::MinPart(size) => {
                size.map(|size| format!("{}x{}mm", size.length.mm(), size.width.mm()))
            }
            Self::JoinTolerance(length)
            | Self::CurveTolerance(length)
            | Self::BandThickness(length) => length.map(|length| format!("{}mm", length.mm())),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "--{}", self.key())?;
        match (self.value(), self) {
            (Some(value), _) => write!(formatter, " {}", shell_word(&value)),
            (None, Self::Column(field, _)) => write!(formatter, " {field}=HEADER"),
            (None, _) => Ok(()),
        }
    }
}

#[doc(hidden)]
/// Quotes a text so that a shell takes it as one argument. Double quotes work in every shell,
/// unless the text has a character that is expanded inside them.
pub fn shell_word(text: &str) -> String {
    let is_plain = |sign: char| sign.is_alphanumeric() || "=.,_-+:/@".contains(sign);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        format!("\"{text}\"")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_can_be_pasted_into_a_shell() {
        let column =
            |header: &str| Setting::Column(Field::Material, Some(header.to_owned())).to_string();
        assert_eq!(column("Zq"), "--column material=Zq");
        assert_eq!(column("Board no"), "--column \"material=Board no\"");
        assert_eq!(column("$(it's)"), r"--column 'material=$(it'\''s)'");
        assert_eq!(
            Setting::Column(Field::Quantity, None).to_string(),
            "--column quantity=HEADER"
        );
        assert_eq!(
            Setting::SkipColour(Some("#00ff00".to_owned())).to_string(),
            "--skip-colour \"#00ff00\""
        );
        assert_eq!(Setting::SharedEdges.to_string(), "--shared-edges");
    }
}
