//! What can be set on a fat-tree and on a hypercube.

use crate::models::Method;
use crate::schema::units::unit_keys;
use crate::schema::{ParameterBuilder, parameters};

parameters! {
    /// A butterfly fat-tree whose processors send worms to each other uniformly.
    pub struct FatTree {
        /// The leaves of the tree: a power of the number of children.
        processors: u32 = 1024 => like(processors).power_of("children");
        /// Links from each switch down towards the processors.
        children: u32 = 4 => label("Children per switch").symbol("c").range(2, 16);
        /// Links from each switch up towards the root. More of them make the tree fatter.
        parents: u32 = 2 => label("Parents per switch").symbol("p").range(1, 16);
        /// The length of every worm. A channel carries one flit per cycle.
        message_flits: u32 = 16 => like(message_flits);
        /// The traffic that each processor offers, as a share of what its link can carry.
        load: f64 = 0.02 => like(load);
        /// The published equations, or our refinement of them.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
        /// A climbing worm takes whichever up link frees first. Off, it picks one blindly.
        multi_server: bool = true => label("Shared queue for up links");
        /// A worm does not wait for worms that came by its own link (eq 10).
        blocking_correction: bool = true => like(blocking_correction);
        ..unit_keys {};
    }
}

parameters! {
    /// A binary hypercube with e-cube routing, whose processors send worms uniformly.
    pub struct Hypercube {
        /// The corners of the cube: a power of two.
        processors: u32 = 1024 => like(processors).power_of_two();
        /// The length of every worm. A channel carries one flit per cycle.
        message_flits: u32 = 16 => like(message_flits);
        /// The traffic that each processor offers, as a share of what its link can carry.
        load: f64 = 0.02 => like(load);
        /// The published equations, or our refinement of them.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
        /// Has no effect, since e-cube routing never has a choice of links.
        multi_server: bool = true => label("Shared queue for parallel links").when("method", &[])
            .equations_only();
        /// A worm does not wait for worms that came by its own link (eq 10).
        blocking_correction: bool = true => like(blocking_correction);
        ..unit_keys {};
    }
}

fn processors(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Processors").symbol("N").range(2, 1 << 20)
}

fn message_flits(parameter: ParameterBuilder) -> ParameterBuilder {
    let parameter = parameter.label("Message length").symbol("M").unit("flits");
    parameter.group("Workload").range(1, 4096).usual(1, 128)
}

fn load(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Load").symbol("γ").unit("flits/cycle/processor").group("Workload").range(0, 1)
}

fn blocking_correction(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Blocking correction").group("Model").equations_only()
}
