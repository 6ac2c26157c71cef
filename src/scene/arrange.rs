//! Setting up a comparison: adding, pinning and spreading panes.

use super::{MOST_PANES, Pane, Plot, Scene, View};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::schemes::{Fit, Scheme};

/// What new panes show, in this order: schemes that differ in kind, and that suit any data.
const WORTH_COMPARING: [&str; 9] = [
    "kolb-seidel",
    "clough-tocher",
    "quartic-ct",
    "nonic",
    "bounded",
    "mnn",
    "tetra-bbg",
    "tetra-radial",
    "tetra-linear",
];

impl Scene {
    /// A fit of a scheme that is not among `shown`.
    pub fn another_fit(&self, shown: &[&Scheme]) -> Option<Fit> {
        let is_new = |scheme: &Scheme| scheme.kind() == self.kind() && !shown.contains(&scheme);
        let mut fits = WORTH_COMPARING.into_iter().map(Fit::known);
        fits.find(|fit| fit.scheme.is_some_and(is_new))
    }

    /// Keeps the pane `kept` among those that remain. A new pane is like it, but has a scheme that
    /// is not yet on show: neither named by a pane, nor among those that `auto` has `chosen`.
    pub fn set_pane_count(&mut self, count: usize, kept: usize, chosen: &[&'static Scheme]) {
        let model = self.panes[kept].plain();
        if kept >= count {
            self.panes.swap(kept, count - 1);
        }
        self.panes.truncate(count);
        while self.panes.len() < count {
            let named = self.panes.iter().filter_map(|pane| pane.fit.scheme);
            let shown: Vec<_> = named.chain(chosen.iter().copied()).collect();
            let mut fit = self.another_fit(&shown).unwrap_or(model.fit.clone());
            fit.smoothing = model.fit.smoothing;
            fit.crease = model.fit.crease;
            self.panes.push(Pane {
                fit,
                ..model.clone()
            });
        }
        self.rearranged();
    }

    pub(super) fn add_pane(&mut self, pane: Pane) {
        if self.panes.len() < MOST_PANES {
            self.panes.push(pane);
            self.rearranged();
        }
    }

    /// Puts a copy of a pane before it, to stay as it is while the pane is tuned.
    pub fn pin(&mut self, index: usize) {
        if self.panes.len() < MOST_PANES {
            self.panes.insert(index, self.panes[index].clone());
            self.pin_data(index);
            self.rearranged();
        }
    }

    /// Gives each fit a pane that is like pane `index`.
    pub fn spread(&mut self, index: usize, fits: &[Fit]) {
        let model = self.panes[index].clone();
        let varied = |fit: &Fit| Pane {
            fit: fit.clone(),
            title: None,
            keeps_title: false,
            ..model.clone()
        };
        self.panes = fits.iter().map(varied).collect();
        self.rearranged();
    }

    /// Adds a pane that shows what the first of two panes plots, less the same of the second.
    pub fn add_difference(&mut self, [first, second]: [usize; 2]) {
        if self.panes.len() < MOST_PANES {
            self.panes.push(Pane {
                data: self.panes[first].data,
                against: Some(self.panes[second].fit.clone()),
                against_data: self.panes[second].data,
                ..Pane::new(
                    self.panes[first].fit.clone(),
                    self.panes[first].plot.as_error(),
                )
            });
            self.rearranged();
        }
    }

    /// Whether a pane shows a difference beside others that do not.
    pub fn has_difference_pane(&self) -> bool {
        let differences = self.panes.iter().filter(|pane| pane.plots_difference());
        !self.is_grid() && (1..self.panes.len()).contains(&differences.count())
    }

    pub fn remove_differences(&mut self) {
        if self.has_difference_pane() {
            self.panes.retain(|pane| !pane.plots_difference());
            self.rearranged();
        }
    }

    fn rearranged(&mut self) {
        self.view.columns = None;
        self.view.wipe = None;
        self.view.page.only = None;
    }

    /// A difference that involves the pane's fit goes on following it.
    pub fn set_fit(&mut self, index: usize, fit: Fit) {
        if self.is_grid() {
            return self.set_fit_of_column(index, fit);
        }
        let pane = &mut self.panes[index];
        let old = std::mem::replace(&mut pane.fit, fit.clone());
        pane.drop_stale_title();
        let data = pane.data;
        let is_plain = |pane: &Pane| pane.against.is_none();
        let is_still_shown = |pane: &Pane| is_plain(pane) && pane.fit == old && pane.data == data;
        if !is_plain(&self.panes[index]) {
            return;
        }
        let has_twin = self.panes.iter().any(is_still_shown);
        for difference in self.panes.iter_mut().filter(|pane| !is_plain(pane)) {
            // A difference of two equal panes has the old fit twice. One must stay.
            let is_of_twins = difference.against.as_ref() == Some(&difference.fit)
                && difference.against_data == difference.data;
            if has_twin && !is_of_twins {
                continue;
            }
            if let Some(follower) = difference.fits_of_mut(data).find(|fit| **fit == old) {
                *follower = fit.clone();
            }
        }
    }

    /// Takes over the comparison that was set up on other points of the same kind.
    pub fn carry_over(&mut self, before: &Self) {
        if before.kind() != self.kind() {
            return;
        }
        self.panes = before.panes.clone();
        self.view = View {
            // These were for other values.
            exaggeration: None,
            ranges: Default::default(),
            contour_interval: None,
            level: None,
            room: None,
            patches: Default::default(),
            ..before.view.clone()
        };
        for pane in &mut self.panes {
            pane.set_title(None);
        }
        self.view.page.forget_words();
        if self.points.sites != before.points.sites {
            self.forget_places(before);
        }
        self.settle();
    }

    /// Drops what held only for the sites that were there `before`.
    fn forget_places(&mut self, before: &Self) {
        let is_same_ground = self.points.bounds().overlaps(&before.points.bounds());
        for fit in self.panes.iter_mut().flat_map(Pane::fits_mut) {
            fit.edges = Default::default();
            fit.smoothing = None;
            if !is_same_ground {
                fit.forget_lengths();
            }
        }
        if !is_same_ground {
            self.view.region = None;
            self.view.section = None;
            self.view.cardinal_at = None;
            self.view.aids = Default::default();
            // All the nets of a large mesh would not take the place of one.
            if self.view.net_at.take().is_some() {
                self.view.set(super::Overlay::ControlNet, false);
            }
        }
        if !View::for_points(&self.points).shows(super::Overlay::Points) {
            self.view.set(super::Overlay::Points, false);
        }
    }
}

impl Pane {
    pub fn plots_difference(&self) -> bool {
        self.plot.is_error() && self.against.is_some()
    }

    /// Whether both its shape and its colours are those of its own fit.
    pub fn draws_own_surface(&self) -> bool {
        self.relief == Relief::Surface && !self.plots_difference()
    }

    /// The same fit as a surface of its own, and not as a difference or under a figure's title.
    pub(super) fn plain(&self) -> Self {
        match self.against {
            Some(_) => Self::new(self.fit.clone(), Plot::Height),
            None if self.relief == Relief::Function => Self::new(self.fit.clone(), self.plot),
            None => Self {
                title: None,
                keeps_title: false,
                ..self.clone()
            },
        }
    }
}
