//! The page: components that render the state of `crate::calculator`, and the browser's services.

mod address;
mod app;
mod category;
mod charts;
mod dispatch;
mod file_menu;
mod files;
mod form;
mod format;
mod header;
mod import;
mod recent;
mod results;
mod saved;
mod share;
mod shortcuts;
mod widgets;
mod workers;

pub(super) use app::App;
use dispatch::Dispatch;
