//! Loops in SIMD lanes, with the instruction set chosen when the program runs.
//!
//! The equations are written once, for plain `f64` and without branches. A loop that applies one to every place
//! of a [`LaneBlock`] is compiled once for each instruction set, and the compiler spreads it over the lanes. Rust
//! neither fuses nor reorders arithmetic, so every width gives the same bits.

use std::sync::LazyLock;

/// How many states a loop takes at a time.
pub(crate) const LANES: usize = 32;

/// A number for each of them.
pub(crate) type LaneBlock = [f64; LANES];

/// `N` numbers for each of them, laid out so that a loop over the states reads and writes whole registers.
#[repr(align(64))]
pub(crate) struct Lanes<const N: usize>([LaneBlock; N]);

impl<const N: usize> Default for Lanes<N> {
    #[inline(always)]
    fn default() -> Self {
        Self([[0.0; LANES]; N])
    }
}

impl<const N: usize> Lanes<N> {
    #[inline(always)]
    pub fn get(&self, lane: usize) -> [f64; N] {
        let mut values = [0.0; N];
        for k in 0..N {
            values[k] = self.0[k][lane];
        }
        values
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, values: [f64; N]) {
        for k in 0..N {
            self.0[k][lane] = values[k];
        }
    }
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instructions(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    /// SSE2 or NEON, which every x86-64 and AArch64 processor has.
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Those of this processor, narrowest first.
    #[inline]
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        let levels = [
            (Level::Baseline, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl")),
        ];
        levels.into_iter().filter(|(_, present)| *present).map(|(level, _)| Self(level))
    }

    #[inline]
    pub fn widest() -> Self {
        Self::available().next_back().unwrap_or(Self(Level::Baseline))
    }

    /// The widest, unless the environment variable `GASWORKS_SIMD` holds batches to `avx2` or `baseline`. That changes
    /// no result, and lets one processor be timed as a narrower one.
    pub fn for_batches() -> Self {
        static CHOSEN: LazyLock<Instructions> = LazyLock::new(|| {
            let levels = match std::env::var("GASWORKS_SIMD").as_deref() {
                Ok("baseline") => 1,
                Ok("avx2") => 2,
                _ => usize::MAX,
            };
            Instructions::available().take(levels).last().unwrap_or(Instructions(Level::Baseline))
        });
        *CHOSEN
    }

    /// Runs `job` compiled for these instructions. It and all that it calls must be `#[inline(always)]`.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", expect(unsafe_code, reason = "calls code built for wider registers"))]
    pub fn run<T>(self, job: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Baseline => with_baseline(job),
            // SAFETY: only `available` makes an `Instructions` of this level, and it has asked the processor.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(job) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(job) },
        }
    }
}

/// Runs `job` as [`Instructions::run`] does, for work on a single state. That gains less than a loop, from more
/// registers and instructions of three operands, so a debug build saves itself the further copies.
#[inline]
pub(crate) fn with_widest<T>(job: impl FnOnce() -> T) -> T {
    if cfg!(debug_assertions) { with_baseline(job) } else { Instructions::widest().run(job) }
}

#[inline(never)]
fn with_baseline<T>(job: impl FnOnce() -> T) -> T {
    job()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2<T>(job: impl FnOnce() -> T) -> T {
    job()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl")]
fn with_avx512<T>(job: impl FnOnce() -> T) -> T {
    job()
}
