//! Standard error: notes, and the progress of long work.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Work that ends sooner than this shows no progress.
const TICK: Duration = Duration::from_millis(250);

/// A closed or full standard error must not cost the result, so its errors are ignored.
fn write(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

pub fn complain(message: impl std::fmt::Display) {
    write(&format!("fabriq: {message}\n"));
}

pub fn note(note: &str) {
    write(&format!("note: {}\n", note.replace(char::is_control, " ")));
}

/// Runs `work`, which is given a function to say how far it is. If standard error is a terminal,
/// one line there shows the latest of that, and is erased at the end.
pub fn with_progress<T>(doing: &str, work: impl FnOnce(&dyn Fn(String)) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&drop);
    }
    let latest = &Mutex::new(doing.to_owned());
    std::thread::scope(|scope| {
        let (running, ended) = mpsc::channel::<()>();
        // A thread of its own keeps the clock going through one long step.
        scope.spawn(move || {
            let (start, mut width) = (Instant::now(), 0);
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let Ok(state) = latest.lock().map(|state| state.clone()) else { break };
                let line = format!("{state} ({} s, Ctrl-C stops)", start.elapsed().as_secs());
                width = line.len().max(width);
                write(&format!("\r{line:width$}"));
            }
            if width > 0 {
                write(&format!("\r{:width$}\r", ""));
            }
        });
        let result = work(&|state| {
            if let Ok(mut latest) = latest.lock() {
                *latest = state;
            }
        });
        drop(running);
        result
    })
}
