//! Making points from a function.

use super::answers::{Dialog, DialogChoice, Setting, accept_or_cancel};
use crate::Options;
use crate::app::files::{PendingAction, Request};
use crate::app::widgets::{self, choice, row};
use crate::app::workspace::Workspace;
use crate::scene::Scene;
use egui::{DragValue, Ui};
use glam::DVec3;
use tripatch_core::math::Bounds;
use tripatch_core::points::sampling::Pattern;
use tripatch_core::points::{Function, Kind};
use tripatch_core::text::capitalised;
use tripatch_core::text::excerpt;

const COUNTS: std::ops::RangeInclusive<usize> = 4..=5_000_000;

pub struct SamplingDialog {
    formula: String,
    pattern: Pattern,
    count: usize,
    seed: u64,
    bounds: Bounds,
}

impl SamplingDialog {
    pub fn new(workspace: &Workspace) -> Self {
        let function = workspace.scene().options.function.as_ref();
        Self {
            formula: function.map_or("franke".to_owned(), Function::to_string),
            pattern: Pattern::Halton,
            count: 100,
            seed: 1,
            bounds: Bounds {
                min: DVec3::ZERO,
                max: DVec3::ONE,
            },
        }
    }

    fn site_rows(&mut self, ui: &mut Ui, kind: Kind) {
        choice(ui, "Sites", &mut self.pattern, |_| true);
        row(ui, "Count", |ui| {
            ui.add(DragValue::new(&mut self.count).range(COUNTS))
        });
        if self.pattern == Pattern::Random {
            row(ui, "Seed", |ui| ui.add(DragValue::new(&mut self.seed)));
        }
        let Bounds { min, max } = &mut self.bounds;
        for axis in 0..kind.dimension() {
            widgets::ends(
                ui,
                kind.axes()[axis],
                [&mut min[axis], &mut max[axis]],
                3.0,
                6,
            );
        }
    }

    /// The comparison that was set up carries over to the new points.
    fn scene(&self, function: Function, before: &Scene) -> Scene {
        let points = self
            .pattern
            .sites(function.kind(), self.count, self.bounds, self.seed);
        let name = excerpt(&function.to_string());
        let mut options = Options::default();
        options.function = Some(function);
        let mut scene = Scene::new(name, points, options);
        scene.carry_over(before);
        scene
    }
}

impl Dialog for SamplingDialog {
    fn title(&self) -> &'static str {
        "Sample a function"
    }

    fn width(&self) -> f32 {
        360.0
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        row(ui, "Function", |ui| {
            ui.text_edit_singleline(&mut self.formula)
        })
        .on_hover_text("A built-in name, or a formula; one with z makes a volume");
        let function = self.formula.parse::<Function>();
        if let Err(cause) = &function {
            widgets::warning(ui, capitalised(&cause.to_string()));
        }
        self.site_rows(ui, function.as_ref().map_or(Kind::Surface, Function::kind));
        let has_room = self.bounds.size().min_element() > 0.0;
        if !has_room {
            widgets::warning(ui, "Each range must run from a lower number to a higher.");
        }
        match (accept_or_cancel(ui, "Sample"), function) {
            (Some(DialogChoice::Accept), Ok(function)) if has_room => {
                let scene = self.scene(function, setting.workspace.scene());
                setting
                    .actions
                    .file(Request::Offer(PendingAction::scene(scene)));
                None
            }
            (Some(DialogChoice::Cancel), _) => None,
            _ => Some(self),
        }
    }
}
