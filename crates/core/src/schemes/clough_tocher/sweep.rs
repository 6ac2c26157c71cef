//! One pass of fairing over all macro-boundaries, in parallel.
//!
//! Fairing an edge moves points only in the two mini-triangles at it, and no other edge reads
//! those. So the order of the edges does not matter. The triangles are cut into runs that fit the
//! cache, and each run is faired and finished in one visit. An edge between two runs is faired
//! beforehand, on copies, once for each of them.

use super::boundary::{Boundary, MacroEdge};
use super::net::SplitNet;
use crate::Result;
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::progress::Progress;
use rayon::prelude::*;

/// The triangles in a run.
pub const RUN: usize = 512;

/// The edges to fair across.
pub struct Sweep {
    runs: Vec<Run>,
}

#[derive(Default)]
struct Run {
    /// Both of their triangles are in this run.
    inner: Vec<MacroEdge>,
    crossing: Vec<Crossing>,
}

struct Crossing {
    edge: MacroEdge,
    /// The one of its sides that is in this run.
    own: HalfEdge,
}

impl Sweep {
    /// Over the `wanted` ones among the edges that can be faired.
    pub fn new(mesh: &Mesh, wanted: impl Fn(&MacroEdge) -> bool + Sync) -> Self {
        let run = |first: usize| {
            let ids = first..mesh.triangles.len().min(first + RUN);
            let mut run = Run::default();
            for own in ids.clone().map(TriangleId::new).flat_map(TriangleId::sides) {
                let Some(twin) = mesh.twin(own) else { continue };
                let is_inner = ids.contains(&twin.triangle().index());
                if is_inner && twin < own {
                    continue;
                }
                match MacroEdge::new(mesh, own.min(twin)).filter(&wanted) {
                    Some(edge) if is_inner => run.inner.push(edge),
                    Some(edge) => run.crossing.push(Crossing { edge, own }),
                    None => {}
                }
            }
            run
        };
        let firsts = (0..mesh.triangles.len()).into_par_iter().step_by(RUN);
        Self {
            runs: firsts.map(run).collect(),
        }
    }

    /// Applies `fair` to every edge, and then `finish` to each run of nets, which also gets the run
    /// as it was before. Returns what `finish` made of each run.
    pub fn over<const N: usize, const LEN: usize, T: Send>(
        &self,
        nets: &mut [SplitNet<N, LEN>],
        fair: impl Fn(&mut Boundary<N, LEN>) + Sync,
        finish: impl Fn(&mut [SplitNet<N, LEN>], &[SplitNet<N, LEN>]) -> T + Sync,
        progress: &Progress,
    ) -> Result<Vec<T>> {
        let faired_mini = |Crossing { edge, own }: &Crossing| {
            let mini = |side: HalfEdge| nets[side.triangle()].minis[side.corner()];
            let (mut left, mut right) = (mini(edge.left), mini(edge.right));
            fair(&mut edge.between(&mut left, &mut right));
            if *own == edge.left { left } else { right }
        };
        let of_run = |run: &Run| run.crossing.iter().map(faired_mini).collect();
        let crossings: Vec<Vec<_>> = self.runs.par_iter().map(of_run).collect();

        let runs = nets.par_chunks_mut(RUN).zip(&self.runs).zip(crossings);
        let visited = runs.map(|((nets, run), minis)| {
            progress.check()?;
            let before = nets.to_vec();
            let in_run = |side: HalfEdge| side.triangle().index() % RUN;
            for (&Crossing { own, .. }, mini) in run.crossing.iter().zip(minis) {
                nets[in_run(own)].minis[own.corner()] = mini;
            }
            for edge in &run.inner {
                // The left side is the one in the earlier triangle.
                let (earlier, later) = nets.split_at_mut(in_run(edge.right));
                let left = &mut earlier[in_run(edge.left)].minis[edge.left.corner()];
                fair(&mut edge.between(left, &mut later[0].minis[edge.right.corner()]));
            }
            Ok(finish(nets, &before))
        });
        visited.collect()
    }
}
