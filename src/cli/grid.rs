//! `tripatch grid`.

use super::flags::DataFlags;
use super::terminal::Terminal;
use super::values::{self, Size, choice};
use crate::write::grid::Raster;
use crate::write::{self, format_of};
use crate::{Note, Result};
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::{Grid, Quantity};
use tripatch_core::math::Bounds;
use tripatch_core::points::Kind;

#[derive(Args)]
#[command(group = clap::ArgGroup::new("spacing").required(true))]
pub struct GridCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Nodes along each axis, bounds included
    #[arg(long, value_name = "NXxNY[xNZ]", value_parser = values::size, group = "spacing")]
    size: Option<Size>,
    /// The side of square cells
    #[arg(
        long,
        value_name = "SIZE",
        group = "spacing",
        allow_hyphen_values = true
    )]
    cell: Option<f64>,
    /// What the grid spans [default: the data's bounding box]
    #[arg(long, value_name = "X0,X1,Y0,Y1[,Z0,Z1]")]
    #[arg(value_parser = values::bounds, allow_hyphen_values = true)]
    bounds: Option<Bounds>,
    /// What to write [default: z, or w for a volume]
    #[arg(long, alias = "fields", value_parser = choice::<Quantity>())]
    field: Option<Quantity>,
    #[command(flatten)]
    data: DataFlags,
}

impl GridCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        format_of::<write::grid::GridFormat>(&self.output)?;
        let scene = self.data.scene(terminal)?;
        let kind = scene.kind();
        self.check(kind)?;

        let model = self.data.model(&scene, terminal)?;
        let region = model.data().structure().region(scene.view.region);
        let crs = scene.points.crs.clone();
        // Its copy of the points would add to the peak of memory.
        drop(scene);
        let bounds = self.bounds.unwrap_or(region);
        let grid = match &self.size {
            Some(Size(counts)) => Grid::new(bounds, counts)?,
            None => Grid::with_cell(bounds, kind.dimension(), self.cell.unwrap_or_default())?,
        };
        let field = self.field.unwrap_or(Quantity::value_of(kind));
        let values = model.fill(&grid, field, &terminal.progress)?;
        terminal.notes(&field.note());
        if values.iter().all(|value| value.is_nan()) {
            terminal.note(&Note::warning("every node lies outside the data"));
        }
        let raster = Raster {
            grid: &grid,
            field,
            values: &values,
            remark: model.report().statement(),
            crs: crs.as_ref(),
            progress: &terminal.progress,
        };
        terminal.notes(&write::grid::write(&self.output, &raster)?);
        Ok(())
    }

    /// Refuses what it can before the fit, which may be long.
    fn check(&self, kind: Kind) -> Result<()> {
        let dimension = kind.dimension();
        write::grid::check(&self.output, dimension)?;
        if let Some(bounds) = self.bounds {
            let axes_given = bounds
                .size()
                .to_array()
                .iter()
                .filter(|&&side| side > 0.0)
                .count();
            let numbers = 2 * dimension;
            ensure!(
                axes_given == dimension,
                Argument,
                "--bounds takes {numbers} numbers for a {kind}"
            );
        }
        if let Some(Size(counts)) = &self.size {
            ensure!(
                counts.len() == dimension,
                Argument,
                "--size takes {dimension} numbers for a {kind}"
            );
            Grid::check_counts(counts)?;
        }
        Ok(())
    }
}
