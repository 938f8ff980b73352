import { invalid, type RuinError } from "../../src/errors";

/**
 * Excel on the web passes 5 MB in one request. office.js sends a larger result again for a minute and then drops it,
 * which leaves the cell busy for good (office-js issues 4654 and 2786).
 */
const MOST_BYTES = 5_000_000;
const ENCODER = new TextEncoder();

/** The error to give in place of a result that Excel on the web could not receive. */
export function webLimitFault(table: readonly (readonly unknown[])[]): RuinError | undefined {
  let bytes = 0;
  for (const row of table) {
    const text = JSON.stringify(row);
    bytes += 1 + (/[^ -~]/.test(text) ? ENCODER.encode(text).length : text.length);
    if (bytes <= MOST_BYTES) continue;
    const cells = (table.length * row.length).toLocaleString("en-US");
    return invalid(
      `The result has ${cells} cells, and Excel on the web takes at most 5 MB from one formula: about 230,000 numbers ` +
        "or 25,000 errors. Split the range between formulas, or use desktop Excel.",
    );
  }
  return undefined;
}
