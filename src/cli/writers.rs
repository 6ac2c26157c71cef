//! The commands that write data files.

use super::flags::{self, Colours, DataFlags, Numbers, Size, choice};
use super::load;
use super::terminal::Terminal;
use crate::Result;
use crate::analysis::measure::validation::Validation;
use crate::analysis::{Field, Grid};
use crate::io::ReadOptions;
use crate::io::format_of;
use crate::io::write;
use crate::io::write::atomic;
use crate::io::write::contours::{ContourFormat, Levels};
use crate::io::write::mesh::{MeshFormat, MeshOptions};
use crate::math::Bounds;
use crate::render::colormap::Scale;
use clap::Args;
use std::path::{Path, PathBuf};

/// Refuses, before any work, an output that cannot be written or that would replace the input.
pub fn check_output(output: &Path, data: &DataFlags) -> Result<()> {
    let is_input = output
        .canonicalize()
        .is_ok_and(|output| data.data.canonicalize().is_ok_and(|input| input == output));
    ensure!(
        !is_input,
        "{} is the input; write to another file",
        output.display()
    );
    atomic::check(output)
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("spacing").required(true))]
pub struct GridCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Nodes along each axis, bounds included
    #[arg(long, value_name = "NXxNY[xNZ]", value_parser = flags::size, group = "spacing")]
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
    #[arg(long, value_name = "X0,X1,Y0,Y1[,Z0,Z1]", value_parser = flags::bounds, allow_hyphen_values = true)]
    bounds: Option<Bounds>,
    /// What to write [default: z, or w for a volume]
    #[arg(long, value_parser = choice::<Field>())]
    field: Option<Field>,
    #[command(flatten)]
    data: DataFlags,
}

impl GridCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        check_output(&self.output, &self.data)?;
        format_of::<write::grid::GridFormat>(&self.output)?;
        let scene = self.data.scene(terminal)?;
        let kind = scene.kind();
        write::grid::check(&self.output, kind)?;
        let grid = |bounds: Bounds| match &self.size {
            Some(Size(counts)) => {
                ensure!(
                    counts.len() == kind.dimension(),
                    "--size takes {} numbers for a {kind}",
                    kind.dimension()
                );
                Grid::new(bounds, counts)
            }
            None => Grid::with_cell(bounds, kind, self.cell.unwrap_or_default()),
        };
        ensure!(
            self.bounds
                .is_none_or(|bounds| (bounds.size().z > 0.0) == (kind.dimension() == 3)),
            "--bounds takes {} numbers for a {kind}",
            2 * kind.dimension()
        );
        // A size past the limit is refused before the fit, which may be long.
        if self.size.is_some() {
            grid(Bounds {
                min: glam::DVec3::ZERO,
                max: glam::DVec3::ONE,
            })?;
        }
        let model = load::model(&self.data, &scene, terminal)?;
        let bounds = self
            .bounds
            .unwrap_or(model.data().region(scene.view.region));
        drop(scene);
        let (grid, field) = (grid(bounds)?, self.field.unwrap_or(Field::value_of(kind)));
        let values = grid.fill(&model, field, &terminal.progress)?;
        if values.iter().all(|value| value.is_nan()) {
            terminal.say(crate::Note::warning("every node lies outside the data"));
        }
        terminal.notes(&write::grid::write(
            &self.output,
            &grid,
            field,
            &values,
            &terminal.progress,
        )?);
        Ok(())
    }
}

#[derive(Args)]
pub struct MeshCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Steps along each edge of the mesh [default: enough for about 200,000 triangles]
    #[arg(long, value_name = "N")]
    steps: Option<usize>,
    /// Add walls and a floor, so that it encloses a solid
    #[arg(long)]
    solid: bool,
    /// The value on a volume's isosurface [default: the mean of the data]
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    level: Option<f64>,
    #[command(flatten)]
    colours: Colours,
    #[command(flatten)]
    data: DataFlags,
}

impl MeshCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        check_output(&self.output, &self.data)?;
        format_of::<MeshFormat>(&self.output)?;
        let mut scene = self.data.scene(terminal)?;
        self.colours.apply(&mut scene);
        let (model, plot) = (
            load::model(&self.data, &scene, terminal)?,
            scene.panes[0].plot,
        );
        let options = MeshOptions {
            plot,
            steps: self.steps,
            solid: self.solid,
            level: self.level.or(scene.view.level),
            range: scene.view.ranges.get(&plot).copied(),
        };
        let colour = |range, value| {
            Scale {
                map: scene.view.colormap(plot),
                range,
            }
            .bytes(value)
        };
        terminal.notes(&write::mesh::write(
            &self.output,
            &model,
            options,
            colour,
            &terminal.progress,
        )?);
        Ok(())
    }
}

#[derive(Args)]
pub struct ContourCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The step between levels [default: a round one that gives about 16]
    #[arg(
        long,
        value_name = "STEP",
        allow_hyphen_values = true,
        conflicts_with = "levels"
    )]
    interval: Option<f64>,
    /// The levels themselves
    #[arg(long, value_name = "LIST", value_parser = flags::numbers, allow_hyphen_values = true)]
    levels: Option<Numbers>,
    /// What the lines are levels of
    #[arg(long, value_parser = choice::<Field>(), default_value = "z")]
    field: Field,
    #[command(flatten)]
    data: DataFlags,
}

impl ContourCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        check_output(&self.output, &self.data)?;
        format_of::<ContourFormat>(&self.output)?;
        let scene = self.data.scene(terminal)?;
        let levels = self.levels.clone().map_or(
            Levels::Every(self.interval.or(scene.view.contour_interval)),
            |levels| Levels::At(levels.0),
        );
        let name = if self.field == Field::Z {
            scene.points.name(2).to_owned()
        } else {
            self.field.to_string()
        };
        write::contours::write(
            &self.output,
            &load::model(&self.data, &scene, terminal)?,
            (self.field, &name),
            levels,
            &terminal.progress,
        )
    }
}

named_enum! {
    /// What `points` writes, by its extension.
    PointsFormat {
        Csv = "csv": "A table",
        Scene = "tripatch": "A scene",
    }
}

#[derive(Args)]
pub struct PointsCommand {
    /// The file to write: .csv or .tripatch
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Add a column with each point's value minus the fit without it
    #[arg(long)]
    residuals: bool,
    #[command(flatten)]
    data: DataFlags,
}

impl PointsCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        check_output(&self.output, &self.data)?;
        let format: PointsFormat = format_of(&self.output)?;
        let mut scene = load::scene(
            &self.data,
            ReadOptions {
                keeps_extras: true,
                ..self.data.flags.reading()
            },
            terminal,
        )?;
        scene.points.validate()?;
        if format == PointsFormat::Scene {
            scene
                .view
                .set(crate::scene::Overlay::Residuals, self.residuals);
            scene.validate()?;
            return atomic::write(&self.output, |out| scene.write(out));
        }
        let mut residuals = None;
        if self.residuals {
            let model = load::model(&self.data, &scene, terminal)?;
            let data = model.data();
            let by_vertex = Validation::complete(&data, &terminal.progress)?
                .residuals(&model.report().fit, &terminal.progress)?;
            residuals = Some(data.by_row(&by_vertex));
        }
        write::points::write(&self.output, &scene, residuals.as_deref())
    }
}
