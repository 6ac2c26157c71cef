//! The point sets of the papers' figures.

use super::Points;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// The 36 sites and 54 triangles of Table 5 in Whelan, "A representation of a C² interpolant over
/// triangles". The triangles are not Delaunay's.
pub fn whelan() -> (Points, Vec<[u32; 3]>) {
    let sites = rows(include_str!("../../assets/whelan-36.csv"));
    let triangles = rows(include_str!("../../assets/whelan-36-triangles.csv"));
    (Points::sites(sites), triangles.collect())
}

/// The rows of a built-in table, after its header.
fn rows<T: FromStr, const N: usize>(table: &str) -> impl Iterator<Item = [T; N]> {
    table.lines().skip(1).filter_map(row)
}

fn row<T: FromStr, const N: usize>(line: &str) -> Option<[T; N]> {
    let cells = line.split(',').filter_map(|cell| cell.trim().parse().ok());
    cells.collect::<Vec<T>>().try_into().ok()
}

/// The sites (i, j) / `cells` for i and j in `range`, row by row.
pub fn lattice(range: RangeInclusive<i32>, cells: i32) -> Points {
    let lines: Vec<f64> = range.map(|k| f64::from(k) / f64::from(cells)).collect();
    Points::sites(crossings(&lines, &lines))
}

/// A step from 0 to 1 across x = 1/2. It stands in for the data of Nielson & Franke in Figure 1 of
/// Kolb & Seidel, whose table we do not have.
pub fn step() -> Points {
    let columns = [0.0, 0.2, 0.45, 0.55, 0.8, 1.0];
    let rows = [0.0, 0.25, 0.5, 0.75, 1.0];
    let with_height = |[x, y]: [f64; 2]| [x, y, if x > 0.5 { 1.0 } else { 0.0 }];
    Points::surface(crossings(&columns, &rows).into_iter().map(with_height))
}

/// Each x of `columns` with each y of `rows`, row by row.
fn crossings(columns: &[f64], rows: &[f64]) -> Vec<[f64; 2]> {
    let mut sites = Vec::new();
    for &y in rows {
        sites.extend(columns.iter().map(|&x| [x, y]));
    }
    sites
}
