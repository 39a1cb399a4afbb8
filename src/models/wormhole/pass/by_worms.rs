//! One link by the paper's equations, which count buffer space in whole worms.

use super::{Class, LengthDistribution, LinkState, Method, Moments, Pass, Role};

impl Pass<'_> {
    /// Finds the waits at a link, and B for each of its legs.
    pub(super) fn solve_by_worms(&mut self, class: &Class, link: &mut LinkState) {
        if class.role == Role::IntoHost {
            link.waits = self.buffers.at_host(link.rate, class.fan_in());
            return;
        }
        link.waits = self.buffers.at_switch(link.rate, link.service, class.fan_in());
        let buffers_filled = self.model.message_flits / f64::from(self.model.buffer);
        let overflow = (-1.0 / buffers_filled).exp();
        for index in class.legs.clone() {
            let blocked = match self.model.length_distribution {
                LengthDistribution::Exponential => {
                    self.legs[index].ahead = self.ahead_of_exponential(index, overflow);
                    link.waits.queueing.plus_independent(self.legs[index].ahead) * overflow
                }
                LengthDistribution::Fixed if buffers_filled < 1.0 => Moments::ZERO,
                LengthDistribution::Fixed => link
                    .waits
                    .queueing
                    .plus_independent(self.ahead_of_fixed(index, buffers_filled as u32)),
            };
            let (holding, weight) = (self.holding(blocked), self.classes.legs[index].weight);
            self.legs[index].holding = holding;
            link.blocked += weight * blocked.mean;
            link.holding += weight * holding.mean;
        }
    }

    /// Eq 4 after Q₀, for a worm that overflows this buffer, as it does with chance exp(−Δ/m).
    /// What is left of it is exponential again, so each leg builds on the next.
    fn ahead_of_exponential(&self, index: usize, overflow: f64) -> Moments {
        let (leg, state) = (&self.classes.legs[index], &self.legs[index]);
        if leg.buffers_left == 1 {
            return state.contention;
        }
        let further = state.forwarding.plus_independent(self.legs[leg.next as usize].ahead);
        state.contention * (1.0 - overflow) + further * overflow
    }

    /// W₁ ⊕ … ⊕ W_{k−1} ⊕ H_k, for a worm that fills k buffers or the rest of its route (eq 2, 4).
    fn ahead_of_fixed(&self, mut index: usize, buffers_filled: u32) -> Moments {
        let mut passed = Moments::ZERO;
        for _ in 1..buffers_filled.min(self.classes.legs[index].buffers_left) {
            passed = passed.plus_independent(self.legs[index].forwarding);
            index = self.classes.legs[index].next as usize;
        }
        passed.plus_independent(self.legs[index].contention)
    }

    /// B = p·(L ⊕ X) + (1 − p)·(the longer of L and X), with p = m / (m + 2X̄) (eq 5, 7).
    /// The refined method keeps p = 1.
    fn holding(&self, blocked: Moments) -> Moments {
        let length = self.buffers.length;
        if self.model.method == Method::Refined {
            return length.plus_independent(blocked);
        }
        let in_turn = length.mean / (length.mean + 2.0 * blocked.mean);
        let longer = if length.mean > blocked.mean { length } else { blocked };
        length.plus_independent(blocked) * in_turn + longer * (1.0 - in_turn)
    }
}
