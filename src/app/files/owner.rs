//! Starts the jobs that requests call for, and acts on what they come to.

use super::export::{self, Product};
use super::job::{FileJob, Purpose};
use super::reading::{Read, Reader};
use super::recovery::Recovery;
use super::requests::{Event, MeshPart, PathPurpose, PendingAction, Prompt, Request};
use super::store::Store;
use super::watcher::Watcher;
use crate::app::editor::{Document, DocumentId, Edit, SceneFile};
use crate::scene::{Scene, Survey};
use crate::write::atomic;
use crate::{Note, Result};
use std::path::{Path, PathBuf};
use tripatch_core::progress::Progress;

pub struct Files {
    context: egui::Context,
    pub store: Store,
    job: Option<FileJob<JobOutcome>>,
    /// On X11 a copy lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
    /// Where a document's picture was last written.
    last_picture: Option<(DocumentId, PathBuf)>,
    watcher: Watcher,
}

/// What a job has come to.
enum JobOutcome {
    Read {
        read: Read,
        path: Option<PathBuf>,
    },
    Loaded {
        edit: Edit,
        path: PathBuf,
    },
    Survey {
        survey: Box<Survey>,
        notes: Vec<Note>,
        path: PathBuf,
    },
    Recovered(Box<Document>, Recovery),
    Saved(Box<Saved>),
    Exported(Note),
    Copied(arboard::Clipboard),
}

struct Saved {
    owner: DocumentId,
    scene: Scene,
    file: SceneFile,
    next: Option<PendingAction>,
}

impl Files {
    pub fn new(context: &egui::Context, store: Store) -> Self {
        Self {
            context: context.clone(),
            store,
            job: None,
            clipboard: None,
            last_picture: None,
            watcher: Watcher::default(),
        }
    }

    /// Of the job that is running, if one is.
    pub fn progress(&self) -> Option<&Progress> {
        Some(self.job.as_ref()?.progress())
    }

    pub fn last_picture(&self, document: &Document) -> Option<&Path> {
        let (owner, path) = self.last_picture.as_ref()?;
        (*owner == document.id).then_some(path)
    }

    pub fn handle(&mut self, request: Request, document: &mut Document) -> Option<Event> {
        let reader = Reader::after(document);
        match request {
            Request::Open { path, options } => self.read(move |progress| {
                let read = reader.file(&path, options, progress)?;
                let path = Some(path);
                Ok(JobOutcome::Read { read, path })
            }),
            Request::Paste(text) => self.read(move |progress| {
                let read = reader.pasted(text, progress)?;
                Ok(JobOutcome::Read { read, path: None })
            }),
            Request::Import(table) => self.read(move |progress| {
                let read = reader.table(*table, progress)?;
                Ok(JobOutcome::Read { read, path: None })
            }),
            Request::Reread(open) => self.read(move |progress| {
                let read = reader.again(open, progress)?;
                Ok(JobOutcome::Read { read, path: None })
            }),
            Request::Load { part, path } => self.read(move |progress| {
                let edit = reader.mesh_part(part, &path, progress)?;
                Ok(JobOutcome::Loaded { edit, path })
            }),
            Request::AddSurvey(path) => self.read(move |progress| {
                let (survey, notes) = reader.survey(&path, progress)?;
                Ok(JobOutcome::Survey {
                    survey: survey.into(),
                    notes,
                    path,
                })
            }),
            Request::Recover(recovery) => self.read(move |_| {
                let document = Document::unsaved(recovery.read()?);
                Ok(JobOutcome::Recovered(document.into(), recovery))
            }),
            Request::Forget(recovery) => {
                recovery.remove();
                Some(Event::Ask(Prompt::Recover(self.store.abandoned()?)))
            }
            Request::Save(next) => match &document.file {
                Some(file) if file.has_changed() => Some(Event::Ask(Prompt::Changed(next))),
                Some(file) => self.save_as(file.path.clone(), next, document),
                None => Some(Event::Ask(Prompt::Path(PathPurpose::Save(next)))),
            },
            Request::SaveAs { path, next } => self.save_as(path, next, document),
            Request::Offer(next) => Some(self.offer(next, document)),
            Request::GoOn(next) => Some(self.go_on(next)),
            Request::Export(order) => {
                if matches!(order.product, Product::Picture) {
                    self.last_picture = Some((document.id, order.path.clone()));
                }
                self.start(Purpose::Writing, "Exporting", move |progress| {
                    order.write(progress).map(JobOutcome::Exported)
                })
            }
            Request::ExportResult(order) => self.start(Purpose::Writing, "Exporting", move |_| {
                order.write().map(JobOutcome::Exported)
            }),
            Request::Copy(scene) => self.start(Purpose::Writing, "Drawing", move |progress| {
                export::copy(&scene, progress).map(JobOutcome::Copied)
            }),
        }
    }

    fn read(
        &mut self,
        work: impl FnOnce(&Progress) -> Result<JobOutcome> + Send + 'static,
    ) -> Option<Event> {
        self.start(Purpose::Reading, "Reading", work)
    }

    fn start(
        &mut self,
        purpose: Purpose,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<JobOutcome> + Send + 'static,
    ) -> Option<Event> {
        if self.job.is_some() {
            let refusal = "another command is still running: wait for it, or cancel it";
            return Some(Event::Say(Note::warning(refusal)));
        }
        self.job = Some(FileJob::start(&self.context, purpose, stage, work));
        None
    }

    fn save_as(
        &mut self,
        path: PathBuf,
        next: Option<PendingAction>,
        document: &mut Document,
    ) -> Option<Event> {
        document.name_after(&path);
        let owner = document.id;
        let scene = document.scene.clone();
        self.start(Purpose::Writing, "Saving", move |_| {
            // A scene that could not be opened again must not replace one that can.
            scene
                .validate_whole()
                .map_err(|cause| cause.within("cannot save"))?;
            atomic::write(&path, |out| scene.write(out))?;
            let file = SceneFile::as_it_is(path);
            Ok(JobOutcome::Saved(
                Saved {
                    owner,
                    scene,
                    file,
                    next,
                }
                .into(),
            ))
        })
    }

    fn offer(&mut self, next: PendingAction, document: &Document) -> Event {
        if document.is_unsaved() {
            Event::Ask(Prompt::Unsaved(next))
        } else {
            self.go_on(next)
        }
    }

    fn go_on(&mut self, next: PendingAction) -> Event {
        match next {
            PendingAction::Open(document) => Event::Show(document),
            PendingAction::Recover(document, recovery) => {
                self.store.adopt(recovery);
                Event::Show(document)
            }
            PendingAction::Quit => Event::Quit,
        }
    }

    /// Reads a pane's patches again if their file has changed.
    pub fn follow_patches(&mut self, document: &mut Document) {
        if self.job.is_none()
            && let Some(path) = self.watcher.changed_file(document, &self.context)
        {
            let part = MeshPart::Patches;
            self.handle(Request::Load { part, path }, document);
        }
    }

    pub fn finish_job(&mut self, document: &mut Document) -> Option<Event> {
        let result = self.job.as_ref()?.finished()?;
        self.job = None;
        Some(match result {
            Err(cause) => Event::Say(cause.into_warning()),
            Ok(JobOutcome::Read { read, path }) => {
                if let Some(path) = path {
                    self.store.remember(&path);
                }
                match read {
                    Read::Document(read) => self.offer(PendingAction::Open(read), document),
                    // Only edits of the points are lost by it.
                    Read::Again(read) if !document.has_edited_points() => Event::Show(read),
                    Read::Again(read) => self.offer(PendingAction::Open(read), document),
                    Read::Doubt { table, reason } => Event::Ask(Prompt::Doubt { table, reason }),
                }
            }
            Ok(JobOutcome::Loaded { edit, path }) => {
                document.further_inputs.retain(|known| *known != path);
                document.further_inputs.push(path);
                Event::Edit(edit)
            }
            Ok(JobOutcome::Survey {
                survey,
                notes,
                path,
            }) => {
                document.further_inputs.push(path);
                Event::Survey { survey, notes }
            }
            Ok(JobOutcome::Recovered(read, recovery)) => {
                self.offer(PendingAction::Recover(read, recovery), document)
            }
            Ok(JobOutcome::Saved(saved)) => self.finish_saving(*saved, document),
            Ok(JobOutcome::Exported(note)) => Event::Say(note),
            Ok(JobOutcome::Copied(clipboard)) => {
                self.clipboard = Some(clipboard);
                Event::Say(Note::info("the picture is on the clipboard"))
            }
        })
    }

    fn finish_saving(&mut self, saved: Saved, document: &mut Document) -> Event {
        self.store.remember(&saved.file.path);
        let said = Event::Say(Note::info(format!("saved {}", saved.file.path.display())));
        // A document that was opened meanwhile has nothing to do with this file.
        if document.id != saved.owner {
            return said;
        }
        document.mark_saved(saved.scene, saved.file);
        saved.next.map_or(said, |next| self.offer(next, document))
    }

    /// For when the document is closed.
    pub fn abandon_reading(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.purpose == Purpose::Reading) {
            job.progress().cancel();
        }
    }

    /// For when the program ends, which would cut a file short.
    pub fn wait(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.purpose == Purpose::Writing) {
            job.wait();
        }
        self.store.finish_writing();
    }
}
