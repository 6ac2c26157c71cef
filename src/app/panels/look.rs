//! The material, the stripes, the light and the projection.

use crate::app::action::Actions;
use crate::app::widgets::{self, beside};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::render::theme::ACCENT;
use crate::scene::view::MOST_STRIPES;
use crate::scene::{Light, Plot};
use egui::{Color32, RichText, Role, Sense, Slider, Ui, Vec2, WidgetInfo, vec2};
use glam::DVec2;

const BALL_RADIUS: f32 = 22.0;
const LAMP_RADIUS: f32 = 5.0;

/// All of them side by side.
fn segments<T: Labelled + PartialEq>(ui: &mut Ui, label: &str, chosen: &mut T) {
    widgets::segment_row(ui, label, |ui| {
        widgets::entries(ui, chosen, T::ALL.iter().copied());
    });
}

pub fn material_row(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    actions.on_view(&workspace.scene().view, |view| {
        segments(ui, "Material", &mut view.look.material);
    });
}

pub fn stripe_rows(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let built = workspace.built();
    let view = &workspace.scene().view;
    let stages = built.stages(view, workspace.surfaces.held.stage);
    let active = workspace.active().min(stages.len() - 1);
    let mut count = built.stripes(active, view, &stages[active]);
    actions.on_view(view, |view| {
        let response = widgets::slider(ui, "Stripes", &mut count, 1.0..=MOST_STRIPES, |count| {
            Slider::new(count, 2.0..=MOST_STRIPES)
                .logarithmic(true)
                .step_by(1.0)
        });
        if response
            .on_hover_text("More of them show finer ripples")
            .changed()
        {
            view.stripes = Some(count);
        }
        if workspace.pane().plot != Plot::Isophotes {
            let angle = &mut view.look.stripe_angle;
            let response = widgets::slider(ui, "Direction", angle, -90.0..=90.0, |angle| {
                Slider::new(angle, -90.0..=90.0).step_by(1.0)
            });
            response.on_hover_text("In degrees. A ripple shows best where the stripes cross it");
        }
    });
}

pub fn light_and_projection(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    actions.on_view(&workspace.scene().view, |view| {
        beside(ui, "Light", |ui, _| light_ball(ui, &mut view.look.light));
        segments(ui, "Projection", &mut view.look.projection);
    });
}

/// A ball as the eye sees it, with the light where it shines on it squarely.
fn light_ball(ui: &mut Ui, light: &mut Light) {
    let size = Vec2::splat(2.0 * (BALL_RADIUS + LAMP_RADIUS));
    let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Direction of the light"));
    if response.double_clicked() {
        *light = Light::USUAL;
    } else if let Some(pointer) = response.interact_pointer_pos() {
        let place = (pointer - rect.center()) / BALL_RADIUS;
        *light = Light::on_ball(DVec2::new(place.x.into(), (-place.y).into()));
    }
    response
        .on_hover_text("Drag the light. A low one shows ripples best. Double-click to put it back");

    let visuals = ui.visuals();
    let rim = (1.0, visuals.weak_text_color());
    let painter = ui.painter();
    painter.circle(
        rect.center(),
        BALL_RADIUS,
        visuals.widgets.inactive.bg_fill,
        rim,
    );
    let direction = light.direction().as_vec3();
    let lamp = rect.center() + vec2(direction.x, -direction.y) * BALL_RADIUS;
    painter.circle(lamp, LAMP_RADIUS, ACCENT, (1.2, Color32::WHITE));
    let Light { azimuth, elevation } = light;
    ui.label(RichText::new(format!("{azimuth}°, {elevation}°")).weak());
}
