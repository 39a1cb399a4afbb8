//! Work that is written as one piece of code, but runs a step at a time.
//!
//! An `async` block is the language's way to keep a function's place between calls. Nothing here
//! waits for anything, so it needs no runtime.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// The share of the work that is done, which the work sets whenever it pauses.
#[derive(Clone, Default)]
pub(super) struct Pauses(Rc<Cell<f64>>);

impl Pauses {
    /// Ends the present step.
    pub(super) async fn pause_at(&self, share: f64) {
        self.0.set(share);
        let mut has_paused = false;
        let once = |_: &mut Context| {
            if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
        };
        std::future::poll_fn(once).await;
    }
}

pub(super) struct Stepwise<T> {
    work: Pin<Box<dyn Future<Output = T>>>,
    pauses: Pauses,
    result: Option<T>,
}

impl<T> Stepwise<T> {
    pub(super) fn new(work: impl AsyncFnOnce(Pauses) -> T + 'static) -> Self {
        let pauses = Pauses::default();
        let own = pauses.clone();
        Self { work: Box::pin(async move { work(own).await }), pauses, result: None }
    }

    /// Runs until the next pause, and gives the result once there is one.
    pub(super) fn advance(&mut self) -> Option<&T> {
        let mut context = Context::from_waker(Waker::noop());
        if self.result.is_none()
            && let Poll::Ready(result) = self.work.as_mut().poll(&mut context)
        {
            self.result = Some(result);
        }
        self.result.as_ref()
    }

    pub(super) fn progress(&self) -> f64 {
        if self.result.is_some() { 1.0 } else { self.pauses.0.get() }
    }
}
