/** Excel shows a message for these two errors only. */
export type ErrorCode = "#VALUE!" | "#N/A";

export class RuinError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = "RuinError";
  }
}

/** The input is wrong, or past a limit. */
export function invalid(message: string): RuinError {
  return new RuinError("#VALUE!", message);
}

/** The input is fine, but there is no number. */
export function unavailable(message: string): RuinError {
  return new RuinError("#N/A", message);
}

/** The result of an attempt, or the #VALUE! or #N/A that was thrown in its place. */
export function orRefusal<Result>(attempt: () => Result): Result | RuinError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof RuinError) return error;
    throw error;
  }
}
