//! Chooses the residence time equation for each kind of centre.

use super::paper::{self, Coefficients};
use super::qnm::{CentreKind, MultistageQnm, ServiceCentre};
use super::refined::mean_value;
use super::refined::processor::FiniteSource;
use super::unequal_lengths;
use crate::models::Method;
use crate::models::multistage::parameters::Multistage;

/// The equations of one scenario. Times are in cycles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ResidenceEquations {
    /// NC
    pub(super) outstanding: f64,
    /// The cycle time of a request that never waits.
    pub(super) idle_cycle: f64,
    /// The latency of a request that never waits.
    pub(super) idle_latency: f64,
    /// The variance of the geometric think time, Z(Z − 1).
    pub(super) think_variance: f64,
    pub(super) is_refined: bool,
    forward_port: Coefficients,
    memory: Coefficients,
    return_port: Coefficients,
    processor: Coefficients,
}

impl ResidenceEquations {
    pub(crate) fn new(model: &Multistage) -> Self {
        let (s_pe, s_mm) = (model.think_time, f64::from(model.memory_time));
        let (a, b) = (f64::from(model.request_packets), f64::from(model.reply_packets));
        let port = |m: f64| {
            if m == 1.0 { paper::switch_port() } else { paper::multi_packet_switch_port(m) }
        };
        let (memory, processor) = if a != b || a > s_mm {
            (unequal_lengths::memory(s_mm, a, b), unequal_lengths::processor(s_pe, a, b))
        } else if a == 1.0 {
            (paper::memory(s_mm), paper::processor(s_pe))
        } else {
            (paper::multi_packet_memory(s_mm, a), paper::multi_packet_processor(s_pe, a))
        };
        let ports = f64::from(2 * model.network().stages);
        let idle_cycle = paper::cycle_time(ports + memory.no_wait, processor.no_wait);
        Self {
            outstanding: model.outstanding.into(),
            idle_cycle,
            idle_latency: paper::response_time(idle_cycle, s_pe),
            forward_port: port(a),
            memory,
            return_port: port(b),
            processor,
            think_variance: s_pe * (s_pe - 1.0),
            is_refined: model.method == Method::Refined,
        }
    }

    pub(super) fn at(&self, kind: CentreKind) -> Coefficients {
        match kind {
            CentreKind::Forward(_) => self.forward_port,
            CentreKind::Memory => self.memory,
            // The cycle on this link is the 1 of the paper's cycle time.
            // If neither S nor b exceeds a, replies are as far apart as their requests were.
            CentreKind::MemoryLink
                if self.memory.service_time == self.forward_port.service_time =>
            {
                Coefficients { no_wait: 0.0, residual: 0.0, ..self.return_port }
            }
            CentreKind::MemoryLink => Coefficients { no_wait: 0.0, ..self.return_port },
            CentreKind::Return(_) => self.return_port,
            CentreKind::Processor => self.processor,
        }
    }

    /// U_j = T·X_j, given the throughput of a processor of each class.
    pub(super) fn utilization(
        &self,
        qnm: &MultistageQnm,
        centre: &ServiceCentre,
        throughputs: &[f64],
    ) -> f64 {
        self.at(centre.kind).service_time * qnm.flow(centre, throughputs)
    }

    /// The residual wait c at a kind of centre, and y·dc/dy, as a function of the competing flow y.
    pub(super) fn residual_wait(&self, kind: CentreKind) -> impl Fn(f64) -> (f64, f64) {
        let Coefficients { service_time, residual, .. } = self.at(kind);
        let request = self.forward_port.service_time;
        let is_refined_memory = self.is_refined && kind == CentreKind::Memory && residual > 0.0;
        // A finite-source processor is no centre of mean value analysis: see `source_wait`.
        let residual =
            if self.has_finite_source() && kind == CentreKind::Processor { 0.0 } else { residual };
        move |flow| {
            if is_refined_memory {
                mean_value::memory_residual_wait(flow, service_time, request)
            } else {
                (residual * flow, residual * flow)
            }
        }
    }

    /// Whether a processor is solved as a finite-source queue. Replies to longer requests come more
    /// evenly than that assumes, and equation 6 is then closer.
    pub(crate) fn has_finite_source(&self) -> bool {
        self.is_refined && self.forward_port.service_time <= self.return_port.service_time
    }

    /// The wait at a finite-source processor, whose requests wait `elsewhere` in the network. Also
    /// the slope of the cycle time along that.
    pub(super) fn source_wait(&self, elsewhere: f64) -> (f64, f64) {
        if !self.has_finite_source() {
            return (0.0, 1.0);
        }
        let (service_time, reply) = (self.processor.service_time, self.return_port.service_time);
        FiniteSource::new(service_time, self.think_variance, reply)
            .wait(self.outstanding, self.idle_cycle + elsewhere)
    }

    /// The weight of a centre's utilisation in its G, and the slope of that weight.
    pub(super) fn full_queue_weight(&self, utilization: f64) -> (f64, f64) {
        if self.is_refined { mean_value::full_queue_weight(utilization) } else { (0.0, 0.0) }
    }
}
