//! Turns many warnings into few: alike ones are folded into one, and the weightiest come first.

use std::collections::{HashMap, HashSet};

use super::{Diagnostic, Kind, Remedy, Setting};

/// Warnings that differ in their figures or names are folded once there are this many.
const FEWEST_FOLDED: usize = 3;
/// How many of the folded warnings the remaining one names.
const MOST_NAMED: usize = 4;

/// The warnings as people should see them.
///
/// They are sorted by kind, starting with the kinds that change what is cut. A warning that is
/// repeated stands once. Warnings that differ only in their place, their figures or the names that
/// they quote are folded into the first of them, which keeps the others in [`Diagnostic::alike`].
/// Warnings that are already grouped may be passed again, together with new ones.
#[doc(hidden)]
pub fn grouped(warnings: impl IntoIterator<Item = Diagnostic>) -> Vec<Diagnostic> {
    let mut groups: Vec<Vec<Diagnostic>> = Vec::new();
    let mut group_of_wording = HashMap::new();
    let mut seen = HashSet::new();
    for warning in warnings.into_iter().flat_map(unfolded) {
        if !seen.insert(warning.to_string()) {
            continue;
        }
        let group = *group_of_wording
            .entry((warning.kind, wording(&warning)))
            .or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(warning);
    }
    let mut warnings: Vec<_> = groups.into_iter().flat_map(folded).collect();
    warnings.sort_by_key(|warning| rank(warning.kind));
    warnings
}

/// Wrong sizes come first, then wrong or missing parts, and last what leaves the cut as it is.
fn rank(kind: Kind) -> u8 {
    match kind {
        Kind::Unit => 0,
        Kind::Column => 1,
        Kind::Cell => 2,
        Kind::Outline => 3,
        Kind::Role => 4,
        Kind::SkippedRow => 5,
        Kind::LeftOut => 6,
        Kind::File => 7,
        Kind::Limit => 8,
        Kind::Plan => 9,
        Kind::Setting => 10,
        Kind::Output => 11,
        Kind::Encoding => 12,
    }
}

/// A warning and those that are folded into it, each on its own.
#[doc(hidden)]
pub fn unfolded(mut warning: Diagnostic) -> Vec<Diagnostic> {
    let mut all = std::mem::take(&mut warning.alike);
    all.insert(0, warning);
    all
}

fn folded(mut group: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let says_the_same = |warning: &Diagnostic| {
        warning.cause == group[0].cause && warning.remedies == group[0].remedies
    };
    if group.len() >= FEWEST_FOLDED || group.iter().all(says_the_same) {
        group[0].alike = group.split_off(1);
    }
    group
}

/// What a warning says, without its figures and quoted names. Two warnings with one wording are
/// alike. A remedy that names a column counts in full, since each column needs its own.
fn wording(warning: &Diagnostic) -> String {
    let mut wording = split_details(&warning.cause).0;
    for remedy in &warning.remedies {
        let text = remedy.to_string();
        match remedy {
            Remedy::Set {
                setting: Setting::Column(..),
                ..
            } => wording += &text,
            _ => wording += &split_details(&text).0,
        }
    }
    wording
}

/// Splits a text into its fixed words and its details: quoted names, positions and numbers.
fn split_details(text: &str) -> (String, Vec<&str>) {
    let mut words = String::new();
    let mut details = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = detail_length(rest);
        if length == 0 {
            // Without the letter s, "1 hole" and "2 holes" have the same words.
            words.extend(Some(first).filter(|&letter| letter.is_alphabetic() && letter != 's'));
            rest = &rest[first.len_utf8()..];
        } else {
            details.push(&rest[..length]);
            rest = &rest[length..];
        }
    }
    (words, details)
}

/// The length in bytes of the detail with which a text starts, or 0 if it starts with none.
fn detail_length(text: &str) -> usize {
    if let Some(inside) = text.strip_prefix('"') {
        return inside.find('"').map_or(0, |end| end + 2);
    }
    if let Some(inside) = text.strip_prefix('(') {
        let rest = inside.trim_start_matches(|sign| "0123456789.-, ".contains(sign));
        let is_position = rest.starts_with(')');
        return if is_position {
            text.len() - rest.len() + 1
        } else {
            0
        };
    }
    if !text.starts_with(|sign: char| sign.is_ascii_digit()) {
        return 0;
    }
    let rest = text.trim_start_matches(|sign| "0123456789.".contains(sign));
    text.len() - rest.len()
}

/// What a warning says of those that are folded into it: ` (likewise b.dxf, c.dxf and 9 more)`.
pub(super) fn mention_of_alike(warning: &Diagnostic) -> String {
    if warning.alike.is_empty() {
        return String::new();
    }
    let mut names = Vec::new();
    for name in warning
        .alike
        .iter()
        .filter_map(|other| difference(warning, other))
    {
        if names.len() == MOST_NAMED {
            break;
        }
        if !names.contains(&name) {
            names.push(name);
        }
    }
    match (names.len(), warning.alike.len() - names.len()) {
        (0, more) => format!(" (and {more} more like it)"),
        (_, 0) => format!(" (likewise {})", names.join(", ")),
        (_, more) => format!(" (likewise {} and {more} more)", names.join(", ")),
    }
}

/// What tells a folded warning from the first: its file, or else a name or a position in its cause.
fn difference<'a>(first: &Diagnostic, other: &'a Diagnostic) -> Option<&'a str> {
    if other.place.file != first.place.file {
        return other.place.file.as_deref();
    }
    let known = split_details(&first.cause).1;
    let details = split_details(&other.cause).1;
    details
        .into_iter()
        .find(|detail| detail.starts_with(['"', '(']) && !known.contains(detail))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    fn lines(warnings: impl IntoIterator<Item = Diagnostic>) -> Vec<String> {
        grouped(warnings).iter().map(ToString::to_string).collect()
    }

    fn no_unit(number: usize) -> Diagnostic {
        Diagnostic::new(Kind::Unit, "it states no unit")
            .in_file(format!("{number}.dxf"))
            .advice("check its size")
    }

    #[test]
    fn what_changes_the_cut_comes_first_and_stands_once() {
        let encoding = Diagnostic::new(Kind::Encoding, "the encoding is a guess");
        let skipped = Diagnostic::new(Kind::SkippedRow, "a row was skipped");
        assert_eq!(
            lines([encoding, skipped.clone(), no_unit(1), skipped]),
            [
                "1.dxf: it states no unit; check its size",
                "a row was skipped",
                "the encoding is a guess"
            ]
        );
    }

    #[test]
    fn one_warning_of_many_files_is_one_line_that_keeps_them_all() {
        let warnings = grouped((1..=50).map(no_unit));
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].alike.len(), 49);
        assert_eq!(
            warnings[0].to_string(),
            "1.dxf: it states no unit (likewise 2.dxf, 3.dxf, 4.dxf, 5.dxf and 45 more); \
             check its size"
        );
    }

    #[test]
    fn grouping_again_takes_in_new_warnings() {
        let mut warnings = grouped((1..=3).map(no_unit));
        warnings.extend((3..=4).map(no_unit));
        assert_eq!(grouped(warnings), grouped((1..=4).map(no_unit)));
    }

    #[test]
    fn three_warnings_that_differ_in_details_are_folded_and_two_are_not() {
        let causes = [
            "\"Lid\" has 1 hole at (0, 0)",
            "\"Base\" has 2 holes at (4.5, -3)",
            "\"Lid\" has 3 holes at (7, 1)",
        ];
        let warnings = causes.map(|cause| Diagnostic::new(Kind::Output, cause));
        assert_eq!(lines(warnings[..2].to_vec()), causes[..2]);
        assert_eq!(
            lines(warnings),
            ["\"Lid\" has 1 hole at (0, 0) (likewise \"Base\", (7, 1))"]
        );
    }

    #[test]
    fn each_column_keeps_its_own_remedy() {
        let unread = |number: usize| {
            let setting = Setting::Column(Field::Material, Some(number.to_string()));
            Diagnostic::new(Kind::Column, format!("column {number} is not read"))
                .remedy(setting, "reads it")
        };
        assert_eq!(grouped((5..9).map(unread)).len(), 4);
    }
}
