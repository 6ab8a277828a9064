//! cutmap-io
