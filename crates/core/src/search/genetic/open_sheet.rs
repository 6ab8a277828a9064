use super::parameters::open_sheet::{BANDS, CROWDED};
use crate::search::boxes::{Extent, Panel, Piece, Problem, Sheet, X, Y};

/// A sheet that is being decoded, with the sites at which a piece's lower left corner may go.
///
/// On a saw the sites are the free panels. Otherwise they are corner points, and a site's size is
/// the free distance to its right and above it.
#[derive(Clone, Default)]
pub(super) struct OpenSheet {
    pub sheet: Sheet,
    pub size: Extent,
    pub sites: Vec<Panel>,
    pub free_area: f64,
    /// For each piece, how far it and all before it reach along X. Scans run backwards and stop
    /// early.
    reaches: Vec<i64>,
    /// A crowded sheet is divided into bands that run along X. This has the pieces that touch each
    /// band, and is empty for other sheets.
    bands: Vec<Vec<Piece>>,
}

impl OpenSheet {
    pub fn reset(&mut self, problem: &Problem, bin: usize) {
        let stack = problem.saw.and_then(|saw| saw.stack).unwrap_or(X);
        self.sheet.bin = bin;
        self.sheet.count = 1;
        self.sheet.stack = stack;
        self.size = problem.bins[bin].size;
        self.free_area = problem.bins[bin].area();
        self.sheet.pieces.clear();
        self.reaches.clear();
        self.bands.clear();
        self.sites.clear();
        self.sites
            .extend(problem.bins[bin].free_panels(self.size, stack));
    }

    /// Becomes a copy of another without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.sheet.copy_from(&other.sheet);
        self.size = other.size;
        self.free_area = other.free_area;
        self.sites.clone_from(&other.sites);
        self.reaches.clone_from(&other.reaches);
        self.bands.clone_from(&other.bands);
    }

    pub fn reach(&self) -> i64 {
        self.reaches.last().copied().unwrap_or(0)
    }

    /// How much of a box's edge would touch other pieces, the sheet's two long sides and its near
    /// end. `None` if the box overlaps a piece.
    pub fn contact(&self, at: Extent, size: Extent) -> Option<i64> {
        let end = [at[X] + size[X], at[Y] + size[Y]];
        let mut contact = i64::from(at[X] == 0) * size[Y]
            + (i64::from(at[Y] == 0) + i64::from(end[Y] == self.size[Y])) * size[X];
        let mut add = |piece: &Piece| {
            let [along, across] =
                [X, Y].map(|axis| piece.end(axis).min(end[axis]) - piece.at[axis].max(at[axis]));
            if (along | across) >= 0 {
                if along > 0 && across > 0 {
                    return None;
                }
                contact += along + across;
            }
            Some(())
        };
        if self.bands.is_empty() {
            self.pieces_reaching(at[X]).try_for_each(add)?;
        } else {
            let first = self.band_at(at[Y]);
            for band in first..=self.band_at(end[Y]) {
                let near = self.bands[band]
                    .iter()
                    .rev()
                    .filter(|piece| piece.end(X) >= at[X] && piece.at[X] <= end[X]);
                // A piece that spans several bands counts in the first that it shares with the box.
                near.filter(|piece| band == first || self.band_at(piece.at[Y]) == band)
                    .try_for_each(&mut add)?;
            }
        }
        Some(contact)
    }

    /// Saws a piece out of the free panel at `site`. What is left of the panel becomes new sites,
    /// unless it is thinner than `least`, the shortest side of any piece.
    pub fn cut(&mut self, site: usize, piece: Piece, seam: Option<usize>, stages: u32, least: i64) {
        let mut panel = self.sites.remove(site);
        let stack = panel.stack;
        let size = piece.size;
        let skipped = panel.split_off(piece.at[stack] - panel.at[stack]);
        // Which cut comes first decides which of the two remainders keeps the corner opposite the
        // piece.
        let rest =
            |axis: usize| (panel.size[axis] - size[axis]) as f64 * panel.size[1 - axis] as f64;
        let can_spare_stage = panel.stage > 1 && stages - panel.stage > 2;
        let takes_all = panel.size[stack] - size[stack] < least
            || can_spare_stage && rest(1 - stack) > rest(stack);
        let strip = panel.cut_strip(if takes_all {
            panel.size[stack]
        } else {
            size[stack]
        });
        let [before, above, beyond] = strip.around_piece(
            piece.at[1 - stack] - strip.at[1 - stack],
            size,
            seam,
            stages,
        );
        self.sites.extend(
            [above, beyond, panel, skipped, before]
                .into_iter()
                .filter(|free| free.stage <= stages && free.holds([least; 2])),
        );
        self.add(piece);
    }

    /// Puts a piece at a corner point, and adds its free corners and their projections down and to
    /// the left.
    pub fn place(&mut self, piece: Piece, least: i64) {
        self.sites.retain_mut(|site| {
            shorten(site, &piece);
            site.holds([least; 2])
        });
        self.add(piece);
        for axis in [X, Y] {
            let mut corner = piece.at;
            corner[axis] = piece.end(axis);
            let projection = self.project(corner, 1 - axis);
            self.add_site(corner, least);
            if projection != corner {
                self.add_site(projection, least);
            }
        }
    }

    fn add(&mut self, piece: Piece) {
        self.reaches.push(self.reach().max(piece.end(X)));
        self.free_area -= piece.area();
        self.sheet.pieces.push(piece);
        let pieces = self.sheet.pieces.len();
        if pieces >= CROWDED {
            self.bands.resize(BANDS, Vec::new());
            for index in if pieces == CROWDED { 0 } else { pieces - 1 }..pieces {
                let piece = self.sheet.pieces[index];
                for band in self.band_at(piece.at[Y])..=self.band_at(piece.end(Y)) {
                    self.bands[band].push(piece);
                }
            }
        }
    }

    fn band_at(&self, y: i64) -> usize {
        (y / (self.size[Y] / BANDS as i64 + 1)) as usize
    }

    /// Where a point stops when it slides toward the origin along an axis.
    fn project(&self, mut point: Extent, axis: usize) -> Extent {
        let other = 1 - axis;
        let start = point[axis];
        point[axis] = 0;
        for (piece, &reach) in self.sheet.pieces.iter().zip(&self.reaches).rev() {
            if reach <= point[X] {
                break;
            }
            if piece.at[other] <= point[other]
                && point[other] < piece.end(other)
                && piece.at[axis] < start
            {
                point[axis] = point[axis].max(piece.end(axis).min(start));
            }
        }
        point
    }

    fn add_site(&mut self, at: Extent, least: i64) {
        let mut site = Panel {
            at,
            ..Panel::whole([X, Y].map(|axis| self.size[axis] - at[axis]), X)
        };
        for piece in self.pieces_reaching(at[X]) {
            shorten(&mut site, piece);
        }
        if site.holds([least; 2]) && self.sites.iter().all(|other| other.at != at) {
            self.sites.push(site);
        }
    }

    /// All pieces that end at or beyond `x`, and perhaps some others.
    fn pieces_reaching(&self, x: i64) -> impl Iterator<Item = &Piece> {
        let recent = self.sheet.pieces.iter().zip(&self.reaches).rev();
        recent
            .take_while(move |&(_, &reach)| reach >= x)
            .map(|(piece, _)| piece)
    }
}

/// Shortens the free distances to the right of and above a corner point, if a piece lies in their
/// way.
fn shorten(site: &mut Panel, piece: &Piece) {
    if site.at[X] < piece.end(X) && site.at[Y] < piece.end(Y) {
        for axis in [X, Y] {
            if piece.at[1 - axis] <= site.at[1 - axis] {
                site.size[axis] = site.size[axis].min(piece.at[axis] - site.at[axis]);
            }
        }
    }
}
