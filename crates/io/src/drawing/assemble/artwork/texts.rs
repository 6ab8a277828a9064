//! Places the texts. The file holds no font, so their extents are estimates.

use cutmap_core::internal::bounds_along;
use cutmap_core::{MarkingKind, Text};

use super::Placer;
use crate::diagnostic::Kind;
use crate::drawing::assemble::region::LoopSide;
use crate::drawing::assemble::roles::Interior;
use crate::drawing::ink_use::InkRole;
use crate::drawing::scene::{EntityOrigin, LayerPurpose, lettering};

impl Placer<'_> {
    /// `hosts` are the smallest loops around the text's middle and around its start.
    pub(super) fn place_text(
        &mut self,
        text: &Text,
        origin: EntityOrigin,
        hosts: [Option<usize>; 2],
    ) {
        let Some(outline) = hosts
            .into_iter()
            .flatten()
            .find_map(|host| self.owner(host))
        else {
            self.notes
                .tally("texts that lie on no part, left out", text.position);
            self.ledger.add(origin.style, InkRole::Skip, 1);
            return;
        };
        if self.arrangement.effort.check().is_ok() && self.runs_off(text, outline) {
            let what = "texts that run off their part's material, kept whole although they may mark other pieces";
            self.notes
                .tally_as(Kind::Role, what, text.position, |warning| warning);
        }
        if let Some(draft) = self
            .drafts
            .get_mut(&outline)
            .filter(|_| origin.style.purpose != LayerPurpose::Bend)
        {
            draft
                .labels
                .push((text.content.trim().to_owned(), text.height));
        }
        self.ledger.add(origin.style, InkRole::Mark, 1);
        let marking = self.marking(MarkingKind::Text(text.clone()), origin);
        self.add(outline, origin, vec![marking], Vec::new());
    }

    /// Whether a text would leave its piece's material even in a narrow font.
    fn runs_off(&self, text: &Text, outline: usize) -> bool {
        let strokes = lettering::core(text);
        let pieces = self.pieces_near(bounds_along(&strokes));
        let Some(piece) = pieces.iter().find(|piece| piece.outline == outline) else {
            return true;
        };
        let mut stretches = strokes
            .iter()
            .flat_map(|stroke| self.lay_on(piece, &[*stroke]));
        stretches.any(|(_, side)| side == LoopSide::Outside)
    }

    /// The outline of the piece whose material lies just inside a loop.
    fn owner(&self, host: usize) -> Option<usize> {
        match self.arrangement.classified.interiors[host] {
            Interior::Material(outline) => Some(outline),
            Interior::Cutout { hole, outline } if !self.is_opening[hole] => Some(outline),
            _ => None,
        }
    }
}
