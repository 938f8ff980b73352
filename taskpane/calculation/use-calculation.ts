import { useEffect, useState } from "react";
import { reportJob } from "./activity";

const PAUSE_MS = 100;

export interface TaskRun<Value> {
  readonly signal: AbortSignal;
  /** Shows what there is so far. */
  show(value: Value, progress: number): void;
}

export type Task<Input, Value> = (input: Input, run: TaskRun<Value>) => Promise<Value>;

export interface Calculation<Value> {
  readonly value?: Value;
  readonly error?: string;
  /** The value or error belongs to an earlier input, or there is none yet. */
  readonly stale: boolean;
  /** The user stopped it, so what is missing is not on its way. */
  readonly cancelled?: boolean;
}

interface Outcome<Input, Value> {
  readonly task?: Task<Input, Value>;
  readonly input?: Input;
  readonly value?: Value;
  readonly error?: string;
}

/**
 * Runs `task` whenever it or `input` is a new object, once typing has paused, and abandons the run before it.
 * While there is no input, the last outcome stays, marked as stale.
 */
export function useCalculation<Input, Value>(task: Task<Input, Value>, input: Input | undefined): Calculation<Value> {
  const [outcome, setOutcome] = useState<Outcome<Input, Value>>({});
  const [attempt, setAttempt] = useState(0);
  const [cancelled, setCancelled] = useState(false);

  useEffect(() => {
    if (input === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const resume = (): void => setAttempt(attempt + 1);
    const stop = (): void => {
      controller.abort();
      setCancelled(true);
      reportJob(controller, { status: "stopped", stop, resume });
    };
    const publish = (result: Outcome<Input, Value>, progress?: number): void => {
      if (signal.aborted) return;
      setOutcome({ task, input, ...result });
      reportJob(controller, progress === undefined ? undefined : { status: "running", progress, stop, resume });
    };
    reportJob(controller, { status: "running", stop, resume });
    const timer = setTimeout(() => {
      task(input, { signal, show: (value, progress) => publish({ value }, progress) }).then(
        (value) => publish({ value }),
        (error: Error) => publish({ error: error.message }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
      setCancelled(false);
      reportJob(controller);
    };
  }, [task, input, attempt]);

  const stale = input === undefined || outcome.input !== input || outcome.task !== task;
  const { value, error = cancelled && value === undefined ? "Cancelled." : undefined } = outcome;
  return { value, error, stale, cancelled };
}
