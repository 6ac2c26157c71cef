//! Tiny symmetric systems on the stack. There is one for each point, so the set-up of a general
//! library would cost more than the solution.

use super::Number;

/// The factors L D Lᵀ of a symmetric positive definite matrix, with L unit lower triangular.
///
/// They also split the matrix as Cᵀ C, with C = √D Lᵀ.
#[derive(Clone, Copy)]
pub struct Factors<const N: usize, T = f64> {
    /// L below the diagonal, and 1/D on it.
    packed: [[T; N]; N],
}

impl<const N: usize> Factors<N> {
    /// Reads only the lower triangle. `None` if a pivot falls to `tolerance` times its diagonal
    /// entry, or below: the matrix is then singular, or too nearly so.
    #[inline]
    pub fn new(matrix: [[f64; N]; N], tolerance: f64) -> Option<Self> {
        let factors = Self::unchecked(matrix);
        (factors.soundness(&matrix, tolerance) == 1.0).then_some(factors)
    }

    /// C⁻ᵀ x.
    #[inline]
    pub fn forward(&self, x: [f64; N]) -> [f64; N] {
        let x = self.solve_lower(x);
        std::array::from_fn(|i| x[i] * self.packed[i][i].sqrt())
    }
}

/// These run on SIMD lanes too, with a matrix in each.
impl<const N: usize, T: Number> Factors<N, T> {
    /// The factors mean nothing unless they are [sound](Self::soundness).
    #[inline(always)]
    pub fn unchecked(matrix: [[T; N]; N]) -> Self {
        // Column by column, in place: L_ij Dj = A_ij − Σ L_ik L_jk Dk, over k < j.
        let mut packed = matrix;
        let mut pivots = matrix[0];
        for j in 0..N {
            let mut scaled_row = pivots;
            for k in 0..j {
                scaled_row[k] = packed[j][k] * pivots[k];
            }
            pivots[j] = packed[j][j] - dot_before(j, &packed[j], &scaled_row);
            let inverse = pivots[j].recip();
            packed[j][j] = inverse;
            for row in &mut packed[j + 1..] {
                row[j] = (row[j] - dot_before(j, row, &scaled_row)) * inverse;
            }
        }
        Self { packed }
    }

    /// 1 if every pivot is finite and above `tolerance` times its entry in `matrix`, and else 0.
    #[inline(always)]
    pub fn soundness(&self, matrix: &[[T; N]; N], tolerance: f64) -> T {
        let zero = matrix[0][0].lift(0.0);
        let mut soundness = zero.lift(1.0);
        for (j, row) in matrix.iter().enumerate() {
            // Each test fails on NaN, too.
            let inverse = self.packed[j][j];
            soundness = (-inverse).choose(0.0, soundness, zero);
            soundness = (inverse * row[j] * tolerance).choose(1.0, soundness, zero);
        }
        soundness
    }

    /// The x for which the matrix times x is `right`.
    #[inline(always)]
    pub fn solve(&self, right: [T; N]) -> [T; N] {
        let mut x = self.solve_lower(right);
        for i in (0..N).rev() {
            let mut below = x[i].lift(0.0);
            for (row, &known) in self.packed[i + 1..].iter().zip(&x[i + 1..]) {
                below = below + row[i] * known;
            }
            x[i] = x[i] * self.packed[i][i] - below;
        }
        x
    }

    /// L⁻¹ x.
    #[inline(always)]
    fn solve_lower(&self, mut x: [T; N]) -> [T; N] {
        for i in 0..N {
            x[i] = x[i] - dot_before(i, &self.packed[i], &x);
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

    /// Adds `weight (row · unknowns − target)²` to what is minimised.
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

    /// `None` if the residuals do not settle the unknowns: see [`Factors::new`].
    #[inline]
    pub fn solve(&self, tolerance: f64) -> Option<[f64; N]> {
        Some(Factors::new(self.matrix, tolerance)?.solve(self.right))
    }
}

#[inline(always)]
pub fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    let mut sum = a[0] * b[0];
    for i in 1..N {
        sum += a[i] * b[i];
    }
    sum
}

/// The dot product of the entries before `end`.
#[inline(always)]
fn dot_before<const N: usize, T: Number>(end: usize, a: &[T; N], b: &[T; N]) -> T {
    let mut sum = a[0].lift(0.0);
    for k in 0..end {
        sum = sum + a[k] * b[k];
    }
    sum
}

/// The eigenvalues of a symmetric matrix, least first, and a unit eigenvector for each.
pub struct Eigen<const N: usize> {
    pub values: [f64; N],
    pub vectors: [[f64; N]; N],
}

pub fn eigen<const N: usize>(matrix: &[[f64; N]; N]) -> Option<Eigen<N>> {
    let matrix = faer::Mat::from_fn(N, N, |i, j| matrix[i][j]);
    let solved = matrix.self_adjoint_eigen(faer::Side::Lower).ok()?;
    let vector = |k: usize| std::array::from_fn(|i| solved.U()[(i, k)]);
    Some(Eigen {
        values: std::array::from_fn(|k| solved.S()[k]),
        vectors: std::array::from_fn(vector),
    })
}

/// Whether every eigenvalue of a symmetric matrix is above `floor`. That is so just when the matrix
/// less `floor` times the identity has factors, which are far cheaper to find than eigenvalues.
#[inline]
pub fn exceeds<const N: usize>(mut matrix: [[f64; N]; N], floor: f64) -> bool {
    for (i, row) in matrix.iter_mut().enumerate() {
        row[i] -= floor;
    }
    Factors::new(matrix, 0.0).is_some()
}
