//! The units of the axes, and the coordinate system.

use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::widgets::{self, row};
use crate::app::wording::opening;
use crate::app::workspace::Workspace;
use crate::{Options, Result};
use egui::{TextEdit, Ui};
use tripatch_core::points::Crs;
use tripatch_core::points::ground::could_be_degrees;

#[derive(Default)]
pub struct UnitsSection {
    /// The system as it is being typed, and the one that it was last in step with.
    typed: String,
    in_step_with: Option<Crs>,
    /// That one's name. It takes a look into the table.
    name: Option<String>,
    fault: Option<String>,
}

impl UnitsSection {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        let data = workspace.built().data.as_ref();
        actions.on_options(&scene.options, |options| {
            if scene.presentation().has_relief {
                let may_be_degrees = data.is_none_or(|data| could_be_degrees(data.bounds));
                ground_rows(ui, options, may_be_degrees);
            }
            widgets::checkbox(ui, &mut options.rescale, "Rescale axes")
                .on_hover_text("Scale each axis to the same extent, for axes in unlike units");
        });
        self.system_row(ui, workspace, actions);
    }

    fn system_row(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let points = &workspace.scene().points;
        if self.in_step_with != points.crs {
            *self = Self {
                typed: points.crs.as_ref().map_or(String::new(), Crs::spelling),
                in_step_with: points.crs.clone(),
                name: points.crs.as_ref().map(Crs::to_string),
                fault: None,
            };
        }
        let field = TextEdit::singleline(&mut self.typed)
            .hint_text("such as EPSG:25832")
            .desired_width(f32::INFINITY);
        let response = row(ui, "System", |ui| ui.add(field))
            .on_hover_text("The coordinate system to write into exports. Nothing is reprojected");
        if response.lost_focus() {
            let checked = |text: &str| -> Result<Crs> {
                let crs: Crs = text.parse()?;
                crs.check_for(points.bounds())?;
                Ok(crs)
            };
            let text = Some(self.typed.trim()).filter(|text| !text.is_empty());
            self.fault = None;
            match text.map(checked).transpose() {
                Ok(crs) if crs != points.crs => actions.edit(Edit::Crs(crs)),
                Ok(_) => {}
                Err(cause) => self.fault = Some(opening(&cause.to_string())),
            }
        }
        if let Some(fault) = &self.fault {
            widgets::warning(ui, fault);
        } else if let Some(name) = &self.name {
            ui.weak(name);
        }
    }
}

fn ground_rows(ui: &mut Ui, options: &mut Options, may_be_degrees: bool) {
    if may_be_degrees || options.geographic {
        widgets::checkbox(ui, &mut options.geographic, "Degrees")
            .on_hover_text("x and y are longitude and latitude: mesh and differentiate in metres");
    }
    let mut scale = options.z_scale.unwrap_or(1.0);
    let span = scale;
    let response = row(ui, "Height unit", |ui| {
        ui.add(widgets::number(&mut scale, span, 6))
    })
    .on_hover_text(
        "Horizontal units in one unit of height, for slope and curvature: 0.3048 for feet over \
             metres",
    );
    if response.changed() && scale > 0.0 {
        options.z_scale = Some(scale).filter(|&scale| scale != 1.0);
    }
}
