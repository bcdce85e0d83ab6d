mod forecast;
mod kept;
mod replay;
mod rules;
mod simulation;
mod summary;

use super::{
    CategoryAction::{self, *},
    CategoryState, Sample, ScopeChange,
    assumptions::{Assume, shown},
    ranking::{Column, Order},
    run::Run,
};
use crate::{
    calculator::job::{Answer, Job},
    category::{
        Assumption, Assumptions, BatchAnswer, Forecast, Pass, PerProduct, Planned, PlannedProduct,
        Scope, Settings, Step, plan, sample::WEB_SHOP,
    },
    error::Error,
    import::{
        self, DateOrder,
        FileKind::{self, Products, Rules, Sales},
        Filter, ReadFile, Role, Treatment,
        upload::{ReadingChange, Upload, column_at},
    },
    shared::Shared,
};

const BATCH_PRODUCTS: usize = Settings::PAGE.batch_products;
/// Two full batches and a short one.
const PRODUCTS: usize = 2 * BATCH_PRODUCTS + 3;

fn sales() -> Upload {
    let rows = (0..PRODUCTS).map(|code| format!("P{code:02},3,{}\n", code % 5));
    Upload::new("sales", format!("sku,W1,W2\n{}", String::from_iter(rows)))
}

/// Long enough for a replay.
fn long_sales() -> Upload {
    let rows = (0..PRODUCTS).map(|code| format!("P{code:02},3,1,2,3,1,2,3,{}\n", code % 5));
    Upload::new(
        "sales",
        format!("sku,W1,W2,W3,W4,W5,W6,W7,W8\n{}", String::from_iter(rows)),
    )
}

fn products() -> Upload {
    let kind = |code: usize| ["Sofas", "Beds"][code % 2];
    let rows = (0..PRODUCTS).map(|code| format!("P{code:02},{},{},400\n", kind(code), 900 + code));
    Upload::new(
        "products",
        format!("sku,category,price,cost\n{}", String::from_iter(rows)),
    )
}

/// What a worker would answer to the reading that is awaited.
fn read(state: &CategoryState, kind: FileKind) -> Box<Answer<ReadFile>> {
    let job = state.files.awaited(kind).unwrap();
    let output = job.clone().run(&mut |_| {});
    Box::new(Answer { job, output })
}

fn read_file(state: &mut CategoryState, kind: FileKind) {
    state.apply(FileRead(read(state, kind)));
    forecast(state);
}

/// Answers the pipeline's first step, if that is awaited.
fn forecast(state: &mut CategoryState) {
    if state.step() == Some(Step::Forecast) {
        finish(state, &[0]);
    }
}

fn upload(state: &CategoryState, kind: FileKind) -> &Upload {
    state.files[kind].upload.as_ref().unwrap()
}

fn awaited(state: &CategoryState) -> Option<&Shared<Pass>> {
    state.pipeline.as_ref()?.awaited()
}

fn answer(pass: &Shared<Pass>, batch: usize) -> BatchAnswer {
    BatchAnswer {
        pass: pass.clone(),
        batch,
        outcome: pass.task(batch).run(),
    }
}

fn plan_alone(planned: &Planned, entry: usize) -> PerProduct<PlannedProduct> {
    plan(
        &planned.category.scenario(entry)?,
        planned.category.method(),
    )
}

fn plan_batch(state: &CategoryState, batch: usize) -> BatchAnswer {
    answer(awaited(state).unwrap(), batch)
}

fn give_sales(state: &mut CategoryState, upload: Upload) {
    state.apply(Give(Sales, upload));
    read_file(state, Sales);
}

fn running() -> CategoryState {
    let mut state = CategoryState::default();
    give_sales(&mut state, sales());
    state.apply(Give(Products, products()));
    assert!(matches!(state.run(), Run::Waiting));
    read_file(&mut state, Products);
    state
}

fn finish(state: &mut CategoryState, batches: &[usize]) {
    for &batch in batches {
        state.apply(BatchDone(plan_batch(state, batch)));
    }
}

fn done() -> CategoryState {
    let mut state = running();
    finish(&mut state, &[0, 1, 2]);
    state
}

/// The sample, with its files read.
fn sample() -> CategoryState {
    let mut state = CategoryState::default();
    state.apply(TrySample);
    state.apply(SampleMade(state.awaited_sample().unwrap().run(&mut |_| {})));
    read_file(&mut state, Sales);
    read_file(&mut state, Products);
    read_file(&mut state, Rules);
    state
}

fn products_done(state: &CategoryState) -> Option<usize> {
    match state.run() {
        Run::Running { done, .. } => Some(done),
        _ => None,
    }
}

fn result(state: &CategoryState) -> (Shared<Planned>, Order) {
    (state.planned().unwrap().clone(), state.order)
}

fn store_holding(percent: f64) -> CategoryAction {
    CategoryAction::Assume(Assume::Number(&Assumption::ALL[0], percent))
}

#[test]
fn batches_may_come_back_in_any_order_and_twice() {
    let mut state = running();
    finish(&mut state, &[2, 0, 2]);
    assert_eq!(products_done(&state), Some(BATCH_PRODUCTS + 3));
    finish(&mut state, &[1]);
    let (planned, _) = result(&state);
    assert_eq!(planned.outcomes.len(), PRODUCTS);
    for (entry, outcome) in planned.outcomes.iter().enumerate() {
        assert_eq!(*outcome, plan_alone(&planned, entry));
    }
}

#[test]
fn a_failed_batch_stops_only_its_own_products() {
    let mut state = running();
    let failed = BatchAnswer {
        outcome: Err(Error::invalid("It crashed.")),
        ..plan_batch(&state, 2)
    };
    state.apply(BatchDone(failed));
    finish(&mut state, &[0, 1]);
    let (planned, order) = result(&state);
    assert_eq!(planned.rows(order).len(), PRODUCTS - 3);
    assert_eq!(
        planned.outcomes[PRODUCTS - 1],
        Err(Error::invalid("It crashed.").into())
    );
}

#[test]
fn a_cancelled_run_takes_no_answers_and_starts_again_from_nothing() {
    let mut state = running();
    finish(&mut state, &[0]);
    let [late, later] = [1, 2].map(|batch| plan_batch(&state, batch));
    state.apply(Cancel);
    state.apply(BatchDone(late));
    assert!(matches!(state.run(), Run::Cancelled) && awaited(&state).is_none());
    state.apply(Plan);
    state.apply(BatchDone(later));
    assert_eq!(products_done(&state), Some(0));
}

#[test]
fn a_changed_assumption_starts_a_new_run_whatever_became_of_the_last() {
    let mut cancelled = running();
    cancelled.apply(Cancel);
    let late = || BatchDone(plan_batch(&running(), 0));
    for mut state in [running(), cancelled, done()] {
        state.apply(store_holding(80.0));
        state.apply(late());
        assert_eq!(products_done(&state), Some(0));
        finish(&mut state, &[0, 1, 2]);
        assert_eq!(
            result(&state).0.category.assumptions.store_holding_rate,
            0.8
        );
    }
}

#[test]
fn an_answer_for_old_assumptions_is_dropped() {
    let mut state = running();
    let late = plan_batch(&state, 0);
    state.apply(store_holding(80.0));
    state.apply(BatchDone(late));
    assert_eq!(products_done(&state), Some(0));
}

#[test]
fn what_changes_no_input_keeps_the_results() {
    let mut state = done();
    let (before, _) = result(&state);
    state.apply(store_holding(shown(
        &Assumption::ALL[0],
        &state.assumptions,
    )));
    state.apply(OpenAssumptions(Err("It is no JSON.".into())));
    assert!(state.assumptions_file_problem.is_some());
    state.apply(OpenAssumptions(Ok(Assumptions::default())));
    assert!(state.assumptions_file_problem.is_none());
    state.apply(ShowRatesOf(3));
    state.apply(Cancel);
    state.apply(Plan);
    assert!(result(&state).0 == before);
}

#[test]
fn invalid_assumptions_leave_no_results_until_they_are_mended() {
    let mut state = done();
    state.apply(store_holding(0.0));
    assert!(matches!(state.run(), Run::Waiting));
    state.apply(CategoryAction::Assume(Assume::Defaults));
    assert_eq!(products_done(&state), Some(0));
}

#[test]
fn an_edit_of_a_point_that_is_gone_changes_nothing() {
    let mut state = CategoryState::default();
    let point = state.assumptions.acceptance.len();
    let changes = [
        Assume::AddPoint,
        Assume::RemovePoint(point),
        Assume::RemovePoint(point),
        Assume::PointShare { point, share: 0.9 },
        Assume::PointDiscount {
            point,
            discount: 0.9,
        },
    ];
    for change in changes {
        state.apply(CategoryAction::Assume(change));
    }
    assert_eq!(state.assumptions, Assumptions::default());
}

#[test]
fn a_file_replaces_the_results_only_once_it_is_read_well() {
    let mut state = done();
    let (before, _) = result(&state);
    give_sales(&mut state, Upload::new("broken", "date,quantity\nsoon,1\n"));
    assert!(
        state.files[Sales]
            .reading
            .as_ref()
            .unwrap()
            .refusal
            .is_some()
    );
    state.apply(Give(Sales, sales()));
    assert!(result(&state).0 == before);
    read_file(&mut state, Sales);
    assert_eq!(products_done(&state), Some(0));
}

/// Answers every reading that is awaited, and counts those of the sales.
fn settle(state: &mut CategoryState) -> usize {
    let mut readings = 0;
    loop {
        if state.files.awaited(Sales).is_some() {
            readings += 1;
            assert!(readings < 5, "the files are read without end");
            read_file(state, Sales);
        } else if state.files.awaited(Products).is_some() {
            read_file(state, Products);
        } else {
            return readings;
        }
    }
}

#[test]
fn a_failed_import_outdates_the_results_until_it_is_mended() {
    let broken = || Upload::new("broken", "date,quantity\nsoon,1\n");
    for failure in [
        Give(Sales, broken()),
        Give(Products, broken()),
        NotOpened(Sales),
        NotOpened(Products),
    ] {
        let mut state = done();
        assert!(!state.is_outdated());
        let (before, _) = result(&state);
        state.apply(failure);
        assert!(state.is_outdated());
        settle(&mut state);
        assert!(state.is_outdated() && result(&state).0 == before);
        assert!(state.files[Sales].has_failed() != state.files[Products].has_failed());
        state.apply(Give(Sales, sales()));
        state.apply(Give(Products, products()));
        settle(&mut state);
        assert!(!state.is_outdated());
    }
}

#[test]
fn the_sales_are_read_again_only_if_few_products_match() {
    let others = Upload::new("products", "sku,price,cost\nX1,900,400\nX2,900,400\n");
    for (list, readings) in [(products(), 1), (others, 2)] {
        let mut state = CategoryState::default();
        state.apply(Give(Products, list));
        settle(&mut state);
        state.apply(Give(Sales, sales()));
        assert_eq!(settle(&mut state), readings);
        let sold = &state.files[Sales].present().unwrap().preview.codes;
        assert!(!sold.is_empty());
        assert_eq!(&upload(&state, Products).choices.other_codes, sold);
    }
}

#[test]
fn a_choice_resets_no_other() {
    let headers = ["sku", "W1", "w1"].map(String::from);
    let give = |role, at| ReadingChange::Column {
        column: column_at(&headers, at),
        old: None,
        new: Some(role),
    };
    let filter = |treatment| Filter {
        column: "sku".into(),
        value: "P01".into(),
        treatment,
    };
    let scope = Scope {
        drops_stopped: true,
        ..Scope::default()
    };
    let mut state = running();
    state.apply(Rescope(ScopeChange::DropsStopped(true)));
    let choices = [
        give(Role::Product, 0),
        give(Role::Store, 1),
        ReadingChange::Filter(filter(Treatment::Only)),
        ReadingChange::Filter(filter(Treatment::Skip)),
        ReadingChange::HeaderRow(Some(1)),
        ReadingChange::Sheet(Some("Other".into())),
    ];
    for choice in choices {
        state.apply(Choose(Sales, choice));
    }
    let expected = import::Choices {
        sheet: Some("Other".into()),
        header_row: Some(1),
        columns: vec![(Role::Product, import::Column::Named("sku".into()))],
        filters: vec![filter(Treatment::Skip)],
        ..import::Choices::default()
    };
    assert_eq!(
        (&upload(&state, Sales).choices, &state.scope),
        (&expected, &scope)
    );
}

#[test]
fn a_choice_that_fails_can_be_taken_back() {
    let mut state = done();
    state.apply(Choose(
        Sales,
        ReadingChange::Filter(Filter {
            column: "sku".into(),
            value: "none".into(),
            treatment: Treatment::Only,
        }),
    ));
    settle(&mut state);
    assert!(state.files[Sales].has_failed());
    state.apply(Choose(
        Sales,
        ReadingChange::ForgetFilter {
            column: "SKU".into(),
            value: "None".into(),
        },
    ));
    settle(&mut state);
    assert!(!state.is_outdated());
}

#[test]
fn the_reading_of_a_replaced_file_is_dropped() {
    let mut state = CategoryState::default();
    state.apply(Give(Sales, sales()));
    let late = read(&state, Sales);
    state.apply(Give(Sales, sales()));
    state.apply(FileRead(late));
    assert!(state.files[Sales].reading.as_ref().is_none() && state.files.awaited(Sales).is_some());
}

#[test]
fn a_workers_failure_stands_until_the_job_changes() {
    let mut state = CategoryState::default();
    state.apply(Give(Products, products()));
    let mut failed = read(&state, Products);
    failed.output = Err(Error::invalid("It crashed."));
    state.apply(FileRead(failed));
    assert!(
        state.files[Products].failure.as_ref().is_some() && state.files.awaited(Products).is_none()
    );
    state.apply(Give(Products, products()));
    assert!(
        state.files[Products].failure.as_ref().is_none() && state.files.awaited(Products).is_some()
    );
}

#[test]
fn a_choice_or_a_scope_gives_another_demand() {
    let mut state = CategoryState::default();
    give_sales(
        &mut state,
        Upload::new("sales", "date,quantity\n01/02/2025,1\n04/03/2025,1\n"),
    );
    assert!(state.demand().is_none());
    state.apply(Choose(Sales, ReadingChange::Dates(Some(DateOrder::Mdy))));
    read_file(&mut state, Sales);
    assert_eq!(
        state.demand().unwrap().range,
        crate::category::DateRange {
            from: "2025-01-02".into(),
            to: "2025-04-03".into()
        }
    );
    state.apply(Rescope(ScopeChange::From(Some("2025-02-01".into()))));
    forecast(&mut state);
    assert_eq!(
        state.demand().unwrap().range,
        crate::category::DateRange {
            from: "2025-02-01".into(),
            to: "2025-04-03".into()
        }
    );
}

#[test]
fn a_column_can_lose_its_role() {
    let mut state = running();
    assert_eq!(state.files.products.as_ref().unwrap()[0].category, "Sofas");
    state.apply(Choose(
        Products,
        ReadingChange::Column {
            column: import::Column::At(1),
            old: Some(Role::Category),
            new: None,
        },
    ));
    read_file(&mut state, Products);
    assert_eq!(state.files.products.as_ref().unwrap()[0].category, "");
}

#[test]
fn the_sample_gives_both_files_and_names_its_web_shop() {
    let mut state = CategoryState::default();
    state.apply(TrySample);
    state.apply(SampleMade(state.awaited_sample().unwrap().run(&mut |_| {})));
    assert!(state.sample == Sample::NotAwaited);
    assert_eq!(state.scope.online.as_deref(), Some(WEB_SHOP));
    read_file(&mut state, Sales);
    read_file(&mut state, Products);
    assert_eq!(products_done(&state), Some(0));
}

#[test]
fn the_ranking_sorts_either_way_and_ties_keep_the_lists_order() {
    let mut state = done();
    let mut first_two_by = |column| {
        state.apply(SortBy(column));
        let (planned, order) = result(&state);
        let rows = planned.rows(order);
        [rows[0].index, rows[1].index]
    };
    assert_eq!(first_two_by(Column::Product), [0, 1]);
    assert_eq!(first_two_by(Column::Product), [PRODUCTS - 1, PRODUCTS - 2]);
    assert_eq!(first_two_by(Column::Category), [1, 3]);
    assert_eq!(first_two_by(Column::Category), [0, 2]);
    state.apply(SortBy(Column::Cost));
    let (planned, order) = result(&state);
    assert!(
        planned
            .rows(order)
            .is_sorted_by(|a, b| a.plan.cost >= b.plan.cost)
    );
}

#[test]
fn the_leading_products_are_the_fewest_that_bring_four_fifths() {
    let (planned, _) = result(&done());
    let savings = planned.savings();
    let total: f64 = planned
        .outcomes
        .iter()
        .flatten()
        .map(|plan| plan.saving())
        .sum();
    assert!(total > 0.0 && (savings.total() / total - 1.0).abs() < 1e-12);
    let leading = savings.leading_products();
    assert!(savings.share_of_first(leading - 1) < 0.8 && savings.share_of_first(leading) >= 0.8);
}
