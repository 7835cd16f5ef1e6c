//! A factor as a fraction of whole numbers, so that ties and halves are decided exactly.

/// A positive fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fraction {
    numerator: u128,
    denominator: u128,
}

/// A whole number times a [`Fraction`]. Remainders from one ratio compare as the decimal fractions do.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Product {
    pub whole: u128,
    pub remainder: u128,
    denominator: u128,
}

impl Fraction {
    pub const ONE: Self = Self {
        numerator: 1,
        denominator: 1,
    };

    pub fn new(numerator: u128, denominator: u128) -> Option<Self> {
        (numerator > 0 && denominator > 0).then_some(Self {
            numerator,
            denominator,
        })
    }

    pub const fn inverse(self) -> Self {
        Self {
            numerator: self.denominator,
            denominator: self.numerator,
        }
    }

    pub const fn in_lowest_terms(self) -> Self {
        let (mut divisor, mut rest) = (self.numerator, self.denominator);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self {
            numerator: self.numerator / divisor,
            denominator: self.denominator / divisor,
        }
    }

    pub fn over(self, divisor: u128) -> Option<Self> {
        Self::new(self.numerator, self.denominator.checked_mul(divisor)?)
    }

    pub fn times(self, count: u128) -> Option<Product> {
        let (scaled, denominator) = (count.checked_mul(self.numerator)?, self.denominator);
        Some(Product {
            whole: scaled / denominator,
            remainder: scaled % denominator,
            denominator,
        })
    }
}

impl Product {
    /// The nearest whole number, halves up.
    pub fn nearest(self) -> u128 {
        self.whole + u128::from(self.remainder >= self.denominator - self.remainder)
    }
}
