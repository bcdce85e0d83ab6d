//! The parts of the page that load on first use.

fn main() {
    omnistock::web::offer_parts();
}
