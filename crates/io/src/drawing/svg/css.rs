//! Splits CSS into rules and declarations. `simplecss` matches the selectors, but its own parser
//! stops at the first declaration that it does not know, and drops rules without saying so.

use simplecss::Selector;

/// The properties that decide whether and how a shape is cut.
const BEARING_ON_CUTS: &str = "fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-dasharray \
    color display visibility opacity transform d r rx ry cx cy x y width height";

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

pub struct StyleRule<'a> {
    pub selector: Selector<'a>,
    pub declarations: Vec<Declaration<'a>>,
}

#[derive(Default)]
pub struct StyleSheet<'a> {
    /// The least specific first, and otherwise in the order of the file.
    pub rules: Vec<StyleRule<'a>>,
    /// The selectors and at-rules that are not followed, and that may change a shape.
    pub unfollowed: Vec<&'a str>,
}

impl<'a> StyleSheet<'a> {
    pub fn new(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut sheet = Self::default();
        for text in texts {
            sheet.add(text);
        }
        sheet
            .rules
            .sort_by_cached_key(|rule| rule.selector.specificity());
        sheet
    }

    fn add(&mut self, mut text: &'a str) {
        while let Some(end) = find_outside(text, b"{;") {
            let head = trimmed(&text[..end]);
            let has_block = text.as_bytes()[end] == b'{';
            text = &text[end + 1..];
            if !has_block {
                self.unfollowed
                    .extend(head.starts_with("@import").then_some(head));
                continue;
            }
            let end = find_outside(text, b"}").unwrap_or(text.len());
            self.add_rule(head, &text[..end]);
            text = text.get(end + 1..).unwrap_or_default();
        }
    }

    fn add_rule(&mut self, head: &'a str, block: &'a str) {
        if head.starts_with('@') {
            // Only a block of further rules can style a shape, and paper is never dark.
            if block.contains('{') && !head.contains("dark") && !head.contains("keyframes") {
                self.unfollowed.push(head);
            }
            return;
        }
        let declarations = declarations(block);
        let bears_on_cuts = |declaration: &Declaration| {
            BEARING_ON_CUTS
                .split_whitespace()
                .any(|name| name.eq_ignore_ascii_case(declaration.name))
        };
        if block.contains('{') {
            self.unfollowed.push(head);
        }
        for text in split_outside(head, b',').map(trimmed) {
            match Selector::parse(if text == ":root" { "svg" } else { text }) {
                Some(selector) => self.rules.push(StyleRule {
                    selector,
                    declarations: declarations.clone(),
                }),
                None if declarations.iter().any(bears_on_cuts) => self.unfollowed.push(text),
                None => {}
            }
        }
    }
}

/// The declarations of a rule's block, or of a `style` attribute.
pub fn declarations(text: &str) -> Vec<Declaration<'_>> {
    let mut declarations = Vec::new();
    for (name, value) in split_outside(text, b';').filter_map(|text| trimmed(text).split_once(':'))
    {
        let flagged = value
            .rsplit_once('!')
            .filter(|(_, flag)| flag.trim().eq_ignore_ascii_case("important"));
        declarations.push(Declaration {
            name: trimmed(name),
            value: trimmed(flagged.map_or(value, |(value, _)| value)),
            is_important: flagged.is_some(),
        });
    }
    declarations
}

/// Where one of some signs first stands outside all quotes, brackets and comments.
fn find_outside(text: &str, signs: &[u8]) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0usize;
    let mut index = 0;
    while let Some(&byte) = bytes.get(index) {
        match byte {
            _ if depth == 0 && signs.contains(&byte) => return Some(index),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'\\' => index += 1,
            // A quote that is never closed is taken for an apostrophe.
            b'"' | b'\'' => {
                index += text[index + 1..]
                    .find(char::from(byte))
                    .map_or(0, |length| length + 1)
            }
            b'/' if bytes.get(index + 1) == Some(&b'*') => {
                index += text[index + 2..].find("*/")? + 3
            }
            _ => {}
        }
        index += 1;
    }
    None
}

fn split_outside(text: &str, sign: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find_outside(text, &[sign]);
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}

/// The text without the spaces and comments at its ends.
fn trimmed(text: &str) -> &str {
    let mut text = text.trim();
    while let Some((_, rest)) = text
        .strip_prefix("/*")
        .and_then(|rest| rest.split_once("*/"))
    {
        text = rest.trim_start();
    }
    while let Some((rest, _)) = text
        .strip_suffix("*/")
        .and_then(|rest| rest.rsplit_once("/*"))
    {
        text = rest.trim_end();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_declaration_hides_those_after_it() {
        let text =
            "--x:1; /* a;b */ font-family:'A;B' ; fill:url(data:a;b);;é; stroke : red ! important";
        let found: Vec<_> = declarations(text)
            .iter()
            .map(|found| (found.name, found.value, found.is_important))
            .collect();
        let expected = [
            ("--x", "1", false),
            ("font-family", "'A;B'", false),
            ("fill", "url(data:a;b)", false),
            ("stroke", "red", true),
        ];
        assert_eq!(found, expected);
    }

    #[test]
    fn only_rules_that_may_change_a_shape_are_reported() {
        let text = "@font-face{font-family:A} @import 'a.css'; a ~ b, .c {stroke:red} p::before{cursor:help} @media print{.c{fill:red}}";
        let sheet = StyleSheet::new([text].into_iter());
        assert_eq!(
            sheet.unfollowed,
            ["@import 'a.css'", "a ~ b", "@media print"]
        );
        assert_eq!(sheet.rules.len(), 1);
    }
}
