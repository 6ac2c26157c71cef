//! The strips around the panes, and the banner over them.

mod banner;
pub mod blunders;
mod menus;
mod notices;
mod status;
mod toolbar;

pub use banner::Banner;
pub use menus::menus;
pub use notices::{NOTICE_HEIGHT, notices};
pub use status::{progress_bar, status};
pub use toolbar::toolbar;
