//! Switches, links and routes of direct networks.
