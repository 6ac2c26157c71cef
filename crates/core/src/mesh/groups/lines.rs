//! Lines: chains of points that lie much nearer to each other than to the next chain.

use super::graph::{Edge, Graph};
use crate::math::Bounds;
use crate::math::random::Random;
use crate::math::union_find::UnionFind;
use crate::mesh::Rings;
use crate::points::VertexId;

/// An edge is a link of a chain if it is shorter than this share of the gap at one of its ends.
const LINK_SHARE_OF_GAP: f64 = 0.5;

/// Random points make chains too, and so does the rim of a hole. But the first are short, and both
/// have other points close beside them: within this many times the length of their links.
const FEWEST_IN_A_LINE: usize = 12;
const CLOSE_BESIDE: f64 = 2.0;
const MOST_SHARE_CROWDED: f64 = 0.25;

/// Where tracks cross often, each crossing ends a chain. A short one counts if it is straight, with
/// a box whose diagonal is this share of its length, and if such chains have this share of all
/// points.
const FEWEST_IN_A_PIECE: usize = 4;
const LEAST_STRAIGHTNESS: f64 = 0.95;
const LEAST_SHARE_IN_PIECES: f64 = 0.25;

pub struct Lines {
    /// The shortest first.
    pub links: Vec<Edge>,
    /// By vertex: the vertices that it is linked to. One that is on no line has none.
    pub linked: Rings,
}

#[derive(Clone, Copy)]
struct Chain {
    points: usize,
    crowded: usize,
    bounds: Bounds,
    /// Of the links that joined it up.
    length: f64,
}

impl Lines {
    /// `edges` are those of the graph, the shortest first.
    pub fn find(graph: &Graph, edges: &[Edge]) -> Self {
        let is_link = |edge: &Edge| {
            let [from, to] = edge.ends.map(|end| graph.gaps[end]);
            edge.length < LINK_SHARE_OF_GAP * from.max(to)
        };
        let mut links: Vec<_> = edges.iter().copied().filter(is_link).collect();

        // Of a point's links, only the two shortest are sure to run along its line.
        let mut partition = UnionFind::new(graph.vertex_count());
        let mut spacings = vec![0.0; graph.vertex_count()];
        let mut link_counts = vec![0_u32; graph.vertex_count()];
        let mut spanning = Vec::new();
        for link in &links {
            let [one, other] = link.ends.map(|end| partition.root(end.index()));
            if one != other {
                partition.join(one, other);
                spanning.push(*link);
            }
            for end in link.ends {
                link_counts[end] += 1;
                if link_counts[end] <= 2 {
                    spacings[end] = link.length;
                }
            }
        }
        let roots: Vec<_> = (0..graph.vertex_count())
            .map(|at| partition.root(at))
            .collect();

        let mut chains = vec![Chain::EMPTY; graph.vertex_count()];
        for vertex in graph.vertices() {
            let crowds = |&other: &VertexId| {
                roots[other] != roots[vertex]
                    && graph.distance(vertex, other) < CLOSE_BESIDE * spacings[vertex]
            };
            let chain = &mut chains[roots[vertex]];
            chain.points += 1;
            chain.bounds = chain.bounds.union(Bounds::at(graph.sites[vertex]));
            chain.crowded += usize::from(graph.rings.of(vertex).iter().any(crowds));
        }
        for link in spanning {
            chains[roots[link.ends[0]]].length += link.length;
        }

        let pieces = chains.iter().filter(|chain| chain.is_straight());
        let in_pieces: usize = pieces.map(|chain| chain.points).sum();
        let are_pieces_usual =
            in_pieces as f64 >= LEAST_SHARE_IN_PIECES * graph.vertex_count() as f64;
        links.retain(|link| {
            let chain = &chains[roots[link.ends[0]]];
            chain.is_line() || are_pieces_usual && chain.is_straight()
        });

        let both_ways = |link: &Edge| {
            let [from, to] = link.ends;
            [(from, to), (to, from)]
        };
        let linked = Rings::new(graph.vertex_count(), || links.iter().flat_map(both_ways));
        Self { links, linked }
    }

    pub fn holds(&self, vertex: VertexId) -> bool {
        !self.linked.of(vertex).is_empty()
    }

    /// By vertex: whether it stays when the lines are thinned to this share of their gaps.
    ///
    /// This is Poisson-disc sampling along the links. The points take their turns in a
    /// pseudo-random order that follows from their numbers, and so not from the order of the user's
    /// rows.
    pub fn thinned(&self, graph: &Graph, share_of_gap: f64) -> Vec<bool> {
        let mut order: Vec<_> = graph.vertices().filter(|&at| self.holds(at)).collect();
        order.sort_by_cached_key(|vertex| Random(vertex.0.into()).bits());

        let mut stays = vec![true; graph.vertex_count()];
        let mut has_had_turn = vec![false; graph.vertex_count()];
        let mut reached_from = vec![None; graph.vertex_count()];
        let mut pending = Vec::new();
        for centre in order {
            if !stays[centre] {
                continue;
            }
            has_had_turn[centre] = true;
            pending.push(centre);
            while let Some(vertex) = pending.pop() {
                for &next in self.linked.of(vertex) {
                    let radius = share_of_gap * graph.gaps[centre];
                    let distance = graph.distance(centre, next);
                    if distance < radius && reached_from[next].replace(centre) != Some(centre) {
                        stays[next] &= has_had_turn[next];
                        pending.push(next);
                    }
                }
            }
        }
        stays
    }
}

impl Chain {
    const EMPTY: Self = Self {
        points: 0,
        crowded: 0,
        bounds: Bounds::EMPTY,
        length: 0.0,
    };

    fn is_straight(&self) -> bool {
        self.points >= FEWEST_IN_A_PIECE
            && self.bounds.size().length() >= LEAST_STRAIGHTNESS * self.length
    }

    fn is_line(&self) -> bool {
        self.points >= FEWEST_IN_A_LINE
            && self.crowded as f64 <= MOST_SHARE_CROWDED * self.points as f64
    }
}
