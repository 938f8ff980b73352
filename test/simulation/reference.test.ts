import { describe, test } from "vitest";
import type { Argument, Table } from "../../functions/cells";
import { GSSIM, RUINSIM } from "../../functions/worksheet";
import { expectSimulated } from "../properties/values";
import { type Case, REFERENCE } from "../support/cases";

/** The cases of a file that RUINPROB or GERBERSHIU answers from model text. */
function casesOf(file: string, ids = /./): Case[] {
  const { cases } = REFERENCE.find((candidate) => candidate.file === file)!;
  return cases.filter(
    ({ id, call, args, expected }) =>
      ids.test(id) && /RUINPROB|GERBERSHIU/.test(call) && typeof args[1] === "string" && Array.isArray(expected),
  );
}

function simulated({ id, call, args }: Case, extraKeys = ""): Table {
  const [u, model, third, fourth, w0] = args as Argument[];
  const text = `${model}${extraKeys}`;
  const paths = id.includes("unbounded") ? 5000 : 500;
  return call === "RUINPROB" ? RUINSIM(u, text, third, fourth, paths) : GSSIM(u, text, third, fourth, w0, paths);
}

const valuesOf = ({ expected }: Case) => (expected as number[][]).flat();

/** A curve at its least and its largest surplus. Those between take the same steps. */
function atEnds(example: Case): Case {
  const [u, ...rest] = example.args;
  const hasRows = (value: unknown) => Array.isArray(value) && value.length > 2;
  const ends = (rows: unknown) => (rows as number[][]).filter((_, i, all) => i === 0 || i === all.length - 1);
  if (!hasRows(u) || rest.some(hasRows)) return example;
  return { ...example, args: [ends(u), ...rest], expected: ends(example.expected) };
}

describe("the simulator agrees with the reference values", () => {
  test.each([
    ...casesOf("models.json"),
    ...casesOf("core.json", /^(classical|diffusion|negative|no claims|Pareto[, ] ?(without|shape|disc|gains))/),
    ...casesOf("decisions.json", /^horizon|excess of loss|quota share|stressed/),
    ...casesOf("published.json", /unit claims/),
    ...casesOf("insurer.json", /layer with|infinite mean|stresses|two lines|common factor|counts, one year/),
    ...casesOf("totals.json", /for ever|discounted deficit|month's end/),
  ])("$id", (example) => expectSimulated(simulated(atEnds(example)), valuesOf(atEnds(example)), 0.25));
});

describe("gains, a volatility and interest, too small to matter, leave a dependent model as it was", () => {
  const extraKeys = "; gains=Uniform(0, 1e-4); gain rate=0.5; volatility=1e-3; interest=1e-7";
  test.each(casesOf("models.json", /Boudreault|typed out|Clayton/))("$id", (example) => {
    const fromOne = { ...example, args: [1, ...example.args.slice(1)] };
    expectSimulated(simulated(fromOne, extraKeys), [valuesOf(example)[1]], 0.05);
  });
});
