//! A table of text and numbers.

use crate::text::significant;

/// Of a number in a table that people read.
pub const DIGITS: usize = 3;

#[derive(Clone, Debug)]
pub struct Table {
    pub headings: Vec<Heading>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub struct Heading {
    /// For a program, as in CSV.
    pub key: String,
    /// For a reader. A column with none is left out of print.
    pub title: Option<String>,
}

impl Heading {
    pub fn new(key: impl Into<String>, title: impl Into<String>) -> Self {
        Self {
            key: key.into(),
            title: Some(title.into()),
        }
    }

    pub fn unprinted(key: &str) -> Self {
        Self {
            key: key.to_owned(),
            title: None,
        }
    }
}

/// A number that is missing is NaN.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
    Count(usize),
    /// Printed as a percentage.
    Share(f64),
    /// Printed with two decimals.
    Order(f64),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn optional(number: Option<f64>) -> Self {
        Self::Number(number.unwrap_or(f64::NAN))
    }

    /// `None` for text.
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Text(_) => None,
            Self::Number(number) | Self::Share(number) | Self::Order(number) => Some(number),
            Self::Count(count) => Some(count as f64),
        }
    }

    /// As plain text for a reader.
    pub fn printed(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            _ if self.number().is_some_and(f64::is_nan) => "-".to_owned(),
            Self::Number(number) => significant(*number, DIGITS),
            Self::Count(count) => count.to_string(),
            Self::Share(share) => format!("{:.1}%", 100.0 * share),
            Self::Order(order) => format!("{order:.2}"),
        }
    }
}

impl Table {
    /// The columns that are printed, each as its title and its cells.
    pub fn printed_columns(&self) -> Vec<(&str, Vec<&Cell>)> {
        let mut columns = Vec::new();
        for (place, heading) in self.headings.iter().enumerate() {
            let cells: Vec<_> = self.rows.iter().map(|row| &row[place]).collect();
            let is_blank = cells
                .iter()
                .all(|cell| matches!(cell, Cell::Text(text) if text.is_empty()));
            if let Some(title) = heading.title.as_deref().filter(|_| !is_blank) {
                columns.push((title, cells));
            }
        }
        columns
    }

    /// The same row by row and as plain text, with the titles first.
    pub fn printed_rows(&self) -> Vec<Vec<String>> {
        let columns = self.printed_columns();
        let titles = columns
            .iter()
            .map(|(title, _)| (*title).to_owned())
            .collect();
        let row = |row: usize| {
            columns
                .iter()
                .map(|(_, cells)| cells[row].printed())
                .collect()
        };
        std::iter::once(titles)
            .chain((0..self.rows.len()).map(row))
            .collect()
    }
}
