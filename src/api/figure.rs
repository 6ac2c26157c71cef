//! Figures and scene files.

use super::FitRequest;
use crate::page::PageFormat;
use crate::page::options::FigureKeywords;
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Pane, Plot, Scene, Survey};
use crate::write::{atomic, format_of};
use crate::{Fit, Note, Progress, Result};
use std::path::Path;
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::io::scene_file;

/// A picture of one or more fits, as `tripatch render` draws it.
///
/// ```no_run
/// use tripatch::{Figure, FitRequest, Points, Progress};
///
/// let points = Points::surface([[0., 0., 0.], [1., 0., 3.], [0., 1., 4.], [1., 1., 5.]]);
/// let mut figure = Figure::new(FitRequest::new(points));
/// figure.beside(&["linear"])?.set("plot", "slope")?.set("width", "90mm")?;
/// figure.write("slope.pdf".as_ref(), &Progress::default())?;
/// # Ok::<(), tripatch::Error>(())
/// ```
pub struct Figure {
    request: FitRequest,
    beside: Vec<Fit>,
    keywords: FigureKeywords,
    name: String,
    labels: Option<[String; 3]>,
    subtracted: Option<Survey>,
}

impl Figure {
    /// One pane, coloured by height.
    pub fn new(request: FitRequest) -> Self {
        Self {
            request,
            beside: Vec::new(),
            keywords: FigureKeywords::default(),
            name: "Points".to_owned(),
            labels: None,
            subtracted: None,
        }
    }

    /// Adds a pane for each of these schemes, with the request's parameters.
    pub fn beside(&mut self, schemes: &[impl AsRef<str>]) -> Result<&mut Self> {
        for (mut fit, name) in self
            .request
            .fits("beside", schemes)?
            .into_iter()
            .zip(schemes)
        {
            // One scheme's source of derivatives can ruin another.
            if !self.request.is_added(name.as_ref()) {
                fit.derivatives = None;
            }
            self.beside.push(fit);
        }
        Ok(self)
    }

    /// Makes each pane show its surface less that of other data, which has this name.
    pub fn minus(&mut self, name: &str, other: FitRequest) -> &mut Self {
        let mut scene = Scene::new(name, other.points, other.options);
        scene.panes[0].fit = other.fit;
        self.subtracted = Some(Survey::of(scene));
        self
    }

    /// Sets an option of `tripatch render`. `name` has underscores for hyphens, as in `font_size`.
    /// A switch takes `true` or `false`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<&mut Self> {
        self.keywords.add(name, value)?;
        Ok(self)
    }

    /// Names the data, for the title of the window.
    pub fn name(&mut self, name: &str) -> &mut Self {
        name.clone_into(&mut self.name);
        self
    }

    /// Names the three axes. Unlike the option `labels`, it takes names with commas.
    pub fn labels(&mut self, labels: [String; 3]) -> &mut Self {
        self.labels = Some(labels);
        self
    }

    /// Draws it into a PNG, PDF or SVG file. Returns the notes on the fits and on the page.
    pub fn write(&self, path: &Path, progress: &Progress) -> Result<Vec<Note>> {
        let format = format_of::<PageFormat>(path).map_err(|cause| cause.within("path"))?;
        atomic::check(path)?;
        let options = self.keywords.options();
        let mut scene = self.plain_scene()?;
        let mut notes = options.apply(&mut scene)?;

        let export = options.export(&scene, format)?;
        let subject = export.build(&mut Builder::default(), &scene, progress)?;
        notes.extend(subject.built.notes());
        let mut renderer = Renderer::new(Gpu::headless()?);
        let printed = export.print(&subject, &mut renderer, progress)?;
        printed.page.write(path)?;
        notes.extend(printed.notes);
        Ok(notes)
    }

    /// The bytes of a scene file, which the window opens.
    pub fn scene(&self) -> Result<Vec<u8>> {
        let mut scene = self.plain_scene()?;
        if !self.keywords.is_empty() {
            self.keywords.options().apply(&mut scene)?;
        }
        fix_patches(&mut scene)?;
        scene.validate()?;
        let mut text = Vec::new();
        let written = scene.write(&mut text);
        written.map_err(|cause| error!(Internal, "cannot write the scene: {cause}"))?;
        Ok(text)
    }

    /// Writes that scene file.
    pub fn save(&self, path: &Path) -> Result<()> {
        let wanted = scene_file::EXTENSION;
        ensure!(
            path.extension()
                .is_some_and(|own| own.eq_ignore_ascii_case(wanted)),
            Argument,
            "path: the name of a scene ends in .{wanted}"
        );
        let text = self.scene()?;
        atomic::write(path, |out| std::io::Write::write_all(out, &text))
    }

    /// Before the options are applied.
    fn plain_scene(&self) -> Result<Scene> {
        let FitRequest {
            points,
            options,
            fit,
            ..
        } = self.request.clone();
        let mut scene = Scene::new(&self.name, points, options);
        scene.join_longitudes();
        scene.view.camera = scene.oblique_camera();
        if let Some(labels) = &self.labels {
            scene.view.page.labels.clone_from(labels);
        }
        let fits = std::iter::once(fit).chain(self.beside.iter().cloned());
        scene.panes = fits.map(|fit| Pane::new(fit, Plot::Height)).collect();
        if let Some(survey) = self.subtracted.clone() {
            scene.subtract_survey(survey)?;
        }
        scene.validate()?;
        Ok(scene)
    }
}

/// A file cannot hold a scheme of the user's, so it gets the patches that the scheme makes.
fn fix_patches(scene: &mut Scene) -> Result<()> {
    let fits = scene.panes.iter_mut().flat_map(Pane::fits_mut);
    let given: Vec<_> = fits.filter(|fit| fit.given.is_some()).collect();
    if given.is_empty() {
        return Ok(());
    }
    let data = SurfaceDataset::new(&scene.points, &scene.options, &Progress::default())?;
    for fit in given {
        *fit = fit.with_fixed_patches(&data)?;
    }
    Ok(())
}
