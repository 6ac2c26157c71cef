//! The look of the window: one typeface, one accent, and greys.

use crate::render::fonts::{self, Face};
use crate::render::theme::ACCENT;
use crate::scene::Background;
use egui::{
    Color32, Context, CornerRadius, FontData, FontFamily, FontId, Frame, Margin, Stroke, TextStyle,
    ThemePreference, Ui, Visuals, vec2,
};

/// Of a button, a menu or a number.
pub const CONTROL_HEIGHT: f32 = 24.0;
pub const RADIUS: u8 = 5;

pub const BODY: Face = Face::regular(13.0);
pub const SMALL: Face = Face::regular(11.5);
pub const STRONG: Face = Face::strong(13.0);
const HEADING: Face = Face::strong(16.0);

const ICON_FAMILY: &str = "icons";
const ICON_SIZE: f32 = 15.0;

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

struct Palette {
    panel: Color32,
    /// Behind a menu, a dialog and a chart.
    sheet: Color32,
    line: Color32,
    text: Color32,
    weak_text: Color32,
    control: Color32,
    hovered: Color32,
    /// The accent as a pale ground, and as text on that.
    tint: Color32,
    on_tint: Color32,
    warning: Color32,
}

const LIGHT: Palette = Palette {
    panel: Color32::from_rgb(247, 247, 249),
    sheet: Color32::WHITE,
    line: Color32::from_rgb(222, 223, 229),
    text: Color32::from_rgb(30, 32, 40),
    weak_text: Color32::from_rgb(98, 102, 116),
    control: Color32::from_rgb(233, 234, 239),
    hovered: Color32::from_rgb(220, 221, 229),
    tint: Color32::from_rgb(229, 222, 254),
    on_tint: Color32::from_rgb(78, 42, 200),
    warning: Color32::from_rgb(158, 82, 0),
};

const DARK: Palette = Palette {
    panel: Color32::from_rgb(31, 33, 40),
    sheet: Color32::from_rgb(24, 26, 32),
    line: Color32::from_rgb(52, 55, 66),
    text: Color32::from_rgb(224, 226, 233),
    weak_text: Color32::from_rgb(154, 159, 174),
    control: Color32::from_rgb(48, 51, 62),
    hovered: Color32::from_rgb(63, 67, 81),
    tint: Color32::from_rgb(64, 50, 126),
    on_tint: Color32::from_rgb(214, 203, 255),
    warning: Color32::from_rgb(255, 188, 100),
};

pub fn install(context: &Context, theme: Theme) {
    let mut fonts = fonts::definitions();
    let mut icons = FontData::from_static(lucide_icons::LUCIDE_FONT_BYTES);
    // Level with the letters beside them.
    icons.tweak.y_offset = 1.0;
    fonts.font_data.insert(ICON_FAMILY.to_owned(), icons.into());
    // Inter has letters of its own at the icons' code points, so the two must not share a family.
    let members = [ICON_FAMILY, "Inter"].map(str::to_owned);
    fonts.families.insert(icon_font().family, members.into());
    context.set_fonts(fonts);

    context.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    set_theme(context, theme);
    context.all_styles_mut(|style| {
        style.text_styles.extend([
            (TextStyle::Body, BODY.id()),
            (TextStyle::Button, BODY.id()),
            (TextStyle::Small, SMALL.id()),
            (TextStyle::Heading, HEADING.id()),
        ]);
        let spacing = &mut style.spacing;
        spacing.item_spacing = vec2(6.0, 5.0);
        spacing.button_padding = vec2(8.0, 3.0);
        spacing.interact_size.y = CONTROL_HEIGHT;
        spacing.slider_rail_height = 4.0;
        spacing.tooltip_width = 340.0;
        // A menu is no taller than this, whatever height it asks for.
        spacing.default_area_size.y = super::widgets::TALLEST_MENU;
        spacing.scroll = egui::style::ScrollStyle::thin();
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.35;
        paint(&mut style.visuals);
    });
}

fn paint(visuals: &mut Visuals) {
    let palette = if visuals.dark_mode { &DARK } else { &LIGHT };
    visuals.panel_fill = palette.panel;
    visuals.window_fill = if visuals.dark_mode {
        palette.panel
    } else {
        palette.sheet
    };
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.extreme_bg_color = palette.sheet;
    visuals.text_edit_bg_color = Some(palette.control);
    visuals.weak_text_color = Some(palette.weak_text);
    visuals.warn_fg_color = palette.warning;
    visuals.hyperlink_color = palette.on_tint;
    visuals.selection.bg_fill = palette.tint;
    visuals.selection.stroke = Stroke::new(1.0, palette.on_tint);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.menu_corner_radius = CornerRadius::same(8);

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.line);
    widgets.noninteractive.fg_stroke.color = palette.text;
    for (state, fill) in [
        (&mut widgets.inactive, palette.control),
        (&mut widgets.hovered, palette.hovered),
        (&mut widgets.active, palette.hovered),
        (&mut widgets.open, palette.hovered),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::NONE;
        state.fg_stroke = Stroke::new(1.4, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
}

pub fn set_theme(context: &Context, theme: Theme) {
    context.set_theme(match theme {
        Theme::System => ThemePreference::System,
        Theme::Light => ThemePreference::Light,
        Theme::Dark => ThemePreference::Dark,
    });
}

pub fn icon_font() -> FontId {
    FontId::new(ICON_SIZE, FontFamily::Name(ICON_FAMILY.into()))
}

/// The accent, light enough for a line on the theme's ground.
pub fn accent(ui: &Ui) -> Color32 {
    if ui.visuals().dark_mode {
        ACCENT.lerp_to_gamma(Color32::WHITE, 0.25)
    } else {
        ACCENT
    }
}

pub fn background(context: &Context) -> Background {
    match context.theme() {
        egui::Theme::Dark => Background::Dark,
        egui::Theme::Light => Background::White,
    }
}

pub fn bar_frame(ui: &Ui) -> Frame {
    Frame::new()
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin::symmetric(8, 4))
}

/// Its margins are the panel's own, so that the scroll bar can stand in one.
pub fn side_frame(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().panel_fill)
}

/// For a strip that is to look like a part of the canvas.
pub fn canvas_frame(ui: &Ui) -> Frame {
    let paper = background(ui.ctx()).paper();
    Frame::new()
        .fill(paper)
        .inner_margin(Margin::symmetric(12, 0))
}

pub fn icon() -> egui::IconData {
    let decoded = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png"));
    decoded.unwrap_or_default()
}
