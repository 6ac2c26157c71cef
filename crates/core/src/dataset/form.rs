//! Subtracts the best-fit form from a data set.

use super::SurfaceDataset;
use crate::error::Setting;
use crate::math::span;
use crate::points::FittedForm;
use crate::points::function::LocalFunction;
use crate::{Note, Result};
use std::sync::Arc;

impl SurfaceDataset {
    /// The form is fitted to the user's points, and not to those that lines have added.
    pub(super) fn remove_form(&mut self) -> Result<()> {
        let Some(kind) = self.options.remove else {
            return Ok(());
        };
        let sites = &self.mesh.sites;
        let data = &mut self.samples;
        let measured = (0..sites.len()).filter(|&vertex| data.rows[vertex].is_some());
        let points: Vec<_> = measured
            .map(|vertex| sites[vertex].extend(data.values[vertex]))
            .collect();
        let form = FittedForm::new(kind, &points, &data.frame)
            .map_err(|cause| cause.see(Setting::Remove))?;
        let local = LocalFunction {
            function: form.function.clone(),
            frame: data.frame,
        };

        for (vertex, &site) in sites.iter().enumerate() {
            let jet = local.jet(site);
            if !jet.is_finite() {
                let refusal = error!(
                    Data,
                    "the best-fit {kind} does not reach over all the points"
                );
                return Err(refusal.see(Setting::Remove));
            }
            data.values[vertex] -= jet.value;
            subtract(data.gradients.get_mut(vertex), &jet.gradient);
            subtract(data.hessians.get_mut(vertex), &jet.hessian);
        }
        if let Some(LocalFunction { function, .. }) = &mut data.function {
            *function = function.minus(&form.function)?;
        }
        data.range = span(data.values.iter().copied());
        let note = format!("removed the best-fit {kind}: {}", form.description);
        data.notes.push(Note::info(note));
        data.form = Some(Arc::new(form));
        Ok(())
    }
}

/// From the derivatives of a vertex, if it was given any.
fn subtract(given: Option<&mut Option<[f64; 3]>>, of_form: &[f64]) {
    for (own, part) in given.into_iter().flatten().flatten().zip(of_form) {
        *own -= part;
    }
}

#[cfg(test)]
mod tests {
    use crate::points::FormKind;
    use crate::testing::{assert_near, assert_refused, fit, sampled, scattered, with_function};
    use crate::{Fit, Options, Points, Quantity, Surface};

    fn removing(kind: FormKind) -> Options {
        Options {
            remove: Some(kind),
            ..Options::default()
        }
    }

    #[test]
    fn each_form_takes_out_its_own_shape_and_no_more_far_from_the_origin() {
        let shapes = [
            (FormKind::Plane, "300 + 2*x - y", "300 + x*x"),
            (FormKind::Quadric, "300 + x*x - 3*x*y + y", "300 + x^3"),
            (
                FormKind::Sphere,
                "300 - sqrt(4 - (x - 0.2)^2 - (y + 0.3)^2)",
                "300 + x*x - y*y",
            ),
        ];
        for (kind, own, other) in shapes {
            let remainder = |shape| {
                let mut points = sampled(&scattered(80, 1), shape);
                points.sites.iter_mut().for_each(|site| site[0] -= 4096.0);
                fit(&points, &removing(kind), "linear").data.range[1]
            };
            assert_near(remainder(own), 0.0, 1e-10);
            assert!(remainder(other) > 0.01, "{kind}");
        }
    }

    #[test]
    fn a_sphere_has_its_radius_in_the_unit_of_x() {
        let points = sampled(
            &scattered(80, 1),
            "1000*sqrt(9 - (x - 0.25)^2 - (y - 2)^2) + 50",
        );
        let options = Options {
            z_scale: Some(1e-3),
            ..removing(FormKind::Sphere)
        };
        let surface = fit(&points, &options, "linear");
        let form = surface.data.form.as_ref().unwrap();
        assert_eq!(form.description, "radius 3, centre (0.25, 2, 50)");
    }

    #[test]
    fn given_slopes_and_the_function_lose_the_form_too() {
        let points = sampled(&scattered(30, 1), "2*x - y");
        let gradients = vec![[2.0, -1.0]; points.len()];
        let points = points.with_gradients(gradients);
        let sample = fit(&points, &removing(FormKind::Plane), "clough-tocher").sample(0.4, 0.6);
        assert_near(sample.value(Quantity::Slope), 0.0, 1e-12);

        let whole = with_function("franke");
        let reduced = Options {
            remove: Some(FormKind::Quadric),
            ..whole.clone()
        };
        let [before, after] = [whole, reduced]
            .map(|options| fit(&scattered(30, 1), &options, "nonic").sample(0.4, 0.6));
        assert_near(
            after.value(Quantity::Error),
            before.value(Quantity::Error),
            1e-12,
        );
        assert!((after.value(Quantity::Z) - before.value(Quantity::Z)).abs() > 0.1);
    }

    #[test]
    fn a_form_that_the_points_do_not_determine_is_refused() {
        let points = Points::surface([[0., 0., 0.], [1., 0., 3.], [0., 1., 4.], [1., 1., 9.]]);
        let fitted = Surface::fit(&points, &removing(FormKind::Quadric), &Fit::default());
        assert_refused(fitted, "to determine a quadric");
    }
}
