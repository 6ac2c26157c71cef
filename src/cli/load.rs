//! From a file and flags to a scene, and on to a fitted model.

use super::flags::{DataFlags, FitFlags};
use super::survey;
use super::terminal::Terminal;
use crate::app::{Document, OpenFile, OpenTable};
use crate::scene::Presentation;
use crate::scene::{Pane, Scene};
use crate::{Derivatives, Error, Fit, Function, Note, Result, Scheme, Smoothing};
use std::collections::BTreeSet;
use std::path::Path;
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::io::read::{self, Purpose, Source, System, bezierview};
use tripatch_core::io::{Loaded, ReadOptions};
use tripatch_core::math::Bounds;
use tripatch_core::mesh::LineKind;
use tripatch_core::schemes::{Given, ParameterName};

const VALUES_DROPPED: &str = "--function takes the place of the file's own values; to keep those \
                              and measure their error against a formula, give it as --nominal";

/// What a command takes from a scene file.
#[derive(Clone, Copy, PartialEq)]
pub enum ScenePart {
    Whole,
    /// If that pane is pinned, its data takes the place of the scene's own.
    FirstPane,
}

impl DataFlags {
    /// For a command with one result.
    pub fn scene(&self, terminal: &Terminal) -> Result<Scene> {
        self.scene_read_with(self.flags.reading(), ScenePart::FirstPane, terminal)
    }

    pub fn scene_read_with(
        &self,
        reading: ReadOptions,
        part: ScenePart,
        terminal: &Terminal,
    ) -> Result<Scene> {
        // Before the file is read, which may be long.
        self.flags.function()?;
        let source = Source::open(&self.data, &reading, &terminal.progress)?;
        let mut scene = self.scene_of(source, reading, part, terminal)?;
        if let Some(survey) = self.survey(terminal)? {
            scene.subtract_survey(survey)?;
        }
        Ok(scene)
    }

    /// For the window, which can read the file again with other columns or classes.
    pub fn document(&self, terminal: &Terminal) -> Result<Document> {
        let options = ReadOptions {
            keeps_extras: true,
            ..self.flags.reading()
        };
        let source = Source::open(&self.data, &options, &terminal.progress)?;
        let path = Some(self.data.clone()).filter(|path| !read::is_standard_input(path));
        let mut table = None;
        let mut other_file = None;
        match &source {
            Source::Scene(_) => {}
            Source::Points(loaded) => {
                other_file = path.clone().map(|path| OpenFile {
                    path,
                    options: options.clone(),
                    classes: loaded.classes.clone(),
                });
            }
            Source::Table(own, notes) => {
                table = Some(OpenTable {
                    name: self.name(),
                    table: own.clone(),
                    notes: notes.clone(),
                    options: options.clone(),
                    path: path.clone(),
                });
            }
        }
        let is_scene = matches!(source, Source::Scene(_));
        let mut scene = self.scene_of(source, options, ScenePart::Whole, terminal)?;
        if !is_scene {
            scene.choose_first_picture();
        }
        if let Some(survey) = self.survey(terminal)? {
            scene.check_survey(&survey)?;
            scene.show_survey(survey, 0);
        }
        let mut document = Document::new(scene);
        document.origin = path;
        document.further_inputs = self.inputs().map(Path::to_owned).collect();
        document.table = table;
        document.other_file = other_file;
        Ok(document)
    }

    pub fn name(&self) -> String {
        let name = self.data.file_name().unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    pub fn scene_of(
        &self,
        source: Source,
        reading: ReadOptions,
        part: ScenePart,
        terminal: &Terminal,
    ) -> Result<Scene> {
        let flags = &self.flags;
        let function = flags.function()?;
        let mut scene = match source {
            Source::Scene(text) => {
                let scene = Scene::read(text.as_bytes())
                    .map_err(|cause| cause.within(read::display(&self.data)))?;
                ensure!(
                    flags.columns.is_empty()
                        && flags.triangles.is_none()
                        && flags.tetrahedra.is_none(),
                    Argument,
                    "a scene holds its own points and mesh, so --columns, --triangles and \
                     --tetrahedra do not apply"
                );
                match part {
                    ScenePart::Whole => scene,
                    ScenePart::FirstPane => scene.on_data_of_first_pane(),
                }
            }
            source => self.new_scene(source, reading, terminal)?,
        };
        // A flag that is not given leaves what a scene file says.
        flags.options.0.apply(&mut scene.options);
        terminal.notes(&scene.join_longitudes());
        flags.apply_crs(&mut scene, terminal)?;
        flags.read_lines(&mut scene, terminal)?;
        flags.apply_trust(&mut scene)?;
        flags.apply_to_panes(&mut scene)?;
        flags.read_patches(&mut scene, terminal)?;
        scene.forget_missing_panes();
        if let Some(function) = function {
            flags.apply_function(function, &mut scene, terminal)?;
        }
        if let Some(Bounds { min, max }) = flags.region {
            scene.view.region = Some(Bounds::of_flat([min.truncate(), max.truncate()]));
        }
        flags.note_ignored(&scene, terminal);
        Ok(scene)
    }

    fn new_scene(
        &self,
        source: Source,
        mut reading: ReadOptions,
        terminal: &Terminal,
    ) -> Result<Scene> {
        let flags = &self.flags;
        let mut drops_values = false;
        if flags.function.is_some() && flags.derivatives != Some(Derivatives::Given) {
            drops_values = source.is_table_with_values(&reading);
            reading.purpose = Purpose::Sites;
        }
        let loaded = source.points(&reading, &terminal.progress);
        let mut loaded = loaded.map_err(|cause| cause.within(read::display(&self.data)))?;
        flags.read_cells(&mut loaded)?;
        terminal.notes(&loaded.notes);
        if drops_values {
            terminal.note(&Note::warning(VALUES_DROPPED));
        }
        if flags.crs.is_some() && matches!(loaded.system, System::Assumed) {
            loaded.points.crs = None;
        }
        // The first view depends on some of the options.
        let mut options = flags.options.0.value();
        options.cells = loaded.cells.into();
        options.flat_faces = loaded.flat_faces;
        let mut scene = Scene::new(self.name(), loaded.points, options);
        if let Some(patches) = loaded.patches {
            scene.panes[0].fit = Fit::of_patches(&Given::name_of_file(&self.data), patches);
        }
        // Before the view is chosen, which goes by the outline of the points.
        terminal.notes(&scene.join_longitudes());
        scene.view.camera = scene.oblique_camera();
        Ok(scene)
    }

    /// The one model of a command that writes one result: that of the scene's first pane.
    pub fn model(&self, scene: &Scene, terminal: &Terminal) -> Result<Model> {
        ensure!(
            self.flags.scheme.len() <= 1,
            Argument,
            "this command takes one scheme; render, compare and section take several"
        );
        let fit = match &self.flags.patches[..] {
            [] => scene.panes[0].fit.clone(),
            [path] if self.flags.scheme.is_empty() => {
                let name = Given::name_of_file(path);
                let mut given = scene.given_fits().into_iter();
                let fit = given.find(|fit| fit.name() == name).unwrap_or_default();
                // So that it is refused, and not ignored.
                fit.with_smoothing(self.flags.smooth.unwrap_or(Smoothing::OFF))
            }
            _ => {
                return Err(error!(
                    Argument,
                    "this command takes one surface: give one --scheme or one --patches"
                ));
            }
        };
        let data = Dataset::new(&scene.points, &scene.options, &terminal.progress)?;
        terminal.notes(&data.notes);
        let model = Model::fit(&data, &fit, &terminal.progress)?;
        terminal.notes(&model.report().notes);
        let fitted = [model.report().scheme];
        if fit.given.is_none() {
            self.note_unused_by_auto(scene, &fitted, terminal);
        } else if scene.panes[0].fit.is_auto() {
            self.flags
                .note_unused_parameters(&fitted, "patches have no parameters", terminal);
        }
        survey::change(model, scene, terminal)
    }

    /// Says which parameters none of the `fitted` schemes had, where `auto` chose some of those.
    pub fn note_unused_by_auto(&self, scene: &Scene, fitted: &[&Scheme], terminal: &Terminal) {
        if scene.panes.iter().any(|pane| pane.fit.is_auto()) {
            let reason = "the scheme that auto chose has no such parameter";
            self.flags.note_unused_parameters(fitted, reason, terminal);
        }
    }
}

/// The function supplies the values. The points' own derivatives were those of their own values,
/// and go with them, unless a pane asks for just those.
fn take_values_from(function: Function, scene: &mut Scene) {
    let mut fits = scene.panes.iter_mut().flat_map(Pane::fits_mut);
    if fits.any(|fit| fit.derivatives == Some(Derivatives::Given)) {
        scene.points.edit().values.fill(None);
    } else {
        scene.points.edit().forget_values();
    }
    scene.options.function = Some(function);
}

impl FitFlags {
    fn apply_function(
        &self,
        function: Function,
        scene: &mut Scene,
        terminal: &Terminal,
    ) -> Result<()> {
        let has_values = scene.points.values.iter().any(Option::is_some);
        if self.nominal.is_none() {
            if has_values {
                terminal.note(&Note::warning(VALUES_DROPPED));
            }
            take_values_from(function, scene);
            return Ok(());
        }
        // A scene's own function has given it values, which are now to be measured.
        if scene.options.function.is_some() {
            scene.freeze_values();
        } else {
            ensure!(
                has_values,
                Argument,
                "--nominal measures the points' own values, and they have none; --function \
                 supplies them"
            );
        }
        scene.options.function = Some(function);
        Ok(())
    }

    fn read_cells(&self, loaded: &mut Loaded) -> Result<()> {
        let (path, corners) = match (&self.triangles, &self.tetrahedra) {
            (Some(path), _) => (path, 3),
            (None, Some(path)) => (path, 4),
            (None, None) => return Ok(()),
        };
        let kind = loaded.points.kind;
        ensure!(
            corners == kind.dimension() + 1,
            Argument,
            "these points are a {kind}: give --{}",
            Presentation::of(kind).cells
        );
        loaded.cells = read::cells(path, corners, loaded)?;
        loaded.flat_faces = false;
        Ok(())
    }

    fn apply_crs(&self, scene: &mut Scene, terminal: &Terminal) -> Result<()> {
        let Some(crs) = &self.crs else {
            return Ok(());
        };
        let within = |cause: Error| cause.within("--crs");
        terminal.notes(&crs.check_for(scene.points.bounds()).map_err(within)?);
        scene.adopt_crs(crs).map_err(within)
    }

    fn read_lines(&self, scene: &mut Scene, terminal: &Terminal) -> Result<()> {
        let reading = self.reading();
        for (kind, path) in [
            (LineKind::Boundary, &self.boundary),
            (LineKind::Breakline, &self.breaklines),
            (LineKind::Mask, &self.mask),
        ] {
            let Some(path) = path else { continue };
            let lines = read::lines(path, kind, &scene.points, &reading, &terminal.progress)?;
            terminal.notes(&lines.notes);
            kind.set(&mut scene.options, lines.polylines);
            if let Some(crs) = &lines.crs {
                scene.adopt_crs(crs)?;
            }
        }
        Ok(())
    }

    fn read_patches(&self, scene: &mut Scene, terminal: &Terminal) -> Result<()> {
        let mut names = BTreeSet::new();
        for path in &self.patches {
            let name = Given::name_of_file(path);
            ensure!(
                names.insert(name.clone()),
                Argument,
                "--patches: two files are both named {name}"
            );
            scene.check_room_for_patches(&name)?;
            let patches = bezierview::patches(path, &terminal.progress)?;
            scene.show_patches(Fit::of_patches(&name, patches));
        }
        Ok(())
    }

    fn apply_trust(&self, scene: &mut Scene) -> Result<()> {
        for &number in &self.trust {
            let Some(row) = scene.points.row_named(number) else {
                return Err(error!(
                    Argument,
                    "--trust {number}: no point was read from that line"
                ));
            };
            scene.options.trusted.push(row);
        }
        Ok(())
    }

    fn apply_to_panes(&self, scene: &mut Scene) -> Result<()> {
        if !self.scheme.is_empty() {
            let plot = scene.panes[0].plot;
            let panes = self.scheme.iter().map(|fit| Pane::new(fit.clone(), plot));
            scene.change_columns(|row| row.panes = panes.collect());
        }
        for pane in &mut scene.panes {
            pane.fit.derivatives = self.derivatives.or(pane.fit.derivatives);
            pane.fit.crease |= self.crease;
            if let Some(smoothing) = self.smooth {
                pane.fit.smoothing = smoothing.if_any();
            }
            for &(
                ParameterName {
                    name, parameter, ..
                },
                value,
            ) in &self.parameters.0
            {
                let may_be_negative = parameter.range[0] < 0.0;
                ensure!(
                    may_be_negative || (value.is_finite() && value >= 0.0),
                    Argument,
                    "{name} must be finite and not negative, not {value}"
                );
                pane.fit.set(name, value);
            }
        }
        Ok(())
    }

    fn note_ignored(&self, scene: &Scene, terminal: &Terminal) {
        // With `auto` among them, what is ignored shows only after the fit.
        let named: Option<Vec<_>> = scene.panes.iter().map(|pane| pane.fit.scheme).collect();
        if let Some(schemes) = named {
            self.note_unused_parameters(&schemes, "no chosen scheme has that parameter", terminal);
            if self.derivatives.is_some() && !schemes.into_iter().any(Scheme::reads_derivatives) {
                let ignored = "--derivatives is ignored: no chosen scheme lets them be chosen";
                terminal.note(&Note::info(ignored));
            }
        }
        if self.crease && scene.options.breaklines.is_empty() {
            terminal.note(&Note::info("--crease is ignored: there are no breaklines"));
        }
        if self.region.is_some() && !scene.presentation().has_relief {
            terminal.note(&Note::info(format!(
                "--region is ignored for a {}",
                scene.kind()
            )));
        }
    }

    fn note_unused_parameters(&self, schemes: &[&Scheme], reason: &str, terminal: &Terminal) {
        for &(ParameterName { name, .. }, _) in &self.parameters.0 {
            if schemes
                .iter()
                .all(|scheme| scheme.parameter(name).is_none())
            {
                terminal.note(&Note::info(format!("--{name} is ignored: {reason}")));
            }
        }
    }
}
