//! Opens a file of points, polylines or cells, whatever its format.

mod ascii_grid;
mod columns;
mod decode;
mod layout;
mod meshes;
pub mod table;
mod workbook;

use crate::data::{Kind, Points, Row};
use crate::io::number::{Decimal, is_number};
use crate::io::read::table::Table;
use crate::mesh::Polyline;
use crate::progress::Progress;
use crate::scene::Scene;
use crate::text::{count, significant};
use crate::{Note, Result, limits};
use std::io::Read;
use std::path::Path;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// Sites with values, and with derivatives if the table has them.
    #[default]
    Data,
    /// Sites alone.
    Sites,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    /// Names, or numbers from 1. Empty leaves it to the header.
    pub columns: Vec<String>,
    pub decimal: Option<Decimal>,
    pub sheet: Option<String>,
    /// A value that stands for a missing one.
    pub nodata: Option<f64>,
    /// A volume is read as one even with no fourth column named.
    pub kind: Kind,
    pub purpose: Purpose,
    /// Keeps a row with a missing number as NaN, so that answers stay in step with queries.
    pub keeps_gaps: bool,
    pub keeps_extras: bool,
}

#[derive(Default)]
pub struct Loaded {
    pub points: Points,
    /// A mesh file's triangles.
    pub cells: Vec<Vec<Row>>,
    pub notes: Vec<Note>,
    pub dropped_lines: Vec<u32>,
    /// Whether the user should confirm the columns.
    pub is_guess: bool,
}

/// A file whose format is known, before any choice of columns.
pub enum Source {
    Scene(Box<Scene>),
    Points(Box<Loaded>),
    Table(Table, Vec<Note>),
}

/// How messages name a path; `-` is standard input.
pub fn display(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

fn bytes(path: &Path) -> Result<Vec<u8>> {
    let fault = |cause| error!("{}", crate::io::plain(&cause));
    let too_large = || {
        error!(
            "it is larger than the limit of {} GB",
            limits::FILE_BYTES >> 30
        )
    };
    let (source, size): (Box<dyn Read>, _) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path).map_err(fault)?;
        let size = file.metadata().map_err(fault)?.len();
        (Box::new(file), size)
    };
    let mut bytes = Vec::with_capacity(if size <= limits::FILE_BYTES {
        size as usize + 1
    } else {
        return Err(too_large());
    });
    let mut source = source.take(1 << 16);
    source.read_to_end(&mut bytes).map_err(fault)?;
    // An endless device of zeros is refused by its first block.
    if bytes.iter().any(|&byte| byte != 0) {
        source.set_limit(limits::FILE_BYTES);
        source.read_to_end(&mut bytes).map_err(fault)?;
    }
    if bytes.len() as u64 > limits::FILE_BYTES {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

impl Source {
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self> {
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        bytes(path)
            .and_then(|bytes| Self::from_bytes(bytes, &extension, options))
            .map_err(|cause| cause.within(display(path)))
    }

    pub fn from_bytes(bytes: Vec<u8>, extension: &str, options: &ReadOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let text = match &bytes[..] {
            [b'P', b'K', 3, 4, ..] => workbook::text(&bytes, options.sheet.as_deref(), &mut notes)?,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(error!(
                    "this is an old or encrypted Excel file; save it as xlsx or CSV"
                ));
            }
            [0x1f, 0x8b, ..] => return Err(error!("this file is compressed; unpack it first")),
            [b'p', b'l', b'y', ..]
                if memchr::memmem::find(&bytes[..bytes.len().min(1024)], b"format binary")
                    .is_some() =>
            {
                return Ok(Self::Points(meshes::ply(&bytes)?.into()));
            }
            _ => decode::text(bytes, &mut notes)?,
        };
        let start = text.trim_start();
        if extension == crate::scene::file::EXTENSION || start.starts_with('{') {
            Ok(Self::Scene(Scene::read(text.as_bytes())?.into()))
        } else if ["ncols", "nrows"].iter().any(|word| {
            start
                .get(..5)
                .is_some_and(|head| head.eq_ignore_ascii_case(word))
        }) {
            Ok(Self::Points(
                ascii_grid::read(&text, options.nodata)?.into(),
            ))
        } else if start
            .lines()
            .next()
            .is_some_and(|line| line.trim_end() == "ply")
        {
            Ok(Self::Points(meshes::ply(start.as_bytes())?.into()))
        } else if extension == "obj"
            || text
                .lines()
                .take(20)
                .filter(|line| line.starts_with("v "))
                .count()
                >= 3
        {
            Ok(Self::Points(meshes::obj(&text)?.into()))
        } else {
            Ok(Self::Table(Table::new(text)?, notes))
        }
    }

    pub fn points(self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let mut loaded = match self {
            Self::Scene(scene) => Loaded {
                points: Points::clone(&scene.points),
                ..Loaded::default()
            },
            Self::Points(loaded) => *loaded,
            Self::Table(table, notes) => {
                let mut loaded = table.points(options, progress)?;
                loaded.notes.splice(..0, notes);
                loaded
            }
        };
        loaded.notes.extend(sentinel(&loaded.points));
        Ok(loaded)
    }
}

/// A value such as −9999, far from all others, is usually a code for "no data".
pub fn sentinel(points: &Points) -> Option<Note> {
    let is_code = |value: f64| {
        [
            -999.0, -999.25, -9999.0, -99999.0, -32768.0, 9999.0, 99999.0,
        ]
        .contains(&value)
            || value.abs() >= 1e30
    };
    let values = || points.values.iter().flatten().copied();
    let code = values().find(|&value| is_code(value))?;
    let [low, high] = crate::math::span(values().filter(|&value| value != code));
    (code < low - (high - low) / 2.0 || code > high + (high - low) / 2.0).then(|| {
        let (rows, code) = (count(values().filter(|&value| value == code).count(), "row"), crate::text::Exact(code));
        Note::warning(format!(
            "the value {code} ({rows}) is far from the others, {} to {}; if it means no data, use --nodata={code}",
            significant(low, 4),
            significant(high, 4)
        ))
    })
}

pub fn points(path: &Path, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
    Source::open(path, options)?
        .points(options, progress)
        .map_err(|cause| cause.within(display(path)))
}

/// Applies `read` to a file that must be a table.
fn with_table<T>(path: &Path, read: impl FnOnce(&Table) -> Result<T>) -> Result<T> {
    let Source::Table(table, _) = Source::open(path, &ReadOptions::default())? else {
        return Err(error!("{}: this must be a table of numbers", display(path)));
    };
    read(&table).map_err(|cause| cause.within(display(path)))
}

/// A table of corners, with a blank line between polylines and optionally a column of heights.
pub fn polylines(path: &Path, decimal: Option<Decimal>) -> Result<Vec<Polyline>> {
    with_table(path, |table| {
        let loaded = table.points(
            &ReadOptions {
                decimal,
                purpose: Purpose::Sites,
                ..ReadOptions::default()
            },
            &Progress::default(),
        )?;
        ensure!(
            loaded.dropped_lines.is_empty(),
            "a coordinate is missing on {}",
            crate::text::lines(&loaded.dropped_lines)
        );
        let with_heights = table.points(
            &ReadOptions {
                decimal,
                ..ReadOptions::default()
            },
            &Progress::default(),
        );
        let points = with_heights
            .ok()
            .filter(|all| all.dropped_lines.is_empty())
            .unwrap_or(loaded)
            .points;
        let blanks = table.scan(
            &Progress::default(),
            |blanks: &mut Vec<u32>, line, cells| {
                blanks.extend(cells.is_empty().then_some(line));
                Ok(())
            },
        );
        let (blanks, rows) = (blanks?.concat(), points.rows().collect::<Vec<_>>());
        let stretch = |row: &Row| blanks.partition_point(|&blank| blank < points.lines[*row]);
        let line = |rows: &[Row]| Polyline {
            corners: rows
                .iter()
                .map(|&row| points.site(row).truncate().into())
                .collect(),
            heights: rows.iter().filter_map(|&row| points.values[row]).collect(),
        };
        Ok(rows
            .chunk_by(|a, b| stretch(a) == stretch(b))
            .map(line)
            .collect())
    })
}

/// Triangles or tetrahedra, as rows of the data from 0. Rows that were left out still count, and cells on them go too.
pub fn cells(path: &Path, corners: usize, data: &mut Loaded) -> Result<Vec<Vec<Row>>> {
    let cells = with_table(path, |table| {
        let parts = table.scan(
            &Progress::default(),
            |part: &mut Vec<Vec<usize>>, line, cells| {
                let cells = &cells[..cells
                    .iter()
                    .enumerate()
                    .rposition(|(k, cell)| k < corners || is_number(cell))
                    .map_or(0, |last| last + 1)];
                ensure!(
                    cells.is_empty() || cells.len() == corners,
                    "line {line} has {}, not {corners}",
                    count(cells.len(), "number")
                );
                let rows = data.points.len() + data.dropped_lines.len();
                let index = |column| {
                    let number = table
                        .number(cells, column, Some(Decimal::Point), line)?
                        .filter(|n| n.fract() == 0.0 && (0.0..rows as f64).contains(n));
                    number.map(|n| n as usize).ok_or_else(|| {
                        error!(
                            "line {line}: '{}' is not a row of the data, which run from 0 to {}",
                            crate::text::excerpt(cells[column]),
                            rows.saturating_sub(1)
                        )
                    })
                };
                part.extend(
                    (!cells.is_empty())
                        .then(|| (0..corners).map(index).collect::<Result<_>>())
                        .transpose()?,
                );
                Ok(())
            },
        );
        Ok(parts?.concat())
    })?;
    let kept = data.points.rows().map(|row| {
        (
            data.points.lines.get(row.index()).copied().unwrap_or(0),
            Some(row),
        )
    });
    let mut rows: Vec<_> = kept
        .chain(data.dropped_lines.iter().map(|&line| (line, None)))
        .collect();
    rows.sort_unstable();
    let whole: Vec<Vec<Row>> = cells
        .iter()
        .filter_map(|cell| cell.iter().map(|&k| rows[k].1).collect())
        .collect();
    ensure!(
        !whole.is_empty(),
        "{}: every cell has a corner with a missing value",
        display(path)
    );
    if whole.len() < cells.len() {
        data.notes.push(Note::info(format!(
            "left out {} at rows with a missing value",
            count(cells.len() - whole.len(), "cell")
        )));
    }
    Ok(whole)
}
