//! Bezier triangles: the one evaluator that all polynomial schemes share.

use super::lanes::{Kernel, Lanes, jet_lane, run_wide};
use super::{Bary, Jet2, Number};
use glam::DVec2;
use pulp::Simd;

pub const MOST_ORDINATES: usize = ordinates(9);

pub const fn ordinates(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// Where the ordinate with powers `j` and `k` of the second and third corner lies, whatever the degree.
#[inline(always)]
pub const fn slot(j: usize, k: usize) -> usize {
    (j + k) * (j + k + 1) / 2 + k
}

/// The powers of the three corners for each ordinate, in storage order.
pub fn powers(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..=degree).flat_map(move |row| (0..=row).map(move |k| [degree - row, row - k, k]))
}

/// The ordinates of one polynomial piece, of degree 1 to 5 or 9.
#[derive(Clone, Copy)]
pub struct Net<'a> {
    pub degree: usize,
    pub ordinates: &'a [f64],
}

/// Evaluates `$body` with the degree and the number of ordinates as constants, so that its loops unroll.
macro_rules! with_degree {
    ($net:expr, |$fixed:ident| $body:expr) => {
        with_degree!($net, $fixed, $body, 1 2 3 4 5 9)
    };
    ($net:expr, $fixed:ident, $body:expr, $($degree:literal)+) => {
        match $net.degree {
            $($degree => {
                let $fixed = Fixed::<$degree, { ordinates($degree) }>($net.ordinates);
                $body
            })+
            degree => unreachable!("no scheme has degree {degree}"),
        }
    };
}

impl Net<'_> {
    #[inline]
    pub fn height(self, b: Bary) -> f64 {
        with_degree!(self, |fixed| fixed.run(b))
    }

    pub fn heights(self, points: &[Bary], out: &mut [f64]) {
        with_degree!(self, |fixed| run_wide(&fixed, points, out));
    }

    /// `slopes` are the gradients of the barycentric coordinates.
    pub fn jet(self, slopes: &[DVec2; 3], b: Bary) -> Jet2 {
        with_degree!(self, |fixed| Jets(fixed, slopes).run(b))
    }

    pub fn jets(self, slopes: &[DVec2; 3], points: &[Bary], out: &mut [Jet2]) {
        with_degree!(self, |fixed| run_wide(&Jets(fixed, slopes), points, out));
    }
}

struct Fixed<'a, const N: usize, const LEN: usize>(&'a [f64]);

impl<const N: usize, const LEN: usize> Fixed<'_, N, LEN> {
    /// De Casteljau's algorithm, stopped at a net of degree `stop`.
    #[inline(always)]
    fn reduced<T: Number>(&self, b: [T; 3], stop: usize) -> [T; LEN] {
        let mut net = [b[0]; LEN];
        for (wide, &ordinate) in net.iter_mut().zip(&self.0[..LEN]) {
            *wide = b[0].lift(ordinate);
        }
        for degree in (stop..N).rev() {
            for row in 0..degree + 1 {
                for at in slot(row, 0)..slot(row + 1, 0) {
                    net[at] = net[at] * b[0] + net[at + row + 1] * b[1] + net[at + row + 2] * b[2];
                }
            }
        }
        net
    }
}

impl<const N: usize, const LEN: usize> Kernel for Fixed<'_, N, LEN> {
    type Output = f64;
    type Wide<T: Number> = T;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> T {
        self.reduced(b, 0)[0]
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Lanes<S>, lane: usize) -> f64 {
        wide.lanes()[lane]
    }
}

struct Jets<'a, const N: usize, const LEN: usize>(Fixed<'a, N, LEN>, &'a [DVec2; 3]);

impl<const N: usize, const LEN: usize> Kernel for Jets<'_, N, LEN> {
    type Output = Jet2;
    type Wide<T: Number> = Jet2<T>;

    /// The last nets of de Casteljau's algorithm hold the derivatives as differences.
    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> Jet2<T> {
        let net = self.0.reduced(b, 2);
        let net = net.as_slice();
        let [_, u, v] = *self.1;
        let mut line = [net[0], net[1], net[2]];
        let mut hessian = [b[0].lift(0.0); 3];
        if N >= 2 {
            for (at, below) in [(0, 1), (1, 3), (2, 4)] {
                line[at] = net[at] * b[0] + net[below] * b[1] + net[below + 1] * b[2];
            }
            let factor = (N * (N - 1)) as f64;
            let (to_u, to_v) = (net[1] - net[0], net[2] - net[0]);
            let (uu, uv, vv) = (
                net[3] - net[1] - to_u,
                net[4] - net[1] - to_v,
                net[5] - net[2] - to_v,
            );
            for (k, i, j) in [(0, 0, 0), (1, 0, 1), (2, 1, 1)] {
                hessian[k] =
                    (uu * (u[i] * u[j]) + uv * (u[i] * v[j] + u[j] * v[i]) + vv * (v[i] * v[j]))
                        * factor;
            }
        }
        let (along_u, along_v) = (
            (line[1] - line[0]) * N as f64,
            (line[2] - line[0]) * N as f64,
        );
        Jet2 {
            value: line[0] * b[0] + line[1] * b[1] + line[2] * b[2],
            gradient: [along_u * u.x + along_v * v.x, along_u * u.y + along_v * v.y],
            hessian,
        }
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Jet2<Lanes<S>>, lane: usize) -> Jet2 {
        jet_lane(wide, lane)
    }
}
