//! Random variates. The logarithms are libm's, which are the same on every platform.

use rand::RngExt;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// An exponential variate of mean 1.
pub(crate) fn exponential(random: &mut Random) -> f64 {
    -libm::log(1.0 - random.random::<f64>())
}

/// The trials that fail before the first success, where the mean number of trials is `mean`.
pub(crate) fn geometric(mean: f64, random: &mut Random) -> u64 {
    if mean <= 1.0 { 0 } else { (exponential(random) / -libm::log1p(-1.0 / mean)) as u64 }
}

/// A gamma variate of mean 1 and variance `scv`, by Marsaglia and Tsang's method (2000).
pub(crate) fn gamma(scv: f64, random: &mut Random) -> f64 {
    if scv < 1e-12 {
        return 1.0;
    } else if scv == 1.0 {
        return exponential(random);
    }
    // The method needs a shape of 1 or more. A smaller one follows from the shape above it.
    let (shape, factor) = if scv > 1.0 {
        (1.0 + 1.0 / scv, libm::exp(-scv * exponential(random)))
    } else {
        (1.0 / scv, 1.0)
    };
    let centre = shape - 1.0 / 3.0;
    loop {
        let angle = std::f64::consts::TAU * random.random::<f64>();
        let normal = (2.0 * exponential(random)).sqrt() * libm::cos(angle);
        let root = 1.0 + normal / (9.0 * centre).sqrt();
        let cube = root * root * root;
        let bound = || normal * normal / 2.0 + centre * (1.0 - cube + libm::log(cube));
        if root > 0.0 && -exponential(random) < bound() {
            return centre * cube * factor * scv;
        }
    }
}
