//! Pictures that are engraved on a part.

use std::fmt;
use std::sync::Arc;

use crate::geometry::Isometry;
use crate::{Path, Point};

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const JPEG_SIGNATURE: &[u8] = b"\xff\xd8";
/// A program that opens the machine file needs about four bytes of memory for each pixel.
const MOST_PIXELS: u64 = 100_000_000;

/// A PNG or JPEG file of a sound structure and a bounded size. Its pixels are not decoded.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Bitmap {
    bytes: Arc<[u8]>,
    pixels: [u32; 2],
}

/// Why bytes are no [`Bitmap`]. The text completes "the picture …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BitmapError {
    /// Another format, or none.
    #[error("is neither a PNG nor a JPEG")]
    Format,
    /// It is cut short, or states no size.
    #[error("is damaged")]
    Damaged,
    /// It is over one of the limits.
    #[error("is over the limit of 20 MB or 100 million pixels")]
    TooLarge,
}

impl Bitmap {
    /// The largest file.
    pub const MOST_BYTES: usize = 20_000_000;

    /// Checks a file. Whatever follows the end of its picture is dropped.
    pub fn new(bytes: &[u8]) -> Result<Self, BitmapError> {
        if bytes.len() > Self::MOST_BYTES {
            return Err(BitmapError::TooLarge);
        }
        let measured = if bytes.starts_with(PNG_SIGNATURE) {
            measure_png(bytes)
        } else if bytes.starts_with(JPEG_SIGNATURE) {
            measure_jpeg(bytes)
        } else {
            return Err(BitmapError::Format);
        };
        let (pixels, end) = measured.ok_or(BitmapError::Damaged)?;
        match u64::from(pixels[0]) * u64::from(pixels[1]) {
            0 => Err(BitmapError::Damaged),
            1..=MOST_PIXELS => Ok(Self {
                bytes: bytes[..end].into(),
                pixels,
            }),
            _ => Err(BitmapError::TooLarge),
        }
    }

    /// The file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// `image/png` or `image/jpeg`, by what the file holds.
    pub fn media_type(&self) -> &'static str {
        if self.bytes.starts_with(PNG_SIGNATURE) {
            "image/png"
        } else {
            "image/jpeg"
        }
    }

    /// Its width and height in pixels.
    pub fn pixels(&self) -> [u32; 2] {
        self.pixels
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "Bitmap({}, {:?})",
            self.media_type(),
            self.pixels
        )
    }
}

/// The big-endian number in some bytes.
fn number(bytes: &[u8], start: usize, length: usize) -> Option<u32> {
    let digits = bytes.get(start..start.checked_add(length)?)?;
    Some(
        digits
            .iter()
            .fold(0, |number, &digit| number << 8 | u32::from(digit)),
    )
}

/// The size in pixels and the end of the last chunk. A chunk is a length, a name, that many bytes
/// and a checksum.
fn measure_png(bytes: &[u8]) -> Option<([u32; 2], usize)> {
    let mut start = PNG_SIGNATURE.len();
    if bytes.get(start + 4..start + 8)? != b"IHDR" {
        return None;
    }
    let pixels = [number(bytes, start + 8, 4)?, number(bytes, start + 12, 4)?];
    let mut has_data = false;
    loop {
        let name = bytes.get(start + 4..start + 8)?;
        let length = number(bytes, start, 4)? as usize;
        start = length
            .checked_add(start + 12)
            .filter(|&end| end <= bytes.len())?;
        has_data |= name == b"IDAT";
        if name == b"IEND" {
            return has_data.then_some((pixels, start));
        }
    }
}

/// The size in pixels and the end of the last marker. Before the scan, each segment is a marker of
/// two bytes and a length that counts itself.
fn measure_jpeg(bytes: &[u8]) -> Option<([u32; 2], usize)> {
    const START_OF_SCAN: u32 = 0xffda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    const PADDING: u32 = 0xffff;
    let mut start = JPEG_SIGNATURE.len();
    let mut pixels = None;
    loop {
        match number(bytes, start, 2)? {
            PADDING => {
                start += 1;
                continue;
            }
            START_OF_SCAN => {
                let last = bytes[start..]
                    .windows(2)
                    .rposition(|pair| pair == END_OF_IMAGE)?;
                return Some((pixels?, start + last + 2));
            }
            // The frame headers. The markers between them start tables.
            0xffc0..=0xffc3 | 0xffc5..=0xffc7 | 0xffc9..=0xffcb | 0xffcd..=0xffcf => {
                pixels = Some([number(bytes, start + 7, 2)?, number(bytes, start + 5, 2)?]);
            }
            0xff00.. => {}
            _ => return None,
        }
        start += 2 + number(bytes, start + 2, 2)? as usize;
    }
}

/// A bitmap in its place on a part.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// What it shows.
    pub bitmap: Bitmap,
    /// Where its upper left, upper right and lower left corners lie.
    pub corners: [Point; 3],
}

impl Picture {
    /// The edge of the area that it covers, counter-clockwise.
    pub fn frame(&self) -> Path {
        let [origin, right, below] = self.corners;
        let corners = [origin, below, right + below - origin, right];
        let frame = Path::polygon(corners.map(|corner| (corner.x, corner.y)));
        if frame.signed_area() < 0.0 {
            frame.reversed()
        } else {
            frame
        }
    }
}

impl Isometry {
    /// Where a picture ends up. On a flipped piece it is seen from behind.
    pub fn picture(&self, picture: &Picture) -> Picture {
        Picture {
            bitmap: picture.bitmap.clone(),
            corners: picture.corners.map(|corner| self.apply(corner)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn png(width: u32, height: u32) -> Vec<u8> {
        let chunk = |name: &[u8], data: &[u8]| {
            [&(data.len() as u32).to_be_bytes(), name, data, &[0; 4]].concat()
        };
        let header = [
            &width.to_be_bytes()[..],
            &height.to_be_bytes(),
            &[8, 0, 0, 0, 0],
        ]
        .concat();
        [
            PNG_SIGNATURE,
            &chunk(b"IHDR", &header),
            &chunk(b"IDAT", &[1, 2]),
            &chunk(b"IEND", &[]),
        ]
        .concat()
    }

    #[test]
    fn a_file_is_measured_and_loses_what_follows_it() {
        let jpeg =
            b"\xff\xd8\xff\xe0\0\x03J\xff\xc0\0\x08\x08\0\x02\0\x03\x01\xff\xda\0\x02ab\xff\xd9";
        for (file, media_type) in [(&png(3, 2)[..], "image/png"), (jpeg, "image/jpeg")] {
            let bitmap = Bitmap::new(&[file, b"<script>"].concat()).unwrap();
            assert_eq!(bitmap.pixels(), [3, 2]);
            assert_eq!(bitmap.media_type(), media_type);
            assert_eq!(bitmap.bytes(), file);
            assert!((0..file.len()).all(|length| Bitmap::new(&file[..length]).is_err()));
        }
    }

    #[test]
    fn other_formats_and_huge_pictures_are_refused() {
        assert_eq!(Bitmap::new(b"<svg/>"), Err(BitmapError::Format));
        assert_eq!(Bitmap::new(&png(0, 9)), Err(BitmapError::Damaged));
        assert_eq!(
            Bitmap::new(&png(20_000, 20_000)),
            Err(BitmapError::TooLarge)
        );
    }
}
