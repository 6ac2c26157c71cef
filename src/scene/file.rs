//! Saves and opens a scene.

use super::{DataId, Scene};
use crate::{Fit, Options, Points, Result};
use tripatch_core::io::scene_file;

/// Before this version, `auto` answered breaklines with `linear`.
const FIRST_WITH_CREASES: u64 = 11;

/// Whether `auto` then took `linear` for this fit of this data, without cross-validation.
fn auto_took_linear(fit: &Fit, points: &Points, options: &Options) -> bool {
    let follows_function = options.function.is_some() && points.values.iter().all(Option::is_none);
    let has_derivatives = fit.derivatives.is_some()
        || follows_function
        || points.gradients.iter().any(Option::is_some);
    fit.is_auto() && fit.smoothing.is_none() && !has_derivatives && !options.breaklines.is_empty()
}

impl Scene {
    pub fn write(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        scene_file::write(self, out)
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let file = scene_file::read_with_version::<Self>(bytes)?;
        let mut scene = file.scene;
        scene.validate_whole().map_err(scene_file::damaged)?;
        if file.version < FIRST_WITH_CREASES {
            scene.replace_auto_with_linear();
        }
        Ok(scene)
    }

    /// So that an older scene shows the surface that it was saved with.
    fn replace_auto_with_linear(&mut self) {
        let migrate = |fit: &mut Fit, data: DataId| {
            let (points, options) = match data {
                Some(id) => (&self.datasets[id].points, &self.datasets[id].options),
                None => (&self.points, &self.options),
            };
            if auto_took_linear(fit, points, options) {
                *fit = fit.with_scheme_of(&Fit::known("linear"));
            }
        };
        for pane in &mut self.panes {
            migrate(&mut pane.fit, pane.data);
            if let Some(against) = &mut pane.against {
                migrate(against, pane.against_data);
            }
        }
    }

    /// All that [`Scene::read`] asks of a scene, its points included.
    pub fn validate_whole(&self) -> Result<()> {
        self.validate()?;
        for pinned in &self.datasets {
            pinned.points.validate()?;
        }
        self.points.validate()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Builder, Detail};
    use serde_json::Value;
    use tripatch_core::math::random::Random;
    use tripatch_core::progress::Progress;
    use tripatch_core::testing::damage;

    #[test]
    fn a_damaged_scene_is_built_or_refused() {
        let sound = include_str!("../../tests/data/version-1.tripatch");
        let sound: String = sound.split_whitespace().collect();
        let detail = Detail {
            budget: 200,
            is_draft: true,
            focus: None,
        };
        let build = |scene| Builder::default().build(&scene, detail, &Progress::default());
        let mut random = Random(21);
        let mut built = 0;
        for _ in 0..1000 {
            let mut bytes = sound.clone().into_bytes();
            damage(&mut bytes, &mut random);
            built += usize::from(Scene::read(&bytes).and_then(build).is_ok());
        }
        assert!((10..1000).contains(&built), "{built}");
    }

    #[test]
    fn auto_with_breaklines_stays_flat_in_an_older_scene() {
        let points = Points::surface([[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 2.0]]);
        let mut scene = Scene::new("ridge", points, Options::default());
        let scheme_in = |scene: &Scene, version: u64| {
            let file =
                serde_json::json!({"format": "tripatch", "version": version, "scene": scene});
            Scene::read(file.to_string().as_bytes()).unwrap().panes[0]
                .fit
                .name()
        };
        assert_eq!(scheme_in(&scene, 10), "auto");
        scene.options.breaklines = vec![crate::Polyline {
            corners: vec![[0.1, 0.1], [0.3, 0.4]],
            heights: Vec::new(),
        }];
        assert_eq!(
            [10, 11].map(|version| scheme_in(&scene, version)),
            ["linear", "auto"]
        );
    }

    /// Fails on any member, at any depth, that is null or empty.
    fn assert_all_set(value: &Value, name: &str) {
        match value {
            Value::Null => panic!("{name} is not set"),
            Value::Array(items) => {
                assert!(!items.is_empty(), "{name} is empty");
                items.iter().for_each(|item| assert_all_set(item, name));
            }
            Value::Object(members) => {
                assert!(!members.is_empty(), "{name} is empty");
                members
                    .iter()
                    .for_each(|(name, member)| assert_all_set(member, name));
            }
            _ => {}
        }
    }

    /// Each file was written by the release that brought its version in, and must never change.
    #[test]
    fn a_scene_of_each_version_with_every_member_set_opens_whole() {
        let files: [&[u8]; scene_file::VERSION as usize] = [
            include_bytes!("../../tests/data/version-1-every-member.tripatch"),
            include_bytes!("../../tests/data/version-2-every-member.tripatch"),
            include_bytes!("../../tests/data/version-3-every-member.tripatch"),
            include_bytes!("../../tests/data/version-4-every-member.tripatch"),
            include_bytes!("../../tests/data/version-5-every-member.tripatch"),
            include_bytes!("../../tests/data/version-6-every-member.tripatch"),
            include_bytes!("../../tests/data/version-7-every-member.tripatch"),
            include_bytes!("../../tests/data/version-8-every-member.tripatch"),
            include_bytes!("../../tests/data/version-9-every-member.tripatch"),
            include_bytes!("../../tests/data/version-10-every-member.tripatch"),
            include_bytes!("../../tests/data/version-11-every-member.tripatch"),
        ];
        for (version, released) in (1..).zip(files) {
            let mut rewritten = Vec::new();
            Scene::read(released)
                .unwrap()
                .write(&mut rewritten)
                .unwrap();

            let [released, rewritten] =
                [released, &rewritten].map(|bytes| serde_json::from_slice::<Value>(bytes).unwrap());
            assert_all_set(&released, "the file");
            assert_eq!(released["version"], version);
            assert_eq!(released["scene"], rewritten["scene"]);
        }
    }
}
