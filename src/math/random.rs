//! Repeatable sequences. They are written out here so that a seed gives the same points in every release.

/// The SplitMix64 generator of Steele, Lea and Flood.
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.unit() * limit as f64) as usize
    }
}

/// Term `index` of Halton's sequence in `base`.
pub fn halton(index: usize, base: usize) -> f64 {
    if index == 0 {
        0.0
    } else {
        ((index % base) as f64 + halton(index / base, base)) / base as f64
    }
}
