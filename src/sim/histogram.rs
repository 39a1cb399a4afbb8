//! A histogram of positive times in bounded memory, with buckets that widen in proportion.

/// A bucket is a float's exponent and this many bits after it, so it is under 0.8% wide.
const BITS: u32 = 7;
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - BITS;
/// Times beyond these count as these, which bounds the number of buckets.
const RANGE: (f64, f64) = (1e-18, 1e21);

#[derive(Clone, Copy, Debug, Default)]
struct Bucket {
    count: f64,
    sum: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Histogram {
    /// The number of the first of `buckets`.
    first: u64,
    buckets: Vec<Bucket>,
    /// Whether any time was no whole number.
    has_fractions: bool,
}

impl Histogram {
    pub(crate) fn record(&mut self, time: f64) {
        self.has_fractions |= (time as i64) as f64 != time;
        let bucket = self.bucket(time.clamp(RANGE.0, RANGE.1).to_bits() >> SHIFT);
        bucket.count += 1.0;
        bucket.sum += time;
    }

    fn bucket(&mut self, number: u64) -> &mut Bucket {
        if number.wrapping_sub(self.first) >= self.buckets.len() as u64 {
            self.extend_to(number);
        }
        &mut self.buckets[(number - self.first) as usize]
    }

    #[cold]
    fn extend_to(&mut self, number: u64) {
        if self.buckets.is_empty() {
            self.first = number;
        }
        let below = self.first.saturating_sub(number);
        self.buckets.splice(..0, vec![Bucket::default(); below as usize]);
        self.first -= below;
        let length = self.buckets.len().max((number - self.first + 1) as usize);
        self.buckets.resize(length, Bucket::default());
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.has_fractions |= other.has_fractions;
        for (number, part) in (other.first..).zip(&other.buckets) {
            let bucket = self.bucket(number);
            bucket.count += part.count;
            bucket.sum += part.sum;
        }
    }

    pub(super) fn count(&self) -> f64 {
        self.buckets.iter().map(|bucket| bucket.count).sum()
    }

    pub(super) fn is_whole(&self) -> bool {
        !self.has_fractions
    }

    /// Each bucket that is in use, as its count and the stretch over which its times are taken to
    /// be spread evenly: the widest within the bucket that has their mean. So equal times at a
    /// bucket's start, as whole cycles up to 256 are, stay exact.
    fn stretches(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let used = (self.first..).zip(&self.buckets).filter(|(_, bucket)| bucket.count > 0.0);
        used.map(|(number, bucket)| {
            let [start, end] = [number, number + 1].map(|edge| f64::from_bits(edge << SHIFT));
            let mean = bucket.sum / bucket.count;
            let half = (mean - start).min(end - mean).max(0.0);
            (bucket.count, mean - half, mean + half)
        })
    }

    /// How many of the times are at most `time`.
    pub(super) fn count_up_to(&self, time: f64) -> f64 {
        let part = |(count, low, high): (f64, f64, f64)| {
            if time >= high { count } else { count * (time - low) / (high - low) }
        };
        self.stretches().take_while(|(_, low, _)| *low <= time).map(part).sum()
    }

    /// The least time that `share` of all do not exceed, or 0 if there are none.
    pub(super) fn quantile(&self, share: f64) -> f64 {
        let (mut left, mut time) = (share.clamp(0.0, 1.0) * self.count(), 0.0);
        for (count, low, high) in self.stretches() {
            time = low + (high - low) * (left / count).min(1.0);
            left -= count;
            if left <= 0.0 {
                break;
            }
        }
        time
    }
}

#[test]
fn quantiles_are_exact_for_small_whole_numbers_and_close_for_others() {
    let [mut whole, mut even, mut odd] = [(); 3].map(|()| Histogram::default());
    for time in 1..=200 {
        whole.record(f64::from(time));
    }
    assert_eq!([0.5, 0.951, 1.0].map(|share| whole.quantile(share)), [100.0, 191.0, 200.0]);
    assert_eq!(whole.count_up_to(100.5), 100.0);
    for step in (1..=100_000).rev() {
        if step % 2 == 0 { &mut even } else { &mut odd }.record(f64::from(step) / 1000.0);
    }
    even.merge(&odd);
    assert!((even.quantile(0.99) - 99.0).abs() < 2e-3 && (even.quantile(0.5) - 50.0).abs() < 2e-3);
}
