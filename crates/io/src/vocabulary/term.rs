use cutmap_core::Edge;

use super::scale::Scale;
use crate::Field;

/// What a list calls one of a part's three sizes. Which of them is the length depends on the
/// others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Width,
    Height,
    Depth,
    Thickness,
}

/// What a word can mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    /// The header of a field.
    Field(Field),
    /// The header of a size.
    Dimension(Dimension),
    /// The header of a permission to turn, where 2 means "as the material".
    CanRotate,
    /// The header of a ban on turning.
    NoRotate,
    /// A word that marks a size as the one to cut, such as `raw`.
    Raw,
    /// A word that may stand beside a size without changing it, like `part` in `part length`.
    Plain,
    /// A word that marks a size as the one after trimming and edging.
    Finished,
    Unit(Scale),
    Total,
    /// The title of a table of stock.
    Stock,
    Banding,
    Hardware,
    Yes,
    No,
    Any,
    AsMaterial,
    Along,
    Across,
    Horizontal,
    Vertical,
    Unlimited,
    /// A word in place of a value that does not apply, such as `n/a`.
    NotApplicable,
    /// The header of a column that does not bear on cutting, such as a note, a price or a room.
    Remark,
    /// Work on a part that has sizes of its own, such as a hole or a groove.
    Machining,
    /// A word in the names of materials.
    Substance,
    /// A kind of row that is a part, in a column of types.
    PartKind,
    /// A word for an edge or its band, beside those of `Banding`.
    EdgeWord,
    /// One edge by its name.
    Side(Edge),
    /// The upper or the lower edge of a panel as it is drawn, which lists do not agree on.
    DrawnSide(Edge),
    AllEdges,
    LongEdges,
    ShortEdges,
    /// A word that marks a size as being without its bands.
    Net,
}

impl Term {
    /// The term that `words.txt` calls by this name.
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "length" => Self::Dimension(Dimension::Length),
            "width" => Self::Dimension(Dimension::Width),
            "height" => Self::Dimension(Dimension::Height),
            "depth" => Self::Dimension(Dimension::Depth),
            "thickness" => Self::Dimension(Dimension::Thickness),
            "can-rotate" => Self::CanRotate,
            "no-rotate" => Self::NoRotate,
            "raw" => Self::Raw,
            "plain" => Self::Plain,
            "finished" => Self::Finished,
            "total" => Self::Total,
            "stock" => Self::Stock,
            "banding" => Self::Banding,
            "hardware" => Self::Hardware,
            "yes" => Self::Yes,
            "no" => Self::No,
            "any" => Self::Any,
            "as-material" => Self::AsMaterial,
            "along" => Self::Along,
            "across" => Self::Across,
            "horizontal" => Self::Horizontal,
            "vertical" => Self::Vertical,
            "unlimited" => Self::Unlimited,
            "not-applicable" => Self::NotApplicable,
            "machining" => Self::Machining,
            "remark" => Self::Remark,
            "substance" => Self::Substance,
            "part-kind" => Self::PartKind,
            "edge" => Self::EdgeWord,
            "front" => Self::Side(Edge::Front),
            "back" => Self::Side(Edge::Back),
            "left" => Self::Side(Edge::Left),
            "right" => Self::Side(Edge::Right),
            "bottom" => Self::DrawnSide(Edge::Front),
            "top" => Self::DrawnSide(Edge::Back),
            "all-edges" => Self::AllEdges,
            "long-edges" => Self::LongEdges,
            "short-edges" => Self::ShortEdges,
            "net" => Self::Net,
            _ => {
                return name
                    .parse()
                    .ok()
                    .map(Self::Field)
                    .or_else(|| Scale::from_symbol(name).map(Self::Unit));
            }
        })
    }

    pub fn is_size(self) -> bool {
        matches!(self, Self::Dimension(_) | Self::Field(Field::Size))
    }

    /// Whether its header may state a unit.
    pub fn takes_unit(self) -> bool {
        self.is_size() || matches!(self, Self::Field(field) if field.is_allowance())
    }

    pub fn is_header(self) -> bool {
        matches!(
            self,
            Self::Field(_) | Self::Dimension(_) | Self::CanRotate | Self::NoRotate
        )
    }

    pub fn dimension(self) -> Option<Dimension> {
        if let Self::Dimension(dimension) = self {
            Some(dimension)
        } else {
            None
        }
    }
}
