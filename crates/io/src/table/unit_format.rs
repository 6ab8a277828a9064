//! Finds the unit that a spreadsheet shows after a number, such as the `cm` of the format `0.0
//! "cm"`.

use crate::value::Scale;

/// The unit of an XLSX format code. A code that scales the number or splits it among literals gives
/// none.
pub fn of_code(code: &str) -> Option<Scale> {
    let mut suffix = String::new();
    let mut has_digits = false;
    let mut signs = code.chars();
    while let Some(sign) = signs.next() {
        match sign {
            ';' => break,
            '"' => suffix.extend(signs.by_ref().take_while(|&sign| sign != '"')),
            '\\' => suffix.extend(signs.next()),
            '_' | '*' => _ = signs.next(),
            '[' => _ = signs.find(|&sign| sign == ']'),
            'G' if signs.as_str().starts_with("eneral") => {
                signs.nth(5);
                has_digits = true;
            }
            '0'..='9' | '#' | '?' => {
                if has_digits && !suffix.trim_matches([' ', ',', '.', '/', '-']).is_empty() {
                    return None;
                }
                suffix.clear();
                has_digits = true;
            }
            other => suffix.push(other),
        }
    }
    // A comma after the digits divides by a thousand.
    if suffix.starts_with(',') || suffix.contains('%') {
        None
    } else {
        of_suffix(&suffix)
    }
}

/// The unit in the text after a number, if that text is nothing but a unit of length.
pub fn of_suffix(suffix: &str) -> Option<Scale> {
    Scale::named(suffix.trim()).filter(|_| !suffix.contains(['/', '²', '³']))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_plain_unit_counts() {
        let symbol = |code| super::of_code(code).map(|scale| scale.symbol);
        let units = [
            (r#"# ??/16\""#, "in"),
            (r#"#,##0.0\ "cm";[Red]-0"#, "cm"),
            (r"0\ \m\m_)", "mm"),
            (r#"General" m""#, "m"),
        ];
        for (code, expected) in units {
            assert_eq!(symbol(code), Some(expected), "{code}");
        }
        for code in [
            "General",
            "0.00",
            r#"0.000,"m""#,
            r#"0.0 "m²""#,
            r#"0 "pcs""#,
            r#"0"ft"00"in""#,
            r#"0 "€/m""#,
        ] {
            assert_eq!(symbol(code), None, "{code}");
        }
    }
}
