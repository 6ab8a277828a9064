//! Which colours a laser program takes for one operation.

use cutmap_core::Rgb;

/// The colours of LightBurn's layers. It gives each imported colour the nearest of them.
const LIGHTBURN: [u32; 30] = [
    0x000000, 0x0000ff, 0xff0000, 0x00e000, 0xd0d000, 0xff8000, 0x00e0e0, 0xff00ff, 0xb4b4b4,
    0x0000a0, 0xa00000, 0x00a000, 0xa0a000, 0xc08000, 0x00a0ff, 0xa000a0, 0x808080, 0x7d87b9,
    0xbb7784, 0x4a6fe3, 0xd33f6a, 0x8cd78c, 0xf0b98d, 0xf6c4e1, 0xfa9ed4, 0x500a78, 0xb45a00,
    0x004754, 0x86fa88, 0xffdb66,
];
/// LightBurn's measure of nearness is not published, so colours within this distance of each other
/// count as one even where their nearest layers differ.
const NEAR: u32 = 90;

fn lightburn_layer(colour: Rgb) -> Option<u32> {
    LIGHTBURN.into_iter().min_by_key(|layer| {
        let [_, red, green, blue] = layer.to_be_bytes();
        colour.squared_distance(Rgb([red, green, blue]))
    })
}

/// Whether a laser program may do the same to lines of both colours.
pub fn are_confusable(one: Rgb, other: Rgb) -> bool {
    one.squared_distance(other) <= NEAR * NEAR || lightburn_layer(one) == lightburn_layer(other)
}
