//! Spreading a list of jobs over threads.

use crate::sorting::sort_by_key;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

/// The result of each job, in the order of the jobs. Each thread has a state of its own, which
/// need not be `Send`. The calling thread hears of each job as it ends.
pub(super) fn map<Job: Sync, State: Default, Outcome: Send>(
    jobs: &[Job],
    threads: usize,
    work: impl Fn(&mut State, &Job) -> Outcome + Sync,
    mut ended: impl FnMut(&Job),
) -> Vec<Outcome> {
    let next = AtomicUsize::new(0);
    let take_jobs = |deliver: &mut dyn FnMut((usize, Outcome))| {
        let mut state = State::default();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(index) else { break };
            deliver((index, work(&mut state, job)));
        }
    };
    let mut outcomes = Vec::with_capacity(jobs.len());
    let mut receive = |outcome: (usize, Outcome)| {
        ended(&jobs[outcome.0]);
        outcomes.push(outcome);
    };
    if threads.min(jobs.len()) > 1 {
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for _ in 0..threads.min(jobs.len()) {
                let (sender, take_jobs) = (sender.clone(), &take_jobs);
                let send_all = move || take_jobs(&mut |outcome| drop(sender.send(outcome)));
                if std::thread::Builder::new().spawn_scoped(scope, send_all).is_err() {
                    break;
                }
            }
            drop(sender);
            for outcome in receiver {
                receive(outcome);
            }
        });
    }
    // These are all the jobs if there is to be one thread, or if the system gives no more.
    take_jobs(&mut receive);
    sort_by_key(&mut outcomes, |(index, _)| *index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}
