//! Repeatable sequences. They are written out here, so that a seed gives the same points in every
//! release.

/// The SplitMix64 generator of Steele, Lea and Flood. The field is its state, and so its seed.
pub struct Random(pub u64);

impl Random {
    /// What the state grows by: 2⁶⁴ over the golden ratio.
    const INCREMENT: u64 = 0x9e37_79b9_7f4a_7c15;

    /// The next 64 bits. The state is only a counter, and these shifts and factors scramble it.
    pub fn bits(&mut self) -> u64 {
        let Self(state) = self;
        *state = state.wrapping_add(Self::INCREMENT);
        let mut bits = *state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// Uniform in [0, 1), from as many bits as an `f64` holds.
    pub fn unit(&mut self) -> f64 {
        let numerator = self.bits() >> (u64::BITS - f64::MANTISSA_DIGITS);
        numerator as f64 / (1_u64 << f64::MANTISSA_DIGITS) as f64
    }

    /// With mean 0 and deviation 1, by Box & Muller's transform.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * (1.0 - self.unit()).ln()).sqrt();
        radius * (std::f64::consts::TAU * self.unit()).cos()
    }

    /// Uniform in `0..limit`.
    pub fn below(&mut self, limit: usize) -> usize {
        (self.unit() * limit as f64) as usize
    }
}

/// Term `index` of Halton's sequence: its digits in `base`, mirrored about the point. So 6, which
/// is 110 in base 2, gives 0.011 in base 2.
pub fn halton(index: usize, base: usize) -> f64 {
    if index == 0 {
        return 0.0;
    }
    let last_digit = (index % base) as f64;
    (last_digit + halton(index / base, base)) / base as f64
}
