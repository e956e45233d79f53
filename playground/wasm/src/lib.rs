//! Passes requests and answers between the page's worker and the workbench, through one buffer.
//!
//! The worker calls `resize`, writes a request at `address`, calls `answer`, and reads at `address`.

use std::cell::RefCell;

use llano_cli::Playground;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
}

// `no_mangle` is safe here: nothing else in the module has these names.

#[unsafe(no_mangle)]
pub extern "C" fn llano_resize(length: usize) {
    BUFFER.set(vec![0; length]);
}

#[unsafe(no_mangle)]
pub extern "C" fn llano_address() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Replaces the request with its answer, and returns the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn llano_answer() -> usize {
    let answer = PLAYGROUND.with_borrow_mut(|playground| playground.answer(&BUFFER.take()));
    let length = answer.len();
    BUFFER.set(answer.into_bytes());
    length
}
