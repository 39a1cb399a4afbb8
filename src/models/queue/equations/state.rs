//! The means of a steady state, with times in units of the service time.

pub(crate) struct State {
    /// Of an admitted job.
    pub(crate) wait: f64,
    pub(crate) blocking: f64,
    /// 1 − blocking, which is found apart since either may be tiny.
    pub(crate) admitted: f64,
    pub(crate) wait_probability: Option<f64>,
    pub(crate) empty_probability: Option<f64>,
}

impl State {
    pub(super) fn unbounded(wait: f64) -> Self {
        Self { wait, blocking: 0.0, admitted: 1.0, wait_probability: None, empty_probability: None }
    }

    /// From P(0)…P(K), which Poisson arrivals also see. By Little's law, the wait is
    /// Σ (n − m)·P(n) / (ρm(1 − P(K))), over n > m.
    pub(super) fn finite(distribution: &[f64], servers: u32, load: f64) -> Self {
        let (with_room, full) = distribution.split_at(distribution.len() - 1);
        let admitted = with_room.iter().sum::<f64>().min(1.0);
        let waiting = (0..).zip(&distribution[servers as usize..]);
        let waiting: f64 = waiting.map(|(jobs, probability)| f64::from(jobs) * probability).sum();
        let all_busy: f64 = with_room[servers as usize..].iter().sum();
        Self {
            wait: waiting / (load * f64::from(servers) * admitted),
            blocking: full[0],
            admitted,
            wait_probability: Some((all_busy / admitted).min(1.0)),
            empty_probability: Some(distribution[0].min(1.0)),
        }
    }

    pub(super) fn only_means(self) -> Self {
        Self { wait_probability: None, empty_probability: None, ..self }
    }
}
