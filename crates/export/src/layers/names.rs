//! Layer names that R12 allows.

/// R12 allows a layer's name this many characters.
const LONGEST_NAME: usize = 31;

/// A name within R12's `A-Z0-9$_-`. Other scripts are transliterated, and each run of other signs
/// becomes one `_`.
pub fn valid_name(name: &str) -> String {
    let capitals = deunicode::deunicode(name).to_ascii_uppercase();
    let words = capitals.split(|sign: char| !sign.is_ascii_alphanumeric() && !"$_-".contains(sign));
    let name = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    if name.is_empty() {
        "LAYER".to_owned()
    } else {
        name
    }
}

/// Appends an ending to an ASCII name, shortening the name to keep within R12's limit. It is
/// shortened in the middle, since long names tend to differ at the end.
pub fn with_ending(name: &str, ending: &str) -> String {
    let room = LONGEST_NAME - ending.len();
    if name.len() <= room {
        return format!("{name}{ending}");
    }
    let tail = room / 3;
    format!(
        "{}-{}{ending}",
        &name[..room - tail - 1],
        &name[name.len() - tail..]
    )
}
