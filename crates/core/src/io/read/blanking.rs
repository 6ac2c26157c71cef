//! Makes a mask of rings that each say which of their sides is blank, as those of a BLN file do.
//!
//! In a mask, the sides alternate: the outermost rings keep their inside, and the next are holes.

use crate::Note;
use crate::math::Bounds;
use crate::mesh::Polyline;
use crate::mesh::outline::Outline;
use glam::DVec2;

/// `blanks_inside` is by ring, and `area` is that of the data.
pub fn apply(rings: &mut Vec<Polyline>, blanks_inside: &[Option<bool>], area: Bounds) -> Vec<Note> {
    let mut notes = Vec::new();
    let has_only_holes = blanks_inside.iter().all(|&flag| flag == Some(true));
    if has_only_holes {
        rings.push(frame(rings, area));
        let note = "its flags blank what is inside its rings, and a flag of 0 would keep that";
        notes.push(Note::info(note));
    }
    let all = outline(rings);
    let is_disobeyed = |(ring, flag): (&Polyline, &Option<bool>)| {
        let inside = just_inside(ring);
        flag.zip(inside)
            .is_some_and(|(is_blank, inside)| all.encloses(inside) == is_blank)
    };
    if let Some(ring) = rings.iter().zip(blanks_inside).position(is_disobeyed) {
        notes.push(Note::warning(format!(
            "the flag of ring {} was not obeyed, since the sides of a mask's rings alternate from \
             the outermost inwards; remove that ring if it changes nothing",
            ring + 1
        )));
    }
    notes
}

/// A ring well outside the others and the data.
fn frame(rings: &[Polyline], area: Bounds) -> Polyline {
    let corners = rings.iter().flat_map(|ring| &ring.corners);
    let of_data = [area.min, area.max].map(|end| end.truncate());
    let of_data = of_data.into_iter().filter(|end| end.is_finite());
    let all = Bounds::of_flat(corners.map(|&corner| corner.into()).chain(of_data));
    let Bounds { min, max } = all.grown(all.extent());
    Polyline {
        corners: vec![
            [min.x, min.y],
            [max.x, min.y],
            [max.x, max.y],
            [min.x, max.y],
        ],
        heights: Vec::new(),
    }
}

fn sides(ring: &Polyline) -> impl Iterator<Item = [DVec2; 2]> {
    let ends = ring.corners.iter().zip(ring.corners.iter().cycle().skip(1));
    ends.map(|(&from, &to)| [from.into(), to.into()])
}

fn outline(rings: &[Polyline]) -> Outline {
    Outline::new(rings.iter().flat_map(sides).collect())
}

/// Beside the middle of its longest side.
fn just_inside(ring: &Polyline) -> Option<DVec2> {
    /// As a share of that side's length.
    const BESIDE: f64 = 1e-6;
    let length = |[from, to]: &[DVec2; 2]| from.distance(*to);
    let [from, to] = sides(ring).max_by(|one, other| length(one).total_cmp(&length(other)))?;
    let own = outline(std::slice::from_ref(ring));
    let beside = [BESIDE, -BESIDE].map(|share| from.midpoint(to) + share * (to - from).perp());
    beside.into_iter().find(|&place| own.encloses(place))
}
