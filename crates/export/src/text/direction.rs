//! Keeps right-to-left names apart from the text around them.
//!
//! Left alone, the Unicode bidirectional algorithm draws the numbers that follow a Hebrew or Arabic
//! name into that name, so that `800 × 300` shows as `300 × 800`. Each such name is therefore put
//! in an isolate: a pair of invisible characters, which browsers, SVG viewers and our PDFs obey.

use unicode_bidi::format_chars::{LRI, PDI, RLI};
use unicode_bidi::{BidiClass, Direction, bidi_class, get_base_direction};

use super::one_line;

/// A user's text on one line, in an isolate if it could change the order of its surroundings.
///
/// The isolate has the direction of the text's first letter, as in a spreadsheet's cell. That
/// direction is stated, so that it holds when the text is shortened or broken into lines.
pub fn isolated(text: &str) -> String {
    let line = one_line(text);
    if line.is_ascii() || !line.chars().any(disturbs_order) {
        return line;
    }
    // Isolates of the user's own could end ours too early.
    let line = line.replace(is_isolate_mark, "");
    let opening = match get_base_direction(line.as_str()) {
        Direction::Rtl => RLI,
        Direction::Ltr | Direction::Mixed => LRI,
    };
    format!("{opening}{line}{PDI}")
}

/// A message on one line, with each of the names that it quotes isolated.
pub fn with_quotes_isolated(message: &str) -> String {
    let message = one_line(message);
    let mut is_escaped = false;
    let is_quotation_mark = |character| {
        let is_mark = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_mark
    };
    let mut stretches: Vec<_> = message.split(is_quotation_mark).map(String::from).collect();
    for quoted in stretches.iter_mut().skip(1).step_by(2) {
        *quoted = isolated(quoted);
    }
    stretches.join("\"")
}

/// Ends an isolate that is still open at the end of a line, and opens it again on the next line.
pub fn carry_isolates_over(lines: &mut [String]) {
    let mut open = None;
    for line in lines {
        if let Some(opening) = open {
            line.insert(0, opening);
        }
        let last_mark = line.chars().rfind(|&mark| is_isolate_mark(mark));
        open = last_mark.filter(|&mark| mark != PDI);
        line.extend(open.map(|_| PDI));
    }
}

/// What stands for a stretch that is cut out of a line: an ellipsis, with the isolates that start
/// or end in that stretch.
pub fn ellipsis_for(removed: &str) -> String {
    let mut ellipsis: String = removed.matches(is_isolate_mark).collect();
    let opening = ellipsis.chars().next().filter(|&mark| mark != PDI);
    ellipsis.insert(opening.map_or(0, char::len_utf8), '…');
    ellipsis
}

fn is_isolate_mark(character: char) -> bool {
    (LRI..=PDI).contains(&character)
}

/// Whether a character runs from the right, or is one that sets the direction of others.
fn disturbs_order(character: char) -> bool {
    use BidiClass::{AL, AN, LRE, LRO, R, RLE, RLO};
    matches!(bidi_class(character), R | AL | AN | LRE | LRO | RLE | RLO)
        || is_isolate_mark(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_text_that_can_reorder_its_line_is_isolated() {
        assert_eq!(isolated("Côté 棚板"), "Côté 棚板");
        assert_eq!(isolated("120 מדף"), format!("{RLI}120 מדף{PDI}"));
        assert_eq!(isolated("Door باب"), format!("{LRI}Door باب{PDI}"));
        assert_eq!(isolated("a\u{202e}b"), format!("{LRI}a\u{202e}b{PDI}"));
        assert_eq!(isolated(&format!("{PDI}מדף")), format!("{RLI}מדף{PDI}"));
    }

    #[test]
    fn a_quoted_name_is_isolated_with_the_quotation_marks_inside_it() {
        assert_eq!(
            with_quotes_isolated(r#""מדף מ\"מ" 3 and "Side" fit"#),
            format!(r#""{RLI}מדף מ\"מ{PDI}" 3 and "Side" fit"#)
        );
    }
}
