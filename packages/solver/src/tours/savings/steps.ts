/** Long work yields now and then, so that its caller can pause it or give it up. */
export type Steps<Result = void> = Generator<void, Result>;

/** Runs the steps to their end at once. */
export function finished<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
