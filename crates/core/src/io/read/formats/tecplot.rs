//! Turns Tecplot's text into a table, with a row for each node of each zone.
//!
//! A file is records that start with a word: `TITLE`, `VARIABLES` with their names, and `ZONE` with
//! its settings. A zone's numbers follow it, node by node (`POINT`) or variable by variable
//! (`BLOCK`), and after them the corners of any elements.

use super::cells::Word;
use super::gatherer::check_count;
use crate::io::number::typed;
use crate::io::read::table::quoted;
use crate::text::{count, grouped};
use crate::{Note, Result};

/// Records of other kinds than a zone, which may have numbers of their own.
const ASIDES: [&str; 3] = ["TEXT", "GEOMETRY", "CUSTOMLABELS"];
/// Settings under which a zone has not one number for each variable and node.
const NOT_AT_NODES: [&str; 3] = ["D", "VARSHARELIST", "PASSIVEVARLIST"];
/// The names must stand within so many lines of the start.
const MOST_LINES_ABOVE: usize = 10;

/// With their numbers, less comments and blank ones.
fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    let all = text.lines().map(str::trim).zip(1..);
    all.filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
}

fn opens(line: &str, keyword: &str) -> bool {
    let first = line.split(|letter: char| !letter.is_alphabetic()).next();
    first.is_some_and(|first| first.eq_ignore_ascii_case(keyword))
}

pub fn recognises(text: &str) -> bool {
    let mut opening = lines(text).take(MOST_LINES_ABOVE).map(|(line, _)| line);
    let has_names = |line: &str| opens(line, "VARIABLES") && words(line).get(1) == Some(&"=");
    opening.any(has_names)
}

/// Commas and spaces part them, except within quotes. `=` is one.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (place, part) in line.split('"').enumerate() {
        if place % 2 == 1 {
            words.push(part.trim());
            continue;
        }
        for (place, side) in part.split('=').enumerate() {
            words.extend((place > 0).then_some("="));
            words.extend(side.split([' ', '\t', ',']).filter(|word| !word.is_empty()));
        }
    }
    words
}

#[derive(Default)]
struct Zone<'a> {
    line: u32,
    settings: Vec<&'a str>,
    /// The lines of its numbers, each with its own number.
    body: Vec<(&'a str, u32)>,
}

/// What the last keyword has begun.
#[derive(PartialEq)]
enum Record {
    Names,
    Zone,
    Other,
}

#[derive(Default)]
struct File<'a> {
    names: Vec<&'a str>,
    zones: Vec<Zone<'a>>,
}

impl<'a> File<'a> {
    fn parse(text: &'a str) -> Self {
        let mut file = Self::default();
        let mut record = Record::Other;
        for (text, line) in lines(text) {
            let is_numbers = text.starts_with(|letter: char| "0123456789+-.".contains(letter));
            if opens(text, "VARIABLES") {
                file.names = words(text).into_iter().skip(2).collect();
                record = Record::Names;
                continue;
            }
            // Short files leave the zone out.
            if opens(text, "ZONE") || (is_numbers && record == Record::Names) {
                file.zones.push(Zone {
                    line,
                    ..Zone::default()
                });
                record = Record::Zone;
            } else if ASIDES.iter().any(|keyword| opens(text, keyword)) {
                record = Record::Other;
            }
            match (&record, file.zones.last_mut()) {
                (Record::Names, _) if !words(text).contains(&"=") => file.names.extend(words(text)),
                (Record::Zone, Some(zone)) if is_numbers || !zone.body.is_empty() => {
                    zone.body.push((text, line));
                }
                (Record::Zone, Some(zone)) => zone.settings.extend(words(text)),
                _ => {}
            }
        }
        file
    }
}

pub fn text(text: &str, notes: &mut Vec<Note>) -> Result<String> {
    let File { names, zones } = File::parse(text);
    ensure!(
        !names.is_empty(),
        Format,
        "the Tecplot file names no variables"
    );
    let header: Vec<_> = names.iter().map(|name| quoted(name)).collect();
    let mut table = header.join("\t") + "\n";
    for zone in &zones {
        let within = |cause: crate::Error| cause.within(format!("the zone on line {}", zone.line));
        zone.write_rows(names.len(), &mut table).map_err(within)?;
    }
    if zones.len() > 1 {
        let zones = count(zones.len(), "zone");
        let warning = format!("its {zones} were read as one; if they are steps in time, keep one");
        notes.push(Note::warning(warning));
    }
    if zones.iter().any(Zone::has_elements) {
        notes.push(Note::info("its nodes were read, and its elements left out"));
    }
    Ok(table)
}

impl Zone<'_> {
    /// The value of the first of these that it has, in capitals.
    fn setting(&self, names: &[&str]) -> Option<String> {
        let is_it = |word: &str| names.iter().any(|name| word.eq_ignore_ascii_case(name));
        let mut triples = self.settings.array_windows();
        let [_, _, value] = triples.find(|&&[name, sign, _]| is_it(name) && sign == "=")?;
        Some(value.to_uppercase())
    }

    fn has_elements(&self) -> bool {
        self.setting(&["E", "ELEMENTS"]).is_some()
    }

    /// `None` if it does not say.
    fn node_count(&self) -> Result<Option<usize>> {
        let given = [&["I"][..], &["J"], &["K"], &["N", "NODES"]].map(|own| self.setting(own));
        let mut product = None;
        for side in given.into_iter().flatten() {
            let side: u64 = side
                .parse()
                .map_err(|_| error!(Format, "its size cannot be read"))?;
            product = Some(side.saturating_mul(product.unwrap_or(1)));
        }
        product.map(|nodes| check_count(nodes, "it")).transpose()
    }

    /// Up to `most` of them. `3*0.5` stands for three.
    fn numbers(&self, most: usize) -> Result<Vec<f64>> {
        let mut numbers = Vec::new();
        for &(text, line) in &self.body {
            for word in words(text) {
                if numbers.len() == most {
                    return Ok(numbers);
                }
                let repeated = word.split_once('*');
                let repeated = repeated.and_then(|(times, text)| Some((times.parse().ok()?, text)));
                let (times, text) = repeated.unwrap_or((1, word));
                let number = Word { text, line }.number()?;
                numbers.extend(std::iter::repeat_n(number, times).take(most - numbers.len()));
            }
        }
        Ok(numbers)
    }

    /// Versions of Tecplot differ in their default, so without a setting the lines must show it.
    fn is_in_blocks(&self, width: usize) -> Result<bool> {
        if let Some(packing) = self.setting(&["F", "DATAPACKING"]) {
            return Ok(packing.ends_with("BLOCK"));
        }
        let has_rows = self
            .body
            .first()
            .is_some_and(|(first, _)| words(first).len() == width);
        ensure!(
            has_rows,
            Ambiguous,
            "its lines are not one node each, so it needs DATAPACKING=POINT or BLOCK"
        );
        Ok(false)
    }

    fn write_rows(&self, width: usize, table: &mut String) -> Result<()> {
        let is_centred = |word: &&str| word.to_uppercase().contains("CELLCENTERED");
        ensure!(
            self.setting(&NOT_AT_NODES).is_none() && !self.settings.iter().any(is_centred),
            Unsupported,
            "some of its variables are shared, passive or at the centres of cells; write them all \
             at the nodes"
        );
        let promised = self.node_count()?;
        let most = promised.unwrap_or(crate::limits::POINTS) * width;
        // One more shows a size that is too small.
        let numbers = self.numbers(most + usize::from(!self.has_elements()))?;
        let nodes = promised.unwrap_or(numbers.len().div_ceil(width));
        ensure!(
            numbers.len() == nodes * width,
            Format,
            "its numbers are not {width} for each of {} nodes",
            grouped(nodes)
        );
        let is_in_blocks = self.is_in_blocks(width)?;
        for node in 0..nodes {
            let place = |variable: usize| {
                if is_in_blocks {
                    variable * nodes + node
                } else {
                    node * width + variable
                }
            };
            let cells: Vec<_> = (0..width).map(|own| typed(numbers[place(own)])).collect();
            *table += &cells.join("\t");
            table.push('\n');
        }
        Ok(())
    }
}
