//! What a workbook says beside its values: units in number formats, and formulas without a result.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use zip::write::SimpleFileOptions;

use crate::*;

/// A list of one part of 72 × 56, whose row `change` may write over.
fn xlsx(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let worksheet = workbook.add_worksheet();
    worksheet
        .write_row(0, 0, ["length", "width", "quantity", "material"])
        .unwrap()
        .write_row(1, 0, [72, 56, 2])
        .unwrap();
    change(worksheet);
    workbook.save_to_buffer().unwrap()
}

/// An ODS file with one part, from the attributes of its cells. The style `cm` shows centimetres.
fn ods(cells: [&str; 3]) -> Vec<u8> {
    let word = |text| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let header = ["length", "width", "quantity"].map(word).concat();
    let row = cells
        .map(|cell| format!("<table:table-cell {cell}/>"))
        .concat();
    let content = format!(
        r#"<office:document-content><office:automatic-styles>
        <number:number-style style:name="N1"><number:number/><number:text> cm</number:text></number:number-style>
        <style:style style:name="cm" style:family="table-cell" style:data-style-name="N1"/></office:automatic-styles>
        <office:body><office:spreadsheet><table:table table:name="Parts"><table:table-row>{header}</table:table-row>
        <table:table-row>{row}</table:table-row></table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<m/>"),
        ("content.xml", &content),
    ];
    for (name, text) in files {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_unit_in_the_number_format_counts() {
    for (code, size) in [
        (r#"0.0 "cm""#, (720.0, 560.0)),
        (r#"# ??/??\""#, (1828.8, 1422.4)),
    ] {
        let format = Format::new().set_num_format(code);
        let list = xlsx(|worksheet| {
            _ = worksheet
                .write_row_with_format(1, 0, [72, 56, 2], &format)
                .unwrap()
        });
        assert_eq!(figures(&read(list)), [(size.0, size.1, 2)], "{code}");
    }
    let [length, width] =
        [72, 56].map(|value| format!(r#"table:style-name="cm" office:value="{value}""#));
    assert_eq!(
        figures(&read(ods([&length, &width, r#"office:value="2""#]))),
        [(720.0, 560.0, 2)]
    );
}

#[test]
fn a_formula_that_was_never_calculated_is_no_zero() {
    let with_quantity =
        |formula: Formula| xlsx(|worksheet| _ = worksheet.write_formula(1, 2, formula).unwrap());
    assert_says(
        &refusal(with_quantity(Formula::new("=1+2"))),
        &["line 2, column 3", "formula without a saved result"],
    );
    assert_eq!(
        figures(&read(with_quantity(Formula::new("=1+2").set_result("3")))),
        [(72.0, 56.0, 3)]
    );
    for result in ["", r#"office:value="0""#] {
        let list = ods([
            r#"office:value="72""#,
            r#"office:value="56""#,
            &format!(r#"table:formula="of:=1+2" {result}"#),
        ]);
        assert_says(&refusal(list), &["formula without a saved result"]);
    }
}

#[test]
fn an_error_is_no_material() {
    let list = xlsx(|worksheet| {
        _ = worksheet
            .write_formula(1, 3, Formula::new("=NA()").set_result("#N/A"))
            .unwrap()
    });
    assert_says(
        &refusal(list),
        &["column 4", "\"#N/A\" is a spreadsheet's error"],
    );
    assert_says(
        &refusal("length,width,material\n1,2,#BEZUG!\n"),
        &["spreadsheet's error"],
    );
    assert_eq!(
        read("length,width,material\n100,200,#2 pine\n").parts.len(),
        1
    );
}
