/** Enough for churn and toggle to come round to the first entities again. */
const CHECKED_FRAMES = 22;
const WARM_UP_MS = 400;
/** A sample is a batch of frames this long, so that it includes their share of garbage collection. */
const SAMPLE_MS = 20;

/** What a contest can ask of one program, on either engine. */
export function answersFor({ frame, checksum }) {
  let batch = 1;

  function time(frames) {
    const start = performance.now();
    for (let i = 0; i < frames; i++) frame();
    return (performance.now() - start) / frames;
  }

  return {
    checksum() {
      time(CHECKED_FRAMES);
      return checksum();
    },

    warmUp() {
      for (const end = performance.now() + WARM_UP_MS; performance.now() < end;)
        batch = Math.ceil(SAMPLE_MS / time(batch));
      return batch;
    },

    /** Milliseconds a frame. */
    sample() {
      // The other processes have had the caches.
      if (batch > 1) frame();
      return time(batch);
    },
  };
}
