//! A number of 0 or more with an exponent of its own, for sums that leave the range of a double.

/// 2^256. With steps this large, neighbours mostly share an exponent, and add at once.
const STEP: f64 = f64::from_bits((1023 + 256) << 52);
/// 2^128. A fraction lies within about this factor of 1.
const WIDEST: f64 = f64::from_bits((1023 + 128) << 52);

/// `fraction` × `STEP`^`steps`. It is packed, since arrays hold millions.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Scaled {
    fraction: f64,
    steps: i32,
}

impl Scaled {
    pub(super) const ZERO: Self = Self { fraction: 0.0, steps: i32::MIN / 2 };
    pub(super) const ONE: Self = Self { fraction: 1.0, steps: 0 };

    /// `factor` must be below 1e200.
    #[inline]
    pub(super) fn times(self, factor: f64) -> Self {
        let (mut fraction, mut steps) = (self.fraction * factor, self.steps);
        while fraction < 1.0 / WIDEST {
            if fraction == 0.0 {
                return Self::ZERO;
            }
            (fraction, steps) = (fraction * STEP, steps - 1);
        }
        while fraction > WIDEST {
            (fraction, steps) = (fraction / STEP, steps + 1);
        }
        Self { fraction, steps }
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Self {
        match self.steps - other.steps {
            0 => Self { fraction: self.fraction + other.fraction, ..self },
            1 => Self { fraction: self.fraction + other.fraction / STEP, ..self },
            -1 => Self { fraction: self.fraction / STEP + other.fraction, ..other },
            2.. => self,
            _ => other,
        }
    }

    /// The quotient, as a plain double.
    pub(super) fn over(self, other: Self) -> f64 {
        libm::scalbn(self.fraction / other.fraction, 256 * (self.steps - other.steps).clamp(-8, 8))
    }
}
