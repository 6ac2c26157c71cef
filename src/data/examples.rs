//! The point sets of the papers' figures.

use super::Points;

fn rows<T: std::str::FromStr, const N: usize>(table: &str) -> impl Iterator<Item = [T; N]> {
    let row = |line: &str| {
        line.split(',')
            .filter_map(|cell| cell.trim().parse().ok())
            .collect::<Vec<T>>()
            .try_into()
            .ok()
    };
    table.lines().skip(1).filter_map(row)
}

/// Whelan's Table 5: 36 sites and 54 triangles, which are not Delaunay's.
pub fn whelan() -> (Points, Vec<[u32; 3]>) {
    let sites = rows(include_str!("../../assets/whelan-36.csv"));
    (
        Points::sites(sites),
        rows(include_str!("../../assets/whelan-36-triangles.csv")).collect(),
    )
}

/// The sites (i, j) / `cells` for i and j in `range`, row by row.
pub fn lattice(range: std::ops::RangeInclusive<i32>, cells: i32) -> Points {
    let row = |j| {
        range
            .clone()
            .map(move |i| [i, j].map(|k| f64::from(k) / f64::from(cells)))
    };
    Points::sites(range.clone().flat_map(row))
}

/// Stands in for the step data of Nielson & Franke that Kolb & Seidel show, whose table we do not have.
pub fn step() -> Points {
    let row = |y| [0.0, 0.2, 0.45, 0.55, 0.8, 1.0].map(|x| [x, y, f64::from(x > 0.5)]);
    Points::surface([0.0, 0.25, 0.5, 0.75, 1.0].into_iter().flat_map(row))
}
