use crate::support::*;

#[test]
fn a_file_standard_input_and_a_link_give_the_same_result() {
    let file = path("benches/scenarios/paper-best.json");
    let json = paper_case().to_string();
    let link = printed(&["link", &file], b"");
    assert!(link.starts_with("http://127.0.0.1:8080/#s="));
    let utf16: Vec<u8> = format!("\u{feff}{json}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let expected = printed_json(&["optimize", &file], b"");
    assert!(is_close(number(&expected["saving"]), 0.198, 1e-3));
    for (source, input) in [
        ("-", json.as_bytes()),
        ("-", &utf16),
        ("-", link.as_bytes()),
        (link.trim(), b""),
    ] {
        assert_eq!(printed_json(&["optimize", source], input), expected);
    }
}

#[test]
fn the_best_policy_evaluates_to_the_best_cost() {
    let mut json = paper_case();
    let best = printed_json(&["optimize", "-"], json.to_string().as_bytes())["best"].take();
    json["policy"] = best["policy"].clone();
    assert_eq!(
        printed_json(&["evaluate", "-"], json.to_string().as_bytes()),
        best
    );
}

#[test]
fn tables_are_readable_and_names_cannot_drive_the_terminal() {
    let mut json = paper_case();
    json["stores"][0]["name"] = "High\u{1b}[2Jstreet".into();
    assert_mentions(
        &printed(&["optimize", "-"], json.to_string().as_bytes()),
        &["422.18", "526.43", "19.8%", "High [2Jstreet"],
    );
}

#[test]
fn bad_input_exits_with_2_and_a_message() {
    assert_mentions(
        &refusal(&["evaluate", "-"], paper_case().to_string().as_bytes()),
        &["policy is missing"],
    );
    assert_mentions(
        &refusal(&["optimize", "no-such-file.json"], b""),
        &["no-such-file.json"],
    );
    assert_mentions(
        &refusal(&["link", "https://example.com/#s=abc"], b""),
        &["cut off"],
    );
    assert_mentions(
        &refusal(&["optimize", "-"], b"{\"name\": \"caf\xe9\"}"),
        &["UTF-8"],
    );
}
