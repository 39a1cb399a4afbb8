//! The M/G/m queue, by scaling the M/M/m wait.

/// The probability that an arrival finds all m servers busy, at offered load a < m.
///
/// C = mB / (m − a + aB), where B is Erlang's loss formula, from B₀ = 1 and
/// Bₖ = aBₖ₋₁ / (k + aBₖ₋₁). The recurrence stays within 0..1, unlike the sum of powers.
pub(crate) fn erlang_c(servers: u32, offered: f64) -> f64 {
    let loss = (1..=servers).fold(1.0, |loss, k| offered * loss / (f64::from(k) + offered * loss));
    let servers = f64::from(servers);
    servers * loss / (servers - offered + offered * loss)
}

/// The wait at a queue, as the chance of waiting at all and the mean wait of those who do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    pub(crate) probability: f64,
    pub(crate) when_waiting: f64,
}

impl Wait {
    /// W = C·h, with C = ErlangC(m, a) and h = x(1 + V/x²) / (2(m − a)), for service of mean x and
    /// variance V.
    ///
    /// One server gives the Pollaczek-Khinchine formula, and two give Hokstad's approximation
    /// (Greenberg and Guan 1997, eq 4 and 7).
    pub(crate) fn new(servers: u32, offered: f64, service: f64, variance: f64) -> Self {
        Self {
            probability: erlang_c(servers, offered),
            when_waiting: (service + variance / service) / (2.0 * (f64::from(servers) - offered)),
        }
    }

    pub(crate) fn mean(self) -> f64 {
        self.probability * self.when_waiting
    }

    /// C(2 − C)h², taking the wait of those who wait to be exponential.
    pub(crate) fn variance(self) -> f64 {
        self.probability * (2.0 - self.probability) * self.when_waiting.powi(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_server_is_pollaczek_khinchine() {
        let (rate, service, variance) = (0.04, 20.0, 90.0);
        let expected = rate * (service * service + variance) / (2.0 * (1.0 - rate * service));
        let wait = Wait::new(1, rate * service, service, variance).mean();
        assert!((wait / expected - 1.0).abs() < 1e-14);
    }

    #[test]
    fn two_servers_are_hokstad() {
        for rate in [0.001, 0.03, 0.099] {
            let (x, variance) = (20.0_f64, 16.0);
            let expected = rate * rate * x.powi(3) / (2.0 * (4.0 - rate * rate * x * x))
                * (1.0 + variance / (x * x));
            let wait = Wait::new(2, rate * x, x, variance).mean();
            assert!((wait / expected - 1.0).abs() < 1e-12, "{wait} against {expected}");
        }
    }

    #[test]
    fn erlang_c_matches_its_sum_at_three_servers() {
        // (2³/3!)·3 / (1 + 2 + 2 + (2³/3!)·3)
        assert!((erlang_c(3, 2.0) - 4.0 / 9.0).abs() < 1e-15);
    }
}
