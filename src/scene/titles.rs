//! What each pane is called. A title says what makes its pane differ from the others, and no two
//! different panes share one.
//!
//! ```text
//! Kolb-Seidel, γ = 3                  the headline: scheme and parameters
//! C2 · network derivatives            the details
//! ```
//!
//! Where two headlines would be alike, what tells their panes apart moves up into them.

use super::data_sets::DataId;
use super::fairness::InputLevel;
use super::{Built, BuiltPane, Pane, Scene};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::schemes::{Report, Smoothness};
use tripatch_core::text::{count, excerpt, in_sentence, significant};

/// The digits of a parameter: as a rule, and where it takes more to tell two values apart.
const USUAL_DIGITS: usize = 3;
const MORE_DIGITS: [usize; 2] = [6, 17];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Title {
    /// The headline of a page, whose reader does not need to know how the scheme was chosen.
    pub name: String,
    /// Whether `auto` chose the scheme.
    pub is_auto: bool,
    /// How far its surfaces are smoothed, and what form they have lost. Unlike the rest, this cannot
    /// be hidden or replaced.
    pub statements: Vec<String>,
    pub details: Vec<TitleDetail>,
}

impl Title {
    pub fn headline(&self) -> String {
        let prefix = if self.is_auto { "Auto: " } else { "" };
        format!("{prefix}{}", self.name)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum TitleDetail {
    Continuity(Smoothness),
    ContinuityOffCreases(Smoothness),
    Given {
        degree: usize,
        has_gaps: bool,
    },
    /// Where the derivatives come from. The brief text is for a narrow pane.
    Derivatives {
        full: String,
        brief: String,
    },
    BrushedEdges(usize),
    /// The site at which a cardinal function is 1.
    CardinalSite(String),
}

impl TitleDetail {
    pub fn text(&self, length: PhraseLength) -> String {
        match (self, length) {
            (Self::Continuity(smoothness), _) => smoothness.to_string(),
            (Self::ContinuityOffCreases(smoothness), _) => format!("{smoothness} off the creases"),
            (Self::Given { degree, has_gaps }, _) => {
                let gaps = if *has_gaps { ", with gaps" } else { "" };
                format!("given patches of degree {degree}{gaps}")
            }
            (Self::Derivatives { full, .. }, PhraseLength::Full) => full.clone(),
            (Self::Derivatives { brief, .. }, PhraseLength::Brief) => brief.clone(),
            (Self::CardinalSite(site), _) => format!("1 at {site}"),
            (Self::BrushedEdges(edges), _) => format!("{} brushed", count(*edges, "edge")),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum PhraseLength {
    Full,
    Brief,
}

/// A phrase that can tell two panes of one scheme apart.
type TitleDifference = fn(&Subject) -> Option<String>;

const DISTINCTIONS: [TitleDifference; 4] = [
    |subject| {
        Some(format!(
            "s = {}",
            subject.report().smoothed.as_ref()?.share_text()
        ))
    },
    |subject| subject.derivatives(PhraseLength::Full),
    |subject| Some(subject.plot()),
    |subject| Some(format!("pane {}", subject.index + 1)),
];

impl Built {
    /// One for each pane of the scene.
    pub fn titles(&self) -> Vec<Title> {
        if self.panes.is_empty() {
            return self.scene.panes.iter().map(unbuilt_title).collect();
        }
        let subject = |index| Subject {
            index,
            scene: &self.scene,
            pane: &self.scene.panes[index],
            built: &self.panes[index],
        };
        let subjects: Vec<_> = (0..self.panes.len()).map(subject).collect();
        let mut titles: Vec<_> = subjects.iter().map(Subject::title).collect();

        for digits in MORE_DIGITS {
            let longer = |subject: &Subject| Some(subject.name(digits));
            for (index, name) in told_apart(&subjects, &titles, longer) {
                titles[index].name = name;
            }
        }
        for distinction in DISTINCTIONS {
            for (index, phrase) in told_apart(&subjects, &titles, distinction) {
                let title = &mut titles[index];
                title.name = format!("{}, {phrase}", title.name);
                title
                    .details
                    .retain(|detail| detail.text(PhraseLength::Full) != phrase);
            }
        }
        titles
    }
}

fn unbuilt_title(pane: &Pane) -> Title {
    let scheme = pane.fit.scheme.map_or("Auto", |scheme| scheme.title);
    Title {
        name: pane.title.clone().unwrap_or(scheme.to_owned()),
        ..Title::default()
    }
}

/// Two settings of one scheme name it once: "Kolb-Seidel: γ = 15 minus γ = 6".
fn difference_name(
    scene: &Scene,
    pane: &Pane,
    [own, other]: [&Report; 2],
    digits: usize,
) -> String {
    if scene.compares_surveys(pane) {
        let [own, other] = [pane.data, pane.against_data].map(|id| data_name(scene, id));
        return format!("{own} minus {other}");
    }
    let names_scheme_once = own.scheme == other.scheme && !own.scheme.parameters.is_empty();
    let term = |report: &Report, data| {
        let name = if names_scheme_once {
            report.readings(digits).collect::<Vec<_>>().join(", ")
        } else {
            report.name(digits)
        };
        with_data_name(name, scene, data)
    };
    let difference = format!(
        "{} minus {}",
        term(own, pane.data),
        term(other, pane.against_data)
    );
    if names_scheme_once {
        format!("{}: {difference}", own.scheme.title)
    } else {
        difference
    }
}

fn data_name(scene: &Scene, data: DataId) -> String {
    let of_copy = data.map(|_| "pinned");
    excerpt(scene.survey_name(data).or(of_copy).unwrap_or(&scene.name)).to_string()
}

/// Unless it can only be of the scene's own points.
fn with_data_name(name: String, scene: &Scene, data: DataId) -> String {
    if data.is_none() && !scene.has_survey() {
        return name;
    }
    format!("{name} ({})", data_name(scene, data))
}

/// The panes that `phrase` tells from a different pane with the same headline, each with its
/// phrase.
fn told_apart(
    subjects: &[Subject],
    titles: &[Title],
    phrase: impl Fn(&Subject) -> Option<String>,
) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    // A title that the user wrote stays as it is.
    for one in subjects.iter().filter(|one| one.pane.title.is_none()) {
        let own = phrase(one);
        let is_namesake = |other: &Subject| {
            titles[other.index].headline() == titles[one.index].headline()
                && other.pane != one.pane
                && phrase(other) != own
        };
        if subjects.iter().any(is_namesake) {
            found.extend(own.map(|own| (one.index, own)));
        }
    }
    found
}

/// A pane, with all that its title is made from.
struct Subject<'a> {
    index: usize,
    scene: &'a Scene,
    pane: &'a Pane,
    built: &'a BuiltPane,
}

impl Subject<'_> {
    fn report(&self) -> &Report {
        self.built.model.report()
    }

    /// The fit that is subtracted, if the pane shows a difference.
    fn subtracted(&self) -> Option<&Report> {
        let other = self.built.against.as_ref()?;
        self.pane.needs_truth().then(|| other.report())
    }

    fn title(&self) -> Title {
        Title {
            name: self.name(USUAL_DIGITS),
            is_auto: self.names_choice_of_auto(),
            statements: self.statements(),
            details: self.details(),
        }
    }

    fn statements(&self) -> Vec<String> {
        if self.pane.relief == Relief::Function && self.subtracted().is_none() {
            return Vec::new();
        }
        let own = self.report().statement();
        let Some(subtracted) = self.subtracted() else {
            return Vec::from_iter(own);
        };
        let first = own.map(|statement| format!("the first {statement}"));
        let second = subtracted
            .statement()
            .map(|statement| format!("the second {statement}"));
        first.into_iter().chain(second).collect()
    }

    fn names_choice_of_auto(&self) -> bool {
        let names_one_fit = self.pane.title.is_none()
            && self.subtracted().is_none()
            && self.pane.relief != Relief::Function;
        names_one_fit && self.pane.fit.is_auto()
    }

    fn name(&self, digits: usize) -> String {
        if let Some(own) = &self.pane.title {
            return own.clone();
        }
        let name = match self.subtracted() {
            Some(other) => difference_name(self.scene, self.pane, [self.report(), other], digits),
            None => with_data_name(self.report().name(digits), self.scene, self.pane.data),
        };
        let factor = significant(self.pane.magnify, digits);
        let noun = match self.subtracted() {
            Some(_) => "difference",
            None => "error",
        };
        match (
            self.pane.relief,
            &self.scene.options_of(self.pane.data).function,
        ) {
            (Relief::Function, Some(function)) if self.subtracted().is_none() => {
                format!("The function {}", excerpt(&function.to_string()))
            }
            _ if self.report().cardinal_of.is_some() => format!("{name}: cardinal function"),
            (Relief::Surface | Relief::Function, _) => name,
            (Relief::Error, _) => format!("{name}: {factor} × {noun}"),
            (Relief::AbsoluteError, _) => format!("{name}: {factor} × |{noun}|"),
            (Relief::Exaggerated, _) => format!("{name}: function + {factor} × {noun}"),
        }
    }

    fn details(&self) -> Vec<TitleDetail> {
        let report = self.report();
        let derivatives = self.derivatives(PhraseLength::Full);
        let is_plain_figure = self.pane.title.is_some() && derivatives.is_none();
        if self.scene.compares_surveys(self.pane) {
            return Vec::new();
        }
        if self.pane.relief == Relief::Function || report.scheme.is_function() || is_plain_figure {
            return Vec::new();
        }
        let mut details = Vec::new();
        if self.subtracted().is_none() && !report.has_gaps() {
            details.push(match report.is_creased {
                true => TitleDetail::ContinuityOffCreases(report.smoothness()),
                false => TitleDetail::Continuity(report.smoothness()),
            });
        }
        let is_kriged = report.scheme.is_kriged || report.smoothed.is_some();
        if let (Some(measured), None) = (report.measurements, self.subtracted()) {
            details.push(TitleDetail::Given {
                degree: measured.degree,
                has_gaps: report.has_gaps(),
            });
        } else if !is_kriged || self.subtracted().is_some() {
            let [full, brief] = [derivatives, self.derivatives(PhraseLength::Brief)]
                .map(|phrase| phrase.unwrap_or("no derivatives".to_owned()));
            details.push(TitleDetail::Derivatives { full, brief });
        }

        let brushed = self.pane.fit.edges.len();
        if brushed > 0 && report.tension.is_some() {
            details.push(TitleDetail::BrushedEdges(brushed));
        }
        details.extend(
            self.built
                .cardinal_site
                .clone()
                .map(TitleDetail::CardinalSite),
        );
        details
    }

    fn plot(&self) -> String {
        in_sentence(self.pane.plot.title(self.scene.kind()))
    }

    fn derivatives(&self, length: PhraseLength) -> Option<String> {
        let phrase = |report: &Report| match report.measurements {
            Some(_) => Some("given patches".to_owned()),
            None => InputLevel::source_phrase(report, length),
        };
        let own = phrase(self.report());
        match self.subtracted().map(phrase) {
            Some(other) if other != own => {
                let [own, other] = [own, other].map(|phrase| phrase.unwrap_or("heights".into()));
                Some(format!("{own} against {other}"))
            }
            _ => own,
        }
    }
}
