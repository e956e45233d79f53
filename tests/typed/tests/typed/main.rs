//! Typed views, actions, reports and the tutorial.

mod actions;
mod fields;
mod generator;
mod hooks;
mod loaded;
mod looks;
mod owned;
mod printing;
mod reports;
mod shortcuts;
mod stale;
mod tiers;
mod tutorial;
mod views;
mod visitor;

/// What `llano generate --skeleton --short-actions` writes must compile.
#[allow(dead_code, reason = "its methods only panic")]
mod skeleton {
    include!("skeleton.in");
}
use llano_typed_tests::short;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}
