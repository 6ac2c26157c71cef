//! Reads a LAS or LAZ point cloud, of versions 1.0 to 1.4, by the ASPRS's LAS Specification.

mod classes;
mod file;

pub use classes::class_name;

use super::gatherer::PointCollector;
use super::{Content, shielded};
use crate::io::read::context::Context;
use crate::text::count;
use crate::{Note, Result};
use classes::ClassFilter;
use file::File;
use glam::DVec3;

/// What can be chosen as columns. They begin every record, in all formats.
const NAMES: [&str; 4] = ["x", "y", "z", "intensity"];
/// From this point format on, the class has a byte of its own.
const FIRST_EXTENDED_FORMAT: u8 = 6;

pub fn recognises(bytes: &[u8], _extension: &str) -> bool {
    bytes.starts_with(b"LASF")
}

pub fn read(bytes: &[u8], context: Context) -> Result<Content> {
    let file = File::open(bytes)?;
    let mut gatherer = PointCollector::new(&NAMES, context.options)?;
    let mut sieve = ClassFilter::new(&context.options.classes);
    if !file.is_compressed() {
        gatherer.reserve(file.count);
    }
    let bounds = file.bounds();
    let mut outside = 0;
    let take = |record: &[u8]| {
        let record = Record::new(record, &file);
        outside += usize::from(bounds.is_some_and(|bounds| !bounds.contains(record.position)));
        if sieve.passes(record.class, record.is_withheld, || gatherer.clear()) {
            gatherer.add(&record.position.extend(record.intensity).to_array());
        }
    };
    shielded("LAZ file", || file.for_each_record(take, context.progress))?;

    let mut loaded = gatherer.finish(["point", "points"]);
    loaded.points.sites.shrink_to_fit();
    loaded.points.values.shrink_to_fit();
    sieve.report(&mut loaded)?;
    if file.unwritten > 0 {
        loaded.notes.push(Note::warning(format!(
            "left out {} of nothing but zeros at its end; the file may be an unfinished download",
            count(file.unwritten, "point")
        )));
    }
    if outside > 0 {
        loaded.notes.push(Note::warning(format!(
            "it has {} outside the bounds that its header gives; the file may be damaged",
            count(outside, "point")
        )));
    }
    loaded.system = file.system().or_else(|| context.prj());
    loaded.state_units(file.units());
    Ok(loaded.into())
}

struct Record {
    position: DVec3,
    intensity: f64,
    class: u8,
    /// The specification's word for deleted.
    is_withheld: bool,
}

impl Record {
    #[inline]
    fn new(bytes: &[u8], file: &File) -> Self {
        let (integers, _) = bytes.as_chunks();
        let steps = [0, 1, 2].map(|axis| f64::from(i32::from_le_bytes(integers[axis])));
        let flags = bytes[15];
        let is_extended = file.format() >= FIRST_EXTENDED_FORMAT;
        Self {
            position: DVec3::from(steps) * file.scale + file.offset,
            intensity: u16::from_le_bytes([bytes[12], bytes[13]]).into(),
            class: if is_extended {
                bytes[16]
            } else {
                flags & 0b1_1111
            },
            is_withheld: flags & if is_extended { 0b100 } else { 0b1000_0000 } != 0,
        }
    }
}
