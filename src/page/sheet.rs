//! The paper that a figure must fit, and the size of its text.

use crate::Result;
use crate::render::drawing::paint;
use crate::scene::length::{Length, POINTS_PER_INCH, Unit};
use crate::scene::{PageSetup, Scene};
use tripatch_core::error::Setting;
use tripatch_core::limits;
use tripatch_core::text::significant;

/// The size of a tick label in the window, in points of the screen.
const SCREEN_FONT_SIZE: f64 = paint::FONT_SIZE as f64;

/// The bounds on the pixels to a point of the screen: the least that may be asked for, the least
/// that is chosen unasked, and the greatest.
const LEAST_SCALE: f64 = 0.1;
const LEAST_DEFAULT_SCALE: f64 = 0.7;
const GREATEST_SCALE: f64 = 40.0;
/// Unasked, a picture of one plot has this many square points of the screen. For more plots that
/// area grows by this power of their number.
const AREA_OF_ONE_PLOT: f64 = 520_000.0;
const AREA_GROWTH: f64 = 0.55;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sheet {
    pub width: Length,
    /// `None` is whatever leaves no blank band.
    pub height: Option<Length>,
    pub dpi: f64,
    pub font_size: f64,
    pub oversize_text: OversizeText,
}

/// What happens if the text is too large for the sheet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OversizeText {
    /// The figure is refused, since a journal means its sizes.
    Refuse,
    /// The text shrinks. A picture in pixels is for a screen, where it has no true size.
    Shrink,
}

impl Sheet {
    pub fn of(scene: &Scene) -> Self {
        Self::for_page(&scene.view.page, scene.page_width())
    }

    pub fn for_page(page: &PageSetup, usual_width: Length) -> Self {
        Self {
            width: page.width.unwrap_or(usual_width),
            height: page.height,
            dpi: page.dpi,
            font_size: page.font_size,
            oversize_text: OversizeText::Refuse,
        }
    }

    /// `scale` is the pixels to a point of the screen. Without it, text grows with the picture.
    pub fn in_pixels(size: [u32; 2], scale: Option<f64>, plots: usize) -> Result<Self> {
        ensure!(
            scale.is_none_or(|scale| (LEAST_SCALE..=GREATEST_SCALE).contains(&scale)),
            Argument,
            "the text scale runs from {LEAST_SCALE} to {GREATEST_SCALE}"
        );
        let [width, height] = size.map(f64::from);
        let growth = (plots as f64).powf(AREA_GROWTH);
        let fitting = (width * height / AREA_OF_ONE_PLOT / growth).sqrt();
        let scale = scale.unwrap_or(fitting.clamp(LEAST_DEFAULT_SCALE, GREATEST_SCALE));
        let font_size = PageSetup::default().font_size;
        Ok(Self {
            width: Length::new(width, Unit::Pixel),
            height: Some(Length::new(height, Unit::Pixel)),
            dpi: POINTS_PER_INCH * scale * SCREEN_FONT_SIZE / font_size,
            font_size,
            oversize_text: OversizeText::Shrink,
        })
    }

    /// This sheet, and then the same with ever smaller text, if its text may shrink.
    pub(super) fn tries(self) -> impl Iterator<Item = Self> {
        const SHRINKING: f64 = 0.85;
        const MOST_TRIES: i32 = 80;
        let count = match self.oversize_text {
            OversizeText::Refuse => 1,
            OversizeText::Shrink => MOST_TRIES,
        };
        (0..count).map(move |steps| Self {
            font_size: self.font_size * SHRINKING.powi(steps),
            ..self
        })
    }

    pub(super) fn points(&self, length: Length) -> f32 {
        length.points(self.dpi) as f32
    }

    pub(super) fn pixels(&self, length: Length) -> f64 {
        length.in_unit(Unit::Pixel, self.dpi).amount
    }

    /// For a bare plot, whose isophotes keep the width that they have on screen.
    pub(super) fn pixels_per_screen_point(&self) -> f32 {
        (self.dpi / POINTS_PER_INCH * self.font_size / SCREEN_FONT_SIZE) as f32
    }

    /// Before any work is done. A height that follows from the figure is checked once it is known.
    pub fn check(&self) -> Result<()> {
        self.check_side(self.width, Setting::Width)?;
        self.height
            .map_or(Ok(()), |height| self.check_side(height, Setting::Height))
    }

    pub(super) fn check_height(&self, points: f32) -> Result<()> {
        self.check_side(Length::new(points.into(), Unit::Point), Setting::Height)
    }

    fn check_side(&self, side: Length, setting: Setting) -> Result<()> {
        let pixels = self.pixels(side);
        if pixels > f64::from(limits::IMAGE_SIDE) {
            let most = limits::IMAGE_SIDE;
            let refusal = error!(
                Limit,
                "a picture's sides run from 1 to {most} pixels, and this would have {}",
                significant(pixels, 6)
            );
            return Err(match (self.oversize_text, side.unit) {
                (OversizeText::Shrink, _) => refusal,
                (OversizeText::Refuse, Unit::Pixel) => refusal.see(setting),
                (OversizeText::Refuse, _) => refusal.see(setting).see(Setting::Resolution),
            });
        }
        let is_too_long = side.points(self.dpi) > limits::PAGE_INCHES * POINTS_PER_INCH;
        if is_too_long && self.oversize_text == OversizeText::Refuse {
            let most = limits::PAGE_INCHES;
            return Err(error!(Limit, "a page's sides run up to {most} inches").see(setting));
        }
        Ok(())
    }
}
