//! Products of the small matrices that belong to a vertex or an edge.
//!
//! These are the solver's inner loops, and index their arrays. With iterators or `from_fn` they
//! take twice as long whenever the compiler happens not to inline those. Sums start from −0, since
//! only the addition of that can be left out.

use crate::math::dense::dot;

/// sum += factor · terms.
#[inline(always)]
pub fn add_multiple<const N: usize>(sum: &mut [f64; N], terms: &[f64; N], factor: f64) {
    for i in 0..N {
        sum[i] += factor * terms[i];
    }
}

/// A x.
#[inline(always)]
pub fn times<const M: usize, const N: usize>(a: &[[f64; N]; M], x: &[f64; N]) -> [f64; M] {
    let mut result = [0.0; M];
    for i in 0..M {
        result[i] = dot(&a[i], x);
    }
    result
}

/// Aᵀ x.
#[inline(always)]
pub fn transposed_times<const M: usize, const N: usize>(
    a: &[[f64; N]; M],
    x: &[f64; M],
) -> [f64; N] {
    let mut sum = [-0.0; N];
    for i in 0..M {
        add_multiple(&mut sum, &a[i], x[i]);
    }
    sum
}

/// Aᵀ B.
#[inline(always)]
pub fn transposed_product<const K: usize, const M: usize, const N: usize>(
    a: &[[f64; M]; K],
    b: &[[f64; N]; K],
) -> [[f64; N]; M] {
    let mut sum = [[-0.0; N]; M];
    for k in 0..K {
        for i in 0..M {
            add_multiple(&mut sum[i], &b[k], a[k][i]);
        }
    }
    sum
}

/// sum += factor · terms, row by row.
#[inline(always)]
pub fn add_rows<const N: usize>(sum: &mut [[f64; N]], terms: &[[f64; N]], factor: f64) {
    for i in 0..sum.len().min(terms.len()) {
        add_multiple(&mut sum[i], &terms[i], factor);
    }
}
