//! Names with letters that the built-in font lacks. A shop's only other fonts are in its `fonts`.

use crate::shop::Shop;

const PACK: &str = "pack names.csv --sheet 1000x500 --iterations 1 --format labels,pdf";

fn shop_with_names(names: &[&str]) -> Shop {
    let shop = Shop::new();
    let rows: String = names
        .iter()
        .map(|name| format!("{name},300,200\n"))
        .collect();
    shop.write("names.csv", format!("name,length,width\n{rows}"));
    shop
}

#[test]
fn letters_without_a_font_are_warned_of_only_where_a_pdf_is_written() {
    let shop = shop_with_names(&["Полка שלום", "ชั้นวาง", "侧板"]);
    let warning =
        "no usable font has all letters of \"ชั้นวาง\" and 1 other text, so the PDFs show boxes";
    shop.run(PACK, 0).says(&[warning]);
    let without_pdf = shop.run("export cutmap-out/plan.json --format html --out plain", 0);
    assert_eq!(without_pdf.errors, "");
}

#[test]
fn a_font_that_has_the_letters_is_embedded_and_a_damaged_one_is_passed_over() {
    // DejaVu Sans Mono has this letter, and DejaVu Sans Condensed does not.
    let shop = shop_with_names(&["Beam ⌶ 120"]);
    let font = dejavu::sans_mono::regular();
    shop.write("fonts/cut-short.ttf", &font[..font.len() / 20]);
    shop.run(PACK, 0).says(&["no usable font"]);

    shop.write("fonts/whole.ttf", font);
    assert_eq!(shop.run(PACK, 0).errors, "");
    for name in ["labels.pdf", "report.pdf"] {
        let pdf = &shop.files("cutmap-out")[name];
        assert!(
            String::from_utf8_lossy(pdf).contains("DejaVuSansMono"),
            "{name}"
        );
    }
}
