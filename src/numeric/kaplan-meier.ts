export interface Steps {
  /** The times of the events, rising, and the survival function just after each. */
  readonly times: Float64Array;
  readonly survival: Float64Array;
}

/** The estimate of Kaplan and Meier (1958). A unit that is censored at an event's time was at risk then. */
export function kaplanMeier(events: Float64Array, censored: Float64Array): Steps {
  const [times, lost] = [events.toSorted(), censored.toSorted()];
  let [gone, left] = [0, 1];
  const survival = times.map((time, k) => {
    while (lost[gone] < time) gone++;
    return (left *= 1 - 1 / (times.length + lost.length - k - gone));
  });
  return { times, survival };
}
