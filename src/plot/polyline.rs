//! Clipping and dashing lines.
//!
//! plotters clamps a point that lies outside the frame, which falsifies the slope towards it.

pub(super) type Point2 = (f64, f64);

fn between(from: Point2, to: Point2, share: f64) -> Point2 {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

/// The stretches of a line that lie in the unit square. It breaks at any point that is not finite.
pub(super) fn clip(line: &[Point2]) -> Vec<Vec<Point2>> {
    let mut stretches: Vec<Vec<Point2>> = Vec::new();
    let mut is_joined = false;
    for pair in line.windows(2) {
        let Some((enter, leave)) = inside(pair[0], pair[1]) else {
            is_joined = false;
            continue;
        };
        let end = between(pair[0], pair[1], leave);
        match stretches.last_mut() {
            Some(stretch) if is_joined => stretch.push(end),
            _ => stretches.push(vec![between(pair[0], pair[1], enter), end]),
        }
        is_joined = leave == 1.0;
    }
    stretches
}

/// The shares of a segment at which it enters and leaves the unit square (Liang and Barsky).
fn inside(from: Point2, to: Point2) -> Option<(f64, f64)> {
    const EDGE: f64 = 1e-9;
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, step) in [(from.0, to.0 - from.0), (from.1, to.1 - from.1)] {
        if !step.is_finite() || (step == 0.0 && !(-EDGE..=1.0 + EDGE).contains(&start)) {
            return None;
        }
        if step != 0.0 {
            let (one, other) = ((-EDGE - start) / step, (1.0 + EDGE - start) / step);
            enter = enter.max(one.min(other));
            leave = leave.min(one.max(other));
        }
    }
    (enter <= leave).then_some((enter, leave))
}

/// The inked parts of a line, given lengths of ink and gap. No lengths mean a solid line.
pub(super) fn dashed(line: &[Point2], pattern: &[f64]) -> Vec<Vec<Point2>> {
    let (Some(start), Some(&first)) = (line.first(), pattern.first()) else {
        return vec![line.to_vec()];
    };
    // Dashes and gaps in turn, and the one that is being extended.
    let (mut parts, mut part) = (Vec::new(), vec![*start]);
    let mut left = first;
    for pair in line.windows(2) {
        let length = (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
        while left < length {
            let cut = between(pair[0], pair[1], left / length);
            part.push(cut);
            parts.push(std::mem::replace(&mut part, vec![cut]));
            left += pattern[parts.len() % pattern.len()];
        }
        part.push(pair[1]);
        left -= length;
    }
    parts.push(part);
    parts.into_iter().step_by(2).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_leaves_the_frame_at_its_true_slope() {
        let stretches = clip(&[(0.0, 0.0), (0.5, 0.5), (1.0, 5.5)]);
        let (x, y) = stretches[0][2];
        assert!((x - 0.55).abs() < 1e-6 && (y - 1.0).abs() < 1e-6, "{stretches:?}");
    }

    #[test]
    fn a_line_breaks_where_it_has_no_value() {
        let line = [(0.0, 0.1), (0.2, 0.1), (0.4, f64::NAN), (0.6, 0.1), (0.8, 0.1)];
        assert_eq!(clip(&line), [[(0.0, 0.1), (0.2, 0.1)], [(0.6, 0.1), (0.8, 0.1)]]);
    }

    #[test]
    fn dashes_go_on_round_corners() {
        let dashes = dashed(&[(0.0, 0.0), (2.0, 0.0), (2.0, 4.0)], &[3.0, 1.0]);
        assert_eq!(
            dashes,
            [vec![(0.0, 0.0), (2.0, 0.0), (2.0, 1.0)], vec![(2.0, 2.0), (2.0, 4.0)]]
        );
    }
}
