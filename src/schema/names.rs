//! Comparing, suggesting and quoting names. Letter case is ignored, and `-` equals `_`.

/// The form in which keys are stored: lower case, with underscores.
pub(crate) fn normal_name(name: &str) -> String {
    name.trim().to_lowercase().replace('-', "_")
}

/// The form in which keys go into a link, where chat apps would read underscores as formatting.
pub(crate) fn link_name(name: &str) -> String {
    name.replace('_', "-")
}

pub(crate) fn same_name(one: &str, other: &str) -> bool {
    let (one, other) = (one.trim(), other.trim());
    let lengths_differ = one.len() != other.len() && one.is_ascii() && other.is_ascii();
    !lengths_differ && compare_names(one, other).is_eq()
}

pub(crate) fn compare_names(one: &str, other: &str) -> std::cmp::Ordering {
    fn folded(name: &str) -> impl Iterator<Item = char> {
        name.trim().chars().flat_map(char::to_lowercase).map(|c| if c == '-' { '_' } else { c })
    }
    // Every point of a curve looks up dozens of keys, and folding case in Unicode is slow.
    if one.is_ascii() && other.is_ascii() {
        let fold = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
        return one.trim().bytes().map(fold).cmp(other.trim().bytes().map(fold));
    }
    folded(one).cmp(folded(other))
}

/// The candidate that `typed` most resembles, unless none is near.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed: String = normal_name(typed).chars().take(64).collect();
    let likeness = |candidate: &str| {
        let candidate = normal_name(candidate);
        let is_part = typed.len().min(candidate.len()) >= 3
            && (candidate.contains(&typed) || typed.contains(&candidate));
        let edits = strsim::osa_distance(&typed, &candidate) as f64;
        1.0 - edits / typed.len().max(candidate.len()) as f64 + if is_part { 0.4 } else { 0.0 }
    };
    candidates
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate))
        .filter(|(likeness, _)| *likeness > 0.5)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, candidate)| candidate)
}

/// A user's text for use in a message: in quotes, on one line, and cut if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let text = text.trim();
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

/// Such as "1 switch" or "16 switches".
pub(crate) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// "a, b or c", given the word "or".
pub(crate) fn join_with<S: AsRef<str>>(word: &str, items: impl IntoIterator<Item = S>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {word} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
