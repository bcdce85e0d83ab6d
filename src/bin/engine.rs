//! The worker that optimises and simulates.

fn main() {
    #[cfg(target_arch = "wasm32")]
    omnistock::web::serve_engine();
}
