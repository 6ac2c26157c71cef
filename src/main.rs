//! The program. All that it does is in the library, behind the feature `app`.

/// Each slider step frees and makes megabytes of vertices, which the system's allocator would fault
/// in anew.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    // Without this variable, graphics drivers that look for Wayland print "error:" lines though
    // nothing is wrong.
    if cfg!(target_os = "linux") && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        // SAFETY: no other thread exists yet.
        unsafe { std::env::set_var("XDG_RUNTIME_DIR", "/dev/null") };
    }
    tripatch::run()
}
