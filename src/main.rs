fn main() -> std::process::ExitCode {
    tripatch::run()
}
