//! Places to start.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "Throughput and its bounds",
        note: "The asymptotic bounds need only the total and the largest demand. The balanced ones \
               are nearly as simple, and much closer.",
        link: "x=classes.1.population&y=throughput,asymptotic-upper,balanced-upper,balanced-lower,\
               asymptotic-lower&x-max=40",
        is_from_paper: false,
    },
    Preset {
        title: "Exact and approximate mean value analysis",
        note: "Bard-Schweitzer, on which the multistage model rests, is too low by a few percent \
               at the knee. Linearizer can hardly be told from the exact curve.",
        link: "x=classes.1.population&y=throughput&x-max=30",
        is_from_paper: false,
    },
    Preset {
        title: "Two classes, two bottlenecks",
        note: "One class leans on the processor and the other on the disk, so the same 20 jobs \
               get the most done when they are a mix of both.",
        link: "classes=2&classes.1.name=compute&classes.2.name=storage&stations=2&\
               stations.1.name=cpu&stations.2.name=disk&demands=2&demands.1.station=cpu&\
               demands.1.class=storage&demands.1.service-time=0.3&demands.2.station=disk&\
               demands.2.class=compute&demands.2.service-time=0.2&mix=0.5&x=mix&\
               y=throughput,compute-throughput,storage-throughput&steps=20",
        is_from_paper: false,
    },
    Preset {
        title: "An open network",
        note: "Requests pass a web server, four application servers and a database. The station \
               with the largest demand for each server sets the limit.",
        link: "classes=1&classes.1.name=requests&classes.1.kind=open&classes.1.arrival-rate=10&\
               stations=3&stations.1.name=web&stations.1.service-time=0.02&stations.2.name=app&\
               stations.2.kind=multi-server&stations.2.size=4&stations.2.service-time=0.2&\
               stations.3.name=database&stations.3.service-time=0.02&stations.3.visits=3&\
               x=arrival-scale&y=response-time&methods=chosen",
        is_from_paper: false,
    },
    Preset {
        title: "An open class crowds out a closed one",
        note: "The feed keeps arriving however slow the disk gets, so it is the users who yield.",
        link: "classes=2&classes.1.name=users&classes.2.name=feed&classes.2.kind=open&\
               classes.2.arrival-rate=1&demands=1&demands.1.station=think&demands.1.class=feed&\
               demands.1.visits=0&x=arrival-scale&y=users-throughput,feed-throughput",
        is_from_paper: false,
    },
    Preset {
        title: "A pool of 64 servers",
        note: "Here mean value analysis loses every digit, and convolution stays exact. The \
               approximations take the pool for one fast server and a delay, and miss its knee.",
        link: "classes=2&classes.1.name=web&classes.1.population=100&classes.2.name=batch&\
               classes.2.population=20&stations=2&stations.1.name=think&stations.1.kind=delay&\
               stations.1.service-time=10&stations.2.name=pool&stations.2.kind=multi-server&\
               stations.2.size=64&stations.2.service-time=8&demands=1&demands.1.station=pool&\
               demands.1.class=batch&demands.1.service-time=24&x=classes.1.population&\
               y=web-response-time&x-max=200&steps=50",
        is_from_paper: false,
    },
];
