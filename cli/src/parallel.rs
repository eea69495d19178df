//! Works on many items at once, and hands the results over in order.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// How many results each thread may be ahead of the oldest one that is due.
const LEAD: usize = 4;
/// The address space of a thread without its work. Glibc alone maps 128 MiB to start its heap.
const ADDRESS_SPACE_PER_THREAD: usize = 192 << 20;

/// As many threads as are wanted, or else cores, and as `ulimit -v` leaves room for if each needs
/// `work_bytes`.
pub(crate) fn thread_count(wanted: Option<NonZeroUsize>, work_bytes: usize) -> usize {
    let wanted = wanted.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
    address_space().map_or(wanted, |bytes| {
        wanted.min(bytes / ADDRESS_SPACE_PER_THREAD.saturating_add(work_bytes))
    })
}

#[cfg(target_os = "linux")]
fn address_space() -> Option<usize> {
    rustix::process::getrlimit(rustix::process::Resource::As).current?.try_into().ok()
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<usize> {
    None
}

/// Gives each item with its result to `consume`, on the calling thread, until that breaks.
pub(crate) fn for_each_in_order<T: Sync, R: Send, B>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync,
    mut consume: impl FnMut(&T, R) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (queue, jobs) = mpsc::channel::<(&T, SyncSender<R>)>();
    let jobs = Mutex::new(jobs);
    let next_job = || jobs.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
    let worker = || {
        while let Some((item, result)) = next_job() {
            if result.send(work(item)).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        // Owned here, so that the workers end before the scope waits for them.
        let queue = queue;
        let wanted = Some(threads.min(items.len())).filter(|count| *count > 1).unwrap_or(0);
        let start = |_| thread::Builder::new().spawn_scoped(scope, worker).ok();
        let started = (0..wanted).map_while(start).count();
        if started == 0 {
            return items.iter().try_for_each(|item| consume(item, work(item)));
        }

        let (mut unassigned, mut due) = (items.iter(), VecDeque::new());
        loop {
            for item in unassigned.by_ref().take(started * LEAD - due.len()) {
                let (sender, receiver) = mpsc::sync_channel(1);
                queue.send((item, sender)).expect("the queue's receiver outlives the scope");
                due.push_back((item, receiver));
            }
            let Some((item, result)) = due.pop_front() else { return ControlFlow::Continue(()) };
            consume(item, result.recv().expect("a worker has panicked"))?;
        }
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_come_in_order_and_work_stays_near_them() {
        let items: Vec<usize> = (0..1000).collect();
        let (begun, mut results) = (AtomicUsize::new(0), Vec::new());
        let work = |item: &usize| {
            begun.fetch_add(1, Ordering::SeqCst);
            item * 2
        };
        let end = for_each_in_order(&items, 8, work, |item, result| {
            assert!(begun.load(Ordering::SeqCst) <= item + 8 * LEAD);
            results.push(result);
            if *item == 499 { ControlFlow::Break("half") } else { ControlFlow::Continue(()) }
        });
        assert_eq!(end, ControlFlow::Break("half"));
        assert!(results.into_iter().eq((0..1000).step_by(2)));
    }
}
