//! Which classes of a point cloud are taken: those asked for, or else the ground, or else all but
//! noise.

use crate::error::Setting;
use crate::io::read::loaded::{Class, Loaded};
use crate::text::{count, first_few, grouped};
use crate::{Note, Result};

const GROUND: u8 = 2;
const NOISE: [u8; 2] = [7, 18];

/// "2 (ground)".
pub fn class_name(code: u8) -> String {
    let name = match code {
        0 => "never classified",
        1 => "unclassified",
        2 => "ground",
        3 => "low vegetation",
        4 => "medium vegetation",
        5 => "high vegetation",
        6 => "building",
        7 => "low noise",
        8 => "key point",
        9 => "water",
        10 => "rail",
        11 => "road",
        12 => "overlap",
        13 | 14 => "wire",
        15 => "tower",
        17 => "bridge deck",
        18 => "high noise",
        _ => return code.to_string(),
    };
    format!("{code} ({name})")
}

pub struct ClassFilter<'a> {
    asked: &'a [u8],
    /// These two are by class.
    is_taken: [bool; 256],
    counts: [usize; 256],
    withheld: usize,
}

impl<'a> ClassFilter<'a> {
    pub fn new(asked: &'a [u8]) -> Self {
        let is_taken = |code: usize| match asked {
            [] => !NOISE.contains(&(code as u8)),
            _ => asked.contains(&(code as u8)),
        };
        Self {
            asked,
            is_taken: std::array::from_fn(is_taken),
            counts: [0; 256],
            withheld: 0,
        }
    }

    /// The first point of ground shows that the file is classified. Then `start_afresh` must drop
    /// what has passed so far.
    #[inline]
    pub fn passes(&mut self, class: u8, is_withheld: bool, start_afresh: impl FnOnce()) -> bool {
        if is_withheld {
            self.withheld += 1;
            return false;
        }
        let index = usize::from(class);
        if class == GROUND && self.counts[index] == 0 && self.asked.is_empty() {
            self.is_taken = std::array::from_fn(|other| other == index);
            start_afresh();
        }
        self.counts[index] += 1;
        self.is_taken[index]
    }

    pub fn report(&self, loaded: &mut Loaded) -> Result<()> {
        let class = |code: u8| Class {
            code,
            count: self.counts[usize::from(code)],
            is_taken: self.is_taken[usize::from(code)],
        };
        loaded.classes = (0..=u8::MAX)
            .map(class)
            .filter(|class| class.count > 0)
            .collect();
        let list = |is_taken: bool| {
            let classes = loaded
                .classes
                .iter()
                .filter(|class| class.is_taken == is_taken);
            let phrase = |class: &Class| {
                format!(
                    "{} of class {}",
                    grouped(class.count),
                    class_name(class.code)
                )
            };
            first_few(classes.map(phrase))
        };
        let [taken, left_out] = [true, false].map(list);
        ensure!(!loaded.classes.is_empty(), Data, "it holds no points");
        if taken.is_empty() {
            let refusal = error!(
                Data,
                "no point is of the classes to read; it has {left_out}"
            );
            return Err(refusal.see(Setting::Classes));
        }

        let has_ground = self.counts[usize::from(GROUND)] > 0;
        let opening = match (self.asked, has_ground) {
            ([], true) => "the points are classified, so the ground was taken",
            ([], false) => "no point is classified as ground, so all but noise were taken",
            _ => "took the classes asked for",
        };
        let mut text = format!("{opening}: {taken}");
        if !left_out.is_empty() {
            text += &format!("; left out {left_out}");
        }
        loaded.notes.push(Note::info(text).see(Setting::Classes));
        if self.withheld > 0 {
            let note = format!(
                "left out {} marked as withheld",
                count(self.withheld, "point")
            );
            loaded.notes.push(Note::info(note));
        }
        Ok(())
    }
}
