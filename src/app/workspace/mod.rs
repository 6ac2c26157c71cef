//! All that the parts of the window share. They read it, and change it only through [`Action`]s.

mod commands;

use super::action::Action;
use super::choices::{HelpPage, Tab, Tool};
use super::editor::{Direction, Document, Edit, Editor};
use super::files::{Event, Files, PendingAction, Prompt, Request};
use super::surfaces::Surfaces;
use super::{style, wording};
use crate::render::Gpu;
use crate::scene::{Built, Pane, Scene};
use crate::{ErrorKind, Note};
use egui::ViewportCommand;
use tripatch_core::analysis::Dataset;
use tripatch_core::dataset::Blunder;
use tripatch_core::mesh::Options;
use tripatch_core::schemes::{Report, Scheme};

/// So many new notes show over the panes. The Messages tab has them all.
const MOST_NOTES_TOLD: usize = 3;

pub struct Workspace {
    context: egui::Context,
    pub editor: Editor,
    pub surfaces: Surfaces,
    pub files: Files,
    pub tool: Tool,
    pub tab: Option<Tab>,
    pub help: Option<HelpPage>,
    /// What the last command or edit came to.
    pub outcome: Option<Note>,
    /// Whether that is about the edit in hand, and so outlasts its becoming a step of undo.
    is_outcome_of_edit: bool,
    /// Whether an edit is under way, such as a drag.
    pub is_dragging: bool,
    prompt: Option<Prompt>,
    may_close: bool,
}

/// Reading it.
impl Workspace {
    pub fn document(&self) -> &Document {
        &self.editor.document
    }

    pub fn scene(&self) -> &Scene {
        &self.editor.document.scene
    }

    /// The last scene that could be built, which may be older than the document's.
    pub fn built(&self) -> &Built {
        &self.surfaces.built
    }

    /// The index of the pane that the side panel edits.
    pub fn active(&self) -> usize {
        self.editor.active
    }

    pub fn pane(&self) -> &Pane {
        &self.scene().panes[self.active()]
    }

    /// What the active pane is fitted to. A pinned pane has its own.
    pub fn pane_data(&self) -> Option<&Dataset> {
        self.built().data_of(self.active())
    }

    pub fn pane_options(&self) -> &Options {
        self.scene().options_of(self.pane().data)
    }

    /// How the active pane's fit came out, once its scheme has been built.
    pub fn report(&self) -> Option<&Report> {
        let built = self.built();
        let asked = &built.scene.panes.get(self.active())?.fit;
        let pane = built.panes.get(self.active())?;
        (asked.scheme == self.pane().fit.scheme).then(|| pane.model.report())
    }

    /// The schemes on the screen, with those that `auto` chose.
    pub fn fitted_schemes(&self) -> Vec<&'static Scheme> {
        let panes = self.built().panes.iter();
        panes.map(|pane| pane.model.report().scheme).collect()
    }

    /// The worst first. There are none while the surface is of other points than the document's.
    pub fn blunders(&self) -> &[Blunder] {
        let built = self.built();
        let is_current = built.scene.points.address() == self.scene().points.address()
            && built.scene.options.trusted == self.scene().options.trusted;
        // The blunders of a pinned pane name rows of its own points.
        let panes = built.panes.iter().zip(&built.scene.panes);
        let unpinned = panes.filter(|(_, pane)| pane.data.is_none());
        let lists = unpinned.map(|(pane, _)| &pane.model.report().blunders[..]);
        lists
            .filter(|_| is_current)
            .max_by_key(|list| list.len())
            .unwrap_or_default()
    }

    pub fn messages(&self) -> Vec<Note> {
        [self.document().notes.clone(), self.built().notes()].concat()
    }

    pub fn is_busy(&self) -> bool {
        self.surfaces.is_busy() || self.files.progress().is_some()
    }
}

/// The course of a frame.
impl Workspace {
    pub fn new(context: &egui::Context, document: Document, files: Files) -> Self {
        Self {
            context: context.clone(),
            surfaces: Surfaces::new(context, &document.scene),
            prompt: files.store.abandoned().map(Prompt::Recover),
            tool: first_tool(&document.scene),
            editor: Editor::new(document),
            files,
            tab: None,
            help: None,
            outcome: None,
            is_outcome_of_edit: false,
            is_dragging: false,
            may_close: false,
        }
    }

    /// Takes in what other threads have finished.
    pub fn begin_frame(&mut self, is_dragging: bool) {
        self.is_dragging = is_dragging;
        let data_before = self.built().data.clone();
        self.surfaces
            .receive(&self.editor.document.scene, is_dragging);
        if let (Some(before), Some(after)) = (data_before, self.built().data.clone()) {
            // Such as the points that a new boundary leaves out.
            let is_new = |note: &&Note| !before.notes.contains(note);
            self.tell_of(after.notes.iter().filter(is_new));
        }
        if !is_dragging {
            self.editor.document.scene.form = self.built().scene.form.clone();
        }
        if self.has_broken_own_cells() {
            self.editor
                .document
                .amend(|scene| scene.options.cells = Default::default());
            self.tell_of_lost_cells();
        }
        let event = self.files.finish_job(&mut self.editor.document);
        self.follow(event);
        self.files.follow_patches(&mut self.editor.document);
    }

    /// Whether moving points has folded the user's own triangles or tetrahedra over one another.
    fn has_broken_own_cells(&self) -> bool {
        let scene = self.scene();
        let last_good = &self.built().scene;
        let failure = self.surfaces.failure.as_ref();
        failure.is_some_and(|cause| cause.kind() == ErrorKind::Data)
            && scene.options.has_own_cells()
            && last_good.options.has_own_cells()
            && self.built().data.is_some()
            && scene.points != last_good.points
    }

    pub fn take_prompt(&mut self) -> Option<Prompt> {
        self.prompt.take()
    }

    pub fn end_frame(&mut self, is_mid_edit: bool, gpu: &Gpu) {
        if !is_mid_edit && !self.context.text_edit_focused() {
            self.commit();
        }
        self.surfaces
            .request(&self.editor.document.scene, gpu, is_mid_edit);
        self.keep_safe();
        if self.prompt.is_some() {
            self.context.request_repaint();
        }
    }

    pub fn keep_safe(&mut self) {
        if !self.may_close {
            self.files
                .store
                .keep_safe(&self.editor.document, &self.context);
        }
    }

    /// Turns a request to close the window into a question, if there is unsaved work.
    pub fn guard_closing(&mut self) {
        let is_closing = self
            .context
            .input(|input| input.viewport().close_requested());
        if !is_closing || self.may_close || !self.document().is_unsaved() {
            return;
        }
        self.context.send_viewport_cmd(ViewportCommand::CancelClose);
        // The request may have come from the task bar, with the window out of sight.
        self.context
            .send_viewport_cmd(ViewportCommand::Minimized(false));
        self.context.send_viewport_cmd(ViewportCommand::Focus);
        self.prompt = Some(Prompt::Unsaved(PendingAction::Quit));
    }

    pub fn close(&mut self) {
        self.files.wait();
        if self.may_close || !self.document().is_unsaved() {
            self.files.store.discard_recovery();
        } else {
            // Under macOS, the Dock's Quit and a logout end the program without asking it.
            self.rescue();
        }
    }

    /// Keeps the document as it is, saved or not, for the next window to offer.
    pub fn rescue(&mut self) {
        self.files.store.keep_now(&self.editor.document);
    }
}

/// Changing it.
impl Workspace {
    pub fn perform(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit(edit),
            Action::Commit => self.commit(),
            Action::Run(command) if self.can(command) => self.run(command),
            Action::Run(_) => {}
            Action::File(request) => self.request(request),
            Action::Ask(prompt) => self.prompt = Some(prompt),
            Action::Select(rows) => self.editor.select(rows),
            Action::Activate(pane) => self.editor.activate(pane),
            Action::TakeUp(tool) => self.take_up(tool),
            Action::OpenTab(tab) => self.tab = tab,
            Action::CloseHelp => self.help = None,
            Action::Focus(focus) => self.surfaces.focus = focus,
            Action::SetTheme(theme) => {
                style::set_theme(&self.context, theme);
                self.files.store.set_theme(theme);
            }
            Action::Say(note) => self.say(note),
            Action::Dismiss => self.outcome = None,
            Action::Rebuild => self.surfaces.rebuild(),
            Action::Abandon => self.quit(),
        }
        // The parts that were drawn before this one show the change in the next frame.
        self.context.request_repaint();
    }

    fn edit(&mut self, edit: Edit) {
        let had_own_cells = self.scene().options.has_own_cells();
        let was_geographic = self.scene().options.geographic;
        let mut notes = match &edit {
            Edit::Lines(_, lines) | Edit::SurveyLines(_, _, lines) => lines.notes.clone(),
            _ => Vec::new(),
        };
        self.editor.apply(edit);
        if !was_geographic {
            notes.extend(self.editor.document.scene.join_longitudes());
        }
        self.editor.document.notes.extend_from_slice(&notes);
        if let Some(gravest) = notes.into_iter().max_by_key(Note::is_warning) {
            self.say(gravest);
        }
        if had_own_cells && !self.scene().options.has_own_cells() {
            self.tell_of_lost_cells();
        }
    }

    fn tell_of_lost_cells(&mut self) {
        let cells = self.scene().presentation().cells;
        self.surfaces.failure = None;
        self.say(Note::warning(format!(
            "the given {cells} are set aside, and the points are meshed anew; Undo brings them back"
        )));
        self.is_outcome_of_edit = self.document().has_uncommitted_edits();
    }

    fn say(&mut self, note: Note) {
        self.outcome = Some(note);
        self.is_outcome_of_edit = false;
    }

    fn commit(&mut self) {
        if self.editor.commit() && !std::mem::take(&mut self.is_outcome_of_edit) {
            self.outcome = None;
        }
    }

    fn take_up(&mut self, tool: Tool) {
        if !tool.suits(self.scene().kind()) {
            return;
        }
        self.tool = tool;
        if let Some(overlay) = tool.overlay() {
            self.editor
                .document
                .amend_view(|view| view.set(overlay, true));
        }
    }

    fn step(&mut self, direction: Direction) {
        let before = self.document().id;
        self.outcome = None;
        // It is about the scene that is being left.
        self.surfaces
            .failure
            .take_if(|cause| cause.kind() == ErrorKind::Data);
        self.editor.step(direction);
        if self.document().id != before {
            self.begin_document();
        }
    }

    fn request(&mut self, request: Request) {
        self.commit();
        let event = self.files.handle(request, &mut self.editor.document);
        self.follow(event);
    }

    fn follow(&mut self, event: Option<Event>) {
        match event {
            None => {}
            Some(Event::Ask(prompt)) => self.prompt = Some(prompt),
            Some(Event::Say(note)) => self.say(note),
            Some(Event::Edit(edit)) => self.edit(self.for_active_data(edit)),
            Some(Event::Survey { survey, notes }) => {
                self.edit(Edit::Survey(survey));
                self.tell_of(notes.iter());
                self.editor.document.notes.extend(notes);
                self.tab = Some(Tab::Measure);
            }
            Some(Event::Show(document)) => {
                self.editor.replace(*document);
                self.begin_document();
                self.tell_of(self.document().notes.clone().iter());
            }
            Some(Event::Quit) => self.quit(),
        }
    }

    /// Lines from a file go to the survey in the active pane, if it shows one.
    fn for_active_data(&self, edit: Edit) -> Edit {
        let data = self.pane().data;
        let survey = data.filter(|_| self.scene().survey_name(data).is_some());
        match (edit, survey) {
            (Edit::Lines(kind, lines), Some(id)) => Edit::SurveyLines(id, kind, lines),
            (edit, _) => edit,
        }
    }

    /// A column that was chosen or a point that was dropped must not pass unseen. A warning that
    /// is on show stays.
    fn tell_of<'a>(&mut self, notes: impl Iterator<Item = &'a Note>) {
        let told = notes.take(MOST_NOTES_TOLD);
        let lines: Vec<_> = told.map(|note| wording::sentence(note.message())).collect();
        if !lines.is_empty() && !self.outcome.as_ref().is_some_and(Note::is_warning) {
            self.say(Note::info(lines.join("\n")));
        }
    }

    fn quit(&mut self) {
        self.may_close = true;
        self.context.send_viewport_cmd(ViewportCommand::Close);
    }

    fn begin_document(&mut self) {
        self.files.abandon_reading();
        self.surfaces.forget(&self.editor.document.scene);
        self.tool = first_tool(self.scene());
        let has_section = self.scene().view.section.is_some();
        self.tab.take_if(|tab| *tab == Tab::Profile && !has_section);
        self.outcome = None;
    }
}

fn first_tool(scene: &Scene) -> Tool {
    if scene.points.is_empty() {
        Tool::Add
    } else {
        Tool::Orbit
    }
}
