//! The lines of a table that are no points, and what the user is told of them.

use super::asides::Marked;
use super::line::{has_mark, is_break};
use super::rows::Table;
use crate::Note;
use crate::io::read::loaded::Loaded;
use crate::math::Bounds;
use crate::points::Points;
use crate::text::{count, grouped, lines};
use glam::DVec3;

/// In fewer rows than this, the last may be the sum of the others by chance.
const FEWEST_SUMMED: usize = 5;
/// A sum is printed with fewer digits than its terms.
const ROUNDING_OF_SUMS: f64 = 1e-4;

impl Table {
    /// `summaries` are the lines that were left out as such.
    pub(super) fn note_skipped_lines(&self, loaded: &mut Loaded, summaries: &[u32]) {
        let mut say = |found: &[u32], phrase: &dyn Fn(String) -> String| {
            if !found.is_empty() {
                let text = format!("{}: {}", phrase(count(found.len(), "row")), lines(found));
                loaded.notes.push(Note::info(text));
            }
        };
        let [commented, named] = self.marked_rows();
        say(summaries, &|rows| {
            format!("left out {rows} of totals or statistics")
        });
        say(&commented, &|rows| {
            format!("left out {rows} behind a comment's mark")
        });
        say(&named, &|rows| {
            format!("read {rows} whose name starts with a comment's mark")
        });
        say(&loaded.dropped_lines, &|rows| {
            format!("left out {rows} with a missing value")
        });

        let rows = loaded.points.len() + loaded.dropped_lines.len();
        if let Some(promised) = self
            .layout
            .leading_count
            .filter(|&promised| promised > rows)
        {
            loaded.notes.push(Note::warning(format!(
                "the number above the table is {}, but only {} follow; if it counts them, the file \
                 is cut short",
                grouped(promised),
                count(rows, "row")
            )));
        }
    }

    pub(super) fn note_on_titles(&self) -> Option<Note> {
        let titles = &self.layout.titles;
        let skipped = format!("skipped {} above the table", lines(titles));
        match self.layout.doubtful_title {
            _ if titles.is_empty() => None,
            Some(line) => Some(Note::warning(format!(
                "{skipped}; line {line} may be a faulty row"
            ))),
            None => Some(Note::info(skipped)),
        }
    }

    /// The lines of the rows that are commented out, and of those that only seem so.
    fn marked_rows(&self) -> [Vec<u32>; 2] {
        let mut commented = Vec::new();
        let mut named = Vec::new();
        let body = self.body();
        let line_ends = memchr::memchr_iter(b'\n', body.as_bytes());
        let starts = std::iter::once(0).chain(line_ends.map(|end| end + 1));
        for (start, number) in starts.zip(self.layout.first_line..) {
            if !has_mark(&body[start..]) {
                continue;
            }
            let line = body[start..].lines().next().unwrap_or_default();
            match self.layout.usual_row().judge(line) {
                Marked::CommentedRow if !is_break(line) => commented.push(number),
                Marked::NamedRow => named.push(number),
                _ => {}
            }
        }
        [commented, named]
    }
}

/// Of the lines that were read as points, though they are called `Mean` or the like.
pub fn warning_of_statistics(found: Vec<u32>) -> Option<Note> {
    (!found.is_empty()).then(|| {
        Note::warning(format!(
            "kept {} named like a statistic: {}; remove what is no point",
            count(found.len(), "row"),
            lines(&found)
        ))
    })
}

/// Whether the last point is the sum of the others, and so a row of totals whatever its label.
pub fn ends_in_total(points: &Points) -> bool {
    let (Some((&site, other_sites)), Some((value, other_values))) =
        (points.sites.split_last(), points.values.split_last())
    else {
        return false;
    };
    let is_near = |sum: f64, last: f64| (sum - last).abs() <= ROUNDING_OF_SUMS * last.abs();
    let sums_axis =
        |axis: usize| is_near(other_sites.iter().map(|own| own[axis]).sum(), site[axis]);
    let sums_values = |last: f64| is_near(other_values.iter().flatten().sum(), last);
    let bounds = || Bounds::of(other_sites.iter().map(|&own| DVec3::from(own)));
    points.len() >= FEWEST_SUMMED
        && (0..site.len()).all(sums_axis)
        && value.is_none_or(sums_values)
        && !bounds().contains(site.into())
}
