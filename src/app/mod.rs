pub enum Opening { Example, File(std::path::PathBuf), Scene(Box<crate::scene::Scene>) }
pub fn run(_: Opening) -> crate::Result<()> { Ok(()) }
