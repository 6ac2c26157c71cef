//! The flags that every command that fits takes.

use crate::data::Kind;
use crate::io::ReadOptions;
use crate::io::number::Decimal;
use crate::math::Bounds;
use crate::scene::{Colormap, Plot, Scene};
use crate::types::{Named, by_name};
use crate::{
    Derivatives, Diagonals, Duplicates, Fit, Key, Optimise, Outside, Result, Triangulation,
};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use glam::DVec3;
use std::path::PathBuf;

pub fn choice<T: Named>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(
        T::ALL
            .iter()
            .map(|option| PossibleValue::new(option.name()).help(option.help())),
    )
    .try_map(|name| by_name::<T>(&name))
}

/// Finite numbers with commas between them.
#[derive(Clone, PartialEq)]
pub struct Numbers(pub Vec<f64>);

pub fn numbers(text: &str) -> Result<Numbers> {
    let number = |part: &str| {
        part.trim()
            .parse()
            .ok()
            .filter(|n: &f64| n.is_finite())
            .ok_or_else(|| error!("'{part}' is not a finite number"))
    };
    text.split(',')
        .map(number)
        .collect::<Result<_>>()
        .map(Numbers)
}

pub fn pair(text: &str) -> Result<[f64; 2]> {
    numbers(text)?
        .0
        .try_into()
        .map_err(|_| error!("give two numbers with a comma between them"))
}

fn range(text: &str) -> Result<[f64; 2]> {
    pair(text).and_then(|[low, high]| {
        if low < high {
            Ok([low, high])
        } else {
            Err(error!("the first number must be the lower"))
        }
    })
}

pub fn bounds(text: &str) -> Result<Bounds> {
    let Numbers(ends) = numbers(text)?;
    ensure!(
        [4, 6].contains(&ends.len()),
        "give X0,X1,Y0,Y1, and Z0,Z1 too for a volume"
    );
    ensure!(
        ends.chunks(2).all(|pair| pair[0] < pair[1]),
        "each lower bound must be below its upper one"
    );
    let corner = |side: usize| {
        DVec3::new(
            ends[side],
            ends[2 + side],
            ends.get(4 + side).copied().unwrap_or(0.0),
        )
    };
    Ok(Bounds {
        min: corner(0),
        max: corner(1),
    })
}

/// Whole numbers with an `x` between them.
#[derive(Clone)]
pub struct Size(pub Vec<usize>);

pub fn size(text: &str) -> Result<Size> {
    let sides: Option<Vec<usize>> = text
        .split(['x', 'X', '×'])
        .map(|side| side.trim().parse().ok().filter(|&side| side > 0))
        .collect();
    sides
        .filter(|sides| (2..=3).contains(&sides.len()))
        .map(Size)
        .ok_or_else(|| error!("give a size such as 800x600"))
}

#[derive(Args)]
pub struct DataFlags {
    /// Points (text, xlsx, ESRI ASCII grid, OBJ, PLY) or a scene; - is standard input
    pub data: PathBuf,
    #[command(flatten)]
    pub flags: FitFlags,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Scheme")]
pub struct FitFlags {
    /// A name from `tripatch schemes`, or auto [default: auto]; render and compare take several
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = Fit::new)]
    pub scheme: Vec<Fit>,
    /// Where the derivatives come from [default: exact or given where at hand, else the scheme's best estimate]
    #[arg(long, value_name = "D", value_parser = choice::<Derivatives>())]
    pub derivatives: Option<Derivatives>,
    /// A built-in such as franke, or a formula such as 'sin(3*x)*exp(y)': the values, the derivatives and the truth
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    pub function: Option<String>,
    #[arg(long, value_name = "N", help = Key::Iterations.help(), allow_hyphen_values = true)]
    iterations: Option<u32>,
    #[arg(long, value_name = "T", help = Key::Tension.help(), allow_hyphen_values = true, conflicts_with_all = ["gamma", "alpha"])]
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
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    sheet: Option<String>,
    /// A value that stands for a missing one, such as -9999
    #[arg(
        long,
        value_name = "V",
        allow_hyphen_values = true,
        help_heading = "Reading"
    )]
    nodata: Option<f64>,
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
    #[arg(long, value_name = "CRITERION", value_parser = choice::<Optimise>(), help_heading = "Mesh")]
    pub optimise: Option<Optimise>,
    /// Peel border triangles whose inradius over circumradius is below Q (up to 0.5)
    #[arg(
        long,
        value_name = "Q",
        allow_hyphen_values = true,
        help_heading = "Mesh"
    )]
    pub trim: Option<f64>,
    /// The outline: a table of corners, with a blank line before each hole
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub boundary: Option<PathBuf>,
    /// Lines that must be edges: a table of corners, with a blank line between lines
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    pub breaklines: Option<PathBuf>,
    /// Scale each axis to the same extent, for axes in unlike units
    #[arg(long, help_heading = "Mesh")]
    pub rescale: bool,
    /// What a query beyond the mesh gets [default: nan]
    #[arg(long, value_name = "R", value_parser = choice::<Outside>(), help_heading = "Mesh")]
    pub outside: Option<Outside>,
    /// The part of the plane to show and to measure errors on
    #[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = bounds, allow_hyphen_values = true, help_heading = "Mesh")]
    pub region: Option<Bounds>,
}

impl FitFlags {
    pub fn parameters(&self) -> impl Iterator<Item = (Key, f64)> {
        let whole = [
            (Key::Iterations, self.iterations),
            (Key::Order, self.order),
            (Key::Projectors, self.projectors),
        ];
        let tensions = [
            (Key::Tension, self.tension),
            (Key::Gamma, self.gamma),
            (Key::Alpha, self.alpha),
        ];
        let weights = [
            (Key::Beta0, self.beta0),
            (Key::Beta1, self.beta1),
            (Key::Beta2, self.beta2),
        ];
        let all = whole
            .map(|(key, value)| (key, value.map(f64::from)))
            .into_iter()
            .chain(tensions)
            .chain(weights);
        all.filter_map(|(key, value)| Some((key, value?)))
    }

    pub fn reading(&self) -> ReadOptions {
        let is_volume = self.tetrahedra.is_some()
            || self.scheme.iter().any(|fit| {
                fit.scheme
                    .is_some_and(|scheme| scheme.kind() == Kind::Volume)
            })
            || self
                .function
                .as_ref()
                .and_then(|text| text.parse::<crate::Function>().ok())
                .is_some_and(|f| f.kind() == Kind::Volume);
        ReadOptions {
            columns: self.columns.clone(),
            decimal: self.decimal,
            sheet: self.sheet.clone(),
            nodata: self.nodata,
            kind: if is_volume {
                Kind::Volume
            } else {
                Kind::Surface
            },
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
}

impl Colours {
    pub fn apply(&self, scene: &mut Scene) {
        for pane in &mut scene.panes {
            pane.plot = self.plot.unwrap_or(pane.plot);
            scene
                .view
                .ranges
                .extend(self.range.map(|range| (pane.plot, range)));
            scene
                .view
                .colormaps
                .extend(self.colormap.map(|map| (pane.plot, map)));
        }
    }
}
