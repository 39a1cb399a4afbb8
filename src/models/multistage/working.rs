//! How the latency came about, with each value averaged over all requests.

use super::Multistage;
use super::analysis::{Analysis, Stay};
use super::centres::{Place, Which};
use crate::models::Method;
use crate::report::derivation::Step;

impl Multistage {
    pub(super) fn steps(&self, analysis: &Analysis) -> Vec<Step> {
        let Some(all) = analysis.merged(Which::All) else { return Vec::new() };
        let [first, memory, processor] =
            [Place::Forward(1), Place::Memory, Place::Processor].map(|place| analysis.stay(place));
        let [forward, back] = [Place::Forward as fn(u32) -> Place, Place::Return]
            .map(|network| analysis.along(network).map(Stay::residence).sum::<f64>());
        let reply = f64::from(self.reply_packets);
        vec![
            Step::new("Clash at forward stage 1", "eq 1 and 4", "Requests of a packets come to a port by its other inputs at rate y. A request waits for half of those that arrive in the same cycle, and for the rest of one that is being sent.")
                .formula(r"c = \frac{a^2}{2}\,y")
                .filled(r"\frac{#^2}{2} \times #", &[first.holding, first.rivals])
                .departure("As printed, eq 4 has lost a factor of the message length on two terms. Only with it does the paper's own Kruskal-Snir limit follow.")
                .gives(first.clash, "cycles"),
            residence("Time at forward stage 1", "eq 1 and 4", "One cycle to cross, the Q messages that are found waiting, and the clash. An arrival finds the mean queue less its own share, which is mean value analysis.", "1 + a", first),
            Step::new("Time at all the stages", "eq 1 and 4", "The same equation holds at each of the n stages out and the n stages back.")
                .formula(r"R_{\text{net}} = \sum_{t=1}^{n} R_{\text{forward},t} + \sum_{t=1}^{n} R_{\text{return},t}")
                .filled("# + #", &[forward, back])
                .gives(forward + back, "cycles"),
            self.memory_clash(memory),
            residence("Time at memory", "eq 2 and 5", "The rest of the request arrives, the Q requests ahead take T cycles each, and then its own service takes S.", r"(S + a - 1) + T", memory),
            residence("Time at processor", "eq 3 and 6", "The rest of the reply arrives, and its slot waits behind Q others before the processor thinks for Z cycles and sends.", r"(Z + b - 1) + T", processor),
            Step::new("Throughput", "Little's law", "A processor's NC requests go round and round. The rates y and the queues Q above depend on X in turn, so the equations are solved together. Where processors differ, each has its own X.")
                .formula(r"X = \frac{NC}{R_{\text{net}} + R_{\text{memory}} + 1 + R_{\text{processor}}}")
                .filled(r"\frac{#}{# + # + 1 + #}", &[self.outstanding.into(), forward + back, memory.residence(), processor.residence()])
                .gives(all.throughput, "requests/cycle/processor"),
            Step::new("Latency", "section 2", "The stages, the memory, and the b packets of the reply.")
                .formula(r"\text{latency} = R_{\text{net}} + R_{\text{memory}} + b")
                .filled("# + # + #", &[forward + back, memory.residence(), reply])
                .gives(all.latency, "cycles"),
        ]
    }

    fn memory_clash(&self, memory: &Stay) -> Step {
        let request = f64::from(self.request_packets);
        let step = match self.method {
            Method::Paper => {
                let step = Step::new("Clash at memory", "eq 2 and 5", "Other requests come at rate y, and each keeps the memory for T cycles. They come by one link, so at least a cycles of the last one's service are over.")
                    .formula(r"c = y\,\frac{(T - a + 1)(T - a)}{2}")
                    .filled(r"# \times \frac{(# - # + 1)(# - #)}{2}", &[memory.rivals, memory.holding, request, memory.holding, request]);
                let is_papers = self.request_packets == self.reply_packets && self.request_packets <= self.memory_time;
                if is_papers { step } else { step.departure("The paper has one length for requests and replies, and no more than S. We take T as the longest of S, a and b.") }
            }
            Method::Refined => Step::new("Clash at memory", "ours", "The wait of an M/D/1 queue whose rivals come at rate y and take T cycles each, less what the link in front has already absorbed. Here u = Ty.")
                .formula(r"c = \frac{y}{2}\left(T^2 - a^2\,\frac{1 - u}{1 - u a / T}\right)")
                .departure("Eq 5 understates the wait at a memory that is slower than its link."),
        };
        step.gives(memory.clash, "cycles")
    }
}

fn residence(title: &str, source: &str, meaning: &str, start: &str, stay: &Stay) -> Step {
    Step::new(title, source, meaning)
        .formula(format!(r"R = {start}\,Q + c"))
        .filled(r"# + # \times # + #", &[stay.passage, stay.holding, stay.found, stay.clash])
        .gives(stay.residence(), "cycles")
}
