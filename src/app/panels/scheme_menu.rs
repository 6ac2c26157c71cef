//! The entries of a menu of schemes, family by family. One that cannot take the data is greyed,
//! with the reason.

use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{Fit, Scheme};
use egui::{Button, RichText, Ui, vec2};
use tripatch_core::analysis::Dataset;
use tripatch_core::schemes::{Family, Role, Scale};
use tripatch_core::types::Named;

pub const AUTO_HELP: &str =
    "Cross-validates a short list of schemes, and takes the best that does not overshoot";

const COLUMN_WIDTH: f32 = 216.0;
const ENTRY_HEIGHT: f32 = 22.0;
/// The second column starts here, so that all entries show at once.
const SECOND_COLUMN: Family = Family::Blending;

#[derive(Default)]
pub struct SchemeMenu {
    refusals: Option<Refusals>,
}

struct Refusals {
    data: Dataset,
    /// For each scheme of the registry.
    reasons: Vec<Option<String>>,
}

impl SchemeMenu {
    /// Returns the scheme that was clicked, or `auto`, at its defaults.
    pub fn entries(&mut self, ui: &mut Ui, workspace: &Workspace, current: &Fit) -> Option<Fit> {
        self.update(workspace.pane_data());
        let kind = workspace.scene().kind();
        let has_schemes = |family: &&Family| {
            Scheme::all().any(|scheme| scheme.family == **family && scheme.kind() == kind)
        };
        let families: Vec<_> = Family::ALL.iter().filter(has_schemes).copied().collect();
        let columns = families.chunk_by(|_, &next| next != SECOND_COLUMN);

        ui.spacing_mut().interact_size.y = ENTRY_HEIGHT;
        let mut chosen = None;
        ui.horizontal_top(|ui| {
            for (number, families) in columns.enumerate() {
                ui.vertical(|ui| {
                    ui.set_width(COLUMN_WIDTH);
                    if number == 0
                        && entry(ui, current.is_auto(), "Auto", "")
                            .on_hover_text(AUTO_HELP)
                            .clicked()
                    {
                        chosen = Some(Fit::default());
                    }
                    for &family in families {
                        chosen = self.family(ui, family, current).or(chosen.take());
                    }
                });
            }
        });
        chosen
    }

    fn family(&self, ui: &mut Ui, family: Family, current: &Fit) -> Option<Fit> {
        ui.add_space(5.0);
        let title = RichText::new(format!("  {family}")).small().weak();
        ui.label(title).on_hover_text(family.help());
        let mut chosen = None;
        for (place, scheme) in Scheme::all()
            .enumerate()
            .filter(|(_, scheme)| scheme.family == family)
        {
            let refusal = self
                .refusals
                .as_ref()
                .and_then(|refusals| refusals.reasons[place].as_ref());
            let is_current = current.scheme == Some(scheme);
            let shown = ui.add_enabled_ui(refusal.is_none(), |ui| {
                entry(ui, is_current, scheme.title, &traits(scheme))
            });
            let help = format!("{}\nOn the command line: {}", scheme.summary, scheme.name);
            let response = shown.inner.on_hover_text(help);
            if response
                .on_disabled_hover_text(refusal.cloned().unwrap_or_default())
                .clicked()
            {
                chosen = Some(Fit::of(scheme));
            }
        }
        chosen
    }

    fn update(&mut self, data: Option<&Dataset>) {
        self.refusals.take_if(|old| data != Some(&old.data));
        if let (None, Some(data)) = (&self.refusals, data) {
            let reason = |scheme| Some(sentence(data.structure().check(scheme).err()?.message()));
            self.refusals = Some(Refusals {
                data: data.clone(),
                reasons: Scheme::all().map(reason).collect(),
            });
        }
    }
}

fn entry(ui: &mut Ui, is_current: bool, title: &str, traits: &str) -> egui::Response {
    let button =
        Button::selectable(is_current, title).right_text(RichText::new(traits).small().weak());
    let response = ui.add(button.min_size(vec2(COLUMN_WIDTH, ENTRY_HEIGHT)));
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::accesskit::Role::Button,
            ui.is_enabled(),
            is_current,
            title,
        )
    });
    response
}

/// What can be tuned, and how smooth it is.
fn traits(scheme: &Scheme) -> String {
    let tuned =
        scheme
            .parameters
            .first()
            .and_then(|parameter| match (parameter.role, parameter.scale) {
                (Role::Iterations, _) => Some("fairing"),
                (Role::Tension(unit), _) => Some(unit.symbol),
                (_, Scale::OneOf(_)) => None,
                // β0 stands for all three weights.
                _ => Some(
                    parameter
                        .label
                        .trim_end_matches(|letter: char| letter.is_ascii_digit()),
                ),
            });
    match tuned {
        Some(tuned) => format!("{tuned} · {}", scheme.smoothness),
        None => scheme.smoothness.to_string(),
    }
}
