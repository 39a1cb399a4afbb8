//! Times one call natively, on the link from standard input, and prints its median in milliseconds.
//!
//! `make bench` runs this and the same work in a browser.

use fabriq::sim::{self, Options, Simulation};
use fabriq::study::Study;
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn Error>>;

const CYCLES: f64 = 16_000.0;
const POINTS: u32 = 200;

/// Repeats for half a second, and at least five times. `work` gives the share of its time that
/// counts.
fn median(mut work: impl FnMut() -> Outcome<f64>) -> Outcome<f64> {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || start.elapsed().as_millis() < 500 {
        let before = Instant::now();
        let share = work()?;
        times.push(before.elapsed().as_secs_f64() * 1e3 * share);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}

fn whole<T>(result: T) -> f64 {
    black_box(result);
    1.0
}

fn time(call: &str, link: &str) -> Outcome<f64> {
    let sweep = |link: &str| median(|| Ok(whole(Study::from_link(link)?.sweep()?)));
    match call {
        "solve" => median(|| Ok(whole(Study::from_link(link)?.scenario().solve()?))),
        "simulate" => median(|| {
            Ok(whole(sim::simulate(Study::from_link(link)?.scenario(), &Options::default())?))
        }),
        "sweep" => sweep(link),
        // A sweep builds its network once, so the further points are what is left.
        "point" => Ok((sweep(&format!("{link}&steps={}", POINTS + 1))?
            - sweep(&format!("{link}&steps=1"))?)
            / f64::from(POINTS)),
        _ => median(|| {
            let mut simulation =
                Simulation::new(Study::from_link(link)?.scenario(), &Options::default())?;
            loop {
                for _ in 0..20 {
                    simulation.advance();
                }
                let duration = simulation.report().simulation.ok_or("no run")?.duration;
                if duration >= CYCLES {
                    return Ok(CYCLES / duration);
                }
            }
        }),
    }
}

fn main() -> Outcome<()> {
    match std::env::args().nth(1).filter(|call| call != "--bench") {
        Some(call) => println!("{}", time(&call, &std::io::read_to_string(std::io::stdin())?)?),
        None => eprintln!("Run `make bench`, which supplies the work."),
    }
    Ok(())
}
