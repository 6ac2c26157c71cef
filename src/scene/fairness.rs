//! What each pane was told about the surface. A scheme that is given exact derivatives beats one
//! that must estimate them, and a comparison of the two says little about the schemes.

use super::titles::PhraseLength;
use super::{Built, Pane};
use crate::Note;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::derivatives::Derivatives;
use tripatch_core::schemes::{Needs, Report};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InputLevel {
    /// The values at the points. Derivatives that are estimated from them add nothing.
    Values,
    /// Derivatives from the data's columns, or from the function, as far as a scheme needs them.
    Given(Needs),
    Exact(Needs),
    /// The function, away from the points too.
    Function,
}

impl InputLevel {
    fn of(report: &Report) -> Self {
        match (report.scheme.needs, report.derivatives) {
            (Needs::Function, _) => Self::Function,
            (needs, Some(Derivatives::Exact)) => Self::Exact(needs),
            (_, Some(Derivatives::Given)) if !report.has_second_derivatives_given => {
                Self::Given(Needs::Gradients)
            }
            (Needs::Gradients, Some(Derivatives::Given)) => Self::Given(Needs::Gradients),
            // No table has columns for higher orders.
            (_, Some(Derivatives::Given)) => Self::Given(Needs::Hessians),
            _ => Self::Values,
        }
    }

    fn phrase(self) -> String {
        let orders = |needs| match needs {
            Needs::FourthOrder => "derivatives to order 4",
            Needs::Hessians => "derivatives to order 2",
            _ => "gradients",
        };
        match self {
            Self::Values => "only the values".to_owned(),
            Self::Given(needs) => format!("given {}", orders(needs)),
            Self::Exact(needs) => format!("exact {}", orders(needs)),
            Self::Function => "the function itself".to_owned(),
        }
    }

    /// Where a fit's derivatives came from, for its title. `None` if it reads none.
    pub(super) fn source_phrase(report: &Report, length: PhraseLength) -> Option<String> {
        Some(match (Self::of(report), report.derivatives) {
            (Self::Values, None) => return None,
            (Self::Values, Some(Derivatives::Network)) => "network derivatives".to_owned(),
            (Self::Values, Some(_)) if length == PhraseLength::Brief => {
                "estimated derivatives".to_owned()
            }
            (Self::Values, Some(estimate)) => format!("estimated derivatives ({estimate})"),
            (Self::Function, _) => "reads the function itself".to_owned(),
            (knowledge, _) => knowledge.phrase(),
        })
    }
}

/// Panes that were told more than others.
pub struct Inequality {
    pub note: Note,
    /// The scene's panes with every scheme that can be held to the values so held, if any can.
    pub levelled: Option<Vec<Pane>>,
}

impl Built {
    pub fn inequality(&self) -> Option<Inequality> {
        let mut told: Vec<(&str, InputLevel)> = Vec::new();
        let mut levelled = self.scene.panes.clone();
        for (pane, built) in levelled.iter_mut().zip(&self.panes) {
            if pane.relief == Relief::Function {
                continue;
            }
            let models = std::iter::once(&built.model).chain(&built.against);
            for (fit, model) in pane.fits_mut().zip(models) {
                let report = model.report();
                // Nothing is known of what fixed patches were made from.
                if report.fit.fixed_patches().is_some() {
                    continue;
                }
                let knowledge = InputLevel::of(report);
                if matches!(knowledge, InputLevel::Given(_) | InputLevel::Exact(_)) {
                    fit.derivatives = Some(report.scheme.estimate);
                }
                if told.iter().all(|&(_, known)| known != knowledge) {
                    told.push((report.scheme.title, knowledge));
                }
            }
        }
        if told.len() < 2 {
            return None;
        }
        let clause =
            |(name, knowledge): (&str, InputLevel)| format!("{name} knows {}", knowledge.phrase());
        let clauses: Vec<_> = told.into_iter().map(clause).collect();
        Some(Inequality {
            note: Note::info(format!("unequal information: {}", clauses.join(", "))),
            levelled: Some(levelled).filter(|panes| *panes != self.scene.panes),
        })
    }
}
