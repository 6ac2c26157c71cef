//! The program as a user runs it.

#![cfg(feature = "app")]

mod default;
mod desk;
mod exports;
mod field_data;
mod pages;
mod patches;
mod paths;
mod refusals;
mod reports;
mod smoothing;
mod studies;
mod surveys;
