use crate::text::{one_line, push_escaped};

/// The text as HTML content. It must not be used inside an attribute.
pub fn escaped(text: &str) -> String {
    let mut html = String::new();
    push_escaped(&mut html, &one_line(text));
    html
}

/// A table whose cells are already HTML.
pub struct Table {
    html: String,
    /// Which columns hold numbers, and are set to the right.
    numeric: Vec<bool>,
}

impl Table {
    pub fn new(columns: &[(&str, bool)]) -> Self {
        let mut table =
            Self { html: "<table>\n<thead>".into(), numeric: columns.iter().map(|column| column.1).collect() };
        table.line("", "th", columns.iter().map(|column| column.0));
        table.html.push_str("</thead>\n");
        table
    }

    /// Cells beyond the last column are left out.
    pub fn row(&mut self, attributes: &str, cells: &[String]) {
        self.line(attributes, "td", cells.iter().map(String::as_str));
    }

    pub fn finish(self) -> String {
        self.html + "</table>\n"
    }

    fn line<'a>(&mut self, attributes: &str, tag: &str, cells: impl Iterator<Item = &'a str>) {
        self.html.extend(["<tr", if attributes.is_empty() { "" } else { " " }, attributes, ">"]);
        for (cell, &is_numeric) in cells.zip(&self.numeric) {
            self.html.extend(["<", tag, if is_numeric { " class=\"number\">" } else { ">" }, cell, "</", tag, ">"]);
        }
        self.html.push_str("</tr>\n");
    }
}
