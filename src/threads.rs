//! The only place that knows of threads: all cores natively, and one in a worker.

use crate::progress::Progress;
/// `work` for each index below `count`, in order whatever the number of threads.
pub(crate) fn map<T: Send>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    progress: Progress,
) -> Vec<T> {
    let mut results = Vec::with_capacity(count);
    while results.len() < count {
        #[cfg(target_arch = "wasm32")]
        results.push(work(results.len()));
        #[cfg(not(target_arch = "wasm32"))]
        {
            use rayon::prelude::*;
            // Progress is reported between batches, which are long enough to keep every thread busy.
            let end = count.min(results.len() + 32 * rayon::current_num_threads());
            results.par_extend((results.len()..end).into_par_iter().map(&work));
        }
        progress(results.len() as f64 / count as f64);
    }
    results
}
