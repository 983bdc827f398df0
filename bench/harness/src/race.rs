//! Times several pieces of work side by side.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lexer_bench_grammars::Checksum;

/// One piece of work to time.
pub type Runner<'a> = Box<dyn Fn() -> Checksum + 'a>;

/// How long to measure for.
#[derive(Clone, Copy)]
pub struct Race {
    /// Rounds go on until this much time has passed.
    pub duration: Duration,
}

impl Race {
    const MIN_ROUNDS: usize = 5;

    /// The best time of each runner, in seconds.
    ///
    /// The runners take turns, so that a slow spell of the machine hits all of them, and each
    /// round starts with the next runner, so that none always finds the input in the cache.
    pub fn best_times(self, runners: &[Runner]) -> Vec<f64> {
        let mut best = vec![f64::INFINITY; runners.len()];
        let race_start = Instant::now();
        let mut round = 0;
        while round < Self::MIN_ROUNDS || race_start.elapsed() < self.duration {
            for index in (0..runners.len()).map(|turn| (round + turn) % runners.len()) {
                let start = Instant::now();
                black_box(runners[index]());
                best[index] = best[index].min(start.elapsed().as_secs_f64());
            }
            round += 1;
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn runners_take_turns_and_alternate_in_going_first() {
        let order = &RefCell::new(String::new());
        let runners = ['a', 'b'].map(|name| -> Runner {
            Box::new(move || {
                order.borrow_mut().push(name);
                Checksum::default()
            })
        });
        let times = Race { duration: Duration::ZERO }.best_times(&runners);
        assert_eq!(*order.borrow(), "abbaabbaab");
        assert!(times.len() == 2 && times.iter().all(|time| time.is_finite()));
    }
}
