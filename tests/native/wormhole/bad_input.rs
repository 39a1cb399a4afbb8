//! Input that is refused, and how.

use super::wormhole;
use crate::support::{assert_refused, try_solve};

#[track_caller]
fn refused(keys: &str, key: &str, words: &[&str]) {
    assert_refused(&format!("model=wormhole&{keys}"), key, words);
}

#[test]
fn a_cycle_is_listed_and_its_fix_works() {
    let keys = "side=4&routing=dimension-order";
    refused(keys, "routing", &["cyclic link dependency: 0->1, 1->2, 2->3, 3->0", "up-down"]);
    let error = try_solve(&format!("model=wormhole&{keys}")).unwrap_err();
    let (key, text) = error.fixes[0].set.as_ref().unwrap();
    assert!(wormhole(&format!("side=4&{key}={text}")).bottleneck.is_some());
}

#[test]
fn a_cycle_of_ones_own_routes_is_blamed_on_them_by_name() {
    let triangle = "topology=custom&edges=0-1,1-2,2-0&switch-names=a,b,c";
    refused(&format!("{triangle}&routes=0-1-2,1-2-0,2-0-1"), "routes", &["a->b, b->c, c->a"]);
}

#[test]
fn a_graph_must_be_given_and_connected() {
    refused("topology=custom", "edges", &["missing"]);
    refused("topology=custom&edges=[]", "edges", &["missing"]);
    refused("topology=custom&edges=0-1,2-3", "edges", &["switch 2 is not connected"]);
    refused("topology=custom&edges=1-2", "edges", &["from 0"]);
    refused("topology=custom&edges=0-1,1-1", "edges", &["switch 1 to itself"]);
    refused("topology=custom&edges=0-4000000000", "edges", &["255"]);
    refused("topology=custom&edges=0-1&routing=dimension-order", "routing", &["grid"]);
    refused("topology=custom&edges=0-1&switch-names=a", "switch_names", &["2 switches"]);
    refused("topology=custom&edges=0-1&switch-names=a,a", "switch_names", &["twice"]);
}

#[test]
fn a_route_must_follow_links_once() {
    refused("routes=0-1,0-4", "routes", &["route 2", "0->4", "does not exist"]);
    refused("routes=0-9", "routes", &["switch 9"]);
    refused("routes=0-1-0-2", "routes", &["switch 0 twice"]);
    refused("routes=[[3]]", "routes", &["too short"]);
    refused("routes=0-1-2,0-2", "routes", &["two routes from switch 0 to switch 2"]);
}

#[test]
fn traffic_must_fit_the_hosts() {
    refused("traffic=bit-reversal", "traffic", &["power of two", "36"]);
    refused("traffic=transpose&hosts-per-switch=2", "traffic", &["square", "18"]);
    let pair = "topology=single-switch&hosts-per-switch=2&traffic=matrix";
    refused(&format!("{pair}&matrix=0,0,,0,0"), "matrix", &["all zero"]);
    refused(pair, "matrix", &["missing"]);
}

#[test]
fn sizes_have_limits() {
    refused("side=17", "side", &["16"]);
    refused("side=7&dimensions=3", "side", &["at most 6", "256 switches"]);
    refused("message-flits=2&buffer=201", "buffer", &["at most 200"]);
    refused("topology=single-switch&hosts-per-switch=1", "hosts_per_switch", &["at least 2"]);
}
