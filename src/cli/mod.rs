//! The command line.

mod flags;
mod load;
mod pictures;
mod reports;
mod terminal;
mod writers;

use crate::Result;
use crate::analysis::Field;

use clap::{Parser, Subcommand};
use flags::{DataFlags, choice};
use std::path::PathBuf;
use std::process::ExitCode;

/// Smooth surfaces through scattered points. With no command, opens the window.
#[derive(Parser)]
#[command(name = "tripatch", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Data or a scene to open in the window
    file: Option<PathBuf>,
    #[command(flatten)]
    flags: flags::FitFlags,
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
        #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<Field>())]
        fields: Vec<Field>,
        #[command(flatten)]
        data: DataFlags,
    },
    /// Draw a PNG; needs no display
    Render(Box<pictures::Render>),
    /// Write a field on a regular grid: .tif, .asc, .grd, .csv, .npy or .vtk
    Grid(Box<writers::GridCommand>),
    /// Write the surface, or a volume's isosurface: .obj, .ply, .stl or .vtk
    Mesh(Box<writers::MeshCommand>),
    /// Write contour lines: .geojson or .svg
    Contours(Box<writers::ContourCommand>),
    /// Write the points as CSV, or with the flags' choices as a .tripatch scene
    Points(Box<writers::PointsCommand>),
    /// Rank every scheme that applies, or those given with --scheme
    Compare {
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        data: DataFlags,
    },
    /// Draw the papers' figures, the examples, and a picture of each scheme
    Figures {
        /// The folder to write to
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
}

fn dispatch(arguments: Arguments, terminal: &terminal::Terminal) -> Result<()> {
    match arguments.command {
        None => {
            let reading = arguments.flags.reading();
            let opening = match arguments.file {
                Some(file) if arguments.flags == flags::FitFlags::default() && file.is_file() => {
                    crate::app::Opening::File(file)
                }
                Some(file) => crate::app::Opening::Scene(
                    load::scene(
                        &DataFlags {
                            data: file,
                            flags: arguments.flags,
                        },
                        reading,
                        terminal,
                    )?
                    .into(),
                ),
                None => {
                    ensure!(
                        arguments.flags == flags::FitFlags::default(),
                        "these flags need a FILE of data to apply to"
                    );
                    crate::app::Opening::Example
                }
            };
            crate::app::run(opening)
        }
        Some(Command::Schemes { json }) => reports::schemes(json, terminal),
        Some(Command::Info { json, data }) => reports::info(&data, json, terminal),
        Some(Command::Eval { at, fields, data }) => reports::eval(&data, &at, fields, terminal),
        Some(Command::Compare { json, data }) => reports::compare(&data, json, terminal),
        Some(Command::Render(command)) => command.run(terminal),
        Some(Command::Grid(command)) => command.run(terminal),
        Some(Command::Mesh(command)) => command.run(terminal),
        Some(Command::Contours(command)) => command.run(terminal),
        Some(Command::Points(command)) => command.run(terminal),
        Some(Command::Figures { output }) => pictures::figures(&output, terminal),
    }
}

/// The whole program. It is not part of the library's interface.
pub fn run() -> ExitCode {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("off")).init();
    let arguments = Arguments::parse();
    let terminal = terminal::Terminal::new(arguments.command.is_some());
    let outcome = dispatch(arguments, &terminal);
    outcome
        .inspect_err(|cause| terminal.say(format_args!("error: {cause}")))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
