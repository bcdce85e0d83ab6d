//! The page.

fn main() {
    omnistock::web::show_page();
}
