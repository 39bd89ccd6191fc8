//! The values that each variable may still take, and the trail that gives them back.

/// So many values fit in a mask.
pub(super) const WINDOW: i64 = 128;

/// A variable has no value left.
pub(super) struct Wipeout;

/// An interval less some holes. Both ends are values, and an end of `i64` stands for no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FiniteDomain {
    pub low: i64,
    pub high: i64,
    /// Bit k says that `low + k` is missing. A value beyond the window cannot be taken out.
    pub holes: u128,
}

/// The positions of the bits that are set, in rising order.
pub(super) fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// Bits 0 to `last`, which lies in the window.
fn up_to(last: i64) -> u128 {
    u128::MAX >> (WINDOW - 1 - last)
}

impl FiniteDomain {
    pub const ALL: FiniteDomain = FiniteDomain::interval(i64::MIN, i64::MAX);

    pub const fn interval(low: i64, high: i64) -> FiniteDomain {
        FiniteDomain { low, high, holes: 0 }
    }

    /// The values `base + k` for each bit k.
    pub fn of_mask(base: i64, mask: u128) -> Result<FiniteDomain, Wipeout> {
        if mask == 0 {
            return Err(Wipeout);
        }
        let (first, last) = (i64::from(mask.trailing_zeros()), i64::from(mask.ilog2()));
        let holes = !(mask >> first) & up_to(last - first);
        Ok(FiniteDomain { low: base + first, high: base + last, holes })
    }

    /// Of a narrow domain, the values in the window that starts at `base`.
    pub fn mask(&self, base: i64) -> u128 {
        let own = !self.holes & up_to(self.high - self.low);
        match self.low - base {
            shift @ 0..WINDOW => own << shift,
            shift if -WINDOW < shift && shift < 0 => own >> -shift,
            _ => 0,
        }
    }

    pub fn is_fixed(&self) -> bool {
        self.low == self.high
    }

    pub fn is_bounded(&self) -> bool {
        self.low != i64::MIN && self.high != i64::MAX
    }

    /// Whether it fits in a mask.
    pub fn is_narrow(&self) -> bool {
        self.high.saturating_sub(self.low) < WINDOW
    }

    pub fn size(&self) -> u64 {
        self.high.abs_diff(self.low).saturating_add(1) - u64::from(self.holes.count_ones())
    }

    pub fn contains(&self, value: i64) -> bool {
        let offset = value.saturating_sub(self.low);
        (self.low..=self.high).contains(&value) && (offset >= WINDOW || self.holes >> offset & 1 == 0)
    }

    pub fn within(&self, low: i64, high: i64) -> Result<FiniteDomain, Wipeout> {
        let (mut low, high) = (low.max(self.low), high.min(self.high));
        let mut holes = 0;
        if self.holes != 0 && low <= high && low - self.low < WINDOW {
            holes = self.holes >> (low - self.low);
            let missing = holes.trailing_ones();
            (low, holes) = (low + i64::from(missing), holes >> missing);
        }
        if low > high {
            Err(Wipeout)
        } else if holes != 0 && high - low < WINDOW {
            FiniteDomain::of_mask(low, !holes & up_to(high - low))
        } else {
            Ok(FiniteDomain { low, high, holes })
        }
    }

    /// It may keep the value, unless it is narrow or that is one of its ends.
    pub fn without(&self, value: i64) -> Result<FiniteDomain, Wipeout> {
        if !self.is_bounded() || !self.contains(value) {
            Ok(*self)
        } else if value == self.low {
            self.within(value + 1, i64::MAX)
        } else if value == self.high {
            self.within(i64::MIN, value - 1)
        } else if value - self.low < WINDOW {
            Ok(FiniteDomain { holes: self.holes | 1 << (value - self.low), ..*self })
        } else {
            Ok(*self)
        }
    }
}

pub(super) struct DomainStore {
    pub domains: Vec<FiniteDomain>,
    /// Each change, with the domain before it.
    pub trail: Vec<(usize, FiniteDomain)>,
    /// No bound of a variable is larger than its limit, so that no sum overflows.
    pub limits: Vec<i64>,
}

impl DomainStore {
    pub fn set(&mut self, variable: usize, domain: FiniteDomain) {
        if self.domains[variable] != domain {
            self.trail.push((variable, std::mem::replace(&mut self.domains[variable], domain)));
        }
    }

    /// A bound beyond the variable's limit is weakened, which a bounded variable never notices.
    pub fn narrow(&mut self, variable: usize, low: i64, high: i64) -> Result<(), Wipeout> {
        let mut domain = self.domains[variable].within(low, high)?;
        let limit = self.limits[variable];
        domain.low = if domain.low < -limit { i64::MIN } else { domain.low.min(limit) };
        domain.high = if domain.high > limit { i64::MAX } else { domain.high.max(-limit) };
        self.set(variable, domain);
        Ok(())
    }

    /// Goes back to when the trail had this length.
    pub fn undo(&mut self, mark: usize) {
        for (variable, domain) in self.trail.drain(mark..).rev() {
            self.domains[variable] = domain;
        }
    }
}
