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
    /// Any of these, with a clause on what would relieve it.
    Advised { part: Box<Bottleneck>, advice: String },
    /// Memories behind a multistage network.
    Memories(Members),
    /// The links by which the memories of a multistage network reply.
    MemoryLinks(Members),
    /// Processors in front of a multistage network.
    Processors(Members),
    /// Switch ports of a stage, counted from 1, on the way to the memories.
    ForwardPorts { stage: u32, members: Members },
    /// Switch ports of a stage, counted from 1, on the way back to the processors.
    ReturnPorts { stage: u32, members: Members },
}

impl Bottleneck {
    pub(crate) fn advising(self, advice: String) -> Self {
        Self::Advised { part: Box::new(self), advice }
    }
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
    /// Under a hot spot: the hot memories, the ports on paths to them, or the hot processors. If
    /// only one memory is hot, this has its number.
    Hot(Option<u32>),
    /// Under a hot spot: all the others.
    Cold(Option<u32>),
}

impl Members {
    pub(crate) fn is_hot(self) -> bool {
        matches!(self, Self::Hot(_))
    }

    pub(crate) fn is_cold(self) -> bool {
        matches!(self, Self::Cold(_))
    }
}

impl Display for Bottleneck {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Station { name, .. } => write!(out, "station {name}"),
            Self::Advised { part, advice } => write!(out, "{part}; {advice}"),
            Self::Stage(stage) => write!(out, "the queues of stage {stage}"),
            Self::Channels(kind) => kind.fmt(out),
            Self::Links { first, others: 0 } => first.fmt(out),
            Self::Links { first, others: 1 } => write!(out, "{first}, with one other as busy"),
            Self::Links { first, others } => write!(out, "{first}, with {others} others as busy"),
            Self::Memories(Members::All) => write!(out, "the memories"),
            Self::Memories(Members::Numbered(number)) => write!(out, "memory {number}"),
            Self::Memories(Members::Hot(Some(hot))) => write!(out, "memory {hot}, the hot spot"),
            Self::Memories(Members::Hot(None)) => write!(out, "the busiest of the hot memories"),
            Self::Memories(Members::Cold(Some(hot))) => {
                write!(out, "the memories other than {hot}")
            }
            Self::Memories(Members::Cold(None)) => write!(out, "the memories that are not hot"),
            Self::MemoryLinks(Members::Numbered(number)) => write!(out, "memory link {number}"),
            Self::MemoryLinks(Members::Hot(_)) => write!(out, "the link from the hot spot"),
            Self::MemoryLinks(_) => write!(out, "the links from the memories"),
            Self::Processors(Members::All) => write!(out, "the processors"),
            Self::Processors(Members::Numbered(number)) => write!(out, "processor {number}"),
            Self::Processors(Members::Hot(_)) => write!(out, "the hot processors"),
            Self::Processors(Members::Cold(_)) => write!(out, "the cold processors"),
            Self::ForwardPorts { stage, members } => write_ports(out, "forward", *stage, *members),
            Self::ReturnPorts { stage, members } => write_ports(out, "return", *stage, *members),
        }
    }
}

fn write_ports(out: &mut Formatter<'_>, way: &str, stage: u32, members: Members) -> fmt::Result {
    let name = |hot: Option<u32>| hot.map_or("a hot memory".into(), |hot| format!("memory {hot}"));
    match members {
        Members::All => write!(out, "the ports of {way} stage {stage}"),
        Members::Numbered(number) => write!(out, "port {number} of {way} stage {stage}"),
        Members::Hot(hot) => write!(out, "the path of {} through {way} stage {stage}", name(hot)),
        Members::Cold(hot) => {
            write!(out, "the ports of {way} stage {stage} that do not serve {}", name(hot))
        }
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
