//! From a file and flags to a scene, and on to a fitted model.

use super::flags::DataFlags;
use super::terminal::Terminal;
use crate::analysis::{Data, Model};
use crate::data::Kind;
use crate::io::ReadOptions;
use crate::io::read::{self, Purpose, Source};
use crate::scene::{Pane, Scene};
use crate::{Function, Note, Options, Result};

pub fn scene(
    DataFlags { data: path, flags }: &DataFlags,
    mut reading: ReadOptions,
    terminal: &Terminal,
) -> Result<Scene> {
    let function: Option<Function> = flags.function.as_deref().map(str::parse).transpose()?;
    let cells = flags
        .triangles
        .as_ref()
        .map(|path| (path, 3))
        .or(flags.tetrahedra.as_ref().map(|path| (path, 4)));
    let mut scene = match Source::open(path, &reading)? {
        Source::Scene(scene) => {
            ensure!(
                flags.columns.is_empty() && cells.is_none(),
                "a scene holds its own points and mesh, so --columns, --triangles and --tetrahedra do not apply"
            );
            *scene
        }
        source => {
            if function.is_some() && flags.derivatives != Some(crate::Derivatives::Given) {
                reading.purpose = Purpose::Sites;
            }
            let mut loaded = source
                .points(&reading, &terminal.progress)
                .map_err(|cause| cause.within(read::display(path)))?;
            if let Some((path, corners)) = cells {
                ensure!(
                    corners == loaded.points.kind.dimension() + 1,
                    "these points are a volume: give --tetrahedra, not --triangles"
                );
                loaded.cells = read::cells(path, corners, &mut loaded)?;
            }
            terminal.notes(&loaded.notes);
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            Scene::new(
                name,
                loaded.points,
                Options {
                    cells: loaded.cells.into(),
                    ..Options::default()
                },
            )
        }
    };
    let options = &mut scene.options;
    if function.is_some() {
        options.function = function;
        scene.points.edit().values.fill(None);
    }
    options.duplicates = flags.duplicates.unwrap_or(options.duplicates);
    options.triangulation = flags.triangulation.unwrap_or(options.triangulation);
    options.diagonals = flags.diagonals.unwrap_or(options.diagonals);
    options.optimise = flags.optimise.unwrap_or(options.optimise);
    options.outside = flags.outside.unwrap_or(options.outside);
    options.trim = flags.trim.unwrap_or(options.trim);
    options.rescale |= flags.rescale;
    for (path, lines) in [
        (&flags.boundary, &mut options.boundary),
        (&flags.breaklines, &mut options.breaklines),
    ] {
        if let Some(path) = path {
            *lines = read::polylines(path, flags.decimal)?;
        }
    }
    scene.view.region = flags
        .region
        .map(|region| crate::math::Bounds {
            min: region.min.with_z(0.0),
            max: region.max.with_z(0.0),
        })
        .or(scene.view.region);
    if !flags.scheme.is_empty() {
        scene.panes = flags
            .scheme
            .iter()
            .map(|fit| Pane::new(fit.clone(), scene.panes[0].plot))
            .collect();
    }
    for pane in &mut scene.panes {
        pane.fit.derivatives = flags.derivatives.or(pane.fit.derivatives);
        flags
            .parameters()
            .for_each(|(key, value)| pane.fit.set(key, value));
    }
    let schemes: Option<Vec<_>> = scene.panes.iter().map(|pane| pane.fit.scheme).collect();
    for (key, value) in flags.parameters() {
        ensure!(
            value.is_finite() && value >= 0.0,
            "{key} must be finite and not negative, not {value}"
        );
        if schemes
            .as_ref()
            .is_some_and(|schemes| schemes.iter().all(|scheme| scheme.parameter(key).is_none()))
        {
            terminal.say(Note::info(format!(
                "--{key} is ignored: no chosen scheme has that parameter"
            )));
        }
    }
    if flags.derivatives.is_some()
        && schemes.is_some_and(|schemes| schemes.iter().all(|scheme| !scheme.reads_derivatives()))
    {
        terminal.say(Note::info(
            "--derivatives is ignored: no chosen scheme lets them be chosen",
        ));
    }
    if scene.kind() == Kind::Volume && flags.region.is_some() {
        terminal.say(Note::info("--region is ignored for a volume"));
    }
    Ok(scene)
}

/// Says which parameters `auto` had no use for.
pub fn note_unused(data: &DataFlags, scene: &Scene, chosen: &[&Model], terminal: &Terminal) {
    let is_unused = |key| {
        chosen
            .iter()
            .all(|model| model.report().scheme.parameter(key).is_none())
    };
    for (key, _) in data.flags.parameters().filter(|entry| {
        is_unused(entry.0) && scene.panes.iter().any(|pane| pane.fit.scheme.is_none())
    }) {
        terminal.say(Note::info(format!(
            "--{key} is ignored: the scheme that auto chose has no such parameter"
        )));
    }
}

/// The one model of a command that writes one result: that of the scene's first pane.
pub fn model(flags: &DataFlags, scene: &Scene, terminal: &Terminal) -> Result<Model> {
    ensure!(
        flags.flags.scheme.len() <= 1,
        "this command takes one scheme; render and compare take several"
    );
    let data = Data::new(&scene.points, &scene.options, &terminal.progress)?;
    terminal.notes(&data.notes);
    let model = Model::fit(&data, &scene.panes[0].fit, &terminal.progress)?;
    terminal.notes(&model.report().notes);
    note_unused(flags, scene, &[&model], terminal);
    Ok(model)
}

impl DataFlags {
    pub fn scene(&self, terminal: &Terminal) -> Result<Scene> {
        scene(self, self.flags.reading(), terminal)
    }
}
