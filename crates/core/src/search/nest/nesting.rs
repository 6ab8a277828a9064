use super::instance::Instance;
use super::neighbours::Pair;
use crate::search::boxes::{X, Y};
use crate::search::objective::{Score, downsize};
use crate::{Length, Pattern, Placement};

/// Where a piece lies: the corner of its box within the usable part of a sheet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spot {
    pub sheet: usize,
    pub pose: u32,
    pub at: Pair,
}

/// A saved arrangement. Its pieces may overlap while a search is under way.
#[derive(Clone, Debug, Default)]
pub(super) struct Nesting {
    /// The offer behind each sheet.
    pub sheets: Vec<usize>,
    /// Each piece's item, and its spot if it has one.
    pub pieces: Vec<(usize, Option<Spot>)>,
    /// For a stretch of roll that is to be repeated, its length. What leaves it at one end comes in
    /// at the other.
    pub period: Option<f64>,
}

impl Nesting {
    /// The pieces of `counts`, which is by item, bulkiest first and with no spots.
    pub fn unplaced(instance: &Instance, counts: &[u32]) -> Self {
        let mut items: Vec<_> = (0..counts.len()).collect();
        items.sort_by(|&a, &b| {
            instance.items[b]
                .difficulty
                .total_cmp(&instance.items[a].difficulty)
        });
        let pieces = items
            .into_iter()
            .flat_map(|item| std::iter::repeat_n((item, None), counts[item] as usize));
        Self {
            sheets: Vec::new(),
            pieces: pieces.collect(),
            period: None,
        }
    }

    /// The patterns' pieces, and the rest of `counts` without spots.
    pub fn from_patterns(
        instance: &Instance,
        counts: &[u32],
        patterns: &[Pattern],
    ) -> Option<Self> {
        let mut nesting = Self::default();
        let mut left = counts.to_vec();
        for pattern in patterns
            .iter()
            .flat_map(|pattern| std::iter::repeat_n(pattern, pattern.count as usize))
        {
            for placement in &pattern.placements {
                let item = placement.part;
                let pose = instance.items[item]
                    .orientations
                    .iter()
                    .position(|&lie| lie == placement.orientation())?
                    as u32;
                let at = [placement.x.mm(), placement.y.mm()];
                nesting.pieces.push((
                    item,
                    Some(Spot {
                        sheet: nesting.sheets.len(),
                        pose,
                        at,
                    }),
                ));
                left[item] = left[item].checked_sub(1)?;
            }
            nesting.sheets.push(pattern.stock);
        }
        nesting
            .pieces
            .extend(Self::unplaced(instance, &left).pieces);
        Some(nesting)
    }

    /// Pieces of one item at these spots of one sheet, and the rest of `counts` without spots.
    pub fn seeded(
        instance: &Instance,
        counts: &[u32],
        offer: usize,
        item: usize,
        spots: &[Spot],
    ) -> Self {
        let mut left = counts.to_vec();
        left[item] -= spots.len() as u32;
        let pieces = spots
            .iter()
            .map(|&spot| (item, Some(spot)))
            .chain(Self::unplaced(instance, &left).pieces);
        Self {
            sheets: vec![offer],
            pieces: pieces.collect(),
            period: None,
        }
    }

    /// One pattern for each sheet, empty ones too.
    pub fn patterns(&self, instance: &Instance) -> Vec<Pattern> {
        let mut patterns: Vec<_> = self
            .cheapest_offers(instance)
            .into_iter()
            .map(|offer| Pattern::new(offer, 1, Vec::new()))
            .collect();
        for (index, spot) in self.placed() {
            let item = &instance.items[index];
            let usable = instance.task.offers[patterns[spot.sheet].stock].usable;
            let size = item.pose(spot.pose).size.map(Length::from_mm);
            let room = [usable.length, usable.width];
            let [x, y] =
                [X, Y].map(|axis| Length::from_mm(spot.at[axis]).min(room[axis] - size[axis]));
            let lie = item.orientations[spot.pose as usize];
            patterns[spot.sheet].placements.push(Placement {
                is_mirrored: lie.is_mirrored,
                ..Placement::new(index, x, y, lie.angle)
            });
        }
        patterns
    }

    pub fn placed(&self) -> impl Iterator<Item = (usize, Spot)> {
        self.pieces
            .iter()
            .filter_map(|&(item, spot)| Some((item, spot?)))
    }

    /// For each sheet, how far its pieces reach, and their area.
    pub fn usage(&self, instance: &Instance) -> Vec<(Pair, f64)> {
        let mut usage = vec![([0.0f64; 2], 0.0); self.sheets.len()];
        for (item, spot) in self.placed() {
            let (reach, area) = &mut usage[spot.sheet];
            let item = &instance.items[item];
            *reach =
                [X, Y].map(|axis| reach[axis].max(spot.at[axis] + item.pose(spot.pose).size[axis]));
            *area += item.area;
        }
        usage
    }

    pub fn drop_empty_sheets(&mut self) {
        let mut is_used = vec![false; self.sheets.len()];
        for (_, spot) in self.placed() {
            is_used[spot.sheet] = true;
        }
        for sheet in (0..self.sheets.len())
            .rev()
            .filter(|&sheet| !is_used[sheet])
        {
            self.sheets.remove(sheet);
            let spots = self.pieces.iter_mut().filter_map(|(_, spot)| spot.as_mut());
            for spot in spots {
                spot.sheet -= usize::from(spot.sheet > sheet);
            }
        }
    }

    /// For each sheet, the cheapest stock left that admits its pieces as they lie.
    fn cheapest_offers(&self, instance: &Instance) -> Vec<usize> {
        let offers = &instance.task.offers;
        let usage = self.usage(instance);
        let mut stock_of = self.sheets.clone();
        let mut spare = instance.spare.clone();
        for &offer in &self.sheets {
            spare[offer] = spare[offer].saturating_sub(1);
        }
        let admits = |sheet: usize, offer: usize| {
            offers[offer].is_clear()
                && offers[offer].grain == offers[self.sheets[sheet]].grain
                && [X, Y]
                    .iter()
                    .all(|&axis| usage[sheet].0[axis] <= instance.size_of(offer)[axis])
        };
        downsize(&mut stock_of, spare, |offer| offers[offer].cost, admits);
        stock_of
    }

    pub fn score(&self, instance: &Instance) -> Score {
        let score = instance.task.score(&self.patterns(instance));
        Score {
            roll_length: self.period.unwrap_or(score.roll_length),
            ..score
        }
    }
}
