//! Sixteen lanes, on processors that turn out to have AVX2.

#![expect(unsafe_code, reason = "AVX2 is chosen at run time, so the compiler cannot vouch for it")]

use std::arch::x86_64::*;

use super::lanes::Lanes;

/// Nothing may make one unless [`Self::is_available`], which is all that the unsafe blocks here rely on.
#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256i);

impl Avx2 {
    pub fn is_available() -> bool {
        is_x86_feature_detected!("avx2")
    }
}

#[target_feature(enable = "avx2")]
fn with_avx2(work: impl FnOnce()) {
    work();
}

impl Lanes for Avx2 {
    const COUNT: usize = 16;

    #[inline(always)]
    fn enabled(work: impl FnOnce()) {
        unsafe { with_avx2(work) }
    }
    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self(unsafe { _mm256_set1_epi16(value) })
    }
    #[inline(always)]
    fn gather(lane: impl Fn(usize) -> i16) -> Self {
        Self(wide::bytemuck::cast::<[i16; 16], _>(std::array::from_fn(lane)))
    }
    #[inline(always)]
    fn lane(&self, index: usize) -> i16 {
        wide::bytemuck::cast_ref::<_, [i16; 16]>(&self.0)[index]
    }
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(unsafe { _mm256_add_epi16(self.0, other.0) })
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(unsafe { _mm256_sub_epi16(self.0, other.0) })
    }
    #[inline(always)]
    fn compare(self, other: Self) -> (Self, Self) {
        unsafe {
            (Self(_mm256_min_epi16(self.0, other.0)), Self(_mm256_cmpgt_epi16(self.0, other.0)))
        }
    }
    #[inline(always)]
    fn choose(self, set: Self, clear: Self) -> Self {
        Self(unsafe { _mm256_blendv_epi8(clear.0, set.0, self.0) })
    }
}
