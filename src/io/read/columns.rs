//! Which columns of a table hold what, and the points read from them.

use crate::data::points::{Column, HESSIAN_NAMES};
use crate::data::{Kind, Points};
use crate::io::number::{Decimal, is_number, parse};
use crate::io::read::table::Table;
use crate::io::read::{Loaded, Purpose, ReadOptions};
use crate::progress::Progress;
use crate::text::{count, excerpt, first_few, lines};
use crate::{Note, Result};

/// For x, y and the height: names in groups of falling rank.
const NAMES: [&[&[&str]]; 3] = [
    &[
        &["x"],
        &[
            "easting",
            "eastings",
            "east",
            "xcoord",
            "xpos",
            "rechtswert",
        ],
        &["lon", "long", "longitude", "lng"],
        &["e"],
    ],
    &[
        &["y"],
        &[
            "northing",
            "northings",
            "north",
            "ycoord",
            "ypos",
            "hochwert",
        ],
        &["lat", "latitude"],
        &["n"],
    ],
    &[
        &["z"],
        &[
            "elevation",
            "elev",
            "height",
            "depth",
            "altitude",
            "alt",
            "value",
            "val",
            "zcoord",
            "level",
            "höhe",
            "rl",
            "h",
        ],
    ],
];
const LABELS: [&str; 11] = [
    "", "id", "fid", "objectid", "no", "nr", "pt", "point", "number", "index", "station",
];

/// The axis that a header names, and how surely: lower is surer.
pub fn role(name: &str) -> Option<(usize, usize)> {
    let name = name.to_lowercase();
    let words: Vec<_> = name
        .split(['(', '['])
        .next()?
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let find = |word: &str| {
        (0..3).find_map(|axis| {
            Some((
                axis,
                NAMES[axis].iter().position(|group| group.contains(&word))?,
            ))
        })
    };
    match words[..] {
        [word] => find(word),
        // Such as x_m or POINT_X.
        [first, last] => find(first)
            .or(find(last))
            .filter(|found| found.1 < 3)
            .map(|(axis, rank)| (axis, rank + 10)),
        _ => None,
    }
}

pub struct Choice {
    /// The coordinates, and then the value if there is one.
    pub columns: Vec<usize>,
    pub kind: Kind,
    /// Set if it is a guess that the user should confirm.
    pub doubt: Option<Note>,
}

impl Table {
    fn find(&self, name: &str) -> Option<usize> {
        let (header, name) = (&self.layout.header, name.trim());
        header.iter().position(|own| own == name).or_else(|| {
            header
                .iter()
                .position(|own| own.to_lowercase() == name.to_lowercase())
        })
    }

    fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns
            .into_iter()
            .take(30)
            .map(|column| self.column_name(column))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn named(&self, names: &[String], wanted: Kind) -> Result<Choice> {
        let column = |name: &String| {
            let numbered = name
                .trim()
                .parse::<usize>()
                .ok()
                .filter(|number| (1..=self.width()).contains(number));
            let twins = self
                .layout
                .header
                .iter()
                .filter(|own| *own == name.trim())
                .count();
            ensure!(
                twins < 2,
                "{twins} columns are called '{}'; give its number in --columns",
                excerpt(name)
            );
            numbered
                .map(|number| number - 1)
                .or(self.find(name))
                .ok_or_else(|| {
                    error!(
                        "there is no column '{}'; it has {}",
                        excerpt(name),
                        self.list(0..self.width())
                    )
                })
        };
        let columns = names.iter().map(column).collect::<Result<Vec<_>>>()?;
        ensure!(
            (2..=4).contains(&columns.len()),
            "--columns takes x, y and z, or x, y, z and w for a volume"
        );
        ensure!(
            (1..columns.len()).all(|k| !columns[..k].contains(&columns[k])),
            "--columns names a column twice"
        );
        ensure!(
            wanted == Kind::Surface || columns.len() > 2,
            "a volume needs --columns for x, y, z and w"
        );
        Ok(Choice {
            kind: if columns.len() == 4 {
                Kind::Volume
            } else {
                wanted
            },
            columns,
            doubt: None,
        })
    }

    /// Whether the first column counts up in whole numbers, as a survey's point numbers do.
    fn starts_with_point_numbers(&self) -> bool {
        let numbers: Option<Vec<u64>> = self
            .layout
            .sample
            .iter()
            .map(|row| row[0].parse().ok())
            .collect();
        numbers.is_some_and(|numbers| {
            numbers.len() >= 3 && numbers.windows(2).all(|pair| pair[0] < pair[1])
        })
    }

    pub fn choose(&self, options: &ReadOptions) -> Result<Choice> {
        if !options.columns.is_empty() {
            return self.named(&options.columns, options.kind);
        }
        let header = &self.layout.header;
        let best = |axis: usize| {
            let ranked = || {
                header
                    .iter()
                    .enumerate()
                    .filter_map(|(k, name)| role(name).filter(|r| r.0 == axis).map(|r| (r.1, k)))
            };
            ranked()
                .filter(|entry| Some(entry.0) == ranked().min().map(|least| least.0))
                .map(|entry| entry.1)
                .collect::<Vec<_>>()
        };
        let is_aside = |column: usize| {
            header.get(column).is_some_and(|name| {
                let name = name.to_lowercase();
                [
                    &LABELS[..],
                    &HESSIAN_NAMES,
                    Kind::Surface.gradient_names(),
                    Kind::Volume.gradient_names(),
                ]
                .concat()
                .contains(&&*name)
            })
        };
        let mut free: Vec<_> = (0..self.layout.numeric.len())
            .filter(|&k| self.layout.numeric[k] && !is_aside(k))
            .collect();
        let is_volume = options.kind == Kind::Volume
            || (options.purpose == Purpose::Data
                && ["x", "y", "z", "w"]
                    .iter()
                    .all(|name| self.find(name).is_some()));
        let kind = if is_volume {
            Kind::Volume
        } else {
            Kind::Surface
        };
        let unsure = |free: &[usize]| {
            let example = if is_volume {
                "X,Y,Z,W"
            } else {
                "X,Y,Z, or X,Y,Z,W for a volume"
            };
            error!(
                "cannot tell which columns to use among {}; name them or count from 1 with --columns {example}",
                self.list(free.iter().copied())
            )
        };
        let (all, wanted) = (
            free.clone(),
            kind.dimension() + usize::from(options.purpose != Purpose::Sites),
        );
        let mut columns = Vec::new();
        if let ([x], [y]) = (&best(0)[..], &best(1)[..]) {
            columns = vec![*x, *y];
            let heights = best(2);
            columns.extend(heights.first().filter(|_| heights.len() == 1 && wanted > 2));
            columns.extend(self.find("w").filter(|_| wanted > 3 && columns.len() == 3));
            free.retain(|column| !columns.contains(column));
        } else if free.len() == 4
            && free[0] == 0
            && !is_volume
            && header.is_empty()
            && self.starts_with_point_numbers()
        {
            let doubt = "read as a survey: point number, northing, easting, height; if easting comes first, use --columns 2,3,4";
            return Ok(Choice {
                columns: vec![free[2], free[1], free[3]][..wanted].to_vec(),
                kind,
                doubt: Some(Note::warning(doubt)),
            });
        }
        let missing = wanted - columns.len();
        // Sites may come with the value that a function or a query does not need.
        let spare = usize::from(options.purpose == Purpose::Sites && columns.is_empty());
        if (missing > 0 && free.len() > missing + spare)
            || columns.len() + free.len() < kind.dimension()
        {
            return Err(unsure(&all));
        }
        columns.extend(free.into_iter().take(missing));
        Ok(Choice {
            columns,
            kind,
            doubt: None,
        })
    }

    pub fn points(&self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let Choice {
            mut columns,
            kind,
            doubt,
        } = self.choose(options)?;
        columns.truncate(kind.dimension() + usize::from(options.purpose != Purpose::Sites));
        let group = |names: &[&str]| {
            names
                .iter()
                .map(|name| self.find(name))
                .collect::<Option<Vec<_>>>()
                .filter(|_| options.purpose == Purpose::Data)
        };
        let groups = [
            group(kind.gradient_names()),
            group(&HESSIAN_NAMES).filter(|_| kind == Kind::Surface),
        ]
        .map(Option::unwrap_or_default);
        let used = [&columns[..], &groups[0], &groups[1]].concat();
        let decimal = if options.decimal.is_some() {
            options.decimal
        } else {
            self.layout.decimal(&used)?
        };
        let others: Vec<_> = (0..self.width())
            .filter(|column| !used.contains(column))
            .collect();
        let extras = if options.keeps_extras {
            &others[..]
        } else {
            &[]
        };
        let reader = RowReader {
            table: self,
            options,
            kind,
            columns: &columns,
            groups: &groups,
            extras,
            decimal,
        };
        let parts = self.scan(progress, |part, line, cells| reader.read(part, line, cells))?;

        let (mut loaded, mut cells) = (Loaded::default(), vec![Vec::new(); extras.len()]);
        let (points, mut dropped) = (&mut loaded.points, Vec::new());
        let total = parts.iter().map(|part| part.points.len()).sum();
        (points.sites, points.values, points.lines) = (
            Vec::with_capacity(total),
            Vec::with_capacity(total),
            Vec::with_capacity(total),
        );
        for mut part in parts {
            points.sites.append(&mut part.points.sites);
            points.values.append(&mut part.points.values);
            points.gradients.append(&mut part.points.gradients);
            points.hessians.append(&mut part.points.hessians);
            points.lines.append(&mut part.points.lines);
            dropped.append(&mut part.dropped);
            part.extras
                .into_iter()
                .enumerate()
                .for_each(|(k, cell)| cells[k % extras.len()].push(cell));
        }
        points.kind = kind;
        points.extras = extras
            .iter()
            .zip(cells)
            .map(|(&column, cells)| {
                Column {
                    name: self
                        .layout
                        .header
                        .get(column)
                        .cloned()
                        .unwrap_or(self.column_name(column)),
                    cells,
                }
                .into()
            })
            .collect();
        let header = &self.layout.header;
        points.names = columns
            .iter()
            .map_while(|&column| header.get(column).filter(|name| !name.is_empty()).cloned())
            .collect();

        let notes = &mut loaded.notes;
        loaded.is_guess = doubt.is_some();
        notes.extend(doubt);
        if !loaded.is_guess
            && options.columns.is_empty()
            && options.purpose == Purpose::Data
            && (!others.is_empty() || !columns.is_sorted())
        {
            notes.push(Note::info(format!(
                "took {} from {}; --columns chooses others",
                kind.axes()[..columns.len()].join(", "),
                self.list(columns.iter().copied())
            )));
        }
        let counts_up = points.len() >= 10
            && points
                .sites
                .windows(2)
                .all(|pair| pair[1][0] == pair[0][0] + 1.0);
        if counts_up
            && header.is_empty()
            && options.columns.is_empty()
            && options.purpose == Purpose::Data
        {
            return Err(error!(
                "column 1 counts the rows, so it is a point number, not x; if it is x after all, give --columns 1,2,3"
            ));
        }
        if !self.layout.titles.is_empty() {
            notes.push(Note::info(format!(
                "skipped {} above the table",
                lines(&self.layout.titles)
            )));
        }
        if !dropped.is_empty() {
            notes.push(Note::info(format!(
                "left out {} with a missing value: {}",
                count(dropped.len(), "row"),
                lines(&dropped)
            )));
        }
        loaded.dropped_lines = dropped;
        Ok(loaded)
    }
}

#[derive(Default)]
struct Part {
    points: Points,
    dropped: Vec<u32>,
    /// Row after row.
    extras: Vec<Box<str>>,
}

struct RowReader<'a> {
    table: &'a Table,
    options: &'a ReadOptions,
    kind: Kind,
    columns: &'a [usize],
    /// The columns of the gradient and of the Hessian, if there are any.
    groups: &'a [Vec<usize>; 2],
    extras: &'a [usize],
    decimal: Option<Decimal>,
}

impl RowReader<'_> {
    /// NaN for what is missing.
    #[inline]
    fn numbers(&self, cells: &[&str], columns: &[usize], line: u32) -> Result<[f64; 4]> {
        let mut numbers = [0.0; 4];
        for (number, &column) in numbers.iter_mut().zip(columns) {
            *number = self
                .table
                .number(cells, column, self.decimal, line)?
                .unwrap_or(f64::NAN);
        }
        Ok(numbers)
    }

    #[inline]
    fn read(&self, part: &mut Part, line: u32, cells: &[&str]) -> Result<()> {
        let (layout, dimension) = (&self.table.layout, self.kind.dimension());
        // Files that were joined end to end repeat their header.
        if cells.is_empty()
            || (layout.header.first().is_some_and(|name| name == cells[0])
                && layout.header == cells)
        {
            return Ok(());
        }
        let width = self.table.width();
        if cells.len() > width
            && is_number(cells[width])
            && parse(cells[width - 1], Decimal::Point).is_some()
            && !cells[width - 1].contains('#')
        {
            return Err(error!(
                "line {line} has {} cells where the other rows have {width}: {}",
                cells.len(),
                first_few(cells.iter().map(|cell| excerpt(cell)))
            ));
        }
        let mut numbers = self.numbers(cells, self.columns, line)?;
        let value = (self.columns.len() > dimension).then_some(numbers[dimension]);
        // Between spaces, a short row does not say which of its numbers is the missing one.
        let is_short =
            layout.delimiter == b' ' && layout.numeric.iter().skip(cells.len()).any(|&is| is);
        if is_short
            || numbers.iter().any(|number| number.is_nan())
            || (value.is_some() && value == self.options.nodata)
        {
            if !self.options.keeps_gaps {
                part.dropped.push(line);
                return Ok(());
            }
            numbers = [f64::NAN; 4];
        }
        part.points.sites.push([
            numbers[0],
            numbers[1],
            if dimension == 3 { numbers[2] } else { 0.0 },
        ]);
        part.points.values.push(value);
        part.points.lines.push(line);
        for (columns, list) in self
            .groups
            .iter()
            .zip([&mut part.points.gradients, &mut part.points.hessians])
            .filter(|g| !g.0.is_empty())
        {
            let [a, b, c, _] = self.numbers(cells, columns, line)?;
            list.push(Some([a, b, c]).filter(|parts| parts.iter().all(|part| !part.is_nan())));
        }
        for &column in self.extras {
            // Between spaces, a description of several words is still one cell.
            let end = if column + 1 == width {
                cells.len()
            } else {
                cells.len().min(column + 1)
            };
            part.extras.push(
                cells
                    .get(column..end)
                    .unwrap_or_default()
                    .join(&char::from(layout.delimiter).to_string())
                    .into(),
            );
        }
        Ok(())
    }
}
