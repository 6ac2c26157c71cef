//! Reads the vertices and faces of OBJ and PLY files. Polygons become fans of triangles.

use crate::data::Row;
use crate::io::Loaded;
use crate::io::number::{Decimal, parse};
use crate::text::excerpt;
use crate::{Result, limits};

impl Loaded {
    fn add_vertex(&mut self, [x, y, z]: [f64; 3]) {
        self.points.sites.push([x, y, 0.0]);
        self.points.values.push(Some(z));
    }

    fn add_face(&mut self, corners: &[Row]) {
        self.cells
            .extend((2..corners.len()).map(|k| vec![corners[0], corners[k - 1], corners[k]]));
    }
}

pub fn obj(text: &str) -> Result<Loaded> {
    let mut loaded = Loaded::default();
    for (line, number) in text.split('\n').zip(1_u32..) {
        let mut words = line
            .split('#')
            .next()
            .unwrap_or_default()
            .split_whitespace();
        match words.next() {
            Some("v") => {
                let numbers: Vec<_> = words
                    .take(3)
                    .map_while(|word| parse(word, Decimal::Point).filter(|_| !word.contains(',')))
                    .collect();
                loaded.add_vertex(numbers.try_into().map_err(|_| {
                    error!(
                        "line {number}: a vertex needs three numbers: '{}'",
                        excerpt(line)
                    )
                })?);
                loaded.points.lines.push(number);
            }
            Some("f") => {
                let count = loaded.points.len() as i64;
                // Indices count from 1, or back from the last vertex so far; texture and normal indices may follow.
                let corner = |word: &str| {
                    let index = word.split('/').next()?.parse::<i64>().ok()?;
                    Some(if index < 0 { count + index } else { index - 1 })
                        .filter(|k| (0..count).contains(k))
                        .map(|k| Row(k as u32))
                };
                let corners = words
                    .map(corner)
                    .collect::<Option<Vec<_>>>()
                    .filter(|corners| corners.len() >= 3);
                loaded.add_face(&corners.ok_or_else(|| {
                    error!(
                        "line {number}: a face needs three or more of the {count} vertices above it: '{}'",
                        excerpt(line)
                    )
                })?);
            }
            _ => {}
        }
    }
    Ok(loaded)
}

#[derive(Clone, Copy)]
enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl Scalar {
    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "char" | "int8" => Self::Signed(1),
            "uchar" | "uint8" => Self::Unsigned(1),
            "short" | "int16" => Self::Signed(2),
            "ushort" | "uint16" => Self::Unsigned(2),
            "int" | "int32" => Self::Signed(4),
            "uint" | "uint32" => Self::Unsigned(4),
            "float" | "float32" => Self::Float(4),
            "double" | "float64" => Self::Float(8),
            _ => {
                return Err(error!(
                    "the PLY header has the unknown type '{}'",
                    excerpt(name)
                ));
            }
        })
    }
}

struct Property<'a> {
    name: &'a str,
    /// The type of a list's length.
    length: Option<Scalar>,
    item: Scalar,
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

struct Body<'a>(&'a [u8], Encoding);

impl Body<'_> {
    fn next(&mut self, scalar: Scalar) -> Result<f64> {
        let ended = || error!("the PLY file ends before all that its header declares");
        if self.1 == Encoding::Text {
            let rest = self.0.trim_ascii_start();
            let (word, rest) = rest.split_at(
                rest.iter()
                    .position(u8::is_ascii_whitespace)
                    .unwrap_or(rest.len()),
            );
            self.0 = rest;
            let text = || {
                error!(
                    "'{}' in the PLY file is not a number",
                    excerpt(&String::from_utf8_lossy(word))
                )
            };
            return fast_float2::parse(word)
                .map_err(|_| if word.is_empty() { ended() } else { text() });
        }
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let bytes = self.0.split_off(..size).ok_or_else(ended)?;
        let bits = (0..size).fold(0, |bits, k| {
            bits << 8
                | u64::from(
                    bytes[if self.1 == Encoding::BigEndian {
                        k
                    } else {
                        size - 1 - k
                    }],
                )
        });
        Ok(match scalar {
            Scalar::Unsigned(_) => bits as f64,
            Scalar::Signed(_) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            Scalar::Float(4) => f32::from_bits(bits as u32).into(),
            Scalar::Float(_) => f64::from_bits(bits),
        })
    }
}

pub fn ply(bytes: &[u8]) -> Result<Loaded> {
    let mut lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let length: usize = lines
        .by_ref()
        .take_while(|line| line.trim_ascii() != b"end_header")
        .map(<[u8]>::len)
        .sum();
    ensure!(
        length < bytes.len(),
        "the PLY header has no end_header line"
    );
    let header = String::from_utf8_lossy(&bytes[..length]);
    let (mut encoding, mut elements) = (None, Vec::<(&str, usize, Vec<Property>)>::new());
    for line in header.lines().skip(1) {
        let fault = || error!("cannot read '{}' in the PLY header", excerpt(line));
        let (length, item, name) = match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["property", "list", length, item, name] => (Some(Scalar::named(length)?), item, name),
            ["property", item, name] => (None, item, name),
            ref other => {
                match *other {
                    ["format", "ascii", _] => encoding = Some(Encoding::Text),
                    ["format", "binary_little_endian", _] => {
                        encoding = Some(Encoding::LittleEndian)
                    }
                    ["format", "binary_big_endian", _] => encoding = Some(Encoding::BigEndian),
                    ["element", name, count] => {
                        elements.push((name, count.parse().map_err(|_| fault())?, Vec::new()))
                    }
                    [] | ["comment" | "obj_info", ..] => {}
                    _ => return Err(fault()),
                }
                continue;
            }
        };
        elements.last_mut().ok_or_else(fault)?.2.push(Property {
            name,
            length,
            item: Scalar::named(item)?,
        });
    }
    let rest = &bytes[bytes.len() - lines.map(<[u8]>::len).sum::<usize>()..];
    let (mut body, mut loaded) = (
        Body(
            rest,
            encoding.ok_or_else(|| error!("the PLY header has no format"))?,
        ),
        Loaded::default(),
    );
    for (element, count, properties) in elements.iter().filter(|element| !element.2.is_empty()) {
        ensure!(
            *count <= 2 * limits::POINTS,
            "the PLY file declares {count} of '{}', more than the limit",
            excerpt(element)
        );
        let has = |axis| properties.iter().any(|property| property.name == axis);
        ensure!(
            *element != "vertex" || ["x", "y", "z"].into_iter().all(has),
            "the PLY file's vertices lack x, y or z"
        );
        for _ in 0..*count {
            let mut position = [0.0; 3];
            for property in properties {
                let length = property
                    .length
                    .map_or(Ok(1.0), |scalar| body.next(scalar))?;
                let items = (0..length as usize)
                    .map(|_| body.next(property.item))
                    .collect::<Result<Vec<_>>>()?;
                match (*element, property.name, &items[..]) {
                    ("vertex", "x" | "y" | "z", &[value]) => {
                        position[usize::from(property.name.as_bytes()[0] - b'x')] = value
                    }
                    ("face", "vertex_indices" | "vertex_index", _) => {
                        ensure!(
                            items
                                .iter()
                                .all(|index| *index >= 0.0 && index.fract() == 0.0),
                            "a face of the PLY file has an index that is no vertex"
                        );
                        loaded.add_face(
                            &items
                                .iter()
                                .map(|&index| Row(index as u32))
                                .collect::<Vec<_>>(),
                        );
                    }
                    _ => {}
                }
            }
            if *element == "vertex" {
                loaded.add_vertex(position);
            }
        }
    }
    Ok(loaded)
}
