//! The grain, where a header, a phrase or a letter states it.

use cutmap_core::Grain;

use crate::*;

fn grains(reading: &Reading) -> Vec<Grain> {
    reading.parts.iter().map(|part| part.grain()).collect()
}

#[test]
fn a_header_may_say_which_side_follows_the_grain() {
    let headers = [
        ("Length (with the grain);Width", Grain::Length),
        ("Länge (in Faserrichtung);Breite", Grain::Length),
        ("Length;Width (across grain)", Grain::Length),
        ("Width;Height (grain)", Grain::Width),
        ("Size (along grain);Size (across grain)", Grain::Length),
        ("Length;Width", Grain::AsStock),
    ];
    for (header, grain) in headers {
        let reading = read(format!("{header}\n300;800\n"));
        assert_eq!(figures(&reading), [(300.0, 800.0, 1)], "{header}");
        assert_eq!(grains(&reading), [grain], "{header}");
        assert_eq!(reading.warnings, [""; 0], "{header}");
    }
}

#[test]
fn a_cell_wins_over_the_grain_in_the_header() {
    let reading = read("Length (grain),Width,Rotate\n800,300,yes\n800,300,\n");
    assert_eq!(grains(&reading), [Grain::Free, Grain::Length]);
}

#[test]
fn a_phrase_names_its_side_in_any_grammatical_case() {
    let phrases = [
        ("wzdłuż szerokości", Grain::Width),
        ("вдоль длины", Grain::Length),
        ("dans le sens de la largeur", Grain::Width),
        ("parallel to the long edge; best face up", Grain::Length),
        ("across the length", Grain::Width),
    ];
    for (phrase, grain) in phrases {
        let reading = read(format!("Length,Width,Grain\n800,300,{phrase}\n"));
        assert_eq!(grains(&reading), [grain], "{phrase}");
        assert_eq!(reading.warnings, [""; 0], "{phrase}");
    }
}

#[test]
fn a_remark_on_the_grain_keeps_the_length_along_it_aloud() {
    let reading = read("Length,Width,Grain\n800,300,best face up\n800,300,width\n");
    assert_eq!(grains(&reading), [Grain::Length, Grain::Width]);
    assert_warns(&reading, &["line 2", "best face up", "along \"Length\""]);
}

#[test]
fn a_letter_may_be_repeated_for_each_piece() {
    let list = "Length;Width;Qty;Rotation;Banding\n800;300;2;L,L;N,N\n800;300;1;W;N\n";
    let reading = read(list);
    assert_eq!(grains(&reading), [Grain::Length, Grain::Width]);
    assert_eq!(reading.warnings, [""; 0]);
    assert_says(&refusal(list.replace("L,L", "L,W")), &["line 2", "L,W"]);
}

#[test]
fn an_unknown_word_among_known_ones_gets_the_safest_reading_aloud() {
    let reading = read("Length,Width,Grain\n800,300,width\n800,300,zq\n");
    assert_eq!(grains(&reading), [Grain::Width, Grain::Length]);
    assert_warns(&reading, &["line 3", "\"zq\""]);
    let reading = read("Length,Width,Rotation\n800,300,free\n800,300,zq\n");
    assert_eq!(reading.parts[0].rotation(), None);
    assert_eq!(
        reading.parts[1].rotation(),
        Some(cutmap_core::Rotation::Fixed)
    );
    assert_warns(&reading, &["line 3", "does not turn"]);
}

#[test]
fn unread_directions_are_named_also_beside_a_rotation() {
    let reading = read("Length,Width,Rotate,Pattern\n800,300,yes,width\n800,300,yes,none\n");
    assert_warns(&reading, &["--column grain=4"]);
}
