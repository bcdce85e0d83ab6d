//! The paper's experiments, printed as Markdown beside its published figures. Not part of the library's interface.

mod accuracy;
mod heuristic;
mod savings;
mod settings;

/// Every table of `docs/paper.md`.
pub fn report() -> String {
    [
        (
            "Table 1: the formulas against simulation",
            accuracy::table(),
        ),
        (
            "Table 2: the heuristic against enumeration",
            heuristic::table(),
        ),
        ("Table 3: what discounts save", savings::table()),
    ]
    .map(|(title, table)| format!("## {title}\n\n{table}\n"))
    .concat()
}

fn markdown(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: String = rows
        .into_iter()
        .map(|row| format!("| {} |\n", row.join(" | ")))
        .collect();
    format!(
        "| {} |\n|{}\n{rows}",
        header.join(" | "),
        "---|".repeat(header.len())
    )
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

fn percent(share: f64, decimals: usize) -> String {
    format!("{:.decimals$}%", 100.0 * share + 0.0)
}
