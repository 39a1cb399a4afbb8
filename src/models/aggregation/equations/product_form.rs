//! From the speeds of the banks to the network's throughput and queues, by convolution.

use super::aggregate;
use crate::models::aggregation::network::BankNetwork;
use crate::models::aggregation::parameters::Kind;
use crate::queueing::convolution;

/// The steady state of a network.
pub(crate) struct ProductForm<'a> {
    pub(crate) network: &'a BankNetwork,
    /// r(n) for each station, from n = 1.
    pub(crate) rates: Vec<Vec<f64>>,
    /// P(n) from n = 0, for every station or for the last alone.
    pub(crate) marginals: Vec<Vec<f64>>,
    /// X, per unit of the service times.
    pub(crate) throughput: f64,
}

impl<'a> ProductForm<'a> {
    /// With the queues of every station.
    pub(crate) fn solve(network: &'a BankNetwork) -> Self {
        Self::with_marginals_from(0, network)
    }

    /// The throughput alone, which needs a third of the convolutions.
    pub(crate) fn solve_for_throughput(network: &'a BankNetwork) -> Self {
        Self::with_marginals_from(network.banks.len() - 1, network)
    }

    fn with_marginals_from(first: usize, network: &'a BankNetwork) -> Self {
        let BankNetwork { banks, method, population, .. } = network;
        let rates: Vec<_> = banks
            .iter()
            .map(|bank| aggregate::rates(bank, *method, *population as usize))
            .collect();
        let mut speeds: Vec<Vec<f64>> = Vec::with_capacity(banks.len());
        for (bank, rates) in banks.iter().zip(&rates) {
            let speed =
                |(jobs, rate): (usize, &f64)| rate / (bank.visits * bank.service_time(jobs));
            speeds.push((1..).zip(rates).map(speed).collect());
        }
        let marginals = convolution::marginals(&speeds, first);
        let throughput =
            convolution::throughput(&marginals[marginals.len() - 1], &speeds[banks.len() - 1]);
        Self { network, rates, marginals, throughput }
    }

    pub(crate) fn has_queues(&self) -> bool {
        self.marginals.len() == self.network.banks.len()
    }

    /// X in the network's unit of throughput.
    pub(crate) fn scaled_throughput(&self) -> f64 {
        self.throughput * self.network.units.throughput_scale()
    }

    /// N/X
    pub(crate) fn cycle_time(&self) -> f64 {
        f64::from(self.network.population) / self.throughput
    }

    /// XVS/m. For a load-dependent station it is 1 − P(0), which needs the queues.
    pub(crate) fn utilization(&self, station: usize) -> Option<f64> {
        let bank = &self.network.banks[station];
        let share = match bank.kind {
            Kind::Delay => return None,
            Kind::LoadDependent => self.marginals[station][1..].iter().sum(),
            _ => self.throughput * bank.visits * bank.service_time(1) / f64::from(bank.size),
        };
        Some(share.min(1.0))
    }

    /// The probability that one component of a station holds 0, 1, 2… jobs. It needs the queues.
    pub(crate) fn component_distribution(&self, station: usize) -> Vec<f64> {
        let BankNetwork { banks, method, .. } = self.network;
        aggregate::component_distribution(&banks[station], *method, &self.marginals[station])
    }
}
