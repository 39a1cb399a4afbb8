//! The router of a BookSim configuration: its channels, its pipeline and its allocators.

use super::settings::Settings;
use crate::formats::booksim::call;
use crate::models::router::booksim::allocator_name;
use crate::models::router::parameters::{Allocator, ChannelRelease, Router};
use crate::schema::InputError;

/// Keys that would make the answer wrong: each with its default, and what else it asks for.
const REFUSED: &[[&str; 3]] = &[
    ["classes", "1", "several classes of traffic"],
    ["use_read_write", "0", "requests that are answered by replies"],
    ["router", "iq", "a router that is not input-queued"],
    ["buf_size", "-1", "a buffer that the virtual channels share"],
    ["buffer_policy", "private", "a buffer that the virtual channels share"],
    ["noq", "0", "a channel for each output of the next router"],
    ["link_failures", "0", "failed links"],
];

/// Keys that change the answer a little: each with its default, and what is modelled instead.
const APPROXIMATED: &[[&str; 3]] = &[
    ["output_speedup", "1", "an output takes one flit at a time."],
    ["arb_type", "round_robin", "every arbiter is round-robin."],
    ["hold_switch_for_packet", "0", "each flit bids for the switch by itself."],
    ["priority", "none", "no packet has priority."],
    ["vc_priority_donation", "0", "no packet has priority."],
    ["vc_busy_when_full", "0", "a head may take a channel that has no credits."],
    ["vc_prioritize_empty", "0", "a head takes any free channel."],
    ["vc_shuffle_requests", "0", "channels take turns in their usual order."],
    ["output_buffer_size", "-1", "the outputs' queues have no limit."],
    ["vct", "0", "a head does not wait for room for its whole packet."],
];

/// The same for keys that matter only with speculation.
const OF_SPECULATION: &[[&str; 2]] = &[
    ["spec_check_elig", "1"],
    ["spec_check_cred", "1"],
    ["spec_mask_by_reqs", "0"],
    ["spec_sw_allocator", "prio"],
];

pub(super) fn refuse_other_routers(settings: &mut Settings) -> Result<(), InputError> {
    let mut faults = Vec::new();
    for [key, default, what] in REFUSED {
        if settings.departs(key, default) {
            let fault =
                format!("asks for {what}, which the model lacks. Remove it, or use {default}.");
            faults.push(settings.refuse(key, &fault).message);
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(InputError::general(faults.join(" "))) }
}

pub(super) fn read(settings: &mut Settings, model: &mut Router) -> Result<(), InputError> {
    model.virtual_channels = settings.whole("num_vcs", 16)?;
    model.buffer = settings.whole("vc_buf_size", 8)?;
    if settings.flag("wait_for_tail_credit", false)? {
        model.channel_release = ChannelRelease::TailCredit;
    }
    read_delays(settings, model)?;
    model.input_speedup = speedup(settings, "input_speedup")?;
    model.internal_speedup = speedup(settings, "internal_speedup")?;
    model.allocator = allocator(settings)?;
    for [key, default, instead] in APPROXIMATED {
        if settings.departs(key, default) {
            settings.approximate(key, instead);
        }
    }
    for [key, default] in OF_SPECULATION {
        if model.speculative && settings.departs(key, default) {
            settings.approximate(key, "speculation follows BookSim's default rules.");
        }
    }
    Ok(())
}

fn read_delays(settings: &mut Settings, model: &mut Router) -> Result<(), InputError> {
    model.routing_delay = settings.whole("routing_delay", 1)?;
    model.credit_delay = settings.whole("credit_delay", 0)?;
    model.speculative = settings.flag("speculative", false)?;
    let for_channel = settings.whole("vc_alloc_delay", 1)?;
    let for_switch = settings.whole("sw_alloc_delay", 1)?;
    let preparing = settings.whole("st_prepare_delay", 0)?;
    let crossing = preparing + settings.whole("st_final_delay", 1)?;
    if for_switch == 0 {
        let fault = "leaves no time to allocate the switch. Use at least 1.";
        return Err(settings.refuse("sw_alloc_delay", fault));
    }
    if for_channel == 0 && !model.speculative {
        settings.approximate("vc_alloc_delay", "it is taken as speculation, which takes no time.");
        model.speculative = true;
    }
    model.allocation_delay = for_channel.max(1);
    // Our switch is allocated in one cycle, so any more go to the crossing. With speculation, the
    // two allocations overlap.
    let overlap = if model.speculative { model.allocation_delay } else { 1 };
    model.switch_delay = crossing + for_switch.saturating_sub(overlap);

    let pipelined = "the stage is pipelined here. BookSim works through it in batches, so its \
                     latency will be higher and its saturation load may be much lower.";
    if for_switch > 1 {
        settings.approximate("sw_alloc_delay", pipelined);
    }
    if crossing > 1 {
        let key = if preparing > 0 { "st_prepare_delay" } else { "st_final_delay" };
        let how = "the crossing is pipelined here. BookSim works through it in batches, which \
                   adds a cycle or more to a packet of several flits.";
        settings.approximate(key, how);
    }
    Ok(())
}

/// The nearer of the two speedups that are modelled.
fn speedup(settings: &mut Settings, key: &'static str) -> Result<u32, InputError> {
    let speedup = settings.real(key, 1.0)?;
    if speedup < 1.0 {
        return Err(settings.refuse(key, "slows the router below its links. Use 1 or 2."));
    }
    let nearest = if speedup < 1.5 { 1 } else { 2 };
    if speedup != f64::from(nearest) {
        settings.approximate(key, &format!("only 1 and 2 are modelled, so it is {nearest}."));
    }
    Ok(nearest)
}

/// One kind serves both for channels and for the switch, where it matters more.
fn allocator(settings: &mut Settings) -> Result<Allocator, InputError> {
    let keys = ["sw_allocator", "vc_allocator"];
    let names = keys.map(|key| call(&settings.word(key, "islip")).0.to_owned());
    let is_input_first = names[0] == allocator_name(Allocator::InputFirst);
    let allocator = if is_input_first { Allocator::InputFirst } else { Allocator::Islip };
    let ours = allocator_name(allocator);
    for (key, name) in keys.into_iter().zip(&names).filter(|(_, name)| *name != ours) {
        let better = match name.as_str() {
            "max_size" | "wavefront" | "rr_wavefront" => " BookSim will carry somewhat more.",
            _ => "",
        };
        settings.approximate(key, &format!("it is taken as {ours}.{better}"));
    }
    let is_iterative = |name: &String| ["islip", "pim", "select"].contains(&name.as_str());
    if names.iter().any(is_iterative) && settings.whole("alloc_iters", 1)? != 1 {
        settings.approximate("alloc_iters", "the allocators make one pass.");
    }
    Ok(allocator)
}
