//! The keys that BookSim 2 knows.

/// Keys that are evidence of a BookSim configuration.
pub(super) const TELLING: &[&str] = &[
    "num_vcs",
    "vc_buf_size",
    "packet_size",
    "injection_rate",
    "wait_for_tail_credit",
    "vc_allocator",
    "sw_allocator",
    "sim_type",
    "sample_period",
    "network_file",
];

const OTHERS: &str = "\
    topology k n c x y xr yr routing_function use_noc_latency subnets link_failures fail_seed \
    router in_ports out_ports output_delay credit_delay routing_delay vc_alloc_delay \
    sw_alloc_delay st_prepare_delay st_final_delay internal_speedup input_speedup output_speedup \
    output_buffer_size noq vct speculative spec_check_elig spec_check_cred spec_mask_by_reqs \
    spec_sw_allocator buf_size buffer_policy private_bufs private_buf_size private_buf_start_vc \
    private_buf_end_vc max_held_slots feedback_aging_scale feedback_offset vc_busy_when_full \
    vc_prioritize_empty vc_priority_donation vc_shuffle_requests hold_switch_for_packet arb_type \
    alloc_iters classes class_priority priority traffic perm_seed injection_rate_uses_flits \
    packet_size_rate injection_process burst_alpha burst_beta burst_r1 batch_size batch_count \
    max_outstanding_requests use_read_write write_fraction warmup_periods max_samples \
    measure_stats pair_stats latency_thres warmup_thres acc_warmup_thres stopping_thres \
    acc_stopping_thres sim_count include_queuing seed print_activity print_csv_results \
    deadlock_warn_timeout viewer_trace watch_file watch_flits watch_packets watch_transactions \
    watch_out stats_out injected_flits_out received_flits_out stored_flits_out sent_flits_out \
    outstanding_credits_out ejected_flits_out active_packets_out used_credits_out \
    free_credits_out max_credits_out sent_packets_out sim_power power_output_file tech_file \
    channel_file channel_width channel_sweep";

fn all() -> impl Iterator<Item = &'static str> {
    TELLING.iter().copied().chain(OTHERS.split(' '))
}

pub(super) fn is_known(key: &str) -> bool {
    all().any(|known| known == key) || is_of_a_transaction(key)
}

/// Such as `read_request_begin_vc`.
fn is_of_a_transaction(key: &str) -> bool {
    matches!(
        key.splitn(3, '_').collect::<Vec<_>>()[..],
        ["read" | "write", "request" | "reply", "begin_vc" | "end_vc" | "subnet" | "size"]
    )
}

/// The known key that is one slip of the hand away.
pub(super) fn resembled(key: &str) -> Option<&'static str> {
    all().find(|known| (5..40).contains(&key.len()) && strsim::osa_distance(key, known) == 1)
}
