//! Numbers, sizes and users' text, as the outputs show them.

pub mod decimal;
mod direction;
pub mod fitting;
pub mod measure;
pub mod typeset;
mod users;

pub use direction::{isolated, with_quotes_isolated};
pub use users::users_texts;

/// `1 sheet`, `2 sheets`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text on one line, without the characters that XML and DXF forbid.
pub fn one_line(text: &str) -> String {
    let breaks = |character: char| {
        character.is_control()
            || matches!(character, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.to_owned();
    }
    let mut line = String::with_capacity(text.len());
    for stretch in text.split(breaks).filter(|stretch| !stretch.is_empty()) {
        if !line.is_empty() {
            line.push(' ');
        }
        line.push_str(stretch);
    }
    line
}

/// Appends one line of text as the content of an SVG or HTML element.
pub fn push_escaped(markup: &mut String, line: &str) {
    if line.bytes().any(|byte| matches!(byte, b'&' | b'<' | b'>')) {
        markup.push_str(&svg::node::Text::new(line).to_string());
    } else {
        markup.push_str(line);
    }
}
