//! The status bar: what is loaded, what is running, and the probe.

use super::App;
use super::tabs::Tab;
use crate::analysis::{Field, Sample};
use crate::data::Kind;
use crate::progress::Status;
use crate::text::{count, significant, to_step};
use egui::{Align, Layout, RichText, Ui};

/// The probe's numbers at one point of one pane.
pub fn readings(sample: &Sample, kind: Kind) -> Vec<(&'static str, String)> {
    let value = (kind.axes()[kind.dimension()], Field::value_of(kind), 6);
    let others = [
        ("slope", Field::Slope),
        ("K", Field::Gaussian),
        ("H", Field::Mean),
        ("κ₁", Field::Max),
        ("κ₂", Field::Min),
        ("error", Field::Error),
    ];
    let fields = std::iter::once(value).chain(others.map(|(name, field)| (name, field, 3)));
    fields
        .filter(|entry| !sample.get(entry.1).is_nan())
        .map(|(name, field, digits)| (name, significant(sample.get(field), digits)))
        .collect()
}

impl App {
    pub fn status(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.set_min_height(22.0);
            if let Some(progress) = self
                .job
                .as_ref()
                .map(|job| &job.progress)
                .or(self.worker.progress())
                .cloned()
            {
                // First, so that it stays under the cursor as the stages go by.
                if ui.button("Cancel").clicked() {
                    progress.cancel();
                }
                let Status { stage, share } = progress.status();
                let name = ui.label(format!("{stage}…")).id;
                ui.add(
                    egui::ProgressBar::new(share.unwrap_or(0.0))
                        .desired_width(120.0)
                        .desired_height(8.0),
                )
                .labelled_by(name);
            } else if let Some(data) = &self.built.data {
                ui.label(format!(
                    "{}, {} ms",
                    data.summary(),
                    self.built.elapsed.as_millis().max(1)
                ));
            }
            if !self.selection.is_empty() {
                ui.weak(format!("{} selected", count(self.selection.len(), "point")));
            }
            let warnings = self
                .messages()
                .iter()
                .filter(|note| note.is_warning())
                .count();
            if warnings > 0
                && ui
                    .button(
                        RichText::new(count(warnings, "warning")).color(ui.visuals().warn_fg_color),
                    )
                    .clicked()
            {
                self.tabs.open = Some(Tab::Messages);
            }
            let (Some(at), Some(data), Some(pane)) = (
                self.probe,
                &self.built.data,
                self.built.panes.get(self.active),
            ) else {
                return;
            };
            let step = data.bounds.extent() / 2000.0 / self.document.scene.view.camera.zoom;
            let place = (0..data.kind.dimension())
                .map(|axis| (data.kind.axes()[axis], to_step(at[axis], step)));
            let site = self.document.scene.site_at(at);
            let parts: Vec<_> = place
                .chain(readings(
                    &pane.model.local_sample(data.frame.local(site)),
                    data.kind,
                ))
                .map(|(name, text)| format!("{name} {text}"))
                .collect();
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add(egui::Label::new(parts.join("    ")).truncate())
            });
        });
    }
}
