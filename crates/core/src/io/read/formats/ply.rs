//! Reads the vertices and faces of a PLY file, text or binary.
//!
//! The header lists elements, such as `vertex` and `face`, each with a count and with properties.
//! The body is the bare numbers in that order, so every element must be read to reach the next.

use super::Content;
use super::faces::Faces;
use super::gatherer::XYZ;
use crate::io::number::is_missing;
use crate::io::read::context::Context;
use crate::text::excerpt;
use crate::{Error, Result, limits};

/// How far into the file the `format` line is looked for, in bytes.
const OPENING: usize = 1024;
/// A triangulation has fewer than twice as many triangles as points.
const MOST_OF_AN_ELEMENT: usize = 2 * limits::POINTS;

pub fn recognises_binary(bytes: &[u8], _extension: &str) -> bool {
    let opening = &bytes[..bytes.len().min(OPENING)];
    bytes.starts_with(b"ply") && memchr::memmem::find(opening, b"format binary").is_some()
}

pub fn recognises_text(text: &str, _extension: &str) -> bool {
    let first_line = text.trim_start().lines().next();
    first_line.is_some_and(|line| line.trim_end() == "ply")
}

pub fn read_text(text: &str, context: Context) -> Result<Content> {
    read(text.trim_start().as_bytes(), context)
}

pub fn read(bytes: &[u8], context: Context) -> Result<Content> {
    let (header, rest) = split_header(bytes)?;
    let header = String::from_utf8_lossy(header);
    let Header {
        encoding,
        mut elements,
    } = Header::parse(&header)?;
    let mut body = Body { rest, encoding };
    // An element with no properties takes no room in the body, whatever its count.
    elements.retain(|element| !element.properties.is_empty());
    for element in &elements {
        element.check(&body)?;
    }
    let mut of_vertices = elements.iter().filter(|element| element.name == "vertex");
    let (Some(vertices), None) = (of_vertices.next(), of_vertices.next()) else {
        return Err(error!(
            Format,
            "the PLY file must have one list of vertices"
        ));
    };
    let mut mesh = Faces::new(&vertices.columns(), context.options)?;
    for element in &elements {
        for number in 1..=element.count as u32 {
            element.read_one(&mut body, number, &mut mesh)?;
            context.progress.check()?;
        }
    }
    let mut loaded = mesh.finish()?;
    // A vertex is known by its number, which is its row unless some were left out.
    if loaded.dropped_lines.is_empty() {
        loaded.points.lines = Vec::new();
    }
    Ok(loaded.into())
}

/// What comes before the line `end_header`, and what comes after it.
fn split_header(bytes: &[u8]) -> Result<(&[u8], &[u8])> {
    let mut start = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        if line.trim_ascii() == b"end_header" {
            return Ok((&bytes[..start], &bytes[start + line.len()..]));
        }
        start += line.len();
    }
    Err(error!(Format, "the PLY header has no end_header line"))
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

struct Header<'a> {
    encoding: Encoding,
    elements: Vec<Element<'a>>,
}

impl<'a> Header<'a> {
    fn parse(text: &'a str) -> Result<Self> {
        let mut encoding = None;
        let mut elements: Vec<Element> = Vec::new();
        // The first line is the signature.
        for line in text.lines().skip(1) {
            let unreadable = || error!(Format, "cannot read '{}' in the PLY header", excerpt(line));
            let words: Vec<_> = line.split_whitespace().collect();
            match words[..] {
                [] | ["comment" | "obj_info", ..] => {}
                ["format", "ascii", _] => encoding = Some(Encoding::Text),
                ["format", "binary_little_endian", _] => encoding = Some(Encoding::LittleEndian),
                ["format", "binary_big_endian", _] => encoding = Some(Encoding::BigEndian),
                ["element", name, count] => elements.push(Element {
                    name,
                    count: count.parse().map_err(|_| unreadable())?,
                    properties: Vec::new(),
                }),
                ["property", "list", length, item, name] => {
                    let element = elements.last_mut().ok_or_else(unreadable)?;
                    element.add_property(name, Some(Scalar::named(length)?), Scalar::named(item)?);
                }
                ["property", item, name] => {
                    let element = elements.last_mut().ok_or_else(unreadable)?;
                    element.add_property(name, None, Scalar::named(item)?);
                }
                _ => return Err(unreadable()),
            }
        }
        let encoding = encoding.ok_or_else(|| error!(Format, "the PLY header has no format"))?;
        Ok(Self { encoding, elements })
    }
}

struct Element<'a> {
    name: &'a str,
    count: usize,
    properties: Vec<Property<'a>>,
}

/// One number, or a list of them.
struct Property<'a> {
    name: &'a str,
    /// For a list, the type of the length that comes before its items.
    length: Option<Scalar>,
    item: Scalar,
}

impl<'a> Element<'a> {
    fn add_property(&mut self, name: &'a str, length: Option<Scalar>, item: Scalar) {
        self.properties.push(Property { name, length, item });
    }

    /// The names of its properties that are one number each.
    fn columns(&self) -> Vec<&'a str> {
        let plain = self
            .properties
            .iter()
            .filter(|property| property.length.is_none());
        plain.map(|property| property.name).collect()
    }

    fn check(&self, body: &Body) -> Result<()> {
        ensure!(
            self.count <= MOST_OF_AN_ELEMENT,
            Limit,
            "the PLY file declares {} of '{}', more than the limit",
            self.count,
            excerpt(self.name)
        );
        // Each number takes a byte at the least.
        if self.count.saturating_mul(self.properties.len()) > body.rest.len() {
            return Err(cut_short());
        }
        let has = |axis| self.columns().contains(axis);
        ensure!(
            self.name != "vertex" || XYZ.iter().all(has),
            Format,
            "the PLY file's vertices lack x, y or z"
        );
        Ok(())
    }

    fn read_one(&self, body: &mut Body, number: u32, mesh: &mut Faces) -> Result<()> {
        let mut numbers = Vec::new();
        for property in &self.properties {
            let items = body.items(property)?;
            match (self.name, property.name) {
                ("vertex", _) if property.length.is_none() => numbers.extend(items),
                ("face", "vertex_indices" | "vertex_index") => mesh.add_polygon(corners(&items)?),
                _ => {}
            }
        }
        if self.name == "vertex" {
            mesh.add_vertex(&numbers, number);
        }
        Ok(())
    }
}

fn corners(indices: &[f64]) -> Result<Vec<u32>> {
    let is_index = |index: &f64| *index >= 0.0 && index.fract() == 0.0;
    ensure!(
        indices.iter().all(is_index),
        Format,
        "a face of the PLY file has an index that is no vertex"
    );
    Ok(indices.iter().map(|&index| index as u32).collect())
}

/// The type of a number.
#[derive(Clone, Copy)]
enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    F32,
    F64,
}

impl Scalar {
    fn named(name: &str) -> Result<Self> {
        match name {
            "char" | "int8" => Ok(Self::I8),
            "uchar" | "uint8" => Ok(Self::U8),
            "short" | "int16" => Ok(Self::I16),
            "ushort" | "uint16" => Ok(Self::U16),
            "int" | "int32" => Ok(Self::I32),
            "uint" | "uint32" => Ok(Self::U32),
            "float" | "float32" => Ok(Self::F32),
            "double" | "float64" => Ok(Self::F64),
            _ => Err(error!(
                Format,
                "the PLY header has the unknown type '{}'",
                excerpt(name)
            )),
        }
    }
}

/// The numbers that are still to be read.
struct Body<'a> {
    rest: &'a [u8],
    encoding: Encoding,
}

impl Body<'_> {
    fn items(&mut self, property: &Property) -> Result<Vec<f64>> {
        let length = match property.length {
            Some(scalar) => self.number(scalar)? as usize,
            None => 1,
        };
        (0..length).map(|_| self.number(property.item)).collect()
    }

    fn number(&mut self, scalar: Scalar) -> Result<f64> {
        if self.encoding == Encoding::Text {
            return self.written_number();
        }
        Ok(match scalar {
            Scalar::I8 => i8::from_le_bytes(self.little_endian()?).into(),
            Scalar::U8 => u8::from_le_bytes(self.little_endian()?).into(),
            Scalar::I16 => i16::from_le_bytes(self.little_endian()?).into(),
            Scalar::U16 => u16::from_le_bytes(self.little_endian()?).into(),
            Scalar::I32 => i32::from_le_bytes(self.little_endian()?).into(),
            Scalar::U32 => u32::from_le_bytes(self.little_endian()?).into(),
            Scalar::F32 => f32::from_le_bytes(self.little_endian()?).into(),
            Scalar::F64 => f64::from_le_bytes(self.little_endian()?),
        })
    }

    /// The next `N` bytes, with the least significant first.
    fn little_endian<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (&bytes, rest) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        self.rest = rest;
        let mut bytes: [u8; N] = bytes;
        if self.encoding == Encoding::BigEndian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn written_number(&mut self) -> Result<f64> {
        let text = self.rest.trim_ascii_start();
        let length = text.iter().position(u8::is_ascii_whitespace);
        let (word, rest) = text.split_at(length.unwrap_or(text.len()));
        self.rest = rest;
        if word.is_empty() {
            return Err(cut_short());
        }
        fast_float2::parse(word).or_else(|_| match String::from_utf8_lossy(word) {
            word if is_missing(&word) => Ok(f64::NAN),
            word => Err(error!(
                Format,
                "'{}' in the PLY file is not a number",
                excerpt(&word)
            )),
        })
    }
}

fn cut_short() -> Error {
    error!(
        Format,
        "the PLY file ends before all that its header declares"
    )
}
