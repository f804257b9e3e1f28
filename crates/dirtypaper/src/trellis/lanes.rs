//! The arithmetic of the Viterbi algorithm, for one frame or for several side by side.

use wide::i16x8;

/// Frames that the vector path takes at once on every processor, and at most on any.
pub(crate) const LANES: usize = 8;
pub(crate) const MOST_LANES: usize = 16;

/// 16-bit path metrics, one lane a frame. Sums wrap, so lanes agree whatever their number.
pub(super) trait Lanes: Copy + Send + Sync {
    const COUNT: usize;

    fn splat(value: i16) -> Self;
    fn gather(lane: impl Fn(usize) -> i16) -> Self;
    fn lane(&self, index: usize) -> i16;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// The smaller of the two, and a mask that is all ones where that is `other`.
    fn compare(self, other: Self) -> (Self, Self);
    /// `set` where this mask is all ones, and `clear` elsewhere.
    fn choose(self, set: Self, clear: Self) -> Self;

    /// Does `work` with the instructions that these lanes need.
    #[inline(always)]
    fn enabled(work: impl FnOnce()) {
        work()
    }

    /// Shifts the bit that `mask` stands for in from the right.
    #[inline(always)]
    fn push(self, mask: Self) -> Self {
        self.plus(self).minus(mask)
    }
}

impl Lanes for i16 {
    const COUNT: usize = 1;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        value
    }
    #[inline(always)]
    fn gather(lane: impl Fn(usize) -> i16) -> Self {
        lane(0)
    }
    #[inline(always)]
    fn lane(&self, _: usize) -> i16 {
        *self
    }
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn compare(self, other: Self) -> (Self, Self) {
        (self.min(other), -i16::from(other < self))
    }
    #[inline(always)]
    fn choose(self, set: Self, clear: Self) -> Self {
        (set & self) | (clear & !self)
    }
}

impl Lanes for i16x8 {
    const COUNT: usize = LANES;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        i16x8::splat(value)
    }
    #[inline(always)]
    fn gather(lane: impl Fn(usize) -> i16) -> Self {
        i16x8::from_array(std::array::from_fn(lane))
    }
    #[inline(always)]
    fn lane(&self, index: usize) -> i16 {
        self.as_array()[index]
    }
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self - other
    }
    #[inline(always)]
    fn compare(self, other: Self) -> (Self, Self) {
        (self.min(other), self.simd_gt(other))
    }
    #[inline(always)]
    fn choose(self, set: Self, clear: Self) -> Self {
        (set & self) | (clear & !self)
    }
}
