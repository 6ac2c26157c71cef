//! Solves a system by correcting a guess.

use super::blocks::add_multiple;
use super::conjugate_gradients::{self, Goal, Part, Task, goal_square};
use super::equations::Assembled;
use super::ordering::{GroupId, Ordering, Place};
use super::system::Energies;
use crate::Result;
use crate::derivatives::Partials;
use crate::math::dense::dot;
use crate::points::VertexId;
use crate::progress::Progress;
use rayon::prelude::*;

pub struct Iteration<'a> {
    pub ordering: &'a Ordering,
    /// It starts from the best of these. The first is the local estimate, and sets the goal, so
    /// that a better start saves steps and does not change the accuracy.
    pub starts: &'a [&'a Partials],
    pub most_steps: usize,
    pub progress: &'a Progress,
}

pub struct Iterated<const U: usize> {
    /// By vertex.
    pub unknowns: Vec<[f64; U]>,
    #[cfg_attr(not(test), expect(dead_code, reason = "the tests count them"))]
    pub steps: usize,
}

impl Iteration<'_> {
    /// `None` if the matrix is not positive definite, or if the iteration does not converge.
    pub fn solve<const U: usize, const R: usize>(
        &self,
        energies: &Energies<U, R>,
    ) -> Result<Option<Iterated<U>>> {
        let Some(mut groups) = self.assemble(energies)? else {
            return Ok(None);
        };
        let mut shares: Vec<_> = (0..self.starts.len())
            .map(|start| self.shares_of_residual(&groups, start))
            .collect();
        let squares: Vec<f64> = shares.iter().map(|own| own.iter().sum()).collect();
        let by_square = |&a: &usize, &b: &usize| squares[a].total_cmp(&squares[b]);
        let best = (0..squares.len()).min_by(by_square).unwrap_or(0);
        let goal = Goal {
            square: goal_square(shares.swap_remove(0)),
            most_steps: self.most_steps,
        };

        let tasks = groups.par_iter_mut().zip(&self.ordering.groups);
        let tasks = tasks.map(|(own, group)| {
            let residual = own.residuals.swap_remove(best);
            Task::new(group, &own.equations, residual)
        });
        let correction = conjugate_gradients::solve(tasks.collect(), goal, self.progress)?;
        Ok(correction.map(|correction| Iterated {
            unknowns: self.corrected(self.starts[best], &correction.parts),
            steps: correction.steps,
        }))
    }

    fn assemble<const U: usize, const R: usize>(
        &self,
        energies: &Energies<U, R>,
    ) -> Result<Option<Vec<Assembled<U, R>>>> {
        let assemble = |id| {
            self.progress.check().ok()?;
            Assembled::new(energies, self.ordering, GroupId::new(id), self.starts)
        };
        let ids = (0..self.ordering.groups.len()).into_par_iter();
        let groups = ids.map(assemble).collect();
        self.progress.check()?;
        Ok(groups)
    }

    /// Each vertex's share of r · M⁻¹ r, for one of the starts.
    fn shares_of_residual<const U: usize, const R: usize>(
        &self,
        groups: &[Assembled<U, R>],
        start: usize,
    ) -> Vec<f64> {
        let groups = groups.par_iter().zip(&self.ordering.groups);
        let shares = groups.flat_map_iter(|(own, group)| {
            let mut scaled = own.residuals[start].clone();
            own.equations.preconditioner.forward(group, &mut scaled);
            scaled.into_iter().map(|part| dot(&part, &part))
        });
        shares.collect()
    }

    fn corrected<const U: usize>(&self, start: &Partials, correction: &[Part<U>]) -> Vec<[f64; U]> {
        let of_vertex = |(index, place): (usize, &Place)| {
            let mut unknowns = *start.first(VertexId::new(index));
            add_multiple(&mut unknowns, &correction[place.group][place.turn], 1.0);
            unknowns
        };
        let places = self.ordering.places.par_iter();
        places.enumerate().map(of_vertex).collect()
    }
}
