// Writes values.json from a checkout of a release: npx tsx test/compatibility/record-values.ts FOLDER
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { Dice } from "../properties/dice";
import { type Kind, randomModel } from "../properties/random-model";
import { ruinQuestions } from "../sweep/trials/ruin-questions";

const SEED = 77;
const MODELS = 440;
/** After those come so many more, all with a finite horizon. */
const HORIZONS = 80;
/** Slower models are left out, so that the test stays short. */
const LIMIT_MS = 700;
/** The kinds that the release can read, and how many of each come in a row. */
const SHARES = {
  rational: 10,
  smooth: 8,
  rough: 4,
  reinsured: 2,
  fgm: 3,
  boudreault: 2,
  gains: 2,
  waits: 3,
  copula: 2,
  joint: 1,
  variable: 3,
};
const ROTA = Object.entries(SHARES).flatMap(([kind, share]) => new Array<Kind>(share).fill(kind as Kind));
/** One model in this many has a finite horizon. It is prime to the rota, so every kind has its turn. */
const HORIZON_PERIOD = 11;

const released = (path: string) => import(resolve(process.argv[2], path));
const { RUINEXPLAIN, GSEXPLAIN } = await released("functions/worksheet/index.ts");
const { readModel } = await released("functions/input/read-model.ts");
const { targetAccuracy } = await released("src/solvers/accuracy.ts");

function recordOf(index: number) {
  const dice = new Dice(SEED * 1e6 + index, true);
  const finite = index >= MODELS || index % HORIZON_PERIOD === HORIZON_PERIOD - 1;
  const trial = ruinQuestions(randomModel(ROTA[index % ROTA.length], dice), dice, finite);
  const { model, delta, penalty, horizon } = trial.query();
  const answers = trial.surpluses.map((u) => {
    const table = finite ? RUINEXPLAIN(u, model, horizon) : GSEXPLAIN(u, model, delta, penalty, 1);
    return [u, table[0][1], table[1][1]];
  });
  return {
    model,
    ...(finite ? { horizon } : { delta, penalty }),
    promised: targetAccuracy(readModel(model).model, finite),
    answers: answers.filter((answer) => answer.every(Number.isFinite)),
  };
}

const lines = [];
for (let index = 0; index < MODELS + HORIZONS; index++) {
  try {
    lines.push(JSON.stringify(runInNewContext("work()", { work: () => recordOf(index) }, { timeout: LIMIT_MS })));
  } catch (error) {
    console.log(`${index} is left out: ${error.message}`);
  }
}
writeFileSync(new URL("values.json", import.meta.url), `[\n${lines.join(",\n")}\n]\n`);
