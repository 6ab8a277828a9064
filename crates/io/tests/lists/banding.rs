use cutmap_core::{Length, Part, Size};
use cutmap_io::{ReadOptions, Sizes};

use crate::{assert_says, assert_warns, figures, options, read, try_read};

const DOOR: &str =
    "name,length,width,edge_front,edge_back,edge_left,edge_right\nDoor,700,400,2,2,1,\n";

fn finished() -> ReadOptions {
    options(|options| options.sizes = Some(Sizes::Finished))
}

/// The initials of the banded edges.
fn edges(part: &Part) -> String {
    part.bands()
        .iter()
        .filter_map(|(edge, _)| edge.name().chars().next())
        .collect()
}

#[test]
fn sizes_are_cut_as_listed_with_one_warning_that_names_the_flag() {
    let reading = read(format!("{DOOR}Shelf,500,300,2,,,\n"));
    assert_eq!(figures(&reading), [(700.0, 400.0, 1), (500.0, 300.0, 1)]);
    assert_eq!(
        reading.parts[0].finished(),
        Some(Size::from_mm(701.0, 404.0))
    );
    assert_eq!(reading.warnings.len(), 1);
    assert_warns(&reading, &["--sizes finished"]);
    assert!(
        try_read(DOOR, &options(|options| options.sizes = Some(Sizes::Cut)))
            .unwrap()
            .warnings
            .is_empty()
    );
}

#[test]
fn a_finished_size_loses_its_bands_and_gains_the_allowances() {
    assert_eq!(
        figures(&try_read(DOOR, &finished()).unwrap()),
        [(699.0, 396.0, 1)]
    );
    let mut options = finished();
    options.premill = Length::from_mm(0.5);
    options.oversize = Length::from_mm(10.0);
    let reading = try_read(DOOR, &options).unwrap();
    assert_eq!(figures(&reading), [(709.5, 407.0, 1)]);
    assert_eq!(
        reading.parts[0].finished(),
        Some(Size::from_mm(700.0, 400.0))
    );
}

#[test]
fn a_parts_own_oversize_wins() {
    let reading = try_read(
        "length,width,oversize\n100,50,4\n100,50,\n",
        &options(|options| options.oversize = Length::from_mm(10.0)),
    );
    assert_eq!(
        figures(&reading.unwrap()),
        [(104.0, 54.0, 1), (110.0, 60.0, 1)]
    );
}

#[test]
fn raw_sizes_are_never_reduced_again() {
    for header in [
        "Raw length,Raw width",
        "Cut length,Cut width",
        "Net length,Net width",
    ] {
        let reading = try_read(format!("{header},edge_front\n700,400,2\n"), &finished()).unwrap();
        assert_eq!(figures(&reading), [(700.0, 400.0, 1)], "{header}");
    }
}

#[test]
fn an_unknown_thickness_is_never_guessed() {
    let list = "length,width,edge_front\n700,400,Oak U702\n";
    assert_says(
        &try_read(list, &finished()).unwrap_err().to_string(),
        &["line 2", "--band-thickness"],
    );
    assert_eq!(read(list).parts[0].finished(), None);
    let mut options = finished();
    options.band_thickness = Some(Length::from_mm(0.8));
    assert_eq!(
        figures(&try_read(list, &options).unwrap()),
        [(700.0, 399.2, 1)]
    );
}

#[test]
fn a_thickness_is_found_in_a_bands_name() {
    let names = [
        ("Oak (1 mm x 22 mm)", Some(1.0)),
        ("ABS 22x0.8", Some(0.8)),
        ("2MM-494", Some(2.0)),
        ("White 22 mm", None),
        ("H3 oak", None),
    ];
    for (name, thickness) in names {
        let reading = read(format!("length,width,edge_front\n700,400,{name}\n"));
        let (_, band) = &reading.parts[0].bands()[0];
        assert_eq!(
            (band.name.as_deref(), band.thickness.map(Length::mm)),
            (Some(name), thickness)
        );
    }
}

#[test]
fn one_cell_can_hold_all_edges() {
    for (cell, expected) in [
        ("1W-2L", "fbl"),
        ("all", "fblr"),
        ("long", "fb"),
        ("front + left", "fl"),
        ("2S", "lr"),
        ("none", ""),
    ] {
        assert_eq!(
            edges(&read(format!("length,width,banding\n700,400,{cell}\n")).parts[0]),
            expected,
            "{cell}"
        );
    }
    assert_warns(
        &read("length,width,banding\n700,400,see drawing\n"),
        &["no band was read", "see drawing"],
    );
}

#[test]
fn edge_columns_are_known_in_several_languages() {
    let headers = [
        "Length;Width;Edge Length 1;Edge Length 2;Edge Width 1;Edge Width 2",
        "Länge;Breite;Kante vorne;Kante hinten;Kante links;Kante rechts",
        "Longueur;Largeur;Chant avant;Chant arrière;Chant gauche;Chant droit",
        "Comprimento;Largura;Fita C1;Fita C2;Fita L1;Fita L2",
        "Length;Width;Edge L1;Edge L2;Edge W1;Edge W2",
    ];
    for header in headers {
        assert_eq!(
            edges(&read(format!("{header}\n700;400;x;;;x\n")).parts[0]),
            "fr",
            "{header}"
        );
    }
}

#[test]
fn a_letter_names_the_long_or_the_short_edges_by_its_company() {
    for header in [
        "Chant L1;Chant L2;Chant l1;Chant l2",
        "Canto C1;Canto C2;Canto L1;Canto L2",
        "L1;L2;l1;l2",
        "Edge A-1;Edge A-2;Edge B-1;Edge B-2",
    ] {
        let reading = read(format!("Longueur;Largeur;{header}\n700;400;ABS;;;ABS\n"));
        assert_eq!(edges(&reading.parts[0]), "fr", "{header}");
        assert_eq!(reading.warnings, [""; 0], "{header}");
    }
}

#[test]
fn ones_under_the_codes_of_four_edges_are_ticks() {
    let mut options = finished();
    options.band_thickness = Some(Length::from_mm(2.0));
    for header in [
        "L1,L2,W1,W2",
        "L1,L2,A1,A2",
        "Long 1,Long 2,Short 1,Short 2",
    ] {
        let list = format!("length,width,{header}\n700,400,1,0,1,1\n");
        assert_eq!(read(&list).warnings, [""; 0], "{header}");
        let reading = try_read(&list, &options).unwrap();
        assert_eq!(figures(&reading), [(696.0, 398.0, 1)], "{header}");
    }
    let notch = read("length,width,L1,L2,W1,W2\n700,400,120,580,90,310\n");
    assert_eq!(edges(&notch.parts[0]), "");
}

#[test]
fn four_columns_of_ticks_are_guessed_to_be_the_edges() {
    for (header, expected) in [("K1,K2,K3,K4", "fr"), ("T,B,L,R", "fr"), ("L,R,T,B", "bl")] {
        let reading = read(format!("length,width,{header}\n700,400,1,0,0,1\n"));
        assert_eq!(edges(&reading.parts[0]), expected, "{header}");
        assert_eq!(reading.parts[0].material().thickness, None, "{header}");
        assert_eq!(reading.warnings.len(), 1, "{header}");
        assert_warns(&reading, &["a guess", "--column banding= "]);
    }
    let work = read("length,width,Sand,Prime,Paint,Pack\n700,400,x,,,x\n");
    assert_eq!(edges(&work.parts[0]), "");
}

#[test]
fn a_phrase_may_say_that_there_is_no_band() {
    for cell in ["no edging", "ohne Kante", "none (painted)"] {
        let reading = read(format!("length,width,edge_front\n700,400,{cell}\n"));
        assert_eq!(edges(&reading.parts[0]), "", "{cell}");
    }
}
