//! Reads parts from DXF drawings.
