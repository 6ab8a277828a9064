//! Works out the size to cut and the finished size from a row's listed size, its bands and its
//! oversize.

use cutmap_core::{Edge, Length, Size};

use super::bands::Banded;
use super::cells::Cells;
use super::columns::{Slot, SlotOrigin};
use super::edge_heading;
use super::notes::{CellFault, ListNotes};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::ListRow;
use crate::vocabulary::{self, Term};
use crate::{Field, Sizes};

impl Cells<'_> {
    /// The size to cut, and the finished size where that is known and differs.
    pub fn cut_and_finished(
        &self,
        row: ListRow,
        listed: Size,
        bands: &[Banded],
        notes: &mut ListNotes,
    ) -> Result<(Size, Option<Size>), CellFault> {
        let oversize = self
            .optional_allowance(row, Field::Oversize, notes)?
            .unwrap_or(self.options.oversize);
        let is_cut = self.is_headed_as_cut(row);
        let is_finished = self.options.sizes == Some(Sizes::Finished) && !is_cut;
        let unknown = bands.iter().find(|banded| banded.band.thickness.is_none());
        if let Some(Banded { slot, .. }) = unknown.filter(|_| is_finished) {
            let fault = CellFault::new(
                slot,
                "gives no thickness to take off the finished size; add it, as in Oak 2mm",
            );
            return Err(fault.remedy(
                Setting::BandThickness(None),
                "gives it for every band that states none",
            ));
        }
        if self.options.sizes.is_none()
            && !is_cut
            && bands.iter().any(|banded| banded.band.thickness.is_some())
        {
            notes.remark_with(row, "sizes", || {
                Diagnostic::new(
                    Kind::Setting,
                    "the sizes are cut as listed, though their edge bands have a thickness",
                )
                .remedy(Setting::Sizes(Sizes::Finished), "takes the bands off them")
                .remedy(Setting::Sizes(Sizes::Cut), "confirms them")
            });
        }
        if let Some(Banded { slot, edge, .. }) = bands
            .iter()
            .find(|banded| is_finished && is_guessed(banded.slot))
        {
            notes.remark_with(row, "edges", || {
                let side = if matches!(edge, Edge::Front | Edge::Back) {
                    "length"
                } else {
                    "width"
                };
                let cause = format!(
                    "\"{}\" was taken as an edge along the {side}, which is a guess",
                    slot.header
                );
                Diagnostic::new(Kind::Column, cause).remedy(
                    Setting::Column(slot.field, None),
                    "names another, and likewise for the other edges",
                )
            });
        }

        // A band on the left or the right edge adds to the length.
        let per_side = |each: &dyn Fn(&Banded) -> Length| {
            let sum = |is_end: bool| {
                bands
                    .iter()
                    .filter(|banded| matches!(banded.edge, Edge::Left | Edge::Right) == is_end)
                    .map(each)
                    .fold(Length::ZERO, |sum, next| sum + next)
            };
            Size::new(sum(true), sum(false))
        };
        let thickness = per_side(&|banded| banded.band.thickness.unwrap_or_default());
        let premill = per_side(&|_| self.options.premill);
        let without_bands = Size::new(
            listed.length - thickness.length,
            listed.width - thickness.width,
        );
        let with_bands = Size::new(
            listed.length + thickness.length,
            listed.width + thickness.width,
        );
        let core = if is_finished { without_bands } else { listed };
        let finished = if is_finished { listed } else { with_bands };
        if core.length.min(core.width) <= Length::ZERO {
            return Err(CellFault::new(
                bands[0].slot,
                "leaves nothing to cut, as the bands are thicker than the part; check both",
            ));
        }
        let cut = Size::new(
            core.length + premill.length + oversize,
            core.width + premill.width + oversize,
        );
        let stated = self
            .stated_finished_size(row)
            .filter(|_| is_cut && !bands.is_empty());
        let finished = stated.or(unknown.is_none().then_some(finished));
        Ok((cut, finished.filter(|&finished| finished != cut)))
    }

    /// Whether the header of the row's sizes says raw, cut or net.
    fn is_headed_as_cut(&self, row: ListRow) -> bool {
        let says = |slot: &Slot| {
            vocabulary::words(&slot.header)
                .iter()
                .any(|word| vocabulary::first_of(word, &[Term::Raw, Term::Net]).is_some())
        };
        let slot = self
            .columns
            .sizes()
            .next()
            .and_then(|slot| self.columns.filled(slot.field, row));
        slot.is_some_and(|slot| {
            slot.origin == SlotOrigin::Recognised && slot.rank == 0 || says(slot)
        })
    }

    /// The finished size, in a list that gives it in columns beside the raw size, as OpenCutList
    /// does.
    fn stated_finished_size(&self, row: ListRow) -> Option<Size> {
        let side = |field| {
            let taken = self.columns.get(field)?;
            let mut spares = self.columns.spares.iter();
            let finished = spares.find(|spare| spare.rivals(taken))?;
            self.measure(row, finished, &mut ListNotes::default()).ok()
        };
        Some(Size::new(side(Field::Length)?, side(Field::Width)?))
            .filter(|size| size.length.min(size.width) > Length::ZERO)
    }
}

/// Whether the header leaves open along which side its edge runs, as `Top band` and `EB1` do.
fn is_guessed(slot: &Slot) -> bool {
    let key = vocabulary::key(&slot.header);
    let is_guess = edge_heading::recognise(&key)
        .map(|found| found.1)
        .or(edge_heading::side(&key).map(|found| found.1));
    slot.origin == SlotOrigin::Recognised && is_guess == Some(true)
}
