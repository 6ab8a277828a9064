//! The report, as HTML and as PDF: what to fetch and to order, the parts, and every printed page.

pub mod content;
pub mod html;
pub mod pdf;
