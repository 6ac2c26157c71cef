//! From a value to its colour.

use crate::scene::Colormap;

/// A colour map over a range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub map: Colormap,
    pub range: [f64; 2],
}

const FANG_MANN: [[u8; 3]; 5] = [
    [20, 40, 220],
    [0, 170, 215],
    [30, 190, 60],
    [250, 225, 20],
    [225, 25, 20],
];
const KOLB_SEIDEL: [[u8; 3]; 5] = [
    [20, 175, 50],
    [250, 230, 20],
    [230, 30, 25],
    [220, 30, 215],
    [30, 45, 225],
];
/// Light grey in the middle, so that a flat surface still shows on white paper.
const DIVERGING: [[u8; 3]; 7] = [
    [28, 62, 150],
    [60, 122, 200],
    [146, 190, 228],
    [236, 235, 232],
    [244, 172, 130],
    [214, 88, 62],
    [150, 18, 38],
];

fn blend(stops: &[[u8; 3]], share: f64) -> [f32; 3] {
    let place = share * (stops.len() - 1) as f64;
    let below = (place as usize).min(stops.len() - 2);
    let [from, to] =
        [stops[below], stops[below + 1]].map(|stop| glam::Vec3::from(stop.map(f32::from)) / 255.0);
    from.lerp(to, (place - below as f64) as f32).into()
}

impl Scale {
    /// At `share` of the way through the range.
    pub fn at(&self, share: f64) -> [f32; 3] {
        let ([low, high], share) = (self.range, share.clamp(0.0, 1.0));
        // A map with a colour for zero keeps it there when the range is lopsided.
        let zero = if low < 0.0 && high > 0.0 {
            -low / (high - low)
        } else {
            0.5
        };
        let centred = 0.5 + 0.5 * (share - zero) / if share < zero { zero } else { 1.0 - zero };
        match self.map {
            Colormap::Viridis => colorous::VIRIDIS
                .eval_continuous(share)
                .as_array()
                .map(|part| f32::from(part) / 255.0),
            Colormap::Diverging => blend(&DIVERGING, centred),
            Colormap::FangMann => blend(&FANG_MANN, centred),
            Colormap::KolbSeidel => blend(&KOLB_SEIDEL, centred),
            Colormap::Gray => [share as f32; 3],
        }
    }

    pub fn share(&self, value: f64) -> f64 {
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    pub fn bytes_at(&self, share: f64) -> [u8; 3] {
        self.at(share).map(|part| (part * 255.0).round() as u8)
    }

    pub fn bytes(&self, value: f64) -> [u8; 3] {
        if value.is_nan() {
            [128; 3]
        } else {
            self.bytes_at(self.share(value))
        }
    }
}
