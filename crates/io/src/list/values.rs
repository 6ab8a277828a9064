//! What the cells of one column look like, whatever its header says.

use std::collections::BTreeSet;

use crate::table::ListRow;
use crate::text::is_blank;
use crate::value::Measure;
use crate::vocabulary::{self, Dimension, Term};

/// How many rows decide what a column looks like.
pub const SAMPLE: usize = 1000;
/// A job seldom has more materials or thicknesses.
const MOST_MATERIALS: usize = 12;
/// A longer text that names no substance is a remark, and no material.
const MOST_WORDS_IN_MATERIAL: usize = 4;
/// Where most numbers of a column are larger than this, they are no quantities.
const LARGEST_USUAL_QUANTITY: f64 = 500.0;
/// The signs that tick a cell.
const TICKS: [&str; 4] = ["x", "X", "✓", "✔"];
const DIRECTIONS: [Term; 7] = [
    Term::Along,
    Term::Across,
    Term::Horizontal,
    Term::Vertical,
    Term::Any,
    Term::Dimension(Dimension::Length),
    Term::Dimension(Dimension::Width),
];

/// The filled cells of a column in the first rows of a list.
pub struct Values<'table> {
    pub cells: Vec<&'table str>,
    pub distinct: BTreeSet<&'table str>,
    rows: usize,
    is_first_column: bool,
}

impl<'table> Values<'table> {
    pub fn of(rows: &[ListRow<'table>], index: usize) -> Self {
        let rows = &rows[..rows.len().min(SAMPLE)];
        let texts = rows.iter().map(|row| row.cell(index).text);
        let cells: Vec<_> = texts.filter(|text| !is_blank(text)).collect();
        Self {
            distinct: cells.iter().copied().collect(),
            cells,
            rows: rows.len(),
            is_first_column: index == 0,
        }
    }

    pub fn fills_most_rows(&self) -> bool {
        self.cells.len() * 2 > self.rows
    }

    /// Whether more than half of the filled cells pass the test.
    pub fn are_mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        self.cells.iter().filter(|text| test(text)).count() * 2 > self.cells.len()
    }

    /// The numbers among the cells, without their units, in the order of the rows.
    pub fn numbers(&self) -> Vec<f64> {
        let measures = self.cells.iter().filter_map(|text| Measure::parse(text));
        measures.map(|measure| measure.number.value).collect()
    }

    /// The middle one of the numbers, or 0 if there are none.
    pub fn median(&self) -> f64 {
        let mut numbers = self.numbers();
        numbers.sort_by(f64::total_cmp);
        numbers.get(numbers.len() / 2).copied().unwrap_or(0.0)
    }

    /// Whether the column numbers the rows. A few quantities may happen to be 1, 2 and 3, so a
    /// short run counts only in the first column.
    pub fn number_the_rows(&self) -> bool {
        let numbers = self.numbers();
        let steps = || numbers.windows(2).map(|pair| pair[1] - pair[0]);
        if numbers.len() < self.cells.len() || numbers.iter().any(|number| number.fract() != 0.0) {
            return false;
        }
        let is_consecutive = steps().all(|step| step == 1.0);
        let starts_list = self.is_first_column && numbers.first().is_some_and(|&one| one <= 1.0);
        (is_consecutive && (starts_list || numbers.len() >= 4))
            || (self.is_first_column && numbers.len() >= 5 && steps().all(|step| step > 0.0))
    }

    /// Whether the cells can be quantities.
    pub fn are_counts(&self) -> bool {
        self.fills_most_rows()
            && self.are_mostly(is_count)
            && !self.number_the_rows()
            && self.median() <= LARGEST_USUAL_QUANTITY
    }

    /// Whether every cell is a length that a sheet's thickness can be, in any unit.
    pub fn are_thicknesses(&self) -> bool {
        let numbers = self.numbers();
        self.fills_most_rows()
            && numbers.len() == self.cells.len()
            && numbers.iter().all(|number| (0.0..=100.0).contains(number))
    }

    /// Whether the cells are a few usual thicknesses of boards in millimetres, which repeat.
    pub fn repeat_board_thicknesses(&self) -> bool {
        let is_usual =
            |number: &f64| (3.0..=50.0).contains(number) && (number * 2.0).fract() == 0.0;
        self.are_thicknesses() && self.repeat_a_few() && self.numbers().iter().all(is_usual)
    }

    /// Whether every cell is yes, no or a tick. That also holds for an empty column.
    pub fn are_ticks(&self) -> bool {
        self.distinct.iter().all(|text| {
            TICKS.contains(text) || vocabulary::first_of(text, &[Term::Yes, Term::No]).is_some()
        })
    }

    /// Whether the cells are yes and no. A column of only ones, or only zeros, may be any count.
    pub fn are_answers(&self) -> bool {
        let is_one_number = self.distinct.len() == 1 && self.are_mostly(is_count);
        !self.cells.is_empty() && !is_one_number && self.are_ticks()
    }

    pub fn are_directions(&self) -> bool {
        let is_direction = |text: &&str| vocabulary::first_of(text, &DIRECTIONS).is_some();
        let is_none = |text: &&str| vocabulary::means(text, Term::No);
        self.distinct.iter().any(is_direction)
            && self
                .distinct
                .iter()
                .all(|text| is_direction(text) || is_none(text))
    }

    /// Whether most cells hold a word, as opposed to a number, a letter or a code such as `B12`.
    pub fn are_words(&self) -> bool {
        // Three bytes are three Latin letters, or one Chinese character.
        self.are_mostly(|text| {
            text.split(|sign: char| !sign.is_alphabetic())
                .any(|letters| letters.len() >= 3)
        })
    }

    /// Whether every value names a substance, such as `Oak` or `White`, and there are several.
    pub fn are_substances(&self) -> bool {
        self.are_few() && self.distinct.iter().all(|text| names_substance(text))
    }

    /// Whether most rows have one of a few short names or codes that repeat, or that read like
    /// materials. A single value counts only if it reads like one.
    pub fn are_materials(&self) -> bool {
        if !self.fills_most_rows() || self.are_answers() {
            return false;
        }
        let values = || self.distinct.iter().copied();
        let is_worded = |text: &str| text.chars().filter(|sign| sign.is_alphabetic()).count() > 1;
        let is_short = |text: &str| text.split_whitespace().count() <= MOST_WORDS_IN_MATERIAL;
        let telling = values().filter(|text| names_substance(text) || states_gauge(text));
        let repeat_names = self.are_few()
            && self.distinct.len() < self.cells.len()
            && values().any(is_worded)
            && values().all(is_short);
        telling.count() * 2 >= self.distinct.len()
            || repeat_names
            || (self.are_few() && values().all(ends_with_thickness))
            || (self.repeat_a_few() && self.are_codes())
    }

    /// Whether the values are article numbers such as `1101` or `U702`: alike in length, and with
    /// no decimals.
    fn are_codes(&self) -> bool {
        let length = self.distinct.first().map_or(0, |text| text.len());
        let is_code = |text: &&str| {
            text.len().abs_diff(length) <= 1
                && text.len() >= 4
                && text.bytes().all(|sign| sign.is_ascii_alphanumeric())
        };
        self.distinct.iter().all(is_code)
    }

    fn are_few(&self) -> bool {
        self.fills_most_rows() && (2..=MOST_MATERIALS).contains(&self.distinct.len())
    }

    fn repeat_a_few(&self) -> bool {
        self.are_few() && self.distinct.len() * 2 <= self.cells.len()
    }
}

pub fn names_substance(text: &str) -> bool {
    let words = vocabulary::words(text);
    words
        .iter()
        .any(|word| vocabulary::means(word, Term::Substance))
}

/// Whether a text has a thickness or a section beside a word, as `Lamino 18 mm`, `Plate t=8` and
/// `Tube 40x40x2` do.
fn states_gauge(text: &str) -> bool {
    let words: Vec<_> = text.split_whitespace().take(20).collect();
    let is_gauge = |text: &str| {
        let is_thickness = Measure::parse(text).is_some_and(|measure| {
            measure.scale.is_some_and(|scale| scale.symbol == "mm") && measure.number.value <= 60.0
        });
        is_thickness || text.starts_with("t=") || Measure::parse_several(text).is_some()
    };
    let has_gauge = words.iter().any(|word| is_gauge(word))
        || words.windows(2).any(|pair| is_gauge(&pair.join(" ")));
    has_gauge && !is_gauge(text)
}

/// Whether a text is like `Ash 18` or `MDF 6mm`.
fn ends_with_thickness(text: &str) -> bool {
    let last = text.trim_end_matches("mm").trim_end().rsplit_once(' ');
    last.and_then(|(_, number)| number.parse::<u8>().ok())
        .is_some_and(|number| (3..=60).contains(&number))
}

/// Whether a text is a whole number. Programs that hold a count as a float write 2 as 2.0 or 2,00.
pub fn is_count(text: &str) -> bool {
    let text = text.trim_matches(['x', 'X', '×', ' ']);
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    whole.parse::<u32>().is_ok() && fraction.bytes().all(|digit| digit == b'0')
}

#[cfg(test)]
mod tests {
    use super::is_count;

    #[test]
    fn a_count_may_be_written_with_zero_decimals() {
        assert_eq!(
            ["2", "2.0", "2,00", "2.5", "two", ""].map(is_count),
            [true, true, true, false, false, false]
        );
    }
}
