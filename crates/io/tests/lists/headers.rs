//! Which column is taken for which field.

use cutmap_io::Field;

use crate::*;

#[test]
fn headers_in_seventeen_languages() {
    let headers = [
        "QTY;Cut length;cut_width;Part",
        "Quantité;Longueur débit;Largeur débit;Pièce",
        "Stückzahl;Zuschnittlänge;Zuschnittbreite;Bauteil",
        "Cantidad;Largo;Ancho;Pieza",
        "Quantità;Lunghezza;Larghezza;Nome",
        "Qtd;Comprimento;Largura;Peça",
        "Aantal;Lengte;Breedte;Naam",
        "ILOSC;DLUGOSC;SZEROKOSC;NAZWA",
        "Počet;Hrubá délka;Hrubá šířka;Díl",
        "Darab;Hossz;Szélesség;Név",
        "Količina;Dužina;Širina;Naziv",
        "Кол-во, шт;Длина;Ширина;Деталь",
        "Кількість;Довжина;Ширина;Назва",
        "Số lượng;Chiều dài;Chiều rộng;Tên",
        "数量;开料长度;开料宽度;名称",
        "العدد;الطول;العرض;الاسم",
        "כמות;אורך;רוחב;שם",
        "Qty / Anzahl;长度 Length;Width*;PartName",
    ];
    for header in headers {
        let reading = read(format!("{header}\n2;600;400;Top"));
        assert_eq!(
            (figures(&reading), reading.parts[0].name()),
            (vec![(600.0, 400.0, 2)], "Top"),
            "{header}"
        );
        assert_eq!(reading.warnings, [""; 0], "{header}");
    }
}

#[test]
fn units_wherever_they_are_stated() {
    let headers = [
        ("Length (in);Width [\"]", 25.4),
        ("Länge in cm;Breite_cm", 10.0),
        ("Длина, м;Ширина, м", 1000.0),
        ("LengthInches;Width\"", 25.4),
        ("长度cm;宽度（厘米）", 10.0),
        ("Length (ft);Width (feet)", 304.8),
        ("Length;Width\n(cm);cm", 10.0),
        ("Units:;inches\n\nLength;Width", 25.4),
        ("All dimensions in cm\nLength;Width", 10.0),
        ("Size (cm);;Part\nLength;Width;", 10.0),
        ("Length (cm);Width", 10.0),
    ];
    for (header, millimetres) in headers {
        assert_eq!(
            figures(&read(format!("{header}\n2;1"))),
            [(2.0 * millimetres, millimetres, 1)],
            "{header}"
        );
    }
    assert_eq!(
        figures(&read("L,W,Unit\n2,1,cm\n2,1,in")),
        [(20.0, 10.0, 1), (50.8, 25.4, 1)]
    );
    assert_eq!(
        figures(&read("L,W,Unit\n2,1,m2\n2,1,m")),
        [(2.0, 1.0, 1); 2]
    );

    let mixed = read("Length (cm),Width,Thickness\n60,40,18");
    assert_eq!(thicknesses(&mixed), [18.0]);
    assert_warns(
        &mixed,
        &[
            "\"Width\" states no unit and was read in cm",
            "\"Thickness\" states no unit and was read in mm",
        ],
    );
    assert_warns(&read("Length (px),Width (px)\n2,1"), &["brackets"]);
}

#[test]
fn raw_sizes_win_and_decoys_lose() {
    let texts = [
        "Edging Length 1,Holes Width 1,Material type,Bin,Length,Width\n1,2,Sheet Goods,3,600,400",
        "Length,Width,Rough length,Rough width\n590,390,600,400",
        "Finished length,Finished width,Length,Width\n590,390,600,400",
        "Finished,,Cut,\nLength,Width,Length,Width\n590,390,600,400",
        "Length - raw,Width - raw,Length,Width\n,,600,400",
    ];
    for text in texts {
        let reading = read(text);
        assert_eq!(
            (figures(&reading), &reading.parts[0].material().name),
            (vec![(600.0, 400.0, 1)], &None),
            "{text}"
        );
    }
    assert_warns(
        &read("Length,Width,Length\n600,400,590"),
        &["--column length=3"],
    );
    assert_warns(
        &read("L,W,Material,Colour\n6,4,MFC,White\n6,4,MFC,Oak"),
        &["--column material=4"],
    );
}

#[test]
fn a_header_of_two_rows() {
    let reading = read("Part,Size,,Qty\n,Length,Width,\nTop,600,400,2");
    assert_eq!(
        (figures(&reading), reading.parts[0].name()),
        (vec![(600.0, 400.0, 2)], "Top")
    );
}

#[test]
fn a_height_is_a_side_or_the_thickness() {
    assert_eq!(figures(&read("Height,Width\n720,400")), [(400.0, 720.0, 1)]);
    let strip = read("Length,Width,Height\n600,400,18\n600,12,18");
    assert_eq!(
        (figures(&strip)[1], thicknesses(&strip)),
        ((600.0, 12.0, 1), vec![18.0, 18.0])
    );

    let extents = "Length,Width,Thickness\n18,600,400\n564,18,80";
    assert_eq!(
        figures(&read(extents)),
        [(600.0, 400.0, 1), (564.0, 80.0, 1)]
    );
    assert_warns(&read(extents), &["lines 2, 3", "smallest"]);
    assert_eq!(
        thicknesses(&try_read(extents, &columns(&["thickness=3"])).unwrap()),
        [400.0, 80.0]
    );
    assert_eq!(
        thicknesses(&read("Length,Width,Thickness\n600,12,18")),
        [18.0]
    );
}

#[test]
fn sizes_in_one_cell_follow_their_header() {
    for text in [
        "Size\n600x400x18",
        "T x W x L\n18 x 400 x 600",
        "Size (WxL),Thick\n400×600,18",
        "Size\n60 X 40 x 1.8 cm",
    ] {
        let reading = read(text);
        assert_eq!(
            (figures(&reading), thicknesses(&reading)),
            (vec![(600.0, 400.0, 1)], vec![18.0]),
            "{text}"
        );
    }
}

#[test]
fn columns_are_named_or_numbered() {
    let text = "tag,a,c (cm),times\nTop,60,40,2";
    assert_says(
        &refusal(text),
        &[
            "list.csv",
            "\"tag\", \"a\", \"c (cm)\", \"times\"",
            "--column length=HEADER",
        ],
    );
    let reading = try_read(
        text,
        &columns(&["length=A", "width=c (cm)", "quantity=4", "name=tag"]),
    )
    .unwrap();
    assert_eq!(figures(&reading), [(600.0, 400.0, 2)]);
    let fields: Vec<_> = list(&reading)
        .columns
        .iter()
        .map(|column| column.field)
        .collect();
    assert_eq!(
        fields,
        [Field::Name, Field::Length, Field::Width, Field::Quantity]
    );

    let swapped = try_read(
        "Length,Width\n600,400",
        &columns(&["length=Width", "width=Length"]),
    )
    .unwrap();
    assert_eq!(figures(&swapped), [(400.0, 600.0, 1)]);
    assert_says(
        &try_read("L,W\n6,4", &columns(&["quantity=Cnt"]))
            .unwrap_err()
            .to_string(),
        &["\"Cnt\" for the quantity", "\"L\", \"W\""],
    );
    assert_eq!(
        thicknesses(&try_read("L,W,Thick\n6,4,16 ga", &columns(&["thickness="])).unwrap()),
        [0.0; 0]
    );
    assert_warns(
        &read("No.,Length,Width\n4,600,400"),
        &["\"No.\"", "--column quantity="],
    );
}

#[test]
fn a_list_without_a_header_needs_numbers() {
    let text = "600,400,2\n500,300,1";
    assert_says(&refusal(text), &["no header", "--column length=1"]);
    let reading = try_read(text, &columns(&["length=1", "width=2", "quantity=3"])).unwrap();
    assert_eq!(
        (figures(&reading), list(&reading).header_line),
        (vec![(600.0, 400.0, 2), (500.0, 300.0, 1)], None)
    );
}
