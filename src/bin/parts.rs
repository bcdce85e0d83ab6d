//! The parts of the page that load on first use.

fn main() {
    #[cfg(target_arch = "wasm32")]
    omnistock::web::offer_parts();
}
