//! The worker that optimises and simulates.

fn main() {
    omnistock::web::serve_engine();
}
