//! The worker that reads and writes spreadsheets. The page loads it when it is first needed.

fn main() {
    omnistock::web::serve_tables();
}
