use super::catalogue::{Catalogue, Pair};
use crate::search::boxes::{Score, X, Y};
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
}

impl Nesting {
    /// The pieces of `counts`, which is by item, bulkiest first and with no spots.
    pub fn unplaced(catalogue: &Catalogue, counts: &[u32]) -> Self {
        let mut items: Vec<_> = (0..counts.len()).collect();
        items.sort_by(|&a, &b| catalogue.items[b].bulk.total_cmp(&catalogue.items[a].bulk));
        let pieces = items.into_iter().flat_map(|item| std::iter::repeat_n((item, None), counts[item] as usize));
        Self { sheets: Vec::new(), pieces: pieces.collect() }
    }

    /// The patterns' pieces, and the rest of `counts` without spots.
    pub fn from_patterns(catalogue: &Catalogue, counts: &[u32], patterns: &[Pattern]) -> Option<Self> {
        let (mut nesting, mut left) = (Self::default(), counts.to_vec());
        for pattern in patterns.iter().flat_map(|pattern| std::iter::repeat_n(pattern, pattern.count as usize)) {
            for placement in &pattern.placements {
                let item = catalogue.items.binary_search_by_key(&placement.part, |item| item.part_index).ok()?;
                let pose = catalogue.items[item].angles.iter().position(|&angle| angle == placement.angle)? as u32;
                let at = [placement.x, placement.y].map(|edge| (edge - catalogue.job.rules().margin).mm());
                nesting.pieces.push((item, Some(Spot { sheet: nesting.sheets.len(), pose, at })));
                left[item] -= 1;
            }
            nesting.sheets.push(catalogue.offers.iter().position(|offer| offer.stock == pattern.stock)?);
        }
        nesting.pieces.extend(Self::unplaced(catalogue, &left).pieces);
        Some(nesting)
    }

    /// One pattern for each sheet, empty ones too.
    pub fn patterns(&self, catalogue: &Catalogue) -> Vec<Pattern> {
        let empty = |offer: usize| Pattern::new(catalogue.offers[offer].stock, 1, Vec::new());
        let offers = self.cheapest_offers(catalogue);
        let mut patterns: Vec<_> = offers.iter().copied().map(empty).collect();
        for (item, spot) in self.placed() {
            let (item, usable) = (&catalogue.items[item], catalogue.offers[offers[spot.sheet]].usable);
            let (size, margin) = (item.pose(spot.pose).size.map(Length::from_mm), catalogue.job.rules().margin);
            let room = [usable.length, usable.width];
            let [x, y] = [X, Y].map(|axis| Length::from_mm(spot.at[axis]).min(room[axis] - size[axis]) + margin);
            patterns[spot.sheet].placements.push(Placement::new(
                item.part_index,
                x,
                y,
                item.angles[spot.pose as usize],
            ));
        }
        patterns
    }

    pub fn placed(&self) -> impl Iterator<Item = (usize, Spot)> {
        self.pieces.iter().filter_map(|&(item, spot)| Some((item, spot?)))
    }

    /// For each sheet, how far its pieces reach, and their area.
    pub fn usage(&self, catalogue: &Catalogue) -> Vec<(Pair, f64)> {
        let mut usage = vec![([0.0f64; 2], 0.0); self.sheets.len()];
        for (item, spot) in self.placed() {
            let ((reach, area), item) = (&mut usage[spot.sheet], &catalogue.items[item]);
            *reach = [X, Y].map(|axis| reach[axis].max(spot.at[axis] + item.pose(spot.pose).size[axis]));
            *area += item.area;
        }
        usage
    }

    pub fn drop_empty_sheets(&mut self) {
        let mut is_used = vec![false; self.sheets.len()];
        self.placed().for_each(|(_, spot)| is_used[spot.sheet] = true);
        for sheet in (0..self.sheets.len()).rev().filter(|&sheet| !is_used[sheet]) {
            self.sheets.remove(sheet);
            let spots = self.pieces.iter_mut().filter_map(|(_, spot)| spot.as_mut());
            spots.for_each(|spot| spot.sheet -= usize::from(spot.sheet > sheet));
        }
    }

    /// For each sheet, the cheapest stock left that holds its pieces as they lie.
    fn cheapest_offers(&self, catalogue: &Catalogue) -> Vec<usize> {
        let offers = &catalogue.offers;
        let mut spare: Vec<_> = offers.iter().map(|offer| offer.count).collect();
        self.sheets.iter().for_each(|&offer| spare[offer] = spare[offer].saturating_sub(1));
        let cheapest = |(&own, (reach, _)): (&usize, (Pair, f64))| {
            let holds = |offer: usize| [X, Y].iter().all(|&axis| reach[axis] <= catalogue.size_of(offer)[axis]);
            let serves = |&offer: &usize| spare[offer] > 0 && offers[offer].grain == offers[own].grain && holds(offer);
            let candidates = std::iter::once(own).chain((0..offers.len()).filter(serves));
            let offer = candidates.min_by(|&a, &b| offers[a].cost.total_cmp(&offers[b].cost)).unwrap_or(own);
            spare[own] += 1;
            spare[offer] -= 1;
            offer
        };
        self.sheets.iter().zip(self.usage(catalogue)).map(cheapest).collect()
    }

    pub fn score(&self, catalogue: &Catalogue) -> Score {
        super::score(catalogue, &self.patterns(catalogue))
    }
}
