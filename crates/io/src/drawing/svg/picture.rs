//! Reads the pictures that are embedded in a file. One that is only linked is never opened.

use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD;
use cutmap_core::Point;
use cutmap_core::internal::{Affine, Bitmap, BitmapError, Picture};
use roxmltree::Node;
use svgtypes::ViewBox;

use super::cascade::Declared;
use super::viewport::{Viewport, fitted};

/// The picture in an `image` element. The error completes "the element …".
pub fn bitmap(node: Node) -> Result<Bitmap, String> {
    let reference = node
        .attributes()
        .find(|attribute| attribute.name() == "href");
    let reference = reference.map_or("", |attribute| attribute.value().trim());
    let Some((head, data)) = reference
        .strip_prefix("data:")
        .and_then(|rest| rest.split_once(','))
    else {
        return Err(
            "links to a picture in another file, and was left out; embed the picture".to_owned(),
        );
    };
    let checked = if !head.ends_with(";base64") {
        Err(BitmapError::Format)
    } else if data.len() > 2 * Bitmap::MOST_BYTES {
        Err(BitmapError::TooLarge)
    } else {
        let digits: Vec<_> = data
            .bytes()
            .filter(|&byte| !byte.is_ascii_whitespace() && byte != b'=')
            .collect();
        let bytes = BASE64_STANDARD_NO_PAD
            .decode(digits)
            .map_err(|_| BitmapError::Damaged);
        bytes.and_then(|bytes| Bitmap::new(&bytes))
    };
    checked.map_err(|fault| format!("holds a picture that {fault}, and was left out; embed it again as a smaller PNG or JPEG"))
}

/// The picture where its element shows it; `None` if that has no size. The error is the name of an
/// attribute that cannot be read.
pub fn placed(
    bitmap: Bitmap,
    node: Node,
    declared: &Declared,
    viewport: &Viewport,
    map: &Affine,
) -> Result<Option<Picture>, &'static str> {
    let [across, down] = bitmap.pixels().map(f64::from);
    let size = match (
        viewport.length(declared, "width")?,
        viewport.length(declared, "height")?,
    ) {
        (Some(width), Some(height)) => Point::new(width, height),
        (Some(width), None) => Point::new(width, width * down / across),
        (None, Some(height)) => Point::new(height * across / down, height),
        (None, None) => Point::new(across, down),
    };
    let corner = Affine::shift(viewport.point(declared, ["x", "y"])?);
    let pixels =
        map.after(&corner)
            .after(&fitted(node, ViewBox::new(0.0, 0.0, across, down), size));
    let corners =
        [(0.0, 0.0), (across, 0.0), (0.0, down)].map(|(x, y)| pixels.point(Point::new(x, y)));
    let has_size = size.x > 0.0 && size.y > 0.0 && pixels.determinant() != 0.0;
    Ok(has_size.then_some(Picture { bitmap, corners }))
}
