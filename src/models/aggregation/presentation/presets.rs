//! The paper's figures, and other places to start.

use crate::models::Preset;

pub(crate) const AGGREGATION: &[Preset] = &[
    Preset {
        title: "Terminals, a processor and disks",
        note: "The classic interactive system. Response time has doubled at 30 users, and \
               once the disks are full each further user only adds to their queues.",
        link: "method=refined&population=40&stations=3&stations.1.name=users&stations.1.kind=delay&\
               stations.1.service-time=5&stations.2.name=cpu&stations.2.service-time=0.01&\
               stations.2.visits=8&stations.3.name=disks&stations.3.kind=multiple&\
               stations.3.size=2&stations.3.service-time=0.03&stations.3.visits=7&x=population&\
               y=response-time&x-max=100&methods=chosen",
        is_from_paper: false,
    },
    Preset {
        title: "One queue, or a queue each?",
        note: "Sixteen servers fed by a short delay. With a queue each, some idle while jobs wait \
               at others.",
        link: "method=refined&population=24&stations=2&stations.1.name=think&stations.1.kind=delay&\
               stations.1.service-time=0.1&stations.2.name=bank&stations.2.kind=multiple&\
               stations.2.size=16&x=population&y=throughput&x-max=128&by=stations.2.kind&\
               by-values=multi-server,multiple,crossbar",
        is_from_paper: false,
    },
    Preset {
        title: "A bank with agents is not exact",
        note: "The paper calls this aggregation exact. That does not reproduce: it forgets that \
               agents share a server. The refined method is exact, as simulation shows.",
        link: "method=paper&population=24&stations=2&stations.1.name=think&stations.1.kind=delay&\
               stations.1.service-time=0.1&stations.2.name=bank&stations.2.kind=vbis&\
               stations.2.size=16&stations.2.agents=64&x=population&y=throughput&x-max=128",
        is_from_paper: false,
    },
    Preset {
        title: "A server that thrashes",
        note: "A load-dependent station that slows down once it holds more than four jobs, so more \
               jobs deliver less.",
        link: "method=refined&population=20&stations=2&stations.1.name=users&stations.1.kind=delay&\
               stations.1.service-time=10&stations.2.name=server&stations.2.kind=load-dependent&\
               stations.2.service-times=1,0.5,0.4,0.35,0.4,0.5,0.6,0.8,1&x=population&y=throughput&\
               x-max=50&methods=chosen&mark=peaks",
        is_from_paper: false,
    },
];

pub(crate) const ALICE: &[Preset] = &[
    Preset {
        title: "Figure 7: the best split of boards",
        note: "Each peak is the best number of processor boards out of 40. With 8 agents it is 17, \
               as in the paper; the refined method and simulation put it at 18, by under 1%.",
        link: "method=paper&x=processor-boards&y=throughput&by=agents&by-values=1,2,4,6,8&\
               mark=peaks",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 8: PRU utilisation",
        note: "Beyond the best split, the rewrite units wait for the few memory boards that are \
               left.",
        link: "method=paper&x=processor-boards&y=pru-utilization&by=agents&by-values=1,2,4,6,8",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 9: a faster or slower PRU",
        note: "A rewrite unit that is 10% slower moves the best split by one board, as the paper \
               says. One that is 10% faster only just fails to.",
        link: "method=paper&x=processor-boards&y=throughput&by=pru-time&\
               by-values=228.18,251,278.89&mark=peaks&x-min=13&x-max=22&y-min=100000&\
               y-max=130000",
        is_from_paper: true,
    },
    Preset {
        title: "What network contention costs",
        note: "The paper expects 5 to 10% more from a network without contention. That does not \
               reproduce with 8 agents: we find 2.6% at 17 boards.",
        link: "method=paper&x=processor-boards&y=throughput&by=network&mark=peaks",
        is_from_paper: false,
    },
    Preset {
        title: "What optimal load sharing would give",
        note: "The paper expects about 25% more. That does not reproduce with 8 agents, where the \
               best split gains 13%, but it does with 5.",
        link: "method=paper&x=processor-boards&y=throughput&by=load-sharing&mark=peaks",
        is_from_paper: false,
    },
];
