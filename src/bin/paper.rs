//! Prints the paper's tables, as `scripts/paper` asks.

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    print!("{}", omnistock::paper::report());
}
