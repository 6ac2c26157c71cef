//! Changing the table of points, and weighing it for undo. No fit needs either.

use super::{Points, Row};
use glam::DVec3;

impl Points {
    /// Leaves the values and their derivatives to a function.
    #[doc(hidden)]
    pub fn forget_values(&mut self) {
        self.values.fill(None);
        self.gradients.clear();
        self.hessians.clear();
    }

    /// Sets or clears one point's gradient. The column goes when its last gradient does.
    #[doc(hidden)]
    pub fn set_gradient(&mut self, row: Row, gradient: Option<[f64; 3]>) {
        self.set_gradients(&[row], |_| gradient);
    }

    /// `change` is given what each of the rows has.
    #[doc(hidden)]
    pub fn set_gradients(
        &mut self,
        rows: &[Row],
        change: impl Fn(Option<[f64; 3]>) -> Option<[f64; 3]>,
    ) {
        self.gradients.resize(self.sites.len(), None);
        for &row in rows {
            self.gradients[row] = change(self.gradients[row]);
        }
        if self.gradients.iter().all(Option::is_none) {
            self.gradients.clear();
        }
    }

    /// Adds a point, with a blank in each of the other columns.
    #[doc(hidden)]
    pub fn push(&mut self, site: DVec3, value: Option<f64>) -> Row {
        let row = Row::new(self.len());
        self.sites.push(site.into());
        self.values.push(value);
        push_blank_if_in_use(&mut self.gradients);
        push_blank_if_in_use(&mut self.hessians);
        push_blank_if_in_use(&mut self.lines);
        for column in &mut self.extras {
            column.edit().cells.push("".into());
        }
        row
    }

    /// Removes the rows that are not to be kept. Later rows move up.
    #[doc(hidden)]
    pub fn retain(&mut self, is_kept: &[bool]) {
        retain(&mut self.sites, is_kept);
        retain(&mut self.values, is_kept);
        retain(&mut self.gradients, is_kept);
        retain(&mut self.hessians, is_kept);
        retain(&mut self.lines, is_kept);
        for column in &mut self.extras {
            retain(&mut column.edit().cells, is_kept);
        }
    }

    /// The bytes on the heap, less the columns of `extras`, which copies of the points share.
    #[doc(hidden)]
    pub fn own_bytes(&self) -> usize {
        let name_bytes: usize = self.names.iter().map(String::capacity).sum();
        heap_bytes(&self.sites)
            + heap_bytes(&self.values)
            + heap_bytes(&self.gradients)
            + heap_bytes(&self.hessians)
            + heap_bytes(&self.lines)
            + heap_bytes(&self.names)
            + heap_bytes(&self.extras)
            + name_bytes
    }
}

impl super::table::Column {
    /// The bytes on the heap. It visits every cell.
    pub fn bytes(&self) -> usize {
        let text_bytes: usize = self.cells.iter().map(|cell| cell.len()).sum();
        self.name.capacity() + heap_bytes(&self.cells) + text_bytes
    }
}

fn heap_bytes<T>(list: &Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}

fn push_blank_if_in_use<T: Default>(column: &mut Vec<T>) {
    if !column.is_empty() {
        column.push(T::default());
    }
}

fn retain<T>(column: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    column.retain(|_| is_kept.next() == Some(&true));
}
