//! cutmap-export
