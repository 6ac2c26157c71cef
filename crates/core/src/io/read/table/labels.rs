//! Which columns of a table of corners name its lines.
//!
//! All rows are judged, since a single line may be longer than any sample.

use super::names::{Meaning, names_a_part};
use super::rows::Table;
use crate::Note;
use std::collections::HashSet;

/// The cells of one column, in the blocks that blank lines part.
pub struct Labels<'a> {
    pub column: usize,
    pub blocks: Vec<Vec<&'a str>>,
}

impl Labels<'_> {
    fn runs(&self) -> impl Iterator<Item = &[&str]> {
        let blocks = self.blocks.iter();
        blocks.flat_map(|block| block.chunk_by(|one, next| one == next))
    }

    /// Whether it changes, while most corners have the label of a neighbour. A corner with a label
    /// of its own is then a slip. Among blanks, it is rather a remark.
    fn is_in_runs(&self) -> bool {
        let corners: usize = self.blocks.iter().map(Vec::len).sum();
        let lone = self.runs().filter(|run| run.len() == 1).count();
        let has_blanks = self.runs().any(|run| run[0].is_empty());
        let most_lone = if has_blanks { 0 } else { corners / 2 };
        self.runs().count() > self.blocks.len() && lone <= most_lone
    }

    /// Whether a label comes back after another, other than to close a ring.
    fn comes_back(&self) -> bool {
        self.blocks.iter().any(|block| {
            let mut labels = block.clone();
            labels.dedup();
            if labels.first() == labels.last() {
                labels.pop();
            }
            let mut seen = HashSet::new();
            !labels.into_iter().all(|label| seen.insert(label))
        })
    }
}

impl Table {
    /// Those of the other columns that have the name of a label, or else text or whole numbers.
    pub(super) fn may_hold_labels(&self, chosen: &[usize]) -> Vec<usize> {
        let may_hold = |&column: &usize| {
            let is_no_measure = self.profiles[column].is_whole;
            self.is_called_a_label(column)
                || (self.meaning(column) == Meaning::Unknown && is_no_measure)
        };
        let others = (0..self.width()).filter(|column| !chosen.contains(column));
        others.filter(may_hold).collect()
    }

    fn is_called_a_label(&self, column: usize) -> bool {
        matches!(self.meaning(column), Meaning::Label | Meaning::Numbering)
    }

    /// The columns whose change starts a new line: the first that is called a label and is in runs,
    /// and any that count the parts of one shape.
    pub(super) fn parting_columns(&self, all: &[Labels], notes: &mut Vec<Note>) -> Vec<usize> {
        let mut parting = Vec::new();
        for labels in all.iter().filter(|labels| labels.is_in_runs()) {
            let is_first = parting.is_empty() && self.is_called_a_label(labels.column);
            if is_first || self.heading(labels.column).is_some_and(names_a_part) {
                parting.push(labels.column);
            }
        }
        if parting.is_empty() {
            notes.extend(all.iter().find_map(|labels| self.warning_of_join(labels)));
        } else {
            let names: Vec<_> = parting.iter().map(|&own| self.column_name(own)).collect();
            let note = format!("a new line starts wherever {} changes", names.join(" or "));
            notes.push(Note::info(note));
        }
        parting
    }

    fn warning_of_join(&self, labels: &Labels) -> Option<Note> {
        let remedy = if labels.is_in_runs() {
            "call it line"
        } else if self.is_called_a_label(labels.column) && labels.comes_back() {
            "keep the corners of each together, and give every one its label"
        } else {
            return None;
        };
        Some(Note::warning(format!(
            "the corners were joined in the order of the file, though {} may tell several lines \
             apart; if it does, {remedy}, or put a blank line between them",
            self.column_name(labels.column)
        )))
    }
}
