//! The page's own files, which are built into the program. They hold no data, so they need no
//! token.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("assets/", $name)))),*] };
}

pub fn router() -> Router {
    let files = embedded![
        "index.html",
        "page.css",
        "icon.svg",
        "api.js",
        "blockers.js",
        "board.js",
        "dom.js",
        "downloads.js",
        "failures.js",
        "fields.js",
        "files.js",
        "grid.js",
        "main.js",
        "paint.js",
        "parts.js",
        "piece.js",
        "plan.js",
        "problems.js",
        "report.js",
        "settings.js",
        "settings-fields.js",
        "shop.js",
        "snap.js",
        "source-details.js",
        "source-options.js",
        "stock.js",
        "store.js",
        "text-editor.js",
        "typed.js",
        "typed-table.js",
        "uploads.js",
    ];
    files
        .into_iter()
        .fold(Router::new(), |router, (name, content)| {
            let (path, kind) = match name.rsplit('.').next() {
                Some("html") => ("", "text/html; charset=utf-8"),
                Some("css") => (name, "text/css; charset=utf-8"),
                Some("svg") => (name, "image/svg+xml"),
                _ => (name, "text/javascript; charset=utf-8"),
            };
            router.route(
                &format!("/{path}"),
                get(async move || ([(CONTENT_TYPE, kind)], content)),
            )
        })
}
