//! The command line: a file for each command, and a few for what they share.

// What the commands share.
#[cfg(windows)]
mod console;
mod flags;
mod keyword_flags;
mod load;
mod output_flags;
mod survey;
mod terminal;
mod values;

// The commands.
pub mod compare;
mod contours;
mod eval;
mod figures;
mod grid;
mod info;
mod measure;
mod mesh;
mod parameter_flags;
mod patches;
mod points;
mod render;
pub mod schemes;
mod section;

use crate::app::Opening;
use crate::scene::Scene;
use crate::{Note, Progress, Result};
use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use flags::{DataFlags, FitFlags};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use terminal::Terminal;
use tripatch_core::analysis::Quantity;
use values::choice;

/// Smooth surfaces through scattered points. With no command, opens the window.
#[derive(Parser)]
#[command(name = "tripatch", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Data or a scene to open in the window
    file: Option<PathBuf>,
    #[command(flatten)]
    flags: FitFlags,
}

#[derive(Subcommand)]
enum Command {
    /// List the schemes
    Schemes {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Say what was read, cleaned and fitted
    Info {
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        data: DataFlags,
    },
    /// Print fields at query points as CSV
    Eval {
        /// A table of query points
        #[arg(long, value_name = "FILE")]
        at: PathBuf,
        /// What to print [default: z, or w for a volume]
        #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<Quantity>())]
        fields: Vec<Quantity>,
        /// Copy the other columns of the queries, after the fields
        #[arg(long)]
        keep: bool,
        #[command(flatten)]
        data: DataFlags,
    },
    /// Draw a figure as PDF, SVG or PNG; needs no display
    Render(Box<render::Render>),
    /// Write a field on a regular grid: .tif, .asc, .grd, .csv, .npy or .vtk
    Grid(Box<grid::GridCommand>),
    /// Write the surface, or a volume's isosurface: .obj, .ply, .stl or .vtk
    Mesh(Box<mesh::MeshCommand>),
    /// Write the surface as Bezier patches: .step for CAD programs, or .bv
    Patches(Box<patches::PatchesCommand>),
    /// Write contour lines: .geojson or .svg
    Contours(Box<contours::ContourCommand>),
    /// Write the points as CSV, or with the flags' choices as a .tripatch scene
    Points(Box<points::PointsCommand>),
    /// Rank schemes, sweep a parameter, or measure the order of convergence
    Compare(Box<compare::CompareCommand>),
    /// Print the area, the mean, the extremes and the volumes, or cut and fill
    Measure(Box<measure::MeasureCommand>),
    /// Write fields along a straight line, as a table or a chart
    Section(Box<section::SectionCommand>),
    /// Draw the papers' figures, the examples, and a picture of each scheme
    Figures {
        /// The folder to write to
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
}

impl Command {
    fn run(self, terminal: &Terminal) -> Result<()> {
        match self {
            Self::Schemes { json } => schemes::run(json, terminal),
            Self::Info { json, data } => info::run(&data, json, terminal),
            Self::Eval {
                at,
                fields,
                keep,
                data,
            } => eval::run(&data, &at, fields, keep, terminal),
            Self::Compare(command) => command.run(terminal),
            Self::Measure(command) => command.run(terminal),
            Self::Section(command) => command.run(terminal),
            Self::Render(command) => command.run(terminal),
            Self::Grid(command) => command.run(terminal),
            Self::Mesh(command) => command.run(terminal),
            Self::Patches(command) => command.run(terminal),
            Self::Contours(command) => command.run(terminal),
            Self::Points(command) => command.run(terminal),
            Self::Figures { output } => figures::run(&output, terminal),
        }
    }
}

/// The data that a command would read with these arguments, a file and its flags, and the notes on it.
pub(crate) fn read(arguments: Vec<OsString>, progress: &Progress) -> Result<(Scene, Vec<Note>)> {
    #[derive(Parser)]
    #[command(no_binary_name = true)]
    struct Reading {
        #[command(flatten)]
        data: DataFlags,
    }

    let Reading { data } = Reading::try_parse_from(arguments).map_err(|cause| {
        let text = cause.to_string();
        let first_line = text.lines().next().unwrap_or_default();
        error!(Argument, "{}", first_line.trim_start_matches("error: "))
    })?;
    let terminal = Terminal::silent(progress);
    Ok((data.scene(&terminal)?, terminal.said()))
}

fn open_window(file: Option<PathBuf>, flags: FitFlags, terminal: &Terminal) -> Result<()> {
    crate::app::run(opening(file, flags, terminal)?)
}

/// What the window opens on with these arguments, which follow the program's name.
#[cfg(test)]
pub(crate) fn opening_for(arguments: &[&str]) -> Result<Opening> {
    let Arguments { file, flags, .. } = Arguments::parse_from([&["tripatch"], arguments].concat());
    opening(file, flags, &Terminal::new())
}

fn opening(file: Option<PathBuf>, flags: FitFlags, terminal: &Terminal) -> Result<Opening> {
    let has_flags = flags != FitFlags::default();
    Ok(match file {
        None => {
            ensure!(
                !has_flags,
                Argument,
                "these flags need a FILE of data to apply to"
            );
            Opening::Example
        }
        // The window reads it, and can then ask about its columns.
        Some(file) if !has_flags && file.is_file() => Opening::File(file),
        Some(data) => Opening::Document(DataFlags { data, flags }.document(terminal)?.into()),
    })
}

/// Ends the process if they make no sense.
fn parse(arguments: impl IntoIterator<Item = OsString>) -> Arguments {
    let arguments: Vec<_> = arguments.into_iter().collect();
    Arguments::try_parse_from(&arguments).unwrap_or_else(|cause| {
        // clap has taken an unknown command for the file, and then blames the next word.
        let blames_next = cause.kind() == ErrorKind::ArgumentConflict
            && cause.get(ContextKind::InvalidSubcommand).is_some();
        match arguments.get(1).map(|first| first.to_string_lossy()) {
            Some(first) if blames_next && !first.starts_with('-') => {
                let text = format!(
                    "'{first}' is not a command; without one, tripatch opens a single file"
                );
                Arguments::command()
                    .error(ErrorKind::InvalidSubcommand, text)
                    .exit()
            }
            _ => cause.exit(),
        }
    })
}

/// The whole program. It is not part of the library's interface.
pub fn run() -> ExitCode {
    run_with(std::env::args_os()).into()
}

/// The same with these arguments, of which the first is the program's name. It returns the exit
/// status, or ends the process itself.
pub fn run_with(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("off")).init();
    crate::write::drafts::remove_on_signals();
    let Arguments {
        command,
        file,
        flags,
    } = parse(arguments);
    let terminal = Terminal::new();
    let outcome = match command {
        Some(command) => {
            terminal.show_progress();
            command.run(&terminal)
        }
        #[cfg(windows)]
        None => console::without_own_console(|| open_window(file, flags, &terminal)),
        #[cfg(not(windows))]
        None => open_window(file, flags, &terminal),
    };
    match outcome {
        Ok(()) => 0,
        Err(cause) => {
            terminal.error(&cause);
            1
        }
    }
}
