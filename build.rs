//! Gives the program its icon, its name and its stack under Windows. Elsewhere it does nothing.

fn main() {
    println!("cargo::rerun-if-changed=assets/icon.ico");
    #[cfg(feature = "app")]
    if std::env::var_os("CARGO_CFG_WINDOWS").is_some() {
        windows::add_resources();
        windows::enlarge_stack();
    }
}

#[cfg(feature = "app")]
mod windows {
    /// That of Linux and macOS, on which the limits on recursion are set. Windows gives 1 MB.
    const STACK_BYTES: usize = 8 << 20;

    pub fn add_resources() {
        let mut resources = winresource::WindowsResource::new();
        // The task manager shows the description as the program's name.
        resources
            .set_icon("assets/icon.ico")
            .set("FileDescription", "tripatch");
        if let Err(cause) = resources.compile_for("tripatch") {
            println!("cargo::warning=the program will have no icon: {cause}");
        }
    }

    pub fn enlarge_stack() {
        let is_msvc = std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|tools| tools == "msvc");
        let flag = if is_msvc { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={flag}{STACK_BYTES}");
    }
}
