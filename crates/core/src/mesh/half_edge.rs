//! How the triangles of a mesh and their sides are numbered.
//!
//! Side i of a triangle lies opposite its corner i, and runs counter-clockwise. Side i of triangle
//! t has the number 3t + i, so the next side round needs no table.
//!
//! ```text
//!                 corner 0: the apex of side 0
//!                   /   \
//!         side 2   /     \   side 1
//!                 /       \
//!         corner 1 ------> corner 2      side 0 runs from corner 1 to corner 2,
//!                  <------               and its twin runs back, in the triangle below
//! ```

index_type! {
    /// A triangle of a mesh.
    TriangleId
}

index_type! {
    /// A side of a triangle. An inner edge is two of them, which are each other's twins.
    HalfEdge
}

impl TriangleId {
    /// The side opposite a corner.
    #[inline(always)]
    pub fn side(self, corner: usize) -> HalfEdge {
        HalfEdge(3 * self.0 + corner as u32)
    }

    #[inline]
    pub fn sides(self) -> [HalfEdge; 3] {
        [self.side(0), self.side(1), self.side(2)]
    }
}

impl HalfEdge {
    #[inline(always)]
    pub fn triangle(self) -> TriangleId {
        TriangleId(self.0 / 3)
    }

    /// The corner opposite this side: 0, 1 or 2.
    #[inline(always)]
    pub fn corner(self) -> usize {
        (self.0 % 3) as usize
    }

    /// The following side of the same triangle, counter-clockwise.
    #[inline(always)]
    pub fn next(self) -> Self {
        let is_last = self.corner() == 2;
        Self(if is_last { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        let is_first = self.corner() == 0;
        Self(if is_first { self.0 + 2 } else { self.0 - 1 })
    }

    /// The point at `share` of the way along it, in the coordinates of its triangle.
    pub fn bary(self, share: f64) -> crate::math::Bary {
        let mut b = [0.0; 3];
        b[self.next().corner()] = 1.0 - share;
        b[self.previous().corner()] = share;
        b
    }
}
