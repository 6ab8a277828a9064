//! Keeps users' text from being changed by a spreadsheet that opens a CSV file, and undoes that on
//! reading.

/// The characters at which a spreadsheet may start a new cell in the middle of one of ours. One
/// that splits on semicolons ignores our quotes, so the text after these needs guarding too.
const BREAKS: [char; 3] = [';', '\n', '\t'];
const FORMULA_SIGNS: [char; 10] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '\t', '\r'];

/// The text with an apostrophe before whatever a spreadsheet would run as a formula, or turn into a
/// number or a date.
pub fn guard_cell(text: &str) -> String {
    if is_changed_value(text) {
        return format!("'{text}");
    }
    let guard = |stretch: &str| {
        if is_formula(stretch) {
            format!("'{stretch}")
        } else {
            stretch.to_owned()
        }
    };
    text.split_inclusive(BREAKS).map(guard).collect()
}

/// The text before [`guard_cell`].
pub fn unguard_cell(text: &str) -> String {
    if let Some(value) = text
        .strip_prefix('\'')
        .filter(|value| is_changed_value(value))
    {
        return value.to_owned();
    }
    text.split_inclusive(BREAKS)
        .map(|stretch| {
            stretch
                .strip_prefix('\'')
                .filter(|rest| is_formula(rest))
                .unwrap_or(stretch)
        })
        .collect()
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches([' ', '\'', '"'])
        .starts_with(FORMULA_SIGNS)
}

/// Whether a spreadsheet would show the text otherwise than it was written, as with `007`, `3/4`,
/// `1.10` or `1e3`. A plain whole number comes back as it was.
fn is_changed_value(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    let is_numeric = text.contains(|sign: char| sign.is_ascii_digit())
        && text
            .chars()
            .all(|sign| sign.is_ascii_digit() || " .,/-:%eE".contains(sign))
        && !text.starts_with(['e', 'E']);
    let is_plain = text.len() < 12
        && text
            .parse::<u64>()
            .is_ok_and(|number| number.to_string() == text);
    is_numeric && !is_plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_read_back() {
        let guarded = [
            ("=1+1", "'=1+1"),
            ("＝1", "'＝1"),
            ("Tür;=1+1;", "Tür;'=1+1;"),
            ("007", "'007"),
            ("3/4", "'3/4"),
            ("'=A", "''=A"),
        ];
        let plain = ["Side", "12", "E1", "'tis", "a;b"].map(|text| (text, text));
        for (text, cell) in guarded.into_iter().chain(plain) {
            assert_eq!(
                (guard_cell(text).as_str(), unguard_cell(cell).as_str()),
                (cell, text)
            );
        }
    }
}
