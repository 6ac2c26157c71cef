//! Reads the triangular patches of a BezierView file (SurfLab, *BezierView: File format*).
//!
//! ```text
//! Group 1 name        A group, which is passed over, as is all that follows a #
//! 3                   The kind of a triangle, and its degree, on one line or on two
//! 1
//! 0 0 0.5             Its control points
//! 1 0 0.25
//! 0 1 2
//! ```

use super::Content;
use crate::io::number::{Decimal, parse};
use crate::io::read::context::Context;
use crate::io::read::loaded::Loaded;
use crate::io::read::{ReadOptions, Source, display};
use crate::math::bezier::{Net, bezierview_order, elevated, ordinates, slot};
use crate::math::combine;
use crate::mesh::Triangle;
use crate::mesh::bezier::BezierMesh;
use crate::points::{Frame, GroundUnits, VertexId};
use crate::progress::Progress;
use crate::text::excerpt;
use crate::{Error, Result, limits};
use glam::DVec3;
use std::iter::Peekable;
use std::path::Path;

pub const EXTENSION: &str = "bv";

const TRIANGLE: &str = "3";

/// The format's other kinds.
const NOT_HEIGHTS: [(&str, &str); 6] = [
    ("1", "a polyhedron"),
    ("4", "a tensor-product patch"),
    ("5", "a tensor-product patch"),
    ("8", "a rational patch"),
    ("9", "a PN triangle"),
    ("10", "a PN quadrilateral"),
];
const ONLY_HEIGHTS: &str = "tripatch reads only triangular patches that are heights over the plane";

/// A control point's x and y may be off by this share of their size, as with six digits. But they
/// may never be off by more than the second share of their triangle's.
const PRINTED_DIGITS: f64 = 1e-5;
const MOST_OFFSET: f64 = 1e-3;

/// It has no signature.
pub fn recognises(_: &str, extension: &str) -> bool {
    extension == EXTENSION
}

/// The points are the patches' corners.
pub fn read(text: &str, context: Context) -> Result<Content> {
    ensure!(
        context.options.columns.is_empty(),
        Argument,
        "this is a file of patches, and has no columns to choose"
    );
    let patches = parse_patches(text, context.progress)?;
    let points = patches.corner_points();
    // So that the file's name heads any refusal.
    let frame = Frame::rescaling(points.bounds(), GroundUnits::PLAIN);
    patches.meshed(&frame, context.progress)?;
    let loaded = Loaded {
        points,
        patches: Some(patches),
        ..Loaded::default()
    };
    Ok(loaded.into())
}

/// The patches of a file, without its points.
pub fn patches(path: &Path, progress: &Progress) -> Result<BezierMesh> {
    let patches = match Source::open(path, &ReadOptions::default(), progress)? {
        Source::Points(loaded) => loaded.patches,
        _ => None,
    };
    patches.ok_or_else(|| {
        error!(
            Format,
            "{}: patches come in a .{EXTENSION} file",
            display(path)
        )
    })
}

struct Line<'a> {
    number: usize,
    words: Vec<&'a str>,
}

/// One as the file has it.
struct FilePatch {
    corners: Triangle,
    degree: usize,
    net: Vec<f64>,
}

fn parse_patches(text: &str, progress: &Progress) -> Result<BezierMesh> {
    let lines = text.split('\n').zip(1..).filter_map(|(line, number)| {
        let words: Vec<_> = line.split('#').next()?.split_whitespace().collect();
        let is_group = words.first()?.eq_ignore_ascii_case("group");
        (!is_group).then_some(Line { number, words })
    });
    let mut lines = lines.peekable();
    let mut patches = Vec::new();
    while let Some(first) = lines.next() {
        let place = format!("patch {} (line {})", patches.len() + 1, first.number);
        let patch = parse_patch(first, &mut lines);
        patches.push(patch.map_err(|cause| cause.within(place))?);
        BezierMesh::check_count(patches.len())?;
        progress.check()?;
    }

    let degree = patches.iter().map(|patch| patch.degree).max();
    let mut mesh = BezierMesh {
        degree: degree.ok_or_else(|| error!(Format, "there are no patches"))?,
        sites: Vec::new(),
        triangles: Vec::new(),
        ordinates: Vec::new(),
    };
    BezierMesh::check_size(patches.len(), mesh.degree)?;
    for FilePatch {
        corners,
        degree,
        mut net,
    } in patches
    {
        for degree in degree..mesh.degree {
            net = elevated(Net {
                degree,
                ordinates: &net,
            });
        }
        let first = mesh.sites.len();
        mesh.triangles
            .push([0, 1, 2].map(|corner| VertexId::new(first + corner)));
        mesh.sites.extend(corners.0);
        mesh.ordinates.extend(net);
        progress.check()?;
    }
    Ok(mesh)
}

/// A line holds whole control points, which is what shows a wrong count of them.
fn parse_patch<'a>(
    first: Line<'a>,
    lines: &mut Peekable<impl Iterator<Item = Line<'a>>>,
) -> Result<FilePatch> {
    let mut words = first.words;
    let kind = words.remove(0);
    if let Some((_, noun)) = NOT_HEIGHTS.iter().find(|(own, _)| *own == kind) {
        return Err(error!(Unsupported, "this is {noun}; {ONLY_HEIGHTS}"));
    }
    let kind_text = excerpt(kind);
    ensure!(
        kind == TRIANGLE,
        Format,
        "it must start with {TRIANGLE} and its degree, not '{kind_text}'"
    );
    if words.is_empty() {
        words = lines.next().map(|line| line.words).unwrap_or_default();
    }
    let degree = parse_degree(words.first().copied().unwrap_or_default())?;

    let mut points = control_points(&words[1..])?;
    let size = ordinates(degree);
    // After the last point, three numbers may be the head of a tensor-product patch.
    let goes_on = |line: &Line, count: usize| {
        let is_head = count >= size && line.words[0] == "5";
        line.words.len().is_multiple_of(3) && !is_head
    };
    while let Some(line) = lines.next_if(|line| goes_on(line, points.len())) {
        let within = |cause: Error| cause.within(format!("line {}", line.number));
        points.extend(control_points(&line.words).map_err(within)?);
    }
    ensure!(
        points.len() == size,
        Format,
        "degree {degree} needs {size} control points, each x y z on one line, but it has {}",
        points.len()
    );
    as_heights(degree, &points)
}

fn parse_degree(word: &str) -> Result<usize> {
    let most = limits::BEZIER_DEGREE;
    let degree = word
        .parse()
        .ok()
        .filter(|degree| (1..=most).contains(degree));
    degree.ok_or_else(|| {
        error!(
            Format,
            "its degree must be from 1 to {most}, not '{}'",
            excerpt(word)
        )
    })
}

fn control_points(words: &[&str]) -> Result<Vec<DVec3>> {
    let number = |word: &&str| {
        // A decimal comma must not pass for one that groups thousands.
        let number = parse(word, Decimal::Point).filter(|_| !word.contains(','));
        let number = number.filter(|&number| limits::is_moderate(number));
        number.ok_or_else(|| error!(Format, "'{}' is not a finite number", excerpt(word)))
    };
    let numbers: Vec<_> = words.iter().map(number).collect::<Result<_>>()?;
    let (points, rest) = numbers.as_chunks();
    ensure!(
        rest.is_empty(),
        Format,
        "a control point needs three numbers"
    );
    Ok(points.iter().copied().map(DVec3::from).collect())
}

/// A patch is a polynomial in x and y just if those of its control points are evenly spaced.
fn as_heights(degree: usize, points: &[DVec3]) -> Result<FilePatch> {
    let corners = Triangle([0, degree, points.len() - 1].map(|corner| points[corner].truncate()));
    let size = corners.longest_side();
    let largest = corners
        .0
        .iter()
        .map(|corner| corner.abs().max_element())
        .fold(0.1, f64::max);
    let allowed = (PRINTED_DIGITS * largest).min(MOST_OFFSET * size);

    let mut net = vec![0.0; points.len()];
    for (powers, point) in bezierview_order(degree).zip(points) {
        let site = combine(&corners.0, powers.map(|power| power as f64 / degree as f64));
        ensure!(
            site.distance(point.truncate()) <= allowed,
            Unsupported,
            "its control points are not evenly spaced in x and y; {ONLY_HEIGHTS}"
        );
        let [_, j, k] = powers;
        net[slot(j, k)] = point.z;
    }
    Ok(FilePatch {
        corners,
        degree,
        net,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;
    use crate::testing::{assert_heights, assert_refused, damage};
    use crate::{
        mesh::Options,
        schemes::{Fit, Surface},
    };

    /// z = x² on one half of the unit square, and z = x, turned clockwise, on the other.
    const TWO_DEGREES: &str = "# by hand\r\nGroup 1 lower half\r\n3 2\n0 0 0\n.5 0 0\n1 0 1 # corner\n\
        0.5 0.5 0  1 0.5 1\n1 1 1\n\ngroup 2\n3\n1\n0 0 0\n0 1 0\n1 1 1";

    fn surface(text: &str) -> Result<Surface> {
        let patches = parse_patches(text, &Progress::default())?;
        let points = patches.corner_points();
        Surface::fit(
            &points,
            &Options::default(),
            &Fit::of_patches("own", patches),
        )
    }

    #[test]
    fn groups_comments_both_headers_and_mixed_degrees_are_read() {
        let surface = surface(TWO_DEGREES).unwrap();
        assert_heights(&surface, &[[0.8, 0.1], [0.3, 0.9]], &[0.64, 0.3], 1e-15);
        // x − x² is greatest in the middle of the diagonal.
        let gap = surface.report.measurements.unwrap().gap;
        assert!((gap - 0.25).abs() < 1e-15 && surface.report.has_gaps());
    }

    #[test]
    fn a_gap_is_found_at_a_corner_and_across_a_crack() {
        for upper in ["1 0 1\n1 1 0\n0 1 0", "1 1e-6 1\n1 1 1\n1e-6 1 1"] {
            let surface = surface(&format!("3 1\n0 0 0\n1 0 0\n0 1 0\n3 1\n{upper}")).unwrap();
            assert!((surface.report.measurements.unwrap().gap - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_fault_is_refused_with_the_number_of_its_patch() {
        let flat = "3 1\n0 0 0\n1 0 0\n0 1 0\n";
        for (rest, cause) in [
            (
                "3 1\n1 0 0\n1 1 0\n3 1\n",
                "patch 2 (line 5): degree 1 needs 3",
            ),
            ("3 1\n1 0 0\n1 1 0\n0 1 0\n0 2 0", "but it has 4"),
            (
                "3 1\n1 0 0\n1 1 nan\n0 1 0",
                "patch 2 (line 5): line 7: 'nan'",
            ),
            ("3 1\n1 0 0\n1 1 0,5\n0 1 0", "'0,5' is not"),
            ("3 1\n.1 .1 0\n2 .1 0\n.1 2 0", "overlaps another"),
            ("3 1\n.5 -9 0\n.6 -9 0\n.5 80 0", "overlaps another"),
            (flat, "patch 2 overlaps patch 1"),
            ("3 1\n1 0 0\n2 0 0\n3 0 1", "patch 2 has no area"),
            ("3 21\n", "from 1 to 20, not '21'"),
            ("3", "from 1 to 20, not ''"),
            ("5 3 3\n", "a tensor-product patch"),
            (
                "3 2\n1 0 0\n1.4 0 0\n2 0 0\n1 .5 0\n1.5 .5 0\n1 1 0",
                "not evenly spaced",
            ),
        ] {
            assert_refused(surface(&format!("{flat}{rest}")), cause);
        }
        assert_refused(surface("# nothing"), "no patches");
    }

    #[test]
    fn a_damaged_file_is_read_or_refused() {
        let mut random = Random(8);
        let mut read = 0;
        for _ in 0..3000 {
            let mut bytes = TWO_DEGREES.as_bytes().to_vec();
            damage(&mut bytes, &mut random);
            read += usize::from(surface(&String::from_utf8_lossy(&bytes)).is_ok());
        }
        assert!((10..3000).contains(&read), "{read}");
    }
}
