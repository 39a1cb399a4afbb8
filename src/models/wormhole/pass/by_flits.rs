//! One link by the refined method for fixed worms, which counts buffer space in flits.

use super::{Class, Contest, Credits, LinkState, Moments, Pass, Role};

impl Pass<'_> {
    /// Finds the waits at a link, and for each of its legs the time that sending a worm takes.
    pub(super) fn solve_by_flits(
        &mut self,
        class: &Class,
        credits: &Credits,
        link: &mut LinkState,
    ) {
        let length = self.buffers.length;
        if class.role == Role::IntoHost {
            link.contest = Contest::new(link.rate, length, &class.inputs);
            return;
        }
        let mut ahead = Moments::ZERO;
        for index in class.legs.clone() {
            let (leg, contention) = (&self.classes.legs[index], self.legs[index].contention);
            let next = leg.next as usize;
            let beyond = self.stall(next, credits.tail_reach.saturating_sub(1), credits);
            // A worm that exactly fills its buffers lets go of its tail one buffer earlier than
            // there is room for the next head.
            let fills_exactly = credits.follower_reach > credits.tail_reach;
            let for_follower = if fills_exactly { self.legs[next].ahead } else { beyond };
            ahead = ahead + contention.plus_independent(for_follower) * leg.weight;
            self.legs[index].ahead = contention.plus_independent(beyond);
        }
        let [queueing, holding] = credits.share_out(link.rate, link.service, ahead);
        (link.waits.queueing, link.blocked, link.holding) = (queueing, ahead.mean, holding.mean);
        link.utilization = link.utilization.max(link.rate * holding.mean);
        link.contest = Contest::new(link.rate, holding, &class.inputs);
        for leg in &mut self.legs[class.legs.clone()] {
            leg.ahead = match credits.tail_reach {
                0 => Moments::ZERO,
                _ => queueing.plus_independent(leg.ahead).excess_over(credits.slack),
            };
            leg.holding = length.plus_independent(leg.ahead);
        }
    }

    /// How long the sender of a solved leg stalls for waits in the next `reach` buffers, each of
    /// which hides its slack: (Q₀ ⊕ H₁ ⊕ (Q₁ ⊕ H₂ ⊕ … − s)⁺ − s)⁺.
    fn stall(&self, index: usize, reach: u32, credits: &Credits) -> Moments {
        let leg = &self.classes.legs[index];
        if reach == 0 {
            return Moments::ZERO;
        } else if leg.buffers_left <= reach {
            return self.legs[index].ahead;
        }
        let here = self.links[leg.class as usize]
            .waits
            .queueing
            .plus_independent(self.legs[index].contention);
        here.plus_independent(self.stall(leg.next as usize, reach - 1, credits))
            .excess_over(credits.slack)
    }
}
