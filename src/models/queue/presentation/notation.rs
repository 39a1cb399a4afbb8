//! The name of a queue in Kendall's notation: arrivals/service/servers/places.

use crate::models::queue::parameters::Queue;
use crate::report::Notation;
use crate::schema::counted;

pub(crate) fn kendall(queue: &Queue) -> Notation {
    let (arrivals, arrivals_in_words) = match (queue.clocked_inputs, queue.arrival_scv) {
        (Some(1), _) => ("Geo", "arrivals on a clock"),
        (Some(_), _) => ("Geo[X]", "batches of arrivals on a clock"),
        (None, 1.0) => ("M", "Poisson arrivals"),
        (None, 0.0) => ("D", "regular arrivals"),
        (None, _) => ("G", "gamma times between arrivals"),
    };
    let (service, service_in_words) = match (queue.clocked_inputs, queue.service_scv) {
        (Some(_), _) | (None, 0.0) => ("D", "constant"),
        (None, 1.0) => ("M", "exponential"),
        (None, _) => ("G", "gamma"),
    };
    let (places, room) = match queue.capacity {
        Some(places) => {
            (format!("/{places}"), format!("room for {}", counted(places as usize, "job", "jobs")))
        }
        None => (String::new(), "unlimited room".to_owned()),
    };
    let servers = counted(queue.servers as usize, "server", "servers");
    Notation {
        symbols: format!("{arrivals}/{service}/{}{places}", queue.servers),
        meaning: format!("{arrivals_in_words}, {service_in_words} service, {servers}, {room}"),
    }
}

#[test]
fn each_letter_follows_its_parameter() {
    let name = |arrival_scv, service_scv, servers, capacity, clocked_inputs| {
        let queue = Queue {
            arrival_scv,
            clocked_inputs,
            service_scv,
            servers,
            capacity,
            ..Queue::default()
        };
        kendall(&queue).symbols
    };
    assert_eq!(name(1.0, 1.0, 1, None, None), "M/M/1");
    assert_eq!(name(1.0, 4.0, 1, Some(8), None), "M/G/1/8");
    assert_eq!(name(0.5, 0.0, 3, None, None), "G/D/3");
    assert_eq!(name(1.0, 1.0, 1, None, Some(4)), "Geo[X]/D/1");
}
