//! The measured mean errors of the methods. `make accuracy` writes the table.

const TABLE: &str = include_str!("typical_errors.csv");

/// The mean error as a share, for a model, a method and a metric, inside or outside the weak
/// regions.
pub(super) fn typical_error(names: [&str; 3], is_doubtful: bool) -> Option<f64> {
    let row = TABLE.lines().find(|row| row.split(',').take(3).eq(names))?;
    let percent: f64 = row.split(',').nth(3 + usize::from(is_doubtful))?.parse().ok()?;
    Some(crate::schema::number::round_to(percent / 100.0, 3))
}
