//! The colours of all that is not data.

use egui::Color32;

named_enum! {
    /// What lies behind a picture.
    #[derive(Default)]
    Background {
        #[default]
        White = "white": "White, with dark text",
        Dark = "dark": "Dark, with light text",
        Transparent = "transparent": "Nothing, with dark text",
    }
}

pub const ACCENT: Color32 = Color32::from_rgb(235, 94, 20);

impl Background {
    fn pick(self, on_light: [u8; 3], on_dark: [u8; 3]) -> Color32 {
        let [r, g, b] = if self == Self::Dark {
            on_dark
        } else {
            on_light
        };
        Color32::from_rgb(r, g, b)
    }

    pub fn paper(self) -> Color32 {
        if self == Self::Transparent {
            Color32::TRANSPARENT
        } else {
            self.pick([255; 3], [22, 24, 29])
        }
    }

    pub fn ink(self) -> Color32 {
        self.pick([24, 26, 31], [230, 232, 237])
    }

    /// For ticks and captions.
    pub fn soft_ink(self) -> Color32 {
        self.pick([78, 83, 94], [165, 171, 184])
    }

    pub fn grid(self) -> Color32 {
        self.pick([214, 217, 223], [54, 58, 68])
    }
}
