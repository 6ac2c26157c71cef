//! Saves and opens a scene.

use super::Scene;
use crate::Result;
use tripatch_core::io::scene_file;

impl Scene {
    pub fn write(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        scene_file::write(self, out)
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let scene: Self = scene_file::read(bytes)?;
        scene.validate_whole().map_err(scene_file::damaged)?;
        Ok(scene)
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
