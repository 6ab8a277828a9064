//! Programs written against a release must keep compiling. They stay as released, unformatted.

#[rustfmt::skip]
#[path = "../../fixtures/released/api-v1.rs"]
mod version_1;
#[rustfmt::skip]
#[path = "../../fixtures/released/api-v2.rs"]
mod version_2;
