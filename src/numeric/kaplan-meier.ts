export interface Steps {
  /** The times of the events, rising, and the survival function just after each. */
  readonly times: Float64Array;
  readonly survival: Float64Array;
}

/** The number at risk at each event; both arrays rise. A unit that is censored at an event's time was at risk then. */
export function atRisk(events: Float64Array, censored: Float64Array): Float64Array {
  let gone = 0;
  return events.map((time, k) => {
    while (censored[gone] < time) gone++;
    return events.length + censored.length - k - gone;
  });
}

/** The estimate of Kaplan and Meier (1958). */
export function kaplanMeier(events: Float64Array, censored: Float64Array): Steps {
  const times = events.toSorted();
  let left = 1;
  return { times, survival: atRisk(times, censored.toSorted()).map((risk) => (left *= 1 - 1 / risk)) };
}
