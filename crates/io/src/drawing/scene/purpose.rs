//! What a layer's name says.

/// What a layer's name says that it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    Unknown,
    Annotation,
    Bend,
    /// Work that does not go through the material.
    Surface,
    Frame,
    /// Lettering, or what the user has named as markings. Unlike a pocket, it is never a hole.
    Marking,
}

impl Purpose {
    /// Words that a name may hold. One that ends in `*` may go on.
    const WORDS: [(Self, &str); 5] = [
        (
            Self::Annotation,
            "defpoints dim dims dimension* bemassung* bemaßung* masslinie* centerline* centreline* mittellinie*",
        ),
        (Self::Bend, "bend* fold folds folding crease* biege* pliage"),
        (
            Self::Surface,
            "engrav* etch* mark marks marking* score* scoring scribe* pocket* gravur* gravi* grabado* raster",
        ),
        (
            Self::Frame,
            "frame border* title* sheet sheets stock bed rahmen schriftfeld cartouche",
        ),
        (
            Self::Marking,
            "text texts texte texto txt textlayer label labels labellayer lettering beschriftung*",
        ),
    ];

    pub fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |pattern: &str| {
            let mut words = name.split(|character: char| !character.is_alphabetic());
            words.any(|word| {
                pattern
                    .strip_suffix('*')
                    .map_or(word == pattern, |stem| word.starts_with(stem))
            })
        };
        Self::WORDS
            .into_iter()
            .find(|(_, words)| words.split(' ').any(has))
            .map_or(Self::Unknown, |(purpose, _)| purpose)
    }
}
