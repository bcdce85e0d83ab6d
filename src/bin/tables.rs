//! The worker that reads and writes spreadsheets. The page loads it when it is first needed.

fn main() {
    #[cfg(target_arch = "wasm32")]
    omnistock::web::serve_tables();
}
