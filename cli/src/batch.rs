//! Many files at once: on all cores, with their results in order, and with progress on a terminal.

use std::io::{self, IsTerminal, Write};
use std::num::NonZero;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::console::{Console, Outcome};

/// The results that a thread may have ready. It bounds the memory that a slow reader causes.
const BACKLOG: usize = 32;
/// A run that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(300);
const REDRAW: Duration = Duration::from_millis(100);

/// Calls `work` on each item in parallel, and `deliver` on each result in the order of the items.
pub fn in_order<Item: Sync, Product: Send>(
    items: &[Item],
    console: &mut Console,
    work: impl Fn(&Item) -> Product + Sync,
    mut deliver: impl FnMut(Product, &mut Progress, &mut Console) -> Outcome,
) -> Outcome {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let (threads, work) = (cores.min(items.len()), &work);
    let mut progress = Progress {
        next_drawing: io::stderr().is_terminal().then(|| Instant::now() + QUIET),
        shown: 0,
    };
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = mpsc::sync_channel(BACKLOG);
            let mut own = items.iter().skip(first).step_by(threads);
            let send_all = move || own.try_for_each(|item| sender.send(work(item))).is_ok();
            // If there is no thread to be had, the receiver finds its channel closed.
            drop(thread::Builder::new().spawn_scoped(scope, send_all));
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        for (done, item) in items.iter().enumerate() {
            let product = loop {
                progress.draw(done, items.len(), console)?;
                match receivers[done % threads].recv_timeout(REDRAW) {
                    Ok(product) => break product,
                    Err(RecvTimeoutError::Disconnected) => break work(item),
                    Err(RecvTimeoutError::Timeout) => {}
                }
            };
            deliver(product, &mut progress, console)?;
        }
        Ok(())
    })
}

/// A line on standard error that counts the files.
pub struct Progress {
    /// `None` unless that is a terminal.
    next_drawing: Option<Instant>,
    /// The width of the line that is on the screen.
    shown: usize,
}

impl Progress {
    fn draw(&mut self, done: usize, total: usize, console: &mut Console) -> io::Result<()> {
        if self.next_drawing.is_some_and(|next| next <= Instant::now()) {
            console.out.flush()?;
            let line = format!("Parsed {done} of {total} files");
            (self.next_drawing, self.shown) = (Some(Instant::now() + REDRAW), line.len());
            // There is nowhere to report that it cannot be shown.
            let _ = write!(io::stderr(), "\r{line}");
        }
        Ok(())
    }

    /// Makes way for other output.
    pub fn clear(&mut self) {
        if self.shown > 0 {
            let blank = " ".repeat(std::mem::take(&mut self.shown));
            let _ = write!(io::stderr(), "\r{blank}\r");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
