use cutmap_core::{Layer, Length};

use super::{Colour, LayerPurpose, Name, NameTable};

/// How something is drawn, with all that it inherits resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DrawnStyle {
    pub layer: Name,
    /// The colour of its line, or of its fill if it has no line.
    pub colour: Colour,
    pub form: InkForm,
    pub purpose: LayerPurpose,
    /// Whether the user has named its layer as one to read.
    pub is_asked_for: bool,
    pub dashes: Dashes,
}

/// A style without its dash pattern. All that is drawn in one ink has one role.
pub type Ink = DrawnStyle;

/// How an ink is put on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum InkForm {
    /// A thin, solid line.
    Line,
    /// A dashed line.
    Dashed,
    /// A solid line that a printer driver would engrave rather than cut.
    Wide,
    /// A filled shape whose edge may be a cut, since a line of its own colour runs around it.
    Solid,
    /// A fill without a line, which is engraved wherever lines give the parts.
    Fill,
    /// Text in a font.
    Text,
    /// An embedded picture.
    Picture,
}

/// The first dashes and gaps of a line's pattern, in hundredths of a millimetre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dashes([u16; 8]);

impl Dashes {
    /// Makes a pattern from the lengths of dashes and gaps in turn, in millimetres. A pattern
    /// without a gap is solid.
    pub fn new(lengths: impl IntoIterator<Item = f64>) -> Self {
        let mut steps = [0; 8];
        for (step, length) in steps.iter_mut().zip(lengths) {
            *step = ((length * 100.0).round() as u16).max(1);
        }
        if steps[1] == 0 {
            Self::default()
        } else {
            Self(steps)
        }
    }

    pub fn lengths(self) -> Vec<Length> {
        self.0
            .iter()
            .take_while(|&&step| step > 0)
            .map(|&step| Length::from_mm(f64::from(step) / 100.0))
            .collect()
    }
}

impl DrawnStyle {
    /// A thin, solid line.
    pub fn line(layer: Name, colour: Colour, purpose: LayerPurpose) -> Self {
        Self {
            layer,
            colour,
            form: InkForm::Line,
            purpose,
            is_asked_for: false,
            dashes: Dashes::default(),
        }
    }

    /// The same style with a dash pattern, which may be that of a solid line.
    pub fn with_dashes(self, dashes: Dashes) -> Self {
        let is_solid = dashes == Dashes::default();
        Self {
            dashes,
            form: if is_solid { self.form } else { InkForm::Dashed },
            ..self
        }
    }

    /// The same layer and colour in a form that has no dashes.
    pub fn in_form(self, form: InkForm) -> Self {
        Self {
            form,
            dashes: Dashes::default(),
            ..self
        }
    }

    pub fn ink(self) -> Ink {
        self.in_form(self.form)
    }

    pub fn to_layer(self, names: &NameTable) -> Layer {
        self.colour.to_layer(names.spelling(self.layer))
    }

    /// Whether it is dashed, and the user has not said that it is cut all the same.
    pub fn is_dashed(self) -> bool {
        self.form == InkForm::Dashed && self.purpose != LayerPurpose::ChosenCut
    }

    pub fn is_filled(self) -> bool {
        matches!(self.form, InkForm::Solid | InkForm::Fill)
    }

    /// Whether a machine treats both styles alike, whether it assigns its operations by layer or by
    /// colour.
    pub fn cuts_like(self, other: Self) -> bool {
        self.layer == other.layer && self.colour.matches(other.colour)
    }

    /// Whether a loop in this style surely goes through a part with that outline.
    pub fn goes_through(self, outline: Self) -> bool {
        self.cuts_like(outline) || self.purpose == LayerPurpose::ChosenCut
    }

    /// Whether it is marked on the surface, and so has no bearing on the shapes of the parts.
    pub fn is_artwork(self) -> bool {
        matches!(
            self.purpose,
            LayerPurpose::Bend | LayerPurpose::Marking | LayerPurpose::ChosenMarking
        )
    }

    /// Whether it stands for work that leaves the material in one piece.
    pub fn only_marks(self) -> bool {
        self.is_artwork() || self.purpose == LayerPurpose::Pocket
    }
}
