//! The points and cells that a message names. They are kept as data, since the command line counts
//! them from 1 and Python from 0.

use std::fmt;
use std::ops::Range;

/// Unicode reserves these noncharacters for a program's own use, so no user's text has them.
const OPEN: char = '\u{FDD0}';
const CLOSE: char = '\u{FDD1}';

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum List {
    Points,
    Triangles,
    Tetrahedra,
    Patches,
}

/// One of the user's points or cells. Formatted, it is a placeholder for the template of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub list: List,
    /// From 0.
    pub index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub item: Item,
    /// Where the text has its label.
    pub span: Range<usize>,
}

impl List {
    const ALL: [Self; 4] = [
        Self::Points,
        Self::Triangles,
        Self::Tetrahedra,
        Self::Patches,
    ];

    pub fn noun(self) -> &'static str {
        ["point", "triangle", "tetrahedron", "patch"][self as usize]
    }

    pub fn plural(self) -> &'static str {
        ["points", "triangles", "tetrahedra", "patches"][self as usize]
    }
}

impl Item {
    /// Counted from 1.
    pub fn label(self) -> String {
        format!("{} {}", self.list.noun(), self.index.saturating_add(1))
    }

    fn from_placeholder(inner: &str) -> Option<Self> {
        let (noun, index) = inner.split_once(' ')?;
        let list = List::ALL.into_iter().find(|list| list.noun() == noun)?;
        Some(Self {
            list,
            index: index.parse().ok()?,
        })
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{OPEN}{} {}{CLOSE}", self.list.noun(), self.index)
    }
}

impl Reference {
    pub fn shifted(self, bytes: usize) -> Self {
        let span = self.span.start + bytes..self.span.end + bytes;
        Self { span, ..self }
    }
}

/// The text of a template, with a label in each placeholder, and what those name.
pub fn fill(template: &str) -> (String, Vec<Reference>) {
    let mut parts = template.split(OPEN);
    let mut text = parts.next().unwrap_or_default().to_owned();
    let mut references = Vec::new();
    for part in parts {
        let parse = |(inner, rest)| Some((Item::from_placeholder(inner)?, rest));
        let Some((item, rest)) = part.split_once(CLOSE).and_then(parse) else {
            text.push(OPEN);
            text += part;
            continue;
        };
        let start = text.len();
        text += &item.label();
        references.push(Reference {
            item,
            span: start..text.len(),
        });
        text += rest;
    }
    (text, references)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_real_reference_is_renamed() {
        let item = Item {
            list: List::Points,
            index: 11,
        };
        let error = error!(Data, "{item} is in 'point 5'").within("sheet é");
        assert_eq!(error.to_string(), "sheet é: point 12 is in 'point 5'");
        let indexed = error
            .message()
            .with_references(|item| format!("p[{}]", item.index));
        assert_eq!(indexed, "sheet é: p[11] is in 'point 5'");
    }
}
