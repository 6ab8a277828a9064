//! Reads what a row asks of its parts apart from their shape, such as the material and the grain.

use cutmap_core::{Band, Edge, Extra, Grain, Job, MatchDirection, Material, Part, Rotation};

use super::cells::Cells;
use super::notes::CellFault;
use crate::Field;
use crate::table::ListRow;
use crate::value::WrittenNumber;
use crate::vocabulary::{self, Term};

#[derive(Default)]
pub struct Demands {
    pub material: Material,
    pub rotation: Option<Rotation>,
    pub grain: Grain,
    pub extra: Option<Extra>,
    pub mirror: Option<bool>,
    pub bands: Vec<(Edge, Band)>,
    /// The name of its match, and the direction if this row gives it.
    pub matched: Option<(String, Option<MatchDirection>)>,
}

impl Demands {
    /// The part with these demands. The match is left out, since it depends on other rows.
    pub fn apply(&self, part: Part) -> Part {
        let mut part = part
            .with_material(self.material.clone())
            .with_grain(self.grain);
        if let Some(rotation) = self.rotation {
            part = part.with_rotation(rotation);
        }
        if let Some(extra) = self.extra {
            part = part.with_extra(extra);
        }
        if let Some(may_mirror) = self.mirror {
            part = part.with_mirror(may_mirror);
        }
        for (edge, band) in &self.bands {
            part = part.with_band(*edge, band.clone());
        }
        part
    }
}

impl Cells<'_> {
    pub fn extra(&self, row: ListRow) -> Result<Option<Extra>, CellFault> {
        let Some((slot, text)) = self.text(row, Field::Extra) else {
            return Ok(None);
        };
        match WrittenNumber::parse(text).map(|number| number.value) {
            Some(count)
                if count.fract() == 0.0 && (0.0..=Job::MAX_PIECES as f64).contains(&count) =>
            {
                Ok(Some(Extra::UpTo(count as u32)))
            }
            None if text == "∞"
                || vocabulary::key(text) == "any"
                || vocabulary::means(text, Term::Unlimited) =>
            {
                Ok(Some(Extra::Any))
            }
            None if vocabulary::means(text, Term::No) => Ok(Some(Extra::UpTo(0))),
            _ => Err(CellFault::optional(
                slot,
                "is no number of extra pieces; write a whole number, or any",
            )),
        }
    }

    pub fn mirror(&self, row: ListRow) -> Result<Option<bool>, CellFault> {
        let answer = |(slot, text)| {
            self.yes_or_no(text)
                .ok_or_else(|| CellFault::optional(slot, "is neither yes nor no; write one"))
        };
        self.text(row, Field::Mirror).map(answer).transpose()
    }

    pub fn matched(
        &self,
        row: ListRow,
    ) -> Result<Option<(String, Option<MatchDirection>)>, CellFault> {
        let direction = self.text(row, Field::MatchDirection).map(|(slot, text)| {
            match vocabulary::first_of(text, &[Term::Along, Term::Across]) {
                Some(Term::Along) => Ok(MatchDirection::Along),
                Some(_) => Ok(MatchDirection::Across),
                None => Err(CellFault::new(
                    slot,
                    "is no direction for a match; write along or across",
                )),
            }
        });
        let direction = direction.transpose()?;
        // A lone N is taken as the name of a group, and not as "no".
        let name = self
            .words(row, Field::Match)
            .filter(|name| name.eq_ignore_ascii_case("n") || !vocabulary::means(name, Term::No));
        Ok(name.map(|name| (name, direction)))
    }
}
