import { orRefusal, RuinError } from "../../src/errors";
import { keyNamed } from "../../src/model/keys";
import { MIXTURE } from "../../src/model/laws/law";
import { withPlainSeparators } from "../../src/model/text/brackets";
import { bind, splitCall } from "../../src/model/text/calls";
import { Names } from "../../src/model/text/words";
import type { Cell } from "../cells";
import { isOneCell } from "../input/ranges";
import { labelsRunDown, readSettings } from "../input/read-settings";
import { type Call, type Draft, type Entry, isData } from "./draft";
import { DEPENDENCE_FORMS, DISTRIBUTION_FORMS, type Form, mixtureBoxes } from "./forms";

/** Longer data is not for editing in a box. */
const EDITABLE_LENGTH = 200;

const namesOf = (forms: readonly Form[]): Names<Form> => new Names(forms, ({ name, aliases }) => [name, ...aliases]);
const [DISTRIBUTIONS, DEPENDENCES] = [namesOf(DISTRIBUTION_FORMS), namesOf(DEPENDENCE_FORMS)];

function callOf(text: string, forms: Names<Form>): Call | undefined {
  const call = splitCall(withPlainSeparators(text));
  const form = call && forms.find(call.name);
  if (!form) return undefined;
  const { args } = call;
  const isMixture = form.name === MIXTURE;
  if (isMixture && (args.length === 0 || args.length % 2 > 0 || args.some(({ name }) => name))) return undefined;
  const signatures = isMixture ? [mixtureBoxes(args.length / 2)] : form.signatures;
  const { chosen, values } = bind(form.name, signatures, args);
  return {
    name: form.name,
    args: signatures[chosen].map(({ name, kind }, i) => {
      const value = values[i] ?? "";
      return { name, value: kind === "distribution" ? entryOfLaw(value) : value };
    }),
  };
}

/** Text that fits no form stays text, and shows its fault when it is inspected. */
function entryOf(text: string, forms: Names<Form>): Entry {
  const call = orRefusal(() => callOf(text, forms));
  return call === undefined || call instanceof RuinError ? text : call;
}

export function entryOfLaw(text: string): Entry {
  return isData(text) && text.length > EDITABLE_LENGTH ? text : entryOf(text, DISTRIBUTIONS);
}

/** A model's cells as forms hold them, and which way its labels run unless it is one cell of text. */
export function readDraft(rows: readonly (readonly Cell[])[]): { draft: Draft; down?: boolean } {
  const entries = [...readSettings(rows)].map(([key, text]) => {
    const { kind } = keyNamed(key);
    if (kind === "distribution") return [key, entryOfLaw(text)];
    return [key, kind === "dependence" ? entryOf(text, DEPENDENCES) : text];
  });
  return { draft: Object.fromEntries(entries) as Draft, down: isOneCell(rows) ? undefined : labelsRunDown(rows) };
}
