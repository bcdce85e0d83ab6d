//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    omnistock::web::show_page();
}
