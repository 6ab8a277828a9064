//! Programs written against a release must keep compiling.

#[path = "../../fixtures/released/api-v1.rs"]
mod version_1;
#[path = "../../fixtures/released/api-v2.rs"]
mod version_2;
