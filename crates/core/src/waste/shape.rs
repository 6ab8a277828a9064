/// The waste shape C, from the waste's perimeter and its area in matching units. It is 0 for one
/// square, and nears 1 for ragged or scattered waste.
pub(crate) fn shape_measure(perimeter: f64, area: f64) -> f64 {
    // The kerf takes some waste away, so the perimeter can fall short of the square's.
    if perimeter > 0.0 {
        (1.0 - 4.0 * area.max(0.0).sqrt() / perimeter).max(0.0)
    } else {
        0.0
    }
}
