/** A fault in what the user supplied. The command line prints its message alone and exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A run that could not be finished, for a reason the user can act on. The command line exits with 1. */
export class RunError extends Error {
  override name = 'RunError';
}

/** Runs `work`, and puts `context` before the message of any InputError that it throws. */
export function within<T>(context: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${context}: ${error.message}`;
    throw error;
  }
}

/** The `code` of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  // An error from another context is no instance of this one's Error.
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
