//! The busiest part of a system, as data. Its sentence is only ever written, never read back.

use std::fmt::{self, Display, Formatter};

/// The part of a system that limits it. It displays as a noun phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Bottleneck {
    /// A station of a queueing network, with its position among the stations, from 0.
    Station { index: usize, name: String },
    /// The output queues of a stage, counted from 1.
    Stage(u32),
    /// A class of channels of a fat-tree or a hypercube.
    Channels(ChannelKind),
    /// A link of a graph, and the number of other links that are as busy.
    Links { first: NamedLink, others: u32 },
    /// Memories behind a multistage network.
    Memories(Members),
    /// Processors in front of a multistage network.
    Processors(Members),
    /// Switch ports of a stage, counted from 1, on the way to the memories.
    ForwardPorts { stage: u32, members: Members },
    /// Switch ports of a stage, counted from 1, on the way back to the processors.
    ReturnPorts { stage: u32, members: Members },
}

/// Which channels of a fat-tree or a hypercube are meant. Level 0 of a tree is the processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChannelKind {
    Injection,
    Ejection,
    /// From this level of switches to the one above.
    Up(u32),
    /// Into this level of switches from the one above.
    Down(u32),
    Dimension(u32),
}

impl ChannelKind {
    /// The channels of a tree that lead up from a level.
    pub(crate) fn up_from(level: u32) -> Self {
        if level == 0 { Self::Injection } else { Self::Up(level) }
    }

    /// The channels of a tree that lead down to a level.
    pub(crate) fn down_to(level: u32) -> Self {
        if level == 0 { Self::Ejection } else { Self::Down(level) }
    }
}

/// A link of a graph, under the name that tables and pictures give it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NamedLink {
    /// Between two switches, with a name such as "3→4".
    Inner(String),
    /// To or from one host, with a name such as "from host 2".
    Host(String),
    /// To or from each of several like hosts, with a name such as "to hosts 0–3".
    EachHost(String),
}

/// Which of the memories, processors or ports of a stage are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Members {
    All,
    Numbered(u32),
    /// Under a hot spot: memory 0, the ports on paths to it, or the hot processors.
    Hot,
    /// Under a hot spot: all the others.
    Cold,
}

impl Display for Bottleneck {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Station { name, .. } => write!(out, "station {name}"),
            Self::Stage(stage) => write!(out, "the queues of stage {stage}"),
            Self::Channels(kind) => kind.fmt(out),
            Self::Links { first, others: 0 } => first.fmt(out),
            Self::Links { first, others: 1 } => write!(out, "{first}, with one other as busy"),
            Self::Links { first, others } => write!(out, "{first}, with {others} others as busy"),
            Self::Memories(Members::All) => write!(out, "the memories"),
            Self::Memories(Members::Numbered(number)) => write!(out, "memory {number}"),
            Self::Memories(Members::Hot) => write!(out, "memory 0, the hot spot"),
            Self::Memories(Members::Cold) => write!(out, "the memories other than 0"),
            Self::Processors(Members::All) => write!(out, "the processors"),
            Self::Processors(Members::Numbered(number)) => write!(out, "processor {number}"),
            Self::Processors(Members::Hot) => write!(out, "the hot processors"),
            Self::Processors(Members::Cold) => write!(out, "the cold processors"),
            Self::ForwardPorts { stage, members } => write_ports(out, "forward", *stage, *members),
            Self::ReturnPorts { stage, members } => write_ports(out, "return", *stage, *members),
        }
    }
}

fn write_ports(out: &mut Formatter<'_>, way: &str, stage: u32, members: Members) -> fmt::Result {
    match members {
        Members::All => write!(out, "the ports of {way} stage {stage}"),
        Members::Numbered(number) => write!(out, "port {number} of {way} stage {stage}"),
        Members::Hot => write!(out, "the path of memory 0 through {way} stage {stage}"),
        Members::Cold => write!(out, "the ports of {way} stage {stage} that do not serve memory 0"),
    }
}

impl Display for ChannelKind {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injection => write!(out, "the injection channels"),
            Self::Ejection => write!(out, "the ejection channels"),
            Self::Up(level) => write!(out, "the up links from switch level {level}"),
            Self::Down(level) => write!(out, "the down links into switch level {level}"),
            Self::Dimension(dimension) => write!(out, "the links of dimension {dimension}"),
        }
    }
}

impl Display for NamedLink {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inner(name) => write!(out, "link {name}"),
            Self::Host(name) => write!(out, "the link {name}"),
            Self::EachHost(name) => write!(out, "each link {name}"),
        }
    }
}
