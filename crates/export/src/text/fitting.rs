//! Shortens and wraps text to a width.
//!
//! Each function takes the means to measure a text in ems, and measures whole stretches, since an
//! Arabic letter's width depends on its neighbours. Text is only cut between graphemes, so that a
//! letter keeps its accents and vowel signs.

use unicode_segmentation::UnicodeSegmentation;

use super::direction::{carry_isolates_over, ellipsis_for};

/// The share of a shortened text's room that its start may take.
const HEAD_SHARE: f64 = 0.65;
/// Allows for rounding where a width was worked out from the same text, in ems.
const SLACK: f64 = 1e-6;

/// The text within `ems`. It loses its middle, since names tend to differ at their ends.
pub fn shortened(text: &str, ems: f64, width: impl Fn(&str) -> f64) -> String {
    if width(text) <= ems + SLACK {
        return text.to_owned();
    }
    let offsets = grapheme_offsets(text);
    let graphemes = offsets.len() - 1;
    let head_of = |count: usize| &text[..offsets[count]];
    let head_room = (ems - width("…")) * HEAD_SHARE;
    let head_count = most_that_fit(graphemes, |count| width(head_of(count)) <= head_room);
    let with_tail = |count: usize| {
        let head = head_of(head_count);
        let (removed, tail) = text.split_at(offsets[graphemes - count]);
        [head, &ellipsis_for(&removed[head.len()..]), tail].concat()
    };
    let fits = |count| width(&with_tail(count)) <= ems;
    with_tail(most_that_fit(graphemes - head_count, fits))
}

/// The whole text in lines of at most `ems`, broken at spaces where it has any. If that would take
/// more than `most_lines`, the last line holds all the rest.
pub fn wrapped(
    text: &str,
    ems: f64,
    most_lines: usize,
    width: impl Fn(&str) -> f64,
) -> Vec<String> {
    let text = text.trim();
    let fits = |line: &str| width(line) <= ems + SLACK;
    if !text.is_empty() && fits(text) {
        return vec![text.to_owned()];
    }
    let offsets = grapheme_offsets(text);
    let mut lines = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let ends = &offsets[offsets.partition_point(|&offset| offset <= start)..];
        let count = most_that_fit(ends.len(), |count| fits(&text[start..ends[count - 1]]));
        let (fitting, beyond) = rest.split_at(ends[count.saturating_sub(1)] - start);
        let line = if lines.len() + 1 == most_lines {
            rest
        } else if beyond.is_empty() || beyond.starts_with(' ') {
            fitting
        } else {
            fitting.rsplit_once(' ').map_or(fitting, |(words, _)| words)
        };
        lines.push(line.to_owned());
        rest = rest[line.len()..].trim_start();
    }
    carry_isolates_over(&mut lines);
    lines
}

/// The text as two lines, broken at the space nearest its middle.
pub fn halves(text: &str) -> Option<[String; 2]> {
    let spaces = text.match_indices(' ').map(|(offset, _)| offset);
    let space = spaces.min_by_key(|space| space.abs_diff(text.len() / 2))?;
    let mut lines = [&text[..space], &text[space + 1..]].map(String::from);
    carry_isolates_over(&mut lines);
    Some(lines)
}

/// Where each grapheme starts, and then where the text ends.
fn grapheme_offsets(text: &str) -> Vec<usize> {
    let starts = text.grapheme_indices(true).map(|(start, _)| start);
    starts.chain([text.len()]).collect()
}

/// The largest count from 1 to `most` that fits, or else 0. Small counts are tried first, so that a
/// line of a very long text takes no more work than a line of a short one.
fn most_that_fit(most: usize, fits: impl Fn(usize) -> bool) -> usize {
    let mut fitting = 0;
    let mut too_many = most + 1;
    while too_many - fitting > 1 {
        let count = usize::midpoint(fitting, too_many).min(2 * fitting + 16);
        if fits(count) {
            fitting = count;
        } else {
            too_many = count;
        }
    }
    fitting
}

#[cfg(test)]
mod tests {
    use unicode_bidi::format_chars::{PDI, RLI};

    use super::*;
    use crate::text::{isolated, typeset};

    /// Gives each visible letter one em.
    fn letters(text: &str) -> f64 {
        unicode_width::UnicodeWidthStr::width(text) as f64
    }

    #[test]
    fn wrapping_loses_no_letter_and_keeps_to_its_width() {
        let lines = wrapped(" Left side of Wwwwwwwwwwwww é", 9.0, 9, letters);
        assert_eq!(lines, ["Left side", "of", "Wwwwwwwww", "wwww é"]);
        assert_eq!(wrapped("abcdefg hi", 3.0, 2, letters), ["abc", "defg hi"]);
        assert_eq!(wrapped("ab", 0.1, 9, letters), ["a", "b"]);
        assert!(wrapped(" ", 9.0, 9, letters).is_empty());
    }

    #[test]
    fn each_line_of_a_name_keeps_the_direction_of_the_name() {
        let name = isolated("דלת ימין MDF 18");
        let expected = [format!("{RLI}דלת ימין{PDI}"), format!("{RLI}MDF 18{PDI}")];
        assert_eq!(wrapped(&name, 9.0, 9, letters), expected);
        assert_eq!(halves(&name), Some(expected));
    }

    #[test]
    fn a_shortened_name_stays_in_its_isolate() {
        let line = format!("Stock: {} (2)", isolated("אבגדהוזחטי"));
        assert_eq!(shortened(&line, 4.0, letters), format!("S{RLI}…{PDI}2)"));
        assert_eq!(
            shortened(&line, 17.0, letters),
            format!("Stock: {RLI}אבג…טי{PDI} (2)")
        );
    }

    #[test]
    fn a_letter_is_not_parted_from_its_accent() {
        let short = shortened(&"e\u{301}".repeat(9), 5.0, letters);
        assert_eq!(short, "e\u{301}e\u{301}…e\u{301}e\u{301}");
    }

    #[test]
    fn arabic_fits_although_its_letters_widen_where_it_is_cut() {
        let name = isolated("تثبيتبتثبيتبتثبيتبتثبيتبتثبيت");
        for tenths in 30..90 {
            let ems = f64::from(tenths) / 10.0;
            assert!(typeset::width(&typeset::shortened(&name, ems)) <= ems);
        }
    }
}
