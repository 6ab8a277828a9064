//! Draws what was read from drawings.
