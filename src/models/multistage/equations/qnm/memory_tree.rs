//! The lines of each level under a hot spot, sorted into kinds by the memories that they lead to.
//!
//! The lines that one processor can use form a tree, whose leaves are the memories. Two lines of a
//! level behave alike if the same tree hangs from both, whatever the memories' numbers are.

use crate::models::multistage::references::References;
use crate::sorting::{sort, sort_by_key};

/// Lines of one level, or memories, that behave alike.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    /// Its position among the branches of its level.
    pub(super) position: u32,
    /// How many of them one processor can reach.
    pub(super) copies: u32,
    /// Whether each leads to a hot memory.
    pub(super) is_hot: bool,
    /// For each that does, one of the hot memories that it leads to.
    spots: Vec<u32>,
    /// The visit ratio at each, of a hot processor and of a cold one.
    pub(super) ratios: [f64; 2],
    /// What each leads to: positions among the next level's branches, and how many of each.
    pub(super) children: Vec<(usize, u32)>,
}

/// The branches of levels 0 to n, and then the memories. The last branch of each level leads to no
/// hot memory, and may have no copies.
pub(super) fn levels(references: &References) -> Vec<Vec<Branch>> {
    let (network, spots) = (references.network, references.pattern.hot_spots());
    // The first processor is hot if any is, and the last is cold if any is.
    let ratios =
        |memory| [0, network.processors() - 1].map(|from| references.probability(from, memory));
    let cold_memory = (0..references.memories()).find(|memory| !spots.contains(memory));
    let cold = cold_memory.map_or([0.0; 2], ratios);
    let cold_branch = |copies, memories: u32, children| {
        let ratios = cold.map(|ratio| ratio + f64::from(memories - 1) * ratio);
        Branch { position: 0, copies, is_hot: false, spots: Vec::new(), ratios, children }
    };

    let mut branches = Vec::new();
    let mut nodes: Vec<Node> = Vec::new();
    for &memory in spots {
        let ratios = ratios(memory);
        let leaf = Branch {
            position: 0,
            copies: 1,
            is_hot: true,
            spots: vec![memory],
            ratios,
            children: Vec::new(),
        };
        let branch = merge(&mut branches, leaf);
        nodes.push(Node { memory, branch, spots: 1, spot_ratios: ratios });
    }
    branches.push(cold_branch(references.memories() - spots.len() as u32, 1, Vec::new()));
    let mut levels = vec![branches];

    let mut memories = 1;
    for level in (0..=network.stages).rev() {
        let fan_out = if level == network.stages { references.per_link } else { network.outputs };
        memories *= fan_out;
        let cold_child = levels[0].len() - 1;
        let line = |node: &Node| network.memory_term(level, references.link_of(node.memory));
        sort_by_key(&mut nodes, line);
        let (mut branches, mut parents) = (Vec::new(), Vec::new());
        for siblings in nodes.chunk_by(|one, other| line(one) == line(other)) {
            let spots: u32 = siblings.iter().map(|node| node.spots).sum();
            let spot_ratios = [0, 1]
                .map(|class| siblings.iter().map(|node| node.spot_ratios[class]).sum::<f64>());
            let ratios =
                [0, 1].map(|class| spot_ratios[class] + f64::from(memories - spots) * cold[class]);
            let children = children(siblings, cold_child, fan_out);
            let branch = merge(
                &mut branches,
                Branch {
                    position: 0,
                    copies: 1,
                    is_hot: true,
                    spots: vec![siblings[0].memory],
                    ratios,
                    children,
                },
            );
            parents.push(Node { memory: siblings[0].memory, branch, spots, spot_ratios });
        }
        let cold_lines = network.outputs.pow(level) - parents.len() as u32;
        branches.push(cold_branch(cold_lines, memories, vec![(cold_child, fan_out)]));
        levels.insert(0, branches);
        nodes = parents;
    }
    for (position, branch) in levels.iter_mut().flat_map(|level| (0..).zip(level)) {
        branch.position = position;
    }
    levels
}

/// The branch that leads to a memory at each level, and then the memory's own centre's.
pub(crate) fn hot_branches(references: &References, memory: u32) -> Vec<u32> {
    let network = references.network;
    let line = |level: u32, memory: u32| match level {
        _ if level > network.stages => memory,
        _ => network.memory_term(level, references.link_of(memory)),
    };
    let levels = levels(references);
    let position = |level: u32| {
        // A memory with a link to itself takes the branch of that link.
        let level = if references.per_link == 1 { level.min(network.stages) } else { level };
        let branches = &levels[level as usize];
        let leads_there = |spot: &u32| line(level, *spot) == line(level, memory);
        let hot = branches.iter().position(|branch| branch.spots.iter().any(leads_there));
        hot.unwrap_or(branches.len() - 1) as u32
    };
    (0..=network.stages + 1).map(position).collect()
}

/// One line that leads to a hot memory, or that memory itself.
struct Node {
    /// One of the hot memories that it leads to.
    memory: u32,
    branch: usize,
    /// How many hot memories it leads to, and the sum of their visit ratios.
    spots: u32,
    spot_ratios: [f64; 2],
}

/// Counts `siblings` by branch, and fills up with cold ones to `fan_out`.
fn children(siblings: &[Node], cold: usize, fan_out: u32) -> Vec<(usize, u32)> {
    let mut branches: Vec<usize> = siblings.iter().map(|node| node.branch).collect();
    sort(&mut branches);
    let hot = branches.chunk_by(usize::eq).map(|alike| (alike[0], alike.len() as u32));
    hot.chain([(cold, fan_out - siblings.len() as u32)]).filter(|(_, count)| *count > 0).collect()
}

/// Counts `new` as a copy of a like branch, or else adds it. Returns its position.
fn merge(branches: &mut Vec<Branch>, new: Branch) -> usize {
    let is_alike = |other: &Branch| {
        other.children == new.children && (!new.children.is_empty() || other.ratios == new.ratios)
    };
    if let Some(position) = branches.iter().position(is_alike) {
        branches[position].copies += 1;
        branches[position].spots.extend(new.spots);
        return position;
    }
    branches.push(new);
    branches.len() - 1
}
