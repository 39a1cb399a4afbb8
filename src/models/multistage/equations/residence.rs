//! Chooses the residence time equation for each kind of centre.

use super::paper::{self, Coefficients};
use super::qnm::CentreKind;
use super::{refined, unequal_lengths};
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
    forward_port: Coefficients,
    memory: Coefficients,
    return_port: Coefficients,
    processor: Coefficients,
    method: Method,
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
            method: model.method,
        }
    }

    pub(super) fn at(&self, kind: CentreKind) -> Coefficients {
        match kind {
            CentreKind::Forward(_) => self.forward_port,
            CentreKind::Memory => self.memory,
            // The cycle on this link is the 1 of the paper's cycle time.
            CentreKind::MemoryLink => Coefficients { no_wait: 0.0, ..self.return_port },
            CentreKind::Return(_) => self.return_port,
            CentreKind::Processor => self.processor,
        }
    }

    /// The residual wait c at a kind of centre, and y·dc/dy, as a function of the competing flow y.
    pub(super) fn residual_wait(&self, kind: CentreKind) -> impl Fn(f64) -> (f64, f64) {
        let Coefficients { service_time, residual, .. } = self.at(kind);
        let request = self.forward_port.service_time;
        let is_refined =
            kind == CentreKind::Memory && self.method == Method::Refined && residual > 0.0;
        move |flow| {
            if is_refined {
                refined::memory_residual_wait(flow, service_time, request)
            } else {
                (residual * flow, residual * flow)
            }
        }
    }
}
