//! Tiny symmetric systems on the stack. There is one for each point, so a general library's set-up would dominate.

/// The factors L D Lᵀ of a symmetric positive definite matrix: L below the diagonal, 1/D on it.
#[derive(Clone, Copy)]
pub struct Factors<const N: usize>([[f64; N]; N]);

impl<const N: usize> Factors<N> {
    /// Reads the lower triangle. `None` if a pivot falls to `tolerance` times its diagonal entry or below.
    #[inline]
    pub fn new(mut a: [[f64; N]; N], tolerance: f64) -> Option<Self> {
        let mut pivots = [0.0; N];
        for j in 0..N {
            let scaled: [f64; N] =
                std::array::from_fn(|k| if k < j { a[j][k] * pivots[k] } else { 0.0 });
            let reduced = |row: &[f64; N]| row[j] - (0..j).map(|k| row[k] * scaled[k]).sum::<f64>();
            pivots[j] = reduced(&a[j]);
            if !(pivots[j].is_finite() && pivots[j] > tolerance * a[j][j].abs()) {
                return None;
            }
            let inverse = 1.0 / pivots[j];
            a[j][j] = inverse;
            for row in &mut a[j + 1..] {
                row[j] = reduced(row) * inverse;
            }
        }
        Some(Self(a))
    }

    /// With the matrix as Cᵀ C, this is C⁻ᵀ x.
    #[inline]
    pub fn forward(&self, mut x: [f64; N]) -> [f64; N] {
        for i in 0..N {
            x[i] -= (0..i).map(|k| self.0[i][k] * x[k]).sum::<f64>();
        }
        std::array::from_fn(|i| x[i] * self.0[i][i].sqrt())
    }

    /// C⁻¹ x.
    #[inline]
    pub fn backward(&self, mut x: [f64; N]) -> [f64; N] {
        for i in (0..N).rev() {
            x[i] =
                x[i] * self.0[i][i].sqrt() - (i + 1..N).map(|k| self.0[k][i] * x[k]).sum::<f64>();
        }
        x
    }

    #[inline]
    pub fn solve(&self, mut x: [f64; N]) -> [f64; N] {
        for i in 0..N {
            x[i] -= (0..i).map(|k| self.0[i][k] * x[k]).sum::<f64>();
        }
        for i in (0..N).rev() {
            x[i] = x[i] * self.0[i][i] - (i + 1..N).map(|k| self.0[k][i] * x[k]).sum::<f64>();
        }
        x
    }
}

/// The normal equations of a weighted least-squares problem, gathered one residual at a time.
#[derive(Clone, Copy)]
pub struct LeastSquares<const N: usize> {
    pub matrix: [[f64; N]; N],
    pub right: [f64; N],
}

impl<const N: usize> LeastSquares<N> {
    pub const EMPTY: Self = Self {
        matrix: [[0.0; N]; N],
        right: [0.0; N],
    };

    /// Adds `weight (row · unknowns − target)²`.
    #[inline(always)]
    pub fn add(&mut self, weight: f64, row: [f64; N], target: f64) {
        for i in 0..N {
            let scaled = weight * row[i];
            self.right[i] += scaled * target;
            for (entry, factor) in self.matrix[i].iter_mut().zip(row) {
                *entry += scaled * factor;
            }
        }
    }

    #[inline]
    pub fn solve(&self, tolerance: f64) -> Option<[f64; N]> {
        Factors::new(self.matrix, tolerance).map(|factors| factors.solve(self.right))
    }
}

#[inline(always)]
pub fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    (1..N).fold(a[0] * b[0], |sum, i| sum + a[i] * b[i])
}

/// The eigenvalues of a symmetric matrix, least first, each with its unit eigenvector.
pub fn eigen<const N: usize>(a: &[[f64; N]; N]) -> Option<[(f64, [f64; N]); N]> {
    let solved = faer::Mat::from_fn(N, N, |i, j| a[i][j])
        .self_adjoint_eigen(faer::Side::Lower)
        .ok()?;
    Some(std::array::from_fn(|k| {
        (solved.S()[k], std::array::from_fn(|i| solved.U()[(i, k)]))
    }))
}

/// Whether every eigenvalue of a symmetric matrix is above `floor`: far cheaper than finding them.
#[inline]
pub fn exceeds<const N: usize>(mut a: [[f64; N]; N], floor: f64) -> bool {
    for (i, row) in a.iter_mut().enumerate() {
        row[i] -= floor;
    }
    Factors::new(a, 0.0).is_some()
}
