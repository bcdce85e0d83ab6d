//! The library and the command line, through their public interfaces. One program, so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod category;
mod cells;
mod cli;
mod columns;
mod dates;
mod demand;
mod erp;
mod forecast;
mod formats;
mod imports;
mod layers;
mod layouts;
mod library;
mod lines;
mod operations;
mod pivots;
mod properties;
#[path = "../support/random_networks.rs"]
mod random_networks;
mod reference;
mod released_api;
mod replay_command;
mod rules;
mod sensitivity;
mod simulation;
mod store_tables;
mod support;
