//! The header of a LAS file, its variable-length records, and the walk through its points.

use crate::io::geo_keys::GeoKeys;
use crate::io::read::formats::bytes_at;
use crate::io::read::formats::gatherer::check_count;
use crate::io::read::system::System;
use crate::io::read::units::Units;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::text::grouped;
use crate::{Error, Result};
use glam::DVec3;
use laz::{LasZipDecompressor, LazItemType, LazVlr};
use std::io::Cursor;

/// The least length of a record, by point format.
const RECORD_LENGTHS: [usize; 11] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
/// LASzip sets one of these bits in the number of the point format.
const COMPRESSED: u8 = 0b1100_0000;
/// About how many bytes of points are read between two looks at the progress.
const BATCH_BYTES: usize = 1 << 21;

/// What a variable-length record is known by.
struct Label {
    user: &'static str,
    number: u16,
}

const fn projection(number: u16) -> Label {
    let user = "LASF_Projection";
    Label { user, number }
}

const WELL_KNOWN_TEXT: Label = projection(2112);
const GEO_KEYS: Label = projection(34735);
const GEO_TEXTS: Label = projection(34737);
const LASZIP: Label = Label {
    user: "laszip encoded",
    number: 22204,
};
/// How that record starts if the points are not in chunks, and where it has the size of those.
const IN_ONE_STREAM: [u8; 2] = [1, 0];
const CHUNK_SIZE: std::ops::Range<usize> = 12..16;

pub struct File<'a> {
    bytes: &'a [u8],
    header: las::raw::Header,
    pub count: usize,
    /// A coordinate is its integer times the scale, plus the offset.
    pub scale: DVec3,
    pub offset: DVec3,
    /// The records of nothing but zeros at its end, which `count` leaves out.
    pub unwritten: usize,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    error!(Format, "the LAS file is damaged or cut short: {cause}")
}

impl<'a> File<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let header = las::raw::Header::read_from(bytes).map_err(damaged)?;
        // In version 1.4 either count may be left at zero.
        let large = header
            .large_file
            .map_or(0, |large| large.number_of_point_records);
        let count = large.max(header.number_of_point_records.into());
        let mut file = Self {
            bytes,
            count: check_count(count, "its header")?,
            scale: DVec3::new(
                header.x_scale_factor,
                header.y_scale_factor,
                header.z_scale_factor,
            ),
            offset: DVec3::new(header.x_offset, header.y_offset, header.z_offset),
            unwritten: 0,
            header,
        };
        let least_length = RECORD_LENGTHS.get(usize::from(file.format()));
        if least_length.is_none_or(|&least| file.record_length() < least) {
            return Err(damaged("its points are of no known format"));
        }
        if !(file.scale.is_finite() && file.offset.is_finite())
            || file.scale.element_product() == 0.0
        {
            return Err(damaged("its header has no usable scale"));
        }
        if !file.is_compressed() {
            file.check_room(file.body().len() / file.record_length())?;
            file.unwritten = file.unwritten_records();
            file.count -= file.unwritten;
        }
        Ok(file)
    }

    /// A download that takes its room first leaves zeros where it stops. One such record may be a
    /// true point at the offset.
    fn unwritten_records(&self) -> usize {
        let records = self
            .body()
            .chunks_exact(self.record_length())
            .take(self.count);
        let is_blank = |record: &&[u8]| record.iter().all(|&byte| byte == 0);
        match records.rev().take_while(is_blank).count() {
            1 if self
                .bounds()
                .is_none_or(|bounds| bounds.contains(self.offset)) =>
            {
                0
            }
            blank => blank,
        }
    }

    /// Those that its header gives, with a step to spare for rounding. Some programs leave them 0.
    pub fn bounds(&self) -> Option<Bounds> {
        let header = &self.header;
        let min = DVec3::new(header.min_x, header.min_y, header.min_z);
        let max = DVec3::new(header.max_x, header.max_y, header.max_z);
        (min != max).then_some(Bounds {
            min: min - self.scale.abs(),
            max: max + self.scale.abs(),
        })
    }

    pub fn format(&self) -> u8 {
        self.header.point_data_record_format & !COMPRESSED
    }

    pub fn is_compressed(&self) -> bool {
        self.header.point_data_record_format & COMPRESSED != 0
    }

    fn record_length(&self) -> usize {
        self.header.point_data_record_length.into()
    }

    /// From the first point on.
    fn body(&self) -> &'a [u8] {
        let start = self.header.offset_to_point_data as usize;
        self.bytes.get(start..).unwrap_or_default()
    }

    fn check_room(&self, room: usize) -> Result<()> {
        ensure!(
            self.count <= room,
            Format,
            "its header promises {} points, but it holds at most {}; it may be cut short",
            grouped(self.count),
            grouped(room)
        );
        Ok(())
    }

    /// The content of a record before the points, or of an extended one after them.
    fn record(&self, label: &Label) -> Option<&'a [u8]> {
        let header = &self.header;
        let count = header.number_of_variable_length_records;
        let before = self.record_among::<2>(label, header.header_size.into(), count);
        before.or_else(|| {
            let extended = header.evlr?;
            let start = extended.start_of_first_evlr.try_into().ok()?;
            self.record_among::<8>(label, start, extended.number_of_evlrs)
        })
    }

    /// Each has two spare bytes, the user in 16, the number in 2, the length in `N`, and a
    /// description in 32.
    fn record_among<const N: usize>(
        &self,
        label: &Label,
        start: usize,
        count: u32,
    ) -> Option<&'a [u8]> {
        let mut rest = self.bytes.get(start..)?;
        for _ in 0..count {
            let user = bytes_at::<16>(rest, 2)?;
            let number = u16::from_le_bytes(bytes_at(rest, 18)?);
            let mut length = [0; 8];
            length[..N].copy_from_slice(&bytes_at::<N>(rest, 20)?);
            let length = u64::from_le_bytes(length).try_into().ok()?;
            let (content, after) = rest.get(52 + N..)?.split_at_checked(length)?;
            if user.starts_with(label.user.as_bytes()) && number == label.number {
                return Some(content);
            }
            rest = after;
        }
        None
    }

    fn text(&self, label: &Label) -> String {
        let text = String::from_utf8_lossy(self.record(label).unwrap_or_default());
        text.trim_matches(['\0', ' ', '\'']).to_owned()
    }

    fn keys(&self) -> GeoKeys {
        let (shorts, _) = self.record(&GEO_KEYS).unwrap_or_default().as_chunks();
        GeoKeys {
            directory: shorts.iter().copied().map(u16::from_le_bytes).collect(),
            texts: self.text(&GEO_TEXTS),
        }
    }

    pub fn system(&self) -> System {
        match self.text(&WELL_KNOWN_TEXT) {
            definition if definition.is_empty() => self.keys().crs().into(),
            definition => System::named(&definition),
        }
    }

    /// Those that its keys state beside the system.
    pub fn units(&self) -> Units {
        let keys = self.keys();
        Units::new(keys.length_unit(), keys.height_unit())
    }

    pub fn for_each_record(&self, mut visit: impl FnMut(&[u8]), progress: &Progress) -> Result<()> {
        let length = self.record_length();
        let batch = BATCH_BYTES / length;
        progress.stage("Reading points", self.count.div_ceil(batch))?;
        let has_packed_points = self.is_compressed() && self.count > 0;
        let mut unpacker = has_packed_points.then(|| self.unpacker()).transpose()?;
        let mut unpacked = Vec::new();
        for first in (0..self.count).step_by(batch) {
            let size = batch.min(self.count - first) * length;
            let records = match &mut unpacker {
                Some(unpacker) => {
                    unpacked.resize(size, 0);
                    unpacker.decompress_many(&mut unpacked).map_err(damaged)?;
                    &unpacked
                }
                None => &self.body()[first * length..][..size],
            };
            records.chunks_exact(length).for_each(&mut visit);
            progress.step()?;
        }
        Ok(())
    }

    fn unpacker(&self) -> Result<LasZipDecompressor<'a, Cursor<&'a [u8]>>> {
        let record = self
            .record(&LASZIP)
            .ok_or_else(|| damaged("it does not say how it is packed"))?;
        // The oldest files are one stream, with no table.
        let is_one_stream = record.starts_with(&IN_ONE_STREAM);
        let mut record = record.to_vec();
        if is_one_stream && let Some(chunk_size) = record.get_mut(CHUNK_SIZE) {
            // It means nothing there, but some values make the decoder look for a table and panic.
            chunk_size.copy_from_slice(&1_u32.to_le_bytes());
        }
        let packing = LazVlr::from_buffer(&record).map_err(damaged)?;
        if packing.items_size() != self.record_length() as u64 {
            return Err(damaged("it is packed for points of another format"));
        }
        if !is_one_stream {
            let chunks = self
                .chunk_count()
                .ok_or_else(|| damaged("its table of chunks is missing"))?;
            self.check_room(chunks.saturating_mul(packing.chunk_size() as usize))?;
        }
        if self.format() >= super::FIRST_EXTENDED_FORMAT {
            self.check_room(self.points_in_layers(&packing))?;
        }
        let mut source = Cursor::new(self.bytes);
        source.set_position(self.header.offset_to_point_data.into());
        LasZipDecompressor::new(source, packing).map_err(damaged)
    }

    /// How many points the whole chunks hold. The decoder would take memory for whatever lengths a
    /// damaged one gives.
    ///
    /// In the extended formats, a chunk is one point as it is, a count, the length of each layer,
    /// and the layers.
    fn points_in_layers(&self, packing: &LazVlr) -> usize {
        let layers_of = |item: &laz::LazItem| match item.item_type() {
            LazItemType::Point14 => 9,
            LazItemType::RGBNIR14 => 2,
            LazItemType::Byte14(bytes) => bytes.into(),
            _ => 1,
        };
        let layers: usize = packing.items().iter().map(layers_of).sum();
        let mut rest = self.body().get(8..).unwrap_or_default();
        let mut next_chunk = || {
            let (heading, after) = rest
                .get(self.record_length()..)?
                .split_at_checked(4 + 4 * layers)?;
            let (numbers, _) = heading.as_chunks();
            let mut numbers = numbers
                .iter()
                .map(|&bytes| u32::from_le_bytes(bytes) as usize);
            let count = numbers.next()?;
            rest = after.get(numbers.sum::<usize>()..)?;
            Some(count.min(packing.chunk_size() as usize))
        };
        let mut held = 0;
        while held < self.count
            && let Some(count) = next_chunk()
        {
            held += count;
        }
        held
    }

    /// Packed points begin with the place of their table of chunks, or else the file ends with it.
    /// The table begins with a version and a count.
    fn chunk_count(&self) -> Option<usize> {
        let place_in =
            |bytes, offset| usize::try_from(i64::from_le_bytes(bytes_at(bytes, offset)?)).ok();
        let at_start = place_in(self.body(), 0);
        let at_start = at_start.filter(|&place| place > self.header.offset_to_point_data as usize);
        let place = at_start.or_else(|| place_in(self.bytes, self.bytes.len() - 8))?;
        let count = u32::from_le_bytes(bytes_at(self.bytes.get(place..)?, 4)?) as usize;
        // Each chunk starts with one point as it is.
        (count <= self.bytes.len() / self.record_length()).then_some(count)
    }
}
