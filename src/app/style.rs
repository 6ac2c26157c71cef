//! The look of the window.

use crate::render::Background;
use crate::render::colormap::Scale;
use crate::scene::Colormap;
use egui::{Color32, ThemePreference, vec2};

named_enum! {
    /// Light or dark.
    #[derive(Default)]
    Theme {
        #[default]
        System = "system": "As the desktop has it",
        Light = "light": "Dark text on a light ground",
        Dark = "dark": "Light text on a dark ground",
    }
}

pub fn install(context: &egui::Context, theme: Theme) {
    context.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    context.set_theme(
        [
            ThemePreference::System,
            ThemePreference::Light,
            ThemePreference::Dark,
        ][theme as usize],
    );
    context.all_styles_mut(|style| {
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(7.0, 2.5);
        style.spacing.scroll = egui::style::ScrollStyle {
            bar_width: 6.0,
            ..egui::style::ScrollStyle::solid()
        };
        style.spacing.interact_size.y = 20.0;
        style.interaction.selectable_labels = false;
        let visuals = &mut style.visuals;
        let pick = |light: [u8; 3], dark: [u8; 3]| {
            let [r, g, b] = if visuals.dark_mode { dark } else { light };
            Color32::from_rgb(r, g, b)
        };
        let (panel, text, control) = (
            pick([244, 245, 247], [32, 35, 42]),
            pick([38, 42, 50], [208, 212, 221]),
            pick([226, 229, 234], [53, 58, 68]),
        );
        let (selection, on_selection) = (
            pick([198, 219, 247], [44, 84, 142]),
            pick([16, 58, 124], [226, 237, 255]),
        );
        visuals.warn_fg_color = pick([164, 84, 0], [255, 184, 92]);
        (
            visuals.panel_fill,
            visuals.window_fill,
            visuals.slider_trailing_fill,
        ) = (panel, panel, true);
        (visuals.selection.bg_fill, visuals.selection.stroke.color) = (selection, on_selection);
        (
            visuals.widgets.noninteractive.fg_stroke.color,
            visuals.widgets.inactive.fg_stroke.color,
        ) = (text, text);
        (
            visuals.widgets.inactive.bg_fill,
            visuals.widgets.inactive.weak_bg_fill,
        ) = (control, control);
        visuals.weak_text_alpha = 0.72;
    });
}

pub fn background(context: &egui::Context) -> Background {
    if context.theme() == egui::Theme::Dark {
        Background::Dark
    } else {
        Background::White
    }
}

/// A triangle split in three, like a Clough-Tocher patch.
pub fn icon() -> egui::IconData {
    const SIDE: u32 = 64;
    let triangle = crate::mesh::Triangle([[2.0, 59.0], [62.0, 59.0], [32.0, 5.0]].map(Into::into));
    let pixel = |k: u32| {
        let b = triangle.bary([f64::from(k % SIDE), f64::from(k / SIDE)].into());
        let piece = crate::schemes::patch::Split::Thirds.find(b).0;
        let [r, g, blue] = Scale {
            map: Colormap::Viridis,
            range: [0.0, 1.0],
        }
        .bytes(0.25 + 0.3 * piece as f64 + 0.4 * b[piece]);
        [r, g, blue, (255.0 * (53.0 * b[piece] + 0.5)) as u8]
    };
    egui::IconData {
        rgba: (0..SIDE * SIDE).flat_map(pixel).collect(),
        width: SIDE,
        height: SIDE,
    }
}
