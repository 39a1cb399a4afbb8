//! BookSim's anynet files, with lines such as `router 0 node 0 node 1 router 1 15`.
//!
//! A number after a router is the latency of the link towards it. The way back takes 1 cycle
//! unless its own line says otherwise.

use crate::formats::cell::{Cell, Place};
use crate::formats::listing::{Direction, Ids, Listing, Node};
use crate::schema::InputError;
use std::collections::BTreeMap;

const MOST_WORDS: usize = 300_000;

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(['#', '%'])
        .next()
        .unwrap_or(line)
        .split_whitespace()
        .take_while(|word| !word.starts_with("//"))
}

fn is_router(word: &str) -> Option<bool> {
    ["node", "router"].iter().position(|known| word.eq_ignore_ascii_case(known)).map(|at| at == 1)
}

/// Whether the first line starts like `router 0`, and is no heading such as `node 1 node 2`.
pub(in crate::formats) fn is_claimed(text: &str) -> bool {
    let mut lines =
        text.trim_start().lines().take(1000).filter(|line| words(line).next().is_some());
    let starts_so = |line: &str| {
        let mut words = words(line);
        words.next().and_then(is_router).is_some()
            && words.next().is_some_and(|id| id.parse::<u32>().is_ok())
            && words.next().is_none_or(|word| is_router(word).is_some())
    };
    let first: Vec<&str> = lines.by_ref().take(2).collect();
    !first.is_empty()
        && first.iter().all(|line| starts_so(line))
        && first.iter().any(|line| words(line).any(|word| is_router(word) == Some(true)))
}

pub(in crate::formats) fn read(text: &str) -> Result<Listing, InputError> {
    let mut listing = Listing::new("A BookSim anynet file", Ids::Exact);
    let mut links: Vec<([Cell; 2], Option<Cell>)> = Vec::new();
    let mut count = 0;
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty()) {
        let place = Place::line(number);
        let mut cells =
            (1..).zip(words(line)).map(|(at, word)| place.column(at).cell(word)).peekable();
        let mut head: Option<Node> = None;
        while let Some(word) = cells.next() {
            count += 2;
            if count > MOST_WORDS {
                return Err(
                    word.refuse(&format!("is past the limit of {MOST_WORDS} words. Use fewer."))
                );
            }
            let node = part(&word, cells.next())?;
            listing.add_node(node.clone())?;
            let Some(head) = &head else {
                head = Some(node);
                continue;
            };
            let latency = cells.next_if(|cell| is_router(&cell.text).is_none());
            let ends = [head.id.clone(), node.id];
            if head.is_host || node.is_host {
                let latency = latency.map(|cell| ("latency".to_owned(), cell));
                listing.add_edge(ends, Direction::BothWays, latency.as_slice())?;
            } else {
                links.push((ends, latency));
            }
        }
    }
    add_router_links(&mut listing, &links)?;
    Ok(listing)
}

/// A router or a node, from that word and its number.
fn part(word: &Cell, id: Option<Cell>) -> Result<Node, InputError> {
    let is_router = is_router(&word.text).ok_or_else(|| {
        word.refuse("is neither router nor node, as anynet needs. Use one of those.")
    })?;
    let number: u32 = id.and_then(|id| id.text.parse().ok()).ok_or_else(|| {
        word.refuse("has no whole number after it, as anynet needs. Put one there.")
    })?;
    let name = if is_router { number.to_string() } else { format!("node {number}") };
    Ok(Node { is_host: !is_router, ..Node::new(word.place.cell(&name)) })
}

/// Adds both ways of each link. Only a file without any latency leaves them all open.
fn add_router_links(
    listing: &mut Listing,
    links: &[([Cell; 2], Option<Cell>)],
) -> Result<(), InputError> {
    let stated: BTreeMap<[&str; 2], &Cell> = links
        .iter()
        .filter_map(|([one, other], latency)| Some(([&*one.text, &*other.text], latency.as_ref()?)))
        .collect();
    let (mut added, mut assumed) = (std::collections::BTreeSet::new(), 0);
    for ([one, other], _) in links {
        for [from, to] in [[one, other], [other, one]] {
            let key = [&*from.text, &*to.text];
            if !added.insert(key) {
                continue;
            }
            let latency = (!stated.is_empty()).then(|| {
                assumed += usize::from(!stated.contains_key(&key));
                let cell =
                    stated.get(&key).map_or_else(|| from.place.cell("1"), |cell| (*cell).clone());
                ("latency".to_owned(), cell)
            });
            listing.add_edge([from.clone(), to.clone()], Direction::OneWay, latency.as_slice())?;
        }
    }
    if assumed > 0 {
        listing.notes.push(format!(
            "As in BookSim, a latency holds one way, and a direction without one takes 1 cycle: \
             {assumed} do."
        ));
    }
    Ok(())
}
