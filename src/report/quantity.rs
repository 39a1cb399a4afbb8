//! The colour that a quantity keeps in every model: in bars, charts, formulas and animations.

/// Each is its position in the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Cold = 0,
    Hot = 1,
    Transit = 2,
    SourceWait = 3,
    Service = 4,
    /// Any wait after the source.
    Blocked = 5,
    Serialisation = 7,
}

/// The first words of the names that each goes by. Where two fit, the first counts.
const NAMES: [(&str, Quantity); 14] = [
    ("Cold", Quantity::Cold),
    ("Hot", Quantity::Hot),
    ("Transit", Quantity::Transit),
    ("Wires", Quantity::Transit),
    ("Source wait", Quantity::SourceWait),
    ("Service", Quantity::Service),
    ("Memory service", Quantity::Service),
    ("Pipeline", Quantity::Service),
    ("Blocked", Quantity::Blocked),
    ("Forward wait", Quantity::Blocked),
    ("Queueing", Quantity::Blocked),
    ("Waiting", Quantity::Blocked),
    ("Wait", Quantity::Blocked),
    ("Serialisation", Quantity::Serialisation),
];

/// The order in which other things take the colours that are left.
const SPARE: [usize; 8] = [0, 6, 1, 2, 3, 4, 5, 7];

impl Quantity {
    fn named(name: &str) -> Option<Self> {
        let fits = |start: &str| {
            name.strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
        };
        NAMES.iter().find(|(start, _)| fits(start)).map(|(_, quantity)| *quantity)
    }
}

/// A different colour for each of some things that are shown together. Quantities have their own.
pub(crate) fn colours<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<usize> {
    let mut own: Vec<Option<usize>> = Vec::new();
    for name in names {
        let colour = Quantity::named(name).map(|quantity| quantity as usize);
        own.push(colour.filter(|_| !own.contains(&colour)));
    }
    if own.iter().all(Option::is_none) {
        return (0..own.len()).collect();
    }
    let free = SPARE.into_iter().filter(|colour| !own.contains(&Some(*colour)));
    let mut free = free.chain(SPARE.into_iter().cycle());
    own.iter().filter_map(|colour| colour.or_else(|| free.next())).collect()
}
