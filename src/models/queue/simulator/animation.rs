//! Recording the jobs that arrive at a small queue, wait and leave.

use super::station::Station;
use crate::models::queue::parameters::Queue;
use crate::models::queue::presentation::diagram::{self, MOST_DRAWN};
use crate::schema::InputError;
use crate::schema::number::readable;
use crate::sim::animation::{Animation, AnimationFrame, CYCLES, LinkActivity, check_small};
use crate::sim::kernel::Random;

/// The times at which a job arrives, starts and leaves, and its server.
struct Job {
    times: [f64; 3],
    server: usize,
}

pub(crate) fn record(queue: &Queue, random: Random) -> Result<Animation, InputError> {
    let is_small = queue.servers <= MOST_DRAWN && queue.load <= 4.0;
    check_small(is_small, "at most 8 servers, and a load of at most 4")?;
    let has_clock = queue.clocked_inputs.is_some();
    let step = if has_clock { 1.0 } else { queue.service_time / f64::from(2 * queue.servers) };
    let (jobs, losses) = run(queue, random, step * CYCLES as f64)?;
    let frame = |index: u64| {
        let [before, now] = [index as f64 - 1.0, index as f64].map(|index| index * step);
        let is_new = |time: f64| before < time && time <= now;
        let within = |stage: usize| {
            jobs.iter().filter(move |job| job.times[stage] <= now && now < job.times[stage + 1])
        };
        let arrives = jobs.iter().any(|job| is_new(job.times[0]));
        let mut links = vec![link(arrives, within(0).count())];
        for server in 0..queue.servers as usize {
            let leaves = jobs.iter().any(|job| job.server == server && is_new(job.times[2]));
            let serving = within(1).filter(|job| job.server == server).count();
            links.extend([link(false, serving), link(leaves, 0)]);
        }
        let served = jobs.iter().filter(|job| job.times[2] <= now).count();
        let [waiting, serving] = [0, 1].map(|stage| within(stage).count());
        let mut sentences =
            Vec::from_iter((!has_clock).then(|| format!("Time {}.", readable(now))));
        sentences.push(format!("Waiting: {waiting}. In service: {serving}. Served: {served}."));
        if queue.capacity.is_some() {
            links.push(link(losses.iter().any(|time| is_new(*time)), 0));
            sentences.push(format!("Lost: {}.", losses.partition_point(|time| *time <= now)));
        }
        AnimationFrame { links, summary: sentences.join(" ") }
    };
    let mut diagram = diagram::draw(queue);
    diagram.caption += " Jobs wait in line at the square, and are served at a circle.";
    Ok(Animation {
        opening: None,
        diagram,
        kinds: vec!["Job".to_owned()],
        queues_at_end: true,
        has_clock,
        frames: (0..CYCLES).map(frame).collect(),
    })
}

fn link(is_moving: bool, jobs: usize) -> LinkActivity {
    LinkActivity { holder: is_moving.then_some(0), is_moving, queue: vec![0; jobs] }
}

/// The jobs that are admitted up to a time, and the times at which the others are lost.
fn run(queue: &Queue, random: Random, end: f64) -> Result<(Vec<Job>, Vec<f64>), InputError> {
    let mut station = Station::new(queue, random)?;
    let mut free_from = vec![0.0_f64; queue.servers as usize];
    let (mut now, mut jobs, mut losses) = (0.0, Vec::new(), Vec::new());
    while now < end {
        let arrival = station.next_arrival();
        now += arrival.gap;
        let Some(stay) = arrival.stay else {
            losses.push(now);
            continue;
        };
        let servers = (0..free_from.len()).min_by(|a, b| free_from[*a].total_cmp(&free_from[*b]));
        let server = servers.expect("there is at least one server");
        free_from[server] = now + stay.wait + stay.service;
        jobs.push(Job { times: [now, now + stay.wait, free_from[server]], server });
    }
    Ok((jobs, losses))
}

#[test]
fn an_overloaded_queue_fills_its_places_and_loses_jobs() {
    let queue = Queue { load: 2.0, servers: 2, capacity: Some(5), ..Queue::default() };
    let film = record(&queue, rand::SeedableRng::seed_from_u64(1)).unwrap();
    assert!(film.frames.iter().all(|frame| frame.links.len() == film.diagram.links.len()));
    let longest = |link: usize| film.frames.iter().map(|frame| frame.links[link].queue.len()).max();
    assert_eq!([0, 1, 3].map(longest), [Some(3), Some(1), Some(1)]);
    assert!(film.frames.iter().any(|frame| frame.links[5].is_moving));
}
