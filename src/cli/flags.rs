//! The flags that every command that fits takes.

use super::values::{Classes, bounds, choice, classes, positive, range};
use crate::scene::{Colormap, Norm, Plot, Scene};
use crate::write::{atomic, inputs};
use crate::{
    Derivatives, Diagonals, Duplicates, Fit, Function, Key, Optimise, Outside, Result, Scheme,
    Smoothing, Triangulation,
};
use clap::Args;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use tripatch_core::data::{Crs, Kind};
use tripatch_core::io::ReadOptions;
use tripatch_core::io::number::Decimal;
use tripatch_core::io::read::NoData;
use tripatch_core::math::Bounds;
use tripatch_core::types::Named;

#[derive(Args)]
pub struct DataFlags {
    /// Points (text, xlsx, LAS, LAZ, GeoTIFF and other grids, GeoJSON, shapefile, LandXML, OBJ, PLY)
    /// or a scene; - is standard input
    pub data: PathBuf,
    #[command(flatten)]
    pub flags: FitFlags,
}

impl DataFlags {
    /// Refuses, before any work, an output that cannot be written or that would replace an input.
    pub fn check_output(&self, output: &Path) -> Result<()> {
        inputs::check_apart(output, self.inputs())?;
        atomic::check(output)
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let FitFlags {
            triangles,
            tetrahedra,
            boundary,
            breaklines,
            mask,
            ..
        } = &self.flags;
        let others = [triangles, tetrahedra, boundary, breaklines, mask];
        let all = others.into_iter().flatten().chain([&self.data]);
        all.map(PathBuf::as_path)
    }
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Scheme")]
pub struct FitFlags {
    /// A name from `tripatch schemes`, or auto [default: auto]; render and compare take several
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = Fit::new)]
    pub scheme: Vec<Fit>,
    /// Where the derivatives come from [default: exact or given where at hand, else the scheme's
    /// best estimate]
    #[arg(long, value_name = "D", value_parser = choice::<Derivatives>())]
    pub derivatives: Option<Derivatives>,
    /// A built-in such as franke, or a formula such as 'sin(3*x)*exp(y)': the values, the
    /// derivatives and the truth
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    pub function: Option<String>,
    /// A formula to measure errors against, such as a part's design; the file keeps its values
    #[arg(
        long,
        value_name = "F",
        allow_hyphen_values = true,
        conflicts_with = "function"
    )]
    pub nominal: Option<String>,
    /// Let the surface leave noisy points: auto, or a share from 0 to 0.95 [default: 0, which meets
    /// every point]
    #[arg(long, value_name = "S|auto", allow_hyphen_values = true)]
    pub smooth: Option<Smoothing>,
    /// Lines of DATA whose points are never taken for blunders
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    pub trust: Vec<u32>,
    #[arg(long, value_name = "N", help = Key::Iterations.help(), allow_hyphen_values = true)]
    iterations: Option<u32>,
    #[arg(long, value_name = "T", help = Key::Tension.help())]
    #[arg(allow_hyphen_values = true, conflicts_with_all = ["gamma", "alpha"])]
    tension: Option<f64>,
    #[arg(long, value_name = "G", help = Key::Gamma.help(), allow_hyphen_values = true)]
    gamma: Option<f64>,
    #[arg(long, value_name = "A", help = Key::Alpha.help(), allow_hyphen_values = true)]
    alpha: Option<f64>,
    #[arg(long, value_name = "B", help = Key::Beta0.help(), allow_hyphen_values = true)]
    beta0: Option<f64>,
    #[arg(long, value_name = "B", help = Key::Beta1.help(), allow_hyphen_values = true)]
    beta1: Option<f64>,
    #[arg(long, value_name = "B", help = Key::Beta2.help(), allow_hyphen_values = true)]
    beta2: Option<f64>,
    #[arg(long, value_name = "N", help = Key::Order.help())]
    order: Option<u32>,
    #[arg(long, value_name = "IJ", help = Key::Projectors.help())]
    projectors: Option<u32>,

    /// The columns of x, y and z, by name or by number from 1; a fourth makes a volume
    #[arg(
        long,
        value_name = "A,B,C[,D]",
        value_delimiter = ',',
        help_heading = "Reading"
    )]
    pub columns: Vec<String>,
    /// The decimal mark, where the file leaves it in doubt
    #[arg(long, value_name = "MARK", value_parser = choice::<Decimal>(), help_heading = "Reading")]
    pub decimal: Option<Decimal>,
    /// The sheet of a workbook or the surface of a LandXML file, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    sheet: Option<String>,
    /// Values or texts that stand for a missing one, such as -9999 or '<0.5'
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(allow_hyphen_values = true, help_heading = "Reading")]
    nodata: Vec<String>,
    /// The table is a matrix of heights, with or without x along its top and y down its side
    #[arg(long, help_heading = "Reading")]
    matrix: bool,
    /// The classes of a LAS or LAZ file to read, or all [default: the ground, if it is classified]
    #[arg(long, value_name = "LIST", value_parser = classes, help_heading = "Reading")]
    classes: Option<Classes>,
    /// What to do with points that share a site [default: mean]
    #[arg(long, value_name = "R", value_parser = choice::<Duplicates>(), help_heading = "Reading")]
    pub duplicates: Option<Duplicates>,

    /// How sites are joined [default: delaunay]
    #[arg(long, value_name = "T", value_parser = choice::<Triangulation>(), help_heading = "Mesh")]
    pub triangulation: Option<Triangulation>,
    /// Which way the cells of a grid are cut [default: rising]
    #[arg(long, value_name = "WAY", value_parser = choice::<Diagonals>(), help_heading = "Mesh")]
    pub diagonals: Option<Diagonals>,
    /// Your own triangles: a table of rows of DATA, from 0
    #[arg(
        long,
        value_name = "FILE",
        help_heading = "Mesh",
        conflicts_with = "tetrahedra"
    )]
    pub triangles: Option<PathBuf>,
    /// Your own tetrahedra: a table of rows of DATA, from 0
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub tetrahedra: Option<PathBuf>,
    /// Improve a volume's tetrahedra by flips [default: none]
    #[arg(long, value_name = "CRITERION")]
    #[arg(value_parser = choice::<Optimise>(), help_heading = "Mesh")]
    pub optimise: Option<Optimise>,
    /// Peel border triangles whose inradius over circumradius is below Q (up to 0.5)
    #[arg(
        long,
        value_name = "Q",
        allow_hyphen_values = true,
        help_heading = "Mesh"
    )]
    pub trim: Option<f64>,
    /// The outline, which leaves out the points beyond it: GeoJSON, a shapefile, BLN, or a table of
    /// corners with a blank line before each hole
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub boundary: Option<PathBuf>,
    /// Lines that must be edges, in the same formats
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub breaklines: Option<PathBuf>,
    /// Rings outside which there is no value, in the same formats; the rest stays as it is
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub mask: Option<PathBuf>,
    /// No value in a triangle with a longer edge; the rest stays as it is
    #[arg(long, value_name = "L", value_parser = positive)]
    #[arg(allow_hyphen_values = true, help_heading = "Mesh")]
    pub max_edge: Option<f64>,
    /// What a query beyond the mesh gets [default: nan]
    #[arg(long, value_name = "R", value_parser = choice::<Outside>(), help_heading = "Mesh")]
    pub outside: Option<Outside>,
    /// The part of the plane to show and to measure errors on
    #[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = bounds)]
    #[arg(allow_hyphen_values = true, help_heading = "Mesh")]
    pub region: Option<Bounds>,

    /// x and y are longitude and latitude in degrees: mesh and differentiate in metres
    #[arg(long, help_heading = "Units")]
    pub geographic: bool,
    /// Horizontal units in one unit of height, for slope and curvature [default: 1]
    #[arg(long, value_name = "F", value_parser = positive)]
    #[arg(allow_hyphen_values = true, help_heading = "Units")]
    pub z_scale: Option<f64>,
    /// Scale each axis to the same extent, for axes in unlike units
    #[arg(long, help_heading = "Units")]
    pub rescale: bool,
    /// The coordinate system of x and y, to write into exports; nothing is reprojected
    #[arg(long, value_name = "EPSG:N", help_heading = "Units")]
    pub crs: Option<Crs>,
}

impl FitFlags {
    /// The parameters that were given.
    pub fn parameters(&self) -> BTreeMap<Key, f64> {
        let all = [
            (Key::Iterations, self.iterations.map(f64::from)),
            (Key::Tension, self.tension),
            (Key::Gamma, self.gamma),
            (Key::Alpha, self.alpha),
            (Key::Beta0, self.beta0),
            (Key::Beta1, self.beta1),
            (Key::Beta2, self.beta2),
            (Key::Order, self.order.map(f64::from)),
            (Key::Projectors, self.projectors.map(f64::from)),
        ];
        all.into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    }

    /// That of `--function` or of `--nominal`.
    pub fn function(&self) -> Result<Option<Function>> {
        let formula = self.function.as_ref().or(self.nominal.as_ref());
        formula.map(|formula| formula.parse()).transpose()
    }

    /// The most dimensions that any flag calls for. The table's own columns may call for more.
    fn least_kind(&self) -> Kind {
        let of_cells = self.tetrahedra.as_ref().map(|_| Kind::Volume);
        let of_schemes = self
            .scheme
            .iter()
            .filter_map(|fit| fit.scheme.map(Scheme::kind));
        let of_function = self
            .function()
            .ok()
            .flatten()
            .map(|function| function.kind());
        of_schemes
            .chain(of_cells)
            .chain(of_function)
            .max()
            .unwrap_or_default()
    }

    pub fn reading(&self) -> ReadOptions {
        ReadOptions {
            columns: self.columns.clone(),
            decimal: self.decimal,
            sheet: self.sheet.clone(),
            nodata: NoData::of_words(self.nodata.iter().map(String::as_str)),
            matrix: self.matrix,
            classes: self
                .classes
                .clone()
                .map_or(Vec::new(), |Classes(codes)| codes),
            crs: self.crs.clone(),
            z_scale: self.z_scale,
            kind: self.least_kind(),
            ..ReadOptions::default()
        }
    }
}

#[derive(Args)]
pub struct Colours {
    /// What colours the surface [default: height]
    #[arg(long, value_parser = choice::<Plot>())]
    plot: Option<Plot>,
    /// The range of the colours [default: from percentiles]
    #[arg(long, value_name = "LO,HI", value_parser = range, allow_hyphen_values = true)]
    range: Option<[f64; 2]>,
    /// The colours [default: diverging for signed fields, else viridis]
    #[arg(long, value_name = "NAME", value_parser = choice::<Colormap>())]
    colormap: Option<Colormap>,
    /// How values are spaced along the colours [default: linear]
    #[arg(long, value_parser = choice::<Norm>())]
    norm: Option<Norm>,
}

impl Colours {
    pub fn apply(&self, scene: &mut Scene) {
        for pane in &mut scene.panes {
            pane.plot = self.plot.unwrap_or(pane.plot);
            if let Some(range) = self.range {
                scene.view.ranges.insert(pane.plot, range);
            }
            if let Some(colormap) = self.colormap {
                scene.view.colormaps.insert(pane.plot, colormap);
            }
            if let Some(norm) = self.norm {
                scene.view.norms.insert(pane.plot, norm);
            }
        }
    }
}
