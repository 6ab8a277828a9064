//! Scores sheets by the objective that all searches share.

use std::collections::HashMap;

use super::{Problem, Sheet, X, Y};
use crate::search::objective::{Score, SheetScore};

impl Problem {
    pub fn score<'a>(&self, sheets: impl IntoIterator<Item = &'a Sheet>) -> Score {
        let mut score = Score::EMPTY;
        for sheet in sheets.into_iter().filter(|sheet| !sheet.pieces.is_empty()) {
            let bin = &self.bins[sheet.bin];
            let sheet_score = SheetScore {
                placed_area: sheet.area(),
                pieces: sheet.pieces.len(),
                cost: bin.cost,
                free_area: bin.free_area,
                roll_length: sheet.roll_length(self),
                offcut: sheet.offcut(self),
            };
            score.add(&sheet_score, sheet.count);
        }
        score
    }
}

impl Sheet {
    /// The axes at whose far end an offcut can come off in one piece.
    pub fn offcut_axes(&self, problem: &Problem) -> impl Iterator<Item = usize> + use<> {
        let only = match problem.saw {
            _ if problem.is_roll => Some(X),
            Some(saw) if saw.is_restricted() => Some(self.stack),
            _ => None,
        };
        [X, Y]
            .into_iter()
            .filter(move |&axis| only.is_none_or(|only| only == axis))
    }

    /// The length of roll that it uses; zero for a sheet.
    pub fn roll_length(&self, problem: &Problem) -> f64 {
        if problem.is_roll {
            self.reach(X) as f64
        } else {
            0.0
        }
    }

    /// The area of its largest edge-to-edge offcut; zero on a roll.
    pub fn offcut(&self, problem: &Problem) -> f64 {
        if problem.is_roll {
            return 0.0;
        }
        let size = problem.bins[self.bin].size;
        let offcut = |axis: usize| (size[axis] - self.reach(axis)) as f64 * size[1 - axis] as f64;
        self.offcut_axes(problem).map(offcut).fold(0.0, f64::max)
    }

    /// Merges the sheets that hold the same pieces into one layout that is cut several times, and
    /// keeps the arrangement with the largest offcut. The result has the fullest sheets first.
    pub fn merge(sheets: Vec<Self>, problem: &Problem) -> Vec<Self> {
        let mut merged: Vec<Self> = Vec::new();
        let mut known = HashMap::new();
        for sheet in sheets
            .into_iter()
            .filter(|sheet| sheet.count > 0 && !sheet.pieces.is_empty())
        {
            let mut kinds: Vec<_> = sheet.pieces.iter().map(|piece| piece.kind).collect();
            kinds.sort_unstable();
            let index = *known.entry((sheet.bin, kinds)).or_insert(merged.len());
            match merged.get_mut(index) {
                Some(twin) if sheet.offcut(problem) > twin.offcut(problem) => {
                    *twin = Self {
                        count: twin.count + sheet.count,
                        ..sheet
                    };
                }
                Some(twin) => twin.count += sheet.count,
                None => merged.push(sheet),
            }
        }
        merged.sort_by_cached_key(|sheet| (problem.bins[sheet.bin].area() - sheet.area()) as u128);
        merged
    }
}
