use std::io::{self, Write};

use cutmap_core::{Bounds, Point};
use krilla::Document;
use krilla::color::luma;
use krilla::geom::{PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;

use super::font::Weight;
use super::line_setter::{GlyphRun, LineSetter};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

/// A document that grows page by page.
pub struct Pdf<'a> {
    document: Document,
    line_setter: &'a LineSetter<'a>,
}

impl<'a> Pdf<'a> {
    pub fn new(title: &str, line_setter: &'a LineSetter<'a>) -> Self {
        let mut document = Document::new();
        document.set_metadata(
            Metadata::new()
                .title(title.to_owned())
                .creator("cutmap".to_owned()),
        );
        Self {
            document,
            line_setter,
        }
    }

    /// Adds a page of this size in millimetres, and lets `draw` fill it.
    pub fn page<T>(&mut self, paper: Point, draw: impl FnOnce(&mut Canvas) -> T) -> T {
        let size = paper * POINTS_PER_MILLIMETRE;
        let mut page = self.document.start_page_with(
            PageSettings::from_wh(size.x as f32, size.y as f32).unwrap_or_default(),
        );
        let mut canvas = Canvas {
            surface: page.surface(),
            line_setter: self.line_setter,
        };
        let scale = POINTS_PER_MILLIMETRE as f32;
        canvas.transformed(Transform::from_scale(scale, scale), draw)
    }

    pub fn finish(self, mut writer: impl Write) -> io::Result<()> {
        let failed = |error| io::Error::other(format!("the PDF cannot be made: {error:?}"));
        writer.write_all(&self.document.finish().map_err(failed)?)
    }
}

/// How a text is set. Its size is an em in millimetres.
#[derive(Clone, Copy)]
pub struct TextFormat {
    pub size: f64,
    pub weight: Weight,
}

impl TextFormat {
    pub const fn regular(size: f64) -> Self {
        Self {
            size,
            weight: Weight::Regular,
        }
    }

    pub const fn bold(size: f64) -> Self {
        Self {
            size,
            weight: Weight::Bold,
        }
    }
}

/// A page that is being drawn.
pub struct Canvas<'page, 'fonts> {
    pub(super) surface: Surface<'page>,
    pub line_setter: &'fonts LineSetter<'fonts>,
}

pub(super) fn grey_fill(lightness: u8) -> Fill {
    Fill {
        paint: luma::Color::new(lightness).into(),
        ..Fill::default()
    }
}

impl Canvas<'_, '_> {
    /// Draws a line of black text, from the left end of its baseline.
    pub fn text(&mut self, text: &str, start: Point, format: TextFormat) {
        let runs = self.line_setter.runs(text, format.weight);
        self.glyph_runs(&runs, start, format.size, 0);
    }

    /// A line that the line setter has set, in a grey. Its size is an em in millimetres.
    pub(super) fn glyph_runs(&mut self, runs: &[GlyphRun], start: Point, size: f64, lightness: u8) {
        if size < 1e-3 {
            return;
        }
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(grey_fill(lightness)));
        let mut left = start.x;
        for run in runs.iter().filter(|run| !run.glyphs.is_empty()) {
            let start = krilla::geom::Point::from_xy(left as f32, start.y as f32);
            let font = run.font.embedded.clone();
            self.surface
                .draw_glyphs(start, &run.glyphs, font, run.text, size as f32, false);
            left += run.width() * size;
        }
    }

    /// Draws black lines of one width.
    pub fn lines(&mut self, lines: impl IntoIterator<Item = [Point; 2]>, width: f64) {
        let mut path = PathBuilder::new();
        for [from, to] in lines {
            path.move_to(from.x as f32, from.y as f32);
            path.line_to(to.x as f32, to.y as f32);
        }
        self.paint(
            path,
            None,
            Some(Stroke {
                width: width as f32,
                ..Stroke::default()
            }),
        );
    }

    /// Draws black boxes whose coordinates count the cells of a grid, with its origin at `origin`
    /// and cells of side `cell`. Whole coordinates keep the file small.
    pub fn cells(&mut self, origin: Point, cell: f64, boxes: impl IntoIterator<Item = Bounds>) {
        let mut path = PathBuilder::new();
        for bounds in boxes {
            add_rectangle(&mut path, bounds);
        }
        let grid = Transform::from_row(
            cell as f32,
            0.0,
            0.0,
            cell as f32,
            origin.x as f32,
            origin.y as f32,
        );
        self.transformed(grid, |canvas| canvas.paint(path, Some(grey_fill(0)), None));
    }

    pub(super) fn paint(&mut self, path: PathBuilder, fill: Option<Fill>, stroke: Option<Stroke>) {
        if let Some(path) = path.finish().filter(|_| fill.is_some() || stroke.is_some()) {
            self.surface.set_fill(fill);
            self.surface.set_stroke(stroke);
            self.surface.draw_path(&path);
        }
    }

    pub(super) fn transformed<T>(
        &mut self,
        transform: Transform,
        draw: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.surface.push_transform(&transform);
        let drawn = draw(self);
        self.surface.pop();
        drawn
    }
}

pub(super) fn add_rectangle(path: &mut PathBuilder, Bounds { min, max }: Bounds) {
    path.move_to(min.x as f32, min.y as f32);
    for (x, y) in [(max.x, min.y), (max.x, max.y), (min.x, max.y)] {
        path.line_to(x as f32, y as f32);
    }
    path.close();
}
