//! The flags that every command that fits takes.

use super::keyword_flags::KeywordFlags;
use super::parameter_flags::ParameterFlags;
use super::values::{Classes, bounds, choice, classes};
use crate::write::{atomic, inputs};
use crate::{Derivatives, Fit, Function, Options, Result, Scheme, Smoothing};
use clap::Args;
use std::path::{Path, PathBuf};
use tripatch_core::io::ReadOptions;
use tripatch_core::io::number::Decimal;
use tripatch_core::io::read::NoData;
use tripatch_core::math::Bounds;
use tripatch_core::points::{Crs, Kind};

#[derive(Args)]
pub struct DataFlags {
    /// Points (text, xlsx, LAS, LAZ, GeoTIFF and other grids, GeoJSON, shapefile, LandXML, OBJ, PLY),
    /// Bezier patches (.bv) or a scene; - is standard input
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
            minus,
            minus_breaklines,
            ..
        } = &self.flags;
        let others = [
            triangles,
            tetrahedra,
            boundary,
            breaklines,
            mask,
            minus,
            minus_breaklines,
        ];
        let all = others.into_iter().flatten().chain([&self.data]);
        let all = all.chain(&self.flags.patches);
        all.map(PathBuf::as_path)
    }
}

#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Scheme")]
pub struct FitFlags {
    /// A name from `tripatch schemes`, or auto [default: auto]; render, compare and section take
    /// several
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = Fit::new)]
    pub scheme: Vec<Fit>,
    /// Bezier triangles of your own, as a further pane or row; it may be repeated
    #[arg(long, value_name = "FILE.bv")]
    pub patches: Vec<PathBuf>,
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
    /// Make the surface sharp along its breaklines, as auto does unasked
    #[arg(long)]
    pub crease: bool,
    /// Lines of DATA whose points are never taken for blunders
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    pub trust: Vec<u32>,
    #[command(flatten)]
    pub parameters: ParameterFlags,

    /// Subtract the surface of another survey, which is read and fitted in the same way unless it
    /// is a scene
    #[arg(long, value_name = "OTHER", help_heading = "Two surveys")]
    pub minus: Option<PathBuf>,
    /// The breaklines of that survey
    #[arg(
        long,
        value_name = "FILE",
        requires = "minus",
        help_heading = "Two surveys"
    )]
    pub minus_breaklines: Option<PathBuf>,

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
    /// The part of the plane to show and to measure errors on
    #[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = bounds)]
    #[arg(allow_hyphen_values = true, help_heading = "Mesh")]
    pub region: Option<Bounds>,

    #[command(flatten)]
    pub options: KeywordFlags<Options>,
    /// The coordinate system of x and y, to write into exports; nothing is reprojected
    #[arg(long, value_name = "EPSG:N", help_heading = "Units")]
    pub crs: Option<Crs>,
}

impl FitFlags {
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
            z_scale: self.options.0.value().z_scale,
            kind: self.least_kind(),
            ..ReadOptions::default()
        }
    }
}
