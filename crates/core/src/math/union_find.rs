//! Disjoint sets of indices, which can be joined.

pub struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Each index below `count` starts as a set of its own.
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count as u32).collect(),
        }
    }

    /// The least member of an index's set, which stands for it.
    pub fn root(&mut self, mut index: usize) -> usize {
        while self.parents[index] as usize != index {
            // Path halving keeps the next search short.
            let grandparent = self.parents[self.parents[index] as usize];
            self.parents[index] = grandparent;
            index = grandparent as usize;
        }
        index
    }

    /// Returns the root of the joined set.
    pub fn join(&mut self, one: usize, other: usize) -> usize {
        let roots = [self.root(one), self.root(other)];
        let root = roots[0].min(roots[1]);
        for old in roots {
            self.parents[old] = root as u32;
        }
        root
    }
}
