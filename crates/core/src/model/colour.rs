use std::fmt;

/// A colour by its red, green and blue. It displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rgb(pub [u8; 3]);

impl Rgb {
    /// The colour of paper, which a laser leaves alone.
    #[doc(hidden)]
    pub const WHITE: Self = Self([255; 3]);

    /// The square of the distance between two colours, each taken as a point in space.
    #[doc(hidden)]
    pub fn squared_distance(self, other: Self) -> u32 {
        let channels = self.0.into_iter().zip(other.0);
        channels
            .map(|(own, other)| u32::from(own.abs_diff(other)).pow(2))
            .sum()
    }
    /// The colour of an AutoCAD colour index on a white background, where 7 is black.
    #[doc(hidden)]
    pub fn of_index(index: u8) -> Self {
        Self(match index {
            1 => [255, 0, 0],
            2 => [255, 255, 0],
            3 => [0, 255, 0],
            4 => [0, 255, 255],
            5 => [0, 0, 255],
            6 => [255, 0, 255],
            0 | 7 => [0; 3],
            8 => [128; 3],
            9 => [192; 3],
            10..=249 => wheel(index - 10),
            250.. => [[51, 80, 105, 130, 190, 225][usize::from(index - 250)]; 3],
        })
    }

    /// The lowest of the colour indices that look most like it.
    #[doc(hidden)]
    pub fn nearest_index(self) -> u8 {
        let distance = |&index: &u8| self.squared_distance(Self::of_index(index));
        (1..=u8::MAX)
            .min_by_key(distance)
            .expect("there are indices")
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The colours of the indices from 10 to 249, counted from 0. They are 24 hues in five
/// brightnesses, each first pure and then pale.
fn wheel(index: u8) -> [u8; 3] {
    let hue = f64::from(index / 10) / 4.0;
    let value = [255.0, 204.0, 153.0, 127.0, 76.0][usize::from(index % 10 / 2)];
    let saturation = if index.is_multiple_of(2) { 1.0 } else { 0.5 };
    [5.0, 3.0, 1.0].map(|offset: f64| {
        let sector = (offset + hue) % 6.0;
        (value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))) as u8
    })
}
