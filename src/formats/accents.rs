//! One spelling for an accented letter, which programs write as one character or as two.

/// Each combining accent, the small letters of European alphabets that take it, and what they
/// become (Unicode's form NFC). A library for this would bring every script's tables into the page.
const ACCENTS: &[(char, &str, &str)] = &[
    ('\u{300}', "aeiouеи", "àèìòùѐѝ"),
    ('\u{301}', "aeiouyclnrszαεηιϋουωгк", "áéíóúýćĺńŕśźάέήίΰόύώѓќ"),
    ('\u{302}', "aeioucghjswy", "âêîôûĉĝĥĵŝŵŷ"),
    ('\u{303}', "anoiu", "ãñõĩũ"),
    ('\u{304}', "aeiou", "āēīōū"),
    ('\u{306}', "aegiouиу", "ăĕğĭŏŭйў"),
    ('\u{307}', "cegz", "ċėġż"),
    ('\u{308}', "aeiouyιυеі", "äëïöüÿϊϋёї"),
    ('\u{30a}', "au", "åů"),
    ('\u{30b}', "ou", "őű"),
    ('\u{30c}', "cdelnrstz", "čďěľňřšťž"),
    ('\u{31b}', "ou", "ơư"),
    ('\u{326}', "st", "șț"),
    ('\u{327}', "cgklnrst", "çģķļņŗşţ"),
    ('\u{328}', "aeiu", "ąęįų"),
];

/// `text` with each of those letters as one character.
pub(super) fn composed(text: &str) -> String {
    let mut result = String::new();
    for next in text.chars() {
        match result.chars().next_back().and_then(|last| accented(last, next)) {
            Some(letter) => {
                result.pop();
                result.push(letter);
            }
            None => result.push(next),
        }
    }
    result
}

fn accented(letter: char, accent: char) -> Option<char> {
    let (_, plain, accented) = ACCENTS.iter().find(|(known, ..)| *known == accent)?;
    let small = letter.to_lowercase().next()?;
    let (_, found) = plain.chars().zip(accented.chars()).find(|(plain, _)| *plain == small)?;
    if small == letter { Some(found) } else { found.to_uppercase().next() }
}
