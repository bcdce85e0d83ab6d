//! The paper's experiments, printed as Markdown beside its published figures. Not part of the library's interface.

mod accuracy;
mod heuristic;
mod savings;
mod settings;

/// Every table of `docs/paper.md`. It takes a few minutes.
///
/// ```no_run
/// let report = omnistock::paper::report();
/// assert!(report.contains("| largest saving | 19.8% | 19.80% | 19.80% |"));
/// ```
pub fn report() -> String {
    let section = |title: &str, table: String| format!("## {title}\n\n{table}\n");
    [
        section(
            "Table 1: the formulas against simulation",
            accuracy::table(),
        ),
        section(
            "Table 2: the heuristic against enumeration",
            heuristic::table(),
        ),
        section("Table 3: what discounts save", savings::table()),
    ]
    .concat()
}

/// A result of the paper's heuristic, and the same of our optimiser.
struct ByMethod<T> {
    heuristic: T,
    optimiser: T,
}

const BY_METHOD_HEADER: [&str; 4] = ["", "published", "its heuristic here", "our optimiser"];

impl<T> ByMethod<Vec<T>> {
    /// A row under [`BY_METHOD_HEADER`], with `figure` taken of each method's results.
    fn row(&self, name: &str, published: &str, figure: impl Fn(&[T]) -> String) -> Vec<String> {
        vec![
            name.into(),
            published.into(),
            figure(&self.heuristic),
            figure(&self.optimiser),
        ]
    }
}

fn markdown(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rule = "---|".repeat(header.len());
    let mut table = format!("| {} |\n|{rule}\n", header.join(" | "));
    for row in rows {
        table += &format!("| {} |\n", row.join(" | "));
    }
    table
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    sum / count
}

fn percent(share: f64, decimals: usize) -> String {
    // Adding 0 turns −0 into 0.
    format!("{:.decimals$}%", 100.0 * share + 0.0)
}
