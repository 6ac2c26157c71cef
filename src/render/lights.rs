//! Where the lights of `shaders/lighting.wgsl` are, in the view's axes.

use crate::scene::{Camera, Light};
use glam::{DMat3, DQuat, DVec2, DVec3};

/// Into the studio's axes. It turns with the main light, by the least angle.
pub fn studio(light: Light) -> DMat3 {
    DMat3::from_quat(DQuat::from_rotation_arc(
        light.direction(),
        Light::USUAL.direction(),
    ))
}

/// On the screen, for stripes at this angle in degrees.
pub fn across_stripes(angle: f64) -> DVec2 {
    DVec2::from_angle(angle.to_radians()).perp()
}

/// Into the axes of the tube lights. They hang where a level mirror shows them, from any side.
pub fn tubes(camera: &Camera, angle: f64) -> DMat3 {
    let up = camera.rotation() * DVec3::Z;
    let towards = (-DVec3::Z).reflect(up);
    // The screen's x is level, and so square to that.
    let onwards = towards.cross(DVec3::X);
    let on_screen = across_stripes(angle);
    let across = DVec3::X * on_screen.x + onwards * on_screen.y;
    DMat3::from_cols(across, towards.cross(across), towards).transpose()
}
