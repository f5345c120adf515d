/** @param {number} milliseconds */
const pause = (milliseconds) =>
  new Promise((resume) => {
    setTimeout(resume, milliseconds);
  });

/**
 * Repeats a task for as long as the page is open. A slow one rests longer, so that watching takes little from the solvers.
 * @param {() => Promise<void>} task
 * @param {() => number} rest The least pause, in milliseconds.
 */
export async function repeat(task, rest) {
  for (let isFirst = true; ; isFirst = false) {
    const start = performance.now();
    if (isFirst || !document.hidden) await task();
    await pause(Math.max(rest(), isFirst ? 0 : 3 * (performance.now() - start)));
  }
}

/**
 * Makes a task of which only the latest call counts: each one calls off the one before.
 * @param {(signal: AbortSignal) => Promise<void>} task
 * @param {(fault: unknown) => void} fail
 */
export function latestOnly(task, fail) {
  let current = new AbortController();
  return async () => {
    current.abort();
    current = new AbortController();
    const { signal } = current;
    try {
      await task(signal);
    } catch (fault) {
      if (!signal.aborted) fail(fault);
    }
  };
}
