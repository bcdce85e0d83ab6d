//! From the flags of `demand`, `category` and `replay` to a pipeline's request.

use std::path::Path;

use crate::{
    category::{Assumptions, Goal, Note, Request, Scope, Settings},
    cli::{
        arguments::{self, History},
        files::{self, TableReport},
    },
    error::Result,
    import::{CategoryFiles, Choices, FileKind, upload::Upload},
    scenario::limits,
    wording::FrontEnd,
};

/// The request, and how each of its files was read.
pub(in crate::cli) struct Given<'a> {
    pub request: Request,
    pub reports: Reports<'a>,
}

/// In the order of [`FileKind`].
pub(in crate::cli) struct Reports<'a>(Vec<TableReport<'a>>);

struct NamedFile<'a> {
    kind: FileKind,
    path: &'a Path,
    column_flag: &'static str,
    choices: Choices,
}

impl Reports<'_> {
    /// Prints them on standard error, with these notes among those of the sales. Gives all notes.
    pub fn print(mut self, of_sales: &[Note]) -> Vec<String> {
        self.0[FileKind::Sales as usize]
            .notes
            .extend(FrontEnd::CommandLine.words(of_sales));
        self.0.iter().for_each(TableReport::print);
        self.0.into_iter().flat_map(|report| report.notes).collect()
    }
}

impl History {
    pub(in crate::cli) fn read(&self) -> Result<Given<'_>> {
        self.read_with(
            Vec::new(),
            self.overrule(Assumptions::default()),
            Goal::Demand,
        )
    }

    fn read_with<'a>(
        &'a self,
        others: Vec<NamedFile<'a>>,
        assumptions: Assumptions,
        goal: Goal,
    ) -> Result<Given<'a>> {
        let named = Vec::from_iter([self.sales_file()].into_iter().chain(others));
        let mut tables = CategoryFiles::default();
        tables.set_web_shop(self.online.clone());
        for NamedFile {
            kind,
            path,
            choices,
            ..
        } in &named
        {
            let upload = Upload::new(path.to_string_lossy(), files::read_table_bytes(path)?);
            tables.give(
                *kind,
                Upload {
                    choices: choices.clone(),
                    ..upload
                },
            );
        }
        tables.read_awaited();
        let report = |file: &NamedFile<'a>| {
            let reading = tables[file.kind].reading.as_ref()?;
            Some(TableReport::of(
                file.path,
                file.column_flag,
                &reading.preview,
                reading.refusal.clone(),
            ))
        };
        let reports = Reports(named.iter().filter_map(report).collect::<Result<_>>()?);
        let is_replay = matches!(goal, Goal::Replay(_));
        let request = Request {
            sales: tables.sales.expect("sales that are not refused are read"),
            scope: self.scope(),
            products: tables.products.unwrap_or_default(),
            rules: tables.rules,
            assumptions,
            settings: if is_replay {
                Settings::REPLAY_COMMAND
            } else {
                Settings::COMMAND_LINE
            },
            goal,
        };
        Ok(Given { request, reports })
    }

    fn sales_file(&self) -> NamedFile<'_> {
        let mut choices = Choices {
            dates: self.dates,
            period: self.period,
            blanks: self.blanks,
            sign: self.sign,
            ..self.reading.choices()
        };
        choices
            .filters
            .extend([self.sale.as_slice(), &self.returns].concat());
        NamedFile {
            kind: FileKind::Sales,
            path: &self.sales,
            column_flag: "--column",
            choices,
        }
    }

    fn scope(&self) -> Scope {
        Scope {
            online: self.online.clone(),
            from: self.from.clone(),
            to: self.to.clone(),
            drops_stopped: self.drop_stopped,
            ..Scope::default()
        }
    }

    /// A flag outranks the assumptions.
    fn overrule(&self, assumptions: Assumptions) -> Assumptions {
        Assumptions {
            forecast: self.forecast.or(assumptions.forecast),
            horizon: self.horizon.or(assumptions.horizon),
            ..assumptions
        }
    }
}

impl arguments::Category {
    pub(in crate::cli) fn read(&self, goal: Goal) -> Result<Given<'_>> {
        let others = [self.products_file()].into_iter().chain(self.rules_file());
        self.history
            .read_with(others.collect(), self.read_assumptions()?, goal)
    }

    fn read_assumptions(&self) -> Result<Assumptions> {
        let mut assumptions = match &self.assumptions {
            Some(path) => {
                let bytes = files::read(path, limits::SCENARIO_FILE_BYTES)?;
                Assumptions::from_file(&bytes).map_err(|error| files::in_file(path, error))?
            }
            None => Assumptions::default(),
        };
        assumptions.stock_unsold &= !self.only_where_sold;
        assumptions.method = self.method.or(assumptions.method);
        assumptions.check_as_file()?;
        Ok(self.history.overrule(assumptions))
    }

    fn products_file(&self) -> NamedFile<'_> {
        let choices = Choices {
            columns: self.list_column.clone(),
            sheet: self.list_sheet.clone(),
            header_row: self.list_header_row,
            filters: [self.list_only.as_slice(), &self.list_skip].concat(),
            ..self.history.reading.choices()
        };
        NamedFile {
            kind: FileKind::Products,
            path: &self.products,
            column_flag: "--list-column",
            choices,
        }
    }

    fn rules_file(&self) -> Option<NamedFile<'_>> {
        let choices = Choices {
            columns: self.rules_column.clone(),
            sheet: self.rules_sheet.clone(),
            header_row: self.rules_header_row,
            filters: [self.rules_only.as_slice(), &self.rules_skip].concat(),
            trigger: self.reorder,
            trigger_advice: Some("If yours does, say so with --reorder at.".into()),
            warehouse: self.erp.warehouse.clone(),
            ..self.history.reading.choices()
        };
        Some(NamedFile {
            kind: FileKind::Rules,
            path: self.rules.as_deref()?,
            column_flag: "--rules-column",
            choices,
        })
    }
}
