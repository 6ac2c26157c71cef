//! Reads an Esri shapefile: the shapes of the `.shp`, the attributes of the `.dbf` beside it, and
//! the system of the `.prj`.

use super::features::{Feature, Features, Part, Shape};
use super::{Content, bytes_at, shielded};
use crate::io::number::typed;
use crate::io::read::context::Context;
use crate::io::read::table::quoted;
use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use glam::DVec3;
use shapefile::dbase::{self, FieldType};
use shapefile::{NO_DATA, Point, PointM, PointZ, PolygonRing, ShapeReader};
use std::io::Cursor;

/// The file code 9994, big-endian.
const SIGNATURE: [u8; 4] = [0, 0, 0x27, 0x0a];
/// Where the header gives the file's length, in words of two bytes.
const LENGTH_OFFSET: usize = 24;
/// The first byte of a record of the `.dbf` that is deleted.
const DELETED: u8 = b'*';
/// The `.dbf` has a header of this length, and then as much for each field, with its name first.
const DESCRIPTOR_BYTES: usize = 32;
const NAME_BYTES: usize = 11;

pub fn recognises(bytes: &[u8], _extension: &str) -> bool {
    bytes.starts_with(&SIGNATURE)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    error!(Format, "the shapefile is damaged or cut short: {cause}")
}

pub fn read(bytes: &[u8], context: Context) -> Result<Content> {
    let promised = bytes_at(bytes, LENGTH_OFFSET).map(u32::from_be_bytes);
    if promised.is_none_or(|words| 2 * u64::from(words) > bytes.len() as u64) {
        return Err(damaged("its header promises more than it holds"));
    }
    let mut features = Features {
        system: context.prj(),
        ..Features::default()
    };
    shielded("shapefile", || {
        // After an edit the shapes may have gaps between them, which only the index knows.
        let mut reader = match context.beside("shx")? {
            Some(index) => ShapeReader::with_shx(Cursor::new(bytes), Cursor::new(index)),
            None => ShapeReader::new(Cursor::new(bytes)),
        }
        .map_err(damaged)?;
        context.progress.stage("Reading", 0)?;
        for shape in reader.iter_shapes() {
            features.list.push(Feature {
                parts: parts(shape.map_err(damaged)?)?,
                ..Feature::default()
            });
            context.progress.check()?;
        }
        match context.beside("dbf")? {
            Some(table) => add_attributes(&table, context.text_beside("cpg")?, &mut features),
            None => Ok(()),
        }
    })?;
    Ok(Content::Features(features))
}

trait Corner {
    fn corner(&self) -> DVec3;
}

impl Corner for Point {
    fn corner(&self) -> DVec3 {
        DVec3::new(self.x, self.y, f64::NAN)
    }
}

impl Corner for PointM {
    fn corner(&self) -> DVec3 {
        DVec3::new(self.x, self.y, f64::NAN)
    }
}

impl Corner for PointZ {
    fn corner(&self) -> DVec3 {
        let z = if self.z <= NO_DATA { f64::NAN } else { self.z };
        DVec3::new(self.x, self.y, z)
    }
}

fn parts(shape: shapefile::Shape) -> Result<Vec<Part>> {
    use shapefile::Shape as Stored;

    fn part(shape: Shape, points: &[impl Corner]) -> Part {
        let corners = points.iter().map(Corner::corner).collect();
        Part { shape, corners }
    }
    fn lines(lines: &[Vec<impl Corner>]) -> Vec<Part> {
        lines.iter().map(|line| part(Shape::Line, line)).collect()
    }
    fn rings(rings: &[PolygonRing<impl Corner>]) -> Vec<Part> {
        rings
            .iter()
            .map(|ring| part(Shape::Ring, ring.points()))
            .collect()
    }

    Ok(match shape {
        Stored::NullShape => Vec::new(),
        Stored::Point(point) => vec![part(Shape::Points, &[point])],
        Stored::PointM(point) => vec![part(Shape::Points, &[point])],
        Stored::PointZ(point) => vec![part(Shape::Points, &[point])],
        Stored::Multipoint(points) => vec![part(Shape::Points, points.points())],
        Stored::MultipointM(points) => vec![part(Shape::Points, points.points())],
        Stored::MultipointZ(points) => vec![part(Shape::Points, points.points())],
        Stored::Polyline(line) => lines(line.parts()),
        Stored::PolylineM(line) => lines(line.parts()),
        Stored::PolylineZ(line) => lines(line.parts()),
        Stored::Polygon(polygon) => rings(polygon.rings()),
        Stored::PolygonM(polygon) => rings(polygon.rings()),
        Stored::PolygonZ(polygon) => rings(polygon.rings()),
        Stored::Multipatch(_) => {
            return Err(error!(
                Unsupported,
                "it holds multipatches; export their points"
            ));
        }
    })
}

/// The records are cut up here. The crate would pass over deleted ones without saying so, and round
/// the numbers of type F to single precision.
fn add_attributes(bytes: &[u8], code_page: Option<String>, features: &mut Features) -> Result<()> {
    let builder = dbase::ReaderBuilder::new().with_encoding(dbase::UnicodeLossy);
    let table = builder.build(Cursor::new(bytes)).map_err(damaged)?;
    let header = table.header();
    let fields = table.fields();
    let length = usize::from(header.size_of_record);
    let needed: usize = fields.iter().map(|field| usize::from(field.length())).sum();
    let body = bytes
        .get(header.offset_to_first_record.into()..)
        .unwrap_or_default();
    let count = features.list.len();
    if length <= needed || header.num_records as usize != count || body.len() / length < count {
        return Err(damaged(format!(
            "its .dbf has no record for each of its {count} shapes"
        )));
    }

    let stated = code_page.as_deref().and_then(encoding);
    let descriptors = bytes
        .chunks_exact(DESCRIPTOR_BYTES)
        .skip(1)
        .take(fields.len());
    let name = |descriptor: &[u8]| {
        let stored = descriptor[..NAME_BYTES].split(|&byte| byte == 0).next();
        decoded(stored.unwrap_or_default().trim_ascii(), stated)
    };
    features.names = descriptors.map(name).collect();
    let all = std::mem::take(&mut features.list);
    for (mut feature, record) in all.into_iter().zip(body.chunks_exact(length)) {
        let mut rest = &record[1..];
        for field in fields {
            let (stored, after) = rest.split_at(field.length().into());
            feature
                .attributes
                .push(cell(stored.trim_ascii(), field.field_type(), stated));
            rest = after;
        }
        if record[0] != DELETED {
            features.list.push(feature);
        }
    }
    Ok(())
}

fn cell(stored: &[u8], kind: FieldType, stated: Option<&'static Encoding>) -> String {
    match kind {
        // A number that is not set is blank, or a row of stars.
        FieldType::Numeric | FieldType::Float => {
            typed(fast_float2::parse(stored).unwrap_or(f64::NAN))
        }
        FieldType::Character | FieldType::Date | FieldType::Logical => {
            quoted(decoded(stored, stated).trim_end_matches('\0'))
        }
        // Shapefiles have no other types.
        _ => String::new(),
    }
}

/// A `.cpg` has a name, or the number of a code page as in `1251`, `ANSI 1251` or `88592`.
fn encoding(code_page: &str) -> Option<&'static Encoding> {
    let number: String = code_page.chars().filter(char::is_ascii_digit).collect();
    let label = match (number.as_str(), number.strip_prefix("8859")) {
        (_, Some(part)) => format!("iso-8859-{part}"),
        ("65001", _) => "utf-8".to_owned(),
        ("866", _) => "ibm866".to_owned(),
        ("932", _) => "shift_jis".to_owned(),
        ("936", _) => "gbk".to_owned(),
        ("949", _) => "euc-kr".to_owned(),
        ("950", _) => "big5".to_owned(),
        _ => format!("windows-{number}"),
    };
    Encoding::for_label(code_page.as_bytes()).or(Encoding::for_label(label.as_bytes()))
}

/// With no encoding stated, what is not UTF-8 is Latin-1, of which Windows-1252 is a superset.
fn decoded(stored: &[u8], stated: Option<&'static Encoding>) -> String {
    let guessed = if str::from_utf8(stored).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    };
    let (text, ..) = stated.unwrap_or(guessed).decode(stored);
    text.into_owned()
}
