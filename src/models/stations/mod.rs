//! The table of stations that the queueing networks share: its keys, its checks, its import and its
//! animation.

pub(crate) mod animation;
pub(crate) mod import;
mod keys;

pub(crate) use keys::{
    MOST_JOBS, MOST_SERVERS, check_distinct, missing_times, positive, station_keys,
};
