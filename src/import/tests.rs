//! The kind and place of the readers' errors. Their words are tested through the command line.

use super::{Choices, Column, Role, fallbacks::Fallbacks, products, sales, stores};
use crate::{
    error::{
        Error,
        ErrorKind::{self, *},
        Place,
    },
    scenario::{Period, Store, StoreField},
    sheets::write::{Format, write},
};

fn store_error(table: &str, choices: &Choices) -> Error {
    let given = StoreField::ALL.map(|field| (field != StoreField::Demand).then_some(1.0));
    let fallbacks = Fallbacks {
        given,
        ..Fallbacks::default()
    };
    let import = stores::read(table.as_bytes(), choices, Period::Week, &fallbacks);
    import.content.unwrap_err().error
}

#[track_caller]
fn assert_at(error: &Error, kind: ErrorKind, row: usize, column: usize) {
    assert_eq!(error.kind(), kind, "{error}");
    assert_eq!(
        error.place(),
        Some(&Place::Position { row, column }),
        "{error}"
    );
}

#[test]
fn a_fault_in_a_store_table_has_its_kind_and_cell() {
    let error = |table| store_error(table, &Choices::default());
    assert_at(&error("name,demand\nA,1\n\n\nB,n/a\n"), Invalid, 5, 2);
    assert_at(&error("sep=;\nname;demand\nA;-1\n"), Invalid, 3, 2);
    assert_at(&error("name,demand\nA,\n"), Missing, 2, 2);
    assert_at(&error("name;demand\nA;1,5\nB;2.5\n"), Invalid, 3, 2);
    assert_at(&error("name;demand\nA;2\nB;1.125\n"), Ambiguous, 3, 2);
    assert_at(&error("name,demand,Demand\nA,1,2\n"), Ambiguous, 1, 3);
    assert_at(&error("name,demand\nA,1\nB,0,,4\n"), Unreadable, 3, 4);
    assert_at(&error("name,demand\n\"A,a\",\"1\nB,2\n"), Unreadable, 2, 2);
}

#[test]
fn a_fault_in_a_sales_history_has_its_kind_and_cell() {
    let error = |table: &str| {
        let import = sales::read(table.as_bytes(), &Choices::default());
        import.content.unwrap_err().error
    };
    let lines = |rows: &str| error(&format!("sku,date,qty\n{rows}\n"));
    assert_at(&lines("A,2025-01-20,1\nA,2025-02-30,1"), Invalid, 3, 2);
    assert_at(&lines("A,01/01/2025,1\nA,01/02/2025,1"), Ambiguous, 3, 2);
    assert_at(&lines("A,2025-01-20,$5"), Invalid, 2, 3);
    assert_at(&lines(",2025-01-20,1"), Missing, 2, 1);
    assert_at(&error("sku,W1,W2,W3\nA,1,2,x\n"), Invalid, 2, 4);
    assert_at(&error("sku,store,W1,W2\nA,N,1,2\nB,,1,2\n"), Missing, 3, 2);
}

#[test]
fn a_product_carries_the_kind_and_cell_of_its_fault() {
    let list = b"sku,price,cost\nA,ask,1\nB,9,\nC,9,4\nC,8,4\n";
    let products = products::read(list, &Choices::default()).content.unwrap();
    let error = |at: usize| products[at].terms.as_ref().unwrap_err();
    assert_at(&error(0).clone().into_error(), Invalid, 2, 2);
    assert_at(&error(1).clone().into_error(), Missing, 3, 3);
    assert_at(&error(2).clone().into_error(), Invalid, 5, 1);
}

#[test]
fn a_fault_of_the_whole_table_has_a_kind_and_no_place() {
    let check = |table, choices: &Choices, kind| {
        let error = store_error(table, choices);
        assert_eq!((error.kind(), error.place()), (kind, None), "{error}");
    };
    let mut choices = Choices::default();
    check("", &choices, Unreadable);
    check("%PDF-1.7", &choices, Unreadable);
    check("name,demand\n", &choices, Missing);
    check("name,colour\nA,red\n", &choices, Missing);
    choices.columns = vec![(Role::StoreName, Column::Named("shop".into()))];
    check("name,demand\nA,1\n", &choices, Missing);
    choices.encoding = Some("morse".into());
    check("name,demand\nA,1\n", &choices, Invalid);
}

#[test]
fn a_name_too_long_for_a_cell_is_past_a_limit() {
    let stores = [Store {
        name: "a".repeat(40_000),
        ..Store::default()
    }];
    let error = write(Format::Xlsx, vec![stores::sheet(&stores)]).unwrap_err();
    assert_eq!(error.kind(), PastLimit);
}
