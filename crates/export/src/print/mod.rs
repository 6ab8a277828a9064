//! The printed pages of a sheet. Page coordinates are millimetres from the top left corner.

mod arrangement;
mod badges;
mod captions;
mod frame;
mod map;
mod pagination;
mod pen;
mod saw_list;
mod series;
mod stock;
mod stretch;
mod table;
mod tables;
mod title;

use std::io::{self, Write};
use std::sync::OnceLock;

use cutmap_core::Plan;
pub use frame::Frame;
use pagination::{Page, paginate};
use svg::Document;
use svg::node::element::{Rectangle, Title};

use crate::Format;
use crate::sheet::Sheet;

/// In a plan of up to this many pieces, a page that several formats need is drawn once and kept in
/// memory.
const MOST_KEPT_PIECES: usize = 150_000;

/// The pages of each layout, which are worked out when they are first needed.
pub struct Pages(Vec<OnceLock<Vec<Page>>>);

impl Pages {
    pub fn new(plan: &Plan) -> Self {
        Self(plan.layouts().iter().map(|_| OnceLock::new()).collect())
    }

    pub fn of(&self, sheet: &Sheet) -> &[Page] {
        self.0[sheet.index].get_or_init(|| paginate(sheet))
    }
}

/// Writes one page as an `svg` element, which stands alone or within HTML.
pub fn write_page(
    sheet: &Sheet,
    pages: &[Page],
    index: usize,
    mut writer: impl Write,
) -> io::Result<()> {
    let with_pages = [Format::Svg, Format::Html, Format::Pdf].into_iter();
    let chosen = with_pages.filter(|format| sheet.options().formats.contains(format));
    let wanted_twice = chosen.count() > 1;
    let page = &pages[index];
    if wanted_twice && sheet.prepared.drawn_pieces <= MOST_KEPT_PIECES {
        let markup = || draw(sheet, pages, index).to_string().into();
        writeln!(writer, "{}", page.drawn.get_or_init(markup))
    } else {
        writeln!(writer, "{}", draw(sheet, pages, index))
    }
}

fn draw(sheet: &Sheet, pages: &[Page], index: usize) -> Document {
    let page = &pages[index];
    let frame = Frame::of(sheet.prepared);
    let width = frame.paper.x;
    let height = frame.paper.y;
    let mut document = Document::new()
        .set("width", format!("{width}mm"))
        .set("height", format!("{height}mm"))
        .set("viewBox", format!("0 0 {width} {height}"))
        .set(
            "font-family",
            "Arial, Helvetica, Liberation Sans, sans-serif",
        )
        .add(Title::new(title::heading(sheet)))
        .add(
            Rectangle::new()
                .set("width", width)
                .set("height", height)
                .set("fill", "#fff"),
        )
        .add(title::block(sheet, pages, index, frame));
    let mut unlabelled = false;
    for (stretch, view) in page.stretches(sheet) {
        let drawn = map::draw(sheet, &stretch, view);
        unlabelled |= drawn.is_incomplete;
        document = document.add(drawn.group);
    }
    document
        .add(tables::draw(sheet, page))
        .add(title::legend(sheet, page, unlabelled, frame))
}
