//! Points that their neighbours flatly contradict, as the user knows them: by row and by line.

use super::SurfaceDataset;
use crate::error::Setting;
use crate::kriging::Suspect;
use crate::points::{Row, VertexId};
use crate::progress::Progress;
use crate::reference;
use crate::text::{count, first_few, significant};
use crate::{Note, Result};

/// A likely mistake. A true spike looks the same, so only the user can tell.
#[derive(Clone, Debug, PartialEq)]
pub struct Blunder {
    pub vertex: VertexId,
    /// Several, if the site is repeated.
    pub rows: Vec<Row>,
    /// Its height, less what the points around it predict.
    pub miss: f64,
    /// "line 379", or a placeholder for a point that has no line.
    place: String,
}

impl Blunder {
    /// "line 379", or "point 12".
    pub fn label(&self) -> String {
        reference::fill(&self.place).0
    }

    /// "line 379 is 99.7 too low".
    pub fn accusation(&self) -> String {
        reference::fill(&self.accusation_template()).0
    }

    fn accusation_template(&self) -> String {
        let size = significant(self.miss.abs(), 3);
        let way = if self.miss < 0.0 { "low" } else { "high" };
        format!("{} is {size} too {way}", self.place)
    }

    /// `None` if there are none.
    pub fn note(blunders: &[Self], are_left_out: bool) -> Option<Note> {
        let [_, others @ ..] = blunders else {
            return None;
        };
        let number = count(blunders.len(), "likely blunder");
        let list = first_few(blunders.iter().map(Self::accusation_template));
        let them = if others.is_empty() { "it" } else { "them" };
        let note = if are_left_out {
            Note::warning(format!(
                "{number}: {list}; smoothing leaves {them} out, but a true spike looks the same"
            ))
        } else {
            Note::warning(format!(
                "{number}: {list}; the surface meets {them} all the same, unless it is smoothed"
            ))
            .see(Setting::Smoothing)
        };
        Some(note.see(Setting::Trust))
    }
}

impl SurfaceDataset {
    /// The worst first. The data must have passed [`Self::check_kriging`].
    pub fn blunders(&self, progress: &Progress) -> Result<Vec<Blunder>> {
        let suspects = &self.study(progress)?.suspects;
        if suspects.is_empty() {
            return Ok(Vec::new());
        }
        let mut rows_of_each = vec![Vec::new(); suspects.len()];
        for (row, &vertex) in self.vertices.iter().enumerate() {
            let own_vertex = |suspect: &Suspect| Some(suspect.vertex);
            if let Ok(index) = suspects.binary_search_by_key(&vertex, own_vertex) {
                rows_of_each[index].push(Row::new(row));
            }
        }
        let blunder = |(&Suspect { vertex, miss }, rows): (&Suspect, Vec<Row>)| Blunder {
            vertex,
            miss,
            place: self.place_of(&rows),
            rows,
        };
        let mut blunders: Vec<_> = suspects.iter().zip(rows_of_each).map(blunder).collect();
        blunders.sort_by(|one, other| other.miss.abs().total_cmp(&one.miss.abs()));
        Ok(blunders)
    }

    fn place_of(&self, rows: &[Row]) -> String {
        match rows {
            [only] => only.place(&self.lines),
            _ => {
                let places = first_few(rows.iter().map(|row| row.place(&self.lines)));
                format!("the site of {places}")
            }
        }
    }
}
