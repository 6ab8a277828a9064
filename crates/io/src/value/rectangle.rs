//! Rectangles on stock, written `LxW+X+Y`.

use cutmap_core::{Length, Rect, Size, Stock};

use super::{Measure, plain_signs};

pub const NO_RECTANGLE: &str = "is no rectangle; write its size and its distance from the left and the lower edge, like 50x30+200+100";

/// A rectangle that is measured from the edges of whatever stock it lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle {
    size: Size,
    /// For X and for Y, the distance from an edge of the stock, and whether that is the right or
    /// the top edge.
    offsets: [(Length, bool); 2],
}

impl Rectangle {
    /// Its size, and along X and Y its distance and whether that is from the far edge.
    #[doc(hidden)]
    pub fn size_and_offsets(&self) -> (Size, [(Length, bool); 2]) {
        (self.size, self.offsets)
    }
    /// Where it lies on a stock; `None` if it is measured from the end of a roll.
    pub fn on(&self, stock: &Stock) -> Option<Rect> {
        let start =
            |(distance, is_from_end): (Length, bool), own: Length, whole: Option<Length>| {
                if is_from_end {
                    Some(whole? - distance - own)
                } else {
                    Some(distance)
                }
            };
        let x = start(
            self.offsets[0],
            self.size.length,
            stock.size().map(|size| size.length),
        )?;
        Some(Rect::new(
            x,
            start(self.offsets[1], self.size.width, Some(stock.width()))?,
            self.size,
        ))
    }
}

/// A rectangle as it is written, before its units and decimal marks are settled.
pub struct WrittenRectangle {
    measures: [Measure; 4],
    is_from_end: [bool; 2],
}

impl WrittenRectangle {
    /// Reads `LxW+X+Y`. A hyphen may also join a fraction, as in `1-1/2`, so each pair of plus and
    /// minus signs is tried, starting from the end.
    pub fn parse(text: &str) -> Option<Self> {
        let text = plain_signs(text);
        let signs: Vec<_> = text
            .rmatch_indices(['+', '-'])
            .map(|(at, _)| at)
            .take(6)
            .collect();
        let mut pairs = signs.iter().flat_map(|&second| {
            signs
                .iter()
                .filter(move |&&first| first < second)
                .map(move |&first| (first, second))
        });
        pairs.find_map(|(first, second)| {
            let [length, width] = Measure::parse_several(&text[..first])?.try_into().ok()?;
            let mut measures = [
                length,
                width,
                Measure::parse(&text[first + 1..second])?,
                Measure::parse(&text[second + 1..])?,
            ];
            // A unit after the size, or at the very end, serves all four.
            match measures.map(|measure| measure.scale) {
                [None, None, None, scale] | [_, scale, None, None] => measures
                    .iter_mut()
                    .for_each(|measure| measure.scale = measure.scale.or(scale)),
                _ => {}
            }
            let is_valid = length.number.value > 0.0
                && width.number.value > 0.0
                && measures.iter().all(|measure| measure.number.value >= 0.0);
            is_valid.then(|| Self {
                measures,
                is_from_end: [first, second].map(|at| text[at..].starts_with('-')),
            })
        })
    }

    pub fn settled<E>(
        self,
        mut settle: impl FnMut(Measure) -> Result<Length, E>,
    ) -> Result<Rectangle, E> {
        let [length, width, x, y] = self.measures.map(&mut settle);
        Ok(Rectangle {
            size: Size::new(length?, width?),
            offsets: [(x?, self.is_from_end[0]), (y?, self.is_from_end[1])],
        })
    }
}
