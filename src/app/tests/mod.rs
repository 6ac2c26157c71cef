//! The whole window, driven by its labels and by the pointer.

mod comparing;
mod driver;
mod exact_editing;
mod field_data;
mod files;
mod given;
mod inspecting;
mod lost_work;
mod pages;
mod pinning;
mod plots;
mod smoothing;
mod surveys;
mod tabs;
mod tools;
mod tuning;

use driver::{Window, plain_scene};
